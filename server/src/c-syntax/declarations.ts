import type { Span } from '../core/span';
import { type Names, numberOf } from './expression';
import { eachList, type Group, isGroup, type Item, spanOfItems, splitAt, startsLine } from './tree';

export interface FunctionDefinition {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: readonly Item[];
  readonly span: Span;
}

/** `static const struct mode name[2] = { ... }` */
export interface Initializer {
  readonly name: string;
  /** The words before the name. */
  readonly type: string;
  readonly isArray: boolean;
  /** What stands in the brackets of an array with one dimension. */
  readonly size?: readonly Item[];
  readonly value: Group;
  readonly span: Span;
}

export const ASSIGNMENT_OPERATOR = /^(?:[-+*/%|&^]|<<|>>)?=$/;

const KEYWORDS = new Set(['if', 'for', 'while', 'switch', 'do', 'else', 'return', 'sizeof']);
const ATTRIBUTE = /^(?:PROGMEM|const|override|noexcept|__\w+)$/;

function parametersOf({ items }: Group): string[] | undefined {
  // A call with numbers, followed by a block, is no definition.
  if (items.some((item, index) => item.kind === 'number' && items[index - 1]?.text !== '=')) return undefined;
  const names = splitAt(items).map(
    (part) => splitAt(part, '=')[0]?.findLast(({ kind }) => kind === 'word')?.text ?? '',
  );
  return names.filter((name) => name !== 'void' && name !== 'self');
}

/** Where the body of a function that is named at `index` lies, in C or in Python. */
function bodyAt(items: readonly Item[], index: number): { body: readonly Item[]; next: number } | undefined {
  let next = index + 2;
  const keyword = items[index - 1];
  if (keyword?.text === 'def') {
    while (next < items.length && (items[next]?.indent ?? Infinity) > (keyword.indent ?? 0)) next++;
    return { body: items.slice(index + 3, next), next };
  }
  while (ATTRIBUTE.test(items[next]?.text ?? '')) next++;
  const block = items[next];
  return isGroup(block, '{') ? { body: block.items, next: next + 1 } : undefined;
}

/** The functions of a file, also those in classes and namespaces, and all that stands outside them. */
export function splitFunctions(items: readonly Item[]): { functions: FunctionDefinition[]; outside: Item[] } {
  const functions: FunctionDefinition[] = [];
  const visit = (list: readonly Item[]): Item[] => {
    const outside: Item[] = [];
    for (let index = 0; index < list.length; index++) {
      const [item, following] = [list[index], list[index + 1]];
      if (!item) continue;
      const isHead = item.kind === 'word' && !KEYWORDS.has(item.text) && isGroup(following, '(');
      const found = isHead ? bodyAt(list, index) : undefined;
      const parameters = isHead && found && parametersOf(following);
      if (parameters) {
        const span = { start: item.start, end: list[found.next - 1]?.end ?? item.end };
        functions.push({ name: item.text, parameters, body: found.body, span });
        index = found.next - 1;
      } else outside.push(isGroup(item, '{') ? { ...item, items: visit(item.items) } : item);
    }
    return outside;
  };
  return { outside: visit(items), functions };
}

/** The initializer whose `=` is at `index`. In Python the value is in round or square brackets. */
export function initializerAt(items: readonly Item[], index: number): Initializer | undefined {
  if (items[index]?.text !== '=') return undefined;
  const isWrapped = /^(?:bytes|bytearray)$/.test(items[index + 1]?.text ?? '');
  const value = items[index + (isWrapped ? 2 : 1)];
  if (value?.kind !== 'group') return undefined;
  let [at, isArray] = [index - 1, value.text !== '{'];
  for (; isGroup(items[at], '[') || ATTRIBUTE.test(items[at]?.text ?? ''); at--)
    isArray ||= items[at]?.kind === 'group';
  const name = items[at];
  if (name?.kind !== 'word' || items[at - 1]?.text === '.') return undefined;
  const isExpression = value.text === '(' && !value.items.some((item) => item.kind === 'string' || item.text === ',');
  if (isExpression) return undefined;
  let first = at;
  while (!startsLine(items[first]) && items[first - 1]?.kind === 'word') first--;
  const type = items.slice(first, at).map(({ text }) => text);
  const [brackets, further] = items.slice(at + 1, index).filter((item) => isGroup(item, '['));
  const size = further ? undefined : brackets?.items;
  return { name: name.text, type: type.join(' '), isArray, size, value, span: spanOfItems([name, value]) };
}

/** Every initializer of a file, also those inside functions. */
export function findInitializers(items: readonly Item[]): Initializer[] {
  const found: Initializer[] = [];
  eachList(items, (list) => {
    for (let index = 0; index < list.length; index++) {
      const initializer = initializerAt(list, index);
      if (initializer) found.push(initializer);
    }
  });
  return found.sort((a, b) => a.span.start - b.span.start);
}

/** The members that an initializer gives by name. `.size.width = 1` has the name `size.width`. */
export function membersOf({ items }: Group): Map<string, Item[]> {
  const members = new Map<string, Item[]>();
  for (const part of splitAt(items)) {
    const equals = part.findIndex(({ text }) => text === '=');
    const name = part.slice(1, equals).map(({ text }) => text);
    if (part[0]?.text === '.' && equals > 1) members.set(name.join(''), part.slice(equals + 1));
  }
  return members;
}

/** The values of enumerators, and of constants such as `static const int WIDTH = 480;`. */
export function findConstants(items: readonly Item[], outer: Names): Map<string, number> {
  const constants = new Map<string, number>();
  const names: Names = { number: (path) => constants.get(path) ?? outer.number(path) };
  eachList(items, (list) => {
    list.forEach((item, index) => {
      if (isGroup(item, '{') && list.slice(Math.max(0, index - 5), index).some(({ text }) => text === 'enum')) {
        let value: number | undefined = -1;
        for (const [name, equals, ...expression] of splitAt(item.items)) {
          value = equals ? numberOf(expression, names) : value === undefined ? undefined : value + 1;
          if (name && value !== undefined) constants.set(name.text, value);
        }
      }
      const name = list[index - 1];
      if (item.text !== '=' || name?.kind !== 'word') return;
      const isConstant = list.slice(Math.max(0, index - 5), index).some(({ text }) => /^const(?:expr)?$/.test(text));
      const isPythonConstant = name.indent === 0 && /^[A-Z_\d]+$/.test(name.text);
      const value = isConstant || isPythonConstant ? numberOf(expressionAfter(list, index), names) : undefined;
      if (value !== undefined) constants.set(name.text, value);
    });
  });
  return constants;
}

/** What follows the `=` at `index`, up to a separator or a line that starts with a name. */
export function expressionAfter(items: readonly Item[], index: number): Item[] {
  const expression: Item[] = [];
  for (let item = items[++index]; item && !/^[,;=]$/.test(item.text); item = items[++index]) {
    const last = expression.at(-1);
    if (startsLine(item) && last && last.kind !== 'symbol' && !/^[-+*|&]$/.test(item.text)) break;
    expression.push(item);
  }
  return expression;
}
