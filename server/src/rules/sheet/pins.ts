import { LIMITS } from '../../core/limits';
import { cited, listed, plural } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import { pairsOf, type Signal, signalsOf } from '../../panel/pins';
import { regardless } from '../../panel/resolve/fact';
import type { Connector } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import type { PinRange } from '../../panel/values/types';
import { hasFrameMemory, type Link, lvdsLanes } from '../../timing/link';
import type { SheetRule } from '../rule';
import { replacement, seeRows } from './findings';

type PinRow = Row<PinRange>;

const pinsText = (first: number, last: number): string =>
  first === last ? `Pin ${first} is` : `Pins ${first} to ${last} are`;

/** The rows by their first pin, each with the earlier row that reaches furthest. */
function inOrder(connector: Connector): { row: PinRow; before: PinRow | undefined }[] {
  let furthest: PinRow | undefined;
  return [...connector.pin]
    .sort((a, b) => a.value.first - b.value.first)
    .map((row) => {
      const before = furthest;
      if (row.value.last > (furthest?.value.last ?? 0)) furthest = row;
      return { row, before };
    });
}

const wiresIn = (signals: readonly Signal[]): number =>
  signals.reduce((count, { row: { value } }) => count + value.last - value.first + 1, 0);

/** Counted by wires, so that names which cannot be told apart do no harm. A pair with one wire counts. */
function pairCount(signals: readonly Signal[], role: Signal['role']): number {
  return Math.ceil(wiresIn(signals.filter((signal) => signal.role === role)) / 2);
}

function busShortage(needed: number | undefined, signals: readonly Signal[]): string | undefined {
  const wired = wiresIn(signals.filter(({ role }) => role === 'rgb-data'));
  if (wired === 0 || !needed || wired >= needed) return undefined;
  return `The bus has ${needed} data lines, and the pins have ${wired}.`;
}

/** How many data pairs a serial link needs, and the start of a sentence that says why. */
function dataPairsFor({ sheet, panel: { datasheet } }: PanelDocument, link: Link): { count: number; reason: string } {
  const channels = link.kind === 'edp' ? 1 : link.channels;
  if (link.kind !== 'lvds')
    return { count: (sheet.interface.lanes?.value ?? 0) * channels, reason: 'The interface has' };
  const bits = Number(datasheet.mapping.value?.slice(-2) ?? link.bitsPerPixel);
  const lanes = lvdsLanes(bits);
  const depth = datasheet.colorDepth.value ? ` for ${bits} bits` : '';
  return { count: lanes * channels, reason: `${plural(channels, 'LVDS channel')} x ${lanes} lanes${depth} is` };
}

function laneShortage(document: PanelDocument, signals: readonly Signal[]): string | undefined {
  const link = regardless(document.panel.datasheet.link)?.value;
  if (link?.kind === 'rgb') return busShortage(document.sheet.interface.busWidth?.value, signals);
  const data = pairCount(signals, 'data');
  if (!link || hasFrameMemory(link.kind) || data === 0) return undefined;
  const { count, reason } = dataPairsFor(document, link);
  if (data < count) return `${reason} ${plural(count, 'data pair')}, and the pins have ${data}.`;
  if (link.kind === 'edp')
    return pairCount(signals, 'aux') === 0 ? 'eDP needs an AUX pair, and the pins have none.' : undefined;
  const clocks = pairCount(signals, 'clock');
  // The clock of V-by-One travels in its data.
  if (link.kind === 'vbyone' || clocks >= link.channels) return undefined;
  return `The link needs ${plural(link.channels, 'clock pair')}, and the pins have ${clocks}.`;
}

