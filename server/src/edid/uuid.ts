import { hexBytes, parseHexBytes } from '../core/hex';
import type { Codec } from './engine/codec';
import { notA } from './engine/codecs';

export const UUID_SIZE = 16;
const ACCEPTS = 'a UUID of 32 hex digits';

/** Each block keeps the letter case that its JSON was released with. */
export function uuid(letters: 'upper' | 'lower'): Codec<string, Uint8Array> {
  return {
    decode: (raw) => {
      const text = hexBytes(raw, '').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
      return letters === 'lower' ? text.toLowerCase() : text;
    },
    format: (text) => text,
    parse: (text) => {
      const bytes = parseHexBytes(text.replaceAll('-', ''));
      if (bytes?.length !== UUID_SIZE) throw notA(text, ACCEPTS);
      return bytes;
    },
    accepts: ACCEPTS,
  };
}
