import type { PanelDocument, SourceEdid } from '../../document/document';
import { AXIS_FIELDS, CLOCK, DETAILED_TIMING, HORIZONTAL, VERTICAL } from '../../edid/base/detailed-timing';
import { bytesOfMode, type EdidMode } from '../../edid/edid';
import type { Field } from '../../edid/engine/field';
import { regardless } from '../../panel/resolve/fact';
import { SIDES } from '../../panel/resolve/geometry';
import type { PanelTiming, ResolvedPanel } from '../../panel/resolve/resolved-panel';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import {
  breachesOf,
  breachText,
  limitInterval,
  type Measure,
  measuresOf,
  measureText,
} from '../../panel/timing/breaches';
import type { TimingTable } from '../../panel/timing/table';
import { BOUND_NAMES, differ, shown } from '../../panel/values/interval';
import { type Direction, DIRECTIONS, modeName, sizeName, type Timing } from '../../timing/timing';
import type { SheetFinding, SheetRule } from '../rule';
import { basisFaults } from './channel-basis';
import { atBytes, checkableEdids } from './edid-places';
import { seeRows } from './findings';

/** Half of a detailed timing's step of 10 kHz. */
const ROUNDING = { clockKHz: 5 };

/** Where a detailed timing keeps a measure. Of the measures of one field, the first at fault speaks for all. */
function fieldOf({ axis }: Measure): Field {
  if (!axis) return CLOCK;
  return AXIS_FIELDS[axis.direction][axis.part === 'front' || axis.part === 'sync' ? axis.part : 'blank'];
}

export function placeOf(
  source: SourceEdid,
  mode: EdidMode,
  field?: Field,
): Pick<SheetFinding, 'span' | 'block' | 'bytes'> {
  return atBytes(source, field && mode.node.layout === DETAILED_TIMING ? mode.node.bytesOf(field) : bytesOfMode(mode));
}

function rangeFaults(source: SourceEdid, mode: EdidMode, { limits }: TimingTable): SheetFinding[] {
  const faults = new Map<Field, SheetFinding>();
  for (const breach of breachesOf(mode.timing, limits, ROUNDING)) {
    const field = fieldOf(breach.measure);
    if (faults.has(field)) continue;
    faults.set(field, {
      ...placeOf(source, mode, field),
      message: `The EDID's ${modeName(mode.timing)} has ${breachText(breach)}. The panel may not show this mode.`,
      related: [{ span: breach.limit.span, message: `The ${BOUND_NAMES[breach.bound]} ${breach.measure.name}.` }],
    });
  }
  return [...faults.values()];
}

function polarityFault(
  source: SourceEdid,
  mode: EdidMode,
  { table, syncMode }: PanelTiming,
  direction: Direction,
): SheetFinding | [] {
  const [row, polarity] = [table.section[direction].polarity, mode.timing[direction].polarity];
  if (!row || !polarity || row.value === polarity || regardless(syncMode)?.value === 'de-only') return [];
  return {
    ...placeOf(source, mode, AXIS_FIELDS[direction].polarity),
    message: `The EDID's ${modeName(mode.timing)} has a ${polarity} ${direction} sync, and the datasheet a ${row.value} one. The picture may be shifted.`,
    severity: 'warning',
    related: seeRows(row),
  };
}

const pixelsOf = (datasheet: ResolvedPanel): (number | undefined)[] =>
  SIDES.map((side) => regardless(datasheet.pixels(side))?.value);
const resolutionText = (datasheet: ResolvedPanel): string =>
  pixelsOf(datasheet)
    .map((pixels) => pixels ?? '?')
    .join('x');

/** A side that the sheet does not give fits any mode. */
function hasSize({ horizontal, vertical }: Timing, [width, height]: readonly (number | undefined)[]): boolean {
  return (width ?? horizontal.active) === horizontal.active && (height ?? vertical.active) === vertical.active;
}

const isNative = (datasheet: ResolvedPanel, { timing }: EdidMode): boolean => hasSize(timing, pixelsOf(datasheet));

/** The rows whose typical value a mode does not have. */
function untypical({ timing }: EdidMode, { limits, bounds }: TimingTable): { row: Row; text: string }[] {
  return measuresOf(timing, limits, ROUNDING).flatMap((measure) => {
    const { typ, row } = measure.limits;
    const { direction, part } = measure.axis ?? {};
    // The blanking only repeats the total, and a total that timing/sum doubts is no measure.
    const repeats =
      direction &&
      (part === 'total'
        ? bounds[direction].total.typ === measure.value
        : part === 'blank' && limits[direction].total?.typ);
    if (!typ || repeats || !differ(measure.interval, limitInterval(measure, typ))) return [];
    return { row, text: `${measure.name} ${measureText(measure)}, not ${shown(typ, row.value)}` };
  });
}

