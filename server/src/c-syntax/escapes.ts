const LETTERS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** Each character or escape in a string of C or Python. */
export const CHARACTER = /\\x[\da-f]{1,2}|\\[0-7]{1,3}|\\?./gis;

/** The code of one of those. */
export function characterCode(text: string): number {
  if (text.length < 2 || !text.startsWith('\\')) return text.charCodeAt(0);
  if (/^\\x./i.test(text)) return parseInt(text.slice(2), 16);
  return /^\\[0-7]/.test(text) ? parseInt(text.slice(1), 8) : (LETTERS[text.charAt(1)] ?? text.charCodeAt(1));
}
