import { env, Selection, type TextEditor, type Uri, window, workspace } from 'vscode';
import type { TextEdit } from 'vscode-languageserver-types';
import type { ModeChoice, ModeChoices } from '../../../server/src/protocol/bring-up';
import { applyEdits } from '../apply-edits';
import { showNotes, showRefusal, withoutIcons } from '../messages';
import { subjectOf } from '../subject';
import type { Ask } from './ask';

/** Shows the `.panel` file that a timing command is about. */
export async function panelEditor(given: Uri | undefined): Promise<TextEditor | undefined> {
  const uri = subjectOf(given);
  const document = uri && (await workspace.openTextDocument(uri));
  if (document?.languageId === 'panel') return window.showTextDocument(document);
  if (document) showRefusal({ refusal: 'This command works on a .panel file.' });
  return undefined;
}

async function pickMode({ modes }: ModeChoices, title: string): Promise<ModeChoice | undefined> {
  if (modes.length === 1) return modes[0];
  const items = modes.map((mode) => ({ label: mode.title, description: mode.source, detail: mode.detail, mode }));
  return (await window.showQuickPick(items, { title, placeHolder: 'Choose a mode', matchOnDescription: true }))?.mode;
}

/** Applies edits that were made for a version of the text, and puts the cursor at the first. */
export async function applyAndShow(editor: TextEditor, edits: readonly TextEdit[], version: number): Promise<void> {
  if (!(await applyEdits(editor.document, edits, version)) || !edits[0]) return;
  const { line, character } = edits[0].range.start;
  editor.selection = new Selection(line, character, line, character);
  editor.revealRange(editor.selection);
}

/** Lets the user choose one of the modes, and where it goes. */
export async function placeMode(ask: Ask, editor: TextEditor, choices: ModeChoices, title: string): Promise<void> {
  showNotes(choices.notes);
  const mode = await pickMode(choices, title);
  if (!mode) return;
  const { document, selection } = editor;
  const { version } = document;
  const position = { line: selection.active.line, character: selection.active.character };
  const answer = await ask('panelsmith/placeTiming', {
    uri: document.uri.toString(),
    position,
    timing: mode.timing,
    source: mode.source,
  });
  if ('refusal' in answer) {
    showRefusal(answer);
    return;
  }
  const picked = await window.showQuickPick(
    [
      ...answer.placements.map((placement) => ({
        label: 'obstacle' in placement ? `$(circle-slash) ${placement.title}` : placement.title,
        detail: 'obstacle' in placement ? withoutIcons(placement.obstacle) : undefined,
        placement,
      })),
      { label: 'Copy as a modeline', detail: mode.modeline, placement: undefined },
    ],
    { title: mode.title, placeHolder: mode.detail },
  );
  if (!picked) return;
  if (!picked.placement) await env.clipboard.writeText(mode.modeline);
  else if ('obstacle' in picked.placement) showRefusal({ refusal: picked.placement.obstacle });
  else await applyAndShow(editor, picked.placement.edits, version);
}
