import { findUnit, MM_PER_INCH } from '../../core/units';
import { isNamed, nameOf, type Parameter } from '../rows/parameter';
import { hasSubpixels, readSize, withDecimalPoints } from '../rows/sizes';
import { DIGITS, quantitySource, statedValues, unitOf } from '../rows/values';
import { SUMMARY } from '../vocabulary/entry';
import type { Topic } from '../vocabulary/headings';
import { OTHER_PART, SIZE_NAMES } from '../vocabulary/summary';
import { TOUCH_WORDS } from '../vocabulary/words';
import type { SheetDraft } from './draft';
import { findSizeRows, hasName, inAxisOrder, numberOf, type SizeRow } from './size-rows';
import { findInText, isNear, partOfRow, type Source, tablesFirst } from './source';

export interface Geometry {
  readonly resolution: Pair | undefined;
  /** In mm. */
  readonly area: Pair | undefined;
}

export type Pair = readonly [width: number, height: number];

const TOPICS: readonly Topic[] = [...SUMMARY, 'ratings', 'optical', 'electrical', 'pins'];

function pairOf(size: SizeRow): Pair {
  const [width, height] = inAxisOrder(size);
  const factor = findUnit(size.unit ?? '')?.factor ?? 1;
  return [numberOf(width) * factor, numberOf(height) * factor];
}

const within = (pair: Pair, low: number, high: number): boolean => pair.every((side) => side >= low && side <= high);
const agree = (one: Pair, other: Pair, tolerance: number): boolean =>
  isNear(one[0], other[0], tolerance) && isNear(one[1], other[1], tolerance);
const rowsOf = ({ sides }: SizeRow): Parameter[] => sides.map(({ row }) => row);

/** Writes the first of some sizes by its typical sides. Those that agree with it are done with. */
function writeSize(
  draft: SheetDraft,
  path: string,
  sizes: readonly SizeRow[],
  hasUnit: boolean = true,
  note?: string,
): Pair | undefined {
  const [size] = sizes;
  if (!size) return undefined;
  const sides = inAxisOrder(size)
    .slice(0, 2)
    .map((side) => (side?.limits.typ ?? statedValues(side?.limits)[0])?.source);
  if (!draft.set(path, `${sides.join(' x ')}${hasUnit ? ` ${size.unit ?? 'mm'}` : ''}`, { from: rowsOf(size), note }))
    return undefined;
  for (const other of sizes)
    if (agree(pairOf(other), pairOf(size), 1e-4)) for (const row of rowsOf(other)) draft.used.add(row);
  return pairOf(size);
}

