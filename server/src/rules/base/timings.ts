import { hexBytes } from '../../core/hex';
import { listed, sizeText } from '../../core/words';
import { BASE_BLOCK, STANDARD_TIMING_FIELDS } from '../../edid/base/base-block';
import { MORE_STANDARD_FIELDS, MORE_STANDARD_TIMINGS } from '../../edid/base/descriptors';
import {
  AXIS_FIELDS,
  CLOCK,
  DETAILED_TIMING,
  detailedTimingOf,
  HORIZONTAL,
  IMAGE_HEIGHT,
  IMAGE_WIDTH,
  VERTICAL,
} from '../../edid/base/detailed-timing';
import { bytesOfMode, type EdidMode } from '../../edid/edid';
import type { ModeKind } from '../../edid/engine/layout';
import type { EdidNode } from '../../edid/engine/node';
import { ROOT } from '../../edid/root';
import { type ScreenSize, screenSize } from '../../edid/screen-size';
import { LOWEST_CLOCK_KHZ } from '../../timing/sound-timing';
import { DMT_BY_STANDARD_CODE } from '../../timing/standard-modes';
import { type Axis, blankOf, type Direction, DIRECTIONS, modeName } from '../../timing/timing';
import type { EdidFinding, EdidRule } from '../rule';
import { offerValue } from '../fixes';

const LOWEST_CLOCK_MHZ = LOWEST_CLOCK_KHZ / 1000;
/** The screen size is stored in whole centimetres. */
const SIZE_ROUNDING_MM = 10;

/** Such a descriptor is seldom a timing at all, so its other numbers are not judged. */
const isTooSlow = (node: EdidNode): boolean => node.layout === DETAILED_TIMING && node.get(CLOCK) < LOWEST_CLOCK_MHZ;

/** The other kinds come from tables. */
const JUDGED_KINDS: readonly ModeKind[] = ['detailed', 'standard', 'formula'];
const isSound = ({ active, front, sync, back }: Axis): boolean => active > 0 && front > 0 && sync > 0 && back > 0;
const isSuspect = ({ timing, kind, node }: EdidMode): boolean =>
  !(isSound(timing.horizontal) && isSound(timing.vertical)) && JUDGED_KINDS.includes(kind) && !isTooSlow(node);

function axisFault(mode: EdidMode, direction: Direction): EdidFinding | undefined {
  const { active, front, sync, back }: Axis = mode.timing[direction];
  const needsFront = direction === 'horizontal' || !mode.timing.interlaced;
  if (active > 0 && sync > 0 && back > 0 && (front > 0 || (front === 0 && !needsFront))) return undefined;
  const fields = AXIS_FIELDS[direction];
  const parts = [
    { name: 'active size', value: active, field: fields.active },
    { name: 'front porch', value: needsFront || front < 0 ? front : 1, field: fields.front },
    { name: 'sync width', value: sync, field: fields.sync },
    { name: 'back porch', value: back, field: fields.blank },
  ].filter(({ value }) => value <= 0);
  const bytes =
    mode.node.layout === DETAILED_TIMING ? mode.node.bytesOf(...parts.map(({ field }) => field)) : bytesOfMode(mode);
  const subject = `${modeName(mode.timing)} (${mode.source})`;
  if (back < 0) {
    const message = `In ${subject}, the ${direction} front porch and sync take ${front} + ${sync} = ${front + sync}, but the blanking is only ${blankOf(mode.timing[direction])}. No source can send this as it stands.`;
    return { message, bytes, severity: 'error' };
  }
  const isRejected = active === 0 || sync === 0;
  const consequence = isRejected ? 'Linux drops such a mode.' : 'Many display controllers need at least 1.';
  return {
    message: `${subject} has a ${direction} ${listed(parts.map(({ name, value }) => `${name} of ${value}`))}. ${consequence}`,
    bytes,
    severity: isRejected ? 'error' : undefined,
  };
}

type ImageSizeFault = 'no screen size' | 'unstated' | 'too large' | 'too small';

function imageSizeFault(width: number, height: number, screen: ScreenSize | undefined): ImageSizeFault | undefined {
  if (!screen) return width + height > 0 ? 'no screen size' : undefined;
  if ((width === 0 || height === 0) && screen.isInBaseBlock) return 'unstated';
  if (width - screen.width >= SIZE_ROUNDING_MM || height - screen.height >= SIZE_ROUNDING_MM) return 'too large';
  const isSmaller = screen.width - width >= SIZE_ROUNDING_MM && screen.height - height >= SIZE_ROUNDING_MM;
  return isSmaller && !screen.isBoundOnly ? 'too small' : undefined;
}

