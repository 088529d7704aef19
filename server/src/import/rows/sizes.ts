import { DIGITS, type PrintedLimits, numberValue, plainDigits, unitOf } from './values';

/** One side of a size. */
export interface Side {
  readonly limits: PrintedLimits;
  /** The letter that names its axis, such as `W`, `H` or `V`. */
  readonly mark: string | undefined;
}

export interface Size {
  readonly sides: readonly Side[];
  readonly unit: string | undefined;
}

/** `x3(RGB)`, `*RGB`, `(R.G.B)`, `x RGB(3)` and `(x3)`. */
const SUBPIXELS =
  /(?:[x*] ?)?(?:(?<!\d)3 ?)?\(? ?R[., ]{0,2}G[., ]{0,2}BW?\.? ?\)?(?: ?\(3\))?|\([x*] ?3\)|[x*] ?3(?= ?(?:\(\w\) ?)?[x*])/gi;
const SIDE = new RegExp(
  String.raw`(${DIGITS})\)?((?:[^\d()±]|\([^()]*\))*?)(?:(?:±|\+\/-) ?(${DIGITS})((?:[^\d()]|\([^()]*\))*?))?(?=\(?\d|$)`,
  'gy',
);
const MARK = /^[^a-z]*(?:mm|um|µm)?[ ([]*(?:(hor|ver|wid|hei|len|dep|thi)[a-z]*|([WHVLDT])(?![a-z]))/i;
/** A font that does not name its letters may make any sign of the times sign. */
const TIMES = /[x*]|\bby\b|[^ -~µ]|^ ?(?:\(\w\) ?u?|u) ?$/i;

/** Three digits after a comma are thousands. */
export const withDecimalPoints = (text: string): string => text.replace(/(\d),(\d\d?)(?!\d)/g, '$1.$2');

export const hasSubpixels = (text: string): boolean => text.search(SUBPIXELS) >= 0;

/** The sides of `208.88(H) x 167.12 (V) x 2.60(D, Max.) mm` or `800 x 3(RGB) x 480`. Undefined for fewer than two. */
export function readSize(printed: string): Size | undefined {
  const text = withDecimalPoints(printed.slice(0, 200).replace(SUBPIXELS, ' '))
    .replace(/\((\d[\d.]+)\)/g, '$1')
    .replace(/^[ :=]*(?:\[[^\]]*\] ?|(?:typ|max)\.? ?:? ?)?/i, '')
    .replace(/\b([WHVLDT]) ?[:=]? ?(\d[\d.]*)/g, (whole, mark: string, digits: string, start: number, all: string) =>
      /^[WHVL] ?[:=]? ?\d/.test(all) ? `${digits}(${mark})` : whole,
    );
  const sides: Side[] = [];
  let unit: string | undefined;
  for (const [, digits = '', after = '', tolerance, rest = ''] of text.matchAll(SIDE)) {
    const words = after + rest;
    const [, name, letter] = MARK.exec(words) ?? [];
    const isMax = /^[^a-z]*(?:mm)?[ (]*(?:\w\)?[, (]+)?max/i.test(words);
    const value = numberValue(plainDigits(digits));
    const mark = name?.toLowerCase() === 'hor' ? 'X' : (name ?? letter)?.charAt(0).toUpperCase();
    sides.push({ limits: isMax ? { max: value } : { typ: value, tolerance: tolerance && `± ${tolerance}` }, mark });
    unit ??= unitOf(/(?<![a-z])(?:[mcuµ]m|inch)(?![a-wyz])/i.exec(words)?.[0] ?? '');
    const between = words.replace(/\([^()]{2,}\)|max|pixels?/gi, '');
    if (sides.length === 3 || !TIMES.test(between) || between.length > 24) break;
  }
  return sides.length > 1 ? { sides, unit } : undefined;
}
