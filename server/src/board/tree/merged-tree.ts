import { cellsOf, type Deletion, type DeviceNode, type Property, stringsOf } from '../../c-syntax/device-tree';
import type { Span } from '../../core/span';

/** A node with all that the file says of it, in however many places. */
export interface TreeNode {
  readonly name: string;
  label?: string;
  readonly parent?: TreeNode;
  readonly properties: Map<string, Property>;
  readonly children: Map<string, TreeNode>;
  readonly spans: Span[];
}

/** They repeat the names of properties and labels, with other values. */
const BOOKKEEPING = /^__(?:overrides|symbols|fixups|local_fixups)__$/;

/** `&label` */
function referenceIn({ properties }: TreeNode, name: string): string | undefined {
  const value = cellsOf(properties.get(name))[0]?.value;
  return typeof value === 'object' ? value.unknown : undefined;
}

/** Joins the nodes of one path, and each `&label` to its node, and deletes what is to go, as the compiler does. */
export class MergedTree {
  readonly nodes: TreeNode[] = [];
  private readonly deleted = new Set<TreeNode>();
  private readonly propertyNames = new Set<string>();
  private readonly byLabel = new Map<string, TreeNode>();
  private readonly byPhandle = new Map<unknown, TreeNode>();

  constructor(source: DeviceNode) {
    this.merge(source, undefined);
    this.nodes = this.nodes.filter((node) => !this.deleted.has(node));
    for (const node of this.nodes) {
      const [handle] = cellsOf(node.properties.get('phandle') ?? node.properties.get('linux,phandle'));
      if (handle) this.byPhandle.set(handle.value, node);
    }
  }

  private merge(source: DeviceNode, parent: TreeNode | undefined): void {
    const { label, span } = source;
    const name = (source.name === '__overlay__' ? parent && referenceIn(parent, 'target') : undefined) ?? source.name;
    if (BOOKKEEPING.test(name)) return;
    let node = this.nodeNamed(name, parent);
    if (!node) {
      node = { name, parent, properties: new Map(), children: new Map(), spans: [] };
      parent?.children.set(name, node);
      this.nodes.push(node);
    }
    node.spans.push(span);
    node.label ??= label;
    if (label) this.byLabel.set(label, node);
    for (const { kind, name: key } of source.deletions) if (kind === 'property') node.properties.delete(key);
    for (const [key, property] of source.properties) {
      node.properties.set(key, property);
      this.propertyNames.add(key);
    }
    const startOf = (part: DeviceNode | Deletion): number => ('span' in part ? part.span.start : part.start);
    const parts = [...source.children, ...source.deletions.filter(({ kind }) => kind === 'node')];
    for (const part of parts.sort((a, b) => startOf(a) - startOf(b))) {
      if ('span' in part) this.merge(part, node);
      else this.delete(this.nodeNamed(part.name, node));
    }
  }

  private nodeNamed(name: string, parent: TreeNode | undefined): TreeNode | undefined {
    return (name.startsWith('&') ? this.byLabel.get(name.slice(1)) : undefined) ?? parent?.children.get(name);
  }

  private delete(node: TreeNode | undefined): void {
    if (!node?.parent?.children.delete(node.name)) return;
    for (const each of [node, ...descendants(node)]) {
      this.deleted.add(each);
      if (each.label) this.byLabel.delete(each.label);
    }
  }

  hasProperty(name: RegExp): boolean {
    return [...this.propertyNames].some((each) => name.test(each));
  }

  /** The node that a property points to: by its label or, in a decompiled tree, by its number. */
  target(node: TreeNode, name: string): TreeNode | undefined {
    const reference = referenceIn(node, name);
    if (reference === undefined) return this.byPhandle.get(cellsOf(node.properties.get(name))[0]?.value);
    return this.byLabel.get(reference.slice(1)) ?? this.nodes[0]?.children.get(reference);
  }
}

const lineage = (node: TreeNode | undefined): TreeNode[] => (node ? [node, ...lineage(node.parent)] : []);

export const descendants = (node: TreeNode): TreeNode[] =>
  [...node.children.values()].flatMap((child) => [child, ...descendants(child)]);

export const isDisabled = (node: TreeNode): boolean =>
  lineage(node).some(
    ({ name, properties }) => name === '__dormant__' || /^disable/.test(stringsOf(properties.get('status'))[0] ?? ''),
  );

/** Where its name stands. */
export function headOf({ name, spans: [span = { start: 0, end: 0 }] }: TreeNode): Span {
  return { start: span.start, end: Math.min(span.end, span.start + name.length) };
}

export function nodeName({ name, label, parent }: TreeNode): string {
  if (label) return label;
  return parent?.name.startsWith('&') ? `${parent.name.slice(1)}/${name}` : name.replace(/^&/, '');
}
