import { and, BINARY, UNARY } from './operators';
import { stringCodes } from './tokens';
import { isGroup, type Item, pathStartingAt, splitAt } from './tree';

/** What names stand for. Members are joined by dots, as in `ctx.desc.lanes`. */
export interface Names {
  number(path: string): number | undefined;
  array?(path: string): readonly (number | undefined)[] | undefined;
}

const NO_NAMES: Names = { number: () => undefined };

/** A number, or else the text that kept the expression from having one. */
export type Evaluation = number | { readonly unknown: string };

export function parseNumber(text: string): number | undefined {
  const digits = text.replace(/(?:ul{0,2}|l{1,2}u?)$/i, '');
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  if (/^(?:0x[\da-f]+|0b[01]+|0|[1-9]\d*)$/i.test(digits)) return Number(digits);
  return /^\d+(?:\.\d+)?(?:e\d+)?f?$/i.test(digits) && /[.e]/i.test(digits) ? parseFloat(digits) : undefined;
}

/** Macros of Linux and other platforms, which files use without defining them. */
const FUNCTIONS = new Map<string, (a: number, b: number) => number>([
  ['BIT', (bit) => 2 ** bit],
  ['GENMASK', (high, low) => 2 ** (high + 1) - 2 ** low],
  ['FIELD_PREP', (mask, value) => and(value * and(mask, -mask), mask)],
  ['FIELD_GET', (mask, value) => and(value, mask) / and(mask, -mask)],
  ['DIV_ROUND_UP', (a, b) => Math.ceil(a / b)],
  ['DIV_ROUND_CLOSEST', (a, b) => Math.round(a / b)],
  // MicroPython's constants, and times that are taken to be in milliseconds.
  ['K_SECONDS', (seconds) => 1000 * seconds],
  ['K_USEC', (microseconds) => microseconds / 1000],
  ...['const', 'pdMS_TO_TICKS', 'K_MSEC'].map((name) => [name, (a: number) => a] as const),
]);
const CONSTANTS = new Map(Object.entries({ true: 1, false: 0, True: 1, False: 0, TRUE: 1, FALSE: 0 }));
const TYPE_WORD = /^(?:const|unsigned|signed|char|short|int|long|float|double|size_t|byte|u?int\d+(?:_t)?|[us]\d+)$/i;
const BYTE_TYPE = /^(?:uint8(?:_t)?|u8|byte|unsigned char)$/i;
const MAX_NESTING = 200;

/** Whether a term is of a floating type, as `1.0` is. Its value may not show that. */
function isFloating(items: readonly Item[]): boolean {
  return items.some((item) =>
    item.kind === 'group' ? isFloating(item.items) : /^(?:float|double|\d+(?:\.\d+(?:e\d+)?|e\d+)f?)$/i.test(item.text),
  );
}

class Evaluator {
  private at = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly names: Names,
    private depth: number,
  ) {}

  whole(): Evaluation {
    const value = this.conditional();
    const rest = this.items[this.at];
    if (typeof value !== 'number') return value;
    return rest || !Number.isFinite(value) ? { unknown: rest?.text ?? String(value) } : value;
  }

  private inner(items: readonly Item[]): Evaluation {
    return new Evaluator(items, this.names, this.depth + 1).whole();
  }

  private conditional(): Evaluation {
    const condition = this.binary(1);
    if (this.items[this.at]?.text !== '?' || ++this.depth > MAX_NESTING) return condition;
    this.at++;
    const ifTrue = this.conditional();
    if (this.items[this.at++]?.text !== ':') return { unknown: '?' };
    const ifFalse = this.conditional();
    return typeof condition === 'number' ? (condition ? ifTrue : ifFalse) : condition;
  }

  private binary(least: number): Evaluation {
    const start = this.at;
    let left = this.unary();
    for (;;) {
      const operator = this.items[this.at]?.text ?? '';
      const [precedence = 0, apply] = BINARY.get(operator) ?? [];
      if (!apply || precedence < least) return left;
      this.at++;
      const right = this.binary(precedence + 1);
      const keepsFraction =
        operator === '/' && isFloating(this.items.slice(start, Math.min(this.at, start + MAX_NESTING)));
      if (operator === '&&' && (left === 0 || right === 0)) left = 0;
      else if (typeof left !== 'number') continue;
      else if (typeof right !== 'number') left = right;
      else left = keepsFraction ? left / right : Number(apply(left, right));
    }
  }

  private unary(): Evaluation {
    const item = this.items[this.at];
    if (!item) return { unknown: '' };
    const apply = UNARY.get(item.text) ?? castOf(item);
    if (!apply || ++this.depth > MAX_NESTING) return this.primary(item);
    this.at++;
    const value = this.unary();
    this.depth--;
    return typeof value === 'number' ? apply(value) : value;
  }

  private primary(item: Item): Evaluation {
    if (item.kind === 'word') return this.named();
    this.at++;
    if (isGroup(item, '(')) return this.inner(item.items);
    const [code, second] = item.kind === 'string' && item.text.startsWith("'") ? stringCodes(item) : [];
    return (
      (item.kind === 'number' ? parseNumber(item.text) : second ? undefined : code?.value) ?? { unknown: item.text }
    );
  }

  /** Variables are taken to hold bytes, so `sizeof(a) / sizeof(a[0])` comes out right too. */
  private sizeOf(operand: readonly Item[]): number | undefined {
    const { path, next } = pathStartingAt(operand, 0);
    const array = this.names.array?.(path);
    if (array) return next < operand.length ? 1 : array.length;
    return BYTE_TYPE.test(path) || this.names.number(path) !== undefined ? 1 : undefined;
  }

  private named(): Evaluation {
    const { path, next } = pathStartingAt(this.items, this.at);
    const suffix = this.items[next];
    const unknown = { unknown: path };
    this.at = next;
    if (suffix?.kind !== 'group' || suffix.text === '{')
      return this.names.number(path) ?? CONSTANTS.get(path) ?? unknown;
    this.at++;
    if (suffix.text === '[') {
      const index = this.inner(suffix.items);
      return typeof index === 'number' ? (this.names.array?.(path)?.[index] ?? unknown) : index;
    }
    if (/^(?:sizeof|ARRAY_SIZE|len)$/.test(path)) return this.sizeOf(suffix.items) ?? unknown;
    const apply = FUNCTIONS.get(path);
    if (!apply) return unknown;
    const [a = NaN, b = NaN] = splitAt(suffix.items).map((argument) => this.inner(argument));
    return typeof a !== 'number' ? a : typeof b !== 'number' ? b : apply(a, b);
  }
}

function castOf(item: Item): ((value: number) => number) | undefined {
  if (!isGroup(item, '(') || item.items.length === 0 || !item.items.every(({ text }) => TYPE_WORD.test(text)))
    return undefined;
  return BYTE_TYPE.test(item.items.map(({ text }) => text).join(' ')) ? (value) => and(value, 0xff) : (value) => value;
}

/** Works out a C expression. Macros have been expanded before. */
export function evaluate(items: readonly Item[], names: Names = NO_NAMES): Evaluation {
  return new Evaluator(items, names, 0).whole();
}

export function numberOf(items: readonly Item[] | undefined, names?: Names): number | undefined {
  const value = items && evaluate(items, names);
  return typeof value === 'number' ? value : undefined;
}
