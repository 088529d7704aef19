import { type TextDocument, window } from 'vscode';
import type { Answer } from '../../../server/src/protocol/answer';
import type { Addition, FormAction, PlannedEdit } from '../../../server/src/protocol/jobs';
import { showNotes } from '../messages';
import { resultIn } from '../request';
import type { Services } from '../services';
import { applyPlan, ask, verdictOn } from './requests';

const PROMPTS = {
  mode: { prompt: 'A size and rate, or a mode line.', placeHolder: '2560x1440@75' },
  text: { prompt: 'The text, without quotes.' },
};

async function chooseAddition(additions: readonly Addition[], title: string): Promise<Addition | undefined> {
  const [only, second] = additions;
  const picked =
    only?.asks && !second
      ? only
      : await window.showQuickPick(additions, { title, placeHolder: 'Type to search', matchOnDescription: true });
  return picked?.items ? chooseAddition(picked.items, `Add: ${picked.label}`) : picked;
}

/** Does what a button of the preview's form stands for. */
export async function runFormAction(
  services: Services,
  document: TextDocument,
  { edid, node, kind }: { readonly edid: number } & Pick<FormAction, 'node' | 'kind'>,
): Promise<void> {
  const uri = document.uri.toString();
  const plan = (action: FormAction): Promise<Answer<PlannedEdit>> =>
    ask(services, 'panelsmith/runFormAction', { uri, edid, action });
  const complete = async (): Promise<FormAction | undefined> => {
    if (kind !== 'add') return { kind, node };
    const additions = resultIn(await ask(services, 'panelsmith/listAdditions', { uri, edid, node }));
    const addition = additions && (await chooseAddition(additions, 'Add'));
    if (!addition) return undefined;
    const { keys, asks, label } = addition;
    if (!asks) return { kind, node, keys, value: addition.value };
    const validateInput = async (value: string): Promise<ReturnType<typeof verdictOn>> =>
      verdictOn(await plan({ kind, node, keys, value }));
    const value = await window.showInputBox({ title: `Add: ${label}`, ...PROMPTS[asks], validateInput });
    return value === undefined ? undefined : { kind, node, keys, value };
  };
  const action = await complete();
  const done = action && (await applyPlan(document, () => plan(action)));
  if (done) showNotes(done.notes);
}
