import { hexByte } from '../../core/hex';
import { LIMITS } from '../../core/limits';
import { plural } from '../../core/words';
import { HEADER_BYTES } from '../../edid/base/identity';
import { EXTENSION_COUNT_INDEX } from '../../edid/block';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { addsUp, assemble, type Assembled } from './assemble';
import { type ByteTable, findByteTables } from './byte-rows';
import { delimitedLines, type Line, textLines } from './lines';
import { withWholeNumbers } from './readings';
import { findUncountedTable } from './uncounted-rows';
import { edidInWordOrder } from './word-order';

/** An EDID that was printed as a table. */
export interface TabledEdid extends Assembled {
  /** Undefined if any byte is. */
  readonly whole: Uint8Array | undefined;
}

const MIN_ROWS = 24;

const hasHeader = (table: ByteTable): boolean =>
  HEADER_BYTES.filter((value, address) => value > 0 && table.get(address)?.readings[0]?.value === value).length >= 4;

/** A table whose header is wrong is still an EDID's if its columns agree throughout. */
const isRedundant = (table: ByteTable): boolean =>
  table.has(0) && [...table.values()].filter(({ isConfirmed }) => isConfirmed).length > 0.9 * table.size;

/** Whole blocks, as far as they are mostly there. A flawless table that stands alone may end anywhere. */
function lengthOf(table: ByteTable, isAlone: boolean): number {
  const isFilled = (start: number): boolean =>
    Array.from({ length: BLOCK_SIZE }, (_, index) => table.get(start + index)?.readings.length).filter(Boolean).length >
    BLOCK_SIZE / 2;
  let length = 0;
  while (table.get(length)?.isConfirmed) length++;
  if (isAlone && length === table.size) return length;
  for (length = BLOCK_SIZE; length < LIMITS.edidBytes && isFilled(length);) length += BLOCK_SIZE;
  return length;
}

function tabled({ bytes, notes }: Assembled): TabledEdid {
  const known = bytes.filter((value) => value !== undefined);
  return { bytes, notes, whole: known.length === bytes.length ? Uint8Array.from(known) : undefined };
}

/** Some sheets count each extension block from 00 again. */
function withExtensions(main: ByteTable, later: readonly ByteTable[]): ByteTable {
  const joined = new Map(main);
  const wanted = BLOCK_SIZE * (1 + (main.get(EXTENSION_COUNT_INDEX)?.readings[0]?.value ?? 0));
  let length = lengthOf(main, false);
  for (const table of later) {
    if (length >= wanted || hasHeader(table) || !table.has(0) || !table.has(BLOCK_SIZE - 1)) break;
    for (const [address, row] of table) joined.set(length + address, row);
    length += BLOCK_SIZE;
  }
  return joined;
}

/** The table of each EDID. */
export function edidTablesIn(source: readonly Line[], isAlone: boolean = false): ByteTable[] {
  const lines = source.flatMap(withWholeNumbers);
  const tables = findByteTables(lines, MIN_ROWS);
  const mains = tables.filter(hasHeader);
  const main =
    mains[0] ??
    findUncountedTable(lines) ??
    tables.find((table) => isRedundant(table) && (isAlone || table.size >= BLOCK_SIZE));
  return (mains.length > 0 ? mains : main ? [main] : []).map((table) =>
    tables.includes(table) ? withExtensions(table, tables.slice(tables.indexOf(table) + 1)) : table,
  );
}

function fromRows(lines: readonly Line[], isAlone: boolean): TabledEdid | undefined {
  const [first, ...others] = edidTablesIn(lines, isAlone);
  if (!first) return undefined;
  const { bytes, notes } = assemble(first, lengthOf(first, isAlone && others.length === 0));
  const more = `This is the first EDID table; ${plural(others.length, 'more follows', 'more follow')}.`;
  return tabled({ bytes, notes: others.length > 0 ? [...notes, more] : notes });
}

function fromLines(lines: readonly Line[], isAlone: boolean): TabledEdid | undefined {
  const edid = fromRows(lines, isAlone);
  const isSound = edid?.whole && addsUp(edid.bytes) && edid.notes.length === 0;
  const bytes = isSound ? undefined : edidInWordOrder(lines.flatMap(withWholeNumbers));
  if (
    !bytes ||
    (edid?.whole && (edid.bytes.length > bytes.length || bytes.every((value, index) => edid.bytes[index] === value)))
  )
    return edid;
  return tabled({
    bytes,
    notes: ["The table's rows cannot be told apart, so its values are taken in their order; the checksum agrees."],
  });
}

/**
 * The first EDID that a text prints with a row for each byte: as CSV, Markdown or HTML, or in columns set apart by tabs
 * or spaces. Damaged cells are recovered. `isAlone` says that the table is all there is, so that it may rightly end
 * within a block.
 */
export function readEdidTable(text: string, isAlone: boolean): TabledEdid | undefined {
  const [first, second] = isAlone ? [delimitedLines, textLines] : [textLines, delimitedLines];
  const edid = fromLines(first(text), isAlone);
  if (edid?.whole) return edid;
  const other = fromLines(second(text), isAlone);
  return other?.whole ? other : (edid ?? other);
}

/** What is left of a table that cannot be read whole, sixteen bytes a row. */
export function partialRows({ bytes }: TabledEdid): string[] {
  const cells = bytes.map((value) => (value === undefined ? 'xx' : hexByte(value)));
  return Array.from({ length: Math.ceil(cells.length / 16) }, (_, row) =>
    cells.slice(16 * row, 16 * row + 16).join(' '),
  );
}

export function describeGaps({ bytes }: TabledEdid): string {
  const gaps = bytes.flatMap((value, address) =>
    value === undefined ? [address.toString(16).toUpperCase().padStart(2, '0')] : [],
  );
  const shown = gaps.length > 8 ? `${gaps.slice(0, 8).join(', ')}, …` : gaps.join(', ');
  return `The EDID table has ${plural(gaps.length, 'byte')} that cannot be read (${shown}), and a checksum can restore only one in a block.`;
}
