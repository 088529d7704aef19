import { plural } from '../../core/words';
import { DETAILED_TIMING } from '../../edid/base/detailed-timing';
import { CTA_BLOCK, NATIVE_COUNT } from '../../edid/cta/cta-extension';
import {
  FORMAT_PREFERENCE,
  type FormatReference,
  HAS_IMAGE_SIZE,
  NATIVE_FORMAT,
  NATIVE_HEIGHT,
  NATIVE_RESOLUTION,
  NATIVE_WIDTH,
  PREFER,
  PREFERRED_FORMAT,
} from '../../edid/cta/preference';
import { DMT_TIMINGS, FORMULA_TIMINGS, TYPE_7_TIMING } from '../../edid/cta/timing-blocks';
import { describeVic, VIC, VIC_CODE, vicOf, VIDEO } from '../../edid/cta/video';
import { RID, RID_FORMAT, VIDEO_FORMATS } from '../../edid/cta/video-formats';
import { displayIdNativeSize } from '../../edid/displayid/panel-size';
import type { Edid, EdidMode } from '../../edid/edid';
import type { EdidNode } from '../../edid/engine/node';
import { DETAILED_LIMITS } from '../../timing/detailed-limits';
import { VIC_MODES } from '../../timing/standard-modes';
import { sizeName } from '../../timing/timing';
import { offerValue } from '../fixes';
import type { EdidFinding, EdidRule } from '../rule';
import { blocksOf, factsOf, isFirstExtension } from './facts';
import { offerRemoval } from './fixes';

const LAST_BASIC_VIC = 4;

const detailedModes = (edid: Edid): EdidMode[] => edid.modes.filter(({ node }) => node.layout === DETAILED_TIMING);

const isNumberedTiming = ({ node: { parent } }: EdidMode): boolean =>
  parent?.layout === TYPE_7_TIMING || parent?.layout === FORMULA_TIMINGS;

/** Why a reference points at nothing, if it does. */
function missingTarget({ kind, number }: FormatReference, edid: Edid): string | undefined {
  const beyond = (count: number, noun: string): string | undefined =>
    number > count ? `the EDID has ${plural(count, noun)}` : undefined;
  switch (kind) {
    case 'vic':
      return VIC_MODES.has(number) ? undefined : 'CTA-861 has no such VIC';
    case 'dtd':
      return beyond(detailedModes(edid).length, 'detailed timing');
    case 'vtdb':
      return beyond(edid.modes.filter(isNumberedTiming).length, 'type VII or X timing');
    case 'rid':
      return blocksOf(edid, VIDEO_FORMATS)[0]?.child(RID)?.get(RID_FORMAT).rates.includes(number)
        ? undefined
        : "there is no first 'rid' with that rate";
    case 'dmt':
      return beyond(blocksOf(edid, DMT_TIMINGS).length, 'type VIII block');
    case 'reserved':
      return undefined;
  }
}

/** The detailed timings that the count covers, then the VICs that are marked. */
function nativeModes(edid: Edid): EdidMode[] {
  const counted = detailedModes(edid).slice(0, factsOf(edid).flags?.get(NATIVE_COUNT) ?? 0);
  return counted.concat(edid.modes.filter(({ node }) => node.layout === VIC && node.get(VIC_CODE).native));
}

/** Blames what makes a mode native: its own mark, or the count. */
function nativeFault(message: string, { node }: EdidMode, edid: Edid): EdidFinding {
  const { flags } = factsOf(edid);
  if (node.layout === VIC || !flags)
    return {
      message,
      bytes: node.bytes,
      fixes: offerValue("Remove the 'native' mark", node, VIC_CODE, String(vicOf(node))),
    };
  const before = detailedModes(edid).findIndex((mode) => mode.node === node);
  return {
    message,
    bytes: flags.bytesOf(NATIVE_COUNT),
    fixes: offerValue(`Set 'native-timings' to ${before}`, flags, NATIVE_COUNT, String(before)),
  };
}

const hasSameSize = ({ timing: a }: EdidMode, { timing: b }: EdidMode): boolean =>
  a.horizontal.active === b.horizontal.active && a.vertical.active === b.vertical.active;

const nameOf = ({ timing, source }: EdidMode): string => `${sizeName(timing)} (${source})`;

