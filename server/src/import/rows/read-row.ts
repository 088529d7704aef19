import { findUnit } from '../../core/units';
import { type Bound, BOUNDS } from '../../panel/values/quantity';
import { boxAround } from '../pdf/page';
import type { Cell, TableRow } from '../tables/table';
import { type Sorted, sortCells } from './cell-roles';
import { type Column, isBound, valueGroups } from './header';
import type { Parameter } from './parameter';
import { readLeadingPhrase, readPhrase } from './phrases';
import { splitLimitLines, splitLimitWords, splitValueLines } from './split-lines';
import {
  boundOf,
  isStated,
  type PrintedLimits,
  numberValue,
  readValue,
  statedValues,
  unitOf,
  type Value,
} from './values';

/** What a row says by itself, without its place in the sheet. */
export type RowReading = Omit<Parameter, 'line' | 'section'>;

const textOf = (cells: readonly Cell[]): string =>
  [...new Set(cells.map(({ text }) => text))].filter((text) => !/^[-/ ]*$/.test(text)).join(' ');

const OFFSET = /^(?:typ\w* ?\.? ?)?([-+±]) ?(0?\.\d+)$/i;

/** `Typ - 0.03` and `Typ + 0.03`, or `-0.03` and `+0.03` around a larger value, are a tolerance. */
function toleranceOf(min: string, typ: Value | undefined, max: string): string | undefined {
  const [, low, below] = OFFSET.exec(min) ?? [];
  const [, high, above] = OFFSET.exec(max) ?? [];
  const isOffset = /typ/i.test(min) || (typ?.number ?? 0) > Number(above);
  if (!typ || !isOffset || low === '+' || high === '-' || below === undefined || above === undefined) return undefined;
  return below === above ? `± ${above}` : `+${above} -${below}`;
}

function limitsUnder(group: readonly Column[], { under }: Sorted): PrintedLimits | undefined {
  const cells = new Map(group.map((column) => [column.role, under.get(column) ?? []]));
  const all = [...new Set([...cells.values()].flat())];
  // A row's borders may be out of line with those of the titles.
  if (all.length === group.length) group.forEach(({ role }, index) => cells.set(role, all.slice(index, index + 1)));
  const filled = all.filter(({ text }) => text !== '');
  const text = (bound: Bound): string =>
    (cells.get(bound) ?? [])
      .map((cell) => cell.text)
      .join(' ')
      .trim();
  const [only] = filled;
  const spanned = BOUNDS.filter((bound) => only && cells.get(bound)?.includes(only));
  if (only && filled.length === 1 && spanned.length > 1) return readPhrase(only.text);
  const typ = readValue(text('typ'));
  const tolerance = toleranceOf(text('min'), typ, text('max'));
  if (tolerance) return { typ, tolerance };
  if (typ?.number !== undefined && /^typ/i.test(text('min') + text('max'))) return { typ };
  const values = BOUNDS.map((bound) => readValue(text(bound)));
  if (!values.includes(undefined)) return { min: values[0], typ, max: values[2] };
  const [bound, ...others] = BOUNDS.filter((each) => readValue(text(each))?.source !== '-');
  return bound && others.length === 0 && !/\d\.$/.test(text(bound)) ? readPhrase(text(bound), bound) : undefined;
}

/** The limits under titles such as `Min (µs)` and `Max (ms)`, each with the unit of its own. */
function withColumnUnits(limits: PrintedLimits | undefined, group: readonly Column[]): PrintedLimits | undefined {
  if (!limits || new Set(group.flatMap(({ unit }) => unit ?? [])).size < 2) return limits;
  const own = group.flatMap(({ role, unit }) => {
    const value = isBound(role) ? limits[role] : undefined;
    return value?.number === undefined ? [] : [[role, { ...value, unit: value.unit ?? unit }] as const];
  });
  return { ...limits, ...Object.fromEntries(own) };
}

/** Limits that are each printed with their unit, in the unit of the first. Undefined if they are of different kinds. */
export function inOneUnit(limits: PrintedLimits, printed: string): { limits: PrintedLimits; unit: string } | undefined {
  const own = statedValues(limits).find((value) => value.unit !== undefined)?.unit;
  const hasBare = statedValues(limits).some((value) => value.number !== undefined && value.unit === undefined);
  const target = findUnit((hasBare ? unitOf(printed) : undefined) ?? own ?? '');
  if (own === undefined || !target) return { limits, unit: printed };
  const converted: Partial<Record<Bound, Value>> = {};
  for (const bound of BOUNDS) {
    const value = limits[bound];
    const unit = findUnit(value?.unit ?? '');
    if (unit && unit.dimension !== target.dimension) return undefined;
    const isSame = !unit || unit === target || value?.number === undefined;
    converted[bound] = isSame
      ? value
      : numberValue(String(Number(((value.number * unit.factor) / target.factor).toPrecision(10))));
  }
  return { limits: { ...limits, ...converted }, unit: target.symbol };
}

