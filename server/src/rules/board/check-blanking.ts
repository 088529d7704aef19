import { regardless } from '../../panel/resolve/fact';
import type { Bounds } from '../../panel/timing/bounds';
import { type Breach, breachText } from '../../panel/timing/breaches';
import type { Limits } from '../../panel/timing/limits';
import { type Direction, type Porch, PORCHES, totalOf } from '../../timing/timing';
import { PORCH_NAMES, porchCause } from './causes';
import type { BoardCheck } from './board-check';
import { boundsOf, breachesIn, hasLimitTowards, type Match, NO_PROMISE, sentences } from './match';

/** A sheet whose back porch falls as its sync grows wants their sum, which is where the picture starts. */
function fixedStart({ sync, back }: { readonly sync?: Limits; readonly back?: Limits }): number | undefined {
  const sums = back?.isFalling
    ? [
        [sync?.min, back.max],
        [sync?.typ, back.typ],
        [sync?.max, back.min],
      ].map(([a, b]) => (a?.value ?? NaN) + (b?.value ?? NaN))
    : [];
  return sums.every((sum) => sum === sums[0]) ? sums[0] : undefined;
}

/** The porches and the total of one axis. Says whether one breaks a limit. */
export function checkBlanking(out: BoardCheck, match: Match, direction: Direction): boolean {
  const { mode, timing, sheet } = match;
  const [own, limits, all] = [timing[direction], sheet.table.limits[direction], boundsOf(sheet)];
  const bounds = all[direction];
  const isStated = ({ min, typ, max }: Bounds): boolean => (min ?? typ ?? max) !== undefined;
  const isInSheet = [bounds.total, bounds.front, bounds.sync, bounds.back].some(isStated);
  if (
    !out.covers(
      'blanking',
      isInSheet,
      PORCHES.some((porch) => own[porch] >= 0),
    )
  )
    return false;
  const cause = porchCause(timing, direction, all);
  const step = direction === 'horizontal' ? match.step : 1;
  const offBy = (porch: Porch): number => own[porch] - (bounds[porch].typ ?? NaN) || 0;
  // A total has no place of its own in most files.
  const furthest = PORCHES.toReversed().reduce((a, b) => (Math.abs(offBy(b)) > Math.abs(offBy(a)) ? b : a));
  const breaches = breachesIn(match).filter(({ measure }) => measure.axis?.direction === direction);
  const porchOf = ({ measure }: Breach): Porch | undefined => PORCHES.find((porch) => porch === measure.axis?.part);
  const ofPorches = breaches.filter(porchOf);
  for (const breach of ofPorches.length > 0 ? ofPorches : breaches.slice(0, 1)) {
    const porch = porchOf(breach);
    const why = !porch || cause?.porches.includes(porch) ? cause?.text : undefined;
    out.report(
      'timing',
      mode.placeOf(direction, porch ?? furthest),
      sentences(`${mode.subject} has ${breachText(breach)}.`, why),
      breach.limit.span,
    );
  }
  if (breaches.length > 0) return true;

  const followsSyncs = regardless(sheet.syncMode)?.value !== 'de-only';
  const start = followsSyncs ? fixedStart(limits) : undefined;
  if (start !== undefined && Math.abs(own.sync + own.back - start) >= step) {
    const message = `${mode.subject} has a ${direction} sync and back porch of ${own.sync + own.back} together, and the datasheet always ${start}. A panel that follows the syncs shows a shifted picture.`;
    out.report(
      'timing',
      mode.placeOf(direction, 'back'),
      sentences(message, cause?.text),
      limits.back?.row.span,
      'warning',
    );
    return false;
  }
  const untypical = (part: Porch | 'total', value: number, place: Porch, why?: string): void => {
    const isAllowed = hasLimitTowards(
      part === 'total' ? bounds.total : limits[part],
      value - (bounds[part].typ ?? value),
    );
    if (isAllowed && !why) return;
    const name = part === 'total' ? part : PORCH_NAMES[part];
    const lead = `${mode.subject} has a ${direction} ${name} of ${value}, and the datasheet typically ${bounds[part].typ ?? ''}.`;
    const matters = why !== undefined && (followsSyncs || part === 'total');
    const source = (limits[part] ?? limits.blank)?.row.span;
    out.report(
      'typical',
      mode.placeOf(direction, place),
      sentences(lead, why ?? NO_PROMISE),
      source,
      matters ? 'warning' : undefined,
    );
  };
  const different = PORCHES.filter((porch) => Math.abs(offBy(porch)) >= step);
  const explained = different.findLast((porch) => cause?.porches.includes(porch));
  if (explained) untypical(explained, own[explained], explained, cause?.text);
  else if (followsSyncs && different.length > 0) for (const porch of different) untypical(porch, own[porch], porch);
  else if (Math.abs(totalOf(own) - (bounds.total.typ ?? NaN)) >= step)
    untypical('total', totalOf(own), furthest, cause?.text);
  return false;
}
