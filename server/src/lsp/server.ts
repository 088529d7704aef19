import { type ClientCapabilities, type Connection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import type { InitializationOptions } from '../protocol/workspace';
import { diagnosticCapabilities, serveDiagnostics } from './diagnostics';
import { followEditor } from './editor-state';
import { FileAccess } from './file-access';
import { clientHost, type Host } from './host';
import { LANGUAGE_CAPABILITIES, serveLanguage } from './language';
import { NAVIGATION_CAPABILITIES, serveNavigation } from './navigation';
import { serveBoardRequests } from './requests/board';
import { serveBringUpRequests } from './requests/bring-up';
import { serveCompareRequests } from './requests/compare';
import { serveDumpRequests } from './requests/dump';
import { serveImportRequests } from './requests/import';
import { serveJobRequests } from './requests/jobs';
import { servePreviewRequests } from './requests/preview';
import { Workspace } from './workspace';

export function startServer(connection: Connection, host: Host): void {
  const documents = new TextDocuments(TextDocument);
  const files = new FileAccess(host);
  const context = { connection, workspace: new Workspace(documents, files) };
  let client: ClientCapabilities = {};

  connection.onInitialize((params) => {
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    // Older clients name their one folder in a field that the protocol has since replaced.
    const { rootUri } = params as { rootUri?: string | null };
    client = params.capabilities;
    files.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    files.isTrusted = options.trusted !== false;
    if (options.readFile) files.editor = clientHost(connection);
    return {
      serverInfo: { name: 'panelsmith', version },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        workspace: { workspaceFolders: { supported: true } },
        ...diagnosticCapabilities(client),
        ...LANGUAGE_CAPABILITIES,
        ...NAVIGATION_CAPABILITIES,
      },
    };
  });
  connection.onInitialized(() => followEditor(context, client));

  serveDiagnostics(context, () => client);
  serveLanguage(context, () => client);
  for (const serve of [
    serveNavigation,
    serveDumpRequests,
    serveImportRequests,
    serveJobRequests,
    servePreviewRequests,
    serveBringUpRequests,
    serveBoardRequests,
    serveCompareRequests,
  ])
    serve(context);
  documents.listen(connection);
  connection.listen();
}
