import { findUnit } from '../../core/units';
import { type Bound, BOUNDS } from '../../panel/values/quantity';

/** One limit. */
export interface Value {
  /** As `.panel` writes it: a number, `-`, `TBD` or a formula in brackets. */
  readonly source: string;
  readonly number?: number;
  /** Where it is printed with the number, as in `0.5ms`. */
  readonly unit?: string;
  /** Printed in brackets. */
  readonly isProvisional?: boolean;
  /** Printed with ±, which the language cannot say of a limit. */
  readonly isSymmetric?: boolean;
}

export interface PrintedLimits extends Partial<Record<Bound, Value>> {
  /** Printed as `± 0.5` or `+0.2 -0.1` beside the typical value. */
  readonly tolerance?: string;
}

const BLANK: Value = { source: '-' };

const UNIT_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:volts?|v_?\(?(?:dc|rms|p-?p)|伏)$/, 'V'],
  [/^mv\]?_?\(?p-?p$/, 'mV'],
  [/^ma_?\(?(?:rms|dc|mean)$/, 'mA'],
  [/^a_?\(?(?:mean|dc|rms|peak)$/, 'A'],
  [/^watts?$/, 'W'],
  [/^(?:grams?|克)$/, 'g'],
  [/^msecs?$/, 'ms'],
  [/^[uµ]sec$/, 'µs'],
  [/^nsec$/, 'ns'],
  [/^(?:hours?|hrs?|小时)$/, 'h'],
  [/^(?:degre*s?|度)$/, '°'],
  [/^(?:[oq°0]c|deg\.?c|degreec)$/, '°C'],
  [/^2?cd\/[m㎡]\^?2?$/, 'cd/m2'],
  [/^(?:[23]mm|mm[23]|毫米)$/, 'mm'],
  [/^(?:"|''|英寸|寸)$/, 'in'],
  [/^(?:%\(?r\w|rh%?)$/, '%'],
  [/^ohms?$/, 'Ω'],
  [/^(?:t_?(?:line|hp?|x)|h?-?lines?|hs(?:ync)?|hsd|1h|行)$/, 'lines'],
  [/^(?:t_?(?:clock|[dp]?clk|ck?|cph)|(?:[dp]|dot)?(?:cl?ks?|clocks?)|clkin|pixels?|dots?)$/, 'clocks'],
];

/** The `.panel` symbol of a unit, however a sheet spells or brackets it. */
export function unitOf(printed: string): string | undefined {
  const bare = printed.replace(/^[[(]|[\]).,*]{1,3}$|\s/g, '');
  // Alone, these letters are more often something else: a hardness, a preposition, a size.
  if (/^(?:[HGSMamw]|in|IN|In)$/.test(bare)) return undefined;
  const lower = bare.toLowerCase();
  return UNIT_SPELLINGS.find(([pattern]) => pattern.test(lower))?.[1] ?? findUnit(bare)?.symbol;
}

const BOUND_NAMES: readonly (readonly [Bound, RegExp])[] = [
  ['min', /^(?:min(?:i|imum)?|最[小低]值?)$/],
  ['typ', /^(?:typ(?:e|ical)?|nom(?:inal)?|典型值?|中间值?|[标標][准準]值?)$/],
  ['max', /^(?:max(?:i|imum)?|最[大高]值?)$/],
];

/** The limit that a word names: `Min.`, `(Typ)`, `Max (ms)`, `最小值` or `Min 最小值`. */
export function boundOf(text: string): Bound | undefined {
  if (text.length > 24) return undefined;
  const [, word = ''] =
    /^[[(]? ?([a-z]+|\p{sc=Han}+)(?: value)?[ .,:)\]]*(?:[[(][^()]*[)\]]|\p{sc=Han}+|[a-z]{3}\.?)?$/u.exec(
      text.toLowerCase(),
    ) ?? [];
  return BOUND_NAMES.find(([, pattern]) => pattern.test(word))?.[0];
}

/** A number in running text, which may have thousands separators. */
export const DIGITS = String.raw`(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!\d)|\d{1,9}(?:\.\d{1,7})?)`;

/** Digits as `.panel` writes them: without a plus, thousands separators or a decimal comma. */
export function plainDigits(printed: string): string {
  const digits = printed.replace(/^[+±]/, '');
  return /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(digits) ? digits.replaceAll(',', '') : digits.replace(',', '.');
}

export const numberValue = (digits: string, unit?: string): Value => ({ source: digits, number: Number(digits), unit });

const NOTE_MARK =
  /(?<=\S) ?(?:※.*|\(?(?:note|注) ?\d.*|\*+\d?\)?(?<!\*[02-9])|\(\*?\d\)|\((?:(?:max|ta|at|@)[^()]*|(?!min|typ|[mµu]?[VAW]\))[^\d()]{2,20})\))$/i;
const NUMBER = new RegExp(String.raw`^(\()?([-+±]?)(${DIGITS}|(?:0|\d{2,4}),\d{1,2}|0,\d{3,4})(?::1)?\)?(.*?)\)?$`);
const VOLTAGE_NAME = /^(?:(?:IO|[AD])?V[A-Z][A-Za-z_\d]{0,6}|(?:IO|[AD])?V(?:dd|cc|ss|ci)\w{0,3}|[AD]?GND)$/;
const TIME_NAME = /^(?![Tt][Oo]$|[Tt]yp|TYP)(?:[Tt][A-Za-z_]{1,5}|UI|F[a-z]{1,3})$/;

function readNumber(text: string): Value | undefined {
  const [, bracket, sign = '', digits, suffix = ''] = NUMBER.exec(text) ?? [];
  if (digits === undefined || /^0\d/.test(digits) || text.includes('(') !== text.includes(')')) return undefined;
  const plain = plainDigits(sign + digits);
  const isKilo = /^k$/i.test(suffix) && Number(plain) < 1000;
  const unit = isKilo || /^-?$/.test(suffix) ? undefined : unitOf(suffix);
  if (!isKilo && !/^-?$/.test(suffix) && unit === undefined) return undefined;
  const value = numberValue(isKilo ? String(Math.round(Number(plain) * 1000)) : plain, unit);
  return { ...value, isProvisional: bracket !== undefined, isSymmetric: sign === '±' };
}

/** `VDD+0.3`, `0.7xIOVCC`, `TH-THD` or `74.25x2`. */
function readFormula(text: string): Value | undefined {
  const formula = text.replace(/^\((.*)\)$/, '$1').replace(/(?<=\d)V$/, '');
  const terms = formula.split(/[-+*/]|(?<=[\dA-Z])x|(?<=\d)X/);
  const isTerm = (term: string): boolean => {
    const name = term.replace(/^\d+(?:\.\d+)?/, '');
    return term !== '' && (name === '' || VOLTAGE_NAME.test(name) || (term !== formula && TIME_NAME.test(name)));
  };
  const isFormula =
    !formula.startsWith('1/') &&
    terms.every(isTerm) &&
    (/[A-Za-wyz]{2}/.test(formula) || /^[\d.]+[x*][24]$/.test(formula));
  return isFormula ? { source: `(${formula})` } : undefined;
}

/** One cell under Min, Typ or Max. Undefined if it holds anything but one limit. */
export function readValue(cell: string): Value | undefined {
  if (cell.length > 60) return undefined;
  // A dash in a font that does not name its letters may come out as any sign.
  if (/^(?:[-_/\\. ]*|n[/.]?a\.?|[^ -~]|\(?note ?\d\)?)$/i.test(cell)) return BLANK;
  if (/^\(?t\.?b\.?d\.?\)?$/i.test(cell)) return { source: 'TBD' };
  if (/\d \d/.test(cell)) return undefined;
  const text = cell
    .replace(NOTE_MARK, '')
    .replace(/\s/g, '')
    .replace(/^\+\/-/, '±');
  // A degree sign in such a font is one unknown letter.
  return readNumber(text) ?? readFormula(text) ?? readNumber(text.replace(/(?<=^[-+]?\d{1,2})[^ -~µΩ°]C?$/u, ''));
}

export const isStated = (value: Value | undefined): value is Value => value !== undefined && value.source !== '-';

export const statedValues = (limits: PrintedLimits | undefined): Value[] =>
  BOUNDS.map((bound) => limits?.[bound]).filter(isStated);

/** The typical number, or else the highest or lowest. */
export const nominalOf = (limits: PrintedLimits | undefined): number | undefined =>
  limits?.typ?.number ?? limits?.max?.number ?? limits?.min?.number;

/** The shortest way to write some limits. Undefined if none is stated. */
export function quantitySource({ min, typ, max, tolerance }: PrintedLimits, unit: string = ''): string | undefined {
  const print = (value: Value | undefined): string => value?.source ?? '-';
  let source: string | undefined;
  if (isStated(typ) && (isStated(min) || isStated(max))) source = [min, typ, max].map(print).join(' / ');
  else if (isStated(typ)) source = tolerance && typ.number !== undefined ? `${typ.source} ${tolerance}` : print(typ);
  else if (isStated(min)) source = isStated(max) ? `${print(min)} .. ${print(max)}` : `min ${print(min)}`;
  else if (isStated(max)) source = `max ${print(max)}`;
  return source && `${source} ${unit}`.trimEnd();
}
