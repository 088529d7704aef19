import { characterCode } from '../../c-syntax/escapes';
import { LIMITS } from '../../core/limits';
import { cover } from '../../core/span';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { Mark } from '../cells';
import { declaredLength, hasHeader, startsWithBase } from '../recognize';
import { expressionAt, type Symbols, type Value } from './expression';
import { bytesOf, type Claim, headOf, listingsOf, lockedByte, type SourceByte } from './source-bytes';
import { Cursor, type Token } from './tokens';

/** The bytes in each operand. `.word` has two or four, by the processor. */
const SIZES = new Map(
  Object.entries({
    1: '.byte db .db dc.b dcb defb fcb fcc defm retlw dt .ascii .asciz .string .text',
    2: '.short .hword .2byte dw .dw dc.w dcw defw fdb',
    4: '.long .int .4byte dd dc.l dcd',
    8: '.quad .8byte dq',
  }).flatMap(([size, names]) => names.split(' ').map((name) => [name, Number(size)] as const)),
);
const BIG_ENDIAN = ['dc.w', 'dc.l', 'fdb'];
const ZERO_ENDED = ['.asciz', '.string'];
const STRINGS = ['.ascii', ...ZERO_ENDED];
const FILLS = ['.fill', '.space', '.skip', '.zero', '.ds', 'ds'];
const OTHER_KEYWORDS = ['times', '.word', '.rept', '.endr', 'dc'];
const NO_DATA = /^(?:\.(?:glob[a]?l|type|size|data|set|equ)|global|public)$/;
const MOST_BYTES = 8 * LIMITS.edidBytes;

const isKeyword = (word: string): boolean => SIZES.has(word) || FILLS.includes(word) || OTHER_KEYWORDS.includes(word);

function copies(bytes: readonly SourceByte[], count: Value | undefined): SourceByte[] {
  if (!count) return [];
  if (count.unknown !== undefined) return [lockedByte(0, count.span, Mark.unevaluated)];
  const locked = bytes.map((byte) => lockedByte(byte.value, byte, byte.marks));
  const most = Math.floor(LIMITS.edidBytes / Math.max(1, bytes.length));
  return Array.from({ length: Math.min(count.number, most) }, () => locked).flat();
}

function stringBytes(token: Token): SourceByte[] {
  return Array.from(token.text.slice(1, -1).matchAll(/\\x[\da-f]{1,2}|\\[0-7]{1,3}|\\?./gi), ({ 0: part, index }) => {
    const start = token.start + 1 + index;
    return lockedByte(characterCode(part) & 0xff, token.isExpanded ? token : { start, end: start + part.length });
  });
}

/** Lays out data directives. Each run of data between other statements is a segment. */
class Assembly {
  readonly segments: SourceByte[][] = [[]];
  /** A number that is mistyped is left to the reader of rows, which marks it. */
  hasTypo = false;
  private readonly labels = new Map<string, number>();
  private repeat: { readonly start: number; readonly count: Value | undefined } | undefined;
  private length = 0;
  /** A statement of unknown size, after which no byte is in a known place. */
  private unknown: SourceByte | undefined;

  constructor(
    private readonly text: string,
    private readonly wordSize: number,
  ) {}

  addLine(tokens: readonly Token[]): void {
    const cursor = new Cursor(tokens);
    const [first] = tokens;
    const isLabel = cursor.peek(1) === ':' || (!isKeyword(cursor.peek()) && isKeyword(cursor.peek(1)));
    if (first && isLabel) {
      this.labels.set(first.text, this.length);
      if (this.isComplete && !this.unknown) this.startSegment();
      cursor.index = cursor.peek(1) === ':' ? 2 : 1;
    }
    const statement = tokens[cursor.index];
    if (!statement || NO_DATA.test(cursor.peek()) || tokens.some(({ text }) => /^(?:\.?equ|=)$/i.test(text))) return;
    const bytes = this.length < MOST_BYTES ? this.bytesAt(cursor) : [];
    if (bytes && !cursor.next) {
      if (hasHeader(headOf(bytes)) && this.unknown) this.startSegment();
      this.append(bytes);
      return;
    }
    this.hasTypo ||= cursor.next?.kind === 'number' && isKeyword(statement.text.toLowerCase());
    // A macro or an include within an EDID gives bytes that cannot be known.
    if (this.current.length % BLOCK_SIZE !== 0 && startsWithBase(headOf(this.current)))
      this.unknown ??= lockedByte(0, cover(statement, tokens.at(-1) ?? statement), Mark.unevaluated);
    else if (this.current.length > 0 && !startsWithBase(headOf(this.current))) this.startSegment();
  }

