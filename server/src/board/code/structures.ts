import { ASSIGNMENT_OPERATOR, expressionAfter, findInitializers } from '../../c-syntax/declarations';
import type { Macro } from '../../c-syntax/macros';
import { macroValue, type Preprocessed } from '../../c-syntax/preprocess';
import { eachList, type Group, isGroup, type Item, pathEndingAt, spanOfItems, splitAt } from '../../c-syntax/tree';
import type { Span } from '../../core/span';

export interface Member {
  readonly value: readonly Item[];
  /** From its name to the end of its value. */
  readonly span: Span;
  /** The macro whose body has it. */
  readonly macro?: string;
}

/** An initialized structure. Those inside it are flattened: `.size = { .width = 1 }` is the member `size.width`. */
export interface Structure {
  /** Of its variable or macro. */
  readonly variable: string;
  /** In an array, its designator or else its number. */
  readonly index?: string;
  readonly span: Span;
  readonly members: ReadonlyMap<string, Member>;
}

/** `a->b.c = value`, with the path `a.b.c`. */
export interface Assignment extends Member {
  readonly path: string;
  /** Of `|=` and its like, without the `=`. */
  readonly operator?: string;
}

/** The members that Linux's macros for modes fill, in the order of their arguments. */
const MODE_MACROS = new Map(
  Object.entries({
    DRM_MODE:
      'name type clock hdisplay hsync_start hsync_end htotal hskew vdisplay vsync_start vsync_end vtotal vscan flags',
    DRM_SIMPLE_MODE: 'hdisplay vdisplay width_mm height_mm',
    DRM_MODE_INIT: 'vrefresh hdisplay vdisplay width_mm height_mm',
  }).map(([name, members]) => [name, members.split(' ')]),
);

const LONGEST_MACRO = 500;

const hasNamedMembers = ({ items }: Group): boolean =>
  splitAt(items).some(([first]) => first?.text === '.' || MODE_MACROS.has(first?.text ?? ''));

/** The braces that a value ends in, also after a cast. */
function bracesOf(value: readonly Item[]): Group | undefined {
  const last = value.at(-1);
  return isGroup(last, '{') ? last : undefined;
}

function elementsOf({ items }: Group): { index: string; braces: Group }[] {
  return splitAt(items).flatMap((part, number) => {
    const [braces, [first]] = [bracesOf(part), part];
    const index = isGroup(first, '[') ? first.items.map(({ text }) => text).join('') : String(number);
    return braces ? { index, braces } : [];
  });
}

function flatten(braces: Group, prefix: string, into: Map<string, Member>): Map<string, Member> {
  if (!hasNamedMembers(braces)) {
    for (const element of elementsOf(braces)) flatten(element.braces, `${prefix}${element.index}.`, into);
    return into;
  }
  for (const part of splitAt(braces.items)) {
    const [first, list] = part;
    const names = MODE_MACROS.get(first?.text ?? '');
    if (names && isGroup(list, '('))
      splitAt(list.items).forEach((value, at) =>
        into.set(prefix + (names[at] ?? ''), { value, span: spanOfItems(value) }),
      );
    const equals = part.findIndex(({ text }) => text === '=');
    if (first?.text !== '.' || equals < 2) continue;
    const path =
      prefix +
      part
        .slice(1, equals)
        .map(({ text }) => text)
        .join('');
    const value = part.slice(equals + 1);
    into.set(path, { value, span: spanOfItems(part), macro: first.macro });
    const inner = bracesOf(value);
    if (inner) flatten(inner, `${path}.`, into);
  }
  return into;
}

function structuresOf(variable: string, braces: Group, head: Span, index?: string): Structure[] {
  if (hasNamedMembers(braces)) return [{ variable, index, span: head, members: flatten(braces, '', new Map()) }];
  return elementsOf(braces).flatMap(({ index: own, braces: inner }) =>
    structuresOf(variable, inner, { start: inner.start, end: inner.start + 1 }, own),
  );
}

/** What a macro expands to stands at its use, but a member is corrected where the macro is defined. */
function placedInMacros(structure: Structure, macros: ReadonlyMap<string, Macro>): Structure {
  const members = [...structure.members].map(([path, member]) => {
    const body = macros.get(member.macro ?? '')?.body.slice(0, LONGEST_MACRO) ?? [];
    const name = path.slice(path.lastIndexOf('.') + 1);
    const places = body.flatMap(({ text }, at) => (text === name && body[at + 1]?.text === '=' ? at : []));
    const [first] = places;
    if (first === undefined || places.length > 1) return [path, member] as const;
    const end = body.findIndex(({ text }, at) => at > first && (text === ',' || text === '}'));
    return [
      path,
      { ...member, span: spanOfItems(body.slice(Math.max(0, first - 1), end < 0 ? undefined : end)) },
    ] as const;
  });
  return { ...structure, members: new Map(members) };
}

/** The structures of a file's variables, and of the macros that it defines for others to use. */
export function findStructures({ items, macros }: Preprocessed, wantedMember: RegExp): Structure[] {
  const used = new Set<string | undefined>();
  eachList(items, (list) => list.forEach(({ macro }) => used.add(macro)));
  const ofVariables = findInitializers(items).flatMap(({ name, value, span: { start } }) =>
    value.text === '{' ? structuresOf(name, value, { start, end: start + name.length }) : [],
  );
  const ofMacros = [...macros.values()].flatMap((macro) => {
    const isWanted = !used.has(macro.name) && macro.body.some(({ text }) => wantedMember.test(text));
    const braces = isWanted ? bracesOf(macroValue(macro, macros)) : undefined;
    return braces ? structuresOf(macro.name, braces, { start: macro.span.start, end: braces.start }) : [];
  });
  if (ofVariables.length + ofMacros.length > 0)
    return [...ofVariables.map((each) => placedInMacros(each, macros)), ...ofMacros];
  // A paste may be only the members.
  const span = spanOfItems(items);
  const head = { start: span.start, end: items[1]?.end ?? span.end };
  return items[0]?.text === '.' ? structuresOf('mode', { kind: 'group', text: '{', items, ...span }, head) : [];
}

/** Assignments to members. Those of initializers are left out. */
export function findAssignments(items: readonly Item[]): Assignment[] {
  const found: Assignment[] = [];
  eachList(items, (list) =>
    list.forEach(({ text }, index) => {
      if (!ASSIGNMENT_OPERATOR.test(text) || list[index - 1]?.kind !== 'word') return;
      const { path, first } = pathEndingAt(list, index - 1);
      if (!path.includes('.') || list[first - 1]?.text === '.') return;
      const value = expressionAfter(list, index);
      found.push({
        path,
        value,
        operator: text.slice(0, -1) || undefined,
        span: spanOfItems([...list.slice(first, index), ...value]),
      });
    }),
  );
  return found.sort((a, b) => a.span.start - b.span.start);
}

/** What comes before `name` in each member that is called so: `''`, or `modes.0.`. */
export function prefixesOf({ members }: Structure, name: string): string[] {
  return [...members.keys()].flatMap((path) => (`.${path}`.endsWith(`.${name}`) ? path.slice(0, -name.length) : []));
}

export const structureName = ({ variable, index }: Structure): string =>
  index === undefined ? variable : `${variable}[${index}]`;

/** The names in a value, in order. */
export function wordsOf(value: readonly Item[]): string[] {
  return value.flatMap((item) => (item.kind === 'group' ? wordsOf(item.items) : item.kind === 'word' ? item.text : []));
}
