import { displayIdImageSizeMm } from '../../edid/displayid/panel-size';
import type { Edid } from '../../edid/edid';
import { line } from '../../edid/engine/build-draft';
import type { Draft } from '../../edid/engine/draft';
import { screenSizeMm } from '../../edid/screen-size';
import { descriptorEntry, type DisplayIdList, displayIdTiming } from '../../panel/mode-entries';
import { emptyPartOf } from '../../timing/sound-timing';
import { modeName, type Timing } from '../../timing/timing';
import { JobRefusal } from '../catalog';

const LARGEST_SIDE_MM = 4095;
/** The base block stores whole centimetres. */
const SCREEN_STEP_MM = 10;
const ASPECTS = ['1:1', '5:4', '4:3', '15:9', '16:9', '16:10', '64:27', '256:135'];

/** The size for a new detailed timing: that of the first if it agrees with the screen size, which is less exact. */
export function imageSizeMm(edid: Edid): readonly [width: number, height: number] {
  const stated = edid.modes.find(({ sizeMm }) => sizeMm)?.sizeMm;
  const screen = screenSizeMm(edid);
  if (!screen) return stated ?? [0, 0];
  const excess = (size: readonly number[]): number[] => size.map((side, index) => side - (screen[index] ?? 0));
  const isNear = (difference: number): boolean => Math.abs(difference) < SCREEN_STEP_MM;
  if (stated && excess(stated).every(isNear)) return stated;
  // Where DisplayID gives a smaller screen, a picture that reaches two edges of the base block's fits both.
  const other = displayIdImageSizeMm(edid);
  const fitsBoth = other && excess(other).some(isNear) && excess(other).some((more) => more <= -SCREEN_STEP_MM);
  return fitsBoth ? other : screen;
}

/** A faulty mode may stay where it is, but must not be written to a new place. `use` says what was to be done with it. */
export function requireSound(timing: Timing, use: string): void {
  const fault = emptyPartOf(timing);
  if (fault)
    throw new JobRefusal(
      `${modeName(timing)} would have to be ${use}, but it has ${fault}, which breaks the standard. First correct it with --set, or take it out with --remove-mode.`,
    );
}

export function detailedTimingEntry(timing: Timing, [width = 0, height = 0]: readonly number[]): Draft {
  const fits = Math.max(width, height) <= LARGEST_SIDE_MM;
  return descriptorEntry(timing, '', fits ? [Math.round(width), Math.round(height)] : [0, 0]).entry;
}

/** With the shape of the picture, which would otherwise read as square. */
export function displayIdTimingEntry(timing: Timing, list: DisplayIdList, isPreferred: boolean): Draft {
  const aspect = ASPECTS.find((ratio) => {
    const [across = 0, down = 0] = ratio.split(':').map(Number);
    return timing.horizontal.active * down === timing.vertical.active * across;
  });
  const { children = [], ...entry } = displayIdTiming(timing, '', list, isPreferred);
  return { ...entry, children: [...children, line('aspect', aspect ?? 'unspecified')] };
}
