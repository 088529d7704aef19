import { listed, trimmed } from '../core/words';
import { bytesOfMode } from '../edid/edid';
import { regardless } from '../panel/resolve/fact';
import type { PanelTiming } from '../panel/resolve/resolved-panel';
import { reasonText } from '../panel/resolve/fact-text';
import { frameBudget, hasFrameMemory, linkLoad } from '../timing/link';
import { lineRateKHz, linesPerField, modeName, refreshHz, sizeName, type Timing, totalOf } from '../timing/timing';
import { frameDrawing, type FrameLinks } from './drawings/frame';
import { loadMeter } from './drawings/limit-bar';
import { type Content, markup } from './markup';
import { figure, flag, numberCells, part, problemList, table } from './parts';
import type { ViewContext } from './context';
import { sheetTable } from './sheet-table';
import { descriptorLimitBars, sheetLimitBars } from './timing-limits';

const MOST_ROWS = 1000;
const BASES = { computed: 'computed', edid: 'taken from the EDID', assumed: 'assumed' };

/** The typical mode of a timing table, or a mode of the EDID. */
interface ShownMode {
  readonly timing: Timing;
  readonly source: string;
  readonly preferred?: boolean;
  /** Undefined for the sheet's. */
  readonly bytes?: readonly number[];
  /** Undefined for the EDID's. */
  readonly own?: PanelTiming;
}

const writtenTimings = ({ panel }: ViewContext): PanelTiming[] =>
  panel.timings.filter(({ table }) => table.section.entry);

function shownModes(context: ViewContext): ShownMode[] {
  const { edid } = context;
  const typical = writtenTimings(context).flatMap((own, index): ShownMode | [] => {
    const timing = regardless(own.mode)?.value.timing;
    const source = `Sheet, ${own.table.name ?? 'typical'}${own.mode.state === 'unusable' ? ', not usable' : ''}`;
    return timing ? { timing, source, preferred: index === 0, own } : [];
  });
  const declared = (edid?.modes ?? []).map((mode): ShownMode => {
    const preferred = mode === edid?.preferredMode;
    const source = [mode.source, preferred && 'preferred', mode.only420 && '4:2:0 only'].filter(Boolean).join(', ');
    return { timing: mode.timing, source, preferred, bytes: bytesOfMode(mode) };
  });
  return [...typical, ...declared];
}

const defaultIndex = (modes: readonly ShownMode[]): number =>
  Math.max(
    0,
    modes.findIndex(({ preferred }) => preferred),
  );

function frameOf(context: ViewContext, mode: ShownMode | undefined): Content {
  if (!mode) return undefined;
  const { timing, source, bytes, own } = mode;
  const assumptions = (own && regardless(own.mode)?.value.assumptions) ?? [];
  const { horizontal, vertical } = timing;
  const link: FrameLinks = (direction, name) => {
    const rows = own?.table.section[direction];
    return !bytes && context.at(rows?.[name] ?? rows?.blank ?? rows?.total);
  };
  const bases = [...new Set(assumptions.map(({ origin }) => BASES[origin]))];
  const hasBorder = horizontal.border + vertical.border > 0;
  return figure(markup`<div${context.atBytes(bytes)}>${frameDrawing(timing, link)}</div>`, [
    markup`<b>${source}:</b> ${totalOf(horizontal)} pixels a line, ${linesPerField(timing)} lines a ${timing.interlaced ? 'field' : 'frame'}.`,
    hasBorder && ` That includes borders of ${horizontal.border} pixels and ${vertical.border} lines on each side.`,
    ' The blanking is drawn enlarged.',
    bases.length > 0 && ` What the timing table leaves open is ${listed(bases, 'or')}.`,
  ]);
}

/** The sheet's typical mode, or else the EDID's preferred one. */
export function typicalFrame(context: ViewContext): Content {
  const modes = shownModes(context);
  return frameOf(context, modes[defaultIndex(modes)]);
}

