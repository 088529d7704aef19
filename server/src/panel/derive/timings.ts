import { trimmed } from '../../core/words';
import { AXIS_FIELDS, CLOCK, DETAILED_TIMING, IMAGE_HEIGHT, IMAGE_WIDTH } from '../../edid/base/detailed-timing';
import { FORMULA, MAX_CLOCK, RANGE_LIMITS } from '../../edid/base/range-limits';
import type { Draft } from '../../edid/engine/draft';
import { formatAxis } from '../../edid/engine/phrases';
import { cvt } from '../../timing/cvt';
import { DETAILED_LIMITS, fitsDetailedTiming } from '../../timing/detailed-limits';
import {
  type Axis,
  blankOf,
  type Direction,
  DIRECTIONS,
  lineRateKHz,
  modeName,
  refreshHz,
  type Timing,
  totalOf,
} from '../../timing/timing';
import { type Known, regardless } from '../resolve/fact';
import type { Mode } from '../resolve/mode';
import type { PanelTiming } from '../resolve/resolved-panel';
import type { Bounds, TimingBounds } from '../timing/bounds';
import type { Assumption } from '../timing/typical-mode';
import { sizeEntries } from './parameters';
import { type Derivation, derived, type Derived, Stated } from './section';

export const TIMING_SOURCE = "the datasheet's typical timing";
const STAND_IN_HZ = 60;

/** What a front porch or sync has beyond its field goes to the back porch. */
function squeezed(axis: Axis, direction: Direction): Axis {
  const most = DETAILED_LIMITS[direction];
  const [front, sync] = [Math.min(axis.front, most.front), Math.min(axis.sync, most.sync)];
  return { ...axis, front, sync, back: blankOf(axis) - front - sync };
}

/** A mode for the base block where the typical one does not fit: the same totals, at 60 Hz or the slowest allowed. */
export function standInFor(timing: Timing, { clock, refresh, lineRate }: TimingBounds): Timing {
  const highest = DETAILED_LIMITS.clockKHz;
  const [across, down] = [totalOf(timing.horizontal), totalOf(timing.vertical)];
  const slowest = Math.max(clock.min ?? 0, (refresh.min ?? 0) * across * down, (lineRate.min ?? 0) * across) / 1000;
  const usual = Math.min((STAND_IN_HZ * across * down) / 1000, highest);
  const slowed = slowest <= highest ? Math.max(usual, Math.ceil(slowest / 10) * 10) : usual;
  const standIn = {
    ...timing,
    clockKHz: timing.clockKHz <= highest ? timing.clockKHz : slowed,
    horizontal: squeezed(timing.horizontal, 'horizontal'),
    vertical: squeezed(timing.vertical, 'vertical'),
  };
  if (fitsDetailedTiming(standIn)) return standIn;
  const [width, height] = [timing.horizontal.active, timing.vertical.active];
  const divisor = Math.ceil(Math.max(width, height) / DETAILED_LIMITS.horizontal.active);
  const part = (pixels: number): number => Math.max(1, Math.floor(pixels / divisor));
  return cvt(part(width), part(height), STAND_IN_HZ, { reduced: 1 });
}

/** Negative where the sheet names no polarity: nearly all panels have that, and those that follow DE ignore it. */
export function withPolarities(timing: Timing): Timing {
  const signed = (axis: Axis): Axis => ({ ...axis, polarity: axis.polarity ?? 'negative' });
  return { ...timing, horizontal: signed(timing.horizontal), vertical: signed(timing.vertical) };
}

/** What a mode assumes of its clock and axes. */
export function assumptionOf(
  { syncMode }: PanelTiming,
  { assumptions, timing }: Mode,
  parts: readonly Assumption['of'][] = ['clock', ...DIRECTIONS],
): string | undefined {
  const messages = assumptions.filter(({ of }) => parts.includes(of)).map(({ message }) => message);
  const followsSyncs = (regardless(syncMode)?.value ?? 'de-only') !== 'de-only';
  if (followsSyncs && DIRECTIONS.some((direction) => parts.includes(direction) && !timing[direction].polarity))
    messages.push("A sync without a 'polarity' is taken as negative.");
  return messages.join(' ') || undefined;
}

