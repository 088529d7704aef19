import { listed, trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import type { ResolvedPanel, StatedName } from '../../panel/resolve/resolved-panel';
import type { Quantity } from '../../panel/values/quantity';
import type { ExportJob } from '../job';

export type IntervalName = Exclude<StatedName<'powerSequence'>, 'head'>;

/** Rounded up, but not for an error of floating point. */
export const wholeMs = (ms: number): number => Math.ceil(Number(ms.toFixed(6)));

const useInterval = (job: ExportJob, name: IntervalName): Quantity | undefined =>
  job.use(job.panel.stated('powerSequence', name));

/** A bound of an interval, in whole milliseconds. A typical value stands in for one that the sheet lacks. */
export function useDelay(job: ExportJob, name: IntervalName, bound: 'min' | 'max'): number | undefined {
  const limits = useInterval(job, name);
  const amount = limits?.[bound] ?? limits?.typ;
  const ms = amount && Math.max(0, wholeMs(amount.value * 1000));
  // A typical value is never below the minimum, so only as a maximum can it make too short a wait.
  if (ms !== undefined && bound === 'max' && !limits?.max) {
    const key = regardless(job.panel.stated('powerSequence', name))?.rows[0]?.key ?? name;
    job.remark(`Assumed: '${key}' is at most its typical ${ms} ms. A slower panel needs a longer wait.`);
  }
  return ms;
}

/** Why rows such as `step T3` were not used. Empty if there are none. */
export function unusedStepsText(panel: ResolvedPanel): string {
  if (!regardless(panel.intervals)?.value.some(({ row }) => row.key === 'step')) return '';
  return " No delay is taken from a 'step' row, because a T-number means nothing without its diagram.";
}

const SIMPLE_DELAYS = [
  ['prepare', 'supplyToVideo', 'supply-to-video'],
  ['enable', 'videoToBacklight', 'video-to-backlight'],
  ['disable', 'backlightOffToVideoOff', 'backlight-off-to-video-off'],
  ['unprepare', 'offTime', 'off-time'],
] as const;

export type SimpleDelays = Readonly<Partial<Record<(typeof SIMPLE_DELAYS)[number][0], number>>>;

/** The four waits of Linux's panel-simple, in ms. The job is told of those that are unknown or have an upper limit. */
export function simpleDelays(job: ExportJob): SimpleDelays {
  const delays: SimpleDelays = Object.fromEntries(
    // Where a sheet gives only an upper limit, no wait is needed.
    SIMPLE_DELAYS.map(([delay, name]) => [delay, useDelay(job, name, 'min') ?? (useInterval(job, name)?.max && 0)]),
  );
  const unknown = SIMPLE_DELAYS.filter(([delay]) => delays[delay] === undefined).map(([, , key]) => `'${key}'`);
  const latest = useInterval(job, 'supplyToVideo')?.max?.value;
  job.remark(
    unknown.length > 0 &&
      `Delays are left out: add ${listed(unknown)} to 'power-sequence', each as 'min N ms'.${unusedStepsText(job.panel)}`,
    latest !== undefined &&
      `Video must start within ${trimmed(latest * 1000)} ms of the supply, which no delay can ensure.`,
  );
  return delays;
}
