import { applyOperator, BINARY, UNARY } from '../../c-syntax/operators';
import { cover, type Span } from '../../core/span';
import { argumentsAt, Cursor, type Literal } from './tokens';

/** What a constant expression comes to. */
export interface Value {
  /** With 0 for each name that is not known. */
  readonly number: number;
  readonly span: Span;
  /** Where its lowest bits are written out, so that they can be edited. */
  readonly literal?: Literal;
  readonly bits?: number;
  /** The first name in it that the file gives no value. */
  readonly unknown?: string;
}

/** The values of names that are no macros, such as an assembler's labels. */
export type Symbols = ReadonlyMap<string, number>;

const TYPE = /^(?:(?:un)?signed|char|u?byte|[us]?int\d*(?:_t)?|[us]\d+|uchar)$/i;
/** Calls whose first argument is their value. */
const CONVERSION = /^(?:to_unsigned|(?:conv_|to_)?std_?u?logic_?vector|unsigned|ord|byte|uint8(?:_t)?)$/i;
const DEEPEST = 40;

function skipCast(cursor: Cursor): void {
  let length = 1;
  while (cursor.peek() === '(' && TYPE.test(cursor.peek(length))) length++;
  if (length > 1 && cursor.peek(length) === ')') cursor.index += length + 1;
}

function nameAt(cursor: Cursor, symbols: Symbols | undefined, depth: number): Value | undefined {
  const token = cursor.next;
  if (!token) return undefined;
  cursor.index++;
  const [first] = argumentsAt(cursor) ?? [];
  const indexLength =
    cursor.peek() === '[' ? [2, 3, 4, 5, 6].find((distance) => cursor.peek(distance) === ']') : undefined;
  if (indexLength) cursor.index += indexLength + 1;
  const span = cover(token, cursor.tokens[cursor.index - 1] ?? token);
  const converted = first && CONVERSION.test(token.text) && expressionAt(new Cursor(first), symbols, 0, depth + 1);
  if (converted) return { ...converted, bits: undefined };
  const number = first ? undefined : symbols?.get(token.text);
  return number === undefined ? { number: 0, span, unknown: token.text } : { number, span };
}

/** A number, a name, a call, or an expression in brackets. */
export function operandAt(cursor: Cursor, symbols?: Symbols, depth: number = 0): Value | undefined {
  return cursor.attempt(() => {
    skipCast(cursor);
    const token = cursor.next;
    if (!token || depth > DEEPEST) return undefined;
    if (token.kind === 'name' || symbols?.has(token.text)) return nameAt(cursor, symbols, depth);
    cursor.index++;
    const { literal } = token;
    if (literal)
      return {
        number: literal.value,
        span: token,
        literal: token.isExpanded ? undefined : literal,
        bits: literal.bits,
      };
    const unary = UNARY.get(token.text);
    const operand = unary && operandAt(cursor, symbols, depth + 1);
    if (operand) return { number: unary(operand.number), span: cover(token, operand.span), unknown: operand.unknown };
    const inner = token.text === '(' ? expressionAt(cursor, symbols, 0, depth + 1) : undefined;
    return inner && cursor.take(')') ? inner : undefined;
  });
}

export function expressionAt(
  cursor: Cursor,
  symbols?: Symbols,
  loosest: number = 0,
  depth: number = 0,
): Value | undefined {
  let left = operandAt(cursor, symbols, depth);
  while (left) {
    const operator = cursor.peek();
    const [precedence = -1] = BINARY.get(operator) ?? [];
    // Between the bit strings of VHDL, `&` joins.
    const isJoint = operator === '&' && cursor.peek(-1).endsWith('"');
    // Outside brackets, Verilog and VHDL assign with `<=`.
    const isAssignment = operator === '<=' && depth === 0;
    if (precedence < loosest || isJoint || isAssignment) break;
    const right = cursor.attempt(() => {
      cursor.index++;
      return expressionAt(cursor, symbols, precedence + 1, depth);
    });
    if (!right) break;
    const number = applyOperator(operator, left.number, right.number);
    const unknown: string | undefined = left.unknown ?? right.unknown ?? (Number.isFinite(number) ? undefined : '/ 0');
    left = { number: Number.isFinite(number) ? number : 0, span: cover(left.span, right.span), unknown };
  }
  return left;
}

function joined(high: Value, low: Value): Value | undefined {
  if (low.bits === undefined) return undefined;
  return {
    number: high.number * 2 ** low.bits + low.number,
    span: cover(high.span, low.span),
    literal: low.bits >= 8 ? low.literal : undefined,
    bits: high.bits && high.bits + low.bits,
    unknown: low.unknown,
  };
}

/** An expression, or a word that is put together from parts: `{8'h6C, 8'h00}`, `x"6C" & x"00"`, `(others => '0')`. */
export function wordAt(cursor: Cursor): Value | undefined {
  return cursor.attempt(() => {
    const [first, bit] = [cursor.next, /^'[01]'$/.exec(cursor.peek(3))];
    if (first && bit && cursor.peek(1) === 'others') {
      cursor.index += 5;
      return { number: bit[0] === "'1'" ? 0xff : 0, span: first };
    }
    const isBraced = cursor.take('{');
    let word = expressionAt(cursor);
    while (word && cursor.take(isBraced ? ',' : '&')) {
      const low = expressionAt(cursor);
      word = low && joined(word, low);
    }
    return !isBraced || cursor.take('}') ? word : undefined;
  });
}
