const PAIRS = Array.from({ length: 256 }, (_, value) => value.toString(16).toUpperCase().padStart(2, '0'));

/** `0A` */
export function hexByte(value: number): string {
  return PAIRS[value & 0xff] ?? '00';
}

/** `0x0A` */
export function hexNumber(value: number, digits: number = 2): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}

/** `00 FF FF` */
export function hexBytes(bytes: Iterable<number>, separator: string = ' '): string {
  let text = '';
  for (const value of bytes) text += text === '' ? hexByte(value) : separator + hexByte(value);
  return text;
}

/** Reads pairs of hex digits, spaced or not. Undefined if the text holds anything else. */
export function parseHexBytes(text: string): Uint8Array | undefined {
  const words = text.split(/\s+/);
  if (words.some((word) => word.length % 2 !== 0 || /[^0-9a-f]/i.test(word))) return undefined;
  const digits = words.join('');
  return Uint8Array.from({ length: digits.length / 2 }, (_, index) =>
    parseInt(digits.slice(2 * index, 2 * index + 2), 16),
  );
}

/** No empty line sets apart a block that opens as the first one does: it would read as a second copy, and count once. */
function followsEmptyLine(bytes: Uint8Array, start: number): boolean {
  if (start % 128 !== 0) return false;
  for (let index = 0; index < 8; index++) if (bytes[start + index] !== bytes[index]) return true;
  return false;
}

/** Sixteen bytes a row, with an empty line after each 128. */
export function hexRows(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += 16) {
    if (followsEmptyLine(bytes, start)) text += '\n';
    text += `${hexBytes(bytes.subarray(start, start + 16))}\n`;
  }
  return text;
}

/** The offset of a byte in `hexRows(bytes)`. */
export function hexRowsOffset(bytes: Uint8Array, index: number): number {
  let offset = 3 * index;
  for (let start = 128; start <= index; start += 128) if (followsEmptyLine(bytes, start)) offset++;
  return offset;
}

/** The line and column of an offset in `hexRows(bytes)`. */
export function hexRowsPosition(bytes: Uint8Array, offset: number): { line: number; character: number } {
  let emptyLines = 0;
  for (let start = 128; 3 * start + emptyLines < offset; start += 128) if (followsEmptyLine(bytes, start)) emptyLines++;
  const inRows = offset - emptyLines;
  return { line: emptyLines + Math.floor(inRows / 48), character: inRows % 48 };
}
