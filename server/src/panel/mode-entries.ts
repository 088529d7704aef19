import { ValueError } from '../core/errors';
import { trimmed } from '../core/words';
import { DETAILED_TIMING } from '../edid/base/detailed-timing';
import { line, section, type Values } from '../edid/engine/build-draft';
import type { Draft } from '../edid/engine/draft';
import { encodeTree } from '../edid/engine/encoder';
import { formatAxis } from '../edid/engine/phrases';
import { fitsDetailedTiming } from '../timing/detailed-limits';
import { edgesOf } from '../timing/modeline';
import { axis, type Axis, modeName, refreshHz, type Timing, totalOf } from '../timing/timing';
import { WHOLE_SCREEN } from './derive/screen-size';

const COARSE_STEP_KHZ = 10;

const clockText = (kHz: number): string => `${trimmed(kHz / 1000, 6)} MHz`;

function modeRows(timing: Timing, stepKHz: number, horizontal: Axis, vertical: Axis): Draft[] {
  const clockKHz = Math.round(timing.clockKHz / stepKHz) * stepKHz;
  const rounding = clockKHz === timing.clockKHz ? undefined : `rounded from ${clockText(timing.clockKHz)}`;
  return [
    { key: 'clock', value: clockText(clockKHz), comment: rounding },
    { key: 'horizontal', value: formatAxis(horizontal) },
    { key: 'vertical', value: formatAxis(vertical) },
    ...(timing.interlaced ? [{ key: 'interlaced', value: 'yes' }] : []),
  ];
}

/** A mode as a `detailed-timing` entry, and its 18 bytes. Without a size it fills the screen. Throws a `ValueError` if a number does not fit. */
export function descriptorEntry(
  timing: Timing,
  source: string,
  sizeMm?: readonly [number, number],
): { readonly entry: Draft; readonly bytes: Uint8Array } {
  const { horizontal, vertical, interlaced } = timing;
  const children = [
    ...modeRows(
      timing,
      COARSE_STEP_KHZ,
      horizontal,
      interlaced ? { ...vertical, active: vertical.active / 2 } : vertical,
    ),
    ...(sizeMm ? [{ key: 'size', value: `${sizeMm.join(' x ')} mm` }] : []),
  ];
  const entry = { key: DETAILED_TIMING.key, value: '', comment: `${modeName(timing)}, ${source}`, children };
  const { bytes, problems } = encodeTree(DETAILED_TIMING, entry);
  if (problems[0]) throw new ValueError(problems[0].message, 'overflow');
  return { entry: sizeMm ? entry : { ...entry, children: [...children, { key: 'size', value: WHOLE_SCREEN }] }, bytes };
}

/** The lists of detailed timings in DisplayID 1.3 and 2. */
export type DisplayIdList = 'type-1-timings' | 'type-7-timings';

/** A mode as a `timing` entry of such a list. DisplayID has no borders, and counts both fields. */
export function displayIdTiming(
  timing: Timing,
  source: string,
  list: DisplayIdList,
  isPreferred: boolean = false,
): Draft {
  const edges = edgesOf(timing);
  const whole = (direction: keyof typeof edges): Axis => {
    const [active, syncStart, syncEnd, total] = edges[direction];
    return axis(active, syncStart - active, syncEnd - syncStart, total - syncEnd, timing[direction].polarity);
  };
  const children = modeRows(
    timing,
    list === 'type-1-timings' ? COARSE_STEP_KHZ : 1,
    whole('horizontal'),
    whole('vertical'),
  );
  if (isPreferred) children.push(line('preferred', 'yes'));
  return { key: 'timing', value: '', comment: `${modeName(timing)}, ${source}`, children };
}

const FIRST_SECTION_HEADS: Readonly<Record<DisplayIdList, Values>> = {
  'type-1-timings': { version: '1.3', 'product-type': 'monitor' },
  'type-7-timings': { version: '2.0', 'use-case': 'generic' },
};

/** A first `displayid` extension, of the version that has this list. `blocks` describe the display. */
export function firstDisplayId(list: DisplayIdList, blocks: readonly Draft[], timings: readonly Draft[]): Draft {
  return section('displayid', FIRST_SECTION_HEADS[list], ...blocks, section(list, {}, ...timings));
}

/** DisplayID 2 with one preferred mode and the block that strict readers want. `parameters` say more of the display. */
export function displayIdExtension(timing: Timing, source: string, parameters: readonly Draft[] = []): Draft {
  const list = 'type-7-timings';
  const resolution = `${timing.horizontal.active} x ${timing.vertical.active}`;
  const display = section('display-parameters', { resolution, speakers: 'external' }, ...parameters);
  return firstDisplayId(list, [display], [displayIdTiming(timing, source, list, true)]);
}

/** An entry for the `edid` section: a detailed timing where the mode fits one, and otherwise DisplayID. */
export function edidEntry(timing: Timing, source: string): Draft {
  return fitsDetailedTiming(timing) ? descriptorEntry(timing, source).entry : displayIdExtension(timing, source);
}

function axisSection(key: string, basis: string, parts: Axis): Draft {
  const { active, front, sync, back, border, polarity } = parts;
  const rows = {
    active,
    front: front + border,
    sync,
    back: back + border,
    total: totalOf(parts),
    ...(polarity && { polarity }),
  };
  return {
    key,
    value: basis,
    children: Object.entries(rows).map(([name, value]) => ({ key: name, value: String(value) })),
  };
}

/** A mode as a datasheet's `timing` section. Throws a `ValueError` for an interlaced one. */
export function timingSectionEntry(timing: Timing, source: string, channels: number = 1): Draft {
  if (timing.interlaced) throw new ValueError("A datasheet's timing section cannot hold an interlaced mode.");
  const basis = channels > 1 ? 'full-pixel' : '';
  return {
    key: 'timing',
    value: '',
    comment: source,
    children: [
      { key: 'refresh', value: `${trimmed(refreshHz(timing), 2)} Hz` },
      { key: 'clock', value: `${clockText(timing.clockKHz)} ${basis}`.trim() },
      axisSection('horizontal', basis, timing.horizontal),
      axisSection('vertical', '', timing.vertical),
    ],
  };
}
