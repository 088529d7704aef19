import {
  Selection,
  type TabGroup,
  TabInputWebview,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  ViewColumn,
  window,
} from 'vscode';

export const VIEW_TYPE = 'panelsmith.review';

export function visibleEditorOf(uri: Uri | undefined): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor && editor.document.uri.toString() === uri?.toString(),
  );
}

const showsReview = ({ activeTab }: TabGroup): boolean =>
  activeTab?.input instanceof TabInputWebview && activeTab.input.viewType.endsWith(VIEW_TYPE);

/** The active column, unless text opened there would cover the review. */
export function columnForText(): ViewColumn {
  const { activeTabGroup, all } = window.tabGroups;
  return [activeTabGroup, ...all].find((group) => !showsReview(group))?.viewColumn ?? ViewColumn.Beside;
}

/** The focus stays where it is, so that the keyboard can go on there. */
export async function moveCursor(uri: Uri, line: number): Promise<void> {
  const editor =
    visibleEditorOf(uri) ?? (await window.showTextDocument(uri, { viewColumn: columnForText(), preserveFocus: true }));
  if (line >= editor.document.lineCount) return;
  const { range, firstNonWhitespaceCharacterIndex: start } = editor.document.lineAt(line);
  editor.selection = new Selection(line, start, line, start);
  editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
}
