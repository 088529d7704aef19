import type { Span } from '../core/span';
import { cited } from '../core/words';
import { resolveBound } from './formulas';
import { quantitiesOf } from './rows';
import type { Sheet } from './schema/sheet';
import type { Row } from './schema/spec';
import { BOUND_NAMES, shown } from './values/interval';
import { type Amount, amountsOf, type Bound, hasFormula, type Quantity } from './values/quantity';

/** One bound of a row. */
export type Cell = readonly [quantity: Quantity, bound: Bound];

export const rowName = (row: Row): string => cited(row.label ?? row.key);

export function describedCell([quantity, bound]: Cell, amount: Amount): string {
  const formula = quantity.formulas[bound];
  return `${formula === undefined ? '' : `(${formula}) = `}${shown(amount, quantity)}`;
}

/** Both cells at their typical values, if they conflict wherever in their ranges a formula's symbols lie. */
export function conflict(
  sheet: Sheet,
  first: Cell,
  second: Cell,
  isWrong: (a: Amount, b: Amount) => boolean,
): readonly [Amount, Amount] | undefined {
  const at = (corner: Bound): readonly [Amount, Amount] | undefined => {
    const [a, b] = [resolveBound(sheet, first[0], first[1], corner), resolveBound(sheet, second[0], second[1], corner)];
    return a && b && isWrong(a, b) ? [a, b] : undefined;
  };
  return at('min') && at('max') && at('typ');
}

function falls(quantity: Quantity): boolean {
  const values = amountsOf(quantity).map(({ value }) => value);
  const neverRises = values.every((value, index) => value <= (values[index - 1] ?? Infinity));
  return neverRises && (values[0] ?? 0) > (values.at(-1) ?? 0);
}

function hasGrowingSync(sheet: Sheet, back: Row): boolean {
  const axes = [sheet.timing, ...sheet.alternateTiming].flatMap(({ horizontal, vertical }) => [horizontal, vertical]);
  const { min, typ, max } = axes.find((axis) => axis.back === back)?.sync?.value ?? {};
  return ((min ?? typ)?.value ?? 0) < ((max ?? typ)?.value ?? 0);
}

/** Sheets print a negative voltage by its magnitude, and a back porch so that it shrinks as the sync grows. */
export function isFallingRow(sheet: Sheet, row: Row): boolean {
  const isSigned = row.key === 'rail' || row.key === 'param' || row.key === 'threshold-low';
  const quantity = isSigned || row.key === 'back' ? quantitiesOf(row)[0] : undefined;
  if (!quantity || !falls(quantity)) return false;
  if (!isSigned) return hasGrowingSync(sheet, row);
  return quantity.unit?.dimension === 'voltage' && ((quantity.max ?? quantity.typ)?.value ?? 0) < 0;
}

/** A row's quantity with its lowest number as the minimum. */
export function ascending(sheet: Sheet, row: Row<Quantity>): Quantity {
  return isFallingRow(sheet, row) ? { ...row.value, min: row.value.max, max: row.value.min } : row.value;
}

/** Nearly every row is, and then needs no closer look. */
function isPlainlyOrdered(quantity: Quantity): boolean {
  const least = quantity.min?.value ?? -Infinity;
  const middle = quantity.typ?.value ?? least;
  return least <= middle && middle <= (quantity.max?.value ?? Infinity) && !hasFormula(quantity);
}

const ORDER = [
  ['min', 'max'],
  ['min', 'typ'],
  ['typ', 'max'],
] as const;

export interface OrderFault {
  readonly message: string;
  readonly span: Span;
  /** No value meets both limits. Otherwise only the typical one lies outside. */
  readonly isEmptyRange: boolean;
}

/** The first two bounds of a quantity that contradict each other. */
export function orderFault(sheet: Sheet, row: Row, quantity: Quantity): OrderFault | undefined {
  if (isPlainlyOrdered(quantity) || isFallingRow(sheet, row)) return undefined;
  for (const [lower, upper] of ORDER) {
    const found = conflict(sheet, [quantity, lower], [quantity, upper], (a, b) => a.value > b.value);
    if (!found) continue;
    const isEmptyRange = lower === 'min' && upper === 'max';
    const [high, low] = [describedCell([quantity, lower], found[0]), describedCell([quantity, upper], found[1])];
    const effect = isEmptyRange ? 'No value meets both.' : 'A typical part would be out of specification.';
    const message = `The ${BOUND_NAMES[lower]} ${rowName(row)} of ${high} is above its ${BOUND_NAMES[upper]} value of ${low}. ${effect}`;
    return { message, span: quantity.span, isEmptyRange };
  }
  return undefined;
}
