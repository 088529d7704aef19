import type { Bound } from '../../panel/values/quantity';
import { boundOf, DIGITS, type PrintedLimits, plainDigits, readValue, unitOf, type Value } from './values';

const BOUND_WORD = String.raw`(?<![a-z])(?:min(?:imum)?|typ(?:ical|e)?|max(?:imum)?)(?![a-z])\.?`;
const AMOUNT = String.raw`\(?[-+]?(?:${DIGITS}|TBD)\)?(?: ?: ?1\b)?(?: ?(?:cd ?\/ ?m ?2?|° ?C|%(?: ?RH)?|(?!${BOUND_WORD})[a-zµΩ°"]{1,6}(?![a-z])))?\)?`;
const LABEL_FIRST = new RegExp(String.raw`(${BOUND_WORD}) ?:? ?(${AMOUNT})[ ,;/]*`, 'giy');
const LABEL_LAST = new RegExp(String.raw`(${AMOUNT}) ?(${BOUND_WORD})[ ,;/]*`, 'giy');
const TOLERANCE = new RegExp(
  String.raw`^(.*\d\D{0,3}?) ?(?:(?:±|\+\/?-) ?(${DIGITS})|\+ ?(${DIGITS}) ?\/? ?- ?(${DIGITS})) ?([^\d\s]*)$`,
);

/** Without remarks in brackets and conditions. Of a remark, a word such as `Typ.` stays. */
function withoutAsides(phrase: string): string {
  return phrase
    .replace(/[([]([^()[\]]*)[)\]]/g, (whole, inner: string, start: number) => {
      if (/^[-+]?[\d.,]+ ?[a-z%]{0,4}$|^tbd$/i.test(inner) && !/\d/.test(phrase.slice(0, start))) return whole;
      if (unitOf(inner) !== undefined && !/^(?:[a-z]|pixels?|dots?|v)$/.test(inner.replace(/^g$/, 'gram')))
        return inner;
      return /\d.*(?:min|typ|max)|(?:min|typ|max).*?\d{2}/i.test(inner) && !/point|@|=/i.test(inner)
        ? ' '
        : ` ${new RegExp(BOUND_WORD, 'i').exec(inner)?.[0] ?? ''} `;
    })
    .replace(new RegExp(String.raw`@ ?(?=${BOUND_WORD})`, 'i'), ' ')
    .replace(/[@※].*|,? ?\(? ?note ?\d.*/i, '')
    .replace(/\s+/g, ' ')
    .replace(/^[ :=]*(?:(?:approx|about|约)\w*\.? ?)?|[ ,.;(]+$/gi, '');
}

function stated(text: string): Value | undefined {
  const value = readValue(text.trim());
  return value?.source === '-' ? undefined : value;
}

function labelledLimits(text: string): PrintedLimits | undefined {
  const isLabelFirst = /^[a-z]/i.test(text) && !/^tbd/i.test(text);
  const matches = [...text.matchAll(isLabelFirst ? LABEL_FIRST : LABEL_LAST)];
  if (matches.map(([whole]) => whole).join('') !== text) return undefined;
  const limits: Partial<Record<Bound, Value>> = {};
  for (const [, first = '', second = ''] of matches) {
    const [bound, value] = isLabelFirst ? [boundOf(first), stated(second)] : [boundOf(second), stated(first)];
    if (!bound || !value || limits[bound]) return undefined;
    limits[bound] = value;
  }
  return matches.length > 0 ? limits : undefined;
}

function withTolerance(text: string): PrintedLimits | undefined {
  const [, center = '', even, above, below, unit = ''] = TOLERANCE.exec(text) ?? [];
  const isRelative = unit === '%' && stated(center)?.unit !== undefined && stated(center)?.unit !== '%';
  const typ = stated(isRelative || /\D$/.test(center.trim()) ? center : center + unit);
  if (typ?.number === undefined || (unit === '%' && !isRelative && typ.unit !== '%')) return undefined;
  // `25 ms ± 500 µs`
  if (!isRelative && typ.unit !== (unitOf(unit) ?? typ.unit)) return undefined;
  const tolerance = even ? `± ${plainDigits(even)}${isRelative ? '%' : ''}` : `+${above ?? ''} -${below ?? ''}`;
  return { typ, tolerance };
}

function range(text: string): PrintedLimits | undefined {
  const [, low = '', high = ''] =
    /^(.+?) ?(?:~|\bto\b|(?<=[\dC])to|\.\.+|至) ?(.+)$/i.exec(text) ??
    /^(-?[\d.]+ ?[^\d\s-]{0,2}) ?- ?(\+?\d.*)$/.exec(text) ??
    [];
  const [min, max] = [stated(low), stated(high)];
  return min && max && !((min.number ?? 0) > (max.number ?? Infinity) && !text.includes('~'))
    ? { min, max }
    : undefined;
}

/**
 * Limits that stand in one cell: `350`, `8 typ / 16 Max`, `140g (Max.)`, `-20 ~ +70°C`, `25±2` or `≤1.5`.
 * Undefined if the cell says anything more, as `8 White LED` does.
 */
export function readPhrase(phrase: string, bound: Bound = 'typ'): PrintedLimits | undefined {
  if (phrase.length > 160) return undefined;
  const text = withoutAsides(phrase);
  const [, sign, rest = ''] = /^(?:([≤<≥>])=?|(?=no less|at least)(?:no less than|at least)) ?(.*)$/i.exec(text) ?? [];
  const single = stated(rest || text);
  if (single) return { [rest === '' ? bound : /[≤<]/.test(sign ?? '') ? 'max' : 'min']: single };
  return labelledLimits(text) ?? withTolerance(text.replace(/ typ\.?$/i, '')) ?? range(text);
}

/** Limits and words that follow them, as in `2.60mm(Max.) PCB area`. The unit must stand with the number. */
export function readLeadingPhrase(phrase: string): PrintedLimits | undefined {
  const [start = ''] =
    /^[\d.,]+ ?[a-zµ%/]{1,5}2?\b ?(?:\([^()]*\))?(?= [A-Za-z]{3})(?! (?:min|typ|max))/i.exec(phrase) ?? [];
  const limits = readPhrase(start);
  return (limits?.typ ?? limits?.max ?? limits?.min)?.unit === undefined ? undefined : limits;
}