/** The label of a group of rows that looks like a symbol. */
const PART_NAME = /^(?:LC[DM]|LED|TFT|B\/?LU?|MIPI|LVDS)$/;

const isSymbolLike = (text: string): boolean =>
  /^(?:1\/ ?)?[\p{L}|\uFFFD][\p{L}\d_|+()/-]{0,9}(?: [A-Z]{1,4})?$/u.test(text) &&
  !/^[A-Z]?[a-z]{4}|\p{sc=Han}/u.test(text) &&
  !/^(?:red|blue|green|white|left|top|up|down|high|low|rise|fall|[hv]sync|dclk|de|hor|ver|min|typ|max|size|mass|type|width|height|length|depth|thickness|weight|period|total|active|horizontal|vertical|frequency|voltage|current|right|bottom|operating|storage|resolution)$/i.test(
    text,
  );

/** In brackets, these letters are units only after such words: `(V)` and `(W)` also name the sides of a size. */
const SHORT_UNITS: Partial<Record<string, RegExp>> = { g: /weight|mass|重量/i, V: /volt|电压/i, W: /power|功/i };

interface Texts {
  readonly labels: readonly string[];
  readonly symbol?: string;
  readonly condition?: string;
  readonly note?: string;
  readonly unit?: string;
  readonly value: string;
}

