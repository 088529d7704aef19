import { type Disposable, type TextDocument, Uri, type WebviewPanel, window, workspace } from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { messageOf } from '../../../server/src/core/errors';
import {
  type Review,
  REVIEW_EDIT_REQUEST,
  REVIEW_REQUEST,
  type ReviewChange,
  type ReviewEditParams,
  type ReviewParams,
} from '../../../server/src/protocol/review';
import { applyEdits } from '../apply-edits';
import { showRefusal } from '../messages';
import { coalesced } from '../preview/coalesce';
import { resultOf } from '../request';
import type { Services } from '../services';
import { fileNameOf } from '../subject';
import { watchFile } from '../watch-file';
import type { ChosenPdfs } from './chosen-pdfs';
import { visibleEditorOf, moveCursor } from './editors';
import { type HostMessage, isPageMessage, type PageMessage } from './messages';
import { shellHtml } from './shell';

const QUEUE_MS = 100;

/** The webview beside the text. The server ties rows to cells, the page draws, and this carries between them. */
export class ReviewPanel {
  private document: TextDocument | undefined;
  private review: Review | undefined;
  /** Of the document, when the page was last told its rows. Lines of another version would mark the wrong cell. */
  private reviewedVersion: number | undefined;
  /** Of the PDF that the page holds. */
  private sentDigest: string | undefined;
  private mustReread = true;
  private watched: { readonly uri: string; readonly watcher: Disposable } | undefined;
  private isPageReady = false;
  private isDisposed = false;
  private readonly update = coalesced(() => this.ask().catch((error: unknown) => this.fail(error)), QUEUE_MS);

  constructor(
    private readonly services: Services,
    private readonly chosen: ChosenPdfs,
    readonly panel: WebviewPanel,
  ) {
    const { webview } = panel;
    const bundles = Uri.joinPath(services.context.extensionUri, 'dist');
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
    webview.onDidReceiveMessage(async (message: unknown) => {
      if (isPageMessage(message))
        await this.receive(message).catch((error: unknown) => showRefusal({ refusal: messageOf(error) }));
    });
    webview.html = shellHtml(webview, bundles);
    panel.onDidDispose(() => {
      this.isDisposed = true;
      this.watch(undefined);
    });
  }

  follow(document: TextDocument): void {
    if (document !== this.document) {
      this.reviewedVersion = undefined;
      this.post({ type: 'reading' });
    }
    this.document = document;
    this.reread();
  }

  /** For when the PDF, or the right to read it, may have changed. */
  reread(): void {
    this.mustReread = true;
    this.update();
  }

  textChanged(document: TextDocument): void {
    if (document === this.document) this.update();
  }

  cursorMoved(document: TextDocument, line: number): void {
    if (document === this.document && document.version === this.reviewedVersion) this.post({ type: 'cursor', line });
  }

  private async receive(message: PageMessage): Promise<void> {
    const { document, review } = this;
    if (message.type === 'ready') {
      this.isPageReady = true;
      this.sentDigest = undefined;
      this.reread();
    } else if (!document) {
      return;
    } else if (message.type === 'reveal') {
      await moveCursor(document.uri, message.line);
    } else if (message.type === 'add') {
      const row = review && 'unread' in review ? review.unread[message.index] : undefined;
      if (!row || row.line !== undefined || document.version !== this.reviewedVersion) return;
      // So that a double click adds it once.
      this.reviewedVersion = undefined;
      await this.change(document, { param: row.param, section: row.section }).finally(this.update);
    } else {
      await this.choosePdf(document);
    }
  }

  private async ask(): Promise<void> {
    const { document, mustReread: reread } = this;
    if (this.isDisposed || !this.isPageReady || !this.panel.visible) return;
    if (!document || document.isClosed) throw new Error('Open a .panel file to see its PDF here.');
    this.mustReread = false;
    const { version } = document;
    const params: ReviewParams = { ...this.chosen.fileOf(document.uri), reread };
    const review = await this.services.client.sendRequest<Review>(REVIEW_REQUEST, params);
    if ('digest' in review && review.digest !== this.sentDigest) {
      // A Buffer, which Node gives, would be sent as a list of numbers.
      this.post({ type: 'pdf', bytes: new Uint8Array(await workspace.fs.readFile(Uri.parse(review.pdfUri))) });
      this.sentDigest = review.digest;
    }
    if (document !== this.document || document.version !== version) return;
    this.reviewedVersion = version;
    this.show(review, true);
  }

  private fail(error: unknown): void {
    this.show({ refusal: messageOf(error) }, false);
  }

  private show(review: Review, canEdit: boolean): void {
    if (this.isDisposed) return;
    this.review = review;
    this.panel.title = review.pdfUri === undefined ? 'Review' : `Review ${fileNameOf(Uri.parse(review.pdfUri))}`;
    this.watch(review.pdfUri);
    this.post({ type: 'review', review, line: visibleEditorOf(this.document?.uri)?.selection.active.line, canEdit });
  }

  private watch(uri: string | undefined): void {
    if (uri === this.watched?.uri) return;
    this.watched?.watcher.dispose();
    this.watched = uri === undefined ? undefined : { uri, watcher: watchFile(Uri.parse(uri), () => this.reread()) };
  }

  private async choosePdf(document: TextDocument): Promise<void> {
    const [pdf] = (await window.showOpenDialog({ title: 'Choose the PDF', filters: { PDF: ['pdf'] } })) ?? [];
    if (!pdf) return;
    await this.chosen.set(document.uri, pdf);
    await this.change(document, { pdfUri: pdf.toString() });
    this.reread();
  }

  /** One step of undo. The cursor goes to the row that was written. */
  private async change(document: TextDocument, change: ReviewChange): Promise<void> {
    const { version } = document;
    const params: ReviewEditParams = { ...this.chosen.fileOf(document.uri), change };
    const edits = await resultOf<TextEdit[]>(this.services, REVIEW_EDIT_REQUEST, params);
    if (!edits?.[0] || !(await applyEdits(document, edits, version))) return;
    const [{ range, newText }] = edits;
    const rowInText = newText.split('\n').findIndex((line) => line.includes('"'));
    await moveCursor(document.uri, range.start.line + rowInText);
  }

  private post(message: HostMessage): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}
