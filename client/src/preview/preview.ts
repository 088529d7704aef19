import {
  Range,
  Selection,
  TabInputText,
  type TextEditor,
  TextEditorRevealType,
  type TextEditorSelectionChangeEvent,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { messageOf } from '../../../server/src/core/errors';
import type { PreviewAnswer, PreviewMethod, PreviewParams, PreviewResult } from '../../../server/src/protocol/preview';
import type { SourceTarget, ViewState } from '../../../server/src/views/view-state';
import { editEdid } from '../edit/edit-edid';
import { runFormAction } from '../edit/form';
import { tryEdits } from '../apply-edits';
import { fileNameOf } from '../subject';
import type { Services } from '../services';
import { coalesced } from './coalesce';
import { type HostMessage, isPageMessage, type PageMessage } from './messages';
import { shellHtml } from './shell';

const QUEUE_MS = 25;

/** The webview of one document at a time. The page holds what is shown, the server draws it, and this carries between them. */
export class Preview {
  /** Undefined until the page is ready. */
  private state: ViewState | undefined;
  /** It stays with its document when another becomes the active one. */
  isPinned = false;
  /** Each change is planned on the text that the one before it left. */
  private changes = Promise.resolve();
  private isDisposed = false;
  private hasMoved = false;
  /** Of the document, when it was last seen. A cursor that moves along with a change is typing. */
  private version = 0;
  readonly redraw = coalesced(() => this.reporting(this.draw()), QUEUE_MS);
  private readonly relocate = coalesced(() => this.reporting(this.locate()), QUEUE_MS);

  constructor(
    private readonly services: Services,
    readonly panel: WebviewPanel,
    public uri: Uri,
  ) {
    const { webview } = panel;
    const bundles = Uri.joinPath(services.context.extensionUri, 'dist');
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(bundles, name)).toString();
    this.show(uri);
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
    webview.onDidReceiveMessage((message: unknown) => isPageMessage(message) && this.reporting(this.receive(message)));
    webview.html = shellHtml({
      origin: webview.cspSource,
      script: address('webview.js'),
      styles: address('webview.css'),
    });
    panel.onDidChangeViewState(this.redraw);
    panel.onDidDispose(() => (this.isDisposed = true));
  }

  show(uri: Uri): void {
    this.uri = uri;
    this.version = 0;
    this.panel.title = `Preview ${fileNameOf(uri)}`;
    this.redraw();
  }

  cursorChanged({ textEditor: { document } }: TextEditorSelectionChangeEvent): void {
    this.hasMoved = document.version === this.version && !this.panel.active;
    this.version = document.version;
    this.relocate();
  }

  private get editor(): TextEditor | undefined {
    return [window.activeTextEditor, ...window.visibleTextEditors].find(
      (editor) => editor?.document.uri.toString() === this.uri.toString(),
    );
  }

  private get isShown(): boolean {
    return !this.isDisposed && this.panel.visible;
  }

  private async receive(message: PageMessage): Promise<void> {
    if (message.type === 'show') {
      this.state = message.state;
      this.isPinned = message.isPinned;
      this.redraw();
    } else if (message.type === 'reveal') await this.reveal(message.target);
    else if (message.type === 'job') await editEdid(this.services, this.uri, message.job, message.edid);
    else if (message.type === 'act')
      await runFormAction(this.services, await workspace.openTextDocument(this.uri), message);
    else {
      this.changes = this.changes.then(async () => {
        const refusal = await this.edit(message).then(() => undefined, messageOf);
        this.post({ type: 'edited', id: message.id, refusal });
      });
    }
  }

  private async draw(): Promise<void> {
    const { state, uri } = this;
    if (!state || !this.isShown) return;
    const version = this.editor?.document.version ?? 0;
    const { html } = await this.ask('panelsmith/previewPage', { state });
    if (uri !== this.uri) return;
    this.version = Math.max(this.version, version);
    this.post({ type: 'page', uri: uri.toString(), html, state });
    this.relocate();
  }

  private async locate(): Promise<void> {
    if (!this.isShown) return;
    const [start, moved] = [this.editor?.selection.start, this.hasMoved];
    this.hasMoved = false;
    const position = start && { line: start.line, character: start.character };
    const answer = position && (await this.ask('panelsmith/previewPlace', { position }));
    this.post({ type: 'cursor', place: answer?.place, moved });
  }

  /** The focus stays in the preview, so that the keyboard can go on there. */
  private async reveal(target: SourceTarget): Promise<void> {
    const document = await workspace.openTextDocument(this.uri);
    const { range: found } = await this.ask('panelsmith/previewRange', { target });
    if (!found) return;
    const range = this.services.client.protocol2CodeConverter.asRange(found);
    const editor =
      this.editor ??
      (await window.showTextDocument(document, { viewColumn: this.sourceColumn(), preserveFocus: true }));
    editor.selection = new Selection(range.end, range.start);
    editor.revealRange(new Range(range.start, range.start), TextEditorRevealType.InCenterIfOutsideViewport);
  }

  /** Where the source has a tab, or else any column but the preview's own. */
  private sourceColumn(): ViewColumn {
    const others = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== this.panel.viewColumn);
    const holder = others.find(({ tabs }) =>
      tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === this.uri.toString()),
    );
    return (holder ?? others[0])?.viewColumn ?? ViewColumn.Beside;
  }

  private async edit({ edid, id, text }: PreviewParams<'panelsmith/previewEdit'>): Promise<void> {
    const document = await workspace.openTextDocument(this.uri);
    const { version } = document;
    const { edits } = await this.ask('panelsmith/previewEdit', { edid, id, text });
    const refusal = await tryEdits(document, edits, version);
    if (refusal !== undefined) throw new Error(refusal);
  }

  private async ask<Method extends PreviewMethod>(
    method: Method,
    params: PreviewParams<Method>,
  ): Promise<PreviewResult<Method>> {
    const answer = await this.services.client.sendRequest<PreviewAnswer<Method>>(method, {
      ...params,
      uri: this.uri.toString(),
    });
    if ('refusal' in answer) throw new Error(answer.refusal);
    return answer;
  }

  private reporting(work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => this.post({ type: 'failed', message: messageOf(error) }));
  }

  private post(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}
