import { commands, env, ViewColumn, window } from 'vscode';
import type { Position } from '../../../server/src/core/line-index';
import { FIND_EDIDS_REQUEST, type FindEdidsParams, type PlainEdid } from '../../../server/src/protocol/dump';
import { showRefusal } from '../messages';
import { resultOf } from '../request';
import type { Services } from '../services';
import { openUnsaved } from '../unsaved';
import { editorOf, positionIn } from './set-field';

const findEdids = (services: Services, params: FindEdidsParams): Promise<PlainEdid[] | undefined> =>
  resultOf(services, FIND_EDIDS_REQUEST, params);

/** Opens text as a new, unsaved EDID, with its preview beside it. */
export async function showDecoded(content: string): Promise<void> {
  const document = await openUnsaved('edid', content);
  await window.showTextDocument(document);
  await commands.executeCommand('panelsmith.openPreview', document.uri);
}

/** The text is kept as it is, so that its own faults show where they are. */
export async function decodeSelection(services: Services): Promise<void> {
  const editor = window.activeTextEditor;
  const selections = [...(editor?.selections ?? [])].sort((a, b) => a.start.compareTo(b.start));
  const selected = selections.map((selection) => editor?.document.getText(selection)).join('\n');
  const text = selected.trim() === '' ? await env.clipboard.readText() : selected;
  if (text.trim() === '') showRefusal({ refusal: 'Nothing is selected, and the clipboard holds no text.' });
  else if (await findEdids(services, { text })) await showDecoded(text);
}

/** Opens the bytes in a new editor, and leaves the original as it is. */
export async function convertToHex(services: Services, given: unknown, position?: Position): Promise<void> {
  const editor = await editorOf(given);
  if (!editor) return;
  const edids = await findEdids(services, {
    uri: editor.document.uri.toString(),
    position: positionIn(editor, position),
  });
  const items = edids?.map(({ title, form, hex }) => ({ label: title, description: form, hex })) ?? [];
  const chosen = items.length > 1 ? await window.showQuickPick(items, { placeHolder: 'Which EDID?' }) : items[0];
  if (!chosen) return;
  await window.showTextDocument(await openUnsaved('edid', chosen.hex), ViewColumn.Beside);
}
