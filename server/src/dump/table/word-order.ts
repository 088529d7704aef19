import { HEADER_BYTES } from '../../edid/base/identity';
import { EXTENSION_COUNT_INDEX } from '../../edid/block';
import { BLOCK_SIZE } from '../../edid/engine/node';
import type { Line, Word } from './lines';
import { addsUp } from './assemble';
import { readingsOf } from './readings';

// Some extractors give a table a cell at a time, or a column at a time. With the rows gone, only the order of the
// values is left, so a result counts only if both its header and its checksums hold.

/** How many words may stand between an address and its value, or a value and the next address. */
const ROW_WORDS = 120;

function soundEdidAt(values: readonly number[], start: number): number[] | undefined {
  if (!HEADER_BYTES.every((value, index) => values[start + index] === value)) return undefined;
  let end = start;
  const last = start + BLOCK_SIZE * (1 + (values[start + EXTENSION_COUNT_INDEX] ?? 0));
  while (end < last && end + BLOCK_SIZE <= values.length && addsUp(values.slice(end, end + BLOCK_SIZE)))
    end += BLOCK_SIZE;
  return end > start ? values.slice(start, end) : undefined;
}

export function soundEdidIn(values: readonly number[]): number[] | undefined {
  for (let start = 0; start + BLOCK_SIZE <= values.length; start++) {
    const bytes = soundEdidAt(values, start);
    if (bytes) return bytes;
  }
  return undefined;
}

function binaryColumn(words: readonly Word[]): number[] {
  return words.filter(({ text }) => /^[01]{7,8}$/.test(text)).map(({ text }) => parseInt(text, 2));
}

/** After each hex address, the first hex value that its decimal form follows. */
function hexAndDecimalColumns(words: readonly Word[]): number[] {
  const valueAt = (position: number): number | undefined => {
    const [hex, decimal] = words.slice(position, position + 2);
    const value = hex && readingsOf(hex).find(({ radix, isPadded }) => radix === 'hex' && isPadded)?.value;
    return decimal?.text === String(value) ? value : undefined;
  };
  const first = words.findIndex(({ text }, position) => text === 'FF' && valueAt(position) === 0xff);
  const values = [0, 0xff];
  for (let position = first + 2, isAddressed = false, idle = 0; first >= 0 && idle < ROW_WORDS; position++, idle++) {
    const value = isAddressed ? valueAt(position) : undefined;
    if (value === undefined)
      isAddressed ||=
        /^[\dA-F]{2}$/.test(words[position]?.text ?? '') && parseInt(words[position]?.text ?? '', 16) === values.length;
    else {
      values.push(value);
      [position, isAddressed, idle] = [position + 1, false, 0];
    }
  }
  return values;
}

/** Cells of two hex digits that come in pairs of address and value. */
function addressAndHexColumns(lines: readonly Line[]): number[] {
  const cells = lines.flatMap(({ words: [first, second] }) =>
    first && !second && /^[\dA-F]{2}$/.test(first.text) ? parseInt(first.text, 16) : [],
  );
  const values: number[] = [];
  const second = cells.findIndex((cell, index) => cell === 1 && cells[index + 1] === 0xff);
  for (let index = second % 2; second > 0 && index < cells.length; index += 2)
    if (index >= second - 4) values[cells[index] ?? 0] ??= cells[index + 1] ?? NaN;
  return Array.from(values, (value: number | undefined) => value ?? NaN);
}

export function edidInWordOrder(lines: readonly Line[]): number[] | undefined {
  const words = lines.flatMap((line) => line.words);
  return (
    soundEdidIn(binaryColumn(words)) ??
    soundEdidIn(hexAndDecimalColumns(words)) ??
    soundEdidIn(addressAndHexColumns(lines))
  );
}
