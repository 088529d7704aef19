import { findUnit } from '../../core/units';
import { DIRECTIONS } from '../../timing/timing';
import { nameOf, type Parameter, symbolOf } from '../rows/parameter';
import { type PrintedLimits, nominalOf, readValue, statedValues, unitOf } from '../rows/values';
import {
  type Axis,
  AXIS_NAMES,
  AXIS_SYMBOLS,
  type AxisPart,
  CLOCK_NAMES,
  CLOCK_SYMBOLS,
  LINE_RATE_NAMES,
  NOT_A_PART,
  OTHER_CLOCKS,
  PART_NAMES,
  PART_SYMBOLS,
  REFRESH_NAMES,
} from '../vocabulary/timing';
import type { Pair } from './geometry';
import { isWithin, type RowQuantity, quantityOf } from './quantities';

/** A row of a timing table with its key, such as `clock` or `horizontal/total`. */
export interface TimingRow extends RowQuantity {
  readonly key: string;
}

/** How many pixels one clock may carry. */
export const PIXELS_PER_CLOCK = [1, 2, 4, 8];

/** In a timing table, `H` is a line. */
const countUnitOf = ({ unit }: Parameter): string | undefined => (/^T?H$/i.test(unit) ? 'lines' : unitOf(unit));

function onlyAxis(test: (axis: Axis) => boolean): Axis | undefined {
  const found = DIRECTIONS.filter(test);
  return found.length === 1 ? found[0] : undefined;
}

/** Where spans are unknown, a label may be that of the rows above, so the symbol is believed first. */
function axisOf(row: Parameter): Axis | undefined {
  const byLabel = row.labels
    .toReversed()
    .map((label) => onlyAxis((axis) => AXIS_NAMES[axis].test(label)))
    .find(Boolean);
  const lastWord = nameOf(row).split(' ').at(-1)?.toUpperCase() ?? '';
  const symbol =
    symbolOf(row) ||
    (/^(?:T\w{1,4}|[HV](?:[BF]P|S[AW]?|PW|ACT\w*|DISP\w*|TOTAL))$/.test(lastWord) &&
    !/^T(?:IME|OTAL|ERM)$/.test(lastWord)
      ? lastWord
      : '');
  const bySymbol = onlyAxis((axis) => AXIS_SYMBOLS[axis].test(symbol));
  const unit = countUnitOf(row);
  const byUnit = unit === 'lines' ? 'vertical' : unit === 'clocks' ? 'horizontal' : undefined;
  const byContext = onlyAxis((axis) => AXIS_NAMES[axis].test(`${row.context} ${row.section.title}`));
  if (bySymbol && bySymbol === byUnit) return bySymbol;
  return (row.line.table.kind === 'ruled' ? (byLabel ?? bySymbol) : (bySymbol ?? byLabel)) ?? byUnit ?? byContext;
}

function partOf(row: Parameter): AxisPart | undefined {
  const byName = (text: string): AxisPart | undefined => PART_NAMES.find(([, pattern]) => pattern.test(text))?.[0];
  const bySymbol = PART_SYMBOLS.find(([, pattern]) =>
    pattern.test(
      symbolOf(row) ||
        nameOf(row)
          .toUpperCase()
          .replace(/[\s_-]/g, ''),
    ),
  )?.[0];
  const own =
    row.line.table.kind === 'plain' ? nameOf(row).replace(/^.*\bterm\b(?=.*[a-z]{4})/i, '') : (row.labels.at(-1) ?? '');
  return byName(own) ?? bySymbol ?? byName(nameOf(row)) ?? byName(row.above ?? '');
}

/** One number that stands under no limit, or under the wrong one because the cell spans all three. */
function placed(row: Parameter): PrintedLimits | undefined {
  const values = statedValues(row.limits);
  return row.form === 'unplaced' && values.length !== 1 ? undefined : row.limits;
}