  private startSegment(): void {
    this.segments.push([]);
    this.unknown = undefined;
  }

  private get current(): SourceByte[] {
    return this.segments.at(-1) ?? [];
  }

  private get isComplete(): boolean {
    const values = headOf(this.current);
    return startsWithBase(values) && this.current.length >= declaredLength(values);
  }

  private get symbols(): Symbols {
    return this.labels.set('.', this.length).set('$', this.length);
  }

  private append(bytes: readonly SourceByte[]): void {
    for (const byte of bytes) this.current.push(this.unknown ?? byte);
    this.length += bytes.length;
  }

  private bytesAt(cursor: Cursor): SourceByte[] | undefined {
    let word = cursor.peek();
    cursor.index++;
    if (word === 'dc') word += cursor.tokens[cursor.index++ + 1]?.text.toLowerCase().padStart(2, '.') ?? '';
    if (word.startsWith('dc.')) cursor.index++;
    if (word === 'times') {
      const count = expressionAt(cursor, this.symbols);
      const bytes = cursor.peek() === 'times' ? undefined : this.bytesAt(cursor);
      return bytes && copies(bytes, count);
    }
    if (word === '.rept') this.repeat = { start: this.current.length, count: expressionAt(cursor, this.symbols) };
    if (word === '.rept') return [];
    if (word === '.endr' && this.repeat) {
      const body = this.current.splice(this.repeat.start);
      this.length -= body.length;
      return copies(body, this.repeat.count);
    }
    if (FILLS.includes(word)) return this.fillAt(cursor, word === '.fill');
    const size = word === '.word' ? this.wordSize : SIZES.get(word);
    return size === undefined ? undefined : this.operandsAt(cursor, word, size);
  }

  /** `.fill count, size, value` or `.space count, value` */
  private fillAt(cursor: Cursor, hasSize: boolean): SourceByte[] | undefined {
    const next = (): Value | undefined => (cursor.take(',') ? expressionAt(cursor, this.symbols) : undefined);
    const count = expressionAt(cursor, this.symbols);
    const size = Math.min(8, (hasSize ? next()?.number : undefined) ?? 1);
    return count && copies(bytesOf(this.text, next() ?? { number: 0, span: count.span }, size).reverse(), count);
  }

  private operandsAt(cursor: Cursor, word: string, size: number): SourceByte[] | undefined {
    const parts: SourceByte[][] = [];
    const ordered = (value: Value): SourceByte[] => {
      const bytes = bytesOf(this.text, value, size);
      return BIG_ENDIAN.includes(word) ? bytes : bytes.reverse();
    };
    do {
      const token = cursor.next;
      if (token?.kind === 'string') {
        cursor.index++;
        parts.push(stringBytes(token), ZERO_ENDED.includes(word) ? [lockedByte(0, token)] : []);
        continue;
      }
      const value = expressionAt(cursor, this.symbols);
      const repeated = cursor.take('dup') ? expressionAt(cursor, this.symbols) : undefined;
      // A string that is not known has no known length either.
      if (!value || (value.unknown !== undefined && STRINGS.includes(word))) return undefined;
      parts.push(repeated ? copies(ordered(repeated), value) : ordered(value));
    } while (cursor.take(',') && cursor.next);
    return parts.flat();
  }
}

export function readAssembler(text: string, tokens: readonly Token[]): Claim[] {
  const lines: Token[][] = [];
  for (const token of tokens) {
    if (token.opensLine) lines.push([]);
    lines.at(-1)?.push(token);
  }
  const [narrow = [], wide = []] = (/\.word\b/.test(text) ? [2, 4] : [2]).map((wordSize) => {
    const assembly = new Assembly(text, wordSize);
    for (const line of lines) assembly.addLine(line);
    return (assembly.hasTypo ? [] : assembly.segments).flatMap((bytes): Claim[] => {
      const listings = listingsOf(bytes, 'assembler', true);
      const [first, last] = [bytes[0], bytes.at(-1)];
      return first && last && listings.length > 0 ? [{ listings, span: cover(first, last) }] : [];
    });
  });
  const isWhole = (claims: readonly Claim[]): boolean =>
    claims.some(({ listings }) => listings.some(({ cells }) => cells.length % BLOCK_SIZE === 0));
  return !isWhole(narrow) && isWhole(wide) ? wide : narrow;
}
