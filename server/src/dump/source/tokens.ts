import { characterCode } from '../../c-syntax/escapes';
import type { Span } from '../../core/span';

/** A number as it is written. */
export interface Literal {
  readonly value: number;
  /** 0 for a character. */
  readonly radix: number;
  /** Without prefix, suffix and quotes. */
  readonly digits: Span;
  /** Where the language states or implies a width. */
  readonly bits?: number;
  /** As in `0FFh`, which must not start with a letter. */
  readonly isSuffixed?: boolean;
}

export interface Token extends Span {
  readonly text: string;
  readonly kind: 'number' | 'name' | 'string' | 'mark';
  /** Undefined for a number that is mistyped. */
  readonly literal?: Literal;
  readonly opensLine: boolean;
  /** It comes from a macro, and its span is that of the macro's use. */
  readonly isExpanded?: boolean;
}

export type Language = 'c' | 'vhdl' | 'assembler';

const NUMBER = String.raw`\d{0,5}'s?[hbdo] ?[\da-f?xz][\w?]*|[xb]"[\w-]+"|\d{1,2}#\w+#|'(?:[^'\\\n]|\\\w{1,3}|\\.)'|\$[\da-f]+\b|\d\w*`;
const REST = String.raw`("(?:[^"\\\n]|\\.){0,400}")|([a-z_.\x60]\w+|[a-z_])|\.\.\.|<<|>>|[<>=!:]=|=>|&&|\|\||\S`;
const PATTERNS: Readonly<Record<Language, RegExp>> = {
  c: new RegExp(`(${NUMBER})|${REST}`, 'gi'),
  vhdl: new RegExp(`(${NUMBER}|"[01]+")|${REST}`, 'gi'),
  assembler: new RegExp(`(${NUMBER}|%[01]{8})|${REST.replace('("', `('[^'\\n]{2,400}'|"`)}`, 'gi'),
};

/** Each has the digits in its second group, and is tried in this order. */
const NOTATIONS: readonly (readonly [RegExp, radix: number])[] = [
  [/^(0x|\$|\d*'s?h ?|x"|16#)([\da-f][\da-f_]*)(?:["#]|u?l{0,2}|_?u8)$/i, 16],
  [/^()(\d[\da-f]*)h$/i, 16],
  [/^(0b|%|\d*'s?b ?|b?"|2#)([01][01_]*)["#u]?$/i, 2],
  [/^()([01]{8})b$/i, 2],
  [/^(\d*'s?o ?|0o)([0-7]+)$/i, 8],
  [/^(\d*'s?d ?|10#|)(\d[\d_]*)(?:#|u?l{0,2}|_?u8)$/i, 10],
];

function literalOf(text: string, start: number, hasOctal: boolean): Literal | undefined {
  if (/^'.+'$/.test(text))
    return { value: characterCode(text.slice(1, -1)), radix: 0, digits: { start, end: start + text.length } };
  for (const [pattern, notationRadix] of NOTATIONS) {
    const [, prefix = '', digits] = pattern.exec(text) ?? [];
    if (digits === undefined) continue;
    const radix = hasOctal && /^0[0-7]+$/.test(text) ? 8 : notationRadix;
    const plain = digits.replaceAll('_', '');
    const stated = /^\d+'/.test(prefix) ? parseInt(prefix) : undefined;
    return {
      value: parseInt(plain, radix),
      radix,
      digits: { start: start + prefix.length, end: start + prefix.length + digits.length },
      bits: prefix.endsWith('"') ? plain.length * Math.log2(radix) : stated,
      isSuffixed: prefix === '' && radix === 16,
    };
  }
  return undefined;
}

/** The tokens of a stretch of source without comments. Verilog and most other languages read as C. */
export function tokensOf(
  text: string,
  language: Language,
  { start, end }: Span = { start: 0, end: text.length },
): Token[] {
  const tokens: Token[] = [];
  const part = text.slice(start, end);
  // In Verilog, a leading zero means nothing.
  const hasOctal = language === 'c' && !/\d'[hd]/i.test(part);
  let previousEnd = 0;
  for (const { 0: own, 1: number, 2: string, 3: name, index } of part.matchAll(PATTERNS[language])) {
    // A backslash only continues a line.
    if (own === '\\') continue;
    tokens.push({
      text: own,
      kind: number ? 'number' : string ? 'string' : name ? 'name' : 'mark',
      literal: number ? literalOf(own, start + index, hasOctal) : undefined,
      start: start + index,
      end: start + index + own.length,
      opensLine: tokens.length === 0 || /[\r\n]/.test(part.slice(previousEnd, index)),
    });
    previousEnd = index + own.length;
  }
  return tokens;
}

/** Of each token, on average. */
const MOST_REREADS = 16;

/** A place in a list of tokens. */
export class Cursor {
  /** How many tokens were read in vain. */
  private wasted = 0;

  constructor(
    readonly tokens: readonly Token[],
    public index: number = 0,
  ) {}

  get next(): Token | undefined {
    return this.tokens[this.index];
  }

  /** The text of a token near the place, in lower case. */
  peek(distance: number = 0): string {
    return this.tokens[this.index + distance]?.text.toLowerCase() ?? '';
  }

  /** Steps over the next token if it is one of these. */
  take(...texts: string[]): boolean {
    const isThere = texts.includes(this.peek());
    if (isThere) this.index++;
    return isThere;
  }

  /** Goes back to where it was, if `read` gives nothing. Text that makes it go back too often is given up. */
  attempt<Result>(read: () => Result | undefined): Result | undefined {
    const { index } = this;
    const result = this.wasted > MOST_REREADS * (this.tokens.length + 100) ? undefined : read();
    if (result !== undefined) return result;
    this.wasted += this.index - index;
    this.index = index;
    return undefined;
  }
}

const LONGEST_CALL = 400;

/** Reads `(a, b)` into the tokens of each argument. */
export function argumentsAt(cursor: Cursor): Token[][] | undefined {
  return cursor.attempt(() => {
    if (!cursor.take('(')) return undefined;
    const all: Token[][] = [[]];
    for (let depth = 0, count = 0, token = cursor.next; token && count < LONGEST_CALL; token = cursor.next, count++) {
      cursor.index++;
      if (token.text === ')' && depth === 0) return all;
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (token.text === ',' && depth === 0) all.push([]);
      else all.at(-1)?.push(token);
    }
    return undefined;
  });
}
