import type { TimingBounds } from '../../panel/timing/bounds';
import type { TimingTable } from '../../panel/timing/table';
import { type Direction, type Porch, PORCHES, type Timing } from '../../timing/timing';
import { hostAxes } from './panel-parts';

export type Triplet = readonly [min: number, typ: number, max: number];

export interface TimingRanges extends Readonly<Record<Direction, Readonly<Record<Porch, Triplet>>>> {
  readonly clockHz: Triplet;
}

export const isFixed = ([min, , max]: Triplet): boolean => min === max;

/** A driver may take any corner, so the porches' ranges are narrowed until even their sums are within the blanking's. */
function porchRanges(limits: TimingBounds | undefined, timing: Timing, direction: Direction): Record<Porch, Triplet> {
  const bounds = limits?.[direction];
  const typical = hostAxes(timing)[direction];
  const step = direction === 'horizontal' ? (limits?.channels ?? 1) : 1;
  const reach = (end: 'min' | 'max', sign: number): ((porch: Porch) => number) => {
    const stated = (porch: Porch): number =>
      Math.max(0, sign * (Math.max(porch === 'sync' ? 1 : 0, bounds?.[porch][end] ?? typical[porch]) - typical[porch]));
    const wanted = PORCHES.reduce((sum, porch) => sum + stated(porch), 0);
    const room = Math.max(
      0,
      sign * ((bounds?.blank[end] ?? sign * Infinity) - (typical.front + typical.sync + typical.back)),
    );
    return (porch) =>
      typical[porch] +
      sign * step * Math.floor((wanted > room ? (stated(porch) * room) / wanted : stated(porch)) / step);
  };
  const [least, most] = [reach('min', -1), reach('max', 1)];
  const triplet = (porch: Porch): Triplet => [least(porch), typical[porch], most(porch)];
  return { front: triplet('front'), sync: triplet('sync'), back: triplet('back') };
}

/** A mode with the limits that the sheet gives around it, in full pixels. Borders count as porch. */
export function timingRanges({ bounds, clocksPerPixel }: TimingTable, timing: Timing): TimingRanges {
  // The limits of serial RGB count clocks, and do not all fall on whole pixels.
  const limits = clocksPerPixel === 1 ? bounds : undefined;
  const typical = Math.round(timing.clockKHz * 1000);
  const { min = typical, max = typical } = limits?.clock ?? {};
  return {
    clockHz: [min > 0 ? Math.min(typical, Math.round(min)) : typical, typical, Math.max(typical, Math.round(max))],
    horizontal: porchRanges(limits, timing, 'horizontal'),
    // Linux only adds the parts up, so those of an interlaced mode count a whole frame, and no limits fit them.
    vertical: porchRanges(timing.interlaced ? undefined : limits, timing, 'vertical'),
  };
}
