import { ValueError } from '../../core/errors';
import { cover, moved, type Span } from '../../core/span';
import { closest, didYouMean } from '../../core/suggest';
import { type Dimension, findUnit, type Unit, unitsOf } from '../../core/units';
import { cited, listed } from '../../core/words';
import type { Scanner } from './scanner';

export const BOUNDS = ['min', 'typ', 'max'] as const;
export type Bound = (typeof BOUNDS)[number];

/** One printed number. */
export interface Amount {
  /** In the base unit of its dimension. */
  readonly value: number;
  /** Half of its last printed digit, in the same unit: 0.7 W stands for 0.65 to 0.75. */
  readonly slack: number;
  /** As printed, in the quantity's own unit. */
  readonly text: string;
  readonly span: Span;
  /** Printed in brackets, as vendors mark a value that may still change. */
  readonly isProvisional?: boolean;
}

/** A row's numbers. A bound that is `-`, `TBD` or a formula has no amount. */
export interface Quantity {
  readonly min?: Amount;
  readonly typ?: Amount;
  readonly max?: Amount;
  readonly tbd: readonly Bound[];
  /** Bounds written in brackets, such as `(VDD + 0.3)`, without the brackets. */
  readonly formulas: Readonly<Partial<Record<Bound, string>>>;
  readonly unit?: Unit;
  readonly unitSpan?: Span;
  readonly span: Span;
}

type Cell = Amount | 'none' | 'tbd' | { readonly formula: string };

/** A quantity whose unit is not read yet. */
export interface Cells {
  readonly cells: Readonly<Partial<Record<Bound, Cell>>>;
  readonly span: Span;
}

