import { type QuickPickItem, QuickPickItemKind, Uri, ViewColumn, window, workspace } from 'vscode';
import type {
  ExportRefused,
  ExportResult,
  ParamsOf,
  TableChoice,
  TargetChoice,
} from '../../../server/src/protocol/bring-up';
import { fileOf } from '../dump/binary-uri';
import { plainMessage, showNotes, showRefusal, withoutIcons } from '../messages';
import { fileNameOf, subjectOf } from '../subject';
import { openUnsaved } from '../unsaved';
import type { Ask } from './ask';
import { applyAndShow } from './place-mode';

/** What opens in an editor, by its extension. Anything else is saved: it is binary, or made for another program. */
const LANGUAGES: Readonly<Record<string, string | undefined>> = {
  '.c': 'c',
  '.coe': 'plaintext',
  '.dts': 'c',
  '.dtsi': 'c',
  '.edid': 'edid',
  '.ihex': 'plaintext',
  '.inf': 'ini',
  '.json': 'json',
  '.mem': 'plaintext',
  '.mif': 'plaintext',
  '.modeline': 'plaintext',
  '.overlay': 'c',
  '.txt': 'plaintext',
  '.v': 'plaintext',
  '.vhd': 'plaintext',
  '.yaml': 'yaml',
};

const UNFIT = 'not for this file as it is';

async function pickTarget(targets: readonly TargetChoice[]): Promise<TargetChoice | undefined> {
  const groupOf = (target: TargetChoice | undefined): string | undefined =>
    target?.obstacle === undefined ? target?.group : UNFIT;
  const sorted = targets.toSorted((a, b) => Number(groupOf(a) === UNFIT) - Number(groupOf(b) === UNFIT));
  const items = sorted.flatMap((target, index): (QuickPickItem & { target?: TargetChoice })[] => [
    ...(groupOf(target) === groupOf(sorted[index - 1])
      ? []
      : [{ label: groupOf(target) ?? '', kind: QuickPickItemKind.Separator }]),
    { label: target.title, description: target.name, detail: withoutIcons(target.obstacle ?? target.purpose), target },
  ]);
  return (await window.showQuickPick(items, { title: 'Export', placeHolder: 'Export as', matchOnDescription: true }))
    ?.target;
}

/** Undefined if the user cancels. */
async function askInstance(): Promise<{ instance?: string } | undefined> {
  const prompt =
    "The monitor's device instance path, from the Details tab in Device Manager. Leave it empty to fill it in later.";
  const text = (
    await window.showInputBox({ title: 'Export', prompt, placeHolder: 'DISPLAY\\DELA007\\5&1a2b3c4d&0&UID4352' })
  )?.trim();
  return text === undefined ? undefined : { instance: text === '' ? undefined : text };
}

async function pickEdid(edids: readonly string[]): Promise<number | undefined> {
  if (edids.length < 2) return 0;
  const items = edids.map((description, index) => ({
    label: `EDID ${index + 1}`,
    description: withoutIcons(description),
    index,
  }));
  return (await window.showQuickPick(items, { title: 'Export', placeHolder: 'The file holds several EDIDs' }))?.index;
}

/** Undefined if the user cancels. The main table has no name. */
async function pickTable(modes: readonly TableChoice[]): Promise<TableChoice | undefined> {
  const items = modes.map((table) => ({
    label: withoutIcons(table.name ?? 'The main timing table'),
    description: table.detail,
    table,
  }));
  return (await window.showQuickPick(items, { title: 'Export', placeHolder: 'Which mode?' }))?.table;
}

const EXPORT_ANYWAY = 'Export Anyway';
const ADD_ROWS = 'Add Missing Rows…';

async function addRows(uri: Uri, { fixes }: ExportRefused, version: number): Promise<void> {
  const items = fixes.map((fix) => ({ label: fix.title, fix }));
  const picked = await window.showQuickPick(items, {
    title: 'Export',
    placeHolder: 'Add a row, and fill in its value',
  });
  const editor = picked && (await window.showTextDocument(uri));
  if (picked && editor) await applyAndShow(editor, picked.fix.edits, version);
}

/** Exports, or shows why not and offers the ways out. */
async function render(
  ask: Ask,
  params: ParamsOf<'panelsmith/export'>,
): Promise<[ExportResult, typeof params] | undefined> {
  const version = workspace.textDocuments.find(({ uri }) => uri.toString() === params.uri)?.version ?? 1;
  const answer = await ask('panelsmith/export', params);
  if (!('refusal' in answer)) return [answer, params];
  if (!('canForce' in answer) || (!answer.canForce && answer.fixes.length === 0)) {
    showRefusal(answer);
    return undefined;
  }
  const choice = await window.showErrorMessage(
    plainMessage(answer.refusal),
    answer.canForce ? EXPORT_ANYWAY : ADD_ROWS,
  );
  if (choice === ADD_ROWS) await addRows(Uri.parse(params.uri), answer, version);
  return choice === EXPORT_ANYWAY ? render(ask, { ...params, force: true }) : undefined;
}

