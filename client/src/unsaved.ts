import { Range, type TextDocument, type Uri, workspace, WorkspaceEdit } from 'vscode';

/** VS Code may fill a new document from the backup of a closed one that had the same name. */
async function holding(document: TextDocument, content: string): Promise<TextDocument> {
  if (document.getText().replaceAll('\r\n', '\n') === content.replaceAll('\r\n', '\n')) return document;
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), content);
  await workspace.applyEdit(edit);
  return document;
}

export async function openUnsaved(language: string, content: string): Promise<TextDocument> {
  return holding(await workspace.openTextDocument({ language, content }), content);
}

/** Saving it makes `file`, whose name also gives the language. */
export async function openUnsavedAs(file: Uri, content: string): Promise<TextDocument> {
  return holding(await workspace.openTextDocument(file.with({ scheme: 'untitled' })), content);
}
