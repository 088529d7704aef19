import type { PanelDocument, SourceEdid } from '../../document/document';
import { AXIS_FIELDS, CLOCK } from '../../edid/base/detailed-timing';
import { regardless } from '../../panel/resolve/fact';
import type { PanelTiming } from '../../panel/resolve/resolved-panel';
import type { AxisPart, TimingLimits } from '../../panel/timing/limits';
import { type Axis, type Direction, modeName, PORCHES, type Timing } from '../../timing/timing';
import { distinct, placeOf } from '../sheet/edid-modes';
import type { Place } from './board-check';

/** A mode that a host would send. A number that the file does not give is NaN, which breaks no limit. */
export interface DrivenMode {
  readonly timing: Timing;
  /** `The mode`, or what tells it from the file's others. */
  readonly subject: string;
  /** Where the file gives ranges. */
  readonly limits?: TimingLimits;
  readonly clockPlace: Place;
  placeOf(direction: Direction, part: AxisPart | 'polarity'): Place;
}

export function modesOfEdid(source: SourceEdid): DrivenMode[] {
  return distinct(source.edid.modes).map((mode) => ({
    timing: mode.timing,
    subject: `The EDID's ${modeName(mode.timing)}`,
    clockPlace: placeOf(source, mode, CLOCK),
    placeOf: (direction, part) =>
      placeOf(source, mode, AXIS_FIELDS[direction][part === 'back' || part === 'total' ? 'blank' : part]),
  }));
}

/** As far as the rows go: a host uses these numbers, and none that we would assume. */
function statedTiming({ table, mode }: PanelTiming): Timing {
  const { bounds, section } = table;
  const axisOf = (direction: Direction): Axis => {
    const [front = NaN, sync = NaN, back = NaN] = PORCHES.map((porch) => bounds[direction][porch].typ);
    const active = bounds[direction].active.typ ?? NaN;
    return { active, front, sync, back, border: 0, polarity: section[direction].polarity?.value };
  };
  const [horizontal, vertical] = [axisOf('horizontal'), axisOf('vertical')];
  const isWhole = [horizontal, vertical].every(({ front, sync, back }) => Number.isFinite(front + sync + back));
  const computed = isWhole ? regardless(mode)?.value.inClocks.clockKHz : undefined;
  const clockKHz = bounds.clock.typ ? bounds.clock.typ / 1000 : (computed ?? NaN);
  return { clockKHz, interlaced: false, horizontal, vertical };
}

export function modesOfTables({ panel, sheet }: PanelDocument, head: Place): DrivenMode[] {
  return panel.datasheet.timings.map((timing) => {
    const { section, limits, name } = timing.table;
    const at = (row: Place | undefined): Place => (row ? { span: row.span } : head);
    return {
      timing: statedTiming(timing),
      subject: name === undefined ? 'The mode' : 'This mode',
      limits,
      clockPlace: at(section.clock ?? section.refresh),
      placeOf: (direction, part) =>
        at(section[direction][part] ?? (part === 'active' ? sheet.general.resolution : section[direction].back)),
    };
  });
}

/** A host that drives a serial bus may count whole pixels, where the datasheet counts clocks. */
export function inClocks(timing: Timing, clocksPerPixel: number): Timing {
  const { active, front, sync, back } = timing.horizontal;
  const scaled = Object.entries({ active, front, sync, back }).map(
    ([part, count]) => [part, count * clocksPerPixel] as const,
  );
  return {
    ...timing,
    clockKHz: timing.clockKHz * clocksPerPixel,
    horizontal: { ...timing.horizontal, ...Object.fromEntries(scaled) },
  };
}
