import { type Axis, type Direction, type Porch, PORCHES, totalOf } from '../timing';
import {
  allowed,
  atLeast,
  atMost,
  divisors,
  exactly,
  intersection,
  type Interval,
  isEmpty,
  LARGEST_TOTAL,
  type Part,
  scaled,
  type TimingProblem,
} from './problem';

const PARTS = ['active', 'blank', 'total', 'front', 'sync', 'back'] as const;

const clamp = (value: number, { min, max }: Interval): number => Math.min(max, Math.max(min, value));

function byPart(make: (part: Part) => Interval): Record<Part, Interval> {
  return Object.fromEntries(PARTS.map((part) => [part, make(part)])) as Record<Part, Interval>;
}

/** What the constraints leave of one axis. Its rate is that of its pixels or lines, which turns times into counts. */
export class AxisSpace {
  readonly typicalTotal: number;
  /** Multiples of `step`, leaving limits in time aside. */
  readonly totals: Interval;
  readonly times: Record<Part, Interval>;
  private readonly counts: Record<Part, Interval>;
  private readonly typical: Axis;
  private readonly isTimed: boolean;
  private readonly mostSyncAndBack: number;

  constructor(
    private readonly problem: TimingProblem,
    direction: Direction,
    readonly step: number,
  ) {
    this.typical = problem.typical[direction];
    this.typicalTotal = totalOf(this.typical);
    this.counts = byPart((part) => allowed(problem.constraints, `${direction}-${part}`));
    this.times = byPart((part) => allowed(problem.constraints, `${direction}-${part}-time`));
    this.isTimed = PARTS.some((part) => this.times[part].min > 0 || this.times[part].max < Infinity);
    this.mostSyncAndBack = allowed(problem.constraints, `${direction}-sync-and-back`).max;
    const { active } = this.typical;
    const front = this.room('front', this.counts.front);
    const porches = PORCHES.map((part) => this.room(part, this.counts[part]));
    const sum = (bound: keyof Interval): number => porches.reduce((total, room) => total + room[bound], active);
    const { min, max } = intersection(
      this.counts.total,
      { min: active + this.counts.blank.min, max: active + this.counts.blank.max },
      { min: sum('min'), max: Math.min(sum('max'), LARGEST_TOTAL, active + front.max + this.mostSyncAndBack) },
    );
    const isVoid =
      sum('min') - active - front.min > this.mostSyncAndBack ||
      [...porches, ...Object.values(this.times)].some(isEmpty) ||
      isEmpty(intersection(this.counts.active, exactly(active)));
    this.totals = { min: atLeast(min, step), max: isVoid ? 0 : atMost(max, step) };
  }

  /** No rate outside these suits a total within `totals`. */
  rates(totals: Interval): Interval {
    if (!this.isTimed) return intersection();
    const { active } = this.typical;
    const blanks = { min: totals.min - active, max: totals.max - active };
    const porchTime = (bound: keyof Interval): number =>
      PORCHES.reduce((sum, part) => sum + this.times[part][bound], 0);
    return intersection(
      divisors(exactly(active), this.times.active),
      divisors(totals, this.times.total),
      divisors(blanks, intersection(this.times.blank, { min: porchTime('min'), max: porchTime('max') })),
      ...PORCHES.map((part) => divisors(this.counts[part], this.times[part])),
    );
  }

  /** Shares out the blanking of a total as typically as the limits allow. Undefined if they allow no split. */
  split(total: number, rate: number): Axis | undefined {
    const { typical, step } = this;
    const blank = total - typical.active;
    const roomOf = (part: Porch, min: number = 0): Interval =>
      this.room(part, intersection(this.counts[part], scaled(this.times[part], rate), { min, max: Infinity }));
    const rooms = { front: roomOf('front', blank - this.mostSyncAndBack), sync: roomOf('sync'), back: roomOf('back') };
    if (PORCHES.some((part) => isEmpty(rooms[part]))) return undefined;
    const near = (wish: number, room: Interval): number =>
      clamp(room.min + Math.round((wish - room.min) / step) * step, room);
    const sync = near(typical.sync, rooms.sync);
    const share = this.problem.keepsBackPorch ? 1 : (blank - sync) / Math.max(1, typical.front + typical.back);
    const parts = { front: rooms.front.min, sync, back: near(typical.back * share, rooms.back) };
    for (const part of ['front', 'back', 'sync'] as const)
      parts[part] = clamp(parts[part] + blank - parts.front - parts.sync - parts.back, rooms[part]);
    return parts.front + parts.sync + parts.back === blank ? { ...typical, ...parts, border: 0 } : undefined;
  }

  /** The ends of a range, moved in to aligned values. The front porch makes up for an active size that is not aligned. */
  private room(part: Porch, { min, max }: Interval): Interval {
    const before = part === 'front' ? this.typical.active : 0;
    const least = Math.max(min, part === 'sync' ? 1 : 0);
    return { min: atLeast(before + least, this.step) - before, max: atMost(before + max, this.step) - before };
  }
}