const IMAGE_SIZE_TEXTS: Readonly<Record<ImageSizeFault, (image: string, screen: string) => string>> = {
  'no screen size': (image) => `This timing gives an image size of ${image}, but the EDID gives no screen size.`,
  unstated: (image, screen) => `This timing gives no image size (${image}), though the screen measures ${screen}.`,
  'too large': (image, screen) => `The image size of ${image} is larger than the screen of ${screen}.`,
  'too small': (image, screen) => `The image size of ${image} reaches no edge of the screen of ${screen}.`,
};

export const TIMING_RULES: readonly EdidRule[] = [
  {
    code: 'edid/impossible-timing',
    severity: 'warning',
    breach: true,
    doc: 'A mode has a porch of zero. It is an error if the porch and sync outgrow the blanking, or if the sync or the picture has no size.',
    on: [ROOT],
    check(_, report, edid) {
      for (const mode of edid.modes.filter(isSuspect)) {
        for (const direction of DIRECTIONS) {
          const finding = axisFault(mode, direction);
          if (finding) report(finding);
        }
      }
    },
  },
  {
    code: 'edid/low-clock',
    severity: 'warning',
    breach: true,
    doc: 'A detailed timing has a clock below 10 MHz. That is right only for very small panels; mostly the descriptor is filler, and gives a mode that cannot work.',
    on: [DETAILED_TIMING],
    check(node, report) {
      if (!isTooSlow(node)) return;
      report({
        message: `A pixel clock of ${CLOCK.text(node)} gives ${modeName(detailedTimingOf(node))}. Below ${LOWEST_CLOCK_MHZ} MHz, readers may take the descriptor for filler.`,
        bytes: node.bytesOf(CLOCK),
      });
    },
  },
  {
    code: 'edid/image-size',
    severity: 'warning',
    breach: true,
    doc: "A timing's image size disagrees with the screen size by a centimetre or more, or only one of them is given. Desktops work out their scaling from either.",
    on: [DETAILED_TIMING],
    check(node, report, edid) {
      if (isTooSlow(node)) return;
      const width = node.get(IMAGE_WIDTH);
      const height = node.get(IMAGE_HEIGHT);
      const screen = edid.memo(screenSize);
      const fault = imageSizeFault(width, height, screen);
      if (!fault) return;
      const text = IMAGE_SIZE_TEXTS[fault](
        sizeText(width, height),
        screen ? sizeText(screen.width, screen.height) : '',
      );
      report({
        message: `${text} Desktops may work out a wrong pixel density.`,
        bytes: node.bytesOf(IMAGE_WIDTH, IMAGE_HEIGHT),
        // An EDID mostly has the same fault in all its timings.
        topic: fault,
      });
    },
  },
  {
    code: 'edid/border',
    severity: 'info',
    doc: 'A detailed timing has borders. Versions of EDID count them differently, and Linux ignores them.',
    on: [DETAILED_TIMING],
    check(node, report) {
      const across = node.get(HORIZONTAL.border);
      const down = node.get(VERTICAL.border);
      if (across + down === 0 || isTooSlow(node)) return;
      report({
        message: `This timing has borders of ${across} pixels and ${down} lines. Readers differ in how they count them; put them in the porches.`,
        bytes: node.bytesOf(HORIZONTAL.border, VERTICAL.border),
        topic: 'borders',
      });
    },
  },
  {
    code: 'edid/standard-timing',
    severity: 'warning',
    breach: true,
    doc: 'An unused standard timing is not written 01 01, so some readers make a mode of it. An odd number of lines is info.',
    on: [BASE_BLOCK, MORE_STANDARD_TIMINGS],
    check(node, report) {
      const slots = node.layout === BASE_BLOCK ? STANDARD_TIMING_FIELDS : MORE_STANDARD_FIELDS;
      for (const slot of slots.filter((each) => !DMT_BY_STANDARD_CODE.has(each.raw(node)) && !each.isImplied(node))) {
        const mode = node.get(slot);
        if (mode && mode.height % 2 === 0) continue;
        const bytes = node.bytesOf(slot);
        if (mode)
          report({
            message: `The standard timing ${slot.text(node)} has an odd number of lines, and stands for no real mode. Use a detailed timing.`,
            bytes,
            severity: 'info',
          });
        else
          report({
            message: `An unused standard timing is written 01 01, not ${hexBytes(bytes.map((index) => node.edid.bytes[index] ?? 0))}. Some readers make a mode of this.`,
            bytes,
            fixes: offerValue('Write it as 01 01', node, slot, 'unused'),
          });
      }
    },
  },
];
