import { type DecodedText, decodeText, encodingDoubt } from '../core/encoding';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Document } from '../document/document';
import { isPanelJson } from '../document/json/json-document';
import { kindOf, mayBeForeign, openBytes } from '../document/open';
import { isBinaryEdid } from '../dump/binary';
import { importEdids } from './import-edids';
import type { Imported } from './imported';
import { digestOf } from './pdf/digest';
import type { PdfOptions } from './pdf/pdf-text';
import { isPdf, readPdf } from './pdf/read-pdf';

/** Words of datasheets that neither logs nor the output of EDID decoders have. */
const DATASHEET_WORDS = [
  /(?:active|display) +(?:display +)?area(?! +(?:horiz|vert))/i,
  /(?:pixel|dot) +pitch/i,
  /absolute +(?:max|rating)/i,
  /(?:optical|electrical|mechanical) +(?:charac|spec)/i,
  /pin +(?:assign|config|no\b|#)/i,
  /contrast +ratio/i,
  /timing +(?:charac|spec|param|table)/i,
  /general +(?:desc|spec|info|feat)/i,
  /\bmin\W{1,80}typ\W{1,80}max\b/i,
  /product +spec/i,
  /分辨率|有效显示|显示区/,
  /最小值?\W{1,80}典型|引脚|极限参数/,
];
const MIN_DATASHEET_WORDS = 2;
/** A table has a row for each byte, and so many more lines than a dump of the same EDID. */
const TABLE_ROWS = /^(?:[^\r\n]{0,2000}[\r\n]{1,4}){24}/;

const REFUSED_NAMES = [
  [
    /\.pdf$/i,
    'It is named like a PDF but does not start as one. A failed download often leaves a web page or nothing.',
  ],
  [
    /\.(?:xlsx?|ods|docx?|odt)$/i,
    'Office files are not read. Save a table as CSV, or a datasheet as PDF, and import that.',
  ],
] as const;

const LOOKED_FOR = 'no model, resolution, active area, timing, pin table or EDID';

const readsLikeDatasheet = (text: string): boolean =>
  DATASHEET_WORDS.filter((pattern) => pattern.test(text)).length >= MIN_DATASHEET_WORDS;

/** Whether a third of the lines end a statement or a row of a table, as in a driver or a list of calls. */
function isMostlyCode(text: string): boolean {
  const lines = text.split(/[\r\n]+/, 5000);
  return 3 * lines.filter((line) => /[)>\]] ?;|\},/.test(line)).length > lines.length;
}

/** Data about a panel has the words of its datasheet, but not the tables. */
function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

export interface ImportOptions {
  readonly onPage?: PdfOptions['onPage'];
  /** What the result's `source` row says of a PDF: its path from the result's folder. By default, its name. */
  readonly sourcePath?: string;
  /** Which of the things that a foreign file holds. By default each, with the main one first, for the user to choose. */
  readonly foreign?: { readonly pick: string | undefined } | 'none';
}

/** A file, with what several readers ask of it. */
interface Input {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: ImportOptions;
  /** Undefined for a binary file, `.panel` source and our own JSON. */
  readonly plainText: () => DecodedText | undefined;
  readonly isDatasheet: () => boolean;
  readonly document: () => Document;
}

/** Undefined if the file is not of the reader's kind. Throws an `InputError` if it is, and cannot be used. */
type Reader = (input: Input) => Promise<Imported[] | undefined>;

const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');

// The readers of datasheets and of foreign files are loaded only when one comes, to keep the start quick.

const importPdf: Reader = async ({ name, bytes, options }) => {
  if (!isPdf(bytes)) return undefined;
  const { onPage = () => Promise.resolve(true), sourcePath = name === '-' ? undefined : baseName(name) } = options;
  const { pages, defect } = await readPdf(bytes, onPage);
  const { importPages } = await import('./import-text');
  // A page that is served over plain HTTP has no SHA-256.
  const digest = 'subtle' in crypto ? await digestOf(bytes) : undefined;
  const imported = importPages(baseName(name), { pages, path: sourcePath, digest });
  if (imported) return [imported];
  throw new InputError(defect() ?? `The PDF does not read like a panel's datasheet: ${LOOKED_FOR} was found in it.`);
};

const refuseByName: Reader = ({ name }) => {
  const refusal = REFUSED_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  return refusal ? Promise.reject(new InputError(refusal)) : Promise.resolve(undefined);
};

const importDatasheetText: Reader = async ({ name, plainText, isDatasheet }) => {
  const decoded = plainText();
  if (!decoded || !isDatasheet()) return undefined;
  const { importText } = await import('./import-text');
  const imported = importText(baseName(name), decoded.text, true);
  const doubt = encodingDoubt(decoded);
  return imported && [doubt ? { ...imported, summary: [doubt.message, ...imported.summary] } : imported];
};

const importForeign: Reader = async ({ name, bytes, options: { foreign }, document }) => {
  if (!mayBeForeign(document()) || foreign === 'none') return undefined;
  const { importForeignFile } = await import('./import-foreign');
  return importForeignFile(name, bytes, foreign);
};

const importEdidTable: Reader = async ({ name, plainText, isDatasheet }) => {
  const text = plainText()?.text ?? '';
  if (isDatasheet() || !TABLE_ROWS.test(text)) return undefined;
  const { importText } = await import('./import-text');
  const imported = importText(baseName(name), text, false);
  return imported && [imported];
};

/** The first that takes a file has it. What none takes is searched for dumps. */
const READERS: readonly Reader[] = [importPdf, refuseByName, importDatasheetText, importForeign, importEdidTable];

function once<Result>(compute: () => Result): () => Result {
  let known: { readonly result: Result } | undefined;
  return () => (known ??= { result: compute() }).result;
}

function inputOf(name: string, bytes: Uint8Array, options: ImportOptions): Input {
  const plainText = once(() => {
    if (isBinaryEdid(bytes) || bytes.length > LIMITS.dumpTextBytes) return undefined;
    const decoded = decodeText(bytes);
    return kindOf(name, decoded.text) === 'dump' && !isPanelJson(name, decoded.text) ? decoded : undefined;
  });
  const isDatasheet = once(() => {
    const text = plainText()?.text ?? '';
    // A vendor's list may start with a few words of its datasheet.
    return readsLikeDatasheet(text) && !isMostlyCode(text) && !isJson(text);
  });
  return { name, bytes, options, plainText, isDatasheet, document: once(() => openBytes(name, bytes)) };
}

/** Turns a datasheet, EDIDs or a foreign file into `.panel` source. Throws an `InputError` that says why not. */
export async function importFile(name: string, bytes: Uint8Array, options: ImportOptions = {}): Promise<Imported[]> {
  const input = inputOf(name, bytes, options);
  for (const read of READERS) {
    const results = await read(input);
    if (results) return results;
  }
  return importEdids(input.document());
}
