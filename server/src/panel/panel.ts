import type { Problem } from '../core/problem';
import { unquote } from '../core/quoting';
import { overlap, type Span } from '../core/span';
import { type CompiledEdid, compileEdid } from './compile';
import { type RowReadings, RowScanner } from './read-row';
import { EDID_KEY, readSheet } from './read-sheet';
import { ResolvedPanel } from './resolve/resolved-panel';
import { FORMAT } from './schema/format';
import type { Sheet } from './schema/sheet';
import { type Entry, parse, type SyntaxTree } from './syntax/parser';

/** `edid from "panel.edid"` */
export interface EdidLink {
  readonly path: string;
  /** Of the quoted path. */
  readonly span: Span;
}

/** All that a `.panel` text says by itself. */
export interface PanelFile {
  readonly tree: SyntaxTree;
  readonly sheet: Sheet;
  readonly readings: RowReadings;
  /** What the sheet says alone, without any EDID. */
  readonly datasheet: ResolvedPanel;
  /** It is in a format that this release does not read, and so counts as empty. */
  readonly isUnknownFormat?: boolean;
  readonly compiled?: CompiledEdid;
  readonly link?: EdidLink;
  /** What could not be read. Rules add the rest. */
  readonly problems: readonly Problem[];
}

/** `earlier` is another version of the file. What has not changed is taken from it, which changes no result. */
export function readPanel(text: string, earlier?: PanelFile): PanelFile {
  const tree = parse(text);
  const problems = [...tree.problems];
  const rows = new RowScanner(text, earlier?.readings);
  const sheet = readSheet(tree, rows, problems);
  const { format } = sheet;
  if (format && format.value !== FORMAT) {
    const advice = format.value > FORMAT ? 'Update Panelsmith to read it.' : 'There is no such format.';
    const message = `This file is in format ${format.value}, and this Panelsmith reads format ${FORMAT}. ${advice}`;
    return {
      ...readPanel(''),
      tree,
      isUnknownFormat: true,
      problems: [{ code: 'syntax/format', message, span: format.span }],
    };
  }
  const file = { tree, sheet, readings: rows.readings, datasheet: new ResolvedPanel(sheet), problems };
  const [entry, ...repeats] = tree.entries.filter(({ key }) => key === EDID_KEY);
  for (const { keySpan: span } of repeats)
    problems.push({ code: 'syntax/duplicate-key', message: "A file has one 'edid'; the first one counts.", span });
  if (!entry) return file;
  if (entry.values.length > 0 || !entry.body) return { ...file, link: readLink(entry, problems) };
  const compiled = compileEdid(entry, file.datasheet, problems, earlier?.compiled);
  const isIntact = !tree.problems.some(({ span }) => overlap(span, entry.span));
  return { ...file, compiled: { ...compiled, complete: compiled.complete && isIntact } };
}

function readLink(entry: Entry, problems: Problem[]): EdidLink | undefined {
  const [from, path, extra] = entry.values;
  if (from?.text.toLowerCase() === 'from' && path?.kind === 'string' && !extra && !entry.body) {
    return { path: unquote(path.text), span: { start: path.start, end: path.end } };
  }
  problems.push({
    code: 'syntax/value',
    message: `Write either 'edid { … }' or 'edid from "file.edid"'.`,
    span: entry.keySpan,
  });
  return undefined;
}
