import { replaceText } from '../core/encoding';
import { applyEdits } from '../core/span';
import type { Document } from '../document/document';
import type { JobRequest } from '../jobs/catalog';
import { editDocument, type EditReport } from '../jobs/edit-document';
import { type PlannedJob, planJob } from '../jobs/run';
import { naming } from './errors';
import { type InputFile, openFile } from './open';

export interface JobOrder extends JobRequest {
  /** For `audio-from`: reads the file to copy from. */
  readonly readDonor?: () => InputFile;
}

export interface EditedFile {
  /** The very bytes that came in, if nothing changed. */
  readonly content: Uint8Array;
  readonly reports: readonly EditReport[];
}

/** Reads the values of the jobs, and the files that they name. */
export function planJobs(orders: readonly JobOrder[]): PlannedJob[] {
  return orders.map(({ readDonor, ...request }) =>
    naming(`--${request.job}`, () => planJob(request, readDonor && openFile(readDonor()))),
  );
}

/** The file after the jobs, in its own form and encoding. `document` is that of `bytes`, and `only` counts from 0. */
export function editFile(
  bytes: Uint8Array,
  document: Document,
  jobs: readonly PlannedJob[],
  only?: number,
): EditedFile {
  const { edits, reports } = editDocument(document, jobs, only);
  if (edits.length === 0) return { content: bytes, reports };
  if (document.kind === 'dump' && document.isBinary) return { content: reports[0]?.edid.bytes ?? bytes, reports };
  return { content: replaceText(bytes, applyEdits(document.text, edits)), reports };
}

/** What a line of a report starts with, where the file has several EDIDs. */
export const reportLabel = ({ edids }: Document, { index }: EditReport): string =>
  edids.length > 1 ? `EDID ${index + 1}: ` : '';