const RESOLUTION_IN_TEXT =
  /(?<![\d.])(?:\d,)?\d{2,4} ?(?:\(?(?:H|W|horizontal)\)? ?)?(?:[x*] ?3? ?|by |(?=\(?RGB))(?:\(?R\.?G\.?B\.?\)? ?[x*] ?)?(?:\d,)?\d{2,4}(?![\d.]| ?mm)/i;

function readResolution({ lines }: Source, sizes: readonly SizeRow[], draft: SheetDraft): Pair | undefined {
  const isWhole = (pair: Pair): boolean => within(pair, 16, 16_000) && pair.every(Number.isInteger);
  // Some sheets count the three dots of each pixel.
  const areas = sizes.filter((size) => hasName(size, SIZE_NAMES.activeArea)).map(pairOf);
  const countsDots = ([width, height]: Pair): boolean =>
    areas.some((area) => isNear(width / height, (3 * area[0]) / area[1], 0.03) && width > 2.5 * height);
  const named = sizes.filter(
    (size) =>
      hasName(size, SIZE_NAMES.resolution) &&
      size.unit === undefined &&
      isWhole(pairOf(size)) &&
      !countsDots(pairOf(size)),
  );
  const stated = writeSize(draft, 'general/resolution', named, false);
  if (stated) return stated;
  const found = findInText(lines, new RegExp(`(${RESOLUTION_IN_TEXT.source})(.{0,24})`, 'i'), SUMMARY).flatMap(
    ({ line, groups: [text = '', after = ''] }) => {
      const pair = readSize(text)?.sides.map(numberOf) as Pair | undefined;
      return pair && isWhole(pair) && (hasSubpixels(text) || /pixel|dots|resolution|HD mode/i.test(line.text + after))
        ? [{ line, pair }]
        : [];
    },
  );
  const [first] = found;
  if (!first || found.some(({ pair }) => !agree(pair, first.pair, 0))) return undefined;
  draft.set('general/resolution', first.pair.join(' x '), { from: [first.line] });
  return first.pair;
}

/** A pitch of one number holds for both axes. */
function pitchRows(parameters: readonly Parameter[], sizes: readonly SizeRow[]): SizeRow[] {
  const single = parameters.flatMap((row): SizeRow[] => {
    const side = row.limits && { limits: row.limits, mark: undefined, row };
    return side && row.form === 'value' && row.labels.length === 1
      ? [{ name: nameOf(row), sides: [side, side], unit: unitOf(row.unit), row }]
      : [];
  });
  return [...sizes, ...single].filter((size) => hasName(size, SIZE_NAMES.pitch) && within(pairOf(size), 0.003, 3));
}

/** An extractor may cut a number in two cells. The active area then gives its last digits. */
function writeCutPitch({ sides: [first, second], row, unit }: SizeRow, height: number, draft: SheetDraft): void {
  const [width, cut] = [first, second].map((side) => side?.limits.typ?.source);
  const whole = height.toFixed((cut?.split('.')[1]?.length ?? 0) + 1);
  if (cut !== undefined && /\d \d+$/.test(row.value) && whole.startsWith(cut) && unit === 'mm')
    draft.set('general/pixel-pitch', `${width ?? ''} x ${whole} mm`, {
      from: [row],
      comment: 'its last digit is cut off, and is worked out from the active area',
    });
}

function readDiagonal({ lines, parameters }: Source, area: Pair | undefined, draft: SheetDraft): number | undefined {
  const diagonal = area && Math.hypot(...area);
  const fits = (mm: number): boolean =>
    !area || isNear(mm, diagonal ?? 0, 0.06) || (area[0] === area[1] && isNear(mm, area[0], 0.06));
  for (const row of tablesFirst(parameters)) {
    if (
      !isNamed(row, SIZE_NAMES.diagonal) ||
      !TOPICS.includes(row.section.topic) ||
      partOfRow(row) !== 'panel' ||
      readSize(row.value)
    )
      continue;
    const [, digits, mark = ''] =
      new RegExp(String.raw`^\D{0,12}?(${DIGITS}) ?(["']|inch|英?寸|[cm]m)?`, 'i').exec(withDecimalPoints(row.value)) ??
      [];
    const printed = /["'寸]|inch/i.test(mark)
      ? 'in'
      : (unitOf(mark) ?? unitOf(row.unit) ?? (/^in/i.test(row.unit) ? 'in' : undefined));
    const unit = printed ?? (area && fits(Number(digits) * MM_PER_INCH) ? 'in' : undefined);
    const mm = Number(digits) * (findUnit(unit ?? '')?.factor ?? NaN);
    if (
      (!diagonal || isNear(mm, diagonal, 0.12) || fits(mm)) &&
      mm > 5 &&
      mm < 3500 &&
      findUnit(unit ?? '')?.dimension === 'length' &&
      draft.set('general/diagonal', `${digits ?? ''} ${unit ?? ''}`, { from: [row] })
    )
      return mm;
  }
  const inText = findInText(
    lines,
    /(?<![\d.]|\d,)(\d{1,3}(?:\.\d+)?) ?(?:\([\d:]+\) ?)?-?(?:"|''|inch|英?寸)(.{0,24})/i,
    area ? undefined : SUMMARY,
  );
  const found = inText.find(({ groups: [digits, after = ''] }) =>
    area ? fits(Number(digits) * MM_PER_INCH) : /^(?:es)? ?(?:diagonal|model|TFT)/i.test(after),
  );
  draft.set('general/diagonal', found && `${found.groups[0] ?? ''} in`, { from: [found?.line] });
  return found && Number(found.groups[0]) * MM_PER_INCH;
}

function readOutline(sizes: readonly SizeRow[], area: Pair | undefined, draft: SheetDraft): void {
  const covers = ([width, height]: Pair): boolean => !area || (width >= area[0] - 0.5 && height >= area[1] - 0.5);
  const outlines = sizes.filter((size) => {
    const pair = pairOf(size);
    const isPlausible = within(pair, 5, 3000) && (covers(pair) || covers([pair[1], pair[0]]));
    return (
      hasName(size, SIZE_NAMES.outline) &&
      !OTHER_PART.test(size.name.replace(/\(.*|\bwith.*/i, '')) &&
      !hasName(size, SIZE_NAMES.activeArea) &&
      isPlausible
    );
  });
  const limitCount = ({ sides }: SizeRow): number =>
    sides.reduce((sum, { limits }) => sum + (limits.tolerance ? 3 : statedValues(limits).length), 0);
  const isAssembly = ({ name }: SizeRow): boolean => TOUCH_WORDS.test(name) || /assembly|总成/i.test(name);
  const [first] = outlines.toSorted((one, other) => Number(isAssembly(one)) - Number(isAssembly(other)));
  if (!first) return;
  // The mechanical table often gives the summary's size again, with its limits.
  const same = outlines
    .filter((size) => agree(pairOf(size), pairOf(first), 0.004))
    .sort((one, other) => limitCount(other) - limitCount(one));
  for (const size of same) {
    const [one, other, thickness] = inAxisOrder(size);
    // Length and width do not say which of them runs along a line of pixels.
    const isTurned = !covers(pairOf(size)) && size.sides.some(({ mark }) => mark === 'L');
    const comment = isTurned ? 'width and height are told by the active area' : undefined;
    const tolerance = /^(?:tol\w*)?\W*?± ?(\d*\.\d+)/i.exec(size.row.note)?.[1];
    Object.entries({ width: isTurned ? other : one, height: isTurned ? one : other, thickness }).forEach(
      ([key, side]) => {
        if (!side || (key === 'thickness' && !(numberOf(side) < Math.min(...pairOf(size))))) return;
        const limits = { ...side.limits, tolerance: side.limits.tolerance ?? (tolerance && `± ${tolerance}`) };
        draft.set(`mechanical/${key}`, quantitySource(limits, size.unit ?? 'mm'), {
          from: [side.row],
          comment: key === 'thickness' ? undefined : comment,
        });
        if (key !== 'thickness') draft.used.add(side.row);
      },
    );
  }
}

export function readGeometry(source: Source, draft: SheetDraft): Geometry {
  const parameters = source.parameters.filter(
    (row) => TOPICS.includes(row.section.topic) && partOfRow(row) === 'panel',
  );
  const rank = ({ row }: SizeRow): number =>
    Number(row.form === 'statement' && row.line.cells.length < 2) * 10 + Number(!SUMMARY.includes(row.section.topic));
  const sizes = findSizeRows(parameters).sort((one, other) => rank(one) - rank(other));
  const resolution = readResolution(source, sizes, draft);
  const pitches = pitchRows(parameters, sizes);
  const fitsPitch = (size: SizeRow): boolean =>
    resolution !== undefined &&
    pitches.some((pitch) => isNear(pairOf(pitch)[1] * resolution[1], pairOf(size)[1], 0.005));
  // A size that has lost its label is the active area if it gives exactly square pixels.
  const isSquareGrid = (size: SizeRow): boolean =>
    resolution !== undefined &&
    /^Horizontal Vertical$/i.test(size.name) &&
    isNear(pairOf(size)[0] / resolution[0], pairOf(size)[1] / resolution[1], 1e-5);
  const areas = sizes
    .filter(
      (size) =>
        (hasName(size, SIZE_NAMES.activeArea) || isSquareGrid(size)) &&
        !OTHER_PART.test(size.name) &&
        within(pairOf(size), 3, 3000),
    )
    .filter((size) => !resolution || size.unit !== undefined || !agree(pairOf(size), resolution, 0))
    .sort(
      (one, other) =>
        Number(fitsPitch(other)) - Number(fitsPitch(one)) ||
        Number(/display area/i.test(one.name)) - Number(/display area/i.test(other.name)),
    );
  const area = writeSize(draft, 'general/active-area', areas);
  const isOfPixels = (size: SizeRow): boolean => Math.max(...pairOf(size)) < 2 * Math.min(...pairOf(size));
  if (resolution && area) for (const pitch of pitches) writeCutPitch(pitch, area[1] / resolution[1], draft);
  writeSize(draft, 'general/pixel-pitch', pitches.filter(isOfPixels));
  // Beside an active area, which then gives the size, the pitch of the sub-pixels may stand as printed.
  if (area) writeSize(draft, 'general/pixel-pitch', pitches, true, 'one side is that of a sub-pixel');
  writeSize(
    draft,
    'mechanical/bezel-opening',
    sizes.filter((size) => hasName(size, SIZE_NAMES.bezel) && within(pairOf(size), 3, 3000)),
  );
  const diagonal = readDiagonal(source, area, draft);
  readOutline(sizes, area, draft);
  const [round] = findInText(
    source.lines,
    /\b(?:round|circular|circle) (?:tft|lcd|display|screen|panel|shape|type)|shape\W{1,3}(?:round|circ)|圆形?屏|圆形/i,
    SUMMARY,
  );
  if (round && (!resolution || isNear(resolution[0], resolution[1], 0.15)))
    draft.set('general/shape', 'round', { from: [round.line] });
  if (area && diagonal !== undefined && isNear(area[0], area[1], 0.01) && isNear(diagonal, area[0], 0.06))
    draft.set('general/shape', 'round', { comment: 'the diagonal is no longer than the width' });
  return { resolution, area };
}
