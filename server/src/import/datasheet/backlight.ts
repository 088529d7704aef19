import { isAtExtreme, nameOf, type Parameter, symbolOf } from '../rows/parameter';
import {
  ALL_STRINGS,
  BACKLIGHT_LEVELS,
  DRIVER_NAMES,
  NOT_FORWARD,
  ONE_LED,
  ONE_STRING,
} from '../vocabulary/electrical';
import { SUMMARY } from '../vocabulary/entry';
import type { Topic } from '../vocabulary/headings';
import { inNotes, readLayout, readRemarks } from './backlight-notes';
import type { SheetDraft } from './draft';
import type { Pair } from './geometry';
import type { FoundLink } from './link';
import type { Pin } from './pin-rows';
import { asRating, isWithin, type RowQuantity, quantityOf, readByVocabulary, writeFirst } from './quantities';
import { findInText, isNear, type Source } from './source';

const TOPICS: readonly Topic[] = ['electrical', 'pins', 'timing', 'optical', ...SUMMARY];
/** One white LED drops less than this, and two in series drop more. */
const ONE_LED_VOLTS = 4.2;
/** The small LEDs of an edge light take at most this many amperes. */
const ONE_STRING_AMPERES = 0.026;
/** Up to this diagonal in mm, a module's strings are joined on it, so that its sheet gives their sum. */
const SMALL_MODULE = 280;

/** Above this diagonal, a module's LEDs are never all side by side. Below the next, one LED may light it. */
const PARALLEL_MODULE = 115;
const TINY_MODULE = 75;

/** What the rest of the sheet says of the backlight. */
interface Light {
  readonly isDriven: boolean;
  /** Of the active area, in mm. */
  readonly diagonal: number | undefined;
  readonly isSmall: boolean;
  /** A note in its section says that values are for each string. */
  readonly speaksOfStrings: boolean;
  /** A connector has the LEDs' own anodes or cathodes. */
  readonly isBare: boolean;
}

const BARE_PINS =
  /cathode|anode|^V?_?(?:LED|BL)[_ -]?[KA+-]\d?(?![a-z])|^[KA]\d? |^FB\d|LED[+-](?![A-Z]{2})|[阴阳负正]极/i;

const wordsOf = ({ row }: RowQuantity): string => `${nameOf(row)} ${row.symbol} ${row.unit}`;
const remarksOf = ({ row }: RowQuantity): string => `${row.condition} ${row.note}`;

/** Whether the module has its own LED driver. The cathodes on its connector say that it has not. */
function hasDriver(rows: readonly Parameter[], pins: readonly Pin[], draft: SheetDraft): boolean {
  const has = (pattern: RegExp): boolean =>
    pins.some(({ signal, description }) => pattern.test(`${signal} ${description}`));
  // A module with a driver may list the inner connector of its light bar too.
  if (pins.some(({ signal }) => /^(?:LED|BL)[_ -]?(?:EN|ON)/i.test(signal)) && draft.has('backlight/enable-high'))
    return true;
  if (has(BARE_PINS)) return false;
  if (has(/(?:led|bl|back.?light).*(?:enable|pwm|driver|_en\b)|pwm.*(?:led|back.?light|dimming)/i)) return true;
  const isNamed = rows.some(
    (row) =>
      DRIVER_NAMES.test(`${nameOf(row)} ${row.section.title}`) &&
      !/without|w\/o|on system/i.test(nameOf(row) + row.context),
  );
  return isNamed || ['enable-high', 'pwm-high', 'pwm-frequency'].some((key) => draft.has(`backlight/${key}`));
}

const isOfDriver = (each: RowQuantity): boolean =>
  DRIVER_NAMES.test(wordsOf(each)) ||
  (/supply|input|power|consum|^V ?(?:LED|BL)|供电/i.test(`${nameOf(each.row)} `) &&
    !/forward|light ?bar|string|output|\b[VI]F\b/i.test(wordsOf(each))) ||
  (/^(?:VLED|VBL|LEDVCC\w?)$/.test(symbolOf(each.row)) && !/forward|string/i.test(wordsOf(each)));

