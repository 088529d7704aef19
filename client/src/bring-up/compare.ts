import {
  commands,
  type Disposable,
  TabInputCustom,
  TabInputText,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import {
  COMPARISON_REQUEST,
  type ComparisonParams,
  SHOW_PLACE_COMMAND,
  type SourcePlace,
} from '../../../server/src/protocol/compare';
import type { Answer } from '../../../server/src/protocol/answer';
import { binaryViewOf, fileOf } from '../dump/binary-uri';
import { isRecord } from '../preview/messages';
import { resultIn } from '../request';
import type { Services } from '../services';
import { fileNameOf, subjectOf } from '../subject';

const VIEW_TYPE = 'panelsmith.comparison';
const CANDIDATES = '**/*.{panel,panel.json,edid,edid.hex,edid.txt,edid.bin}';
const MOST_CANDIDATES = 500;

async function pickOther(a: Uri): Promise<Uri | undefined> {
  const open = window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap(({ input }) => (input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : []));
  const found = await workspace.findFiles(CANDIDATES, undefined, MOST_CANDIDATES);
  const byName = new Map(
    [...open, ...found.sort((x, y) => x.path.localeCompare(y.path))].map((uri) => [uri.toString(), uri]),
  );
  byName.delete(a.toString());
  const items = [...byName.values()].map((uri) => ({
    label: fileNameOf(uri),
    description: workspace.asRelativePath(uri).slice(0, -fileNameOf(uri).length),
    uri,
  }));
  const title = `Compare ${fileNameOf(a)} with`;
  const picked = await window.showQuickPick(
    [...items, { label: '$(folder-opened) Browse…', uri: undefined, alwaysShow: true }],
    {
      title,
      placeHolder: 'The other file, or the panel that is to replace this one',
      matchOnDescription: true,
    },
  );
  return picked && (picked.uri ?? (await window.showOpenDialog({ title }))?.[0]);
}

async function pageOf({ client }: Services, a: Uri, b: Uri): Promise<string | undefined> {
  const params: ComparisonParams = { a: a.toString(), b: b.toString() };
  return resultIn(await client.sendRequest<Answer<string>>(COMPARISON_REQUEST, params));
}

/** The page is drawn again whenever one of its files is saved. */
function attach(services: Services, panel: WebviewPanel, [a, b]: readonly [Uri, Uri], html: string): void {
  panel.webview.options = { enableScripts: true, enableCommandUris: [SHOW_PLACE_COMMAND], localResourceRoots: [] };
  panel.webview.html = html;
  let isOpen = true;
  const watcher = workspace.onDidSaveTextDocument(async ({ uri }) => {
    if (![a, b].some((file) => fileOf(file).toString() === fileOf(uri).toString())) return;
    const redrawn = await pageOf(services, a, b);
    if (redrawn !== undefined && isOpen) panel.webview.html = redrawn;
  });
  panel.onDidDispose(() => {
    isOpen = false;
    watcher.dispose();
  });
}

async function showComparison(services: Services, a: Uri, b: Uri): Promise<void> {
  const html = await pageOf(services, a, b);
  if (html === undefined) return;
  const title = `${fileNameOf(a)} ↔ ${fileNameOf(b)}`;
  const panel = window.createWebviewPanel(VIEW_TYPE, title, ViewColumn.Beside, { enableFindWidget: true });
  attach(services, panel, [a, b], html);
}

/** After a reload of the window. A file that can no longer be read is named, and the tab closes. */
async function restore(services: Services, panel: WebviewPanel, saved: unknown): Promise<void> {
  const uris = isRecord(saved) ? [saved.a, saved.b] : [];
  const [a, b] = uris.flatMap((uri) => (typeof uri === 'string' ? Uri.parse(uri) : []));
  const html = a && b && (await pageOf(services, a, b));
  if (html) attach(services, panel, [a, b], html);
  else panel.dispose();
}

async function showPlace({ client }: Services, { uri, range, isBinary }: SourcePlace): Promise<void> {
  const file = Uri.parse(uri);
  const selection = client.protocol2CodeConverter.asRange(range);
  await window.showTextDocument(isBinary ? binaryViewOf(file) : file, { viewColumn: ViewColumn.One, selection });
}

export function registerCompare(services: Services): Disposable[] {
  const compare = async (given?: Uri, other?: unknown): Promise<void> => {
    const a = subjectOf(given);
    if (!a) return;
    // The explorer passes all selected files.
    const named = [other].flat().filter((uri): uri is Uri => uri instanceof Uri && uri.toString() !== a.toString());
    const b = named.length === 1 ? named[0] : await pickOther(a);
    if (b) await showComparison(services, a, b);
  };
  return [
    commands.registerCommand('panelsmith.compare', compare),
    commands.registerCommand(SHOW_PLACE_COMMAND, (place: SourcePlace) => showPlace(services, place)),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel, saved: unknown) => restore(services, panel, saved),
    }),
  ];
}
