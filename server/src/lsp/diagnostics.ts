import type { ClientCapabilities, Diagnostic, ServerCapabilities } from 'vscode-languageserver';
import { messageOf } from '../core/errors';
import { editorDiagnostic } from '../features/diagnostics';
import type { ServerContext } from './context';

/** A client that cannot be asked to pull again would miss the change of a linked file or a setting. */
const pulls = ({ textDocument, workspace }: ClientCapabilities): boolean =>
  textDocument?.diagnostic !== undefined && workspace?.diagnostics?.refreshSupport === true;

export function diagnosticCapabilities(client: ClientCapabilities): ServerCapabilities {
  return pulls(client) ? { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } } : {};
}

/** A client that `pulls` diagnostics is told when to; any other has them pushed. */
export function serveDiagnostics(
  { connection, workspace }: ServerContext,
  capabilities: () => ClientCapabilities,
): void {
  const diagnose = async (uri: string): Promise<Diagnostic[]> => {
    const document = await workspace.get(uri);
    return document
      ? (await workspace.diagnostics(document)).map((diagnostic) => editorDiagnostic(document, diagnostic))
      : [];
  };
  connection.languages.diagnostics.on(async ({ textDocument }) => ({
    kind: 'full',
    items: await diagnose(textDocument.uri),
  }));

  const push = async (uri: string): Promise<void> => {
    const document = await workspace.get(uri);
    const diagnostics = await diagnose(uri);
    // A newer version has its own turn.
    if (document === (await workspace.get(uri))) await connection.sendDiagnostics({ uri, diagnostics });
  };
  const refresh = async (): Promise<void> => {
    if (pulls(capabilities())) await connection.languages.diagnostics.refresh();
    if (capabilities().workspace?.inlayHint?.refreshSupport) await connection.languages.inlayHint.refresh();
  };

  // A burst of changes costs one run.
  const queued = new Set<string>();
  const queue = (key: string, task: () => Promise<void>): void => {
    if (queued.has(key)) return;
    queued.add(key);
    setTimeout(() => {
      queued.delete(key);
      task().catch((error: unknown) => connection.console.error(messageOf(error)));
    }, 0);
  };
  const schedulePush = (uri: string): void => {
    if (!pulls(capabilities())) queue(uri, () => push(uri));
  };
  workspace.onDidChange((uri, cause) => {
    schedulePush(uri);
    if (cause === 'context') queue('refresh', refresh);
  });
  workspace.onDidClose(schedulePush);
}
