import { type InputBoxValidationMessage, InputBoxValidationSeverity, type TextDocument } from 'vscode';
import type { Answer } from '../../../server/src/protocol/answer';
import type { JobMethod, JobParams, JobResult, PlannedEdit } from '../../../server/src/protocol/jobs';
import { applyEdits } from '../apply-edits';
import { plainMessage } from '../messages';
import { resultIn } from '../request';
import type { Services } from '../services';

const MOST_CHANGES = 8;

export function ask<Method extends JobMethod>(
  { client }: Services,
  method: Method,
  params: JobParams<Method>,
): Promise<Answer<JobResult<Method>>> {
  return client.sendRequest(method, params);
}

export const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

/** The changes and the notes, as sentences. */
export function summaryOf({ changes, notes }: PlannedEdit): string[] {
  const more = changes.length > MOST_CHANGES ? [`and ${changes.length - MOST_CHANGES} more`] : [];
  const text = [...changes.slice(0, MOST_CHANGES), ...more].join('; ') || 'nothing to change';
  return [sentence(text), ...notes];
}

/** For an input box: what the typed value would do, or why it cannot be used. */
export function verdictOn(answer: Answer<PlannedEdit>): InputBoxValidationMessage {
  return 'result' in answer
    ? { message: plainMessage(summaryOf(answer.result).join(' ')), severity: InputBoxValidationSeverity.Info }
    : { message: plainMessage(answer.refusal), severity: InputBoxValidationSeverity.Error };
}

/** Applies what the server plans. Undefined if nothing was applied, and the user has been told why. */
export async function applyPlan(
  document: TextDocument,
  plan: () => Promise<Answer<PlannedEdit>>,
): Promise<PlannedEdit | undefined> {
  const { version } = document;
  const planned = resultIn(await plan());
  return planned && (await applyEdits(document, planned.edits, version)) ? planned : undefined;
}
