import { MM_PER_INCH, type Unit, unitsOf } from '../../core/units';
import { trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import { rowName } from '../../panel/order';
import { regardless } from '../../panel/resolve/fact';
import { areaText, diagonalOf, SIDES } from '../../panel/resolve/geometry';
import type { PanelTiming } from '../../panel/resolve/resolved-panel';
import { quantitiesOf } from '../../panel/rows';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import { central } from '../../panel/values/central';
import { shown } from '../../panel/values/interval';
import { amountsOf } from '../../panel/values/quantity';
import { refreshHz } from '../../timing/timing';
import type { SheetFinding, SheetRule } from '../rule';
import { replacement, seeRows } from './findings';

/** In base units, and wide enough for everything from a viewfinder to a video wall. */
type Range = readonly [least: number, most: number, text: string];

/** From electronic paper and idle modes to the fastest gaming panels. */
const REFRESH: Range = [0.9, 1500, '1 to 1500 Hz'];
const CLOCK: Range = [1e5, 1e10, '0.1 MHz to 10 GHz'];
const SIDE: Range = [1, 3500, '1 mm to 3.5 m'];
const SUPPLY: Range = [0.8, 30, '0.8 to 30 V'];
const WAIT: Range = [0, 60, 'up to a minute'];
const PITCH: Range = [0.001, 1.6, '1 µm to 1.6 mm'];

type Judged = readonly [rows: readonly (Row | undefined)[], range: Range];

function modeRanges({ timing, alternateTiming }: Sheet): Judged[] {
  const tables = [timing, ...alternateTiming];
  const periods = tables.flatMap(({ horizontal, vertical }) => [...horizontal.rows, ...vertical.rows]);
  const isTime = (row: Row): boolean => row.key !== 'param' && quantitiesOf(row)[0]?.unit?.dimension === 'time';
  return [
    [tables.map(({ refresh }) => refresh), REFRESH],
    [tables.map(({ clock }) => clock), CLOCK],
    [tables.map(({ lineRate }) => lineRate), [100, 5e6, '0.1 kHz to 5 MHz']],
    [periods.filter(isTime), [0, 1.2, 'up to a second']],
  ];
}

function otherRanges({
  general,
  mechanical,
  optical,
  electrical,
  backlight,
  interface: link,
  powerSequence,
}: Sheet): Judged[] {
  return [
    [[general.activeArea, mechanical.width, mechanical.height, mechanical.bezelOpening], SIDE],
    [[general.diagonal], [0.1 * MM_PER_INCH, 160 * MM_PER_INCH, '0.1 to 160 in']],
    [[general.pixelPitch], PITCH],
    [[mechanical.weight], [0.05, 2e5, 'up to 200 kg']],
    [[optical.luminance], [1, 1e6, '1 cd/m2 or more']],
    [[optical.gamma], [1, 4, '1 to 4']],
    [
      [optical.responseTime, optical.riseTime, optical.fallTime],
      [0, 5, 'up to a few seconds'],
    ],
    [[electrical.supplyVoltage], SUPPLY],
    [
      [electrical.supplyCurrent, backlight.supplyCurrent, backlight.totalLedCurrent],
      [0, 40, 'up to 40 A'],
    ],
    [[backlight.ledCurrent], [0, 3, 'up to 3 A']],
    [[backlight.ledVoltage], [1.5, 13, '1.5 to 13 V']],
    [
      [general.power, electrical.power, backlight.power, backlight.ledPower],
      [0, 2000, 'up to 2000 W'],
    ],
    [[link.laneRate], [1e7, 4e10, '10 Mbps to 40 Gbps']],
    [[link.clock], [1e4, 1e9, '10 kHz to 1 GHz']],
    [powerSequence.rows.filter(({ key }) => key !== 'param'), WAIT],
  ];
}

/** A slip of the unit moves all of a row's numbers, so one odd limit among sound ones is left alone. */
function unitFault(row: Row, [least, most, usual]: Range): SheetFinding | [] {
  const quantities = quantitiesOf(row);
  const fits = (value: number): boolean => least <= value && value <= most;
  const sides = quantities.map((quantity) => amountsOf(quantity).filter(({ value }) => value > 0));
  const wrong = sides.findIndex((amounts) => amounts.length > 0 && !amounts.some(({ value }) => fits(value)));
  if (wrong < 0) return [];
  const quantity = quantities[wrong];
  const amount = quantity?.typ ?? sides[wrong]?.[0];
  if (!quantity || !amount) return [];
  const { unit, unitSpan } = quantity;
  const suits = ({ factor }: Unit): boolean => sides.flat().every(({ text }) => fits(Number(text) * factor));
  const likely = unit ? unitsOf(unit.dimension).filter(suits) : [];
  return {
    message: `${rowName(row)} is ${shown(amount, quantity)}, and real panels have ${usual}. Check the number and its unit.`,
    span: row.span,
    fixes: () =>
      unitSpan ? likely.map(({ symbol }) => replacement(`Change the unit to ${symbol}`, unitSpan, symbol)) : [],
  };
}

const unitFaults = (judged: readonly Judged[]): SheetFinding[] =>
  judged.flatMap(([rows, range]) => rows.flatMap((row) => (row ? unitFault(row, range) : [])));

/** Where the sheet states a refresh rate, timing/refresh compares it. */
function rateFault({ table: { limits }, mode }: PanelTiming): SheetFinding | [] {
  const timing = regardless(mode)?.value.timing;
  const row = (limits.clock ?? limits.lineRate)?.row;
  if (!timing || !row || limits.refresh) return [];
  const rate = refreshHz(timing);
  if (rate >= REFRESH[0] && rate <= REFRESH[1]) return [];
  const message = `With these totals, ${trimmed(timing.clockKHz / 1000, 6)} MHz gives ${Number(rate.toPrecision(3))} frames a second, and real panels have ${REFRESH[2]}. Check the numbers and their units.`;
  return { message, span: row.span };
}

/** Real panels with square pixels stay within this; so do the common 7 inch ones, whose pixels are 8% wider than tall. */
const USUAL_STRETCH = 1.1;
/** Beyond a sub-pixel taken for a pixel. */
const IMPOSSIBLE_STRETCH = 4;
const SAME_LENGTH = 0.02;

const isNear = (a: number | undefined, b: number): boolean => a !== undefined && Math.abs(a / b - 1) < SAME_LENGTH;

function pixelFault({ sheet, panel: { datasheet } }: PanelDocument): SheetFinding | undefined {
  const [area, pixels] = [regardless(datasheet.activeArea), regardless(datasheet.resolution)];
  const [row] = area?.rows ?? [];
  if (!area || !pixels || !row) return undefined;
  const [across = 0, down = 0] = SIDES.map((side) => area.value[side].value / pixels.value[side]);
  if (!(across > 0 && down > 0 && Number.isFinite(across + down))) return undefined;
  const { width, height } = pixels.value;
  const stretch = Math.max(across / down, down / across);
  const place = { span: row.span, related: seeRows(...pixels.rows) };
  const { pixelPitch, diagonal, shape } = sheet.general;
  // Pixels that are not square do exist. Then the sheet says so twice.
  const isConfirmed =
    (pixelPitch !== undefined &&
      isNear(central(pixelPitch.value.width)?.value, across) &&
      isNear(central(pixelPitch.value.height)?.value, down)) ||
    isNear(central(diagonal?.value)?.value, diagonalOf(area.value, shape?.value === 'round').value);
  const isTurned = isNear((area.value.height.value / width) * (height / area.value.width.value), 1);
  const lead = `${areaText(area.value)} over ${width} x ${height} pixels`;
  if (!isConfirmed && across === 1 && down === 1)
    return {
      ...place,
      message: `${lead} makes each pixel a millimetre. This looks like the resolution, not the size.`,
    };
  if (!isConfirmed && Math.min(across, down) > PITCH[1] && stretch <= IMPOSSIBLE_STRETCH)
    return {
      ...place,
      message: `${lead} is a pitch of ${trimmed(across, 2)} mm, and real panels have ${PITCH[2]}. Check the unit.`,
    };
  if (stretch <= USUAL_STRETCH || (isConfirmed && !isTurned && stretch <= IMPOSSIBLE_STRETCH)) return undefined;
  const factor = trimmed(stretch, stretch > 10 ? 0 : 2);
  const shapeText = across > down ? 'wide as it is tall' : 'tall as it is wide';
  const cause = isTurned
    ? 'Width and height seem to be swapped.'
    : "This may be the outline, or a slip. If it is right, state 'pixel-pitch'.";
  return {
    ...place,
    message: `${lead} makes a pixel ${factor} times as ${shapeText}. ${cause}`,
    severity: stretch > IMPOSSIBLE_STRETCH && !isTurned ? 'error' : undefined,
  };
}

export const PLAUSIBILITY_RULES: readonly SheetRule[] = [
  {
    code: 'value/implausible',
    severity: 'warning',
    doc: 'A number that no real panel has, most often from a wrong unit. In the timing table it is an error, since no mode can work with it.',
    check({ sheet, panel }, report) {
      const inTables = unitFaults(modeRanges(sheet));
      const ofModes = inTables.length > 0 ? inTables : panel.datasheet.timings.flatMap(rateFault);
      for (const fault of ofModes) report({ ...fault, severity: 'error' });
      for (const fault of unitFaults(otherRanges(sheet))) report(fault);
    },
  },
  {
    code: 'geometry/pixel-shape',
    severity: 'warning',
    doc: 'Size over resolution gives pixels more than 10% from square, or a size that is really the resolution, and neither the pitch nor the diagonal confirms it. Pixels more than 4 times as long as wide are an error.',
    check(document, report) {
      const fault = pixelFault(document);
      if (fault) report(fault);
    },
  },
];
