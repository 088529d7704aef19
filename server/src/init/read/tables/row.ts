import type { Initializer } from '../../../c-syntax/declarations';
import { type Group, isGroup, type Item, spanOfItems, splitAt, startsLine } from '../../../c-syntax/tree';
import type { Span } from '../../../core/span';
import { type CallSyntax, callAt } from '../calls/call';
import { type Scope, unknownOf, type Value } from '../scope';

export interface RowCell {
  readonly value: Value;
  /** The macro or constant that it is written as. */
  readonly name?: string;
}

/** An element of a table: values in braces, or a macro that stands for them. */
export interface ArrayRow {
  readonly cells: readonly RowCell[];
  readonly call?: CallSyntax;
  readonly span: Span;
}

function cellOf(written: readonly Item[], scope: Scope): RowCell {
  // `.data = value`
  const items = written[0]?.text === '.' && written[2]?.text === '=' ? written.slice(3) : written;
  const [first, list] = items;
  // Spreadtrum tags each row with its length or its wait.
  if (/^LCM_(?:SEND|SLEEP)$/.test(first?.text ?? '') && isGroup(list, '('))
    return { value: scope.valueOf(list.items), name: first?.text };
  const value = scope.valueOf(items);
  return {
    value,
    name: first?.macro ?? (first?.kind === 'word' && items.length === 1 ? first.text : unknownOf(value)),
  };
}

export function rowsOf({ items }: Group, scope: Scope): ArrayRow[] {
  return splitAt(items).flatMap((element): ArrayRow | ArrayRow[] => {
    const call = element.length === 2 ? callAt(element, 0) : undefined;
    if (call) return { cells: [], call, span: call.span };
    // Rows of a macro that ends in a comma have none between them, and so have rows that were pasted badly.
    if (!element.every((item) => item.kind === 'group')) return { cells: [], span: spanOfItems(element) };
    return element.map((group) => ({ cells: splitAt(group.items).map((cell) => cellOf(cell, scope)), span: group }));
  });
}

export function hasRows({ items }: Group): boolean {
  const elements = splitAt(items);
  const isRow = ([first, second]: readonly Item[]): boolean =>
    isGroup(first, '{') ||
    (first?.kind === 'group' && first.items.some(({ text }) => text === ',')) ||
    (first?.kind === 'word' && isGroup(second, '('));
  return 2 * elements.filter(isRow).length > elements.length;
}

/** Vendors send the rows of a table without the table. Calls between the rows are kept, and prose is not. */
export function looseRows(items: readonly Item[]): Initializer[] {
  const isRow = (item: Item | undefined, index: number): boolean =>
    isGroup(item, '{') &&
    (startsLine(item) || items[index - 1]?.text === ',') &&
    items[index - 1]?.text !== '=' &&
    item.items[1]?.text === ',' &&
    !item.items.some(({ text }) => text === ';');
  const first = items.findIndex(isRow);
  const elements = items.flatMap((item, index): Item[] => {
    const comma: Item = { kind: 'symbol', text: ',', start: item.end, end: item.end };
    if (isRow(item, index)) return [item, comma];
    return first >= 0 && index > first && callAt(items, index) ? [...items.slice(index, index + 2), comma] : [];
  });
  if (items.filter(isRow).length < 2) return [];
  const span = spanOfItems(elements);
  return [
    { name: 'init', type: '', isArray: true, value: { kind: 'group', text: '{', items: elements, ...span }, span },
  ];
}
