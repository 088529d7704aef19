import { quote } from '../../core/quoting';
import type { SheetLine } from '../rows/sections';
import { type SheetDraft, nameSource } from './draft';
import { kindsOfPins } from './link';
import type { Pin } from './pin-rows';
import { findPinTables, type PinTable } from './pin-tables';
import { findInText, type Source } from './source';

const USUAL_COUNTS = [20, 30, 40, 41, 50, 51, 60];
const PART_LABEL =
  /(?:type ?\/ ?)?part (?:number|no)\b\.? ?:?|connector\b(?: ?\(\w+\))?(?: type| model| name| on \w+)? ?(?::|is(?: a)?(?: model)?(?= ))|housing ?:|recommended model is|(?:p\/n|product no\.?) ?:/gi;
const PART_END =
  / or |or (?:equiv|compat)|[ _]\(?manufactured| made | is | (?:top|bottom) contact|\. |, (?=\S+[:\d])(?<=\d.*)/i;
const MATING = /mating|user'?s?\b|matching|recommend|reference/i;
/** How far above its table a further connector is named. */
const NAMING_LINES = 10;
const MAX_TABLES = 20;

interface Part {
  readonly name: string;
  readonly isMating: boolean;
  readonly index: number;
  readonly line: SheetLine;
}

interface Count {
  readonly pins: number;
  readonly comment?: string;
}

/** The part number that starts a text, if one does. */
function partNumberIn(text: string): string | undefined {
  const rest = text.replace(new RegExp(`^ ?(?:${PART_LABEL.source})`, 'i'), '');
  const name = (rest.split(PART_END)[0] ?? '').replace(/^[ :]+|[ .,]+$/g, '');
  const isPart = /\d\d/.test(name) && /[A-Z-]\d|\d[A-Z-]/.test(name) && name.length < 50 && !/^\d+.?pins?/i.test(name);
  if (!isPart) return undefined;
  return name.includes('(') ? name : name.replace(/ ?\)$/, '');
}

function partsIn(lines: readonly SheetLine[]): Part[] {
  return lines.flatMap((line, index) => {
    const { text } = line;
    const labels = /connector|housing|type ?\/ ?part/i.test(text) ? [...text.matchAll(PART_LABEL)] : [];
    const parts = labels.flatMap((label) => {
      const end = label.index + label[0].length;
      const name = partNumberIn(text.slice(end) || (lines[index + 1]?.text ?? ''));
      return name === undefined ? [] : { name, isMating: MATING.test(text.slice(0, end)), index, line };
    });
    return parts.slice(0, 1);
  });
}

/** A whole table is believed before a part number or a sentence, which are often left over from another sheet. */
function countPins({ lines }: Source, table: PinTable | undefined, part: Part | undefined): Count | undefined {
  const inName = [...(part?.name ?? '').matchAll(/(?<![1-9]|\d0)(\d\d)(?=[A-Z]|$)/g)]
    .map(([, digits]) => Number(digits))
    .filter((count) => USUAL_COUNTS.includes(count));
  const inWords = findInText(lines, /\b(\d\d)[- ]?pins?,? (?:\w+ )?(?:(?:eDP|LVDS|MIPI)(?: interface)?|connector)\b/i, [
    'cover',
    'general',
    'pins',
  ])
    .map(({ groups }) => Number(groups[0]))
    .filter((count) => count >= 14);
  const hints = new Set([...inName, ...inWords]);
  const listed = table?.pins.at(-1)?.number ?? 0;
  const isWhole =
    table?.pins.length === listed && (USUAL_COUNTS.includes(listed) || table.pins[0]?.line.table.kind === 'ruled');
  const [hint = 0] = hints.size === 1 ? hints : [];
  if (hint > listed && !isWhole)
    return { pins: hint, comment: `from ${inWords.length > 0 ? 'the description' : 'the part number'}` };
  return (
    table && {
      pins: listed,
      comment: table.isCounted ? 'the numbers are pictures, so the rows were counted' : undefined,
    }
  );
}

function writePins(pins: readonly Pin[], draft: SheetDraft): void {
  let run: Pin[] = [];
  pins.forEach((pin, index) => {
    const { number, signal, description } = pin;
    const next = pins[index + 1];
    run.push(pin);
    if (
      next?.number === number + 1 &&
      next.signal === signal &&
      next.description === description &&
      next.line.table === pin.line.table
    )
      return;
    const label = run.length > 1 ? `${run[0]?.number ?? number}..${number}` : `${number}`;
    draft.set('connector/pin', nameSource(signal), {
      label,
      note: description === signal ? '' : description,
      from: run.map(({ line }) => line),
    });
    run = [];
  });
}

