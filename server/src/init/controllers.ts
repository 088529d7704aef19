import type { Write } from './step';

/** A controller, or a family that shares its unlock and page commands. All is inferred from shipped sequences. */
export interface Controller {
  readonly name: string;
  /** The part numbers that answer to these commands. */
  readonly parts: RegExp;
  /** The starts of payloads, all of which a sequence for it has. None where nothing gives it away. */
  readonly signature: readonly string[];
  /** The signature fits other makers' parts too, so it tells how to follow pages, but not what the part is. */
  readonly isGuess?: boolean;
  /** A payload that selects a page, without its last byte, which is the page. */
  readonly pageCommand?: string;
  /** The pages on which the standard commands work. `all` where pages do not hide them. */
  readonly userPages?: readonly number[] | 'all';
  /** `00 n` sets an offset for the address of the next write. */
  readonly hasAddressOffset?: boolean;
}

const paged = (name: string, parts: RegExp, pageCommand: string): Controller => ({
  name,
  parts,
  signature: [pageCommand],
  pageCommand,
  userPages: [0],
});
const himax = (name: string, parts: RegExp, id: string): Controller => ({
  name,
  parts,
  signature: [`B9 ${id}`],
  pageCommand: 'BD',
  userPages: 'all',
});

/** The more telling signatures come first. */
// prettier-ignore
export const CONTROLLERS: readonly Controller[] = [
  paged('ILI9881C', /ILI9881/, 'FF 98 81'),
  paged('ILI9882', /ILI9882/, 'FF 98 82'),
  paged('ILI7807', /ILI7807/, 'FF 78 07'),
  paged('ILI9806E', /ILI9806/, 'FF FF 98 06 04'),
  paged('ST7701S', /ST7701/, 'FF 77 01 00 00'),
  { ...paged('JD9365DA', /JD936[5-7](?!Z)/, 'E0'), signature: ['E1 93', 'E2 65', 'E3 F8'] },
  himax('HX8394', /HX8394/, 'FF 83 94'),
  himax('HX8399', /HX8399/, 'FF 83 99'),
  himax('HX8379', /HX8379/, 'FF 83 79'),
  himax('HX8369', /HX8369/, 'FF 83 69'),
  himax('HX8357', /HX8357/, 'FF 83 57'),
  { name: 'ST7703', parts: /ST770[37]|JH057|XBD599/, signature: ['B9 F1 12 83'] },
  { name: 'NT35521', parts: /NT355[12]|RM68[12]/, signature: ['F0 55 AA 52 08'], isGuess: true, pageCommand: 'F0 55 AA 52 08', userPages: 'all' },
  { name: 'OTM8009A', parts: /OTM80(?:09|18)/, signature: ['FF 80 09 01'], hasAddressOffset: true },
  { name: 'FT8719', parts: /FT8719/, signature: ['FF 87 19 01'], hasAddressOffset: true },
  { name: 'ST7796', parts: /ST7796/, signature: ['F0 C3', 'F0 96'] },
  { name: 'GC9A01', parts: /GC9A01/, signature: ['FE .', 'EF .'], isGuess: true },
  { ...paged('NT35596', /NT35(?:59|53|69)|NT36[56]/, 'FF'), signature: ['FF ?? .', 'FB 01 .'], userPages: [0x00, 0x10], isGuess: true },
  { ...paged('JD9365Z', /JD9365Z|JD9[12]6[15]/, 'DE'), signature: ['DF ?? ??', 'DE ?? .'], isGuess: true },
  { ...paged('RM68200', /RM6(?:82|7|9)/, 'FE'), signature: ['FE ?? .', 'FE 00 .'], isGuess: true },
  { name: 'EK79007', parts: /EK79007/, signature: [] },
  { name: 'ST7789', parts: /ST7789/, signature: [] },
  { name: 'ST7735', parts: /ST7735/, signature: [] },
  { name: 'ILI9341', parts: /ILI934[01]/, signature: [] },
];

/** In a pattern, `??` is any byte and `.` is the end. */
function matcher(pattern: string): (write: Write) => boolean {
  const parts = pattern.split(' ');
  const isWhole = parts.at(-1) === '.';
  const [first, ...rest] = parts.slice(0, isWhole ? -1 : undefined).map((part) => parseInt(part, 16));
  return ({ command, data }) =>
    command === first &&
    (isWhole ? data.length === rest.length : data.length >= rest.length) &&
    rest.every((value, index) => Number.isNaN(value) || data[index] === value);
}

export interface Inference {
  readonly controller: Controller;
  /** The write that gives it away. */
  readonly write: Write;
}

export function inferController(writes: readonly Write[]): Inference | undefined {
  for (const controller of CONTROLLERS) {
    const found = controller.signature.map((pattern) => writes.find(matcher(pattern)));
    if (found[0] && found.every(Boolean)) return { controller, write: found[0] };
  }
  return undefined;
}

/** The controllers that a text such as `Sitronix ST7701S-G5` or `ST7701S or GC9503` names. */
export function controllersNamed(text: string): Controller[] {
  const compact = text.toUpperCase().replace(/[\s_-]/g, '');
  return CONTROLLERS.filter(({ parts }) => parts.test(compact));
}

/** Gives the page that a write selects, if it is the controller's page command. */
export function pageSelector({ pageCommand }: Controller): (write: Write) => number | undefined {
  if (!pageCommand) return () => undefined;
  const isPageCommand = matcher(`${pageCommand} ?? .`);
  return (write) => (!write.isWide && isPageCommand(write) ? write.data.at(-1) : undefined);
}
