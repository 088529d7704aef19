import type { Sheet } from '../../panel/schema/sheet';
import { backIncludesSync } from '../../panel/timing/bounds';
import type { AxisLimits, Limits, TimingLimits } from '../../panel/timing/limits';
import type { TimingTable } from '../../panel/timing/table';
import { BOUND_NAMES } from '../../panel/values/interval';
import { type Bound, BOUNDS } from '../../panel/values/quantity';
import { type Direction, DIRECTIONS, PORCHES } from '../../timing/timing';
import type { SheetFinding, SheetRule } from '../rule';
import { replacement, seeRows } from './findings';

export const OPPOSITE = { min: 'max', typ: 'typ', max: 'min' } as const;
export const EXTREMES = { min: 'shortest', max: 'longest' } as const;

/** A row that must equal the sum of others. All of them count pixels or lines on one basis. */
interface Equation {
  readonly direction: Direction;
  readonly whole: Limits;
  readonly parts: readonly Limits[];
  /** As the axis counts it, where the sum includes the picture. */
  readonly active?: number;
  readonly partNames: string;
}

function activeOf({ pixels, total, blank }: AxisLimits): number | undefined {
  return pixels === undefined ? undefined : pixels / ((total ?? blank)?.factor ?? 1);
}

function equationsOf(limits: TimingLimits): Equation[] {
  return DIRECTIONS.flatMap((direction) => {
    const axis = limits[direction];
    const { blank, total } = axis;
    const active = activeOf(axis);
    const names = PORCHES.filter((porch) => porch !== 'sync' || !backIncludesSync(axis));
    const porches = names.flatMap((porch) => axis[porch] ?? []);
    const hasPorches = porches.length === names.length;
    const equations: Equation[] = [];
    if (blank && hasPorches) equations.push({ direction, whole: blank, parts: porches, partNames: names.join(' + ') });
    if (total && active !== undefined && (blank ?? hasPorches)) {
      const partNames = `active + ${blank ? 'blank' : names.join(' + ')}`;
      equations.push({ direction, whole: total, parts: blank ? [blank] : porches, active, partNames });
    }
    return equations;
  });
}

/** By the sheet's own columns, in which a falling back porch goes with its sync. */
const countOf = (limits: Limits, bound: Bound): number | undefined => {
  const amount = limits[limits.isFalling ? OPPOSITE[bound] : bound];
  return amount && amount.value / limits.factor;
};

function sumOf({ parts, active }: Equation, bound: Bound): { value: number; text: string } | undefined {
  const terms = [...(active === undefined ? [] : [active]), ...parts.map((part) => countOf(part, bound) ?? NaN)];
  const value = Number(terms.reduce((a, b) => a + b).toFixed(6));
  return Number.isNaN(value) ? undefined : { value, text: `${terms.join(' + ')} is ${value}` };
}

function finding(equation: Equation, bound: Bound, message: string): SheetFinding {
  const { whole, parts } = equation;
  return { message, span: whole[bound]?.span ?? whole.row.span, related: seeRows(...parts.map(({ row }) => row)) };
}

/** A total that leaves no blanking, or whose limits share no value with those of its parts. */
export function impossibleTotals(sheet: Sheet, limits: TimingLimits): SheetFinding[] {
  const tooShort = DIRECTIONS.flatMap((direction) => {
    const { total, active: activeRow } = limits[direction];
    const active = activeOf(limits[direction]) ?? 0;
    const bound = [...BOUNDS].reverse().find((each) => total && (countOf(total, each) ?? Infinity) < active);
    const amount = bound && total?.[bound];
    if (!amount) return [];
    return {
      message: `The ${BOUND_NAMES[bound]} ${direction} total of ${amount.text} is below the ${active} active ${direction === 'vertical' ? 'lines' : 'clocks'}. No mode can be that short.`,
      span: amount.span,
      severity: bound === 'min' ? ('warning' as const) : undefined,
      related: seeRows(activeRow?.row ?? sheet.general.resolution),
    };
  });
  const disjoint = equationsOf(limits).flatMap((equation) => {
    const { whole, direction, partNames, active = 0 } = equation;
    return (['min', 'max'] as const).flatMap((bound) => {
      const [own, parts] = [countOf(whole, bound), sumOf(equation, OPPOSITE[bound])];
      if (own === undefined || own < active || !parts) return [];
      if (bound === 'min' ? own <= parts.value : own >= parts.value) return [];
      const message = `The ${BOUND_NAMES[bound]} ${direction} ${whole.row.key} is ${own}, but ${partNames} at their ${EXTREMES[OPPOSITE[bound]]}, ${parts.text}. No mode meets both.`;
      return finding(equation, bound, message);
    });
  });
  return [...tooShort, ...disjoint];
}

function sumFaults(sheet: Sheet, { limits, bounds }: TimingTable): SheetFinding[] {
  const impossible = new Set(impossibleTotals(sheet, limits).map(({ span }) => span.start));
  return equationsOf(limits).flatMap((equation) =>
    BOUNDS.flatMap((bound): SheetFinding | [] => {
      const { whole, direction, partNames } = equation;
      const [amount, parts] = [whole[bound], sumOf(equation, bound)];
      if (!amount || !parts || countOf(whole, bound) === parts.value || impossible.has(amount.span.start)) return [];
      const message = `The ${BOUND_NAMES[bound]} ${direction} ${whole.row.key} is not ${partNames}: ${parts.text}, not ${amount.text}.`;
      if (bound !== 'typ')
        return { ...finding(equation, bound, `${message} The tighter limit holds.`), severity: 'info' };
      const isPrinted = whole.row.value.typ !== undefined;
      const fix = replacement(`Change the ${whole.row.key} to ${parts.value}`, amount.span, String(parts.value));
      // A blanking that its own porches contradict does not count either.
      const used = bounds[direction].total.typ;
      const isOverruled = equation.active !== undefined && used !== undefined && used / whole.factor !== parts.value;
      if (isOverruled)
        return finding(equation, bound, `${message} Exports use the porches, which give ${used / whole.factor}.`);
      return { ...finding(equation, bound, `${message} Exports use the sum.`), fixes: () => (isPrinted ? [fix] : []) };
    }),
  );
}

function syncInBackPorch(limits: TimingLimits, direction: Direction): SheetFinding | [] {
  const { front, sync, back, blank, total } = limits[direction];
  if (!back?.typ || !backIncludesSync(limits[direction])) return [];
  return {
    message: `The ${direction} porches alone, ${front?.typ?.text ?? ''} + ${back.typ.text}, fill the blanking, so this back porch is taken to include the sync.`,
    span: back.typ.span,
    severity: 'info',
    related: seeRows(sync?.row, (blank ?? total)?.row),
  };
}

export const TIMING_SUM: SheetRule = {
  code: 'timing/sum',
  severity: 'warning',
  doc: 'Typical porches do not add up to the blanking, or active and blanking not to the total. Limits that merely differ are info, since the tighter one holds; so is a back porch that includes the sync.',
  check({ sheet, panel }, report) {
    for (const table of panel.datasheet.tables) {
      const included = DIRECTIONS.flatMap((direction) => syncInBackPorch(table.limits, direction));
      for (const fault of [...sumFaults(sheet, table), ...included]) report(fault);
    }
  },
};
