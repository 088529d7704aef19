import { tablesAsTabs } from '../../dump/table/unmarked';
import { cleanCell } from './clean';
import { reflowCells, splitPlainLine } from './plain-rows';
import { type Cell, cellOf, type Table, type TableKind, type TableRow } from './table';

// Longer text is cut, which bounds the work of every pattern that is tried on it.
const MAX_CELLS = 60;
const MAX_CELL_LENGTH = 600;
const MAX_SPAN = 50;

interface TextLine {
  readonly text: string;
  readonly number: number;
  readonly page: number | undefined;
}

/** Gives an HTML table an empty cell wherever another cell spans. */
function withSpansFilled(html: string): string {
  /** For each column, how many more rows a cell takes in it. */
  const taken: number[] = [];
  let column = 0;
  const fill = (): string => {
    let cells = '';
    for (; (taken[column] ?? 0) > 0; column++) {
      taken[column] = (taken[column] ?? 1) - 1;
      cells += '<td></td>';
    }
    return cells;
  };
  return html.replace(/<tr\b[^<>]{0,200}>|<t[dh]\b([^<>]{0,200})>|<\/t[dh]>/gi, (tag, attributes?: string) => {
    if (/^<tr/i.test(tag)) column = 0;
    if (attributes === undefined) return tag + fill();
    const [columns = 1, rows = 1] = [/colspan\W{1,3}(\d+)/i, /rowspan\W{1,3}(\d+)/i].map((pattern) =>
      Math.min(Number(pattern.exec(attributes)?.[1] ?? 1), MAX_SPAN),
    );
    for (let step = 0; step < columns && column + step < MAX_CELLS; step++)
      taken[column + step] = step === 0 ? rows - 1 : rows;
    column++;
    return tag;
  });
}

const NUMBER_OVER_THREE = /<td colspan=["']?3["']?>([-+]?[\d.]{1,12})<\/td>/gi;

/** One number that spans `Min`, `Typ` and `Max` is the typical one, and would else stand under the first. */
const withSpannedLimits = (html: string): string =>
  html
    .split(/(?=<table\b)/i)
    .map((table) =>
      />\W{0,3}typ/i.test(table) ? table.replace(NUMBER_OVER_THREE, '<td></td><td>$1</td><td></td>') : table,
    )
    .join('');

function linesOf(text: string): TextLine[] {
  const hasSpans = /<t[dh][^<>]{0,200}(?:col|row)span/i.test(text);
  const unified = text.replace(/\r\n?/g, '\n');
  let page = text.includes('\f') ? 1 : undefined;
  return tablesAsTabs(hasSpans ? withSpansFilled(withSpannedLimits(unified)) : unified)
    .split('\n')
    .flatMap((paged, index) => {
      const parts = paged.split('\f');
      if (page !== undefined) page += parts.length - 1;
      const line = parts.join('').replace(/^ {0,3}#{1,6} /, '');
      return /^[-:\s]*$/.test(line) && line.trim().length !== 1 ? [] : [{ text: line, number: index + 1, page }];
    });
}

const clean = (text: string): string => cleanCell(text.slice(0, MAX_CELL_LENGTH));

function rowOf(number: number, parts: readonly (readonly [text: string, left: number, right: number])[]): TableRow {
  const [top, bottom] = [number, number + 1];
  const cells = parts
    .slice(0, MAX_CELLS)
    .map(([text, left, right]): Cell => cellOf(text, { left, right, top, bottom }));
  return { cells, top, bottom };
}

const inColumns = (number: number, texts: readonly string[]): TableRow =>
  rowOf(
    number,
    texts.map((text, column) => [text, column, column + 1]),
  );

function alignedRow({ text, number }: TextLine): TableRow {
  const parts = [...text.matchAll(/\S(?:\S|\s(?=\S))*/g)];
  return rowOf(
    number,
    parts.map(({ 0: part, index }) => [clean(part), index, index + part.length]),
  );
}

/** Extracted text, Markdown or HTML as the same tables that a page gives. Form feeds part the pages. */
export function tablesOfText(text: string): Table[] {
  const lines = linesOf(text);
  const share = (pattern: RegExp): number => lines.filter((line) => pattern.test(line.text)).length / lines.length;
  const looseKind = share(/\S {3,80}\S/) > 1 / 8 ? 'aligned' : share(/\t/) > 1 / 20 ? 'prose' : 'plain';
  const tables: (Table & { rows: TableRow[] })[] = [];
  const add = (kind: TableKind, page: number | undefined, row: TableRow): void => {
    const last = tables.at(-1);
    if (row.cells.every((cell) => cell.text === '')) return;
    if (last?.kind === kind && last.page === page) last.rows.push(row);
    else tables.push({ kind, page, rows: [row] });
  };
  const reflowed = looseKind === 'plain' ? reflowCells(lines.map((line) => clean(line.text))) : undefined;
  lines.forEach((line, index) => {
    const { number, page } = line;
    if (reflowed) add('plain', page, inColumns(number, splitPlainLine(reflowed.get(index) ?? [])));
    else if (line.text.includes('\t'))
      add('grid', page, inColumns(number, line.text.split('\t', MAX_CELLS).map(clean)));
    else if (looseKind === 'aligned') add('aligned', page, alignedRow(line));
    else
      add(
        'plain',
        page,
        inColumns(number, looseKind === 'prose' ? [clean(line.text)] : splitPlainLine([clean(line.text)])),
      );
  });
  return tables;
}
