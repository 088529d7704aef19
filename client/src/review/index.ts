import {
  commands,
  Hover,
  languages,
  MarkdownString,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { CITED_PAGE_REQUEST, type CitedPageParams } from '../../../server/src/protocol/review';
import { showRefusal } from '../messages';
import type { Services } from '../services';
import { ChosenPdfs } from './chosen-pdfs';
import { visibleEditorOf, moveCursor, VIEW_TYPE } from './editors';
import { ReviewPanel } from './review-panel';

const COMMAND = 'panelsmith.reviewSource';

const isPanel = (document: TextDocument | undefined): document is TextDocument => document?.languageId === 'panel';

function pageLink(document: Uri, line: number, page: number): MarkdownString {
  // The editor decodes a command's arguments twice, which would change the escapes in a URI.
  const query = encodeURIComponent(JSON.stringify([document.toString(), line]).replaceAll('%', '\\u0025'));
  const link = new MarkdownString(`[Show on page ${page} of the PDF](command:${COMMAND}?${query})`);
  link.isTrusted = { enabledCommands: [COMMAND] };
  return link;
}

/** One view, which follows the active `.panel` file. Gives the function that opens it on the result of an import. */
export function registerReview(services: Services): (document: Uri, pdf: Uri) => Promise<void> {
  const { context, client } = services;
  const chosen = new ChosenPdfs(context.workspaceState);
  let view: ReviewPanel | undefined;

  function attach(panel: WebviewPanel): ReviewPanel {
    // A restored tab wakes only when it is shown, and by then there may be a newer one.
    view?.panel.dispose();
    panel.onDidDispose(() => (view = undefined));
    return (view = new ReviewPanel(services, chosen, panel));
  }

  async function open(uri: Uri | undefined, line?: number): Promise<void> {
    const document = uri && (await workspace.openTextDocument(uri));
    if (!isPanel(document)) {
      showRefusal({ refusal: 'Open a .panel file first.' });
      return;
    }
    if (line !== undefined) await moveCursor(document.uri, line);
    const isCovering = view?.panel.viewColumn === visibleEditorOf(uri)?.viewColumn;
    view?.panel.reveal(isCovering ? ViewColumn.Beside : view.panel.viewColumn, true);
    const where = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    (view ?? attach(window.createWebviewPanel(VIEW_TYPE, 'Review', where, { enableFindWidget: true }))).follow(
      document,
    );
  }

  context.subscriptions.push(
    commands.registerCommand(COMMAND, (given?: unknown, line?: unknown) => {
      const named = typeof given === 'string' ? Uri.parse(given) : given;
      const uri = named instanceof Uri ? named : window.activeTextEditor?.document.uri;
      return open(uri, typeof line === 'number' ? line : undefined);
    }),
    languages.registerHoverProvider('panel', {
      provideHover: async ({ uri }, { line, character }, token) => {
        const params: CitedPageParams = { uri: uri.toString(), position: { line, character } };
        const page = await client.sendRequest<number | null>(CITED_PAGE_REQUEST, params, token);
        return page === null ? undefined : new Hover(pageLink(uri, line, page));
      },
    }),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => {
        const restored = attach(panel);
        const document = window.visibleTextEditors.map((editor) => editor.document).find(isPanel);
        if (document) restored.follow(document);
        return Promise.resolve();
      },
    }),
    window.onDidChangeActiveTextEditor((editor) => isPanel(editor?.document) && view?.follow(editor.document)),
    window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) =>
      view?.cursorMoved(document, selection.active.line),
    ),
    workspace.onDidChangeTextDocument(({ document }) => view?.textChanged(document)),
    workspace.onDidCloseTextDocument(async (document) => {
      view?.textChanged(document);
      await chosen.set(document.uri, undefined);
    }),
    workspace.onDidGrantWorkspaceTrust(() => view?.reread()),
  );

  return async (document, pdf) => {
    await chosen.set(document, pdf);
    await open(document);
  };
}
