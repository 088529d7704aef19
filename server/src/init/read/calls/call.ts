import type { Evaluation } from '../../../c-syntax/expression';
import { isGroup, type Item, pathEndingAt, pathStartingAt, spanOfItems, splitAt } from '../../../c-syntax/tree';
import type { Span } from '../../../core/span';
import type { Recorder } from '../recorder';
import { isList, type Scope, unknownOf, type Value, withZeros } from '../scope';

/** `name(a, b)`, or a script's line `name a b`. */
export interface CallSyntax {
  /** With what it is a member of: `mipi.write`. */
  readonly path: string;
  readonly name: string;
  readonly written: readonly (readonly Item[])[];
  readonly isScriptLine: boolean;
  readonly span: Span;
}

export interface Call extends CallSyntax {
  /** The name in lower case, without underscores. */
  readonly key: string;
  readonly values: readonly Value[];
}

/** How all calls of one name in a file lay out their arguments. */
export type ArgumentLayout = 'payload' | 'mode-first' | 'type-first' | 'length-first' | 'count-first' | 'count-second';

export interface CallContext {
  readonly out: Recorder;
  /** The file sends through a platform's functions, so other functions that write may be for other chips. */
  readonly usesPlatform?: boolean;
  /** The arguments of each call of a name in the file, after any handles. */
  argumentLists(name: string): readonly (readonly Evaluation[])[];
}

/** Records a call and returns true, if it is one of the reader's. */
export type CallReader = (call: Call, context: CallContext) => boolean;

export const keyOf = (name: string): string => name.toLowerCase().replaceAll('_', '');

export function callAt(items: readonly Item[], index: number): CallSyntax | undefined {
  const [name, list] = [items[index], items[index + 1]];
  if (name?.kind !== 'word' || !isGroup(list, '(')) return undefined;
  const { path, first } = pathEndingAt(items, index);
  const span = spanOfItems(items.slice(first, index + 2));
  return { path, name: name.text, written: splitAt(list.items), isScriptLine: false, span };
}

const SCRIPT_COMMAND = /^(?:regw|mipi\.write)$/i;
const UNIT = /^(?:[mu]?s|msec)$/i;

/** A statement that is a name and then only values, split by commas or spaces. */
export function scriptLine(items: readonly Item[]): CallSyntax | undefined {
  if (items[0]?.kind !== 'word') return undefined;
  const { path, next } = pathStartingAt(items, 0);
  const values = items.slice(next).filter(({ text }) => text !== ',' && text !== ':');
  const isValue = ({ kind, text }: Item): boolean =>
    kind === 'number' || /^(?:[\da-f]{2}|(?=.*\d)[\da-f]{4})h?$/i.test(text) || UNIT.test(text);
  const looksLikeScript =
    values.every(isValue) ||
    (SCRIPT_COMMAND.test(path) && !isGroup(values[0], '(')) ||
    (values.length > 0 && /^0x/i.test(values[0]?.text ?? ''));
  if (!looksLikeScript || values.some(({ text }) => text === '=')) return undefined;
  const written = values.map((value) => [value]);
  return { path, name: path.split('.').at(-1) ?? path, written, isScriptLine: true, span: spanOfItems(items) };
}

export function withValues(syntax: CallSyntax, scope: Scope): Call {
  return { ...syntax, key: keyOf(syntax.name), values: syntax.written.map((items) => scope.valueOf(items)) };
}

/** A device or a context, as in `write(ctx->dsi, ...)`. A name in capitals is a constant from another file. */
function isHandle(call: Call, index: number): boolean {
  const name = unknownOf(call.values[index]);
  const isPlain = call.written[index]?.every(({ kind, text }) => kind !== 'number' && !/^[-+|]$/.test(text));
  return (
    name !== undefined && isPlain === true && /[a-z&]/.test(name) && !/(?:cmd|command|reg|addr|val|value)$/i.test(name)
  );
}

/** The arguments after the handles, of which there are at most two. The last argument is never one. */
export function afterHandles(call: Call): readonly Value[] {
  let count = 0;
  while (count < Math.min(2, call.values.length - 1) && isHandle(call, count)) count++;
  return call.values.slice(count);
}

export function numberIn(value: Value | undefined): Evaluation {
  return value === undefined || isList(value) ? { unknown: '' } : value;
}

/** The first `length` bytes of a buffer. A length past its end is reported. */
export function takeBuffer(
  span: Span,
  buffer: Value | undefined,
  length: Value | undefined,
  out: Recorder,
): Evaluation[] {
  if (length === 0) return [];
  if (!isList(buffer)) return [typeof buffer === 'object' ? buffer : { unknown: 'the buffer' }];
  if (typeof length !== 'number') return [numberIn(length)];
  const bytes = withZeros(buffer);
  if (length > bytes.length) out.checkLength(span, length, bytes.length, 'The driver reads past the end of the array.');
  return bytes.slice(0, length);
}
