import type { Initializer } from '../../c-syntax/declarations';
import { evaluate, type Evaluation, type Names, numberOf } from '../../c-syntax/expression';
import { stringCodes } from '../../c-syntax/tokens';
import { isGroup, type Item, pathStartingAt, splitAt } from '../../c-syntax/tree';

/** The elements that are given. C fills an array that is declared longer with zeros. */
type List = readonly Evaluation[] & { readonly declaredLength?: number };

/** A number or an array. One that is not known names what it stands for, which may be a table or a function. */
export type Value = Evaluation | List;

const LONGEST_FILLED = 4096;

export const isList = (value: Value | undefined): value is List => Array.isArray(value);
export const unknownOf = (value: Value | undefined): string | undefined =>
  typeof value === 'object' && !isList(value) ? value.unknown : undefined;
export const flatten = (values: readonly Value[]): Evaluation[] => values.flatMap((value) => value);

export const withZeros = (list: List): Evaluation[] =>
  Array.from({ length: Math.max(list.length, list.declaredLength ?? 0) }, (_, index) => list[index] ?? 0);

/** The name under which an item was written, which for an expanded macro is the macro's. */
export const writtenName = (item: Item | undefined): string => item?.macro ?? item?.text ?? '';

export class Scope implements Names {
  /** The array that each pointer was set to. */
  readonly pointers = new Map<string, string>();

  constructor(
    private readonly outer: (path: string) => Value | undefined,
    private readonly variables = new Map<string, Value>(),
  ) {}

  get(path: string): Value | undefined {
    return this.variables.get(path) ?? this.outer(path);
  }

  set(name: string, value: Value): void {
    this.variables.set(name, value);
  }

  number(path: string): number | undefined {
    const value = this.get(path);
    return typeof value === 'number' ? value : undefined;
  }

  array(path: string): readonly (number | undefined)[] | undefined {
    const value = this.get(path);
    return isList(value) ? withZeros(value).map((each) => (typeof each === 'number' ? each : undefined)) : undefined;
  }

  /** A scope in which to try code that may or may not run. */
  trial(): Scope {
    return new Scope((path) => this.get(path));
  }

  /** What a trial has changed is no longer known. */
  forget(trial: Scope): void {
    for (const [name, value] of trial.variables) if (value !== this.get(name)) this.set(name, { unknown: name });
  }

  arrayOf({ value, size }: Initializer): List {
    const declaredLength = Math.min(numberOf(size, this) ?? 0, LONGEST_FILLED);
    return Object.assign(
      splitAt(value.items).map((element) => evaluate(element, this)),
      { declaredLength },
    );
  }

  valueOf(written: readonly Item[]): Value {
    const [first, second] = written;
    const isPointerCast = isGroup(first, '(') && second && /^[*[]$/.test(first.items.at(-1)?.text ?? '');
    if (isPointerCast) return this.valueOf(written.slice(1, 64));
    if (/^(?:bytes|bytearray)$/.test(first?.text ?? '') && isGroup(second, '(')) return this.valueOf(second.items);
    if (written.length === 1 && (isGroup(first, '{') || isGroup(first, '[')))
      return splitAt(first.items).map((element) => evaluate(element, this));
    if (first?.kind === 'string' && !first.text.startsWith("'"))
      return written.flatMap((item) => (item.kind === 'string' ? stringCodes(item).map(({ value }) => value) : []));
    if (written.length === 1 && /^(?:NULL|nullptr|None)$/.test(first?.text ?? '')) return [];
    const isAddress = first?.text === '&';
    const { path, next } = pathStartingAt(written, Number(isAddress));
    const [value, index] = [this.get(path), written[next]];
    if (isAddress && isList(value) && isGroup(index, '[')) {
      const offset = evaluate(index.items, this);
      return typeof offset === 'number' ? value.slice(offset) : offset;
    }
    if (index || written[Number(isAddress)]?.kind !== 'word') return evaluate(written, this);
    if (value === undefined) return evaluate(written.slice(Number(isAddress)), this);
    return isAddress && typeof value === 'number' ? [value] : value;
  }
}
