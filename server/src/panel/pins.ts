import { LIMITS } from '../core/limits';
import { rememberLast } from '../core/remember';
import { type PinRole, readPinName, type Wire } from './pin-names';
import type { Connector } from './schema/sheet';
import type { Row } from './schema/spec';
import type { PinRange } from './values/types';

/** One `pin` row, with what its signal is. */
export interface Signal {
  readonly row: Row<PinRange>;
  /** As the sheet prints it. */
  readonly name: string;
  readonly role: PinRole;
  /** `data` and `clock`: from 0, which carries the first (odd) pixel. */
  readonly channel?: number;
  /** `data`: from 0. */
  readonly lane?: number;
  /** `data`, `clock` and `aux`. */
  readonly polarity?: '+' | '-';
  /** The same for the same signal in any vendor's spelling, and fit to show: `channel 1 lane 0-`, `logic supply`. */
  readonly meaning: string;
}

export interface Pin extends Signal {
  readonly number: number;
}

interface Pair {
  /** `channel 2 lane 1`, `clock`, `AUX` */
  readonly name: string;
  readonly positive: readonly Signal[];
  readonly negative: readonly Signal[];
}

const ROLE_TITLES: Readonly<Record<PinRole, string>> = {
  supply: 'logic supply',
  ground: 'ground',
  data: 'data lane',
  clock: 'link clock',
  aux: 'AUX',
  hpd: 'hot plug detect',
  'ddc-supply': 'EDID supply',
  'ddc-clock': 'EDID clock',
  'ddc-data': 'EDID data',
  'backlight-supply': 'backlight supply',
  'backlight-ground': 'backlight ground',
  'backlight-enable': 'backlight enable',
  'backlight-pwm': 'backlight dimming',
  'led-anode': 'LED anode',
  'led-cathode': 'LED cathode',
  'rgb-data': 'RGB data',
  'pixel-clock': 'pixel clock',
  hsync: 'horizontal sync',
  vsync: 'vertical sync',
  'data-enable': 'data enable',
  nc: 'not connected',
  other: 'other',
};

type Place = Pick<Signal, 'role' | 'channel' | 'lane'>;

/** `RB1` is lane B of channel 1 and `RXB1` is lane 1 of channel B: only a connector's names together tell which. */
function placeWires(wires: readonly Wire[]): (wire: Wire) => Place {
  const hasClock = wires.some(({ kind }) => kind === 'clock');
  const hasLaneB = wires.some(({ marks }) => marks.includes('B'));
  const isClock = ({ kind, marks }: Wire): boolean =>
    kind === 'clock' || (!hasClock && !hasLaneB && marks.includes('C'));
  const data = wires.filter((wire) => wire.kind === 'data' && !isClock(wire));
  const hasOdd = wires.some(({ marks }) => marks.includes('O'));
  const marksAt = (position: number): Set<string> => new Set(data.flatMap(({ marks }) => marks.at(position) ?? []));
  const isLaneFirst = !hasOdd && marksAt(-2).size > marksAt(-1).size;
  const split = ({ marks }: Wire): readonly [channel: string, lane: string] => {
    const side = hasOdd ? /[OE]/.exec(marks)?.[0] : undefined;
    if (side) return [side, marks.replace(side, '').slice(-1)];
    const [before = '', last = ''] = [marks.at(-2), marks.at(-1)];
    return isLaneFirst && before ? [last, before] : [marks.length > 2 ? marks.charAt(0) : before, last];
  };
  const lanes = new Set(data.map((wire) => split(wire)[1]));
  const channels = new Set(data.map((wire) => split(wire)[0]));
  const indexOf = (mark: string, all: ReadonlySet<string>): number =>
    /\d/.test(mark) ? Math.max(0, Number(mark) - (all.has('0') ? 0 : 1)) : Math.max(0, 'ABCDE'.indexOf(mark));
  const channelOf = (mark: string): number => {
    if (!channels.has(mark) || mark === 'O' || (mark === 'D' && channels.size === 1)) return 0;
    return mark === 'E' ? 1 : indexOf(mark, channels);
  };
  return (wire) => {
    if (wire.kind === 'aux') return { role: 'aux' };
    if (isClock(wire)) {
      const marks = wire.kind === 'clock' ? wire.marks : wire.marks.replace('C', '');
      return { role: 'clock', channel: channelOf(marks.slice(-1)) };
    }
    const [channel, lane] = split(wire);
    return { role: 'data', channel: channelOf(channel), lane: indexOf(lane, lanes) };
  };
}

