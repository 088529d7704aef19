import { InputError } from '../../core/errors';
import { cited, listed, trimmed } from '../../core/words';
import type { Edid, EdidMode } from '../../edid/edid';
import { calculateModes, type Query, readQuery } from '../../timing/calculate';
import { cvt } from '../../timing/cvt';
import { DMT_MODES, VIC_MODES } from '../../timing/standard-modes';
import { type Axis, linesPerField, refreshHz, sizeName, type Timing, totalOf } from '../../timing/timing';

/** A mode as a user asks for it: by size and rate, or with every number. */
export interface WantedMode extends Query {
  readonly text: string;
  readonly exact?: Timing;
}

const USUAL_HZ = 60;
/** How far a mode may be from the rate in its name: VESA calls its 72.8 Hz mode '72 Hz'. */
export const NOMINAL_RATE_HZ = 0.85;
/** Detailed timings store the clock in these steps. */
const CLOCK_STEP_KHZ = 10;
/** Nine numbers make a mode line, and a size and rate has at most four. */
const MODE_LINE = /(?:\d+\D+){5}\d/;

export function readMode(given: string): WantedMode {
  const text = given.trim().replace(/[ \t]+/g, ' ');
  if (!MODE_LINE.test(text)) return { ...readQuery(text), text };
  const [mode, second] = calculateModes('modeline', text);
  if (!mode || second) throw new InputError(`${cited(text)} must hold one mode line.`);
  const { timing } = mode;
  // A detailed timing cannot leave a polarity open.
  const definite = (axis: Axis): Axis => ({ ...axis, polarity: axis.polarity ?? 'negative' });
  const exact = { ...timing, horizontal: definite(timing.horizontal), vertical: definite(timing.vertical) };
  const { horizontal, vertical, interlaced } = exact;
  return { width: horizontal.active, height: vertical.active, interlaced, rateHz: refreshHz(exact), exact, text };
}

/** The same signal. A border counts as part of the porches, as in a mode line and in DisplayID. */
export function isSameTiming(a: Timing, b: Timing): boolean {
  const isSameAxis = (one: Axis, other: Axis): boolean =>
    one.active === other.active &&
    one.front + one.border === other.front + other.border &&
    one.sync === other.sync &&
    one.back + one.border === other.back + other.border &&
    one.polarity === other.polarity;
  return (
    Math.abs(a.clockKHz - b.clockKHz) < CLOCK_STEP_KHZ &&
    a.interlaced === b.interlaced &&
    isSameAxis(a.horizontal, b.horizontal) &&
    isSameAxis(a.vertical, b.vertical)
  );
}

function hasSize({ horizontal, vertical, interlaced }: Timing, wanted: Query): boolean {
  return horizontal.active === wanted.width && vertical.active === wanted.height && interlaced === wanted.interlaced;
}

/** A whole rate takes in what rounds to it. A VIC stands for its rate and for that divided by 1.001. */
function hasRate({ timing, kind }: Pick<EdidMode, 'timing' | 'kind'>, rateHz: number): boolean {
  const own = refreshHz(timing);
  const isNear = (rate: number): boolean => Math.abs(rate - rateHz) < 0.015;
  if (!Number.isInteger(rateHz)) return isNear(own) || (kind.endsWith('vic') && isNear(own / 1.001));
  const isNominal = kind !== 'detailed' && own > rateHz && own - rateHz < NOMINAL_RATE_HZ;
  return Math.abs(own - rateHz) <= 0.5 || isNominal;
}

/** Without a rate, every rate matches. */
export function matches(mode: Pick<EdidMode, 'timing' | 'kind'>, wanted: WantedMode): boolean {
  if (wanted.exact) return isSameTiming(mode.timing, wanted.exact);
  return hasSize(mode.timing, wanted) && (wanted.rateHz === undefined || hasRate(mode, wanted.rateHz));
}

export const withRate = (wanted: WantedMode): WantedMode => ({ ...wanted, rateHz: wanted.rateHz ?? USUAL_HZ });

/** The timing of CTA-861, or else of DMT, or else of CVT. A tube needs the long blanking. */
export function timingFor(wanted: WantedMode, isAnalog: boolean): Timing {
  if (wanted.exact) return wanted.exact;
  const { width, height, interlaced, rateHz = USUAL_HZ } = wanted;
  const dmts = [...DMT_MODES.values()].sort((a, b) => (isAnalog ? 1 : -1) * (+a.reducedBlanking - +b.reducedBlanking));
  const standard =
    [...VIC_MODES.values()].find(({ timing }) => matches({ timing, kind: 'vic' }, withRate(wanted))) ??
    dmts.find(({ timing }) => matches({ timing, kind: 'dmt' }, withRate(wanted)));
  if (standard) return standard.timing;
  const reduced = width % 8 !== 0 ? 2 : isAnalog ? 0 : 1;
  // This refuses what the formula cannot do.
  calculateModes('cvt', `${width}x${height}${interlaced ? 'i' : ''}@${rateHz}`, { reduced });
  const timing = cvt(width, height, rateHz, { reduced });
  // CVT rounds the clock down to a quarter of a megahertz, which takes a small mode well off its rate.
  const isNearEnough = Number.isInteger(rateHz) && Math.abs(refreshHz(timing) - rateHz) < 0.2;
  const clockKHz = isNearEnough
    ? timing.clockKHz
    : (rateHz * totalOf(timing.horizontal) * linesPerField(timing)) / 1000;
  return { ...timing, clockKHz: CLOCK_STEP_KHZ * Math.round(clockKHz / CLOCK_STEP_KHZ) };
}

/** `It has that size at 50 and 60 Hz.` */
export function otherRates({ modes }: Edid, wanted: WantedMode): string {
  const rates = modes.filter(({ timing }) => hasSize(timing, wanted)).map(({ timing }) => refreshHz(timing));
  const texts = [...new Set(rates.sort((a, b) => a - b).map((rate) => trimmed(rate, 2)))];
  return texts.length > 0 ? ` It has that size at ${listed(texts)} Hz.` : '';
}

/** `1920x1080@59.94`, which names the mode to a job. */
export const modeArgument = (timing: Timing): string => `${sizeName(timing)}@${trimmed(refreshHz(timing), 2)}`;
