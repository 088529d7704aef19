import type { Bound } from '../../panel/values/quantity';
import { type Cell, sharedWidth } from '../tables/table';
import { COLUMN_TITLES, type ColumnRole } from '../vocabulary/headings';
import { boundOf, unitOf } from './values';

export interface Column {
  /** `other` has a title that says nothing by itself. It may name the limits under it. */
  readonly role: ColumnRole | Bound | 'other';
  readonly cell: Cell;
  /** What tells it from other columns of its role, such as `60 Hz` or `Storage`. */
  readonly name?: string;
  /** The label of its values, in a table that lists its items across. */
  readonly label?: string;
  /** From a title such as `Min (ms)`. */
  readonly unit?: string;
}

export const isBound = (role: Column['role'] | undefined): role is Bound =>
  role === 'min' || role === 'typ' || role === 'max';
export const holdsValues = ({ role }: Column): boolean => isBound(role) || role === 'value' || role === 'rating';

function roleOf(title: string): Column['role'] | undefined {
  const bare = title.replace(/[([][^()]*[)\]]|[\d)*]+$/g, '').replace(/[ .:]+$/, '');
  const languages = [bare.replace(/[\p{sc=Han}/ ]/gu, ''), bare.replace(/\P{sc=Han}/gu, '')];
  return boundOf(title) ?? COLUMN_TITLES.find(([, pattern]) => languages.some((each) => pattern.test(each)))?.[0];
}

function columnOf(cell: Cell, above: readonly Column[]): Column | undefined {
  const role = cell.text.length > 40 ? undefined : roleOf(cell.text);
  const over = above.find(
    (column) => (holdsValues(column) || column.role === 'other') && sharedWidth(column.cell, cell) > 0,
  );
  const unit = unitOf(/[([]([^()]+)[)\]]$/.exec(cell.text)?.[1] ?? '') ?? over?.unit;
  return role && { role, cell, unit, name: isBound(role) ? over?.name : undefined };
}

/** `Description` holds the values where another column holds the items and none holds values. */
function withValueColumn(columns: readonly Column[], cells: readonly Cell[]): Column[] {
  const isUnnamed = (cell: Cell): boolean =>
    cell.text !== '' && !columns.some((column) => sharedWidth(column.cell, cell) > 0);
  const others = cells.filter(isUnnamed).map((cell): Column => ({ role: 'other', cell, name: cell.text }));
  const firstValue = columns.find(holdsValues)?.cell.left;
  if (firstValue !== undefined) return [...columns, ...others.filter(({ cell }) => cell.left > firstValue)];
  const [first, second] = columns.filter(({ role }) => role === 'item');
  const unit = columns.find(({ role }) => role === 'unit');
  const last = columns.findLast(({ role }) => role === 'symbol' || role === 'item');
  const unnamed = cells.filter(
    (cell) => cell.text !== '' && last && cell.left > last.cell.left && !columns.some((column) => column.cell === cell),
  );
  if (unit && unnamed.length > 0)
    return [
      ...columns,
      ...unnamed.map((cell): Column => ({ role: 'value', cell, name: unnamed.length > 1 ? cell.text : undefined })),
    ];
  return columns
    .map((column) =>
      first && column === second && !/signal/i.test(first.cell.text) ? { ...column, role: 'value' as const } : column,
    )
    .concat(second ? [] : others.filter(({ cell }) => last && cell.left > last.cell.left));
}

const byPlace = (columns: readonly Column[]): Column[] =>
  columns.toSorted((one, other) => one.cell.left - other.cell.left);

/**
 * The columns after a row of titles, or undefined for any other row. `Min`, `Typ` and `Max` may stand in a row of
 * their own, under `Value`: they then refine the columns `above`.
 */
export function readHeader(cells: readonly Cell[], above: readonly Column[], hasPlaces: boolean): Column[] | undefined {
  const filled = cells.filter(({ text }) => text !== '');
  const columns = filled.flatMap((cell) => columnOf(cell, above) ?? []);
  const bounds = columns.filter(({ role }) => isBound(role));
  const isFull =
    columns.length > 1 && columns.length >= filled.length / 2 && !filled.some(({ text }) => /^[-+]?[\d.]+$/.test(text));
  if (bounds.length < 2 && !isFull) return undefined;
  if (bounds.length > 1 && bounds.length < 3 && !isFull && filled.some(({ text }) => /^[-+]?[\d.]+$/.test(text)))
    return undefined;
  if (!hasPlaces) return columns;
  if (
    isFull &&
    columns.some(({ role }) => role === 'item' || role === 'symbol') &&
    (bounds.length === 0 || columns.some(({ role }) => role === 'unit') || above.length === 0)
  )
    return byPlace(withValueColumn(columns, filled));
  const kept = above.filter(
    (column) =>
      !columns.some(({ cell }) => sharedWidth(column.cell, cell) > 0) &&
      !(isBound(column.role) && bounds.length > 1) &&
      !(column.role === 'value' && bounds.length > 1 && !column.name),
  );
  return byPlace(withValueColumn([...kept, ...columns], filled));
}

const PORCH_TITLE = /^(?:[HV] ?(?:[BF]P|S[AW]?|PW|SYNC|ACT\w*|TOTAL)|.* porch)(?: ?\(.*\))?$/i;

/** A timing table may list its items across, with one row of values. */
export function itemColumns(cells: readonly Cell[]): Column[] | undefined {
  const filled = cells.filter(({ text }) => text !== '');
  const isAcross = filled.filter(({ text }) => PORCH_TITLE.test(text)).length >= 4;
  return isAcross ? filled.map((cell) => ({ role: 'value', cell, label: cell.text })) : undefined;
}

/** The columns of each table, where several stand side by side under one row of titles. */
export function sideBySide(columns: readonly Column[]): Column[][] {
  const tables: Column[][] = [[]];
  for (const column of columns) {
    const last = tables.at(-1) ?? [];
    const startsAgain =
      column.role === 'item' &&
      last[0]?.role === 'item' &&
      last.some(holdsValues) &&
      last[0].cell.text === column.cell.text;
    if (startsAgain) tables.push([column]);
    else last.push(column);
  }
  return tables;
}

/** Titles such as `L`, `W` and `T`, or `50 Hz` and `60 Hz`, that part a column of values. */
export function namedColumns(cells: readonly Cell[], columns: readonly Column[]): Column[] | undefined {
  const value = columns.findLast(({ role }) => role === 'value');
  const names = cells.filter(
    ({ text, left }) => value && left >= value.cell.left - 0.5 && /^(?:[LWHTDV]|\d{2,3} ?Hz)$/i.test(text),
  );
  if (!value || names.length < 2) return undefined;
  const others = columns.filter(({ role }) => role !== 'value');
  return byPlace([...others, ...names.map((cell): Column => ({ role: 'value', cell, name: cell.text }))]);
}

/** The columns that make one set of limits. A table may have several sets, as for two refresh rates. */
export function valueGroups(columns: readonly Column[]): Column[][] {
  const values = columns.filter(holdsValues);
  const groups: Column[][] = [];
  values.forEach((column, index) => {
    const group = groups.at(-1) ?? [];
    const startsTriple =
      values
        .slice(index, index + 3)
        .map(({ role }) => role)
        .join() === 'min,typ,max';
    const joins =
      isBound(column.role) &&
      !startsTriple &&
      group.length > 0 &&
      group.every(({ role }) => isBound(role) && role !== column.role);
    if (joins) group.push(column);
    else groups.push([column]);
  });
  return groups;
}
