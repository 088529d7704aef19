import { trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import { breachText } from '../../panel/timing/breaches';
import { refreshHz } from '../../timing/timing';
import { clockCause } from './causes';
import type { BoardCheck } from './board-check';
import { boundsOf, breachesIn, hasLimitTowards, type Match, NO_PROMISE, sentences } from './match';

/** A host's PLL seldom comes closer. */
const SAME_CLOCK = 0.01;
const FAR_CLOCK = 0.1;

/** The clock, and the rates that follow from it. */
export function checkClock(out: BoardCheck, match: Match, isBlankingWrong: boolean): void {
  const { mode, timing, sheet } = match;
  const [{ limits }, bounds] = [sheet.table, boundsOf(sheet)];
  const [hertz, rate] = [1000 * timing.clockKHz, refreshHz(timing)];
  // What the typical refresh rate needs with the file's own totals.
  const forRate = bounds.refresh.typ && rate > 0 ? (hertz * bounds.refresh.typ) / rate : undefined;
  const typical = bounds.clock.typ ?? forRate;
  if (!out.covers('clock', limits.clock ?? limits.refresh ?? typical, hertz > 0)) return;
  const cause = clockCause(
    hertz,
    [bounds.clock, { typ: forRate }],
    bounds.channels,
    regardless(out.datasheet.link)?.value,
  );
  const breach = breachesIn(match).find(({ measure }) => !measure.axis);
  if (breach) {
    // A wrong total moves the rates, and has been reported.
    if (breach.measure.limits === limits.clock || cause || !isBlankingWrong)
      out.report(
        'timing',
        mode.clockPlace,
        sentences(`${mode.subject} has ${breachText(breach)}.`, cause),
        breach.limit.span,
      );
    return;
  }
  if (!typical) return;
  const difference = hertz / typical - 1;
  const isAllowed =
    hasLimitTowards(limits.clock, difference) ||
    (rate > 0 && hasLimitTowards(limits.refresh, rate - (bounds.refresh.typ ?? rate - difference)));
  const isTypical = [typical, forRate ?? NaN].some((right) => Math.abs(hertz / right - 1) < SAME_CLOCK);
  if (isTypical || (isAllowed && !cause)) return;
  const frames = rate > 0 ? `, which gives ${trimmed(rate, 1)} frames a second` : '';
  const right = bounds.clock.typ
    ? `${trimmed(typical / 1e6)} MHz${bounds.channels > 1 ? ' in full pixels' : ''}`
    : `${trimmed(bounds.refresh.typ ?? 0)} frames a second`;
  const lead = `${mode.subject} has a clock of ${trimmed(hertz / 1e6, 6)} MHz${frames}, and the datasheet typically ${right}.`;
  const source = (limits.clock ?? limits.refresh)?.row.span;
  if (cause && !isAllowed) out.report('timing', mode.clockPlace, sentences(lead, cause), source);
  else if (cause) out.report('typical', mode.clockPlace, sentences(lead, 'It breaks no limit.', cause), source);
  else
    out.report(
      'typical',
      mode.clockPlace,
      sentences(lead, NO_PROMISE),
      source,
      Math.abs(difference) > FAR_CLOCK ? 'warning' : undefined,
    );
}