function writeConnector(
  draft: SheetDraft,
  role: string | undefined,
  parts: readonly Part[],
  table: PinTable | undefined,
  count: Count | undefined,
): void {
  const [own, mating] = [false, true].map((isMating) => parts.find((part) => part.isMating === isMating));
  draft.set('connector', own ? quote(own.name) : '', { from: [own?.line] });
  draft.set('connector/role', role);
  draft.set('connector/mating', mating && mating.name !== own?.name ? quote(mating.name) : undefined, {
    from: [mating?.line],
  });
  draft.set('connector/pins', count?.pins.toString(), { comment: count?.comment, from: [table?.pins.at(-1)?.line] });
  writePins(table?.pins ?? [], draft);
}

function roleOf({ pins }: PinTable): 'signal' | 'backlight' | 'touch' | 'other' {
  const share = (pattern: RegExp): number =>
    pins.filter(({ signal, description }) => pattern.test(`${signal} ${description}`)).length / pins.length;
  const { part, title } = pins[0]?.line.section ?? {};
  if (
    pins.length <= 12 &&
    (part === 'touch' ||
      share(/touch|^c?tp|^[xy][lrud+-]/i) >= 0.5 ||
      (share(/^\/?int|irq/i) > 0 && share(/sda/i) > 0 && share(/led|^cs|^d\/?c/i) === 0))
  )
    return 'touch';
  if (pins.length >= 7 && kindsOfPins(pins).length > 0) return 'signal';
  if (
    share(/led|lamp|hot|cathode|anode|dimming|converter|inverter|v_?bl|high voltage|feedback/i) >= 0.3 ||
    (part === 'backlight' && !/lcm|lcd/.test(title ?? ''))
  )
    return 'backlight';
  return pins.length >= 7 ? 'signal' : 'other';
}

export interface Connectors {
  /** Of the connector that carries the video. */
  readonly pins: readonly Pin[];
  /** Of the backlight's own connectors. */
  readonly backlightPins: readonly Pin[];
  /** Pins that it has and that could not be read. */
  readonly lost: readonly number[];
}

export function readConnectors(source: Source, draft: SheetDraft): Connectors {
  const tables = findPinTables(source.lines).slice(0, MAX_TABLES);
  // Drawings and schematics list the pins too, but without saying what they do.
  const merit = ({ pins }: PinTable): number =>
    (pins.filter(({ description }) => description !== '').length > pins.length / 3 ? 4 : 0) +
    (pins[0]?.line.section.topic === 'pins' ? 2 : 0) +
    (kindsOfPins(pins).length > 0 ? 3 : 0) +
    (pins.length === pins.at(-1)?.number ? 1 : 0);
  const [main] = tables.filter((table) => roleOf(table) === 'signal').sort((one, other) => merit(other) - merit(one));
  const parts = partsIn(source.lines);
  const seen = new Set<string>();
  const others = tables
    .filter(
      (table) =>
        table !== main &&
        table.pins.length === table.pins.at(-1)?.number &&
        (table.pins[0]?.line.section.topic === 'pins' ||
          (roleOf(table) !== 'signal' && table.pins.some(({ description }) => description !== ''))),
    )
    .filter(
      (table) =>
        roleOf(table) !== 'other' &&
        (roleOf(table) !== 'signal' ||
          (main &&
            table.start > main.end &&
            table.pins.length !== main.pins.length &&
            kindsOfPins(table.pins)[0] === kindsOfPins(main.pins)[0])),
    )
    .filter(
      (table) =>
        !seen.has(`${roleOf(table)} ${table.pins.length}`) && seen.add(`${roleOf(table)} ${table.pins.length}`),
    )
    .map((table) => ({
      table,
      named: parts.filter(
        ({ index, line }) =>
          line.section.part === table.pins[0]?.line.section.part &&
          index < table.start &&
          index >= Math.max(table.start - NAMING_LINES, main && main.end < table.start ? main.end : 0),
      ),
    }));
  const mainParts = parts.filter(
    (part) =>
      !others.some(({ named }) => named.includes(part)) &&
      part.line.section.part === 'panel' &&
      !/lamp|back.?light|\bLED\b/i.test(part.line.text),
  );
  const count = countPins(
    source,
    main,
    mainParts.find(({ isMating }) => !isMating),
  );
  if (count ?? mainParts.length > 0) {
    writeConnector(draft, others.length > 0 ? 'signal' : undefined, mainParts, main, count);
    for (const { table, named } of others)
      writeConnector(draft, roleOf(table), named, table, { pins: table.pins.length });
  }
  const pins = main?.pins ?? [];
  const all = Array.from({ length: main ? (count?.pins ?? 0) : 0 }, (_, index) => index + 1);
  const backlightPins = others.flatMap(({ table }) => (roleOf(table) === 'backlight' ? table.pins : []));
  return { pins, backlightPins, lost: all.filter((number) => !pins.some((pin) => pin.number === number)) };
}