const NUMBER = /[-+−]?(?:\d+(?:\.\d+)?|\.\d+)/y;
// Without the `i` flag, which makes such wide classes take milliseconds to compile.
const UNIT = /(?!@\d+(?![^\s"]))(?:[^\s"\d/.,±+-]|:1)[^\s"]*/y;
const BRACKETED_NUMBER = /\(\s*[-+−]?(?:\d+(?:[.,]\d+)?|\.\d+)\s*\)/y;
const AFTER_UNIT = ['as', 'per-channel', 'full-pixel', 'x', '×'];
const SHAPES = "a number, 'min / typ / max', 'min .. max', 'min N', 'max N', 'N ± T', '-' or 'TBD'";

const decimalsOf = (text: string): number => (text.includes('.') ? text.length - text.indexOf('.') - 1 : 0);

function amountOf(text: string, span: Span): Amount {
  return { value: Number(text), slack: 0.5 * 10 ** -decimalsOf(text), text, span, isProvisional: undefined };
}

function readNumber(scanner: Scanner): Amount | undefined {
  const text = scanner.take(NUMBER)?.replace('−', '-');
  if (text === undefined) return undefined;
  const { start, end } = scanner.last;
  const comma = scanner.offset === end ? scanner.peek(/,\d+/y) : undefined;
  if (comma !== undefined) {
    const message = `${cited(text + comma)} has a comma. Write a decimal point, and no thousands separator.`;
    throw new ValueError(
      message,
      'invalid',
      { start, end: end + comma.length },
      comma.length === 4 ? undefined : `${text}.${comma.slice(1)}`,
    );
  }
  if (text.length > 20) throw new ValueError('This number has too many digits.', 'invalid', scanner.last);
  return amountOf(text, scanner.last);
}

function readProvisional(scanner: Scanner): Amount | undefined {
  if (scanner.peek(BRACKETED_NUMBER) === undefined) return undefined;
  scanner.take(/\(/y);
  const amount = readNumber(scanner);
  scanner.take(/\)/y);
  return amount && { ...amount, isProvisional: true };
}

function readCell(scanner: Scanner): Cell {
  const amount = readNumber(scanner) ?? readProvisional(scanner);
  if (amount) return amount;
  if (scanner.take(/tbd\b/iy) !== undefined) return 'tbd';
  if (scanner.take(/[-–—]/y) !== undefined) return 'none';
  const formula = scanner.take(/\((?:[^()"]|\([^()"]*\))+\)/y);
  if (formula === undefined) throw scanner.expected(SHAPES);
  return { formula: formula.slice(1, -1).trim() };
}

/** `± 0.5`, `± 10%` or `+0.5 -0.3` after a typical value. */
function readTolerance(scanner: Scanner, typ: Amount, isPercentage: boolean): Cells['cells'] | undefined {
  const isEven = scanner.take(/±|\+\/?-/y) !== undefined;
  if (!isEven && scanner.peek(/\+[\d.]+\s*\/?\s*-[\d.]/y) === undefined) return undefined;
  const above = readNumber(scanner);
  if (!above) throw scanner.expected('a tolerance');
  if (!isEven) scanner.take(/\//y);
  const below = isEven ? above : (readNumber(scanner) ?? above);
  const isRelative = !isPercentage && scanner.take(/%/y) !== undefined;
  const bound = (tolerance: Amount, sign: number): Amount => {
    const offset = Math.abs(isRelative ? (typ.value * tolerance.value) / 100 : tolerance.value);
    const decimals = Math.max(
      decimalsOf(typ.text),
      decimalsOf(String(Number(offset.toFixed(6)))),
      isRelative ? 0 : decimalsOf(tolerance.text),
    );
    return amountOf((typ.value + sign * offset).toFixed(decimals), cover(typ.span, scanner.last));
  };
  return { min: bound(below, -1), typ, max: bound(above, 1) };
}

function readBounds(scanner: Scanner, isPercentage: boolean): Cells['cells'] {
  const takeLabel = (): Bound | undefined =>
    scanner.take(/(?:min|typ|max)(?![a-z])/iy)?.toLowerCase() as Bound | undefined;
  const labelled: Partial<Record<Bound, Cell>> = {};
  for (let label = takeLabel(); label; label = takeLabel()) {
    if (labelled[label]) throw new ValueError(`'${label}' is given twice.`, 'invalid', scanner.last);
    labelled[label] = readCell(scanner);
  }
  if (Object.keys(labelled).length > 0) return labelled;
  const first = readCell(scanner);
  if (scanner.take(/\.\./y) !== undefined) return { min: first, max: readCell(scanner) };
  if (scanner.take(/\//y) !== undefined) {
    const typ = readCell(scanner);
    if (scanner.take(/\//y) === undefined)
      throw scanner.expected("a third value, as in 'min / typ / max'; write '-' for one that is not specified");
    return { min: first, typ, max: readCell(scanner) };
  }
  return (isAmount(first) ? readTolerance(scanner, first, isPercentage) : undefined) ?? { typ: first };
}

const isAmount = (cell: Cell | undefined): cell is Amount => typeof cell === 'object' && 'value' in cell;

export function readCells(scanner: Scanner, dimensions: readonly Dimension[]): Cells {
  const start = scanner.offset;
  const cells = readBounds(scanner, dimensions.includes('percent'));
  return { cells, span: { start, end: scanner.last.end } };
}

export interface UnitAt {
  readonly unit: Unit;
  readonly span: Span;
}

/** Spellings that mean a unit in some rows only, in lower case: `h` is lines in a vertical period, and hours elsewhere. */
export type UnitWords = ReadonlyMap<string, string>;

/** Reads the unit after some cells. With no dimensions, any unit is taken, known or not. */
export function readUnit(
  scanner: Scanner,
  dimensions: readonly Dimension[],
  cells: readonly Cells[],
  words?: UnitWords,
): UnitAt | undefined {
  const symbol = AFTER_UNIT.includes(scanner.peek(UNIT)?.toLowerCase() ?? '') ? undefined : scanner.take(UNIT);
  const allowed = (): string[] => dimensions.flatMap(unitsOf).map((unit) => unit.symbol);
  if (symbol === undefined) {
    const isOptional = dimensions.length === 0 || dimensions.includes('number') || dimensions.includes('count');
    if (isOptional || !cells.some((each) => Object.values(each.cells).some(isAmount))) return undefined;
    if (!scanner.isAtEnd && scanner.peek(/["@a-z]/iy) === undefined)
      throw scanner.expected(`a unit: ${listed(allowed(), 'or')}`);
    throw new ValueError(`The unit is missing: write ${listed(allowed(), 'or')}.`, 'unit', scanner.last);
  }
  const unit = findUnit(words?.get(symbol.toLowerCase()) ?? symbol);
  // A free row's `G` may be an acceleration, so there a unit must match in case.
  if (dimensions.length === 0) {
    const isKnown = unit && (symbol.length > 1 || unit.symbol === symbol);
    return { unit: isKnown ? unit : { symbol, dimension: 'number', factor: 1, aliases: [] }, span: scanner.last };
  }
  if (unit && dimensions.includes(unit.dimension)) return { unit, span: scanner.last };
  const suggestion = unit ? undefined : closest(symbol, allowed());
  const wanted = dimensions.join() === 'number' ? 'this value has no unit' : `write ${listed(allowed(), 'or')}`;
  throw new ValueError(
    `${cited(symbol)} is not a unit for this value: ${wanted}.${didYouMean(suggestion)}`,
    'unit',
    scanner.last,
    suggestion,
  );
}

export function scaledAmount(amount: Amount | undefined, factor: number): Amount | undefined {
  if (!amount || factor === 1) return amount;
  const { value, slack, text, span, isProvisional } = amount;
  return { value: Number((value * factor).toPrecision(14)), slack: slack * factor, text, span, isProvisional };
}

export function quantityOf({ cells, span }: Cells, unitAt: UnitAt | undefined): Quantity {
  const amount = (cell: Cell | undefined): Amount | undefined =>
    scaledAmount(isAmount(cell) ? cell : undefined, unitAt?.unit.factor ?? 1);
  const formulas: Partial<Record<Bound, string>> = {};
  for (const bound of BOUNDS) {
    const cell = cells[bound];
    if (typeof cell === 'object' && 'formula' in cell) formulas[bound] = cell.formula;
  }
  const tbd = BOUNDS.filter((bound) => cells[bound] === 'tbd');
  return {
    min: amount(cells.min),
    typ: amount(cells.typ),
    max: amount(cells.max),
    tbd,
    formulas,
    unit: unitAt?.unit,
    unitSpan: unitAt?.span,
    span,
  };
}

/** Those of the minimum, typical and maximum that are numbers. */
export const amountsOf = ({ min, typ, max }: Quantity): Amount[] =>
  [min, typ, max].filter((each) => each !== undefined);

export const hasFormula = ({ formulas }: Quantity): boolean =>
  (formulas.min ?? formulas.typ ?? formulas.max) !== undefined;

function movedAmount(amount: Amount | undefined, by: number): Amount | undefined {
  if (!amount) return undefined;
  const { value, slack, text, span, isProvisional } = amount;
  return { value, slack, text, span: moved(span, by), isProvisional };
}

/** The same quantity, further on in the text. */
export function movedQuantity({ min, typ, max, tbd, formulas, unit, unitSpan, span }: Quantity, by: number): Quantity {
  return {
    min: movedAmount(min, by),
    typ: movedAmount(typ, by),
    max: movedAmount(max, by),
    tbd,
    formulas,
    unit,
    unitSpan: unitSpan && moved(unitSpan, by),
    span: moved(span, by),
  };
}

/** A bound as a table shows it: a number, a formula, `TBD` or `-`. */
export function cellText(quantity: Quantity, bound: Bound): string {
  const amount = quantity[bound];
  if (amount?.isProvisional) return `(${amount.text})`;
  return amount?.text ?? quantity.formulas[bound] ?? (quantity.tbd.includes(bound) ? 'TBD' : '-');
}
