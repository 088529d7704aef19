/** Stands for Python's `/`, which unlike C's does not cut off a fraction. */
export const TRUE_DIVISION = '÷';

const bitwise =
  (operate: (a: bigint, b: bigint) => bigint) =>
  (a: number, b: number): number =>
    Number.isInteger(a) && Number.isInteger(b) ? Number(operate(BigInt(a), BigInt(b))) : NaN;
export const and = bitwise((a, b) => a & b);

// prettier-ignore
export const BINARY = new Map<string, readonly [precedence: number, apply: (a: number, b: number) => number | boolean]>([
  ['||', [1, (a, b) => a !== 0 || b !== 0]], ['&&', [2, (a, b) => a !== 0 && b !== 0]],
  ['|', [3, bitwise((a, b) => a | b)]], ['^', [4, bitwise((a, b) => a ^ b)]], ['&', [5, and]],
  ['==', [6, (a, b) => a === b]], ['!=', [6, (a, b) => a !== b]],
  ['<', [7, (a, b) => a < b]], ['>', [7, (a, b) => a > b]], ['<=', [7, (a, b) => a <= b]], ['>=', [7, (a, b) => a >= b]],
  ['<<', [8, (a, b) => a * 2 ** b]], ['>>', [8, (a, b) => Math.floor(a / 2 ** b)]],
  ['+', [9, (a, b) => a + b]], ['-', [9, (a, b) => a - b]],
  ['*', [10, (a, b) => a * b]], ['%', [10, (a, b) => a % b]],
  ['/', [10, (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) : a / b)]],
  [TRUE_DIVISION, [10, (a, b) => a / b]], ['//', [10, (a, b) => Math.floor(a / b)]],
]);
export const UNARY = new Map<string, (a: number) => number>([
  ['-', (a) => 0 - a],
  ['+', (a) => a],
  ['~', (a) => -a - 1],
  ['!', (a) => Number(a === 0)],
]);

/** What one of C's binary operators makes of two numbers. */
export function applyOperator(operator: string, left: number, right: number): number {
  return Number(BINARY.get(operator)?.[1](left, right));
}
