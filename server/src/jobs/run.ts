import { InputError, ValueError } from '../core/errors';
import { cited } from '../core/words';
import type { Document } from '../document/document';
import { declaredExtensions } from '../edid/block';
import { Edid } from '../edid/edid';
import { BLOCK_SIZE, isSameBytes } from '../edid/engine/node';
import { addMode } from './add-mode';
import { anonymize } from './anonymize';
import { copyAudio, noAudio, setAudio } from './audio';
import { isJobName, type JobName, JobRefusal, type JobRequest } from './catalog';
import { changesOverrun, closeCutShortBlocks } from './cut-short-hdmi';
import { EdidEditor, type Step } from './editor';
import { maxClock } from './max-clock';
import { noHdr } from './no-hdr';
import { prefer } from './prefer';
import { removeMode } from './remove-mode';
import { rgbOnly } from './rgb-only';
import { set } from './set';
import { damageOf, verifyJob, verifyLiteral } from './verify';
import { vrr } from './vrr';

export interface PlannedJob {
  readonly step: Step;
  /** The user has said exactly what to store, so a breach of a standard is told and not refused. */
  readonly isLiteral?: boolean;
}

export interface Outcome {
  readonly edid: Edid;
  readonly notes: readonly string[];
}

const PLANNERS: Readonly<Record<Exclude<JobName, 'audio-from'>, (value: string) => Step>> = {
  'rgb-only': () => rgbOnly,
  'no-hdr': () => noHdr,
  'no-audio': () => noAudio,
  audio: setAudio,
  'add-mode': addMode,
  'remove-mode': removeMode,
  prefer,
  'max-clock': maxClock,
  vrr,
  anonymize: () => anonymize,
  set,
};

/** Reads a job's value. `donor` is the file that `audio-from` names. Throws an `InputError`. */
export function planJob({ job, value = '' }: JobRequest, donor?: Document): PlannedJob {
  if (!isJobName(job)) throw new InputError(`There is no job ${cited(job)}.`);
  if (job !== 'audio-from') return { step: PLANNERS[job](value), isLiteral: job === 'set' };
  const [source, second] = donor?.edids ?? [];
  if (!source?.complete || second)
    throw new InputError(`The file to copy from must hold one EDID. ${donor?.problems[0]?.message ?? ''}`.trim());
  const edid = withoutRepeat(source.edid);
  const damage = damageOf(edid);
  if (damage) throw new InputError(`The EDID to copy from is damaged. ${damage.message}`);
  return { step: copyAudio(edid) };
}

/** A read that went on past the end gives the same blocks again. That is no damage, but a copy must not outlive an edit. */
export function withoutRepeat(edid: Edid): Edid {
  const { bytes } = edid;
  const length = BLOCK_SIZE * (1 + declaredExtensions(bytes));
  const repeats = bytes.length % BLOCK_SIZE === 0 && bytes.every((value, index) => value === bytes[index % length]);
  return bytes.length > length && repeats ? new Edid(bytes.slice(0, length)) : edid;
}

function runJob(before: Edid, { step, isLiteral }: PlannedJob): EdidEditor {
  let editor = new EdidEditor(before);
  step(editor);
  if (isSameBytes(editor.edid.bytes, before.bytes)) return editor;
  if (isLiteral) {
    verifyLiteral(before, editor);
    return editor;
  }
  if (changesOverrun(before, editor.edid)) {
    editor = new EdidEditor(before);
    closeCutShortBlocks(editor);
    step(editor);
  }
  verifyJob(before, editor, step);
  return editor;
}

/** Does the jobs in turn. Throws a `JobRefusal` if the EDID is damaged, or if any of them cannot be done. */
export function runJobs(original: Edid, jobs: readonly PlannedJob[]): Outcome {
  const edid = withoutRepeat(original);
  const damage = damageOf(edid);
  if (damage)
    throw new JobRefusal(
      `The EDID is damaged (${damage.code}), and an edit would hide that. ${damage.message} Read it from the display again, or see whether 'panelsmith check --fix' can fix it.`,
    );
  let result = edid;
  const notes = new Set<string>();
  try {
    for (const job of jobs) {
      const editor = runJob(result, job);
      result = editor.edid;
      for (const note of editor.notes) notes.add(note);
    }
  } catch (error) {
    throw error instanceof ValueError ? new JobRefusal(error.message) : error;
  }
  if (isSameBytes(result.bytes, edid.bytes)) return { edid: original, notes: [...notes] };
  if (edid !== original) notes.add('The data went on with a copy of the same blocks, which was dropped.');
  return { edid: result, notes: [...notes] };
}
