import { commands, EventEmitter, ProgressLocation, type TextDocument, Uri, window, workspace } from 'vscode';
import type { Imported } from '../../../server/src/import/imported';
import type { Answer } from '../../../server/src/protocol/answer';
import {
  IMPORT_PROGRESS_NOTIFICATION,
  IMPORT_REQUEST,
  type ImportParams,
  type ImportProgressParams,
  type ImportResult,
} from '../../../server/src/protocol/import';
import { fileOf } from '../dump/binary-uri';
import { plainMessage, showNotes, withoutIcons } from '../messages';
import { registerReview } from '../review';
import { columnForText } from '../review/editors';
import type { Services } from '../services';
import { fileNameOf } from '../subject';
import { openUnsaved, openUnsavedAs } from '../unsaved';

const DATASHEETS = ['pdf', 'txt', 'md', 'csv', 'tsv', 'html'];
const SOURCE_CODE = ['c', 'h', 'cpp', 'dts', 'dtsi', 'py', 'yaml'];
const FILTERS = { 'Datasheets and source code': [...DATASHEETS, ...SOURCE_CODE], 'All files': ['*'] };

/** The summary of an EDID lists its faults. That of a sequence or a mode starts by saying what it is. */
function labelOf({ text, summary: [first] }: Imported, index: number): string {
  return first === undefined || /^edid\b/m.test(text) ? `EDID ${index + 1}` : withoutIcons(first);
}

async function choose(results: readonly Imported[]): Promise<Imported | undefined> {
  if (results.length < 2) return results[0];
  const items = results.map((result, index) => ({
    label: labelOf(result, index),
    description: `line ${result.line ?? 1}`,
    result,
  }));
  return (await window.showQuickPick(items, { placeHolder: 'Which one should become .panel source?' }))?.result;
}

/** Unsaved, so that no file is written over. Where the name is free, saving puts it beside its source. */
async function openResult(source: Uri, content: string): Promise<TextDocument> {
  const file = source.with({ path: source.path.replace(/(?:\.edid)?(?:\.\w+)?$/i, '.panel') });
  const exists = (): Thenable<boolean> =>
    workspace.fs.stat(file).then(
      () => true,
      () => false,
    );
  if (source.scheme !== 'file' || workspace.textDocuments.some(({ uri }) => uri.path === file.path) || (await exists()))
    return openUnsaved('panel', content);
  return openUnsavedAs(file, content);
}

/** One line. The rest is a click away. */
async function showSummary([first, ...rest]: readonly string[]): Promise<void> {
  if (first === undefined) return;
  const buttons = ['Show Problems', ...(rest.length > 0 ? ['Details'] : [])];
  const choice = await window.showInformationMessage(plainMessage(first), ...buttons);
  if (choice === 'Details') showNotes(rest);
  else if (choice) await commands.executeCommand('workbench.actions.view.problems');
}

export function registerImport(services: Services): void {
  const { context, client } = services;
  const reviewImport = registerReview(services);
  const pages = new EventEmitter<ImportProgressParams>();

  /** Undefined if the user cancels. */
  const request = (uri: Uri): Thenable<Answer<ImportResult> | undefined> => {
    const title = plainMessage(`Importing ${fileNameOf(uri)}`);
    const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
    const params: ImportParams = { uri: uri.toString(), text: /\.pdf$/i.test(uri.path) ? undefined : open?.getText() };
    return window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      async (progress, token) => {
        const listener = pages.event(({ uri: file, page, pageCount }) => {
          if (file === params.uri)
            progress.report({ message: `page ${page} of ${pageCount}`, increment: 100 / pageCount });
        });
        try {
          const result = await client.sendRequest<Answer<ImportResult>>(IMPORT_REQUEST, params, token);
          return token.isCancellationRequested ? undefined : result;
        } catch (error) {
          if (token.isCancellationRequested) return undefined;
          throw error;
        } finally {
          listener.dispose();
        }
      },
    );
  };

  const importFrom = async (uri: Uri): Promise<void> => {
    const answer = await request(uri);
    if (!answer) return;
    if ('refusal' in answer) {
      void window.showErrorMessage(plainMessage(`${fileNameOf(uri)} cannot be imported. ${answer.refusal}`));
      return;
    }
    const result = await choose(answer.result.results);
    if (!result) return;
    const document = await openResult(fileOf(uri), result.text);
    await window.showTextDocument(document, columnForText());
    if (answer.result.isPdf) {
      await reviewImport(document.uri, uri);
      // The review shows the rest. A button would make the message taller, and it lies over the page.
      void window.showInformationMessage(plainMessage(result.summary[0] ?? ''));
    } else void showSummary(result.summary);
  };

  context.subscriptions.push(
    pages,
    client.onNotification(IMPORT_PROGRESS_NOTIFICATION, (params: ImportProgressParams) => pages.fire(params)),
    commands.registerCommand('panelsmith.importDatasheet', async (given?: unknown) => {
      const [uri] =
        given instanceof Uri
          ? [given]
          : ((await window.showOpenDialog({
              title: 'Import Datasheet',
              openLabel: 'Import',
              filters: FILTERS,
            })) ?? []);
      if (uri) await importFrom(uri);
    }),
    commands.registerCommand('panelsmith.convertToPanel', async (given?: unknown) => {
      const uri = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
      if (uri) await importFrom(uri);
      else void window.showInformationMessage('Open a file that holds an EDID first.');
    }),
  );
}
