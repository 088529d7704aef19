import { around, BEYOND, BOUND_NAMES, breaks, LIMIT_BOUNDS, printed, shown } from '../../panel/values/interval';
import { DIRECTIONS } from '../../timing/timing';
import { PORCH_NAMES } from './causes';
import { checkBlanking } from './check-blanking';
import { checkClock } from './check-clock';
import type { BoardCheck } from './board-check';
import { breachesIn, type Match } from './match';

/** Linux gives a host the ranges of a `display_timing`, and a few hosts choose within them. */
function checkRanges(out: BoardCheck, { mode, sheet: { table } }: Match): void {
  const { limits: own } = mode;
  const rows = [
    { name: 'clock', range: own?.clock, limits: table.limits.clock, place: mode.clockPlace },
    ...DIRECTIONS.flatMap((direction) =>
      (['front', 'sync'] as const).map((porch) => ({
        name: `${direction} ${PORCH_NAMES[porch]}`,
        range: own?.[direction][porch],
        limits: table.limits[direction][porch],
        place: mode.placeOf(direction, porch),
      })),
    ),
  ];
  for (const { name, range, limits, place } of rows) {
    for (const bound of LIMIT_BOUNDS) {
      const [end, limit] = [range?.[bound], limits?.[bound]];
      if (!range || !end || !limits || !limit) continue;
      if (!breaks(around(end.value), bound, name === 'clock' ? printed(limit) : around(limit.value))) continue;
      const message = `The range lets a host choose a ${name} of ${shown(end, range.row.value)}, ${BEYOND[bound]} the datasheet's ${BOUND_NAMES[bound]} of ${shown(limit, limits.row.value)}.`;
      out.report('range', place, message, limit.span);
    }
  }
}

/** The clock, the porches, the totals and the rates of a mode that has the panel's size. */
export function checkTiming(out: BoardCheck, match: Match): void {
  const wrong = DIRECTIONS.filter((direction) => checkBlanking(out, match, direction));
  checkClock(out, match, wrong.length > 0);
  if (breachesIn(match).length === 0 && match.step === 1) checkRanges(out, match);
}
