import type { Fix } from '../../core/problem';
import { overlap } from '../../core/span';
import { unitsOf } from '../../core/units';
import { trimmed } from '../../core/words';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import {
  around,
  BOUND_NAMES,
  differ,
  type Interval,
  isAbove,
  printed,
  shown,
  sum,
  times,
} from '../../panel/values/interval';
import { type Amount, amountsOf, type Quantity } from '../../panel/values/quantity';
import type { SheetFinding, SheetRule } from '../rule';
import { replacement, seeRows } from './findings';

type QuantityRow = Row<Quantity>;

/** The usual tolerance of a supply, for one that the sheet gives without limits. */
const SUPPLY_TOLERANCE = 0.1;
/** Of a poor LED driver or inverter. */
const LEAST_EFFICIENCY = 0.7;
/** What panels draw, in watts. A power in here is believed before its current. */
const PLAUSIBLE_POWER: Interval = { low: 0.02, high: 900 };
/** So far apart, typical and maximum values are no explanation. */
const FAR_APART = 100;

/** Power that should be a voltage times a current. */
interface Circuit {
  readonly power: QuantityRow | undefined;
  readonly voltage: QuantityRow | undefined;
  /** Alternatives, such as one for each test pattern. */
  readonly currents: readonly (QuantityRow | undefined)[];
  /** LEDs in series and strings in parallel. */
  readonly multipliers?: readonly number[];
  /** Whether the power may include a driver's losses. */
  readonly isLossy?: boolean;
}

function circuitsOf({ electrical, backlight }: Sheet): Circuit[] {
  const voltage = electrical.supplyVoltage;
  const byPattern = new Map(electrical.patternCurrent.map((row) => [row.label?.toLowerCase(), row]));
  const circuits: Circuit[] = [
    { power: electrical.power, voltage, currents: [electrical.supplyCurrent, ...electrical.patternCurrent] },
    ...electrical.patternPower.map((power) => ({
      power,
      voltage,
      currents: [byPattern.get(power.label?.toLowerCase())],
    })),
    { power: backlight.power, voltage: backlight.supplyVoltage, currents: [backlight.supplyCurrent] },
  ];
  const series = backlight.stringVoltage ? 1 : backlight.ledsPerString?.value;
  const parallel = backlight.totalLedCurrent ? 1 : backlight.strings?.value;
  if (!series || !parallel) return circuits;
  const leds = {
    power: backlight.ledPower ?? (backlight.supplyCurrent ? undefined : backlight.power),
    voltage: backlight.stringVoltage ?? backlight.ledVoltage,
    currents: [backlight.totalLedCurrent ?? backlight.ledCurrent],
    multipliers: [series, parallel].filter((count) => count > 1),
    isLossy: !backlight.ledPower,
  };
  return [...circuits, leds];
}

function supplyRange(quantity: Quantity): { readonly interval: Interval; readonly text: string } | undefined {
  const given = amountsOf(quantity);
  const [first, last] = [given[0], given.at(-1)];
  if (!first || !last || first.value < 0) return undefined;
  const low = quantity.min ? printed(first).low : first.value * (1 - SUPPLY_TOLERANCE);
  const high = quantity.max ? printed(last).high : last.value * (1 + SUPPLY_TOLERANCE);
  return { interval: { low, high }, text: `${first === last ? '' : `${first.text} to `}${shown(last, quantity)}` };
}

/** Offers the unit that is `scale` times the row's own, if there is one. */
function unitFix({ value: { unit, unitSpan } }: QuantityRow, scale: number): Fix | undefined {
  const other =
    unit && unitsOf(unit.dimension).find(({ factor }) => !differ(around(factor), around(unit.factor * scale)));
  return other && unitSpan && replacement(`Change the unit to ${other.symbol}`, unitSpan, other.symbol);
}

/** The scale of 1000 or 1/1000 that would take `value` to about `target`. */
function slipBetween(value: Interval, target: Interval): number | undefined {
  return [1000, 0.001].find((scale) => !differ(times(value, { low: scale / 3, high: scale * 3 }), target));
}

const watts = ({ low, high }: Interval): string => {
  const [scale, unit] = high < 0.1 ? [1000, 'mW'] : [1, 'W'];
  return `${trimmed(low * scale, 2)} to ${trimmed(high * scale, 2)} ${unit}`;
};

/** Powers are compared at these, the first that is at fault speaking for both. */
const JUDGED = ['max', 'typ'] as const;
type JudgedBound = (typeof JUDGED)[number];
const OTHER = { max: 'typ', typ: 'max' } as const;

/** A power that no voltage of its supply gives. */
interface Mismatch {
  readonly stated: Amount;
  /** Of several, the one that comes nearest. */
  readonly current: { readonly row: QuantityRow; readonly amount: Amount };
  /** The power that it gives. */
  readonly given: Interval;
}

