import type { Fix } from '../../core/problem';
import { rememberLast } from '../../core/remember';
import { trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import type { Basis, Row } from '../../panel/schema/spec';
import { ratio, type TimingBounds } from '../../panel/timing/bounds';
import { channelsRow, type TimingTable } from '../../panel/timing/table';
import { central } from '../../panel/values/central';
import { shown } from '../../panel/values/interval';
import type { Timing } from '../../timing/timing';
import type { SheetFinding, SheetRule } from '../rule';
import { replacement, seeRows } from './findings';

/** A clock this close to a half or a double is taken for one; real sheets miss their own refresh rate by 8%. */
const NEARNESS = 0.12;

const isNear = (value: number, target: number): boolean => Math.abs(value / target - 1) < NEARNESS;

function otherBasis(row: Row): () => Fix[] {
  const basis: Basis = row.basis === 'per-channel' ? 'full-pixel' : 'per-channel';
  const word = row.entry.values.find(({ text }) => text.toLowerCase() === row.basis);
  const title = `Mark '${row.key}' as ${basis}`;
  const end = { start: row.span.end, end: row.span.end };
  return () => [word ? replacement(title, word, basis) : replacement(title, end, ` ${basis}`)];
}

function withoutChannels({ sheet }: PanelDocument, { section: timing, limits }: TimingTable): SheetFinding[] {
  const { general } = sheet;
  const row = [timing.horizontal.head, timing.clock].find((each) => each?.basis === 'per-channel');
  const { entry, head } = sheet.interface;
  const [channels, key] = [channelsRow(sheet), head?.value === 'vbyone' ? 'lanes' : 'channels'];
  const needed = ratio(central(general.resolution?.value.width)?.value, limits.horizontal.active?.typ?.value);
  const isSplit = [2, 4, 8, 16].includes(needed ?? 0);
  if (!row || (channels && !isSplit)) return [];
  const title = `Set '${key}' to ${needed ?? ''}`;
  const inside = entry?.open && { start: entry.open.end, end: entry.open.end };
  const fix = channels
    ? replacement(title, channels.span, String(needed))
    : inside && replacement(title, inside, `\n  ${key}  ${needed ?? ''}\n`.trimEnd());
  const has = channels ? 'has one channel' : `gives no '${key}'`;
  const needs = isSplit ? `, and the resolution needs ${needed}` : '';
  return [
    {
      message: `'${row.key}' is per channel, but the interface ${has}${needs}. The values are taken as full pixels.`,
      span: row.entry.keySpan,
      related: seeRows(channels, general.resolution),
      fixes: () => (isSplit && fix ? [fix] : []),
    },
  ];
}

/** What a row's values are off by, if its mark is the wrong one. */
const wrongBy = (row: Row, channels: number): number => (row.basis === 'per-channel' ? channels : 1 / channels);

const preferredTiming = ({ edids }: PanelDocument): Timing | undefined =>
  edids.find(({ complete }) => complete)?.edid.preferredMode?.timing;

function lineFault(document: PanelDocument, { section, limits }: TimingTable): SheetFinding | undefined {
  const { sheet } = document;
  const [{ head }, { channels }, active] = [section.horizontal, limits, limits.horizontal.active?.typ];
  const width = central(sheet.general.resolution?.value.width)?.value ?? preferredTiming(document)?.horizontal.active;
  if (!head || width === undefined || active?.value !== width * wrongBy(head, channels)) return undefined;
  const clocks = `${active.text} active clocks on ${channels} channels`;
  return {
    message:
      head.basis === 'per-channel'
        ? `'horizontal' is marked per-channel, so ${clocks} make ${active.value} pixels. The panel has ${width}: these values are full pixels.`
        : `${clocks} make the panel's ${width} pixels, so these values are per channel. Unmarked, they are taken as full pixels.`,
    span: head.entry.keySpan,
    related: seeRows(sheet.general.resolution, channelsRow(sheet)),
    fixes: otherBasis(head),
  };
}

/** In Hz and full pixels, or 0 if the table does not say. `lineError` is what its horizontal values are off by. */
function clockOfTotals({ horizontal, vertical, refresh, lineRate }: TimingBounds, lineError: number): number {
  const across = (horizontal.total.typ ?? horizontal.total.min ?? 0) / lineError;
  const linesASecond = (refresh.typ ?? 0) * (vertical.total.typ ?? vertical.total.min ?? 0);
  return across * (linesASecond || (lineRate.typ ?? 0));
}

function clockFault(document: PanelDocument, table: TimingTable, lineError: number): SheetFinding | undefined {
  const { channels, clock } = table.limits;
  const stated = central(clock?.row.value);
  if (!clock || !stated) return undefined;
  const ofTotals = clockOfTotals(table.bounds, lineError);
  const ofEdid = (): number => (table.name === undefined ? 1000 * (preferredTiming(document)?.clockKHz ?? 0) : 0);
  const [expected, taken] = [ofTotals || ofEdid(), stated.value * clock.factor];
  if (!isNear(taken, expected * wrongBy(clock.row, channels))) return undefined;
  const witness = ofTotals ? 'The totals and the refresh rate need' : "The EDID's preferred mode has";
  const ofOne = `of one of the ${channels} channels`;
  const verdict =
    clock.factor > 1
      ? `is taken as ${trimmed(taken / 1e6, 2)} MHz, and looks like the clock of full pixels, not ${ofOne}`
      : `looks like the clock ${ofOne}`;
  return {
    message: `${witness} ${trimmed(expected / 1e6, 2)} MHz in full pixels. ${shown(stated, clock.row.value)} ${verdict}.`,
    span: clock.row.span,
    related: seeRows(table.section.refresh, channelsRow(document.sheet)),
    fixes: otherBasis(clock.row),
  };
}

function tableFaults(document: PanelDocument, table: TimingTable): SheetFinding[] {
  const [{ channels }, { head }] = [table.limits, table.section.horizontal];
  if (channels < 2) return withoutChannels(document, table);
  const ofLine = lineFault(document, table);
  const ofClock = clockFault(document, table, ofLine && head ? wrongBy(head, channels) : 1);
  return [ofLine, ofClock].filter((fault) => fault !== undefined);
}

/** Rows whose basis looks wrong. While there are any, the checks that would only echo them keep quiet. */
export const basisFaults = rememberLast((document: PanelDocument): readonly SheetFinding[] =>
  document.panel.datasheet.tables.flatMap((table) => tableFaults(document, table)),
);

export const CHANNEL_BASIS: SheetRule = {
  code: 'timing/channel-basis',
  severity: 'error',
  doc: 'The clock or the horizontal values of a panel with several channels are off by the number of channels: they count one channel and are not marked per-channel, or the reverse. Every export would be halved or doubled.',
  check(document, report) {
    for (const fault of basisFaults(document)) report(fault);
  },
};
