import { sizeText } from '../../core/words';
import type { Edid } from '../../edid/edid';
import { screenSizeMm } from '../../edid/screen-size';
import type { Sheet } from '../schema/sheet';
import type { TimingTable } from '../timing/table';
import { type Fact, known, type Known, leastSure, missing } from './fact';
import { gapOf, resolveFact, type RowReader } from './reader';

export const SIDES = ['width', 'height'] as const;
export type Side = (typeof SIDES)[number];

export type Resolution = Readonly<Record<Side, number>>;

/** In millimetres. `slack` is what the printed precision of its source leaves open. */
export type ActiveArea = Readonly<Record<Side, { readonly value: number; readonly slack: number }>>;

const DIRECTION_OF = { width: 'horizontal', height: 'vertical' } as const;
/** An EDID's two sizes agree if they are less than two of the coarser one's centimetres apart. */
const SAME_SIZE_MM = 20;

/** Pixels along one side. A sheet that has only part of a timing table may give one side alone. */
export function resolvePixels(sheet: Sheet, side: Side, table: TimingTable, edid: Edid | undefined): Fact<number> {
  return resolveFact(sheet, (read) => {
    const row = read.row(sheet.general, 'resolution');
    const stated = read.typical(row, row?.value[side]);
    if (stated) return known(stated.value, 'stated', [row]);
    const direction = DIRECTION_OF[side];
    const active = read.row(table.section[direction], 'active') && table.limits[direction].active;
    if (active?.typ) {
      const pixels = active.typ.value / (side === 'width' ? table.clocksPerPixel : 1);
      return known(pixels, 'computed', [active.row], "The resolution is the timing table's active size.");
    }
    const declared = edid?.preferredMode?.timing[direction].active;
    if (declared !== undefined)
      return known(declared, 'edid', [], "The resolution is that of the EDID's preferred mode.");
    return missing(gapOf(sheet.general, 'resolution'));
  });
}

export function resolveResolution(sheet: Sheet, pixels: Readonly<Record<Side, Fact<number>>>): Fact<Resolution> {
  return resolveFact(sheet, (read) => {
    const [width, height] = [read.use(pixels.width), read.use(pixels.height)];
    if (!width || !height) return missing(gapOf(sheet.general, 'resolution'));
    const rows = new Set([...width.rows, ...height.rows]);
    return known(
      { width: width.value, height: height.value },
      leastSure([width.origin, height.origin]),
      [...rows],
      width.why || height.why,
    );
  });
}

export const areaText = ({ width, height }: ActiveArea): string => sizeText(width.value, height.value, 2);

function areaFromPitch(read: RowReader, resolution: Fact<Resolution>): Known<ActiveArea> | undefined {
  const row = read.row(read.sheet.general, 'pixelPitch');
  const [across, down] = SIDES.map((side) => read.typical(row, row?.value[side]));
  const pixels = across && down && read.use(resolution);
  if (!pixels?.value.width || !pixels.value.height || !across || !down) return undefined;
  const { width, height } = pixels.value;
  const area = {
    width: { value: across.value * width, slack: across.slack * width },
    height: { value: down.value * height, slack: down.slack * height },
  };
  return known(area, 'computed', [row, ...pixels.rows], `The size is pitch times pixels: ${areaText(area)}.`);
}

function areaFromDiameter(read: RowReader): Known<ActiveArea> | undefined {
  const shape = read.row(read.sheet.general, 'shape');
  const row = shape?.value === 'round' ? read.row(read.sheet.general, 'diagonal') : undefined;
  const diameter = read.typical(row, row?.value);
  if (!diameter) return undefined;
  const area = { width: diameter, height: diameter };
  return known(area, 'computed', [row, shape], `The size is the diameter: ${areaText(area)}.`);
}

/** The size in a detailed timing is finer than the base block's, but some makers put only an aspect ratio there. */
function areaFromEdid(read: RowReader, edid: Edid): Known<ActiveArea> | undefined {
  const inTiming = edid.preferredMode?.sizeMm;
  const [fine, coarse] = [inTiming?.every((side) => side > 0) ? inTiming : undefined, screenSizeMm(edid)];
  const size = fine ?? coarse;
  if (!size) return undefined;
  if (fine && coarse && Math.abs(fine[0] - coarse[0]) >= SAME_SIZE_MM) {
    const sizes = `${sizeText(...fine)} in its preferred timing, and ${sizeText(...coarse)} for the screen`;
    read.forbid({ message: `The EDID gives two sizes: ${sizes}. State 'active-area' in 'general'.` });
  }
  const slack = fine ? 1 : 10;
  const area = { width: { value: size[0], slack }, height: { value: size[1], slack } };
  return known(area, 'edid', [], `The size of ${areaText(area)} is the EDID's${fine ? '' : ', in whole centimetres'}.`);
}

export function resolveActiveArea(
  sheet: Sheet,
  resolution: Fact<Resolution>,
  edid: Edid | undefined,
): Fact<ActiveArea> {
  return resolveFact(sheet, (read) => {
    const row = read.row(sheet.general, 'activeArea');
    const [width, height] = SIDES.map((side) => read.typical(row, row?.value[side]));
    if (width && height) return known({ width, height }, 'stated', [row]);
    return (
      areaFromPitch(read, resolution) ??
      areaFromDiameter(read) ??
      (edid && areaFromEdid(read, edid)) ??
      missing(gapOf(sheet.general, 'activeArea', 'the size of the picture'))
    );
  });
}

/** In millimetres. That of a round panel is its diameter. */
export function diagonalOf({ width, height }: ActiveArea, isRound: boolean): ActiveArea[Side] {
  if (isRound) return width.value < height.value ? height : width;
  return { value: Math.hypot(width.value, height.value), slack: Math.hypot(width.slack, height.slack) };
}

export function resolveDiagonal(sheet: Sheet, activeArea: Fact<ActiveArea>): Fact<number> {
  return resolveFact(sheet, (read) => {
    const row = read.row(sheet.general, 'diagonal');
    const stated = read.typical(row, row?.value);
    if (stated) return known(stated.value, 'stated', [row]);
    const area = read.use(activeArea);
    if (!area) return missing(gapOf(sheet.general, 'diagonal'));
    const { value } = diagonalOf(area.value, read.row(sheet.general, 'shape')?.value === 'round');
    return known(
      value,
      leastSure(['computed', area.origin]),
      area.rows,
      `The diagonal is that of ${areaText(area.value)}.`,
    );
  });
}