/** The load of the sheet's typical modes and of the EDID's fastest. */
export function linkLoads(context: ViewContext, modes: readonly ShownMode[] = shownModes(context)): Content {
  const [link, size] = [regardless(context.panel.link)?.value, context.panel.resolution.value];
  if (!link) return undefined;
  if (hasFrameMemory(link.kind)) {
    const budget = size && frameBudget(link, size.width, size.height);
    return budget && markup`<p${context.atFact(context.panel.link)}>${budget.text}.</p>`;
  }
  const [fastest] = modes.filter(({ bytes }) => bytes).sort((a, b) => b.timing.clockKHz - a.timing.clockKHz);
  const items = [...modes.filter(({ own }) => own), fastest].map((mode) => {
    if (!mode) return undefined;
    const {
      load,
      capacity = 0,
      text,
    } = linkLoad(link, (mode.own && regardless(mode.own.clock)?.value) ?? 1000 * mode.timing.clockKHz);
    const scale = link.kind === 'lvds' && ` The scale ends at ${trimmed(capacity / 1e6)} MHz a channel.`;
    const at = mode.bytes ? context.atBytes(mode.bytes) : context.at(mode.own?.table.section.clock);
    return markup`<li${at}><span>${mode.bytes ? 'EDID, fastest' : mode.source}<small>${modeName(mode.timing)}</small></span><div>${load !== undefined && loadMeter(load)}<small>${text}.${scale}</small></div></li>`;
  });
  return items.some(Boolean) && markup`<ul class="bars loads">${items}</ul>`;
}

export function modeTable(
  context: ViewContext,
  modes: readonly ShownMode[] = shownModes(context),
  chosen?: number,
): Content {
  const shown = context.isLive ? modes.slice(0, MOST_ROWS) : modes;
  const rows = shown.map(({ timing, source, bytes, own }, index) => {
    const at = bytes ? context.atBytes(bytes) : context.at(own?.table.section);
    const choice = context.isLive && markup` data-mode="${index}"${index === chosen && markup` aria-current="true"`}`;
    const rates = [refreshHz(timing).toFixed(2), lineRateKHz(timing).toFixed(2), (timing.clockKHz / 1000).toFixed(2)];
    return markup`<tr${at}${choice}><th scope="row">${sizeName(timing).replace('x', '×')}${flag(context.problemsOfBytes(bytes ?? []))}</th>${numberCells(rates)}<td>${source}</td></tr>`;
  });
  return [
    table('modes', ['Mode', '#Hz', '#kHz', '#MHz', 'Source'], rows),
    modes.length > shown.length &&
      markup`<p class="legend">These are the first ${MOST_ROWS} of ${modes.length}. <code>panelsmith decode</code> lists all.</p>`,
  ];
}

/** What the tables leave open, and what was done about it. */
export function completionNotes(context: ViewContext): Content {
  const notes = writtenTimings(context).flatMap(({ mode, table: { name } }) =>
    (regardless(mode)?.value.assumptions ?? []).map(
      ({ message }) => markup`<li>${name !== undefined && `${name}: `}${message}</li>`,
    ),
  );
  return notes.length > 0 && markup`<ol class="notes">${notes}</ol>`;
}

export function timingView(context: ViewContext, wanted: number | undefined): Content {
  const modes = shownModes(context);
  const chosen = wanted !== undefined && wanted < modes.length ? wanted : defaultIndex(modes);
  const timings = writtenTimings(context);
  const shown = modes[chosen]?.own ?? timings[0];
  const obstacle = shown && shown.mode.state !== 'known' && reasonText(shown.mode);
  const problems = context.diagnostics.filter(({ code }) => /^(?:timing|link)\//.test(code));
  return [
    part('Frame', [
      frameOf(context, modes[chosen]),
      obstacle && markup`<p class="legend">The sheet’s own mode cannot be used. ${obstacle}</p>`,
    ]),
    part(
      'Problems',
      problemList(
        context,
        problems.filter(({ severity }) => severity !== 'info'),
      ),
    ),
    part('Limits of the sheet', shown && sheetLimitBars(context, shown.table)),
    part('Range limits of the EDID', descriptorLimitBars(context)),
    part(
      'Remarks',
      problemList(
        context,
        problems.filter(({ severity }) => severity === 'info'),
      ),
    ),
    part('Link load', linkLoads(context, modes)),
    part('Modes', modeTable(context, modes, chosen)),
    part('How the typical mode was completed', completionNotes(context)),
    timings.map(({ table: { name, section } }) =>
      part(name === undefined ? 'Timing table' : 'Alternate timing', sheetTable(context, section)),
    ),
  ];
}
