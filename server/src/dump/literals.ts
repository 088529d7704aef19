import { characterCode } from '../c-syntax/escapes';
import { Cells, Mark } from './cells';
import { isLineEnd, pairAt, skipPattern } from './characters';
import { HEADER_SIZE } from './recognize';
import type { Listing } from './listing';
import { MOST_EDIDS, splitEdids } from './split';

const DECIMAL_HEADER = /(?<![\w.-])(255|-1)(?:[\s,;>]{1,40}\1){2}(?![\w.])/;
const NUMBER = /(?<![\w.-])-?\d{1,3}(?![\w.:])/g;
const SEPARATOR = /[\s,;>]{1,80}/y;

/** Bytes in decimal, as PowerShell, JSON and most debuggers print them, or signed as in Java. */
export function readDecimals(text: string): Listing[] {
  if (!DECIMAL_HEADER.test(text)) return [];
  const listings: Listing[] = [];
  let [cells, end, isSigned] = [new Cells(), 0, false];
  const finish = (): void => {
    const wrap = isSigned ? 256 : 0;
    const edit: Listing['edit'] = (own, patches) =>
      patches.map(({ index, value }) => ({
        span: own.spanOf(index),
        text: String(value > 127 ? value - wrap : value),
      }));
    if (cells.length < 2 * HEADER_SIZE || listings.length > MOST_EDIDS) cells.length = 0;
    else {
      for (const edid of splitEdids(cells, false))
        listings.push({ cells: edid, form: 'decimal list', edit, cut: 'bytes' });
      cells = new Cells();
    }
    isSigned = false;
  };
  for (const { 0: digits, index } of text.matchAll(NUMBER)) {
    const value = Number(digits);
    if (cells.length > 0 && skipPattern(SEPARATOR, text, end) !== index) finish();
    if (value < -128 || value > 255) continue;
    cells.push(value & 0xff, index, digits.length);
    isSigned ||= value < 0;
    end = index + digits.length;
  }
  finish();
  return listings;
}

const STRING_OPENING = /["'](?=(?:\\x[\da-f]{2}|\\0{1,3}|[^\\"'\n]){0,3}(?:\\xff|\\377){3})/gi;
/** Between the parts of a string that is continued on the next line. */
const STRING_JOINT = /[\s\\+>]{0,200}b?["']/y;
const OCTAL_ESCAPE = /\\[0-7]{1,3}/y;

/** Strings of escapes and characters, as Python prints `bytes`. */
export function readStrings(text: string): Listing[] {
  const listings: Listing[] = [];
  const opening = new RegExp(STRING_OPENING);
  for (let match = opening.exec(text); match && listings.length <= MOST_EDIDS; match = opening.exec(text)) {
    const cells = new Cells();
    let end = readString(text, match.index + 1, cells);
    for (let next; (next = skipPattern(STRING_JOINT, text, end)) > end;) end = readString(text, next, cells);
    opening.lastIndex = end;
    for (const edid of splitEdids(cells, false)) listings.push({ cells: edid, form: 'string of escapes' });
  }
  return listings;
}

/** Returns the offset after the closing quote. */
function readString(text: string, start: number, cells: Cells): number {
  let offset = start;
  while (offset < text.length && text[offset] !== text[start - 1] && !isLineEnd(text.charCodeAt(offset))) {
    const escape = text[offset] === '\\' ? text.charAt(offset + 1) : undefined;
    if (escape === '\n' || escape === '\r') offset += text.startsWith('\r\n', offset + 1) ? 3 : 2;
    else if (escape === '') offset++;
    else if (escape === 'x' && pairAt(text, offset + 2) >= 0) {
      cells.push(pairAt(text, offset + 2), offset + 2, 2);
      offset += 4;
    } else {
      const length = escape === undefined ? 1 : Math.max(2, skipPattern(OCTAL_ESCAPE, text, offset) - offset);
      cells.push(characterCode(text.slice(offset, offset + length)), offset, length, Mark.locked);
      offset += length;
    }
  }
  return offset + 1;
}