function mismatchAt(bound: JudgedBound, circuit: Circuit, volts: Interval): Mismatch | undefined {
  const { power, currents, multipliers = [], isLossy } = circuit;
  const stated = power?.value[bound];
  const currentsAt = (each: JudgedBound): Mismatch['current'][] =>
    currents.flatMap((row) => (row?.value[each] ? { row, amount: row.value[each] } : []));
  const isAlike = currentsAt(bound).length > 0;
  const drawn = currentsAt(isAlike ? bound : OTHER[bound]).sort((a, b) => a.amount.value - b.amount.value);
  const [least, most] = [drawn[0], drawn.at(-1)];
  if (!stated || !least || !most) return undefined;
  const scale = around(multipliers.reduce((a, b) => a * b, 1));
  const powerOf = (current: Interval): Interval => times(times(current, volts), scale);
  const { low, high } = powerOf({ low: printed(least.amount).low, high: printed(most.amount).high });
  // A typical current only bounds a maximum power from below, and the reverse.
  const expected = {
    low: !isAlike && bound === 'typ' ? low / FAR_APART : low,
    high: (!isAlike && bound === 'max' ? high * FAR_APART : high) / (isLossy ? LEAST_EFFICIENCY : 1),
  };
  if (!differ(expected, printed(stated))) return undefined;
  const current = stated.value > high ? most : least;
  return { stated, current, given: powerOf(around(current.amount.value)) };
}

function circuitFault(circuit: Circuit): SheetFinding | undefined {
  const { power, voltage, multipliers = [] } = circuit;
  const supply = voltage && supplyRange(voltage.value);
  if (!power || !supply) return undefined;
  for (const bound of JUDGED) {
    const mismatch = mismatchAt(bound, circuit, supply.interval);
    if (!mismatch) continue;
    const { stated, current, given } = mismatch;
    const slip = slipBetween(given, printed(stated));
    const blamesCurrent = slip !== undefined && !differ(around(stated.value), PLAUSIBLE_POWER);
    const fix = slip && (blamesCurrent ? unitFix(current.row, slip) : unitFix(power, 1 / slip));

    const factors = [shown(current.amount, current.row.value), supply.text, ...multipliers].join(' x ');
    const culprit = blamesCurrent ? 'current' : 'power';
    const cause = slip ? ` That is a factor of 1000: the unit of the ${culprit} looks wrong.` : '';
    return {
      message: `${factors} is ${watts(given)}, and the ${BOUND_NAMES[bound]} power is ${shown(stated, power.value)}.${cause}`,
      span: blamesCurrent ? current.row.span : stated.span,
      related: seeRows(blamesCurrent ? power : current.row, voltage),
      fixes: () => (fix ? [fix] : []),
    };
  }
  return undefined;
}

/** What may explain a total that is not the sum of its parts, as a sentence to append. */
function excuseFor(total: Interval, parts: Interval, usual: Interval, hasOuterDriver: boolean): string {
  const mayBeLoss = hasOuterDriver && isAbove(total, parts) && total.low * LEAST_EFFICIENCY <= parts.high;
  if (mayBeLoss) return " The rest may be the driver's loss.";
  return isAbove(around(usual.low), total) || isAbove(total, around(usual.high))
    ? ''
    : ' They may be measured with different pictures.';
}

function totalFault({ general, electrical, backlight }: Sheet): SheetFinding | undefined {
  const [total, logic, light] = [general.power, electrical.power, backlight.power];
  if (!total || !logic || !light) return undefined;
  const sumAt = (bound: JudgedBound): { interval: Interval; text: string } | undefined => {
    const [a, b] = [logic, light].map(({ value }) => value[bound] ?? value[OTHER[bound]]);
    if (!a || !b) return undefined;
    const text = `${shown(a, logic.value)} for the logic + ${shown(b, light.value)} for the backlight is ${trimmed(a.value + b.value)} W`;
    return { interval: sum(printed(a), printed(b)), text };
  };
  const [typ, max] = [sumAt('typ'), sumAt('max')];
  for (const bound of JUDGED) {
    const stated = total.value[bound];
    if (!stated || !typ || !max) continue;
    const [own, parts] = [printed(stated), bound === 'max' ? max : typ];
    // Summary tables often print the maximum without saying so.
    if (!differ(own, parts.interval) || (!total.value.max && !differ(own, max.interval))) continue;
    const slip = slipBetween(own, parts.interval);
    const lacksBound = !logic.value[bound] || !light.value[bound];
    if (!slip && lacksBound && isAbove(own, parts.interval) === (bound === 'max')) continue;
    const hasOuterDriver = backlight.head?.value === 'led' || backlight.head?.value === 'ccfl';
    const excuse = excuseFor(own, parts.interval, { low: typ.interval.low, high: max.interval.high }, hasOuterDriver);
    const fix = slip && unitFix(total, slip);

    const cause = slip ? ' That is a factor of 1000: a unit looks wrong.' : excuse;
    return {
      message: `${parts.text}, and the ${BOUND_NAMES[bound]} total is ${shown(stated, total.value)}.${cause}`,
      span: stated.span,
      severity: excuse ? 'info' : undefined,
      related: seeRows(logic, light),
      fixes: () => (fix ? [fix] : []),
    };
  }
  return undefined;
}

export const POWER_MISMATCH: SheetRule = {
  code: 'power/mismatch',
  severity: 'warning',
  doc: 'A power is not its current times any voltage in the supply range, or the total is not logic plus backlight. A factor of 1000 points to a wrong unit. A total that losses or another test picture can explain is info.',
  check({ sheet }, report) {
    const faults = circuitsOf(sheet).flatMap((circuit) => circuitFault(circuit) ?? []);
    const total = totalFault(sheet);
    // A part that is wrong in itself explains the total.
    const isExplained = faults.some(({ span }) => total?.related?.some((part) => overlap(part.span, span)));
    for (const fault of total && !isExplained ? [...faults, total] : faults) report(fault);
  },
};
