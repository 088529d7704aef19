import { replaceText } from '../core/encoding';
import { parseHexBytes } from '../core/hex';
import { applyEdits } from '../core/span';
import { listed } from '../core/words';
import type { Document } from '../document/document';
import { check } from '../rules/check';
import { safeEdits } from '../rules/fix-all';
import type { CheckSettings } from '../rules/settings';
import { tell } from './exit';
import { reportFailure } from './inputs';
import { openInput } from './open-input';
import { rewriteInPlace } from './output';

/** One fix may uncover or collide with another, but never this many. */
const MOST_ROUNDS = 16;

/**
 * Applies the safe fixes to a file in place, keeping its encoding and line ends. Returns the file as it is afterwards.
 * A file that cannot be written is reported, and returned as it was.
 */
export function fixFile(original: Document, originalBytes: Uint8Array, settings: CheckSettings): Document {
  const path = original.name;
  let [document, bytes] = [original, originalBytes];
  const codes = new Set<string>();
  try {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const fixable = check(document, settings).filter(({ fixes }) => fixes?.().some(({ safe }) => safe));
      const text = fixable.length === 0 ? undefined : applyEdits(document.text, safeEdits(fixable));
      if (text === undefined || text === document.text) break;
      for (const { code } of fixable) codes.add(code);
      bytes = document.kind === 'dump' && document.isBinary ? (parseHexBytes(text) ?? bytes) : replaceText(bytes, text);
      document = openInput(path, bytes);
    }
    if (document === original) return original;
    rewriteInPlace(path, originalBytes, bytes);
  } catch (error) {
    reportFailure(path, error);
    return original;
  }
  tell(`${path}: fixed ${listed([...codes])}.`);
  return document;
}