function readInterval(row: Parameter, resolution: Pair | undefined): TimingRow | undefined {
  const [axis, limits] = [axisOf(row), placed(row)];
  let part = partOf(row);
  const unit = countUnitOf(row);
  const dimension =
    findUnit(unit ?? '')?.dimension ?? (/^[-\d\W]*$|^(?!byte).*(?:clk|clock)|^t/i.test(row.unit) ? 'count' : undefined);
  const values = statedValues(limits);
  const numbers = values.flatMap(({ number }) => number ?? []);
  if (
    !axis ||
    !limits ||
    values.length === 0 ||
    NOT_A_PART.test(`${nameOf(row)} ${row.symbol}`) ||
    dimension !== 'count'
  )
    return undefined;
  if (unit === undefined && row.section.topic !== 'timing' && !/porch|\b[hv][bf]p\b/i.test(nameOf(row)))
    return undefined;
  const pixels = resolution?.[axis === 'horizontal' ? 0 : 1];
  const shares = axis === 'horizontal' ? PIXELS_PER_CLOCK : [1];
  const isActive = numbers.length > 0 && shares.some((share) => numbers.every((number) => number * share === pixels));
  if (isActive && part !== 'front' && part !== 'back' && part !== 'blank' && (numbers[0] ?? 0) > 100) part = 'active';
  if (!part || numbers.some((number) => number < 0 || number > 20_000 || !Number.isInteger(number * 2)))
    return undefined;
  const nominal = nominalOf(limits);
  if (part === 'total' && pixels !== undefined && (nominal ?? Infinity) < pixels / Math.max(...shares))
    return undefined;
  // An `active` time that is far too short for the picture is the sync's.
  if (part === 'active' && pixels !== undefined && (nominal ?? Infinity) < pixels / 10) {
    if (!/sync/i.test(nameOf(row))) return undefined;
    part = 'sync';
  }
  const isAlone = part === 'active' && values.length === 1 && row.line.table.kind !== 'ruled';
  return { key: `${axis}/${part}`, row, limits: isAlone ? { typ: values[0] } : limits, unit: '', numbers, nominal };
}

/** Text without columns may lose the unit of a clock. Any but MHz would be out of range. */
function withLostUnit(row: Parameter): RowQuantity | undefined {
  const isLost =
    row.line.table.kind === 'plain' &&
    row.form === 'limits' &&
    findUnit(unitOf(row.unit) ?? '')?.dimension !== 'time' &&
    CLOCK_SYMBOLS.test(symbolOf(row));
  const quantity = isLost ? quantityOf({ ...row, unit: 'MHz' }, ['frequency']) : undefined;
  return quantity && { ...quantity, row, comment: 'its unit is lost' };
}

/** `unplaced` numbers are taken as typical for now. The totals must then confirm one. */
function frequenciesOf(row: Parameter): RowQuantity[] {
  if (row.form !== 'unplaced')
    return [row.unit === '' ? undefined : quantityOf(row, ['frequency']), withLostUnit(row)]
      .filter((each) => each !== undefined)
      .slice(0, 1);
  return row.value.split(' ').flatMap((word) => {
    const quantity = quantityOf({ ...row, form: 'value', limits: { typ: readValue(word) } }, ['frequency']);
    return quantity ? [{ ...quantity, row }] : [];
  });
}

function readFrequency(row: Parameter): TimingRow[] {
  const name = `${nameOf(row)} ${row.line.table.kind === 'ruled' ? '' : row.context}`;
  const symbol = symbolOf(row);
  const isClock =
    (CLOCK_NAMES.test(name) ||
      CLOCK_SYMBOLS.test(symbol) ||
      (row.section.topic === 'timing' && /^(?:freq|1\/TC)/i.test(name))) &&
    !OTHER_CLOCKS.test(`${nameOf(row)} ${symbol}`);
  return frequenciesOf(row).flatMap((quantity) => {
    const isIn = (low: number, high: number): boolean =>
      quantity.numbers.length > 0
        ? isWithin(quantity, low, high)
        : (findUnit(quantity.unit)?.factor ?? 0) <= low && (findUnit(quantity.unit)?.factor ?? 0) * 1000 > low;
    if (isClock && isIn(1e6, 3e9)) return [{ ...quantity, key: 'clock' }];
    if ((REFRESH_NAMES.test(name) || /^(?:F[VR]|1\/TV)$/.test(symbol)) && isIn(20, 600) && !/pwm|dim/i.test(name))
      return [{ ...quantity, key: 'refresh' }];
    if ((LINE_RATE_NAMES.test(name) || /^(?:FH|1\/TH)$/.test(symbol)) && isIn(5e3, 1.2e6) && !OTHER_CLOCKS.test(name))
      return [{ ...quantity, key: 'line-rate' }];
    return [];
  });
}

/** The rows that give a frequency or an interval of the video timing. */
export function findTimingRows(parameters: readonly Parameter[], resolution: Pair | undefined): TimingRow[] {
  return parameters.flatMap((row) => {
    // Elsewhere, a frequency in running text is the condition of a measurement.
    if (
      row.form === 'statement' &&
      row.section.topic !== 'timing' &&
      (row.section.topic !== 'general' || row.line.cells.length < 2)
    )
      return [];
    const interval = readInterval(row, resolution);
    return interval ? [interval] : readFrequency(row);
  });
}