/** Whether a voltage that one LED drops is that of the whole backlight, whose LEDs are then side by side. */
function areParallel({ lines }: Source, { diagonal, isDriven }: Light, volts: RowQuantity, amperes: number): boolean {
  const isInSeries = findInText(lines, /LEDs?[^.]{0,30} seri(?:es|al)|\b(?:[2-9]|1\d) ?(?:S ?\d+P|串)/i).length > 0;
  if (isDriven || isInSeries || ONE_LED.test(`${wordsOf(volts)} ${remarksOf(volts)}`)) return false;
  return amperes > ONE_STRING_AMPERES ? (diagonal ?? 0) < PARALLEL_MODULE : (diagonal ?? Infinity) < TINY_MODULE;
}

/** A control input's level, or a driver's supply, has a wider range than any LED. */
function isForward(each: RowQuantity): boolean {
  const [low = 1, high = low] = [each.limits.min?.number, each.limits.max?.number];
  const isNamed =
    /volt|forward|电压|压降|電壓/i.test(`${nameOf(each.row)} ${each.row.context}`) || /^V/.test(symbolOf(each.row));
  return (
    isNamed &&
    (each.limits.min?.number === undefined || high < 1.8 * low) &&
    !DRIVER_NAMES.test(`${each.row.above ?? ''} ${each.row.section.title.replace(/.*(?:driving|without).*/, '')}`)
  );
}

function writeVoltages(
  source: Source,
  light: Light,
  voltages: readonly RowQuantity[],
  amperes: number,
  draft: SheetDraft,
): RowQuantity | undefined {
  const supplies = voltages.filter((each) => (light.isDriven ? isOfDriver(each) : DRIVER_NAMES.test(wordsOf(each))));
  if (light.isDriven)
    writeFirst(
      draft,
      'backlight/supply-voltage',
      supplies.filter((each) => isWithin(each, 2, 60)),
    );
  const forward = voltages.filter((each) => !supplies.includes(each) && isWithin(each, 1.7, 300) && isForward(each));
  // An input of just 5, 12 or 24 V may be a driver's, unless the pins are the LEDs' own.
  const mayBeSupply = (each: RowQuantity): boolean =>
    !light.isBare &&
    /input|supply/i.test(nameOf(each.row)) &&
    isOfDriver(each) &&
    [5, 12, 24].includes(each.nominal ?? 0);
  const strings = forward.filter((each) => (each.nominal ?? 0) > ONE_LED_VOLTS && !mayBeSupply(each));
  const single = forward.filter(({ nominal = Infinity }) => nominal <= ONE_LED_VOLTS);
  if (strings.length === 0 && single[0] && areParallel(source, light, single[0], amperes))
    return writeFirst(draft, 'backlight/string-voltage', single);
  writeFirst(
    draft,
    'backlight/led-voltage',
    single.filter((each) => isWithin(each, 1.7, ONE_LED_VOLTS)),
  );
  return writeFirst(draft, 'backlight/string-voltage', strings);
}

/** Whether a current is that of one string or of all. Undefined where neither its words nor arithmetic tell. */
function currentKey(
  current: RowQuantity,
  volts: number | undefined,
  watts: number | undefined,
  { isDriven, isSmall, speaksOfStrings }: Light,
): [key: string, comment?: string] | undefined {
  const amperes = current.nominal ?? NaN;
  const strings = (watts ?? NaN) / ((volts ?? NaN) * amperes);
  if (ONE_STRING.test(wordsOf(current)) || (isDriven && /output/i.test(wordsOf(current)))) return ['led-current'];
  if (
    isDriven &&
    (isOfDriver(current) || /^I(?:LED|BL)$/.test(symbolOf(current.row))) &&
    amperes > 2 * ONE_STRING_AMPERES
  )
    return ['supply-current'];
  if (/total|总/i.test(wordsOf(current))) return ['total-led-current'];
  if (amperes <= ONE_STRING_AMPERES) return ['led-current'];
  if (isNear(strings, 1, 0.15)) return ['total-led-current', 'of all strings, since it gives the power'];
  if (strings > 1.7)
    return isNear(strings, Math.round(strings), 0.06)
      ? ['led-current', 'of one string, since the power is a multiple']
      : undefined;
  if (ONE_LED.test(remarksOf(current))) return undefined;
  if (ALL_STRINGS.test(wordsOf(current)) && isSmall) return ['total-led-current'];
  if (speaksOfStrings) return undefined;
  return isSmall && !isDriven
    ? ['total-led-current', 'of all strings, since it is too much for one in a small module']
    : undefined;
}

