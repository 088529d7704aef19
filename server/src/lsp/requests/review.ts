import { URI } from 'vscode-uri';
import { InputError } from '../../core/errors';
import type { PanelDocument } from '../../document/document';
import { editorEdits } from '../../features/diagnostics';
import { citedPageAt, sourceOf } from '../../features/review/cited-rows';
import { addRowEdits, setSourceEdits } from '../../features/review/review-edits';
import { reviewRows } from '../../features/review/review-rows';
import {
  CITED_PAGE_REQUEST,
  type CitedPageParams,
  type Review,
  REVIEW_EDIT_REQUEST,
  REVIEW_REQUEST,
  type ReviewedFile,
  type ReviewEditParams,
  type ReviewParams,
} from '../../protocol/review';
import type { ServerContext } from '../context';
import { canonical, resolveAgainst } from '../file-access';
import type { SourcePdfs } from '../source-pdfs';
import { answer } from './answer';

/** A file in the folder that `source` is relative to. An unsaved document may have none. */
function baseOf({ uri, chosenPdf }: ReviewedFile): string | undefined {
  const file = URI.parse(uri);
  if (file.scheme !== 'untitled') return uri;
  if (!file.path.startsWith('/')) return chosenPdf;
  // After a reload, a remote window puts its server's name where a file has that of its network share.
  const authority = chosenPdf === undefined ? '' : URI.parse(chosenPdf).authority;
  return file.with({ scheme: 'file', authority }).toString();
}

/** The path that leads from a file's folder to another file. */
function pathBetween(fromUri: string, toUri: string): string {
  const [from, to] = [URI.parse(canonical(fromUri)), URI.parse(canonical(toUri))];
  if (from.scheme !== to.scheme || from.authority !== to.authority)
    throw new InputError('That PDF is on another file system. Copy it beside the .panel file first.');
  const [folders, steps] = [from.path.split('/').slice(0, -1), to.path.split('/')];
  const parting = folders.findIndex((folder, index) => folder !== steps[index]);
  const shared = parting < 0 ? folders.length : parting;
  const isOtherDrive = shared === 1 && /^[a-z]:$/i.test(steps[1] ?? '');
  return [...(isOtherDrive ? [] : folders.slice(shared).map(() => '..')), ...steps.slice(shared)].join('/');
}

export function serveReviewRequests({ connection, workspace }: ServerContext, pdfs: () => Promise<SourcePdfs>): void {
  async function openPanel(uri: string): Promise<PanelDocument> {
    const document = await workspace.get(uri);
    if (document?.kind !== 'panel') throw new InputError('Open a .panel file to see its PDF here.');
    return document;
  }

  connection.onRequest(REVIEW_REQUEST, async (params: ReviewParams): Promise<Review> => {
    let pdfUri: string | undefined;
    let lead = '';
    try {
      const source = sourceOf(await openPanel(params.uri));
      if (!source) throw new InputError("This file names no PDF: it has no 'source' row.");
      lead = `${source.path} cannot be shown. `;
      const base = baseOf(params);
      if (base === undefined) throw new InputError('This file is not saved, so it has no folder to look in.');
      const target = resolveAgainst(base, source.path);
      // A PDF that the user chose is not one that the file's text led to.
      if (params.chosenPdf === undefined || target !== canonical(params.chosenPdf))
        workspace.files.requireReachable(target);
      pdfUri = target;
      const { digest, imported, refusal } = await (await pdfs()).get(pdfUri, params.reread);
      return {
        pdfUri,
        digest,
        hasChanged: source.digest !== undefined && source.digest.toLowerCase() !== digest,
        notes: imported?.summary ?? [`No cells can be marked. ${refusal ?? ''}`],
        // The text may have changed while the PDF was read.
        ...reviewRows(await openPanel(params.uri), imported),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { refusal: lead + error.message, pdfUri };
    }
  });

  connection.onRequest(CITED_PAGE_REQUEST, async ({ uri, position }: CitedPageParams) => {
    const document = await workspace.get(uri);
    return (document?.kind === 'panel' ? citedPageAt(document, document.lines.offsetAt(position)) : undefined) ?? null;
  });

  connection.onRequest(REVIEW_EDIT_REQUEST, ({ change, ...file }: ReviewEditParams) =>
    answer(async () => {
      const document = await openPanel(file.uri);
      const settings = await workspace.settingsFor(document);
      const edits =
        'pdfUri' in change
          ? setSourceEdits(document, pathBetween(baseOf(file) ?? change.pdfUri, change.pdfUri), settings)
          : addRowEdits(document, change, settings);
      return editorEdits(document, edits);
    }),
  );
}
