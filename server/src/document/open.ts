import { type DecodedText, decodeText, encodingDoubt } from '../core/encoding';
import { InputError } from '../core/errors';
import { formatByteSize, LIMITS } from '../core/limits';
import { isBinaryEdid } from '../dump/binary';
import { SEQUENCE_NAMES } from '../panel/init/keys';
import { EDID_KEY } from '../panel/read-sheet';
import { SHEET } from '../panel/schema/sheet';
import { keysOf } from '../panel/schema/spec';
import type { Document } from './document';
import { openBinary, openDump } from './dump-document';
import { isPanelJson, openJson } from './json/json-document';
import { openPanel, withLinked } from './panel-document';

const SECTION_KEYS = [
  EDID_KEY,
  ...SEQUENCE_NAMES,
  ...[...keysOf(SHEET)].flatMap(([key, { spec }]) => (spec.keys ? key : [])),
];
/** Never indented: a device tree that holds an EDID may have a `timing {` node too. */
const PANEL_LINE = new RegExp(
  `^(?:(?:panel|vendor|edid[ \\t]+from)[ \\t]+"|format[ \\t]+\\d+[ \\t]*$|(?:${SECTION_KEYS.join('|')})(?:[ \\t]+(?:\\w+|".*"))?[ \\t]*\\{)`,
  'im',
);

export function isPanelName(name: string): boolean {
  return /\.panel$/i.test(name);
}

/** By its name, or else by its first lines. */
export function kindOf(name: string, text: string): Document['kind'] {
  return isPanelName(name) || PANEL_LINE.test(text.slice(0, 4096)) ? 'panel' : 'dump';
}

function refuseOver(limit: number, size: number, what: string): void {
  if (size > limit)
    throw new InputError(
      `The file has ${formatByteSize(size)}, and the limit for ${what} is ${formatByteSize(limit)}.`,
    );
}

/** Throws an `InputError` past a limit. `edid from` is followed by `followLink`. */
export function openText(
  name: string,
  text: string,
  kind: Document['kind'] = kindOf(name, text),
  earlier?: Document,
): Document {
  if (kind === 'panel') refuseOver(LIMITS.panelBytes, text.length, 'a .panel file');
  else refuseOver(LIMITS.dumpTextBytes, text.length, 'text to search for EDIDs');
  return kind === 'panel' ? openPanel(name, text, earlier) : openDump(name, text);
}

/** The same document after an edit of its text. */
export function reopen(document: Document, text: string): Document {
  if (document.kind === 'dump') return openDump(document.name, text);
  const edited = openPanel(document.name, text, document);
  return document.linked ? withLinked(edited, document.linked) : edited;
}

/** A dump needs only its ASCII, so only a datasheet can suffer. */
function withEncodingDoubt(document: Document, decoded: DecodedText): Document {
  const doubt = document.kind === 'panel' && encodingDoubt(decoded);
  if (!doubt) return document;
  const start = document.json ? (encodingDoubt({ ...decoded, text: document.text })?.offset ?? 0) : doubt.offset;
  const problem = { code: 'input/encoding', message: doubt.message, span: { start, end: start + 1 } };
  return { ...document, problems: [...document.problems, problem] };
}

/** Whether a file holds no EDID, and no trace of one, so that it may be in another program's syntax. */
export function mayBeForeign({ kind, edids, problems }: Document): boolean {
  return kind === 'dump' && edids.length === 0 && problems.every(({ code }) => code === 'dump/no-edid');
}

export function openBytes(name: string, bytes: Uint8Array): Document {
  if (isPanelName(name)) refuseOver(LIMITS.panelBytes, bytes.length, 'a .panel file');
  if (isPanelName(name) || !isBinaryEdid(bytes)) {
    const decoded = decodeText(bytes);
    const { text } = decoded;
    if (isPanelName(name) || !isPanelJson(name, text)) return withEncodingDoubt(openText(name, text), decoded);
    refuseOver(LIMITS.jsonBytes, text.length, 'a panel in JSON');
    try {
      return withEncodingDoubt(openJson(name, text), decoded);
    } catch (error) {
      // In Shift JIS and GBK, the second byte of a character may be a backslash.
      const doubt = encodingDoubt(decoded);
      throw error instanceof InputError && doubt ? new InputError(`${error.message} ${doubt.message}`) : error;
    }
  }
  refuseOver(LIMITS.edidBytes, bytes.length, 'an EDID');
  return openBinary(name, bytes);
}
