import { type Dimension, findUnit } from '../../core/units';
import { BOUNDS } from '../../panel/values/quantity';
import { isAtExtreme, isNamed, type Parameter, symbolOf } from '../rows/parameter';
import { isStated, type PrintedLimits, nominalOf, quantitySource, statedValues, unitOf } from '../rows/values';
import { type Cell, rowText, sharedWidth } from '../tables/table';
import type { Entry } from '../vocabulary/entry';
import { type Details, type SheetDraft, specAt } from './draft';

/** A row's limits in a unit of the wanted kind. */
export interface RowQuantity {
  readonly row: Parameter;
  readonly limits: PrintedLimits;
  readonly unit: string;
  /** The stated numbers, in the base unit. */
  readonly numbers: readonly number[];
  /** The typical one, or else the highest. */
  readonly nominal: number | undefined;
  readonly comment?: string;
}

function unitFor(
  { unit, nearbyUnit }: Parameter,
  dimensions: readonly Dimension[],
  usualUnit?: string,
): Pick<RowQuantity, 'unit' | 'comment'> | undefined {
  const fits = (symbol: string): boolean => dimensions.some((dimension) => dimension === findUnit(symbol)?.dimension);
  const own = unitOf(unit);
  if (own !== undefined && fits(own)) return { unit: own === ':1' ? '' : own };
  const isMissing = /^[-/[\] ]*$/.test(unit);
  if (isMissing && dimensions.includes('number')) return { unit: '' };
  const nearby = unitOf(nearbyUnit ?? '');
  if (isMissing && nearby !== undefined && fits(nearby)) return { unit: nearby };
  const isGarbled = own === undefined && /[^ -~°µΩ]|^0?C?$|^cd|^H$|^deg|^ntsc$/i.test(unit);
  if (usualUnit === undefined || !(isMissing || isGarbled)) return undefined;
  return {
    unit: usualUnit,
    comment: isMissing || /^[CH]$/.test(unit) ? undefined : 'its unit is misprinted or cannot be read',
  };
}

/** Undefined if the row has no limits, or a unit of another kind. */
export function quantityOf(
  row: Parameter,
  dimensions: readonly Dimension[],
  usualUnit?: string,
): RowQuantity | undefined {
  const values = statedValues(row.limits);
  const isOpen = values.every(({ number }) => number === undefined) && row.unit === '' && dimensions.includes('number');
  const found = isOpen ? { unit: '' } : unitFor(row, dimensions, usualUnit);
  if (!row.limits || values.length === 0 || !found || row.form === 'unplaced') return undefined;
  const factor = findUnit(found.unit)?.factor ?? 1;
  const nominal = nominalOf(row.limits);
  const numbers = values.flatMap(({ number }) => (number === undefined ? [] : number * factor));
  return { row, limits: row.limits, ...found, numbers, nominal: nominal === undefined ? undefined : nominal * factor };
}

export const isWithin = ({ numbers }: RowQuantity, low: number, high: number): boolean =>
  numbers.every((number) => number >= low && number <= high);

/** One number under `Rating` is the highest. */
export const asRating = (each: RowQuantity): RowQuantity =>
  each.row.form === 'value' && each.limits.typ ? { ...each, limits: { max: each.limits.typ } } : each;

export function noteOn(limits: PrintedLimits | undefined): string | undefined {
  return statedValues(limits).some(({ isProvisional }) => isProvisional) ? 'provisional' : undefined;
}

export function writeQuantity(
  draft: SheetDraft,
  path: string,
  quantity: RowQuantity | undefined,
  details: Details = {},
  basis?: string,
): boolean {
  if (!quantity) return false;
  const { row, limits, unit, comment } = quantity;
  const value = quantitySource(limits, [unit, basis].filter(Boolean).join(' '));
  const symbol = row.symbol.replace(/\s|^\||[|,]$|-(?:GND|VSS)$/gi, '').replace(/^N\/A$/, '');
  const note = [/^(?:with|w\/o?) ?\w[^()]{1,20}?(?= note|$)/i.exec(row.note)?.[0], noteOn(limits)]
    .filter(Boolean)
    .join('; ');
  return draft.set(path, value, {
    from: [row],
    symbol: details.label === undefined ? symbol : '',
    note,
    comment,
    ...details,
  });
}

/** Whether a row says nothing that another does not. */
export function repeats(one: RowQuantity, other: RowQuantity): boolean {
  const [factor = 1, otherFactor = 1] = [findUnit(one.unit)?.factor, findUnit(other.unit)?.factor];
  return BOUNDS.every((bound) => {
    const number = one.limits[bound]?.number;
    return (
      number === undefined || Math.abs(number * factor - (other.limits[bound]?.number ?? NaN) * otherFactor) < 1e-9
    );
  });
}

/** Writes the first of some candidates. Those that only repeat it are done with; the others stay for `param`. */
export function writeFirst(
  draft: SheetDraft,
  path: string,
  candidates: readonly RowQuantity[],
  details?: Details,
): RowQuantity | undefined {
  const chosen = candidates.find((candidate) => writeQuantity(draft, path, candidate, details));
  // Two rows of one table with the same limits are about two signals.
  const isRepeat = (other: RowQuantity): boolean =>
    chosen !== undefined && other.row.line.table !== chosen.row.line.table && repeats(other, chosen);
  for (const { row } of candidates.filter(isRepeat)) draft.used.add(row);
  return chosen;
}

