import { boxAround, centerY } from '../pdf/page';
import { type Cell, type CellLine, cellOf, type TableRow } from '../tables/table';
import { readValue } from './values';

// Several rows may share their cells, with no line between them.

const heightOf = ({ top, bottom }: CellLine): number => bottom - top;
const isLevel = (one: CellLine, other: CellLine): boolean =>
  Math.abs(centerY(one) - centerY(other)) < 0.6 * heightOf(one);

function nearestOf(anchors: readonly CellLine[], line: CellLine): CellLine | undefined {
  const distance = (anchor: CellLine): number => Math.abs(centerY(anchor) - centerY(line));
  return anchors.reduce<CellLine | undefined>(
    (best, anchor) => (best && distance(best) <= distance(anchor) ? best : anchor),
    undefined,
  );
}

/** A row for each of the `anchors`. A cell with fewer lines is shared, unless its lines stand level with theirs. */
export function splitAtLines(
  row: TableRow,
  anchors: readonly CellLine[],
  isValue: (cell: Cell) => boolean,
): TableRow[] {
  return anchors.map((anchor) => {
    const cells = row.cells.map((cell): Cell => {
      const isOwn = cell.top >= row.top && cell.bottom <= row.bottom;
      const isLined = cell.lines.every((line) => anchors.some((other) => isLevel(other, line)));
      const isSplit =
        isOwn && (cell.lines.length >= anchors.length || (isLined && (isValue(cell) || cell.lines.length > 1)));
      const lines = isSplit ? cell.lines.filter((line) => nearestOf(anchors, line) === anchor) : cell.lines;
      return { ...cell, lines, text: lines.map(({ text }) => text).join(' ') };
    });
    const { top, bottom } = boxAround([anchor]);
    return { cells, top: top - 2, bottom: bottom + 3 };
  });
}

const mostLines = (cells: readonly Cell[]): readonly CellLine[] =>
  cells.reduce<readonly CellLine[]>((most, { lines }) => (lines.length > most.length ? lines : most), []);

/** The rows in a ruled row whose limits stand one above the other. */
export function splitLimitLines(row: TableRow, limits: readonly Cell[]): TableRow[] {
  const own = limits.filter(({ top, bottom }) => top >= row.top && bottom <= row.bottom);
  const isList = ({ lines, text }: Cell): boolean =>
    lines.every((line) => readValue(line.text)) && (!readValue(text) || /^[- ]+$/.test(text));
  const anchors = mostLines(own.filter(isList));
  return anchors.length > 1 ? splitAtLines(row, anchors, (cell) => limits.includes(cell)) : [row];
}

/** The rows in a ruled row whose labels and values stand one above the other. */
export function splitValueLines(row: TableRow, label: Cell | undefined, value: Cell): TableRow[] {
  const level = value.lines.filter((line) => label?.lines.some((other) => isLevel(line, other)));
  const areNumbers = level.every(({ text }) => /^[-+(]?\d/.test(text)) && !/\p{sc=Han}/u.test(label?.text ?? '');
  const isList =
    level.length > 2 || (level.length === 2 && areNumbers && label?.lines.every(({ text }) => /^[A-Z]/.test(text)));
  return isList && value.top >= row.top ? splitAtLines(row, level, () => true) : [row];
}

/** The same in a grid, where the extractor has joined the lines: `40 40`, `45 45`. */
export function splitLimitWords(row: TableRow, limits: readonly Cell[]): TableRow[] {
  const wordsOf = ({ text }: Cell): string[] => text.split(' ');
  const lists = limits.filter((cell) => /\d \d/.test(cell.text));
  const count = lists[0] ? wordsOf(lists[0]).length : 0;
  const isEven = lists.every((cell) => wordsOf(cell).length === count && wordsOf(cell).every(readValue));
  const mayBeThousands = lists.every(({ text }) => /^(?:\d \d{3}|\d{2,3} [05]00)$/.test(text));
  if (count < 2 || !isEven || mayBeThousands || limits.some((cell) => !lists.includes(cell) && /\d/.test(cell.text)))
    return [row];
  return Array.from({ length: count }, (_, index) => ({
    ...row,
    cells: row.cells.map((cell) => {
      const parts =
        cell.text.match(/\([A-Za-z]+\)/g) ??
        (/[a-z]{3}/i.test(cell.text) && !/^\[/.test(cell.text) ? [] : wordsOf(cell));
      return parts.length === count ? cellOf(parts[index] ?? '', cell) : cell;
    }),
  }));
}
