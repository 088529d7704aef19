import { trimmed } from '../../core/words';
import { CHROMATICITY } from '../../edid/base/chromaticity';
import { SRGB as SRGB_FLAG } from '../../edid/base/parameters';
import type { EdidNode } from '../../edid/engine/node';
import {
  areaRatio,
  COORDINATES,
  coordinateName,
  coverage,
  DCI_P3,
  isSrgb,
  NTSC,
  sheetPrimaries,
  SRGB,
} from '../../panel/color';
import type { ResolvedPanel } from '../../panel/resolve/resolved-panel';
import { around, BEYOND, BOUND_NAMES, breaks, differ, LIMIT_BOUNDS, printed, shown } from '../../panel/values/interval';
import type { Quantity } from '../../panel/values/quantity';
import type { SheetFinding, SheetRule } from '../rule';
import { atBytes, checkableEdids, offerSettings, type Setting } from './edid-places';
import { seeRows } from './findings';

/** Half of the EDID's step of 1/1024. */
const COORDINATE_ROUNDING = 0.5 / 1024;
/** What rounding the six coordinates can do to a gamut, in percentage points. */
const GAMUT_ROUNDING = 1;

/** Three decimals, as sheets have, but four where three would hide how near a limit it is. */
function coordinateText(value: number, { min, max }: Quantity): string {
  const isNear = [min, max].some((limit) => limit && Math.abs(limit.value - value) < 0.005);
  return value.toFixed(isNear ? 4 : 3);
}

function coordinateFaults(
  color: string,
  name: string,
  value: number,
  stated: Quantity,
): Pick<SheetFinding, 'message' | 'severity'>[] {
  const stored = around(value, COORDINATE_ROUNDING);
  const subject = (): string => `The EDID's ${color} ${name} is ${coordinateText(value, stated)}`;
  const { min, typ, max } = stated;
  if (typ && !min && !max && differ(stored, printed(typ)))
    return [{ message: `${subject()}, and the datasheet's typical value is ${typ.text}.`, severity: 'info' }];
  return LIMIT_BOUNDS.flatMap((bound) => {
    const limit = stated[bound];
    if (!limit || !breaks(stored, bound, printed(limit))) return [];
    const breach = `${BEYOND[bound]} the datasheet's ${BOUND_NAMES[bound]} of ${limit.text}`;
    return {
      message: `${subject()}, ${breach}. Colour management will correct for a ${color} that the panel does not have.`,
    };
  });
}

function sheetColors(datasheet: ResolvedPanel, base: EdidNode): Setting[] {
  const valueOf = (color: keyof typeof CHROMATICITY, name: 'x' | 'y'): number =>
    datasheet.chromaticity(color, name).value ?? base.get(CHROMATICITY[color][name]);
  return [
    ...COORDINATES.map(([color, name]): Setting => [base, CHROMATICITY[color][name], trimmed(valueOf(color, name), 6)]),
    [base, SRGB_FLAG, isSrgb(valueOf) ? 'yes' : 'no'],
  ];
}

export const COLOR_RULES: readonly SheetRule[] = [
  {
    code: 'color/range',
    severity: 'warning',
    doc: "A chromaticity of the EDID lies outside the datasheet's limits, so colour management corrects for colours that the panel does not have. Another value than a typical one without limits is info.",
    check(document, report) {
      for (const source of checkableEdids(document)) {
        const { base } = source.edid;
        if (!base) continue;
        const fixes = offerSettings("Take the EDID's colours from the datasheet", source, () =>
          sheetColors(document.panel.datasheet, base),
        );
        for (const [color, name] of COORDINATES) {
          const row = document.sheet.optical[coordinateName(color, name)];
          if (!row) continue;
          const field = CHROMATICITY[color][name];
          for (const fault of coordinateFaults(color, name, base.get(field), row.value))
            report({ ...atBytes(source, base.bytesOf(field)), related: seeRows(row), fixes, ...fault });
        }
      }
    },
  },
  {
    code: 'color/gamut',
    severity: 'info',
    doc: 'The stated gamut is not what the typical primaries give in CIE 1931, by area or by coverage.',
    check({ sheet, panel }, report) {
      const primaries = sheetPrimaries(panel.datasheet);
      if (!primaries) return;
      const { gamutNtsc, gamutSrgb, gamutDciP3, redX, greenX, blueX } = sheet.optical;
      for (const [row, reference, title] of [
        [gamutNtsc, NTSC, 'NTSC'],
        [gamutSrgb, SRGB, 'sRGB'],
        [gamutDciP3, DCI_P3, 'DCI-P3'],
      ] as const) {
        const stated = row?.value.typ ?? row?.value.min;
        if (!row || !stated) continue;
        const [area, covered] = [100 * areaRatio(primaries, reference), 100 * coverage(primaries, reference)];
        const misses = (share: number): boolean =>
          row.value.typ
            ? differ(around(share, GAMUT_ROUNDING), printed(stated))
            : breaks(around(share, GAMUT_ROUNDING), 'min', printed(stated));
        if (!misses(area) || !misses(covered)) continue;
        report({
          message: `The typical primaries have ${trimmed(area, 1)}% of the area of ${title} and cover ${trimmed(covered, 1)}% of it; the sheet states ${row.value.typ ? '' : 'at least '}${shown(stated, row.value)}.`,
          span: stated.span,
          related: seeRows(redX, greenX, blueX),
        });
      }
    },
  },
];
