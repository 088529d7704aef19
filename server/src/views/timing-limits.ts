import type { Diagnostic } from '../core/problem';
import {
  MAX_CLOCK,
  MAX_LINE_RATE,
  MAX_REFRESH,
  MIN_LINE_RATE,
  MIN_REFRESH,
  RANGE_LIMITS,
} from '../edid/base/range-limits';
import { bytesOfMode, type EdidMode } from '../edid/edid';
import type { Field } from '../edid/engine/field';
import { backIncludesSync, type Bounds } from '../panel/timing/bounds';
import { AXIS_PARTS, type AxisPart, type Limits } from '../panel/timing/limits';
import type { TimingTable } from '../panel/timing/table';
import { BOUNDS } from '../panel/values/quantity';
import {
  blankOf,
  type Direction,
  DIRECTIONS,
  lineRateKHz,
  modeName,
  refreshHz,
  type Timing,
  totalOf,
} from '../timing/timing';
import { limitBar } from './drawings/limit-bar';
import { type Content, markup } from './markup';
import { flag } from './parts';
import type { ViewContext } from './context';
import { unitText } from './values';

interface Bar {
  readonly title: string;
  readonly unit: string;
  /** In that unit. */
  readonly bounds: Bounds;
  readonly measure: (mode: EdidMode) => number;
  readonly link: Content;
  readonly problems: readonly Diagnostic[];
}

function partOf(timing: Timing, direction: Direction, part: AxisPart): number {
  const axis = timing[direction];
  return part === 'total' ? totalOf(axis) : part === 'blank' ? blankOf(axis) : axis[part];
}

function sheetBars(context: ViewContext, { limits: stated, clocksPerPixel }: TimingTable): Bar[] {
  const bar = (limits: Limits | undefined, measure: (timing: Timing) => number, direction?: Direction): Bar[] => {
    if (!limits || BOUNDS.every((bound) => !limits[bound])) return [];
    const { row, factor } = limits;
    const scale = row.value.unit?.factor ?? 1;
    const counted = direction === 'vertical' ? 'lines' : clocksPerPixel > 1 ? 'clocks' : 'pixels';
    const unit = row.value.unit && row.value.unit.dimension !== 'count' ? unitText(row.value) : counted;
    return [
      {
        title: direction ? `${direction === 'vertical' ? 'V' : 'H'} ${row.spec.title.toLowerCase()}` : row.spec.title,
        unit: factor === 1 ? unit : `${unit}, ${factor} × the sheet’s`,
        bounds: Object.fromEntries(BOUNDS.map((bound) => [bound, limits[bound] && limits[bound].value / scale])),
        measure: ({ timing }) => measure(timing) / scale,
        link: context.at(row),
        problems: context.problemsAt(row),
      },
    ];
  };
  const axisBars = (direction: Direction): Bar[] =>
    AXIS_PARTS.flatMap((part) => {
      const addsSync = part === 'back' && backIncludesSync(stated[direction]);
      const count = (timing: Timing): number =>
        partOf(timing, direction, part) + (addsSync ? timing[direction].sync : 0);
      const rate = (timing: Timing): number =>
        1000 * (direction === 'vertical' ? lineRateKHz(timing) : timing.clockKHz);
      const { [part]: counts, seconds } = stated[direction];
      // The active size is no range, and the frame shows it; it earns a bar only when something is wrong with it.
      if (part === 'active' && context.problemsAt(counts?.row).length === 0) return [];
      return [
        ...bar(counts, count, direction),
        ...bar(seconds[part], (timing) => count(timing) / rate(timing), direction),
      ];
    });
  return [
    ...bar(stated.clock, ({ clockKHz }) => 1000 * clockKHz),
    ...bar(stated.refresh, refreshHz),
    ...bar(stated.lineRate, (timing) => 1000 * lineRateKHz(timing)),
    ...DIRECTIONS.flatMap(axisBars),
  ];
}

function descriptorBars(context: ViewContext): Bar[] {
  const node = context.edid?.base?.child(RANGE_LIMITS);
  if (!node) return [];
  const bar = (title: string, unit: string, measure: Bar['measure'], max: Field<number>, min?: Field<number>): Bar => {
    const bytes = min ? node.bytesOf(min, max) : node.bytesOf(max);
    const limit = (field: Field<number> | undefined): number | undefined => field && (node.get(field) || undefined);
    const bounds = { min: limit(min), max: limit(max) };
    return { title, unit, bounds, measure, link: context.atBytes(bytes), problems: context.problemsOfBytes(bytes) };
  };
  // YCbCr 4:2:0 halves the clock and the clocks of a line, so its line rate stays.
  const wireShare = ({ only420 }: EdidMode): number => (only420 ? 0.5 : 1);
  return [
    bar('Clock', 'MHz', (mode) => (wireShare(mode) * mode.timing.clockKHz) / 1000, MAX_CLOCK),
    bar('Refresh rate', 'Hz', ({ timing }) => refreshHz(timing), MAX_REFRESH, MIN_REFRESH),
    bar('Line rate', 'kHz', ({ timing }) => lineRateKHz(timing), MAX_LINE_RATE, MIN_LINE_RATE),
  ].filter(({ bounds }) => bounds.min ?? bounds.max);
}

/** A mode outside a bar is a violation only if a check says so: the checks know of rounding, and of what is allowed. */
function barList(context: ViewContext, bars: readonly Bar[], modes: readonly EdidMode[]): Content {
  const isReported = (mode: EdidMode): boolean =>
    context.problemsOfBytes(bytesOfMode(mode)).some(({ code }) => code.includes('range'));
  const items = bars.map(({ title, unit, bounds, measure, link, problems }) => {
    const { min = -Infinity, max = Infinity } = bounds;
    const marks = modes.flatMap((mode) => {
      const value = measure(mode);
      const isOutside = value < min || value > max;
      const isViolation = isOutside && (problems.some(({ code }) => code.includes('range')) || isReported(mode));
      return Number.isFinite(value)
        ? { value, title: modeName(mode.timing), isViolation, link: context.atBytes(bytesOfMode(mode)) }
        : [];
    });
    return markup`<li${link}><span>${title}${flag(problems)}<small>${unit}</small></span>${limitBar(bounds, marks)}</li>`;
  });
  const legend =
    modes.length > 0 &&
    markup`<p class="legend"><span>▲ a mode of the EDID</span> ${context.isLive && markup`<span>✕ a mode that a check reports</span>`}</p>`;
  return items.length > 0 && markup`<ul class="bars">${items}</ul>${legend}`;
}

export function sheetLimitBars(context: ViewContext, table: TimingTable): Content {
  return barList(context, sheetBars(context, table), table.clocksPerPixel > 1 ? [] : (context.edid?.modes ?? []));
}

export function descriptorLimitBars(context: ViewContext): Content {
  return barList(context, descriptorBars(context), context.edid?.modes ?? []);
}