/** Of the tables for a mode's size, the one that it keeps to best. */
function tableFor(datasheet: ResolvedPanel, mode: EdidMode): PanelTiming | undefined {
  const candidates = datasheet.timings.filter(({ table: { limits } }, index) =>
    index === 0 ? isNative(datasheet, mode) : hasSize(mode.timing, [limits.horizontal.pixels, limits.vertical.pixels]),
  );
  const breaches = ({ table }: PanelTiming): number => breachesOf(mode.timing, table.limits, ROUNDING).length;
  const oddities = ({ table }: PanelTiming): number => untypical(mode, table).length;
  return candidates.sort((a, b) => breaches(a) - breaches(b) || oddities(a) - oddities(b))[0];
}

/** A table on a wrong basis, or one that counts the clocks of serial RGB, is no measure of an EDID. */
const comparableEdids = (document: PanelDocument): SourceEdid[] =>
  basisFaults(document).length > 0 || document.panel.datasheet.tables[0].clocksPerPixel > 1
    ? []
    : checkableEdids(document);

const resolutionRows = ({ general, timing }: Sheet): SheetFinding['related'] =>
  general.resolution ? seeRows(general.resolution) : seeRows(timing.horizontal.active, timing.vertical.active);

/** A standard mode may be listed any number of times, and is judged where it first stands. */
export function distinct(modes: readonly EdidMode[]): EdidMode[] {
  const seen = new Set<Timing>();
  return modes.filter(({ timing }) => !seen.has(timing) && seen.add(timing));
}

/** Where the nodes start that were derived whole, and so have no line of their own. */
function derivedStarts({ panel }: PanelDocument): Set<number> {
  const derived = panel.compiled?.placements.filter(({ draft, fields }) => draft.derivedFrom !== undefined && !fields);
  return new Set(derived?.map(({ node }) => node.start));
}

export const EDID_MODE_RULES: readonly SheetRule[] = [
  {
    code: 'timing/range',
    severity: 'error',
    doc: "A mode of the EDID breaks a limit of the datasheet's timing table, or has another size than the panel. A source may send it, and the panel may stay dark. Another sync polarity is a warning, and so is a base-block mode that was derived only to stand in for a faster one.",
    check(document, report) {
      const [{ datasheet }, derived] = [document.panel, derivedStarts(document)];
      for (const source of comparableEdids(document)) {
        const { modes, preferredMode } = source.edid;
        const hasDerivedExtension = modes.some(({ node }) => node.block > 0 && derived.has(node.start));
        const isResolutionReported = !modes.some((mode) => mode.preferred && isNative(datasheet, mode));
        for (const mode of distinct(modes)) {
          const isStandIn = hasDerivedExtension && mode.node.block === 0 && derived.has(mode.node.start);
          const severity = isStandIn ? 'warning' : undefined;
          const timing = tableFor(datasheet, mode);
          if (timing) {
            for (const fault of rangeFaults(source, mode, timing.table)) report({ ...fault, severity });
            for (const fault of DIRECTIONS.flatMap((direction) => polarityFault(source, mode, timing, direction)))
              report(fault);
          } else if (mode !== preferredMode || !isResolutionReported) {
            const message = `The EDID offers ${modeName(mode.timing)} (${mode.source}), and the panel takes only ${resolutionText(datasheet)}. Without a scaler it cannot show this mode.`;
            report({ ...placeOf(source, mode), message, severity, related: resolutionRows(document.sheet) });
          }
        }
      }
    },
  },
  {
    code: 'timing/typical',
    severity: 'info',
    doc: 'A mode of the EDID breaks no stated limit, but differs from the typical values. Where the sheet gives no limit, it does not promise that the mode works.',
    check(document, report) {
      const derived = derivedStarts(document);
      for (const source of comparableEdids(document)) {
        for (const mode of distinct(source.edid.modes)) {
          const table = derived.has(mode.node.start) ? undefined : tableFor(document.panel.datasheet, mode)?.table;
          if (!table || rangeFaults(source, mode, table).length > 0) continue;
          const different = untypical(mode, table);
          if (different.length === 0) continue;
          report({
            ...placeOf(source, mode),
            message: `The EDID's ${modeName(mode.timing)} breaks no stated limit, but is not the typical mode: ${different.map(({ text }) => text).join('; ')}.`,
            related: seeRows(...different.map(({ row }) => row)),
          });
        }
      }
    },
  },
  {
    code: 'sheet/resolution',
    severity: 'error',
    doc: "The EDID's preferred mode does not have the panel's resolution, so a source starts in a mode that the panel cannot show.",
    check(document, report) {
      const { datasheet } = document.panel;
      for (const source of comparableEdids(document)) {
        const { modes, preferredMode: mode } = source.edid;
        if (!mode || isNative(datasheet, mode) || modes.some((each) => each.preferred && isNative(datasheet, each)))
          continue;
        const isWidthWrong = mode.timing.horizontal.active !== pixelsOf(datasheet)[0];
        report({
          ...placeOf(source, mode, (isWidthWrong ? HORIZONTAL : VERTICAL).active),
          message: `The EDID's preferred mode is ${sizeName(mode.timing)}, and the panel has ${resolutionText(datasheet)} pixels. A source starts in a mode that the panel cannot show.`,
          related: resolutionRows(document.sheet),
        });
      }
    },
  },
];