const MOST_ERRORS = 3;

async function confirmDespite(errors: readonly string[]): Promise<boolean> {
  if (errors.length === 0) return true;
  const more = errors.length > MOST_ERRORS ? [`… and ${errors.length - MOST_ERRORS} more.`] : [];
  const detail = [...errors.slice(0, MOST_ERRORS), ...more].map(plainMessage).join('\n\n');
  const question = `The file has ${errors.length === 1 ? 'an error' : `${errors.length} errors`}. Export it all the same?`;
  return (await window.showWarningMessage(question, { modal: true, detail }, EXPORT_ANYWAY)) === EXPORT_ANYWAY;
}

/** The editor does not tell a file's identity, so another spelling of it or a link to it is known by its size and times. */
async function isSameFile(a: Uri, b: Uri): Promise<boolean> {
  if (a.toString() === b.toString()) return true;
  try {
    const [first, second] = await Promise.all([workspace.fs.stat(a), workspace.fs.stat(b)]);
    return first.size === second.size && first.mtime === second.mtime && first.ctime === second.ctime;
  } catch {
    return false;
  }
}

async function chooseDestination(
  source: Uri,
  { title, extension }: TargetChoice,
  inputs: readonly string[],
): Promise<Uri | undefined> {
  const isInput = async (uri: Uri): Promise<boolean> =>
    (await Promise.all(inputs.map((input) => isSameFile(uri, fileOf(Uri.parse(input)))))).includes(true);
  const folder = workspace.fs.isWritableFileSystem(source.scheme)
    ? Uri.joinPath(source, '..')
    : workspace.workspaceFolders?.[0]?.uri;
  const stem = fileNameOf(source).replace(/(?<=.)(?:\.edid)?\.[^.]*$/i, '');
  let defaultUri = folder && Uri.joinPath(folder, stem + extension);
  if (folder && defaultUri && (await isInput(defaultUri)))
    defaultUri = Uri.joinPath(folder, `${stem}-export${extension}`);
  const destination = await window.showSaveDialog({ title: `Save ${title}`, defaultUri });
  if (!destination || !(await isInput(destination))) return destination;
  showRefusal({ refusal: `'${fileNameOf(destination)}' is an input, and is not overwritten.` });
  return undefined;
}

async function save(ask: Ask, params: ParamsOf<'panelsmith/export'>, destination: Uri): Promise<void> {
  // Once more, because the result or its notes may hold its own name.
  const [result] = (await render(ask, { ...params, fileName: fileNameOf(destination) })) ?? [];
  if (!result) return;
  const { content, notes } = result;
  await workspace.fs.writeFile(
    destination,
    typeof content === 'string' ? new TextEncoder().encode(content) : Uint8Array.from(content),
  );
  showNotes([`Saved ${fileNameOf(destination)}.`, ...notes]);
}

export async function exportFile(ask: Ask, given: Uri | undefined, targetName: string | undefined): Promise<void> {
  const source = subjectOf(given);
  if (!source) return;
  const uri = source.toString();
  const offer = await ask('panelsmith/exportTargets', { uri });
  if ('refusal' in offer) {
    showRefusal(offer);
    return;
  }
  const target =
    targetName === undefined ? await pickTarget(offer.targets) : offer.targets.find(({ name }) => name === targetName);
  if (!target && targetName !== undefined) {
    showRefusal({ refusal: `There is no target '${targetName}'.` });
    return;
  }
  const edid = target && (await pickEdid(offer.edids));
  if (!target || edid === undefined) return;
  const table = target.takesMode && offer.modes.length > 1 ? await pickTable(offer.modes) : {};
  const monitor = table && target.takesInstance ? await askInstance() : {};
  if (!table || !monitor) return;
  const [result, params] = (await render(ask, { uri, target: target.name, edid, mode: table.name, ...monitor })) ?? [];
  // Whoever has forced it has been asked already.
  if (!result || !params || !(params.force === true || (await confirmDespite(result.errors)))) return;
  const language = LANGUAGES[target.extension];
  if (typeof result.content === 'string' && language !== undefined) {
    await window.showTextDocument(await openUnsaved(language, result.content), ViewColumn.Beside);
    showNotes(result.notes);
    return;
  }
  const destination = await chooseDestination(fileOf(source), target, result.inputs);
  if (destination) await save(ask, params, destination);
}
