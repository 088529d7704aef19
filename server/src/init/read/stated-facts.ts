import type { Span } from '../../core/span';

export interface Stated<Value> {
  readonly value: Value;
  readonly span: Span;
}

/** A name with its value, from an assignment, a macro, a call or a property. */
export interface Setting {
  readonly name: string;
  readonly number?: number;
  /** The names in its value, such as flags. */
  readonly words: string;
  readonly span: Span;
}

const axisNames = (
  letter: string,
  word: string,
  size: string,
): Record<'Active' | 'Front' | 'Sync' | 'Back', string> => ({
  Active: `${letter}_?(?:active|act|display|res|size|dp)|${word}_active_(?:pixel|line)|(?:panel|frame|dimensions)_${size}|lcd${letter}|rso${letter === 'h' ? 'x' : 'y'}`,
  Front: `${letter}fpd?|(?:${letter}|${letter}sync|${word})_?front_?porch`,
  Sync: `${letter}(?:s|sa|sw|spw|pw|sync)|${letter}_?sync_(?:len|width)|${letter}(?:sync)?_pulse_width|${word}_sync_active`,
  Back: `${letter}bpd?|(?:${letter}|${letter}sync|${word})_?back_?porch`,
});
const [H, V] = [axisNames('h', 'horizontal', 'width'), axisNames('v', 'vertical', 'height')];

/** How the names of each number end, and its plausible range. */
const NUMBERS = {
  hActive: [H.Active, 16, 8192],
  hFront: [H.Front, 1, 4096],
  hSync: [H.Sync, 1, 4096],
  hBack: [H.Back, 1, 4096],
  vActive: [V.Active, 16, 8192],
  vFront: [V.Front, 1, 4096],
  vSync: [V.Sync, 1, 4096],
  vBack: [V.Back, 1, 4096],
  refreshHz: ['frame_?rate|fps', 20, 240],
  lanes: ['lanes|lane_num|(?:ssd|dsi|mipi)_lane', 1, 4],
  widthMm: ['width_mm|physical_width', 5, 2000],
  heightMm: ['height_mm|physical_height', 5, 2000],
} as const;

type NumberKey = keyof typeof NUMBERS | 'clockKHz' | 'bitsPerPixel';

/** What a file says of its panel besides the sequence. The back porches do not include the sync. */
export type StatedFacts = Readonly<Partial<Record<NumberKey, Stated<number>>>> & {
  readonly bus?: Stated<'dsi' | 'spi' | 'rgb'>;
  readonly dsiMode?: Stated<'video' | 'video-burst' | 'command'>;
};

/** The one value that the settings agree on. Where they differ, the file is for several panels, and none is taken. */
function agreed<Value>(
  settings: readonly Setting[],
  names: string,
  read: (setting: Setting) => Value | undefined,
): Stated<Value> | undefined {
  const pattern = new RegExp(`(?:^|_)(?:${names})$`);
  const found = settings.flatMap((setting) => {
    const value = pattern.test(setting.name) ? read(setting) : undefined;
    return value === undefined ? [] : { value, span: setting.span };
  });
  return found.every(({ value }) => value === found[0]?.value) ? found[0] : undefined;
}

function formatBits({ words }: Setting): number | undefined {
  // A depth cannot say that 18 bits are packed, and MediaTek's name leaves that to another member.
  if (/RGB666_PACKED|DSI_FORMAT_RGB666/.test(words)) return undefined;
  const [, format = ''] = /(?:DSI_FMT|DSI_FORMAT|PIXFMT)_RGB(888|666|565)/.exec(words) ?? [];
  return { 888: 24, 666: 18, 565: 16 }[format];
}

function dsiMode({ words }: Setting): 'video' | 'video-burst' | 'command' | undefined {
  if (/VIDEO_BURST|BURST_VDO_MODE/.test(words)) return 'video-burst';
  if (/MIPI_DSI_MODE_VIDEO|_VDO_MODE/.test(words)) return 'video';
  return /\bCMD_MODE/.test(words) ? 'command' : undefined;
}

/** By the loose names of vendors' code. Device trees and the structures of Linux and ESP-IDF are read in board/. */
export function statedFacts(given: readonly Setting[]): StatedFacts {
  const settings = given
    .map((setting) => ({ ...setting, name: setting.name.toLowerCase().replace(/\W+/g, '_') }))
    // `PIN_NUM_HSYNC` is where the signal comes out, not how long it is.
    .filter(({ name }) => !/(?:^|_)(?:pin|gpio|io)_/.test(name));
  const number = (names: string, least: number, most: number, scale: number = 1): Stated<number> | undefined =>
    agreed(settings, names, ({ number: value = NaN }) =>
      value * scale >= least && value * scale <= most ? value * scale : undefined,
    );
  const facts: Partial<Record<NumberKey, Stated<number>>> = {};
  for (const [key, [names, least, most]] of Object.entries(NUMBERS))
    facts[key as NumberKey] = number(names, least, most);
  // A bare width may be in millimetres, and a rate with no porches is how often a host sends frames.
  facts.hActive ??= facts.hFront && number('^width', 200, 8192);
  facts.vActive ??= facts.vFront && number('^height', 200, 8192);
  facts.refreshHz &&= facts.hFront && facts.refreshHz;
  facts.clockKHz = facts.hFront && number('pclk_hz|pclk_frequency', 500, 2e6, 0.001);
  facts.bitsPerPixel = agreed(settings, 'format', formatBits);
  return { ...facts, dsiMode: agreed(settings, 'flags|mode', dsiMode) };
}
