import type { Diagnostic } from '../core/problem';
import { openBinary } from '../document/dump-document';
import { type Edid, type EdidMode, pathOf } from '../edid/edid';
import { isSameBytes } from '../edid/engine/node';
import { check } from '../rules/check';
import { INTEGRITY_RULES } from '../rules/integrity/catalog';
import { isFillerTiming } from '../timing/sound-timing';
import { modeName, refreshHz, sizeName } from '../timing/timing';
import { JobRefusal } from './catalog';
import { EdidEditor, type Step } from './editor';
import { NOMINAL_RATE_HZ } from './modes/match';

// Real EDIDs are faulty in more ways than a job can foresee, so each result is read back before it is given out.

const BY_HAND = "To make the change by hand, edit the source that 'panelsmith import' gives.";
/** A new timing takes the image size of the others, and with it their fault of having no screen size to agree with. */
const SHARED_BY_TIMINGS = 'edid/image-size';

function strictErrors(edid: Edid): Diagnostic[] {
  return check(openBinary('', edid.bytes), { strict: true }).filter(({ severity }) => severity === 'error');
}

export const breachesOf = (edid: Edid): Diagnostic[] => edid.memo(strictErrors);

export function damageOf(edid: Edid): Diagnostic | undefined {
  return breachesOf(edid).find(({ code }) => INTEGRITY_RULES.some((rule) => rule.code === code));
}

/** Findings that read alike come as one, with the others as its related places. */
function placesOf(edid: Edid, code: string): number {
  const findings = breachesOf(edid).filter((each) => each.code === code);
  if (code === SHARED_BY_TIMINGS) return Math.min(1, findings.length);
  return findings.reduce((sum, { related = [] }) => sum + 1 + related.length, 0);
}

/** One finding for each rule that is broken in more places than before. */
function newBreaches(before: Edid, after: Edid): Diagnostic[] {
  const known = new Set(breachesOf(before).map(({ message }) => message));
  const grown = breachesOf(after).filter(({ code }) => placesOf(after, code) > placesOf(before, code));
  const unknownLast = grown.sort((a, b) => Number(known.has(b.message)) - Number(known.has(a.message)));
  return [...new Map(unknownLast.map((finding) => [finding.code, finding])).values()];
}

/** `cta/native-count, in cta[0]` */
function titleOf({ code, bytes: [first] = [] }: Diagnostic, edid: Edid): string {
  return first === undefined ? code : `${code}, in ${pathOf(edid.root.nodeAt(first))}`;
}

export function breachRefusal(breach: Diagnostic, edid: Edid): JobRefusal {
  return new JobRefusal(`The result would break a standard (${titleOf(breach, edid)}). ${breach.message} ${BY_HAND}`);
}

/** By size and rate: the formula that a standard timing stands for depends on other fields. */
function isStillOffered(old: EdidMode, { modes }: Edid): boolean {
  return modes.some(
    ({ timing, only420 }) =>
      (old.only420 || !only420) &&
      sizeName(timing) === sizeName(old.timing) &&
      !(Math.abs(refreshHz(timing) - refreshHz(old.timing)) >= NOMINAL_RATE_HZ),
  );
}

/** A job that still finds something to do has not reached its aim. */
function isFinished(step: Step, edid: Edid): boolean {
  const again = new EdidEditor(edid);
  step(again);
  return isSameBytes(again.edid.bytes, edid.bytes);
}

/** For a change that the user has spelt out. A breach of a standard is told, and not refused. */
export function verifyLiteral(before: Edid, { edid, notes }: EdidEditor): void {
  const damage = damageOf(edid);
  if (damage) throw new JobRefusal(`The result would be damaged. ${damage.message}`);
  if (edid.modes.length === 0 && before.modes.length > 0)
    throw new JobRefusal('The result would have no mode. Add another one first.');
  for (const { code, message } of newBreaches(before, edid)) notes.add(`This breaks a standard (${code}). ${message}`);
}

/** Throws a `JobRefusal` unless the job has reached its aim, kept the other modes and added no breach of a standard. */
export function verifyJob(before: Edid, editor: EdidEditor, step: Step): void {
  const { edid } = editor;
  const damage = damageOf(edid);
  if (damage) throw new JobRefusal(`The result would be damaged. ${damage.message} ${BY_HAND}`);
  if (edid.modes.length === 0) throw new JobRefusal('The result would have no mode. Add one first, with --add-mode.');
  const lost = before.modes.find(
    (mode) => !isStillOffered(mode, edid) && !editor.isGivenUp(mode) && !isFillerTiming(mode.timing),
  );
  if (lost) throw new JobRefusal(`The result would also lose ${modeName(lost.timing)} (${lost.source}). ${BY_HAND}`);
  const [breach] = newBreaches(before, edid);
  if (breach) throw breachRefusal(breach, edid);
  if (!isFinished(step, edid))
    throw new JobRefusal(`The way that this EDID is laid out keeps the job from reaching all of its aim. ${BY_HAND}`);
}
