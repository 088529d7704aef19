import type { Fix } from '../../core/problem';
import { sizeText, trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import { regardless } from '../../panel/resolve/fact';
import { diagonalOf, type Side, SIDES } from '../../panel/resolve/geometry';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import { insertAfter } from '../../panel/syntax/edits';
import { central } from '../../panel/values/central';
import {
  around,
  differ,
  gap,
  type Interval,
  isAbove,
  printed,
  shown,
  SLIGHT,
  times,
} from '../../panel/values/interval';
import { type Amount, type Quantity } from '../../panel/values/quantity';
import type { SheetFinding, SheetRule } from '../rule';
import { basisFaults } from './channel-basis';
import { replacement, seeRows } from './findings';

const SUB_PIXELS = 3;

const severityOf = (distance: number): 'info' | undefined => (distance < SLIGHT ? 'info' : undefined);
const apart = (a: number, b: number): string => `${trimmed((100 * Math.abs(a - b)) / b, 2)}% off`;

/** From the least to the most that a row allows. */
function allowed(quantity: Quantity, middle: Interval): Interval {
  return {
    low: quantity.min ? printed(quantity.min).low : middle.low,
    high: quantity.max ? printed(quantity.max).high : middle.high,
  };
}

function pitchFaults({ sheet, panel }: PanelDocument): SheetFinding[] {
  const { pixelPitch, activeArea, resolution } = sheet.general;
  if (!pixelPitch || !activeArea) return [];
  const faults = SIDES.flatMap((side) => {
    const [pitch, length] = [central(pixelPitch.value[side]), central(activeArea.value[side])];
    const pixels = regardless(panel.datasheet.pixels(side))?.value;
    if (!pitch || !length || !pixels || length.value <= 0) return [];
    const covered = times(printed(pitch), around(pixels));
    const stated = allowed(activeArea.value[side], printed(length));
    if (!differ(covered, stated)) return [];
    const isSubPixel = gap(times(covered, around(SUB_PIXELS)), stated) < SLIGHT;
    const product = pitch.value * pixels;
    const remark = isSubPixel ? 'the pitch of a sub-pixel' : apart(product, length.value);
    return {
      text: `${shown(pitch, pixelPitch.value[side])} x ${pixels} pixels is ${trimmed(product)} mm, and the active ${side} is ${shown(length, activeArea.value[side])} (${remark}).`,
      distance: isSubPixel ? 0 : gap(covered, stated),
      edit: {
        span: pixelPitch.value[side].span,
        text: trimmed(length.value / pixels / (pixelPitch.value[side].unit?.factor ?? 1), 5),
      },
    };
  });
  if (faults.length === 0) return [];
  return [
    {
      message: faults.map(({ text }) => text).join(' '),
      span: pixelPitch.span,
      severity: severityOf(Math.max(...faults.map(({ distance }) => distance))),
      related: seeRows(activeArea, resolution),
      fixes: () => [
        { title: 'Take the pitch from the active area', safe: false, edits: faults.map(({ edit }) => edit) },
      ],
    },
  ];
}

function diagonalFaults({ sheet, panel, lines }: PanelDocument): SheetFinding[] {
  const { diagonal, shape } = sheet.general;
  const [stated, area] = [central(diagonal?.value), regardless(panel.datasheet.activeArea)];
  if (!diagonal || !stated || !area) return [];
  const { width, height } = area.value;
  const isRound = shape?.value === 'round';
  const { value: length, slack } = diagonalOf(area.value, isRound);
  const computed = around(length, slack);
  if (length === 0 || !differ(computed, printed(stated))) return [];
  const { unit } = diagonal.value;
  const text = trimmed(length / (unit?.factor ?? 1), 2);
  const seemsRound = !shape && width.value === height.value && gap(printed(width), printed(stated)) < SLIGHT;
  const markRound = (): Fix => ({
    title: "Add 'shape round'",
    safe: false,
    edits: [insertAfter(lines, diagonal.entry.span, { key: 'shape', value: 'round' })],
  });
  const right = `${text} ${unit?.symbol ?? 'mm'}`;
  const lead = `An active area of ${sizeText(width.value, height.value, 3)} has a ${isRound ? 'diameter' : 'diagonal'} of ${right}`;
  const hint = seemsRound ? ' It would be right for a round panel.' : '';
  return [
    {
      message: `${lead}, not ${shown(stated, diagonal.value)} (${apart(stated.value, length)}).${hint}`,
      span: diagonal.span,
      severity: severityOf(gap(computed, printed(stated))),
      related: seeRows(area.rows[0]),
      fixes: () => [
        ...(seemsRound ? [markRound()] : []),
        replacement(`Change the diagonal to ${right}`, diagonal.value.span, text),
      ],
    },
  ];
}

interface Layer {
  readonly name: string;
  readonly row: Row;
  readonly amount: Amount;
  readonly text: string;
}

/** The picture lies in the bezel's opening, and that in the outline. */
function nestingFaults(sheet: Sheet, side: Side): SheetFinding[] {
  const { mechanical, general } = sheet;
  const layer = (
    name: string,
    row: Row | undefined,
    quantity: Quantity | undefined,
    isOutermost: boolean = false,
  ): Layer[] => {
    const amount = central(quantity) ?? (isOutermost ? quantity?.max : undefined);
    return row && quantity && amount ? [{ name, row, amount, text: shown(amount, quantity) }] : [];
  };
  const layers = [
    ...layer('active area', general.activeArea, general.activeArea?.value[side]),
    ...layer('bezel opening', mechanical.bezelOpening, mechanical.bezelOpening?.value[side]),
    ...layer('outline', mechanical[side], mechanical[side]?.value, true),
  ];
  return layers.flatMap((outer, index) => {
    const inner = layers.slice(0, index).find(({ amount }) => isAbove(printed(amount), printed(outer.amount)));
    if (!inner) return [];
    return {
      message: `The ${outer.name} has a ${side} of ${outer.text}, less than the ${inner.text} of the ${inner.name} inside it.`,
      span: outer.amount.span,
      severity: severityOf(gap(printed(inner.amount), printed(outer.amount))),
      related: seeRows(inner.row),
    };
  });
}

function activeFaults(document: PanelDocument, side: Side): SheetFinding[] {
  const { resolution } = document.sheet.general;
  const direction = side === 'width' ? 'horizontal' : 'vertical';
  const [{ limits, clocksPerPixel }] = document.panel.datasheet.tables;
  const { active } = limits[direction];
  const pixels = central(resolution?.value[side])?.value;
  if (!active?.typ || pixels === undefined || active.typ.value === pixels * (side === 'width' ? clocksPerPixel : 1))
    return [];
  if (side === 'width' && basisFaults(document).length > 0) return [];
  const count =
    active.factor > 1 ? `${active.typ.text} x ${active.factor} channels = ${active.typ.value}` : active.typ.text;
  return [
    {
      message: `The timing has ${count} active ${side === 'width' ? 'pixels' : 'lines'}, and the resolution has ${pixels}. Exports refuse this mode.`,
      span: active.typ.span,
      related: seeRows(resolution),
    },
  ];
}

export const GEOMETRY: SheetRule = {
  code: 'geometry/mismatch',
  severity: 'warning',
  doc: "Pitch times pixels is not the active area, the diagonal does not follow from it, the outline or the bezel is smaller than the picture, or the timing's active size is not the resolution. Lengths under 0.5% apart, and the pitch of a sub-pixel, are info.",
  check(document, report) {
    const { sheet } = document;
    const bySide = SIDES.flatMap((side) => [...nestingFaults(sheet, side), ...activeFaults(document, side)]);
    for (const fault of [...pitchFaults(document), ...diagonalFaults(document), ...bySide]) report(fault);
  },
};
