import type { Span } from '../core/span';
import { evaluate, type Evaluation, type Names } from './expression';
import { isGroup, type Item, spanOfItems, startsLine } from './tree';

export interface Property {
  readonly name: string;
  /** What follows the `=`. Empty for a flag. */
  readonly value: readonly Item[];
  readonly span: Span;
}

export interface DeviceNode {
  /** As written: `panel@0`, `&dsi0` or `/`. The text itself is a node with no name, so that a fragment can be read. */
  readonly name: string;
  readonly label?: string;
  readonly parent?: DeviceNode;
  /** Where a name is given twice, the last counts. */
  readonly properties: ReadonlyMap<string, Property>;
  readonly children: readonly DeviceNode[];
  /** What it takes away from an earlier part of the file. */
  readonly deletions: readonly Deletion[];
  readonly span: Span;
}

/** `/delete-property/ name` or `/delete-node/ name`. The name of a node may be `&label`. */
export interface Deletion {
  readonly kind: 'property' | 'node';
  readonly name: string;
  readonly start: number;
}

/** One number of a property. */
export interface Cell extends Span {
  readonly value: Evaluation;
  readonly startsLine: boolean;
}

/** A name is several tokens with no space between them. Gives the one that ends before `end`, and where it starts. */
function nameBefore(items: readonly Item[], end: number, least: number): { name: string; first: number } {
  let first = Math.max(least, end - 1);
  const isPart = (item?: Item): boolean => item?.kind !== 'group' && item?.text !== ':';
  while (first > least && isPart(items[first - 1]) && items[first - 1]?.end === items[first]?.start) first--;
  return {
    name: items
      .slice(first, end)
      .map(({ text }) => text)
      .join(''),
    first,
  };
}

function deletionOf(statement: readonly Item[]): Deletion | undefined {
  const [first] = statement;
  if (first?.text !== '/') return undefined;
  const [, kind, name] = /^\/delete-(property|node)\/(.+)/.exec(statement.map(({ text }) => text).join('')) ?? [];
  return name ? { kind: kind === 'node' ? kind : 'property', name, start: first.start } : undefined;
}

function readNode(items: readonly Item[], head: Pick<DeviceNode, 'name' | 'label' | 'parent' | 'span'>): DeviceNode {
  const properties = new Map<string, Property>();
  const children: DeviceNode[] = [];
  const deletions: Deletion[] = [];
  const node = { ...head, properties, children, deletions };
  let [start, equals] = [0, -1];
  const addProperty = (end: number): void => {
    const { name, first } = nameBefore(items, equals < 0 ? end : equals, start);
    const value = equals < 0 ? [] : items.slice(equals + 1, end);
    if (name) properties.set(name, { name, value, span: spanOfItems(items.slice(first, end)) });
  };
  items.forEach((item, index) => {
    if (item.text === '=') {
      // A pasted property may lack its semicolon.
      const { first } = nameBefore(items, index, Math.max(start, equals + 1));
      if (equals >= 0) addProperty(first);
      [start, equals] = [first, index];
    } else if (isGroup(item, '{') && equals < 0) {
      const { name, first } = nameBefore(items, index, start);
      const label = items[first - 1]?.text === ':' ? items[first - 2]?.text : undefined;
      children.push(
        readNode(item.items, { name, label, parent: node, span: spanOfItems(items.slice(first, index + 1)) }),
      );
      start = index + 1;
    } else if (item.text === ';') {
      const deletion = deletionOf(items.slice(start, index));
      if (deletion) deletions.push(deletion);
      else addProperty(index);
      if (deletion?.kind === 'property') properties.delete(deletion.name);
      [start, equals] = [index + 1, -1];
    }
  });
  if (equals >= 0) addProperty(items.length);
  return node;
}

/** Reads preprocessed device tree source. Includes are not followed, references are not merged, and nodes are not deleted. */
export function parseDeviceTree(items: readonly Item[]): DeviceNode {
  return readNode(items, { name: '', span: spanOfItems(items) });
}

export function allNodes(node: DeviceNode): DeviceNode[] {
  return [node, ...node.children.flatMap(allNodes)];
}

export function stringsOf(property: Property | undefined): string[] {
  return property?.value.flatMap(({ kind, text }) => (kind === 'string' ? text.slice(1, -1) : [])) ?? [];
}

/** Bytes may stand with no space between them. */
function bytesOf(item: Item): Cell[] {
  const { start, end } = item;
  if (item.text === ',') return [];
  const digits = item.text.replace(/^0x(?=..$)/i, '');
  if (!/^(?:[\da-f]{2})+$/i.test(digits))
    return [{ value: { unknown: item.text }, start, end, startsLine: startsLine(item) }];
  return (digits.match(/../g) ?? []).map((pair, index) => ({
    value: parseInt(pair, 16),
    start,
    end,
    startsLine: index === 0 && startsLine(item),
  }));
}

/** The numbers of a property, from `<cells>` and `[bytes]` alike. A reference such as `&gpio` is unknown. */
export function cellsOf(property: Property | undefined, names?: Names): Cell[] {
  const value = property?.value ?? [];
  let [isInCells, isInOpenBytes] = [false, false];
  return value.flatMap((item, index): Cell | Cell[] => {
    if (isGroup(item, '[')) return item.items.flatMap(bytesOf);
    if (isInOpenBytes) return bytesOf(item);
    // The compiler takes arithmetic only in brackets. Without its sign, `<2*400>` would be two numbers.
    if (isInCells && /^[-+*/|]$/.test(item.text) && value[index - 2]?.text !== '&')
      return { value: { unknown: item.text }, start: item.start, end: item.end, startsLine: false };
    if (item.kind === 'symbol') {
      if (item.text === '<' || item.text === '>') isInCells = item.text === '<';
      isInOpenBytes = item.text === '[';
      return [];
    }
    const [previous, next] = [value[index - 1], value[index + 1]];
    const isCall = (name?: Item, list?: Item): boolean =>
      name?.kind === 'word' && isGroup(list, '(') && name.end === list.start;
    if (!isInCells || isCall(previous, item)) return [];
    const items = next && isCall(item, next) ? [item, next] : [item];
    const cell = previous?.text === '&' ? { unknown: `&${item.text}` } : evaluate(items, names);
    return { value: cell, ...spanOfItems(items), startsLine: startsLine(item) || previous?.text === '<' };
  });
}
