import { closest, didYouMean } from '../core/suggest';
import { cited, listed } from '../core/words';
import { LEVELS, ruleSelectors } from '../rules/config';
import type * as Api from './api';

// Callers may be plain JavaScript, where a misspelt option would otherwise be passed over in silence.

export interface ArgumentType {
  /** Ends the sentence "It must be ...". */
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
}

/** Unlike `instanceof`, this also knows a value from another frame or a test runner's sandbox. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

const isRecord = (value: unknown): value is Record<string, unknown> => classOf(value) === 'Object';
const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1;

export const isContent = (value: unknown): value is Api.Content =>
  isText(value) || ['Uint8Array', 'ArrayBuffer'].includes(classOf(value));

export const TEXT: ArgumentType = { wanted: 'a string', accepts: isText };
export const FLAG: ArgumentType = { wanted: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const CONTENT: ArgumentType = { wanted: 'a string, a Uint8Array or an ArrayBuffer', accepts: isContent };
export const NAMED_CONTENT: ArgumentType = {
  wanted: 'a string, a Uint8Array, an ArrayBuffer or { name, content }',
  accepts: (value) => isContent(value) || (isRecord(value) && isText(value.name) && isContent(value.content)),
};
const RECORD: ArgumentType = { wanted: 'an object', accepts: isRecord };
const PICK: ArgumentType = {
  wanted: 'a name, or a number from 1',
  accepts: (value) => isText(value) || isCount(value),
};
const LEVEL: ArgumentType = {
  wanted: listed(LEVELS.map(cited), 'or'),
  accepts: (value) => LEVELS.some((level) => level === value),
};

type AnyOptions = Api.CheckOptions & Api.ExportOptions & Api.CompareOptions;

const OPTIONS: Readonly<Record<keyof AnyOptions, ArgumentType>> = {
  name: TEXT,
  readFile: { wanted: 'a function', accepts: (value) => typeof value === 'function' },
  pick: PICK,
  pickB: PICK,
  edid: { wanted: 'a number from 1', accepts: isCount },
  strict: FLAG,
  rules: RECORD,
  against: NAMED_CONTENT,
  mode: TEXT,
  instance: TEXT,
  force: FLAG,
  outputName: TEXT,
};

function shown(value: unknown): string {
  if (isText(value)) return cited(value);
  if (value === null || ['undefined', 'number', 'boolean'].includes(typeof value)) return String(value);
  const name = classOf(value);
  return `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`;
}

export function requireType(subject: string, value: unknown, { wanted, accepts }: ArgumentType): void {
  if (!accepts(value)) throw new TypeError(`${subject} must be ${wanted}, not ${shown(value)}.`);
}

/** Throws a `TypeError` for a member that `types` lacks, or of another type. An undefined one counts as left out. */
export function requireMembers(noun: string, members: unknown, types: ReadonlyMap<string, ArgumentType>): void {
  requireType(`The ${noun}s`, members, RECORD);
  for (const [key, value] of Object.entries(members as object)) {
    const type = types.get(key);
    if (!type) {
      const known = [...types.keys()];
      const hint = didYouMean(closest(key, known)) || ` There are ${listed(known)}.`;
      throw new TypeError(`There is no ${noun} ${cited(key)}.${hint}`);
    }
    if (value !== undefined) requireType(`The ${noun} '${key}'`, value, type);
  }
}

function requireRules(rules: object): void {
  const selectors = ruleSelectors();
  for (const [code, level] of Object.entries(rules)) {
    if (!selectors.includes(code))
      throw new TypeError(`There is no rule ${cited(code)}.${didYouMean(closest(code, selectors))}`);
    requireType(`The level of '${code}'`, level, LEVEL);
  }
}

export function requireOptions<Options extends AnyOptions>(
  options: Options,
  names: readonly (keyof Options & keyof AnyOptions)[],
): void {
  requireMembers('option', options, new Map(names.map((name) => [name, OPTIONS[name]])));
  if (options.rules) requireRules(options.rules);
}
