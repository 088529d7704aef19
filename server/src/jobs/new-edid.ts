import { InputError } from '../core/errors';
import { MM_PER_INCH } from '../core/units';
import { trimmed } from '../core/words';
import { edidSourceText } from '../document/edid-source-text';
import { NAME } from '../edid/base/text-descriptors';
import { RANGE_LIMITS } from '../edid/base/range-limits';
import { HDMI } from '../edid/cta/hdmi';
import { Edid } from '../edid/edid';
import { line, section } from '../edid/engine/build-draft';
import { encodeEdid } from '../edid/source';
import { cvt } from '../timing/cvt';
import { fitsDetailedTiming } from '../timing/detailed-limits';
import { FRL_LINKS, RGB_8, slowestLink, TMDS_MHZ } from '../timing/display-links';
import { lineRateKHz, refreshHz, type Timing } from '../timing/timing';
import type { InputKind } from './catalog';
import { EdidEditor } from './editor';
import { addCta, addDataBlock } from './extensions';
import { admitMode } from './modes/limits';
import { isSameTiming, readMode, timingFor } from './modes/match';
import { placeMode, takesVic } from './modes/place';
import { roundUp } from './modes/ranges';
import { detailedTimingEntry } from './modes/timing-entry';
import { preferTiming } from './prefer';
import { type PlannedJob, runJobs } from './run';
import { breachesOf, breachRefusal } from './verify';

export interface NewEdid {
  /** The first is the preferred one. */
  readonly modes: readonly string[];
  /** By default HDMI, or DisplayPort for a mode that is too fast for it. */
  readonly input?: InputKind;
  /** In inches. Without it the size is left open. */
  readonly diagonal?: number;
  readonly year: number;
}

const LARGEST_DIAGONAL = 110;
const STAND_IN_HZ = 60;
/** IEC 61966-2-1. */
// prettier-ignore
const SRGB = {
  srgb: 'yes', 'red-x': '0.640', 'red-y': '0.330', 'green-x': '0.300', 'green-y': '0.600',
  'blue-x': '0.150', 'blue-y': '0.060', 'white-x': '0.3127', 'white-y': '0.3290',
};
const HEADING = `# The maker's id, the product code and the sRGB colours are placeholders.\n\n`;

/** For the base block, where the preferred mode is too large or too fast for it: the same shape, at 60 Hz. */
function standInFor({ horizontal, vertical }: Timing): Timing {
  for (let divisor = 1; ; divisor++) {
    const [width = 0, height = 0] = [horizontal, vertical].map(({ active }) =>
      Math.max(8, Math.round(active / divisor)),
    );
    const timing = timingFor({ width, height, interlaced: false, rateHz: STAND_IN_HZ, text: '' }, false);
    const fitting = [timing, cvt(width, height, STAND_IN_HZ, { reduced: 1 })].find(fitsDetailedTiming);
    if (fitting) return fitting;
  }
}

function baseBlock({ diagonal = 0, year }: NewEdid, input: InputKind, first: Timing): Edid {
  const sides = [first.horizontal.active, first.vertical.active];
  const sizeMm = sides.map((side) => (side * diagonal * MM_PER_INCH) / Math.hypot(...sides));
  const range = (rate: number): string => `${Math.max(1, Math.floor(rate))} .. ${Math.min(255, Math.ceil(rate))}`;
  const isDisplayPort = input === 'displayport';
  const values = {
    // HDMI requires 1.3, and DVI sources may know no later one.
    version: isDisplayPort ? '1.4' : '1.3',
    manufacturer: 'XMP',
    product: '1',
    year: String(year),
    ...(isDisplayPort && { 'color-depth': '8 bit', interface: 'displayport' }),
    size: `${sizeMm.map((side) => trimmed(side / 10, 0)).join(' x ')} cm`,
    ...SRGB,
    ...(input === 'hdmi' && { 'established-timings': '640x480@60' }),
  };
  const limits = section(RANGE_LIMITS.key, {
    refresh: range(Math.min(255, refreshHz(first))),
    'line-rate': range(Math.min(255, lineRateKHz(first))),
    'max-clock': String(roundUp(first.clockKHz / 1000, 10)),
    formula: isDisplayPort ? 'none' : 'default-gtf',
  });
  const { bytes, problems } = encodeEdid(
    section('edid', values, detailedTimingEntry(first, sizeMm), limits, line(NAME.key, '"Display"')),
  );
  if (problems[0]) throw new InputError(problems[0].message);
  return new Edid(bytes);
}

/** The source of an EDID that breaks no standard. Throws an `InputError` that says why there is none. */
export function newEdid(wanted: NewEdid, jobs: readonly PlannedJob[]): { text: string; notes: readonly string[] } {
  const timings = wanted.modes.map((text) => timingFor(readMode(text), false));
  const [preferred] = timings;
  if (!preferred) throw new InputError('An EDID needs at least one mode.');
  if (wanted.diagonal !== undefined && !(wanted.diagonal >= 1 && wanted.diagonal <= LARGEST_DIAGONAL))
    throw new InputError(`The diagonal must be from 1 to ${LARGEST_DIAGONAL} inches.`);
  const first = fitsDetailedTiming(preferred) ? preferred : standInFor(preferred);
  const input =
    wanted.input ?? (timings.every((timing) => slowestLink(FRL_LINKS, timing, RGB_8)) ? 'hdmi' : 'displayport');
  const editor = new EdidEditor(baseBlock(wanted, input, first));
  if (input === 'dvi' && timings.some(({ clockKHz }) => clockKHz > 1000 * TMDS_MHZ.singleLink))
    editor.notes.add(
      `One DVI link carries ${TMDS_MHZ.singleLink} MHz and two carry twice that. A mode here needs more than one.`,
    );
  if (input === 'hdmi') {
    addCta(editor);
    addDataBlock(editor, section(HDMI.key, { address: '1.0.0.0' }));
  }
  for (const timing of [...editor.edid.modes.map((mode) => mode.timing), ...timings]) admitMode(editor, timing);
  if (first !== preferred) preferTiming(editor, preferred);
  for (const timing of timings) {
    // HDMI sources look for a format among the VICs, also where a detailed timing has it.
    const isListed = editor.edid.modes.some(
      (mode) => isSameTiming(mode.timing, timing) && (mode.kind !== 'detailed' || !takesVic(editor, timing)),
    );
    if (!isListed) placeMode(editor, timing);
  }
  const { edid, notes } = runJobs(editor.edid, jobs);
  const [breach] = breachesOf(edid);
  if (breach) throw breachRefusal(breach, edid);
  return { text: HEADING + edidSourceText(edid), notes: [...editor.notes, ...notes] };
}
