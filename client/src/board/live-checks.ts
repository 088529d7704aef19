import {
  commands,
  Diagnostic,
  DiagnosticSeverity,
  type Disposable,
  languages,
  Range,
  type TextDocument,
  type Uri,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  type BoardChoices,
  type BoardFindings,
  CHECK_AGAINST_REQUEST,
  type CheckAgainstParams,
} from '../../../server/src/protocol/board';
import type { Answer } from '../../../server/src/protocol/answer';
import { coalesced } from '../preview/coalesce';
import { fileNameOf } from '../subject';
import { watchFile } from '../watch-file';

const PAUSE_MS = 300;

export interface Pairing {
  readonly board: TextDocument;
  readonly datasheet: Uri;
  readonly pick?: string;
}

/** Keeps the marks of each board file in step with it and with its datasheet, until it is closed. */
export class LiveChecks implements Disposable {
  private readonly marks = languages.createDiagnosticCollection('panelsmith-against');
  private readonly pairings = new Map<
    string,
    Pairing & { readonly refresh: () => void; readonly watcher?: Disposable }
  >();
  private readonly listeners = [
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.changed(document.uri);
    }),
    workspace.onDidCloseTextDocument((document) => {
      // A change of the language closes a document too, and opens it again.
      if (document.isClosed) this.stop(document.uri);
      this.changed(document.uri);
    }),
  ];

  constructor(private readonly client: BaseLanguageClient) {}

  ask({ board, datasheet, pick }: Pairing): Promise<Answer<BoardFindings | BoardChoices>> {
    const params: CheckAgainstParams = {
      uri: board.uri.toString(),
      text: board.getText(),
      against: datasheet.toString(),
      pick,
    };
    return this.client.sendRequest(CHECK_AGAINST_REQUEST, params);
  }

  /** Marks the file now, and after each change. */
  async start(pairing: Pairing): Promise<void> {
    const refresh = coalesced(() => this.mark(pairing.board.uri), PAUSE_MS);
    this.pairings.get(pairing.board.uri.toString())?.watcher?.dispose();
    // A datasheet that is not open changes on disk alone.
    const watcher = pairing.datasheet.scheme === 'untitled' ? undefined : watchFile(pairing.datasheet, refresh);
    this.pairings.set(pairing.board.uri.toString(), { ...pairing, refresh, watcher });
    this.announce();
    await this.mark(pairing.board.uri);
  }

  has(board: Uri): boolean {
    return this.pairings.has(board.toString());
  }

  /** Without a file, all of them. */
  stop(board?: Uri): void {
    for (const [key, pairing] of this.pairings) {
      if (board && key !== board.toString()) continue;
      this.pairings.delete(key);
      pairing.watcher?.dispose();
      this.marks.delete(pairing.board.uri);
      this.announce();
    }
  }

  dispose(): void {
    for (const { watcher } of this.pairings.values()) watcher?.dispose();
    for (const each of [this.marks, ...this.listeners]) each.dispose();
  }

  private announce(): void {
    void commands.executeCommand('setContext', 'panelsmith.checksAgainst', this.pairings.size > 0);
  }

  private changed(uri: Uri): void {
    for (const { board, datasheet, refresh } of this.pairings.values())
      if ([board.uri, datasheet].some((each) => each.toString() === uri.toString())) refresh();
  }

  private async mark(board: Uri): Promise<void> {
    const pairing = this.pairings.get(board.toString());
    if (!pairing) return;
    const answer = await this.ask(pairing).catch(() => ({ refusal: 'The language server did not answer.' }));
    const marks =
      'result' in answer && 'diagnostics' in answer.result
        ? await this.client.protocol2CodeConverter.asDiagnostics([...answer.result.diagnostics])
        : [
            uncheckedMark(
              pairing,
              'refusal' in answer ? answer.refusal : 'It holds many panels. Run the command again to pick one.',
            ),
          ];
    if (this.pairings.get(board.toString()) === pairing) this.marks.set(board, marks);
  }
}

/** No marks must not look like no faults. */
function uncheckedMark({ datasheet }: Pairing, reason: string): Diagnostic {
  const message = `This file is not checked against ${fileNameOf(datasheet)}. ${reason}`;
  return Object.assign(new Diagnostic(new Range(0, 0, 0, 0), message, DiagnosticSeverity.Warning), {
    source: 'panelsmith',
    code: 'against/unchecked',
  });
}
