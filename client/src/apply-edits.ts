import { Range, type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import type { TextEdit } from 'vscode-languageserver-types';
import { showRefusal } from './messages';

/** As one step of undo. `version` is that of the text that the edits were made for. Gives the reason if it fails. */
export async function tryEdits(
  document: TextDocument,
  edits: readonly TextEdit[],
  version: number,
): Promise<string | undefined> {
  if (edits.length === 0) return undefined;
  if (document.version !== version) return 'The file changed in the meantime, so it was left as it is. Try again.';
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) {
    const { start, end } = range;
    edit.replace(document.uri, new Range(start.line, start.character, end.line, end.character), newText);
  }
  const isApplied = await workspace.applyEdit(edit);
  return isApplied ? undefined : 'The editor did not take the change. The file may be read-only.';
}

/** The same, but tells the user the reason. */
export async function applyEdits(
  document: TextDocument,
  edits: readonly TextEdit[],
  version: number,
): Promise<boolean> {
  const refusal = await tryEdits(document, edits, version);
  if (refusal !== undefined) showRefusal({ refusal });
  return refusal === undefined;
}