function checkNativeModes(edid: Edid, report: (finding: EdidFinding) => void): void {
  const blame = (mode: EdidMode, fault: string): void =>
    report(nativeFault(`${fault} A source may pick a resolution that the display has to scale.`, mode, edid));
  const agree = (modes: readonly EdidMode[]): boolean => {
    const first = modes[0];
    const odd = first && modes.find((mode) => !hasSameSize(mode, first));
    if (odd) blame(odd, `Both ${nameOf(first)} and ${nameOf(odd)} are marked native, but a panel has one resolution.`);
    return !odd;
  };
  const natives = nativeModes(edid);
  const progressive = natives.filter(({ timing }) => !timing.interlaced);
  const interlaced = natives.filter(({ timing }) => timing.interlaced);
  const hasOneSize = agree(progressive);
  agree(interlaced);
  const first = progressive[0] ?? interlaced[0];
  if (!first) return;
  if (first.timing.interlaced) {
    blame(first, `Only the interlaced ${nameOf(first)} is marked native; a progressive format must be too.`);
    return;
  }
  const other = hasOneSize ? displayIdNativeSize(edid) : undefined;
  const size = other && `${other.width}x${other.height}`;
  if (size !== undefined && size !== sizeName(first.timing))
    blame(first, `${nameOf(first)} is marked native, but DisplayID says that the panel has ${size}.`);
}

function orderAdvice(node: EdidNode, edid: Edid): string | undefined {
  const vics = node.children.map(vicOf);
  const first = vics[0] ?? 0;
  if (
    first <= LAST_BASIC_VIC &&
    (vics.at(-1) ?? 0) > LAST_BASIC_VIC &&
    vics.every((vic, index) => vic >= (vics[index - 1] ?? 0))
  )
    return `The list is sorted by number, which makes VIC ${first} (${describeVic(first)}) the preferred format. Put the best one first.`;
  return (VIC_MODES.get(first)?.timing.horizontal.active ?? 0) > DETAILED_LIMITS.horizontal.active && edid.preferredMode
    ? `VIC ${first} is too wide for a detailed timing, so sources will prefer ${sizeName(edid.preferredMode.timing)}. Name it in 'format-preference' and 'native-resolution'.`
    : undefined;
}

export const PREFERENCE_RULES: readonly EdidRule[] = [
  {
    code: 'cta/native-count',
    severity: 'warning',
    breach: true,
    doc: 'More detailed timings are counted as native than the EDID has. Sources cannot tell the resolution of the panel.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      if (node !== factsOf(edid).flags || node.get(NATIVE_COUNT) === 0) return;
      const { length } = detailedModes(edid);
      if (node.get(NATIVE_COUNT) <= length) return;
      const usual = String(Math.min(1, length));
      report({
        message: `'native-timings' is ${node.get(NATIVE_COUNT)}, but the EDID has ${plural(length, 'detailed timing')}. Sources cannot tell the resolution of the panel.`,
        bytes: node.bytesOf(NATIVE_COUNT),
        fixes: offerValue(`Set it to ${usual}`, node, NATIVE_COUNT, usual),
      });
    },
  },
  {
    code: 'cta/native-resolution',
    severity: 'warning',
    breach: true,
    doc: 'The formats marked native differ in resolution from each other or from DisplayID, or are all interlaced. A source may pick one that the display has to scale.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      if (isFirstExtension(node, edid)) checkNativeModes(edid, report);
    },
  },
  {
    code: 'cta/format-reference',
    severity: 'warning',
    breach: true,
    doc: 'A preferred or native format points at a timing that the EDID does not have. Sources pass over it.',
    on: [PREFER, NATIVE_RESOLUTION],
    check(node, report, edid) {
      const field = node.layout === PREFER ? PREFERRED_FORMAT : NATIVE_FORMAT;
      const reason = missingTarget(node.get(field), edid);
      if (reason === undefined) return;
      report({
        message: `'${field.text(node)}' points at nothing: ${reason}. Sources pass over it.`,
        bytes: node.bytesOf(field),
        fixes: offerRemoval('Remove it', edid, [
          node.layout === PREFER && node.parent?.children.length === 1 ? node.parent : node,
        ]),
      });
    },
  },
  {
    code: 'cta/image-size',
    severity: 'warning',
    breach: true,
    doc: 'The native resolution block announces an image size, but its width or height is zero. Sources cannot work out the pixel density.',
    on: [NATIVE_RESOLUTION],
    check(node, report) {
      if (!node.get(HAS_IMAGE_SIZE) || !node.has(NATIVE_HEIGHT) || node.get(NATIVE_WIDTH) * node.get(NATIVE_HEIGHT) > 0)
        return;
      report({
        message: `The image size is ${node.get(NATIVE_WIDTH)} x ${NATIVE_HEIGHT.text(node)}, from which no pixel density follows. Give both, or neither.`,
        bytes: node.bytesOf(NATIVE_WIDTH, NATIVE_HEIGHT),
      });
    },
  },
  {
    code: 'cta/format-order',
    severity: 'info',
    doc: 'The order of the formats probably does not say what the display prefers: they are sorted by number, or the first is too large for a detailed timing.',
    on: [VIDEO],
    check(node, report, edid) {
      if (node !== blocksOf(edid, VIDEO)[0] || blocksOf(edid, FORMAT_PREFERENCE).length > 0) return;
      const message = orderAdvice(node, edid);
      if (message !== undefined) report({ message, bytes: [node.start + 1] });
    },
  },
];