export const PIN_RULES: readonly SheetRule[] = [
  {
    code: 'pins/duplicate',
    severity: 'error',
    doc: 'A pin is listed twice on one connector. The first row counts.',
    check({ sheet }, report) {
      for (const { row, before } of sheet.connector.flatMap(inOrder)) {
        if (!before || row.value.first > before.value.last) continue;
        const [first, second] = before.span.start < row.span.start ? [before, row] : [row, before];
        report({
          message: `${pinsText(row.value.first, Math.min(row.value.last, before.value.last))} given as ${cited(first.value.signal)} and again as ${cited(second.value.signal)}. The first row counts.`,
          span: second.span,
          related: seeRows(first),
        });
      }
    },
  },
  {
    code: 'pins/gap',
    severity: 'warning',
    doc: 'The pin table skips a number, so a cable made from it may leave a signal open. An unused pin is listed as NC.',
    check({ sheet }, report) {
      for (const { row, before } of sheet.connector.flatMap(inOrder)) {
        const next = (before?.value.last ?? 0) + 1;
        if (row.value.first <= next) continue;
        report({
          message: `${pinsText(next, row.value.first - 1)} not listed. Write NC for a pin that is not used.`,
          span: row.span,
          related: seeRows(before),
        });
      }
    },
  },
  {
    code: 'pins/count',
    severity: 'warning',
    doc: `The pin table does not end at the connector's number of pins. More than ${LIMITS.pins} pins are an error.`,
    check({ sheet }, report) {
      for (const { pins, pin } of sheet.connector) {
        const last = pin.reduce<PinRow | undefined>(
          (best, row) => (best && best.value.last >= row.value.last ? best : row),
          undefined,
        );
        const end = last?.value.last ?? 0;
        const tooMany = end > LIMITS.pins ? last : (pins?.value ?? 0) > LIMITS.pins ? pins : undefined;
        if (tooMany) {
          const message = `A connector can have up to ${LIMITS.pins} pins. Those beyond are left out of tables and drawings.`;
          report({ message, span: tooMany.span, severity: 'error' });
        } else if (pins && last && end !== pins.value) {
          report({
            message: `The connector has ${plural(pins.value, 'pin')}, and its table ends at pin ${end}.`,
            span: pins.span,
            related: seeRows(last),
            fixes: () => [replacement(`Change 'pins' to ${end}`, pins.span, String(end))],
          });
        }
      }
    },
  },
  {
    code: 'pins/pair',
    severity: 'warning',
    doc: 'A wire of a differential pair has no partner of the other polarity, so that lane cannot work as listed.',
    check({ sheet }, report) {
      for (const { name, positive, negative } of sheet.connector.flatMap((connector) =>
        pairsOf(signalsOf(connector)),
      )) {
        const [more, fewer] = wiresIn(positive) > wiresIn(negative) ? [positive, negative] : [negative, positive];
        const extra = more.at(-1);
        if (!extra || wiresIn(more) === wiresIn(fewer)) continue;
        const wires = [plural(wiresIn(positive), 'positive wire'), plural(wiresIn(negative), 'negative wire')];
        report({
          message: `${cited(extra.name)} has no partner: ${name} has ${listed(wires)}.`,
          span: extra.row.span,
          related: seeRows(more.at(-2)?.row, fewer[0]?.row),
        });
      }
    },
  },
  {
    code: 'pins/lanes',
    severity: 'warning',
    doc: 'The connectors have fewer data pairs, clock pairs or data lines than the interface needs, or eDP has no AUX pair. Pins whose names are not understood at all are not judged.',
    check(document, report) {
      const { sheet } = document;
      const connectors = sheet.connector.filter(({ role }) => !role || role.value === 'signal');
      const shortage = laneShortage(document, connectors.flatMap(signalsOf));
      const span = connectors[0]?.entry?.keySpan;
      if (!shortage || !span) return;
      const { lanes, channels, mapping, busWidth, head } = sheet.interface;
      // More than two channels take a second connector, which a file may leave out.
      const isPartial = connectors.length === 1 && (channels?.value ?? 1) > 2;
      report({
        message: shortage + (isPartial ? ' A second connector seems to be left out.' : ''),
        severity: isPartial ? 'info' : undefined,
        span,
        related: seeRows(lanes ?? busWidth ?? channels ?? head, mapping),
      });
    },
  },
];
