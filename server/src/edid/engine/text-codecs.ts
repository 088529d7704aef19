import { ValueError } from '../../core/errors';
import { hexByte, hexBytes, parseHexBytes } from '../../core/hex';
import { LEADING_STRING, quote, unquote } from '../../core/quoting';
import { cited } from '../../core/words';
import type { Codec } from './codec';
import { notA } from './codecs';

export const LINE_FEED = 0x0a;
export const SPACE = 0x20;

const textOf = (bytes: Uint8Array): string => Array.from(bytes, (code) => String.fromCharCode(code)).join('');

// Bytes above ASCII have no agreed meaning in an EDID, so they are shown as numbers.
const quoteBytes = (text: string): string =>
  quote(text).replace(/[^ -~]/g, (character) => `\\x${hexByte(character.charCodeAt(0))}`);

function leadingString(source: string, accepts: string): { bytes: number[]; rest: string } {
  const quoted = LEADING_STRING.exec(source)?.[0];
  if (quoted === undefined) throw notA(source, accepts);
  const text = unquote(quoted);
  const foreign = /[\u{100}-\u{10ffff}]/u.exec(text)?.[0];
  if (foreign)
    throw new ValueError(`${cited(foreign)} cannot be stored: EDID text has one byte a character.`, 'overflow');
  return { bytes: Array.from(text, (character) => character.charCodeAt(0)), rest: source.slice(quoted.length).trim() };
}

/** Text that takes exactly its own length. */
export const plainText: Codec<string, Uint8Array> = {
  decode: textOf,
  format: quoteBytes,
  parse: (source) => {
    const { bytes, rest } = leadingString(source, plainText.accepts);
    if (rest !== '') throw notA(source, plainText.accepts);
    return Uint8Array.from(bytes);
  },
  accepts: 'text in double quotes',
  isText: true,
};

export interface PaddedText {
  readonly text: string;
  /** What follows the text, where that is not a line feed and spaces. */
  readonly oddPadding: Uint8Array | undefined;
}

/** Text in `size` bytes, ended by a line feed and filled up with spaces. */
export function paddedText(size: number): Codec<PaddedText, Uint8Array> {
  const accepts = `text of up to ${size} characters in double quotes, and after it 'padding' with any unusual bytes that follow`;
  const usualPadding = (length: number): number[] =>
    Array.from({ length }, (_, index) => (index === 0 ? LINE_FEED : SPACE));
  return {
    decode: (raw) => {
      const end = raw.findIndex((code) => code === LINE_FEED || code === 0);
      if (end < 0) return { text: textOf(raw), oddPadding: undefined };
      const padding = raw.subarray(end);
      const isUsual = padding.every((code, index) => code === (index === 0 ? LINE_FEED : SPACE));
      return { text: textOf(raw.subarray(0, end)), oddPadding: isUsual ? undefined : padding };
    },
    format: ({ text, oddPadding }) => quoteBytes(text) + (oddPadding ? ` padding ${hexBytes(oddPadding)}` : ''),
    parse: (source) => {
      const { bytes, rest } = leadingString(source, accepts);
      if (bytes.length > size) {
        throw new ValueError(
          `The text has ${bytes.length} characters and the field holds ${size}. Shorten it.`,
          'overflow',
        );
      }
      const padding =
        rest === '' ? usualPadding(size - bytes.length) : /^padding\s/i.test(rest) && parseHexBytes(rest.slice(7));
      if (!padding) throw notA(rest, accepts);
      if (bytes.length + padding.length !== size) {
        const total = bytes.length + padding.length;
        throw new ValueError(
          `Text and padding take ${total} bytes, not ${size}. Remove 'padding' to get the standard one.`,
          'overflow',
        );
      }
      return Uint8Array.from([...bytes, ...padding]);
    },
    accepts,
    isText: true,
  };
}
