// Comments and unused branches become spaces, so that all else keeps its place.
import type { Span } from '../../core/span';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { blanked } from '../characters';
import { expressionAt } from './expression';
import { define, expanded, type Macros } from './macros';
import { argumentsAt, Cursor, type Language, tokensOf } from './tokens';

/** A conditional that only the build can decide. */
export interface Assumption {
  readonly name: string;
  /** From its first directive to its last. */
  readonly span: Span;
  readonly directive: Span;
}

export interface Preprocessed {
  readonly language: Language;
  /** Without comments, directives and unused branches. */
  readonly code: string;
  /** What no reader should take for data: unused branches, and the comments of VHDL. */
  readonly dead: readonly Span[];
  readonly macros: Macros;
  readonly assumptions: readonly Assumption[];
}

interface Conditional {
  readonly directive: Span;
  readonly branches: { readonly start: number; readonly isTaken: boolean; end: number }[];
  unknown?: string;
}

const VHDL = /\bstd_u?logic|\bx"[\da-f]{2,}"|\b16#[\da-f]+#|\bcontent\s+begin\b/i;
const ASSEMBLER = /^[ \t>]{0,80}(?:[\w.]{1,60}:?[ \t]{1,80})?(?:\.byte|\.?db|dc\.b|dcb|defb|fcb|retlw)[ \t]+[\d$%]/im;
const QUOTED = String.raw`"(?:[^"\\\r\n]|\\.){0,400}"|'(?:[^'\\\r\n]|\\.)'`;
const BLOCK_COMMENT = String.raw`/\*[^]{0,8000}?\*/`;
const DIRECTIVE_NAMES = 'if|ifdef|ifndef|elif|elsif|else|endif|define|undef';
const HASH_COMMENT = String.raw`#(?![\d(]|[ \t]*(?:${DIRECTIVE_NAMES})\b).*`;
const MAIL_QUOTES = String.raw`^(?:> ?)+`;
const COMMENTS: Readonly<Record<Language, RegExp>> = {
  c: new RegExp(`${QUOTED}|(${BLOCK_COMMENT}|//.*|${HASH_COMMENT}|${MAIL_QUOTES})`, 'gm'),
  vhdl: new RegExp(`${QUOTED}|(${BLOCK_COMMENT}|--.*|${MAIL_QUOTES})`, 'gm'),
  assembler: new RegExp(`${QUOTED}|(${BLOCK_COMMENT}|(?://|;|@ ).*|${HASH_COMMENT}|${MAIL_QUOTES})`, 'gm'),
};
const DIRECTIVE = new RegExp(
  String.raw`^[ \t]{0,80}(?:#[ \t]*|[\x60.%])(${DIRECTIVE_NAMES})\b(?:\\\r?\n|.){0,20000}`,
  'gm',
);
const DEEPEST = 64;

function readDefinition(code: string, language: Language, rest: Span, macros: Macros): void {
  const tokens = tokensOf(code, language, rest);
  const [name, second] = tokens;
  const cursor = new Cursor(tokens, 1);
  const parameters = second?.start === name?.end ? argumentsAt(cursor)?.map(([first]) => first?.text ?? '') : undefined;
  if (name) define(macros, name.text, { parameters, body: tokens.slice(cursor.index) });
}

/** Whether a branch is taken if the build defines nothing, and the name by which the build could change that. */
function decide(kind: string, condition: string, macros: Macros): { isTaken: boolean; unknown?: string } {
  if (kind === 'else') return { isTaken: true };
  let unknown: string | undefined;
  const test = { ifdef: 'defined ', elsif: 'defined ', ifndef: '!defined ' }[kind] ?? '';
  const plain = (test + condition).replace(
    /\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g,
    (_, inner?: string, bare?: string) => {
      const name = inner ?? bare ?? '';
      if (!macros.has(name)) unknown ??= name;
      return macros.has(name) ? '1' : '0';
    },
  );
  // In brackets it is read whole or not at all.
  const value = expressionAt(new Cursor(expanded(tokensOf(`(${plain})`, 'c'), macros)));
  return { isTaken: Boolean(value?.number), unknown: unknown ?? (value ? value.unknown : condition.trim()) };
}

/** Whether a branch is long enough to hold a whole EDID, header and all. */
function holdsEdid(branch: string): boolean {
  return (branch.match(/ff/gi)?.length ?? 0) >= 6 && (branch.match(/\d\w*/g)?.length ?? 0) >= 128;
}

function followDirectives(code: string, language: Language): Omit<Preprocessed, 'language'> {
  const [dead, directives, assumptions, open]: [Span[], Span[], Assumption[], Conditional[]] = [[], [], [], []];
  const macros: Macros = new Map();
  for (const { 0: line, 1: kind = '', index } of code.matchAll(DIRECTIVE)) {
    const directive = { start: index, end: index + line.length };
    const rest = { start: index + line.indexOf(kind) + kind.length, end: directive.end };
    // A macro that holds a whole block is read where it stands, so that its bytes can be edited.
    const isTable = kind === 'define' && line.split(',').length >= BLOCK_SIZE;
    directives.push(isTable ? { start: index, end: rest.start } : directive);
    if (isTable) continue;
    if (kind === 'define' || kind === 'undef') {
      const isLive = open.every(({ branches, unknown }) => unknown ?? branches.at(-1)?.isTaken);
      if (isLive && kind === 'define') readDefinition(code, language, rest, macros);
      else if (isLive) macros.delete(code.slice(rest.start, rest.end).trim());
      continue;
    }
    if (kind.startsWith('if') && open.push({ directive, branches: [] }) > DEEPEST) break;
    const conditional = open.at(-1);
    if (!conditional) continue;
    const { branches } = conditional;
    const previous = branches.at(-1);
    if (previous) previous.end = index;
    if (kind !== 'endif') {
      const isSettled = branches.some(({ isTaken }) => isTaken);
      const { isTaken, unknown } = isSettled
        ? { isTaken: false }
        : decide(kind, code.slice(rest.start, rest.end), macros);
      conditional.unknown ??= unknown;
      branches.push({ start: directive.end, end: directive.end, isTaken });
      continue;
    }
    open.pop();
    const name = conditional.unknown;
    // Whole EDIDs that the build chooses from are all read.
    if (name && branches.some(({ start, end }) => holdsEdid(code.slice(start, end)))) continue;
    for (const branch of branches) if (!branch.isTaken) dead.push(branch);
    const span = { start: conditional.directive.start, end: directive.end };
    if (name) assumptions.push({ name, span, directive: conditional.directive });
  }
  return { code: blanked(code, [...dead, ...directives]), dead, macros, assumptions };
}

export function preprocess(text: string): Preprocessed {
  const language = VHDL.test(text) ? 'vhdl' : ASSEMBLER.test(text) ? 'assembler' : 'c';
  const comments: Span[] = [];
  for (const { 1: comment, index } of text.matchAll(COMMENTS[language]))
    if (comment) comments.push({ start: index, end: index + comment.length });
  const followed = followDirectives(blanked(text, comments), language);
  const dashed = comments.filter(({ start }) => text.startsWith('--', start));
  return { ...followed, language, dead: [...followed.dead, ...dashed] };
}
