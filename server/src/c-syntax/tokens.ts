import type { Span } from '../core/span';
import { CHARACTER, characterCode } from './escapes';
import { TRUE_DIVISION } from './operators';

export interface Token extends Span {
  /** A `number` is anything that starts with a digit, such as `0A` or `120ms`. */
  readonly kind: 'word' | 'number' | 'string' | 'symbol';
  readonly text: string;
  /** The column, if the token is the first of its line. */
  readonly indent?: number;
  /** The macro whose use this token came from. The span is then that of the use. */
  readonly macro?: string;
}

/** A preprocessor line. */
export interface Directive extends Span {
  readonly kind: 'directive';
  readonly name: string;
  readonly tokens: readonly Token[];
}

export interface Comment extends Span {
  /** Without its marks. */
  readonly text: string;
}

export interface Tokens {
  readonly tokens: readonly (Token | Directive)[];
  readonly comments: readonly Comment[];
}

const DIRECTIVE = /#[ \t]*(define|undef|include|pragma|error|warning|if|ifdef|ifndef|elif|else|endif)\b/y;
const CONDITIONAL = /^(?:if|el|endif)/;
const CELLS_PROPERTY = /#[\w,-]+-cells\b/y;
const REST_OF_LINE = /[^\r\n]*/y;
const PATTERNS = [
  ['string', /[bB]?"(?:[^"\\\r\n]|\\.){0,8192}"|(?<!\w)[bB]?'(?:[^'\\\r\n]|\\.){0,8192}'/y],
  ['word', /[A-Za-z_]\w*/y],
  ['number', /\d\w*(?:\.\d+\w*)?/y],
  ['symbol', /\.\.\.|->|::|##|\+\+|--|&&|\|\||<<=?|>>=?|[-+*/%&|^<>=!]=|[^\0-\x7f\s（），；]+|[^]/y],
] as const;
/** Text typed with a Chinese keyboard has these in its calls. */
const FULL_WIDTH: Readonly<Record<string, string>> = { '（': '(', '）': ')', '，': ',', '；': ';' };

const PYTHON_LINE =
  /^[ \t]{0,40}(?:def \w+\(.{0,400}\).{0,40}:|import [\w., ]{1,200}|from [\w.]{1,200} import\b.{0,400})[ \t]*$/m;

export const isPython = (text: string): boolean => PYTHON_LINE.test(text) && !/^#include\b/m.test(text);

/**
 * Splits C, device tree source, Python, YAML and vendors' scripts. It never fails: prose is words and symbols.
 * A `#` that starts no directive starts a comment.
 */
export function tokenize(text: string): Tokens {
  const tokens: (Token | Directive)[] = [];
  const comments: Comment[] = [];
  // Without an #endif, "# if it flickers" is a script's comment.
  const hasConditionals = /#[ \t]*endif\b/.test(text);
  const isInPython = isPython(text);
  const lastCommentEnd = text.lastIndexOf('*/');
  let directive: { kind: 'directive'; name: string; tokens: Token[]; start: number; end: number } | undefined;
  let [at, lineStart, isLineEmpty] = [0, 0, true];
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  const skipComment = (opening: number, end: number, closing: number): void => {
    comments.push({ start: at, end, text: text.slice(at + opening, end - closing) });
    at = end;
  };
  const skipLineComment = (opening: number): void =>
    skipComment(opening, at + (match(REST_OF_LINE)?.[0].length ?? 1), 0);

  while (at < text.length) {
    const character = text.charAt(at);
    if (character === '\n' || character === '\r') [directive, lineStart, isLineEmpty] = [undefined, ++at, true];
    else if (character <= ' ' || (character > '~' && /\s/.test(character))) at++;
    else if (character === '\\' && match(/\\[ \t]*(?:\r\n?|\n)/y))
      at += match(/\\[ \t]*(?:\r\n?|\n)/y)?.[0].length ?? 1;
    else if (character === '/' && isInPython && !isLineEmpty && !match(/\/\/?=/y)) {
      const isFloor = text.startsWith('//', at);
      tokens.push({ kind: 'symbol', text: isFloor ? '//' : TRUE_DIVISION, start: at, end: (at += isFloor ? 2 : 1) });
    } else if (text.startsWith('//', at)) skipLineComment(2);
    else if (text.startsWith('/*', at) && lastCommentEnd > at + 1) skipComment(2, text.indexOf('*/', at + 2) + 2, 2);
    else if (text.startsWith('"""', at) && text.includes('"""', at + 3))
      skipComment(3, text.indexOf('"""', at + 3) + 3, 3);
    else if (character === '#' && !directive && !match(CELLS_PROPERTY)) {
      const [head, name] = (isLineEmpty ? match(DIRECTIVE) : null) ?? [];
      if (head && name && (hasConditionals || !CONDITIONAL.test(name))) {
        directive = { kind: 'directive', name, tokens: [], start: at, end: (at += head.length) };
        tokens.push(directive);
        isLineEmpty = false;
      } else skipLineComment(1);
    } else {
      for (const [kind, pattern] of PATTERNS) {
        const found = match(pattern)?.[0];
        if (!found) continue;
        const indent = isLineEmpty ? at - lineStart : undefined;
        const spelling = kind === 'symbol' ? (FULL_WIDTH[found] ?? found) : found;
        (directive?.tokens ?? tokens).push({ kind, text: spelling, start: at, end: (at += found.length), indent });
        break;
      }
      if (directive) directive.end = at;
      isLineEmpty = false;
    }
  }
  return { tokens, comments };
}

/** The characters of a string token as numbers, each with its place. */
export function stringCodes(token: Token): (Span & { readonly value: number })[] {
  const opening = token.text.search(/["']/) + 1;
  return [...token.text.slice(opening, -1).matchAll(CHARACTER)].map((found) => {
    const [all] = found;
    const value = characterCode(all);
    const start = token.start + opening + found.index;
    return token.macro ? { value, start: token.start, end: token.end } : { value, start, end: start + all.length };
  });
}