/** `rows` are those that are about the backlight. `pins` are those of every connector. */
export function readBacklight(
  source: Source,
  rows: readonly Parameter[],
  pins: readonly Pin[],
  area: Pair | undefined,
  link: FoundLink,
  draft: SheetDraft,
): void {
  const watts = readByVocabulary(BACKLIGHT_LEVELS, rows, draft).get('backlight/power')?.nominal;
  const isDriven = hasDriver(rows, pins, draft);
  const diagonal = area && Math.hypot(...area);
  const notes = source.lines.filter(({ section, table }) => section.part === 'backlight' && table.kind !== 'ruled');
  const light = {
    isBare: pins.some(({ signal, description }) => BARE_PINS.test(`${signal} ${description}`)),
    speaksOfStrings: findInText(notes, /\bfor each (?!LED)|(?:per|each) (?:string|channel)/i).length > 0,
    isDriven,
    diagonal,
    isSmall: diagonal === undefined ? /^(?:spi|mcu|rgb|dsi)$/.test(link.kind ?? '') : diagonal < SMALL_MODULE,
  };
  const open = rows.filter(
    (row) =>
      !draft.used.has(row) && !NOT_FORWARD.test(`${nameOf(row)} ${row.symbol}`) && !/lamp|ccfl/i.test(nameOf(row)),
  );
  // Small sheets put the backlight's operating values under the ratings. A rating has no typical value.
  const isOperating = (row: Parameter): boolean =>
    TOPICS.includes(row.section.topic) ||
    (row.section.topic === 'ratings' && row.form === 'limits' && row.limits?.typ?.number !== undefined);
  const rank = (row: Parameter): number =>
    (row.form === 'statement' ? 4 : 0) +
    (row.section.topic === 'electrical' ? 0 : 2) +
    (row.limits?.max?.number === undefined ? 1 : 0) +
    (isAtExtreme(row) ? 1.5 : 0);
  const quantities = (dimension: 'voltage' | 'current', test: (row: Parameter) => boolean): RowQuantity[] =>
    open
      .filter(test)
      .sort((one, other) => rank(one) - rank(other))
      .flatMap((row) => quantityOf(row, [dimension]) ?? []);
  const stated = (dimension: 'voltage' | 'current'): RowQuantity[] => {
    const tabled = quantities(dimension, isOperating);
    return tabled.length > 0 || isDriven ? tabled : inNotes(source, dimension);
  };
  // The conditions of the optical tests may be all that names the current of the whole light bar.
  const tested = quantities('current', (row) => row.section.topic === 'conditions' && ALL_STRINGS.test(nameOf(row)));
  const currents = [...stated('current'), ...tested].filter((each) => isWithin(each, 0.001, 20));
  const volts = writeVoltages(
    source,
    light,
    stated('voltage'),
    Math.max(...currents.map(({ nominal = 0 }) => nominal)),
    draft,
  )?.nominal;
  for (const current of currents) {
    const [key, comment = current.comment] = currentKey(current, volts, watts, light) ?? [];
    if (key !== undefined) writeFirst(draft, `backlight/${key}`, [current], { comment });
  }
  const isRated = (row: Parameter): boolean => row.section.topic === 'ratings' && !isOperating(row);
  if (isDriven)
    writeFirst(draft, 'ratings/backlight-voltage', quantities('voltage', isRated).filter(isOfDriver).map(asRating));
  const ratedCurrents = quantities('current', isRated).filter(
    (each) =>
      ONE_STRING.test(`${wordsOf(each)} ${remarksOf(each)}`) ||
      (isWithin(each, 0, 0.035) && !draft.has('backlight/total-led-current')),
  );
  writeFirst(draft, 'ratings/led-current', ratedCurrents.map(asRating));
  readLayout(source, draft);
  readRemarks(source, pins, isDriven, draft);
  const has = (...keys: string[]): boolean => keys.some((key) => draft.has(`backlight/${key}`));
  if (has('lamp-current', 'lamp-voltage')) draft.set('backlight', 'ccfl');
  else if (isDriven && has('supply-voltage', 'pwm-frequency', 'enable-high')) draft.set('backlight', 'driver');
  else if (has('led-current', 'total-led-current', 'led-voltage', 'string-voltage')) draft.set('backlight', 'led');
}
