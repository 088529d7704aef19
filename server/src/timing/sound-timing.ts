import { DIRECTIONS, type Timing } from './timing';

/** Readers take a slower detailed timing for filler. */
export const LOWEST_CLOCK_KHZ = 10_000;

/** The first part of a timing that has no length, in words. A field of an interlaced mode needs no front porch. */
export function emptyPartOf(timing: Timing): string | undefined {
  for (const direction of DIRECTIONS) {
    const { active, front, sync, back } = timing[direction];
    const needsFront = direction === 'horizontal' || !timing.interlaced;
    const parts = {
      'active size': active,
      ...(needsFront && { 'front porch': front }),
      'sync width': sync,
      'back porch': back,
    };
    const [name, length] = Object.entries(parts).find(([, value]) => value <= 0) ?? [];
    if (name) return `a ${direction} ${name} of ${length}`;
  }
  return undefined;
}

/** Bytes that stand where a detailed timing could, and are none: they give no picture, or one that is both too slow and faulty. */
export function isFillerTiming(timing: Timing): boolean {
  const hasPicture = timing.horizontal.active > 0 && timing.vertical.active > 0;
  return !hasPicture || (timing.clockKHz < LOWEST_CLOCK_KHZ && emptyPartOf(timing) !== undefined);
}