/** Extractors move a lone number into the next column, and take a dash for a 1. */
function withoutSlips(row: Parameter, { key }: Entry): Pick<RowQuantity, 'limits' | 'comment'> | undefined {
  const { min, typ, max } = row.limits ?? {};
  if (row.line.table.kind !== 'grid' || isStated(min) || max?.number === undefined) return undefined;
  if (!isStated(typ) && /gamut|contrast|luminance/.test(key))
    return { limits: { typ: max }, comment: 'taken as typical, since it has no use as a maximum' };
  const isDash = typ?.source === '1' && max.number >= 1000;
  return isDash ? { limits: { max }, comment: 'the 1 under Typ is taken for a misread dash' } : undefined;
}

function match(entry: Entry, row: Parameter): RowQuantity | undefined {
  const [name, symbol] = [[...row.labels, row.group?.name ?? ''].join(' ').trim(), row.symbol];
  if (!entry.topics.includes(row.section.topic)) return undefined;
  const hasName =
    entry.names && (entry.names.test(name === '' ? `${row.context} ${symbol}` : name) || isNamed(row, entry.names));
  if (!hasName && !entry.symbols?.test(symbolOf(row) || name.toUpperCase())) return undefined;
  const around = row.line.table.kind === 'ruled' && !/temp/i.test(row.context) ? '' : row.context;
  const isStatement = row.form === 'value' || row.form === 'statement';
  if (
    entry.not?.test(`${name} ${symbol}`) ||
    entry.also?.test(
      [name, symbol, row.condition, around, row.unit, isStatement ? row.value : row.note].join(' | '),
    ) === false
  )
    return undefined;
  const { cells, top, bottom, table } = row.line;
  const isShared = (cell: Cell): boolean =>
    /^[\d.]+$/.test(cell.text) && sharedWidth(cell, row.box) > 0 && (cell.top < top || cell.bottom > bottom);
  if (entry.notUnder?.test(`${row.section.title} ${row.context}`)) return undefined;
  if (entry.beside && !table.rows.some((other) => entry.beside?.test(rowText(other)))) return undefined;
  if (entry.needsOwnValue && cells.some(isShared)) return undefined;
  const fixed = withoutSlips(row, entry);
  const quantity = quantityOf(
    { ...row, limits: fixed?.limits ?? row.limits },
    entry.dimension ? [entry.dimension] : (specAt(entry.key)?.type.dimensions ?? []),
    entry.usualUnit,
  );
  const isSigned = statedValues(row.limits).some(({ isSymmetric }) => isSymmetric) && !/view-|spread/.test(entry.key);
  // One temperature is that of a test, or half of a range.
  // Without a unit, a lone minimum beside the word luminance is as likely its uniformity.
  if (entry.key === 'optical/luminance' && row.unit === '' && !row.limits?.typ?.number) return undefined;
  const isHalf =
    entry.key.endsWith('-temperature') &&
    entry.key.startsWith('ratings') &&
    isStatement &&
    (!row.limits?.min || !row.limits.max);
  return quantity && !isSigned && !isHalf && (!entry.range || isWithin(quantity, ...entry.range))
    ? { ...quantity, ...fixed, row }
    : undefined;
}

/** One row may give the angle to both sides. */
const BOTH_SIDES = /left.{1,14}right|right.{1,14}left/i;
const FORM_RANKS = { limits: 0, unplaced: 0, value: 1, statement: 2 };

/** Gives each key the best row that the vocabulary finds for it. A row counts for the first entry that it fits. */
export function readByVocabulary(
  entries: readonly Entry[],
  rows: readonly Parameter[],
  draft: SheetDraft,
): Map<string, RowQuantity> {
  const candidates = new Map<string, { quantity: RowQuantity; rank: number }[]>();
  for (const row of rows.filter((each) => !draft.used.has(each))) {
    let taken: string | undefined;
    for (const entry of entries) {
      const quantity =
        taken === undefined ||
        (taken.endsWith('view-left') && entry.key.endsWith('view-right') && BOTH_SIDES.test(row.line.text))
          ? match(entry, row)
          : undefined;
      if (!quantity) continue;
      taken = entry.key;
      const rank =
        100 * (statedValues(row.limits).every(({ source }) => source === 'TBD') ? 3 : FORM_RANKS[row.form]) +
        entry.topics.indexOf(row.section.topic) +
        (isAtExtreme(row) ? 0.5 : 0);
      candidates.set(entry.key, [...(candidates.get(entry.key) ?? []), { quantity, rank }]);
    }
  }
  const chosen = new Map<string, RowQuantity>();
  for (const [key, found] of candidates) {
    // Of several powers in one cell, nothing says which goes with the currents.
    if (key.endsWith('/power') && found[1] && found[1].quantity.row.line === found[0]?.quantity.row.line) continue;
    const quantity = writeFirst(
      draft,
      key,
      found.sort((one, other) => one.rank - other.rank).map((each) => each.quantity),
    );
    if (quantity) chosen.set(key, quantity);
  }
  return chosen;
}