function pairName({ role, channel = 0, lane = 0 }: Place): string {
  return role === 'aux' ? 'AUX' : `channel ${channel + 1} ${role === 'clock' ? 'clock' : `lane ${lane}`}`;
}

/** `DB5` is a blue bit beside `DR5`, and otherwise a line of a numbered bus. */
function plainMeaning(role: PinRole, name: string, hasColorPins: boolean): string {
  if (role === 'rgb-data') return name.toUpperCase().replace(hasColorPins ? /^D?([RGB])\D*/ : /^(D)\D*/, '$1');
  return role === 'other' ? name.toUpperCase() : ROLE_TITLES[role];
}

/** A row that an edit did not touch keeps its value object, and with it its note. */
const nameReadings = new WeakMap<PinRange, { readonly onBacklight: boolean; readonly read: PinRole | Wire }>();

function nameReadingOf({ value, note = '' }: Row<PinRange>, onBacklight: boolean): PinRole | Wire {
  const known = nameReadings.get(value);
  if (known?.onBacklight === onBacklight) return known.read;
  const read = readPinName(value.signal, note, onBacklight);
  nameReadings.set(value, { onBacklight, read });
  return read;
}

/** The `pin` rows in the file's order. */
export const signalsOf = rememberLast((connector: Connector): readonly Signal[] => {
  const onBacklight = connector.role?.value === 'backlight';
  const named = connector.pin.map((row) => ({ row, read: nameReadingOf(row, onBacklight) }));
  const spelling = ({ kind, marks }: Wire, polarity: string): string => `${kind} ${marks}${polarity}`;
  const wires = new Set(named.flatMap(({ read }) => (typeof read === 'string' ? [] : spelling(read, read.polarity))));
  const isLoneControl = (read: PinRole | Wire): boolean =>
    typeof read !== 'string' && read.needsPartner && !wires.has(spelling(read, read.polarity === '+' ? '-' : '+'));
  const readings = named.map(({ row, read }) => ({ row, read: isLoneControl(read) ? ('other' as const) : read }));
  const hasColorPins = readings.some(({ row, read }) => read === 'rgb-data' && /^D?[RG]/i.test(row.value.signal));
  const place = placeWires(readings.flatMap(({ read }) => (typeof read === 'string' ? [] : read)));
  return readings.map(({ row, read }): Signal => {
    const name = row.value.signal;
    if (typeof read === 'string') return { row, name, role: read, meaning: plainMeaning(read, name, hasColorPins) };
    const where = place(read);
    return { row, name, ...where, polarity: read.polarity, meaning: pairName(where) + read.polarity };
  });
});

/** Each listed pin up to the limit, by number. Of a pin that is listed twice, the first row counts. */
export function pinsOf(connector: Connector): Pin[] {
  const pins = new Map<number, Pin>();
  for (const signal of signalsOf(connector)) {
    const { first, last } = signal.row.value;
    for (let number = first; number <= Math.min(last, LIMITS.pins); number++)
      if (!pins.has(number)) pins.set(number, { ...signal, number });
  }
  return [...pins.values()].sort((a, b) => a.number - b.number);
}

/** A sound pair has as many positive wires as negative ones. */
export function pairsOf(signals: readonly Signal[]): Pair[] {
  const pairs = new Map<string, { name: string; positive: Signal[]; negative: Signal[] }>();
  for (const signal of signals) {
    if (!signal.polarity) continue;
    const name = pairName(signal);
    const pair = pairs.get(name) ?? { name, positive: [], negative: [] };
    pair[signal.polarity === '+' ? 'positive' : 'negative'].push(signal);
    pairs.set(name, pair);
  }
  return [...pairs.values()];
}

/** The numbers of the data lanes, by channel. */
export function dataLanesOf(signals: readonly Signal[]): Map<number, Set<number>> {
  const channels = new Map<number, Set<number>>();
  for (const { channel = 0, lane } of signals)
    if (lane !== undefined) channels.set(channel, (channels.get(channel) ?? new Set<number>()).add(lane));
  return channels;
}
