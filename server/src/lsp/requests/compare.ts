import { URI, Utils } from 'vscode-uri';
import type { Place } from '../../compare/difference';
import { InputError } from '../../core/errors';
import { LineIndex } from '../../core/line-index';
import type { Document } from '../../document/document';
import {
  COMPARISON_REQUEST,
  type ComparisonParams,
  SHOW_PLACE_COMMAND,
  type SourcePlace,
} from '../../protocol/compare';
import type { ComparedFile } from '../../views/comparison';
import type { ServerContext } from '../context';
import { answer } from './answer';

const nameOf = (uri: string): string => Utils.basename(URI.parse(uri));

function comparedFile(uri: string, document: Document): ComparedFile {
  const original = document.kind === 'panel' ? document.original : undefined;
  const lines = original ? new LineIndex(original.text) : document.lines;
  const linkTo = (place?: Place): string => {
    const span = place && ('bytes' in place ? document.edids[0]?.spanOf(place.bytes) : place);
    const range = lines.rangeOf(span ? (original?.spanOf(span) ?? span) : { start: 0, end: 0 });
    const target: SourcePlace = { uri, range, isBinary: document.kind === 'dump' && document.isBinary };
    // The editor decodes a command's arguments twice, and a URI has escapes of its own.
    return `command:${SHOW_PLACE_COMMAND}?${encodeURIComponent(encodeURIComponent(JSON.stringify([target])))}`;
  };
  return { name: nameOf(uri), uri, linkTo };
}

export function serveCompareRequests({ connection, workspace }: ServerContext): void {
  const load = (uri: string): Promise<Document> =>
    workspace.load(uri).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${nameOf(uri)}: ${error.message}`) : error;
    });
  connection.onRequest(COMPARISON_REQUEST, ({ a, b }: ComparisonParams) =>
    answer(async () => {
      const { compare } = await import('../../compare/compare');
      const { comparisonPage } = await import('../../views/comparison');
      const [first, second] = [await load(a), await load(b)];
      return comparisonPage([comparedFile(a, first), comparedFile(b, second)], compare(first, second)).toString();
    }),
  );
}
