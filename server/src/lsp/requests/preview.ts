import { InputError } from '../../core/errors';
import type { Document } from '../../document/document';
import { editorEdits } from '../../features/diagnostics';
import {
  PREVIEW_CHANGED_NOTIFICATION,
  type PreviewAnswer,
  type PreviewChangedParams,
  type PreviewMethod,
  type PreviewParams,
  type PreviewResult,
} from '../../protocol/preview';
import type { ServerContext } from '../context';

export function servePreviewRequests({ connection, workspace }: ServerContext): void {
  /** Drawn since their last change. One notice is enough until a document is drawn again. */
  const drawn = new Set<string>();
  const notify = (uri: string): void => {
    if (drawn.delete(uri))
      void connection.sendNotification(PREVIEW_CHANGED_NOTIFICATION, { uri } satisfies PreviewChangedParams);
  };
  workspace.onDidChange(notify);
  workspace.onDidClose(notify);

  function serve<Method extends PreviewMethod>(
    method: Method,
    answer: (document: Document, params: PreviewParams<Method>) => Promise<PreviewResult<Method>>,
  ): void {
    connection.onRequest(
      method,
      async (params: PreviewParams<Method> & { uri: string }): Promise<PreviewAnswer<Method>> => {
        if (method === 'panelsmith/previewPage') drawn.add(params.uri);
        try {
          return await answer(await workspace.load(params.uri), params);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return { refusal: error.message };
        }
      },
    );
  }

  serve('panelsmith/previewPage', async (document, { state }) => {
    const { previewPage } = await import('../../views/preview');
    return { html: previewPage(document, await workspace.diagnostics(document), state).toString() };
  });
  serve('panelsmith/previewPlace', async (document, { position }) => {
    const { placeOfCursor } = await import('../../views/source-map');
    return { place: placeOfCursor(document, document.lines.offsetAt(position)) };
  });
  serve('panelsmith/previewRange', async (document, { target }) => {
    const { spanOfTarget } = await import('../../views/source-map');
    const span = spanOfTarget(document, target);
    return { range: span && document.lines.rangeOf(span) };
  });
  serve('panelsmith/previewEdit', async (document, { edid, id, text }) => {
    // The edits are for the editor's text, which a file that was read from disk may not match.
    if (!workspace.openUris.includes(document.name))
      throw new InputError('To edit this file, open it with the language EDID or Panel.');
    const { fieldEdits } = await import('../../views/source-map');
    return {
      edits: editorEdits(document, fieldEdits(document, edid, id, text, await workspace.settingsFor(document))),
    };
  });
}