const clockText = ({ clockKHz }: Timing): string => `${trimmed(clockKHz / 1000, 2)} MHz`;
const axisText = (timing: Timing, direction: Direction): string => formatAxis(withPolarities(timing)[direction]);
const imageSize = (derivation: Derivation, stated?: Stated): Derived[] =>
  sizeEntries(derivation, stated, [IMAGE_WIDTH, IMAGE_HEIGHT], 'mm');

export function detailedTimingEntry(
  derivation: Derivation,
  timing: Timing,
  fact: Known<Mode>,
  assumption: string | undefined,
): Derived {
  const children = [
    derived(CLOCK.key, clockText(timing), TIMING_SOURCE),
    ...DIRECTIONS.map((direction) => derived(direction, axisText(timing, direction), TIMING_SOURCE)),
    ...imageSize(derivation),
  ];
  return {
    ...derived(DETAILED_TIMING.key, '', TIMING_SOURCE, { fact, assumption }),
    children,
    comment: modeName(timing),
  };
}

/** A written timing may leave out its size, its clock or a whole axis: a slower mode needs only its clock. */
export function completedTiming(derivation: Derivation, entry: Draft): Draft {
  const stated = new Stated(DETAILED_TIMING, entry);
  const open = (['clock', ...DIRECTIONS] as const).filter((part) => {
    if (part === 'clock') return !stated.hasAny(CLOCK);
    const { active, blank, front, sync } = AXIS_FIELDS[part];
    return !stated.hasAny(active, blank, front, sync);
  });
  const added = open.flatMap((part) => {
    const [main] = derivation.panel.timings;
    const fact = derivation.log.use(main.mode);
    if (!fact) return [];
    const text = part === 'clock' ? clockText(fact.value.timing) : axisText(fact.value.timing, part);
    return derived(part, text, TIMING_SOURCE, { fact, assumption: assumptionOf(main, fact.value, [part]) });
  });
  return { ...entry, children: [...(entry.children ?? []), ...added, ...imageSize(derivation, stated)] };
}

interface Extent {
  readonly refresh: readonly number[];
  readonly lineRate: readonly number[];
  readonly clock: readonly number[];
}

/** A table's limits and its mode's own rates, in Hz. */
function extentOf(timing: Timing, { refresh, lineRate, clock }: TimingBounds): Extent {
  const ends = ({ min, max }: Bounds): number[] => [min ?? [], max ?? []].flat();
  const rates = [refreshHz(timing), ...ends(refresh)];
  const lines =
    lineRate.min && lineRate.max ? [1000 * lineRateKHz(timing)] : rates.map((rate) => rate * totalOf(timing.vertical));
  return { refresh: rates, lineRate: [...lines, ...ends(lineRate)], clock: [1000 * timing.clockKHz, clock.max ?? 0] };
}

/** The limits of all tables, widened to hold their modes. Undefined without a mode. */
export function rangeLimitsEntry({ panel, log }: Derivation, isEdid14: boolean): Derived | undefined {
  const extents = panel.timings.flatMap(({ mode, table }) => {
    const timing = log.use(mode)?.value.timing;
    return timing ? extentOf(timing, table.bounds) : [];
  });
  if (extents.length === 0) return undefined;
  const all = (name: keyof Extent): number[] => extents.flatMap((extent) => extent[name]);
  const range = (rates: readonly number[], scale: number): string =>
    `${Math.floor(Math.min(...rates) / scale)} .. ${Math.ceil(Math.max(...rates) / scale)}`;
  const source = "the datasheet's timing limits";
  const children = [
    derived('refresh', `${range(all('refresh'), 1)} Hz`, source),
    derived('line-rate', `${range(all('lineRate'), 1000)} kHz`, source),
    derived(MAX_CLOCK.key, `${10 * Math.ceil(Math.max(...all('clock')) / 1e7)} MHz`, source),
    derived(FORMULA.key, isEdid14 ? 'none' : 'default-gtf', 'the version of the EDID'),
  ];
  return { ...derived(RANGE_LIMITS.key, '', source), children };
}
