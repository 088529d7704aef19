import { type InputBoxValidationMessage, type TextDocument, Uri, window, workspace } from 'vscode';
import { JOB_LIST, type JobInfo, type JobName, JOBS } from '../../../server/src/jobs/catalog';
import type { Answer } from '../../../server/src/protocol/answer';
import type { EdidChoice, PlannedEdit } from '../../../server/src/protocol/jobs';
import { showNotes, withoutIcons } from '../messages';
import { resultIn } from '../request';
import type { Services } from '../services';
import { hasOwnLanguage, subjectOf } from '../subject';
import { applyPlan, ask, sentence, summaryOf, verdictOn } from './requests';

const TITLE = 'Edit EDID';

async function chooseEdid(edids: readonly EdidChoice[]): Promise<number | undefined> {
  const atCursor = edids.findIndex(({ isAtCursor }) => isAtCursor);
  if (edids.length === 1 || atCursor >= 0) return Math.max(0, atCursor);
  const items = edids.map(({ title, line }, index) => ({
    label: withoutIcons(title),
    description: `line ${line}`,
    index,
  }));
  return (await window.showQuickPick(items, { title: TITLE, placeHolder: 'Which EDID?' }))?.index;
}

async function chooseJob(): Promise<JobName | undefined> {
  const items = JOB_LIST.map(([job, { title, doc, argument }]) => ({
    label: argument ? `${title}…` : title,
    description: doc,
    job,
  }));
  return (
    await window.showQuickPick(items, {
      title: TITLE,
      placeHolder: 'What do you want from it?',
      matchOnDescription: true,
    })
  )?.job;
}

async function chooseValue(
  job: JobName,
  { modes }: EdidChoice,
  validateInput: (text: string) => Promise<InputBoxValidationMessage>,
): Promise<string | undefined> {
  const { title, doc, argument, example, choices }: JobInfo = JOBS[job];
  if (argument === undefined) return '';
  if (choices) return window.showQuickPick(choices, { title, placeHolder: sentence(doc) });
  if (job === 'audio-from')
    return (await window.showOpenDialog({ title, openLabel: 'Copy its audio' }))?.[0]?.toString();
  if (job === 'remove-mode' || job === 'prefer') {
    const listed = modes.map(({ name, sources, argument: value }) => ({ label: name, description: sources, value }));
    const other = { label: 'Type a mode…', description: doc, value: undefined, alwaysShow: true };
    const picked = await window.showQuickPick([...listed, other], { title, placeHolder: 'Which mode?' });
    if (picked !== other) return picked?.value;
  }
  return window.showInputBox({ title, prompt: sentence(doc), placeHolder: example, validateInput });
}

/** From the preview, whose own tab is then the active one, the file is the one on screen beside it. */
async function documentOf(given: unknown): Promise<TextDocument | undefined> {
  const beside = window.visibleTextEditors.find(({ document }) => hasOwnLanguage(document));
  const uri = subjectOf(given instanceof Uri ? given : window.activeTextEditor ? undefined : beside?.document.uri);
  return uri && workspace.openTextDocument(uri);
}

/** Asks for what is not given: the EDID, the job and its value. */
export async function editEdid(services: Services, given: unknown, named?: JobName, index?: number): Promise<void> {
  const document = await documentOf(given);
  if (!document) return;
  const uri = document.uri.toString();
  const cursor = window.visibleTextEditors.find((editor) => editor.document === document)?.selection.start;
  const position = cursor && { line: cursor.line, character: cursor.character };
  const edids = resultIn(await ask(services, 'panelsmith/listEdids', { uri, position }));
  const edid = edids && (index ?? (await chooseEdid(edids)));
  const choice = edids?.[edid ?? -1];
  const job = choice && (named ?? (await chooseJob()));
  if (edid === undefined || !job) return;
  const plan = (value: string): Promise<Answer<PlannedEdit>> =>
    ask(services, 'panelsmith/runJob', { uri, edid, request: { job, value } });
  const value = await chooseValue(job, choice, async (text) => verdictOn(await plan(text)));
  const done = value !== undefined && (await applyPlan(document, () => plan(value)));
  if (done) showNotes(summaryOf(done));
}
