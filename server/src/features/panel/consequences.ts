import { escapeMarkdown } from '../../core/markdown';
import { MM_PER_INCH } from '../../core/units';
import { plural, trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import { panelOf } from '../../document/resolved';
import { areaRatio, coverage, DCI_P3, NTSC, sheetPrimaries, SRGB } from '../../panel/color';
import { regardless } from '../../panel/resolve/fact';
import { reasonText, stateName } from '../../panel/resolve/fact-text';
import { areaText, diagonalOf } from '../../panel/resolve/geometry';
import { drivingFacts } from '../../panel/resolve/provenance';
import type { PanelTiming, ResolvedPanel } from '../../panel/resolve/resolved-panel';
import type { Row } from '../../panel/schema/spec';
import type { Entry } from '../../panel/syntax/parser';
import { AXIS_PARTS, type Limits } from '../../panel/timing/limits';
import { BOUNDS } from '../../panel/values/quantity';
import { frameBudget, hasFrameMemory, linkLoad } from '../../timing/link';
import { timingMarkdown } from '../edid/hover';

type Paragraphs = (string | false | undefined)[];

const percent = (share: number): string => `${trimmed(100 * share, 1)}%`;

function aboutGeometry(panel: ResolvedPanel): Paragraphs {
  const [area, width] = [panel.activeArea.value, panel.pixels('width').value];
  if (!area?.width.value || !area.height.value) return [];
  const [across, isRound] = [area.width.value, panel.stated('general', 'shape').value === 'round'];
  const diagonal = diagonalOf(area, isRound).value;
  const length = `${trimmed(diagonal / MM_PER_INCH, 2)} in (${trimmed(diagonal, 1)} mm)`;
  return [
    isRound
      ? `The diameter is ${length}.`
      : `${areaText(area)} has a diagonal of ${length}, and an aspect of ${trimmed(across / area.height.value, 2)}:1.`,
    width
      ? `${width} pixels across are **${trimmed((width * MM_PER_INCH) / across, 1)} PPI**, at a pitch of ${trimmed(across / width, 4)} mm.`
      : undefined,
  ];
}

function aboutGamut(panel: ResolvedPanel): Paragraphs {
  const primaries = sheetPrimaries(panel);
  if (!primaries) return [];
  return [
    `The primaries span **${percent(areaRatio(primaries, NTSC))} of NTSC** by area, and cover ${percent(coverage(primaries, SRGB))} of sRGB and ${percent(coverage(primaries, DCI_P3))} of DCI-P3.`,
  ];
}

function aboutLink(panel: ResolvedPanel, { clock: typical, table }: PanelTiming): Paragraphs {
  const [link, size] = [panel.link.value, panel.resolution.value];
  if (link && hasFrameMemory(link.kind)) {
    const budget = size && frameBudget(link, size.width, size.height);
    return [
      budget
        ? `**At most ${trimmed(budget.framesASecond, 1)} frames a second.** ${budget.text}.`
        : "State 'clock' and 'resolution' to see the frame rate that the bus allows.",
    ];
  }
  const clock = typical.value ?? table.bounds.clock.max;
  if (!link || !clock) return [];
  const { text, load, edpRate } = linkLoad(link, clock);
  const need =
    edpRate && link.lanes
      ? `**${link.lanes === 1 ? 'One lane needs' : `${link.lanes} lanes need`} ${edpRate.name}.** `
      : '';
  return [`${need}${text}${load === undefined || link.kind === 'lvds' ? '' : `: a link load of ${percent(load)}`}.`];
}

/** `80 / 412 / -`, for a row that counts one channel. */
export function fullPixelText({ factor, row, ...amounts }: Limits): string | undefined {
  const unit = row.value.unit;
  const cells = BOUNDS.map((bound) => amounts[bound]).map((amount) =>
    amount ? trimmed(amount.value / (unit?.factor ?? 1)) : '-',
  );
  if (factor === 1 || cells.every((cell) => cell === '-')) return undefined;
  return `${(amounts.min ?? amounts.max) ? cells.join(' / ') : (cells[1] ?? '')}${unit?.dimension === 'frequency' ? ` ${unit.symbol}` : ''}`;
}

/** The timing rows that may count one channel. */
export function channelRows({ tables }: ResolvedPanel): Limits[] {
  return tables
    .flatMap(({ limits }) => [limits.clock, ...AXIS_PARTS.map((part) => limits.horizontal[part])])
    .filter((limits) => limits !== undefined);
}

function aboutTiming(panel: ResolvedPanel, { mode }: PanelTiming, row: Row | undefined): Paragraphs {
  const limits = channelRows(panel).find((each) => each.row === row);
  const full = limits && fullPixelText(limits);
  const { timing, assumptions = [] } = regardless(mode)?.value ?? {};
  return [
    full && `In full pixels, over ${plural(limits.factor, 'channel')}: **${full}**.`,
    mode.state !== 'known' && `**The typical mode is ${mode.state}.** ${escapeMarkdown(reasonText(mode))}`,
    timing && timingMarkdown(timing, 'typical'),
    assumptions.map(({ message }) => `*${escapeMarkdown(message)}*`).join('  \n'),
  ];
}

function aboutSupply(panel: ResolvedPanel, section: 'electrical' | 'backlight'): Paragraphs {
  const [volts, amperes, watts] = (['supplyVoltage', 'supplyCurrent', 'power'] as const).map((name) => {
    const limits = panel.stated(section, name).value;
    return panel.typical(section, name).value ?? limits?.max?.value;
  });
  if (!volts) return [];
  if (amperes) return [`${trimmed(volts)} V x ${trimmed(1000 * amperes)} mA is ${trimmed(volts * amperes, 4)} W.`];
  return watts ? [`${trimmed(watts)} W at ${trimmed(volts)} V draws ${trimmed((1000 * watts) / volts, 0)} mA.`] : [];
}

function aboutPin({ connectors }: ResolvedPanel, row: Row | undefined): Paragraphs {
  const signal = regardless(connectors)
    ?.value.flatMap(({ signals }) => signals)
    .find((each) => each.row === row);
  return signal && signal.role !== 'other' ? [`Read as: **${escapeMarkdown(signal.meaning)}**.`] : [];
}

/** The facts that are not simply stated, where the entry is their section or one of their rows. */
function aboutOrigins(panel: ResolvedPanel, entry: Entry, row: Row | undefined): Paragraphs {
  return drivingFacts(panel).map(({ title, home, fact, text }) => {
    const isPlain = fact.state === 'known' && fact.origin === 'stated';
    const isAbout = entry.body
      ? !entry.parent && home === entry.key
      : row !== undefined && regardless(fact)?.rows[0] === row;
    const value = text === undefined ? '' : ` ${escapeMarkdown(text)}`;
    return (
      !isPlain &&
      isAbout &&
      `**${title}**${value}: ${stateName(fact).toLowerCase().replace('edid', 'EDID')}. ${escapeMarkdown(reasonText(fact))}`
    );
  });
}

function aboutSection(panel: ResolvedPanel, section: string, { key, parent }: Entry, row: Row | undefined): Paragraphs {
  if (section === 'interface') return aboutLink(panel, panel.timings[0]);
  if (section === 'general')
    return !parent || /^(?:shape|diagonal|resolution|active-area|pixel-pitch)$/.test(key) ? aboutGeometry(panel) : [];
  if (section === 'optical') return !parent || /^(?:red|green|blue|gamut)-/.test(key) ? aboutGamut(panel) : [];
  if (section === 'electrical' || section === 'backlight')
    return /^(?:supply-voltage|supply-current|power)$/.test(key) ? aboutSupply(panel, section) : [];
  return key === 'pin' ? aboutPin(panel, row) : [];
}

/** What follows from an entry and the rest of the sheet, as paragraphs of Markdown. */
export function consequencesOf(document: PanelDocument, entry: Entry, row: Row | undefined): Paragraphs {
  if (entry.key === 'param' || entry.key === 'note') return [];
  const panel = panelOf(document);
  const top = entry.parent?.parent ?? entry.parent ?? entry;
  const timing = panel.timings.find(({ table }) => table.section.entry === top);
  if (timing)
    return [
      ...aboutTiming(panel, timing, row),
      ...(entry === top || entry.key === 'clock' ? aboutLink(panel, timing) : []),
    ];
  return [...aboutSection(panel, top.key, entry, row), ...aboutOrigins(panel, entry, row)];
}
