import { BASE_BLOCK } from './base/base-block';
import type { Field } from './engine/field';
import type { DeclaredMode, Layout } from './engine/layout';
import { BLOCK_SIZE, type EdidBytes, EdidNode } from './engine/node';
import { FRAGMENT, ROOT } from './root';

export interface EdidMode extends DeclaredMode {
  readonly node: EdidNode;
}

/** A field as it stands in one node. */
export interface FieldAt {
  readonly node: EdidNode;
  readonly field: Field;
}

/** Any bytes, read as an EDID. Nothing is repaired, and nothing is decoded before it is asked for. */
export class Edid implements EdidBytes {
  readonly root: EdidNode;
  private allNodes: readonly EdidNode[] | undefined;
  private results: Map<unknown, unknown> | undefined;
  private allModes: readonly EdidMode[] | undefined;

  constructor(readonly bytes: Uint8Array) {
    this.root = new EdidNode(this, ROOT, 0, bytes.length, undefined);
  }

  /** Undefined for fewer than 128 bytes. */
  get base(): EdidNode | undefined {
    return this.bytes.length < BLOCK_SIZE ? undefined : this.root.children[0];
  }

  /** The whole 128-byte blocks. */
  get blocks(): EdidNode[] {
    return this.root.children.filter((node) => node.layout !== FRAGMENT);
  }

  /** In the order of their bytes, parents first. */
  get nodes(): readonly EdidNode[] {
    return (this.allNodes ??= this.root.descendants());
  }

  get modes(): readonly EdidMode[] {
    if (this.allModes) return this.allModes;
    const modes: EdidMode[] = [];
    this.nodes.forEach((node) => addModes(node, modes));
    return (this.allModes = modes);
  }

  get preferredMode(): EdidMode | undefined {
    return this.modes.find((mode) => mode.preferred) ?? this.modes.find((mode) => mode.kind === 'detailed');
  }

  /** What `compute` gives for this EDID, worked out once. A WeakMap would keep each EDID of a batch alive for too long. */
  memo<Result>(compute: (edid: Edid) => Result): Result {
    this.results ??= new Map();
    const known = this.results.get(compute) as Result | undefined;
    if (known !== undefined || this.results.has(compute)) return known as Result;
    const result = compute(this);
    this.results.set(compute, result);
    return result;
  }

  nodesOf(...layouts: Layout[]): EdidNode[] {
    return this.nodes.filter((node) => layouts.includes(node.layout));
  }

  /** The fields that own a bit of a byte, the most significant first. */
  fieldsAt(index: number): FieldAt[] {
    const node = this.root.nodeAt(index);
    const topBit = (field: Field): number =>
      field.slices(node).find((slice) => node.indexOf(slice.byte) === index)?.high ?? -1;
    const owners = node.fields.filter((field) => topBit(field) >= 0);
    return owners.sort((a, b) => topBit(b) - topBit(a)).map((field) => ({ node, field }));
  }
}

// Every mode gets the same shape, which keeps the rules that walk all of them fast.
function addModes(node: EdidNode, modes: EdidMode[]): EdidMode[] {
  node.layout.modes?.(node).forEach(({ timing, kind, source, bytes, preferred, only420, sizeMm }) => {
    modes.push({ timing, kind, source, bytes, preferred, only420, sizeMm, node });
  });
  return modes;
}

export function modesOf(node: EdidNode): EdidMode[] {
  return addModes(node, []);
}

export function bytesOfMode(mode: EdidMode): readonly number[] {
  return mode.bytes ?? mode.node.bytes;
}

/** `base.detailed-timing[0]` or `cta[0].video[0]`: each step is a key, counted among the siblings of that key. */
export function pathOf(node: EdidNode): string {
  const { parent, layout } = node;
  if (!parent) return '';
  if (layout === BASE_BLOCK) return 'base';
  const step = `${layout.key}[${parent.children.filter((sibling) => sibling.layout.key === layout.key).indexOf(node)}]`;
  return parent.parent ? `${pathOf(parent)}.${step}` : step;
}
