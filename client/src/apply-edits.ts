import { Range, type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import type { TextEdit } from 'vscode-languageserver-types';
import { showRefusal } from './messages';

/** Applies edits that were made for a version of the text, as one step of undo. If it cannot, the user is told why. */
export async function applyEdits(
  document: TextDocument,
  edits: readonly TextEdit[],
  version: number,
): Promise<boolean> {
  if (document.version !== version) {
    showRefusal({ refusal: 'The file changed in the meantime, so it was left as it is. Try again.' });
    return false;
  }
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) {
    const { start, end } = range;
    edit.replace(document.uri, new Range(start.line, start.character, end.line, end.character), newText);
  }
  const isApplied = edits.length === 0 || (await workspace.applyEdit(edit));
  if (!isApplied) showRefusal({ refusal: 'The editor did not take the change. The file may be read-only.' });
  return isApplied;
}
