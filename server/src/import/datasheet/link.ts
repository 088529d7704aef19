import { readPinName, type Wire } from '../../panel/pin-names';
import type { LinkKind } from '../../timing/link';
import { nameOf } from '../rows/parameter';
import { SUMMARY } from '../vocabulary/entry';
import { INTERFACE_NAMES } from '../vocabulary/summary';
import type { SheetDraft, Evidence } from './draft';
import type { Pin } from './pin-rows';
import { findInText, partOfRow, type Source, tablesFirst } from './source';

export interface FoundLink {
  readonly kind?: LinkKind;
  readonly channels?: number;
  readonly lanes?: number;
  /** The row or the sentence that names the kind. */
  readonly from?: Evidence;
}

/** Where a sheet names several, the first of these carries the video. */
const KIND_NAMES: readonly (readonly [LinkKind, RegExp])[] = [
  ['vbyone', /V-?by-?(?:One|1)|\bVx1\b/i],
  ['edp', /(?<![A-Za-z])(?:e-?DP|EDP)(?![a-z])|Display ?[Pp]ort/],
  ['dsi', /MIPI(?![ -]?D[BP]I)|\bDSI\b/i],
  ['lvds', /(?<!mini.?)LVDS/i],
  [
    'rgb',
    /\bTTL\b|parallel RGB|(?<![x*(] ?)RGB[ -]?(?:interface|I\/F|\d\d ?-?bit|接口)|\d ?-?bits? RGB(?! data)|\bDPI\b/i,
  ],
  ['mcu', /\b(?:MCU|MPU|CPU|[iI]?80(?:80)?[- ](?:series|system|interface|parallel|\d+ ?-?bit)|8080|6800)/],
  ['spi', /(?<![A-Za-z])Q?SPI\b|\b[34][- ]?(?:wire|line) serial/i],
];

const rolesOf = (pins: readonly Pin[]): ReturnType<typeof readPinName>[] =>
  pins.map(({ signal, description }) => readPinName(signal, description, false));
const countWires = (pins: readonly Pin[], kind: Wire['kind']): number =>
  rolesOf(pins).filter((role) => typeof role === 'object' && role.kind === kind).length;
const countNames = (pins: readonly Pin[], pattern: RegExp): number =>
  pins.filter(({ signal }) => pattern.test(signal)).length;

const COLOR_BIT = /^(?:LCD_?|D)?(?:[RGB]|RED|GREEN|BLUE)_? ?\d$/i;
const DATA_BIT = /^(?:LCD_?)?(?:DB?|DATA|PD)_? ?\d{1,2}$/i;

/** The kinds that the signals on a connector allow, the likeliest first. */
export function kindsOfPins(pins: readonly Pin[]): LinkKind[] {
  const mentions = (pattern: RegExp): number =>
    pins.filter(({ signal, description }) => pattern.test(`${signal} ${description}`)).length;
  const has = (pattern: RegExp): boolean => countNames(pins, pattern) > 0;
  if (mentions(/htpdn|lockn|v-by-one/i) > 0) return ['vbyone'];
  if (mentions(/mini.?lvds|tmds/i) > 1) return [];
  if (countWires(pins, 'aux') > 0 && countWires(pins, 'clock') === 0) return ['edp'];
  const kinds: LinkKind[] = [];
  if (mentions(/mipi|\bdsi/i) > 1) kinds.push('dsi');
  else if (mentions(/lvds|^\S*(?:rx|rin)/i) > 3) kinds.push('lvds');
  else if (countWires(pins, 'clock') > 1 && countWires(pins, 'data') > 1) kinds.push('dsi', 'lvds');
  const hasBus = countNames(pins, DATA_BIT) >= 6 || has(/^DB?\[?\d+ ?[-~:]/i);
  if (
    countNames(pins, COLOR_BIT) >= 12 ||
    ((hasBus || has(/^[RGB]\d ?[-~]/)) && has(/^(?:LCD_?)?(?:[HV]_?S(?:YNC)?|DOT_?CLK|[DP]CLK)$/i))
  )
    kinds.push('rgb');
  if (hasBus && has(/(?:^|[^A-Z])N?WR/i)) kinds.push('mcu');
  if (
    has(/SD[AI]|MOSI|SI[O0]|^DIN|^SI$|^(?:IO|D)0$/i) &&
    has(/SCL|SCK|CLK/i) &&
    has(/(?:^|[^A-Z])N?(?:CS|D\/?C|RS|A0|SPENB)[XBN]?(?![A-Z])/i)
  )
    kinds.push('spi');
  return kinds;
}

/** The kinds that the summary table names, or else the one that the text names far more often than any other. */
function kindsInWords({ lines, parameters }: Source): { kinds: LinkKind[]; from?: Evidence } {
  for (const row of tablesFirst(parameters)) {
    if (
      !INTERFACE_NAMES.test(nameOf(row)) ||
      partOfRow(row) !== 'panel' ||
      /pins|timing|advice|packing/.test(row.section.topic)
    )
      continue;
    const kinds = KIND_NAMES.filter(
      ([kind, pattern]) => pattern.test(row.value) || (kind === 'rgb' && /RGB/i.test(row.value)),
    ).map(([kind]) => kind);
    if (kinds.length > 0) return { kinds, from: row };
  }
  // Sheets are copied from older ones, so an eDP sheet may well say LVDS here and there.
  const [aux] = findInText(lines, /\bAUX[_ +-]/);
  if (aux && findInText(lines, /\bHPD\b/).length > 0) return { kinds: ['edp'], from: aux.line };
  for (const topics of [SUMMARY, undefined]) {
    const [first, second] = KIND_NAMES.map(([kind, pattern]) => ({
      kind,
      found: findInText(lines, pattern, topics),
    })).sort((one, other) => other.found.length - one.found.length);
    if (first && first.found.length > 3 * (second?.found.length ?? 0))
      return { kinds: [first.kind], from: first.found[0]?.line };
  }
  return { kinds: [] };
}

const COUNTS: Readonly<Record<string, number>> = { one: 1, single: 1, two: 2, dual: 2, four: 4, quad: 4 };
const COUNT = String.raw`(?<!(?<![\d.])\d ?(?:[/,~-]|or|to) ?|\d\.)\b([12348]|16|one|single|two|dual|four|quad)[- ]?`;

function countInWords({ lines }: Source, pattern: string): number | undefined {
  const [found] = findInText(lines, new RegExp(pattern, 'i'), [...SUMMARY, 'pins', 'timing']);
  const word = found?.groups.find(Boolean)?.toLowerCase();
  return word === undefined ? undefined : (COUNTS[word] ?? Number(word));
}

/** The pins are believed before the words, which choose where the pins allow several kinds. */
export function findLink(source: Source, pins: readonly Pin[]): FoundLink {
  const wired = kindsOfPins(pins);
  const { kinds, from } = kindsInWords(source);
  // Both have pairs for a clock and for data, and sheets borrow the names of one for the other.
  const isPaired = (each: LinkKind | undefined): boolean => each === 'dsi' || each === 'lvds';
  const isContradicted = from !== undefined && 'value' in from && isPaired(kinds[0]) && isPaired(wired[0]);
  const isUndecided = isContradicted || (wired.includes('dsi') && wired.includes('lvds'));
  const isSideBus = kinds.length === 1 && kinds[0] === 'spi' && wired[0] === 'rgb' && !wired.includes('mcu');
  const kind =
    (isSideBus ? undefined : kinds.find((each) => wired.includes(each))) ??
    (isUndecided ? undefined : wired[0]) ??
    kinds[0];
  const channel = String.raw`(?:ch\b|channels?|ports?)`;
  const pairs = (wire: Wire['kind'], counts: readonly number[]): number | undefined =>
    counts.find((count) => 2 * count === countWires(pins, wire));
  if (kind === 'lvds') {
    const said = countInWords(
      source,
      String.raw`${COUNT}${channel}[- ]?LVDS|LVDS\W{1,3}${COUNT}${channel}|${COUNT}pixels? ?(?:\/|per) ?clock`,
    );
    // Four channels take two connectors.
    return { kind, from, channels: said === 4 ? said : (pairs('clock', [1, 2, 4]) ?? said) };
  }
  if (kind !== 'edp' && kind !== 'dsi' && kind !== 'vbyone') return { kind, from };
  const links = kind === 'dsi' && pairs('clock', [2]) ? 2 : undefined;
  const wiredLanes = pairs('data', kind === 'vbyone' ? [2, 4, 8, 16] : links ? [8] : [1, 2, 3, 4]);
  // A connector may have more pairs than the panel uses.
  const named =
    from && 'value' in from && !links
      ? Number(new RegExp(`${COUNT}(?:data )?lanes?\\b`, 'i').exec(from.value)?.[1])
      : NaN;
  if (named < (wiredLanes ?? Infinity)) return { kind, from, lanes: named };
  return {
    kind,
    from,
    channels: links,
    lanes: wiredLanes ? wiredLanes / (links ?? 1) : countInWords(source, `${COUNT}(?:data )?lanes?\\b`),
  };
}

export function writeLink(
  { lines }: Source,
  draft: SheetDraft,
  link: FoundLink,
  pins: readonly Pin[],
  depth: number | undefined,
): void {
  const { kind, channels, lanes } = link;
  if (!kind) return;
  const from = [pins.find((pin) => typeof rolesOf([pin])[0] === 'object')?.line ?? link.from];
  draft.set('interface', kind, { from: [link.from] });
  draft.set('interface/channels', channels?.toString(), { from });
  draft.set('interface/lanes', lanes?.toString(), { from });
  const [version] = kind === 'edp' ? findInText(lines, /\beDP ?(?:v|ver\.? ?)?(1\.\d[ab]?)(?![\da-z])/i) : [];
  draft.set('interface/version', version?.groups[0], { from: [version?.line] });
  const bits = pins.filter(({ signal }) => COLOR_BIT.test(signal) || DATA_BIT.test(signal));
  if ((kind === 'rgb' || kind === 'mcu') && [8, 9, 16, 18, 24].includes(bits.length))
    draft.set('interface/bus-width', `${bits.length}`, { from: [bits[0]?.line] });
  if (kind === 'rgb' && kindsOfPins(pins).includes('spi'))
    draft.set('interface/control-bus', 'spi', { from: [pins.find(({ signal }) => /SD[AI]/i.test(signal))?.line] });
  if (kind === 'spi') {
    const [[quad], wires] = [
      findInText(lines, /QSPI|quad SPI/i, SUMMARY),
      findInText(lines, /\b([34])[- ]?(?:wire|line)s?[- ](?:serial|SPI)/i, SUMMARY),
    ];
    draft.set('interface/data-lines', quad && '4', { from: [quad?.line] });
    if (new Set(wires.map(({ groups }) => groups[0])).size === 1 && findInText(lines, /3 ?\/ ?4/, SUMMARY).length === 0)
      draft.set('interface/wiring', `${wires[0]?.groups[0] ?? ''}-wire`, { from: [wires[0]?.line] });
  }
  if (kind !== 'lvds') return;
  const [stated] = findInText(lines, /default[\w ]{0,20}: ?(JEIDA|VESA)/i);
  if (depth === 6) draft.set('interface/mapping', 'jeida-18', { comment: 'the one mapping that 6-bit panels use' });
  else if (depth !== undefined && stated)
    draft.set('interface/mapping', `${stated.groups[0]?.toLowerCase() ?? ''}-${3 * depth}`, { from: [stated.line] });
}