/** Finds the symbol and the unit where they stand among the labels, and a limit that the label or the note names. */
export function readingOf(
  texts: Texts,
  cells: readonly Cell[],
  form: Parameter['form'],
  tabled?: PrintedLimits,
): RowReading {
  let { symbol = '', condition = '' } = texts;
  // That the backlight is lit is a condition, and does not make the row the backlight's.
  let labels = texts.labels.filter((label) => !/^[-/ ]*$|^back ?light o(?:n|ff) ?\(/i.test(label));
  if (/^(?:red|green|blue|white) ?[xy]$/i.test(condition)) [labels, condition] = [[...labels, condition], ''];
  const { value, note = '' } = texts;
  const [first = '', last = ''] = [labels[0], labels.at(-1)];
  if (symbol === '' && labels.length > 1 && isSymbolLike(last)) [symbol, labels] = [last, labels.slice(0, -1)];
  else if (symbol === '' && labels.length > 1 && isSymbolLike(first) && !PART_NAME.test(first) && form === 'limits')
    [symbol, labels] = [first, labels.slice(1)];
  else if (symbol === '' && labels.length === 1 && isSymbolLike(first) && / \w+ /.test(condition))
    [symbol, labels, condition] = [first, [condition], ''];
  else if (/^(?:red|green|blue|white|horizontal|vertical)$/i.test(symbol)) [symbol, labels] = ['', [...labels, symbol]];
  if (symbol === '' && labels.length === 1 && /^[VI][A-Za-z_]{1,6}$/.test(first) && isSymbolLike(first)) symbol = first;
  const label = labels.join(' ');
  const named =
    /[([,] ?(min|typ|max)[a-z]*\.? ?[)\]]/i.exec(label)?.[1] ?? /^(min|typ|max)[a-z]*\b(?!.*\d\d)/i.exec(note)?.[1];
  const limits =
    form === 'value' || form === 'statement'
      ? (tabled ?? readPhrase(value, boundOf(named ?? '')) ?? readLeadingPhrase(value))
      : tabled;
  const inLabel =
    [...label.matchAll(/[([] ?([^()[\]]{1,8}?) ?[)\]]/g)]
      .map(([, inner = '']) => inner)
      .findLast((inner) => (inner.length > 1 || SHORT_UNITS[inner]?.test(label)) && unitOf(inner)) ??
    / ([kM]?Hz|m[mAV])$/.exec(label)?.[1];
  const printed = /^[-/ ]*$/.test(texts.unit ?? '') ? (inLabel ?? '') : (texts.unit ?? '');
  const unified = limits && inOneUnit(limits, printed);
  const box = boxAround(cells);
  return {
    box,
    labels,
    context: '',
    symbol,
    condition,
    note,
    value,
    limits: unified?.limits,
    unit: unified?.unit ?? printed,
    form,
  };
}

function readSorted(sorted: Sorted, columns: readonly Column[], row: TableRow): RowReading[] {
  const under = (...roles: Column['role'][]): Cell[] =>
    [...sorted.under].filter(([{ role }]) => roles.includes(role)).flatMap(([, cells]) => cells);
  // A group's own label may stand under `Symbol`, and its symbol under `Condition`.
  const [named, conditions] = [under('symbol').filter(({ text }) => text !== ''), under('condition')];
  const isWord = ({ text }: Cell): boolean => /^[A-Za-z .]+$/.test(text) && !isSymbolLike(text);
  const symbol =
    named.find(({ text }) => isSymbolLike(text)) ??
    (named.every(isWord) ? conditions.find(({ text }) => text.length < 5 && isSymbolLike(text)) : undefined) ??
    named.find(
      (cell) =>
        !isSymbolLike(sorted.labels.at(-1)?.text ?? '') &&
        (!isWord(cell) ||
          (/^[TtVIf][a-z]+$/.test(cell.text) &&
            sorted.labels.length > 0 &&
            !/^(?:Total|Vertical|Voltage|Top|Thickness|Temp\w*|Input|Time)$/.test(cell.text))),
    );
  const shared = {
    labels: [
      ...new Set(
        [...sorted.labels, ...named.filter((cell) => cell !== symbol)]
          .sort((one, other) => one.left - other.left)
          .map(({ text }) => text),
      ),
    ],
    symbol: textOf(symbol ? [symbol] : []),
    condition: textOf(conditions.filter((cell) => cell !== symbol)),
    note: textOf(under('note', 'tolerance', 'other')),
  };
  const unit = sorted.unit?.text ?? textOf(under('unit'));
  const clip = (cells: readonly Cell[]): Cell[] =>
    (cells.length > 0 ? cells : row.cells).map((cell) => ({ ...cell, top: row.top, bottom: row.bottom }));
  if (sorted.unplaced.length > 0) {
    const value = sorted.unplaced.map(({ text }) => text).join(' ');
    return [
      readingOf(
        { ...shared, unit, value },
        clip(sorted.unplaced),
        'unplaced',
        sorted.unplaced.length === 1 ? readPhrase(value) : undefined,
      ),
    ];
  }
  const groups = valueGroups(columns);
  const readings = groups.map((group, index): RowReading => {
    const [column] = group as [Column];
    const cells = [...new Set(group.flatMap((each) => sorted.under.get(each) ?? []))];
    const texts = {
      ...shared,
      unit: unit || column.unit,
      labels: column.label === undefined ? shared.labels : [column.label],
    };
    const place = groups.length > 1 && column.label === undefined ? { group: { index, name: column.name } } : {};
    if (isBound(column.role)) {
      const value = cells.some(({ text }) => isStated(readValue(text) ?? { source: text }))
        ? cells.map(({ text }) => text || '-').join(' / ')
        : '';
      return {
        ...readingOf({ ...texts, value }, clip(cells), 'limits', withColumnUnits(limitsUnder(group, sorted), group)),
        ...place,
      };
    }
    // Under one title, words may name a part of the value: `Horizontal`, `709.20 mm`.
    const filled = cells.filter(({ text }) => text !== '');
    const names =
      filled.length > 1 && /^\D+$/.test(filled[0]?.text ?? '') && /^[-\d]/.test(filled[1]?.text ?? '')
        ? filled.splice(0, 1)
        : [];
    // An extractor may give a cut copy of a wide cell before the whole.
    const value = filled
      .filter(({ text }, place) => !filled[place + 1]?.text.startsWith(text))
      .map(({ text }) => text)
      .join(' ');
    return {
      ...readingOf(
        { ...texts, labels: [...texts.labels, ...names.map(({ text }) => text)], value },
        clip(filled),
        'value',
      ),
      ...place,
    };
  });
  const stated = readings.filter(({ value }) => !/^[-/ ]*$/.test(value));
  return stated.length > 0 ? stated : readings.slice(0, 1).map((reading) => ({ ...reading, value: '' }));
}

/** What a row under a header says: more than one reading where it holds several rows, or several sets of limits. */
export function readRow(
  row: TableRow,
  columns: readonly Column[],
  kind: Parameter['line']['table']['kind'],
): RowReading[] {
  const sorted = sortCells(row.cells, columns, kind);
  const cellsUnder = (test: (column: Column) => boolean): Cell[] =>
    [...sorted.under].filter(([column]) => test(column)).flatMap(([, cells]) => cells);
  const limits = cellsUnder(({ role }) => isBound(role));
  const [value] = cellsUnder(({ role }) => role === 'value' || role === 'rating');
  let rows = [row];
  if (kind === 'grid') rows = splitLimitWords(row, limits);
  else if (kind === 'ruled')
    rows = value ? splitValueLines(row, sorted.labels.at(-1), value) : splitLimitLines(row, limits);
  if (rows.length === 1) return readSorted(sorted, columns, row);
  const context = rows.length > 4 ? '' : textOf(sorted.labels);
  return rows.flatMap((part) =>
    readSorted(sortCells(part.cells, columns, kind), columns, part).map((reading) => ({ ...reading, context })),
  );
}
