import { nameOf, type Parameter } from '../rows/parameter';
import type { SheetLine } from '../rows/sections';
import { numberValue, plainDigits, quantitySource, unitOf } from '../rows/values';
import type { Details, SheetDraft } from './draft';
import { quantityOf } from './quantities';
import type { Source } from './source';

const LIGHT = String.raw`(?:back.?light|b\/?lu?\b|led|lamp)`;
const SUPPLY = String.raw`(?:power|supply|v_?(?:dd|cc))`;
const VIDEO = String.raw`(?:video|valid data|signal|lvds|data)`;

/** By the words of its description, in lower case. The first that fits stands. */
const MEANINGS: readonly (readonly [key: string, pattern: string])[] = [
  ['backlight-supply-to-pwm', `from led ${SUPPLY}.* to .*(?:dimming|pwm)`],
  ['pwm-off-to-backlight-supply-off', `from .*(?:dimming|pwm).* to .*led ${SUPPLY}`],
  ['pwm-to-enable', 'from .*(?:dimming|pwm).* to .*enable'],
  ['disable-to-pwm-off', 'from .*(?:en|dis)able.* to .*(?:dimming|pwm)'],
  ['backlight-supply-rise', `led ${SUPPLY}.* ris(?:e|ing) time`],
  ['backlight-supply-fall', `led ${SUPPLY}.* fall(?:ing)? time`],
  ['supply-to-black-video', 'to black video'],
  ['hpd-to-training', 'from hpd.* to .*training'],
  ['supply-to-hpd', ' to hpd'],
  ['link-training', 'link training duration'],
  ['link-idle', 'link idle'],
  ['video-to-picture', 'to video on display'],
  ['backlight-off-to-video-off', `from ${LIGHT} (?:off|disable).* to .*${VIDEO}`],
  ['video-to-backlight', `from .*${VIDEO}.* to ${LIGHT} (?:on|enable)`],
  ['video-off-to-supply-off', `from .*${VIDEO}.* to .*${SUPPLY} off`],
  ['supply-to-video', `from .*${SUPPLY}.* to .*valid (?:data|video)`],
  ['supply-rise', `${SUPPLY}.* ris(?:e|ing) (?:time|from)`],
  ['supply-fall', `${SUPPLY}.* fall(?:ing)? time`],
  ['off-time', `${SUPPLY} off time`],
];

const LABEL = /(?<![\w/])([Tt]) ?_?(\d{1,2}|[Il]{1,2}|[A-F])(?![\w/])/;

/** OCR reads `T11` as `TII`. */
function labelIn(text: string): string | undefined {
  const [, letter, number] = LABEL.exec(text) ?? [];
  return letter && number && letter + number.replace(/[Il]/g, '1');
}

function meaningOf(description: string): string | undefined {
  const text = description.toLowerCase().slice(0, 160);
  return MEANINGS.find(([, pattern]) => new RegExp(pattern).test(text))?.[0];
}

const AMOUNT = String.raw`(?<![\d.]|\d,)(\d+(?:,\d+)?(?:\.\d+)?) ?([muµ]?[sS](?:ec)?)?`;
/** Not a term of a sum, whose limit is not that of one interval. */
const INTERVAL = String.raw`(?<!\+ ?)\b([Tt] ?\d{1,2})\b(?! ?\+)`;
const INEQUALITY = new RegExp(String.raw`(?:${AMOUNT} ?[<≤]=? ?)?${INTERVAL}(?: ?([<≤>≥])=? ?${AMOUNT})?`, 'g');

/** `0.5 ms ≤ T1 ≤ 10 ms` and `T3 ≥ 200 ms` */
function limitsInWords(text: string): [label: string, value: string][] {
  return [...text.matchAll(INEQUALITY)].flatMap(([, low, lowUnit, label = '', sign = '', other, otherUnit]) => {
    const units = new Set(
      [low === '0' ? undefined : lowUnit, otherUnit ?? lowUnit].flatMap((unit) => unitOf(unit ?? '') ?? []),
    );
    const [min, max] = (/[>≥]/.test(sign) ? [other] : [low, other]).map((digits) =>
      digits === undefined ? undefined : numberValue(plainDigits(digits)),
    );
    const value = units.size === 1 ? quantitySource({ min, max }, [...units].join()) : undefined;
    return value === undefined ? [] : [[label.replace(' ', ''), value] as [string, string]];
  });
}

const WARNING = new RegExp(String.raw`\bif (T\d+)(?: or (T\d+))? ?< ?${AMOUNT}`, 'gi');

/** `If T3 < 200 ms, the picture may be garbled` */
function limitsInWarnings(text: string): [label: string, value: string][] {
  return [...text.matchAll(WARNING)].flatMap(([, first, second, digits = '', unit = '']) =>
    [first, second].flatMap((label): [string, string][] =>
      label && unitOf(unit) ? [[label, `min ${plainDigits(digits)} ${unitOf(unit) ?? ''}`]] : [],
    ),
  );
}

/** An interval gets a key only where the text describes it. A number alone means nothing without the diagram. */
export function readPowerSequence({ parameters, lines }: Source, draft: SheetDraft): void {
  const own = lines.filter(({ section }) => section.topic === 'sequence');
  const definitions = new Map(
    own.filter(({ text }) => /^T ?\d+ ?:? [A-Za-z]/.test(text)).map((line) => [labelIn(line.text), line]),
  );
  const seen = new Set<string>();
  const write = (
    label: string,
    value: string,
    details: Details,
    description: string = definitions.get(label)?.text ?? '',
  ): void => {
    if (seen.has(label)) return;
    seen.add(label);
    const key = meaningOf(description);
    const isNamed = key !== undefined && draft.set(`power-sequence/${key}`, value, { ...details, symbol: label });
    if (!isNamed && value !== '-') draft.set('power-sequence/step', value, { ...details, label });
  };
  const labelOf = (row: Parameter): string | undefined =>
    row.section.topic === 'sequence'
      ? (labelIn(row.symbol) ?? labelIn(nameOf(row)))
      : /^T\d+(?:_\w)?$/i.exec(nameOf(row).replace(' ', ''))?.[0];
  const steps = parameters.flatMap((row) => {
    const label = row.form === 'limits' && !draft.used.has(row) ? labelOf(row) : undefined;
    return label === undefined ? [] : [{ row, label }];
  });
  // Two tables side by side give their rows in turn.
  steps.sort((one, other) => one.label.localeCompare(other.label, 'en', { numeric: true }));
  for (const { row, label } of steps) {
    const quantity = quantityOf(row, ['time']);
    const name = nameOf(row);
    const words = name.split(' ').length > 2 ? name : `${name} ${row.context}`.trim();
    const description = /[a-z]{3}.* \S| \S*[a-z]{3}/i.test(words) ? words : undefined;
    const value = quantity ? quantitySource(quantity.limits, quantity.unit) : row.value === '' ? '-' : undefined;
    const note = description !== undefined && meaningOf(description) === undefined ? description : undefined;
    if (value !== undefined) write(label, value, { from: [row], note }, description);
  }
  const isAside = ({ text }: SheetLine): boolean => /\b(?:if|when|recommend\w*|note)\b/i.test(text);
  for (const line of own.filter((each) => !isAside(each)))
    for (const [label, value] of limitsInWords(line.text)) write(label, value, { from: [line] });
  for (const line of own)
    for (const [label, value] of limitsInWarnings(line.text))
      write(label, value, { from: [line], comment: 'from a note on what goes wrong below it' });
}
