import { regardless } from '../../panel/resolve/fact';
import type { PanelTiming } from '../../panel/resolve/resolved-panel';
import type { TimingTable } from '../../panel/timing/table';
import { linkLoad } from '../../timing/link';
import { DIRECTIONS } from '../../timing/timing';
import { sizeCause } from './causes';
import { checkTiming } from './check-timing';
import { type BoardCheck, sure } from './board-check';
import { type DrivenMode, inClocks } from './driven-mode';
import { breachesIn, type Match } from './match';

const NEAR_CLOCK = 0.05;

/** A side that either of the two does not give fits. */
const isSameCount = (own: number, right: number | undefined): boolean => Number.isNaN(own) || (right ?? own) === own;

/** Undefined if the table is for another size. */
function matchOf(out: BoardCheck, mode: DrivenMode, sheet: PanelTiming): Match | undefined {
  const { limits, clocksPerPixel } = sheet.table;
  const { width, height } = out.datasheet.resolution.value ?? {};
  const [across, down] = [limits.horizontal.pixels ?? width, limits.vertical.pixels ?? height];
  const step = clocksPerPixel > 1 && mode.timing.horizontal.active * clocksPerPixel === across ? clocksPerPixel : 1;
  const timing = inClocks(mode.timing, step);
  const fits = isSameCount(timing.horizontal.active, across) && isSameCount(timing.vertical.active, down);
  return fits && !timing.interlaced ? { mode, timing, step, sheet } : undefined;
}

/** A further table often gives only a rate, and keeps the porches of the main one. */
function withMainAxes(sheet: PanelTiming, main: TimingTable): PanelTiming {
  const { table } = sheet;
  const inherited = DIRECTIONS.filter((direction) => !table.section[direction].entry);
  const limits = {
    ...table.limits,
    ...Object.fromEntries(inherited.map((direction) => [direction, main.limits[direction]])),
  };
  const bounds = {
    ...table.bounds,
    ...Object.fromEntries(inherited.map((direction) => [direction, main.bounds[direction]])),
  };
  return { ...sheet, table: { ...table, limits, bounds } };
}

/** How far a clock is from a table's typical one, as a share. A table with limits judges it by those. */
function clockDistance({ timing, sheet: { table, clock } }: Match): number {
  if (table.limits.clock?.min && table.limits.clock.max) return 0;
  return Math.abs(Math.log((1000 * timing.clockKHz) / (clock.value ?? NaN))) || 0;
}

/** Of the tables for the mode's size, the one whose limits it keeps best, and then the one with the nearest clock. */
function bestMatch(out: BoardCheck, mode: DrivenMode): Match | undefined {
  const { timings, tables } = out.datasheet;
  const matches = timings.flatMap((sheet) => matchOf(out, mode, withMainAxes(sheet, tables[0])) ?? []);
  // A further table with no limits must not excuse any clock.
  const meant = matches.filter((match, index) => index === 0 || clockDistance(match) < NEAR_CLOCK);
  return meant.sort((a, b) => breachesIn(a).length - breachesIn(b).length || clockDistance(a) - clockDistance(b))[0];
}

const sizeText = (...sides: number[]): string => sides.map((side) => (Number.isNaN(side) ? '?' : side)).join('x');

function reportSize(out: BoardCheck, mode: DrivenMode): void {
  const { timing, subject } = mode;
  const { resolution, tables } = out.datasheet;
  const { width = NaN, height = NaN } = regardless(resolution)?.value ?? {};
  const isWidthRight = isSameCount(timing.horizontal.active, width);
  const cause = sizeCause(timing, width, height, tables[0].limits.channels);
  const fault = timing.interlaced
    ? 'is interlaced'
    : `is for ${sizeText(timing.horizontal.active, timing.vertical.active)} pixels`;
  const message = `${subject} ${fault}, and the panel has ${sizeText(width, height)}. ${cause}`;
  const place = mode.placeOf(isWidthRight ? 'vertical' : 'horizontal', 'active');
  out.report('resolution', place, message, regardless(resolution)?.rows[0]?.span);
}

function checkSyncs(out: BoardCheck, { mode, sheet }: Match): void {
  if (regardless(sheet.syncMode)?.value === 'de-only') return;
  for (const direction of DIRECTIONS) {
    const row = sheet.table.section[direction].polarity ?? out.datasheet.tables[0].section[direction].polarity;
    const own = mode.timing[direction].polarity;
    if (!out.covers('sync polarity', row, own) || own === row?.value) continue;
    const message = `${mode.subject} has a ${own ?? ''} ${direction} sync, and the datasheet a ${row?.value ?? ''} one. The picture may be shifted, or missing.`;
    out.report('polarity', mode.placeOf(direction, 'polarity'), message, row?.span);
  }
}

/** A clock within its own limits, or one that has none, may still be too much for the panel's lanes. */
function checkLoad(out: BoardCheck, match: Match): void {
  const link = sure(out.datasheet.link);
  if (!link?.value.laneRate || !link.value.lanes || breachesIn(match).some(({ measure }) => !measure.axis)) return;
  const { load = 0, text } = linkLoad(link.value, 1000 * match.timing.clockKHz);
  if (load > 1)
    out.report(
      'link',
      match.mode.clockPlace,
      `${match.mode.subject} is too fast for the panel's link: ${text}.`,
      link.rows[0]?.span,
    );
}

/** Gives the timing table that the mode was compared with. */
export function checkMode(out: BoardCheck, mode: DrivenMode): PanelTiming | undefined {
  out.covers('resolution', regardless(out.datasheet.resolution), mode.timing.horizontal.active > 0);
  const match = bestMatch(out, mode);
  if (!match) reportSize(out, mode);
  else for (const check of [checkTiming, checkSyncs, checkLoad]) check(out, match);
  return match?.sheet;
}
