import type { CancellationToken } from 'vscode-languageserver';
import { LIMITS } from '../../core/limits';
import {
  IMPORT_PROGRESS_NOTIFICATION,
  IMPORT_REQUEST,
  type ImportParams,
  type ImportProgressParams,
} from '../../protocol/import';
import type { ServerContext } from '../context';
import type { SourcePdfs } from '../source-pdfs';
import { answer } from './answer';
import { serveReviewRequests } from './review';

/** The import, and the review of its result. The importer is loaded by the first request that needs it. */
export function serveImportRequests(context: ServerContext): void {
  const { connection, workspace } = context;
  let loaded: Promise<SourcePdfs> | undefined;
  const pdfs = (): Promise<SourcePdfs> =>
    (loaded ??= import('../source-pdfs').then(({ SourcePdfs }) => new SourcePdfs(workspace.files)));
  serveReviewRequests(context, pdfs);
  connection.onRequest(IMPORT_REQUEST, ({ uri, text }: ImportParams, token: CancellationToken) =>
    answer(async () => {
      const bytes =
        text === undefined ? await workspace.files.read(uri, LIMITS.pdfBytes) : new TextEncoder().encode(text);
      return (await pdfs()).import(uri, bytes, async (page, pageCount) => {
        const progress: ImportProgressParams = { uri, page, pageCount };
        await connection.sendNotification(IMPORT_PROGRESS_NOTIFICATION, progress);
        return !token.isCancellationRequested;
      });
    }),
  );
}
