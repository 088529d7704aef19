import { type QuickPickItem, QuickPickItemKind, type Uri, window } from 'vscode';
import type { AnswerOf } from '../../../server/src/protocol/bring-up';
import { SOLVE_OPTIONS, type SolveOptions } from '../../../server/src/timing/solver/options';
import { withoutIcons } from '../messages';
import type { Ask } from './ask';
import { panelEditor, placeMode } from './place-mode';

const TITLE = 'Solve Timing';

interface Item extends QuickPickItem {
  readonly option?: (typeof SOLVE_OPTIONS)[number];
}

/** The host is the same from one panel to the next. */
let options: SolveOptions = {};

/** What the present constraints come to: the best mode, or the limits that conflict, one a row. */
function outcomeItems(answer: AnswerOf<'panelsmith/solveTiming'>): Item[] {
  if ('refusal' in answer)
    return answer.refusal.split('\n').map((line, index) => ({
      label: `$(${index === 0 ? 'error' : 'blank'}) ${withoutIcons(line.trim())}`,
    }));
  const [best] = answer.modes;
  return [{ label: '$(check) Choose a mode', description: `best: ${best?.title ?? ''}`, detail: best?.detail }];
}

function optionItems(): Item[] {
  return SOLVE_OPTIONS.map((option) => {
    const value = options[option.name];
    return { label: value === undefined ? option.name : `${option.name} = ${value}`, description: option.doc, option };
  });
}

/** One list shows the constraints and their outcome, and is solved again after each change. */
export async function solveTiming(ask: Ask, given: Uri | undefined, mode: string | undefined): Promise<void> {
  const editor = await panelEditor(given);
  if (!editor) return;
  // The table, unlike the host, belongs to one file.
  options = { ...options, mode };
  for (;;) {
    const answer = await ask('panelsmith/solveTiming', { uri: editor.document.uri.toString(), options });
    const picked = await window.showQuickPick<Item>(
      [...outcomeItems(answer), { label: 'constraints', kind: QuickPickItemKind.Separator }, ...optionItems()],
      { title: TITLE, placeHolder: 'Set a constraint, or choose a mode' },
    );
    if (!picked) return;
    if (picked.option) {
      const { name, doc, unit } = picked.option;
      const prompt = `${doc.charAt(0).toUpperCase()}${doc.slice(1)}. Leave it empty to clear it.`;
      const value = (
        await window.showInputBox({ title: name, prompt, placeHolder: unit, value: options[name] })
      )?.trim();
      if (value !== undefined) options = { ...options, [name]: value === '' ? undefined : value };
    } else if (!('refusal' in answer)) return placeMode(ask, editor, answer, TITLE);
  }
}
