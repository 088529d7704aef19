import {
  commands,
  type CustomReadonlyEditorProvider,
  type Disposable,
  FileType,
  languages,
  type Tab,
  TabInputText,
  type TextDocument,
  type TextDocumentShowOptions,
  Uri,
  window,
  workspace,
} from 'vscode';
import { isWideText } from '../../../server/src/core/encoding';
import { fileNameOf } from '../subject';
import { plainMessage, showRefusal } from '../messages';
import { BinaryFiles, sizeRefusal } from './binary-files';
import { BINARY_SCHEME, binaryViewOf } from './binary-uri';

const CUSTOM_EDITOR = 'panelsmith.binaryEdid';
const MOST_TRIES = 3;
const SETTLING_MS = 200;
const EDID_NAME = /(?:\.edid|[./]edid\.bin|\/edid)$/i;
/** These may hold anything, so one is only looked at, and never taken over. */
const BINARY_NAME = /\.(?:bin|rom|raw|dat|eep|img)$/i;
const HEADER = [0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0];

/** Text has no zero bytes, and a blank EEPROM has only FF. A file too large for an EDID is not read. */
async function isBinary(file: Uri): Promise<boolean> {
  const { type, size } = await workspace.fs.stat(file);
  if (!(type & FileType.File) || sizeRefusal(size)) return false;
  const bytes = await workspace.fs.readFile(file);
  return (bytes.includes(0) || (bytes[0] === 0xff && bytes[1] === 0xff)) && !isWideText(bytes);
}

async function claim(document: TextDocument): Promise<TextDocument> {
  return document.languageId === 'edid' ? document : languages.setTextDocumentLanguage(document, 'edid');
}

/** Shows a file as an EDID: a binary one as hex, and any other as the text that it is. */
async function showAsEdid(file: Uri, options?: TextDocumentShowOptions): Promise<void> {
  const uri = file.scheme !== BINARY_SCHEME && (await isBinary(file)) ? binaryViewOf(file) : file;
  await window.showTextDocument(await claim(await workspace.openTextDocument(uri)), options);
}

async function showOrRefuse(file: Uri, options: TextDocumentShowOptions): Promise<void> {
  const refusal = sizeRefusal((await workspace.fs.stat(file)).size);
  if (refusal) showRefusal({ refusal: `'${fileNameOf(file)}' cannot be opened as an EDID. ${refusal}` });
  else await showAsEdid(file, options);
}

async function openBinary(given: unknown): Promise<void> {
  const [file] = given instanceof Uri ? [given] : ((await window.showOpenDialog({ title: 'Open Binary EDID' })) ?? []);
  if (file) await showOrRefuse(file, { preview: false });
}

const textUriOf = ({ input }: Tab): Uri | undefined => (input instanceof TabInputText ? input.uri : undefined);

const savedTabsOf = (file: Uri): Tab[] =>
  window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter((tab) => !tab.isDirty && textUriOf(tab)?.toString() === file.toString());

/** Takes the place of the page on which VS Code says that it cannot show a binary file. */
async function replaceTab(file: Uri, { group, isPreview }: Tab): Promise<void> {
  if (!(await isBinary(file))) return;
  // VS Code opens that page a moment after the tab, and may do so over the hex view or after the tab was closed.
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    if (savedTabsOf(file).length === 0) return;
    await showAsEdid(file, { viewColumn: group.viewColumn, preview: isPreview }).catch(() => undefined);
    if (workspace.textDocuments.some(({ uri }) => uri.toString() === binaryViewOf(file).toString()))
      await window.tabGroups.close(savedTabsOf(file), true);
    await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
  }
}

async function offerHexView(file: Uri, tab: Tab): Promise<void> {
  const { type, size } = await workspace.fs.stat(file);
  if (
    !(type & FileType.File) ||
    sizeRefusal(size) ||
    !workspace.getConfiguration('panelsmith', file).get('detectByContent')
  )
    return;
  const bytes = await workspace.fs.readFile(file);
  if (!HEADER.every((value, index) => bytes[index] === value)) return;
  if (!(await window.showInformationMessage(plainMessage(`'${fileNameOf(file)}' holds an EDID.`), 'Open as EDID')))
    return;
  await showAsEdid(file, { viewColumn: tab.group.viewColumn, preview: false });
  await window.tabGroups.close(savedTabsOf(file));
}

/** Listed under "Open With". It has no page of its own, and hands over to the hex view. */
const HAND_OVER: CustomReadonlyEditorProvider = {
  openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
  resolveCustomEditor: ({ uri }, panel) => {
    // A panel that is closed while it is being resolved makes VS Code show an error.
    setTimeout(() => void showOrRefuse(uri, { viewColumn: panel.viewColumn }).finally(() => void panel.dispose()));
  },
};

export function registerBinaryFiles(): Disposable[] {
  const claimView = (document: TextDocument): void => {
    if (document.uri.scheme === BINARY_SCHEME) void claim(document);
  };
  const pending = new Set<string>();
  const consider = (tab: Tab): void => {
    const file = textUriOf(tab);
    if (!file || !tab.isActive || tab.isDirty || file.scheme === BINARY_SCHEME) return;
    const key = file.toString();
    const open = EDID_NAME.test(file.path) ? replaceTab : BINARY_NAME.test(file.path) ? offerHexView : undefined;
    if (!open || pending.has(key)) return;
    pending.add(key);
    // A file that cannot be read is VS Code's to report.
    void open(file, tab)
      .catch(() => undefined)
      .finally(() => pending.delete(key));
  };
  const subscriptions = [
    workspace.registerFileSystemProvider(BINARY_SCHEME, new BinaryFiles(), { isCaseSensitive: true }),
    workspace.onDidOpenTextDocument(claimView),
    window.registerCustomEditorProvider(CUSTOM_EDITOR, HAND_OVER),
    window.tabGroups.onDidChangeTabs(({ opened, changed }) => [...opened, ...changed].forEach(consider)),
    commands.registerCommand('panelsmith.openBinary', openBinary),
  ];
  workspace.textDocuments.forEach(claimView);
  window.tabGroups.all.flatMap(({ tabs }) => tabs).forEach(consider);
  return subscriptions;
}
