import { initializerAt } from '../../c-syntax/declarations';
import { evaluate, type Evaluation } from '../../c-syntax/expression';
import { eachList, isGroup, type Item, pathEndingAt, pathStartingAt, spanOfItems, splitAt } from '../../c-syntax/tree';
import { namesResetPin } from './calls/waits-and-pins';
import type { Recorder } from './recorder';
import { isList, type Scope, withZeros } from './scope';

const MAX_INDEX = 4096;
/** A variable that takes the result of a call, which is taken to succeed. */
export const STATUS_NAME = /^(?:accum_)?(?:ret|retval|err|error|r|rc)$/;

/** Carries out each `++` and `--` of a statement. One on an element or a pointer leaves its array unknown. */
export function increment(items: readonly Item[], scope: Scope): void {
  eachList(items, (list) =>
    list.forEach(({ text }, index) => {
      if (text !== '++' && text !== '--') return;
      const operand = index - (isGroup(list[index - 1], '[') ? 2 : 1);
      const { path } = list[operand]?.kind === 'word' ? pathEndingAt(list, operand) : pathStartingAt(list, index + 1);
      const before = scope.get(path);
      if (typeof before === 'number') scope.set(path, before + (text === '++' ? 1 : -1));
      else if (isList(before)) scope.set(path, { unknown: path });
    }),
  );
}

/** Carries out the assignment whose operator is at `equals`. Returns whether it drives the reset pin. */
export function assign(items: readonly Item[], equals: number, scope: Scope, out: Recorder): boolean {
  const initializer = initializerAt(items, equals);
  if (initializer) {
    const { name, value, isArray } = initializer;
    scope.set(name, !isArray || isGroup(value.items[0], '{') ? { unknown: name } : scope.arrayOf(initializer));
    return false;
  }
  const [index, operator] = [items[equals - 1], items[equals]];
  const isElement = isGroup(index, '[');
  const { path, first } = pathEndingAt(items, equals - (isElement ? 2 : 1));
  const [written = []] = splitAt(items.slice(equals + 1));
  const target = items.slice(first, equals);
  const group: Item = { kind: 'group', text: '(', items: written, ...spanOfItems(written) };
  const isPlain = !operator || operator.text === '=';
  const value = isPlain
    ? scope.valueOf(written)
    : evaluate([...target, { ...operator, kind: 'symbol', text: operator.text.slice(0, -1) }, group], scope);
  if (isElement && !(isList(value) && index.items.length === 0)) {
    const [at, before] = [evaluate(index.items, scope), scope.get(path)];
    const elements: Evaluation[] = isList(before) ? [...before] : [];
    const filled = isList(before) ? withZeros(before) : [];
    const isKnown = typeof at === 'number' && at >= 0 && at < MAX_INDEX && !isList(value);
    while (isKnown && elements.length < at)
      elements.push(filled[elements.length] ?? { unknown: `${path}[${elements.length}]` });
    if (isKnown) elements[at] = value;
    const declaredLength = isList(before) ? before.declaredLength : undefined;
    scope.set(path, isKnown ? Object.assign(elements, { declaredLength }) : { unknown: path });
  } else if (
    namesResetPin(path) &&
    (value === 0 || value === 1) &&
    (first === 0 || items[first - 1]?.kind === 'symbol')
  ) {
    out.pin(spanOfItems(items), value ? 'high' : 'low');
    return true;
  } else {
    const isReference = written.length === 1 && written[0]?.kind === 'word' && isList(value);
    scope.set(path, STATUS_NAME.test(path) && typeof value !== 'number' ? 0 : value);
    if (isReference) scope.pointers.set(path, written[0]?.text ?? '');
  }
  return false;
}
