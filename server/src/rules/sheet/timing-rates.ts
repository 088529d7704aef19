import { trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import { typicalBreaches } from '../../panel/resolve/mode';
import type { PanelTiming } from '../../panel/resolve/resolved-panel';
import type { Row } from '../../panel/schema/spec';
import type { AxisBounds } from '../../panel/timing/bounds';
import { breachText } from '../../panel/timing/breaches';
import type { AxisLimits, Limits } from '../../panel/timing/limits';
import type { TimingTable } from '../../panel/timing/table';
import {
  around,
  BEYOND,
  BOUND_NAMES,
  breaks,
  differ,
  gap,
  type Interval,
  LIMIT_BOUNDS,
  over,
  printed,
  shown,
  SLIGHT,
  times,
} from '../../panel/values/interval';
import type { Amount } from '../../panel/values/quantity';
import type { SheetFinding, SheetRule } from '../rule';
import { basisFaults } from './channel-basis';
import { seeRows } from './findings';
import { EXTREMES, impossibleTotals, OPPOSITE } from './timing-sums';

/** A rate worked out from typical values. */
interface Rate {
  readonly value: number;
  readonly interval: Interval;
  /** `55 MHz over 1080 x 916` */
  readonly text: string;
  readonly rows: readonly (Row | undefined)[];
  /** What full-pixel counts are divided by to match `text`, while it has no divisor yet. */
  readonly factor?: number;
}

function statedRate(limits: Limits | undefined): Rate | undefined {
  if (!limits?.typ || limits.typ.value <= 0) return undefined;
  const { typ, row, factor } = limits;
  return { value: typ.value, interval: printed(typ), text: shown(typ, row.value), rows: [row], factor };
}

/** The rate of an axis: one over its period if that is a time, or else the faster rate over its total. */
function axisRate(faster: Rate | undefined, axis: AxisLimits, bounds: AxisBounds): Rate | undefined {
  const period = axis.total ? undefined : statedRate(axis.seconds.total);
  if (period) {
    const text = `a period of ${period.text}`;
    return { value: 1 / period.value, interval: over(around(1), period.interval), text, rows: period.rows, factor: 1 };
  }
  // Where the total and the sum of its parts disagree, timing/sum says so; either may give the rate.
  const total = axis.total?.typ?.value ?? bounds.total.typ;
  if (!faster || !total || total < 0) return undefined;
  const other = bounds.total.typ ?? total;
  return {
    value: faster.value / total,
    interval: over(faster.interval, { low: Math.min(total, other), high: Math.max(total, other) }),
    text: `${faster.text} ${faster.factor ? 'over' : 'x'} ${trimmed(total / (faster.factor ?? 1))}`,
    rows: [...faster.rows, (axis.total ?? axis.blank)?.row],
  };
}

function rateFault(rate: Rate | undefined, stated: Limits | undefined, name: string): SheetFinding | undefined {
  if (!rate || !stated) return undefined;
  const quantity = stated.row.value;
  const fault = (amount: Amount, verdict: string): SheetFinding => {
    const isSlight = gap(rate.interval, printed(amount)) < SLIGHT;
    const result = trimmed(rate.value / (quantity.unit?.factor ?? 1), isSlight ? 3 : 1);
    return {
      message: `${rate.text} is ${result} ${quantity.unit?.symbol ?? 'Hz'}, ${verdict} ${shown(amount, quantity)}. The typical values do not give this ${name}.`,
      span: amount.span,
      severity: isSlight ? 'info' : undefined,
      related: seeRows(...rate.rows),
    };
  };
  if (stated.typ) return differ(rate.interval, printed(stated.typ)) ? fault(stated.typ, 'not') : undefined;
  for (const bound of LIMIT_BOUNDS) {
    const limit = stated[bound];
    if (limit && breaks(rate.interval, bound, printed(limit)))
      return fault(limit, `${BEYOND[bound]} the ${BOUND_NAMES[bound]} of`);
  }
  return undefined;
}

/** Pairs of rates of which the faster cannot be the slower times the totals between them. */
function unreachableRates({ limits, bounds: effective }: TimingTable): SheetFinding[] {
  const { clock, lineRate, refresh, horizontal, vertical } = limits;
  const [across, down] = [
    { bounds: effective.horizontal, row: (horizontal.total ?? horizontal.blank)?.row },
    { bounds: effective.vertical, row: (vertical.total ?? vertical.blank)?.row },
  ];
  const pairs = [
    { fast: clock, slow: refresh, axes: [across, down] },
    { fast: clock, slow: lineRate, axes: [across] },
    { fast: lineRate, slow: refresh, axes: [down] },
  ];
  return pairs.flatMap(({ fast, slow, axes }) =>
    LIMIT_BOUNDS.flatMap((bound) => {
      const opposite = OPPOSITE[bound];
      // A rate that has only a typical value must be reachable too, unless timing/refresh can judge it.
      const isOnlyTypical = !slow?.min && !slow?.max && !(fast?.typ && axes.every(({ bounds }) => bounds.total.typ));
      const [limit, rate] = [fast?.[bound], slow?.[isOnlyTypical ? 'typ' : opposite]];
      const totals = axes.map(
        ({ bounds }) => bounds.total[opposite] ?? (opposite === 'min' ? bounds.active.typ : 0) ?? 0,
      );
      const product = totals.reduce((a, b) => a * b);
      if (!fast || !slow || !limit || !rate || product <= 0) return [];
      if (!breaks(times(printed(rate), around(product)), bound, printed(limit))) return [];
      const { unit } = fast.row.value;
      const needed = (rate.value * product) / fast.factor / (unit?.factor ?? 1);

      const subject = `The ${EXTREMES[opposite]} totals at ${shown(rate, slow.row.value)}, ${totals.join(' x ')},`;
      const amount = `${trimmed(needed, 2)} ${unit?.symbol ?? 'Hz'}${fast.factor > 1 ? ' a channel' : ''}`;
      const breach = `${BEYOND[bound]} the ${BOUND_NAMES[bound]} '${fast.row.key}' of ${shown(limit, fast.row.value)}`;
      return {
        message: `${subject} ${bound === 'max' ? 'already' : 'only'} need ${amount}: ${breach}. No mode meets all of these.`,
        span: limit.span,
        related: seeRows(slow.row, ...axes.map(({ row }) => row)),
      };
    }),
  );
}

/** A row without a typical value of its own, whose limits the other typical values break. The other rules judge the rest. */
function impliedBreaches({ table, mode }: PanelTiming): SheetFinding[] {
  const timing = regardless(mode)?.value.inClocks;
  const isLeftToOthers = ({ typ, row }: Limits): boolean =>
    typ !== undefined || (table.limits.clock?.typ !== undefined && row.value.unit?.dimension === 'frequency');
  return (timing ? typicalBreaches(table, timing) : [])
    .filter(({ measure }) => !isLeftToOthers(measure.limits))
    .map((breach) => ({
      message: `The typical values give ${breachText(breach)}. Exports refuse this mode.`,
      span: breach.limit.span,
      severity: 'warning',
    }));
}

export const TIMING_RATE_RULES: readonly SheetRule[] = [
  {
    code: 'timing/refresh',
    severity: 'warning',
    doc: 'The typical clock over the typical totals is not the stated refresh rate or line rate. Under 0.5% it is info.',
    check(document, report) {
      if (basisFaults(document).length > 0) return;
      for (const { limits: stated, bounds: effective } of document.panel.datasheet.tables) {
        const lines = axisRate(statedRate(stated.clock), stated.horizontal, effective.horizontal);
        const frames = axisRate(lines ?? statedRate(stated.lineRate), stated.vertical, effective.vertical);
        for (const fault of [
          rateFault(frames, stated.refresh, 'refresh rate'),
          rateFault(lines, stated.lineRate, 'line rate'),
        ])
          if (fault) report(fault);
      }
    },
  },
  {
    code: 'timing/limits',
    severity: 'error',
    doc: 'No mode meets all the limits of the timing table: a total is shorter than the picture or than its parts, or the clock cannot give the refresh rate. A minimum total below the active size is a warning, and so is a limit that only the typical mode breaks.',
    check(document, report) {
      if (basisFaults(document).length > 0) return;
      for (const timing of document.panel.datasheet.timings) {
        const faults = [...impossibleTotals(document.sheet, timing.table.limits), ...unreachableRates(timing.table)];
        for (const fault of faults.length > 0 ? faults : impliedBreaches(timing)) report(fault);
      }
    },
  },
];
