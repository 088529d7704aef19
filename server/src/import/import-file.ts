import { decodeText, encodingDoubt } from '../core/encoding';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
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

const LOOKED_FOR = 'no model, resolution, active area, timing, pin table or EDID';

const readsLikeDatasheet = (text: string): boolean =>
  DATASHEET_WORDS.filter((pattern) => pattern.test(text)).length >= MIN_DATASHEET_WORDS;

/** Whether a third of the lines end a statement or a row of a table, as in a driver or a list of calls. */
function isMostlyCode(text: string): boolean {
  const lines = text.split(/[\r\n]+/, 5000);
  return 3 * lines.filter((line) => /[)>\]] ?;|\},/.test(line)).length > lines.length;
}

export interface ImportOptions {
  readonly onPage?: PdfOptions['onPage'];
  /** What the result's `source` row says of a PDF: its path from the result's folder. By default, its name. */
  readonly sourcePath?: string;
  /** Which of the things that a foreign file holds. By default each, with the main one first, for the user to choose. */
  readonly foreign?: { readonly pick: string | undefined } | 'none';
}

const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');

// The readers of datasheets are set up only when one comes, to keep the start quick.

async function importText(name: string, text: string, isDatasheet: boolean): Promise<Imported | undefined> {
  const reader = await import('./import-text');
  return reader.importText(baseName(name), text, isDatasheet);
}

async function importPdf(name: string, bytes: Uint8Array, options: ImportOptions): Promise<Imported> {
  const { onPage = () => Promise.resolve(true), sourcePath = name === '-' ? undefined : baseName(name) } = options;
  const { pages, defect } = await readPdf(bytes, onPage);
  const reader = await import('./import-text');
  // A page that is served over plain HTTP has no SHA-256.
  const digest = 'subtle' in crypto ? await digestOf(bytes) : undefined;
  const imported = reader.importPages(baseName(name), { pages, path: sourcePath, digest });
  if (imported) return imported;
  throw new InputError(defect() ?? `The PDF does not read like a panel's datasheet: ${LOOKED_FOR} was found in it.`);
}

async function importForeign(
  name: string,
  bytes: Uint8Array,
  { foreign }: ImportOptions,
): Promise<Imported[] | undefined> {
  if (foreign === 'none') return undefined;
  const { importForeignFile } = await import('./import-foreign');
  return importForeignFile(name, bytes, foreign);
}

/** Turns a datasheet, EDIDs or a foreign file into `.panel` source. Throws an `InputError` that says why not. */
export async function importFile(name: string, bytes: Uint8Array, options: ImportOptions = {}): Promise<Imported[]> {
  if (isPdf(bytes)) return [await importPdf(name, bytes, options)];
  if (/\.pdf$/i.test(name))
    throw new InputError(
      'It is named like a PDF but does not start as one. A failed download often leaves a web page or nothing.',
    );
  if (/\.(?:xlsx?|ods|docx?|odt)$/i.test(name))
    throw new InputError('Office files are not read. Save a table as CSV, or a datasheet as PDF, and import that.');
  const decoded = isBinaryEdid(bytes) || bytes.length > LIMITS.dumpTextBytes ? undefined : decodeText(bytes);
  const text = decoded?.text ?? '';
  const isPlainText = text !== '' && kindOf(name, text) === 'dump' && !isPanelJson(name, text);
  // A vendor's list may start with a few words of its datasheet.
  const isDatasheet = isPlainText && readsLikeDatasheet(text) && !isMostlyCode(text);
  const datasheet = isDatasheet ? await importText(name, text, true) : undefined;
  const doubt = datasheet && decoded && encodingDoubt(decoded);
  if (datasheet) return [doubt ? { ...datasheet, summary: [doubt.message, ...datasheet.summary] } : datasheet];
  const document = openBytes(name, bytes);
  const foreign = mayBeForeign(document) ? await importForeign(name, bytes, options) : undefined;
  if (foreign) return foreign;
  const table = isPlainText && !isDatasheet && TABLE_ROWS.test(text) ? await importText(name, text, false) : undefined;
  return table ? [table] : importEdids(document);
}
