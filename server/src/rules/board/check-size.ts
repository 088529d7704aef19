import { regardless } from '../../panel/resolve/fact';
import { type ActiveArea, areaText, SIDES } from '../../panel/resolve/geometry';
import type { FileSide } from './check-link';
import { type BoardCheck, sure } from './board-check';

export function checkSize(out: BoardCheck, file: FileSide): void {
  const [own, right] = [regardless(file.panel.activeArea), sure(out.datasheet.activeArea)];
  out.covers('size', right, own);
  if (!own || !right) return;
  // Whole millimetres are rounded either way.
  const isSame = (a: ActiveArea['width'], b: ActiveArea['width']): boolean =>
    Math.abs(a.value - b.value) < Math.max(1, a.slack) + b.slack;
  if (SIDES.every((side) => isSame(own.value[side], right.value[side]))) return;
  const isNear = (width: number | undefined, height: number | undefined): boolean =>
    isSame(own.value.width, { value: width ?? NaN, slack: 0 }) &&
    isSame(own.value.height, { value: height ?? NaN, slack: 0 });
  const [outlineWidth, outlineHeight] = SIDES.map((side) => out.datasheet.typical('mechanical', side).value);
  const pixels = out.datasheet.resolution.value;
  const causes = [
    [isNear(right.value.height.value, right.value.width.value), 'Width and height are swapped.'],
    [isNear(outlineWidth, outlineHeight), 'This is the outline of the module.'],
    [isNear(pixels?.width, pixels?.height), 'This is the resolution.'],
  ] as const;
  const cause = causes.find(([holds]) => holds)?.[1] ?? 'Desktops will work out a wrong pixel density.';
  out.report(
    'size',
    file.placeOf(own, 'size'),
    `The size is ${areaText(own.value)}, and the active area is ${areaText(right.value)}. ${cause}`,
    right.rows[0]?.span,
  );
}
