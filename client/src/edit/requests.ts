import {
  type InputBoxValidationMessage,
  InputBoxValidationSeverity,
  type TextDocument,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { Answer } from '../../../server/src/protocol/dump';
import type { JobMethod, JobParams, JobResult, PlannedEdit } from '../../../server/src/protocol/jobs';
import { plainMessage, showRefusal } from '../messages';
import type { Services } from '../services';

const MOST_CHANGES = 8;

export function ask<Method extends JobMethod>(
  { client }: Services,
  method: Method,
  params: JobParams<Method>,
): Promise<Answer<JobResult<Method>>> {
  return client.sendRequest(method, params);
}

/** If there is no result, the user is told why. */
export function resultIn<Result>(answer: Answer<Result>): Result | undefined {
  if ('result' in answer) return answer.result;
  showRefusal(answer);
  return undefined;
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

/** As one step of undo. `version` is that of the text that the edits were planned on. Returns why not, if they were not applied. */
export async function applyEdits(
  { client }: Services,
  document: TextDocument,
  version: number,
  edits: PlannedEdit['edits'],
): Promise<string | undefined> {
  if (edits.length === 0) return undefined;
  if (document.version !== version) return 'The file changed in the meantime, so it was left as it is. Try again.';
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits)
    edit.replace(document.uri, client.protocol2CodeConverter.asRange(range), newText);
  const isApplied = await workspace.applyEdit(edit);
  return isApplied ? undefined : 'The editor did not take the change. The file may be read-only.';
}

/** Applies what the server plans. Undefined if nothing was applied, and the user has been told why. */
export async function applyPlan(
  services: Services,
  document: TextDocument,
  plan: () => Promise<Answer<PlannedEdit>>,
): Promise<PlannedEdit | undefined> {
  const { version } = document;
  const planned = resultIn(await plan());
  const refusal = planned && (await applyEdits(services, document, version, planned.edits));
  if (refusal === undefined) return planned;
  showRefusal({ refusal });
  return undefined;
}
