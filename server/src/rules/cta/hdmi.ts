import { listed } from '../../core/words';
import { VERSION } from '../../edid/base/identity';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../edid/base/parameters';
import { edidRevision, EEODB_COUNT_INDEX } from '../../edid/block';
import { CTA_BLOCK, CTA_REVISION } from '../../edid/cta/cta-extension';
import { AUDIO_LATENCY, HDMI, INTERLACED_LATENCY, LATENCY, VIDEO_LATENCY } from '../../edid/cta/hdmi';
import {
  EXTENSION_OVERRIDE,
  HDMI_FORUM,
  HDMI_SINK_CAPABILITY,
  OVERRIDE_COUNT,
  UHD_VIC,
  VRR_MAX,
  VRR_MIN,
} from '../../edid/cta/hdmi-forum';
import {
  HDMI_VIC,
  HDMI_VIDEO,
  IMAGE_SIZE_MEANING,
  STEREO_ENTRY,
  STEREO_FORMAT,
  STEREO_VICS,
} from '../../edid/cta/hdmi-video';
import { VIC, VIDEO } from '../../edid/cta/video';
import type { Edid } from '../../edid/edid';
import type { EdidNode } from '../../edid/engine/node';
import { offerValue } from '../fixes';
import type { EdidFinding, EdidRule } from '../rule';
import { blocksOf, factsOf } from './facts';
import { offerEntry, offerMove, offerRemoval } from './fixes';
import { referencedPositions } from './references';

const BLOCK_MAP_TAG = 0xf0;
const LONGEST_LATENCY_MS = 500;
const LIP_SYNC_MARGIN_MS = 20;
const LARGEST_PLAIN_SIZE_CM = 255;
/** The CTA codes of HDMI VICs 1 to 4. */
const CTA_TWINS: Readonly<Record<number, number>> = { 1: 95, 2: 94, 3: 93, 4: 98 };

function hasTwin(hdmiVic: EdidNode, edid: Edid): boolean {
  return factsOf(edid).regular.has(CTA_TWINS[hdmiVic.byte(0)] ?? -1);
}

function misplacement(node: EdidNode, edid: Edid): string | undefined {
  if (node.layout === HDMI) {
    const first = edid.bytes[128] === BLOCK_MAP_TAG ? 2 : 1;
    const start = factsOf(edid).extensions[0]?.block ?? first;
    return start === first || node !== blocksOf(edid, HDMI)[0]
      ? undefined
      : `HDMI needs a CTA extension as block ${first}, and the first is block ${start}`;
  }
  if (node.layout === EXTENSION_OVERRIDE)
    return node.start + 2 === EEODB_COUNT_INDEX ? undefined : 'This must be the first data block of block 1';
  const siblings = node.parent?.children ?? [];
  if (siblings[siblings.indexOf(node) - 1]?.layout !== HDMI) return "This must come straight after 'hdmi'";
  return node.layout === HDMI_SINK_CAPABILITY && node.block !== 1 ? 'This must stand in block 1' : undefined;
}

function latencyFault(node: EdidNode): EdidFinding | undefined {
  const [video, audio] = [node.get(VIDEO_LATENCY), node.get(AUDIO_LATENCY)];
  const invalid = [VIDEO_LATENCY, AUDIO_LATENCY].filter((field) => Number(node.get(field)) > LONGEST_LATENCY_MS);
  if (invalid.length > 0)
    return {
      message: `A latency above ${LONGEST_LATENCY_MS} ms has no valid code. Sources cannot correct lip sync by it.`,
      bytes: node.bytesOf(...invalid),
    };
  if (typeof video !== 'number' || typeof audio !== 'number') return undefined;
  const lag = audio - video;
  if (lag >= 0 && lag <= LIP_SYNC_MARGIN_MS) return undefined;
  const when = lag < 0 ? `${-lag} ms before` : `${lag} ms after`;
  const message = `Sound comes ${when} the picture. A display should keep them together itself, since few sources correct it.`;
  return { message, bytes: node.bytes, severity: 'info' };
}

function vrrFault(min: number, max: number): string | undefined {
  if (min > 48) return `starts at ${min} Hz, and must start at 48 Hz or below`;
  if (max > 0 && min === 0) return `ends at ${max} Hz, but a start of 0 means that there is no VRR`;
  return max > 0 && max < 100
    ? `ends at ${max} Hz, and must end at 100 Hz or above; 0 stands for the rate of the format`
    : undefined;
}

export const HDMI_RULES: readonly EdidRule[] = [
  {
    code: 'hdmi/version',
    severity: 'warning',
    breach: true,
    doc: 'HDMI requires EDID 1.3 and CTA revision 3. Sources may read the fields of another version with the wrong meaning.',
    on: [HDMI, CTA_BLOCK],
    check(node, report, edid) {
      const [first] = blocksOf(edid, HDMI);
      if (node.layout === HDMI && edid.base && edidRevision(node) !== 3) {
        report({
          message: `HDMI requires EDID 1.3, and this is ${edid.base.get(VERSION)}. Older sources may read the base block with the wrong meaning.`,
          bytes: node.bytes,
        });
      } else if (node.layout === CTA_BLOCK && first && node.get(CTA_REVISION) !== 3) {
        report({
          message: `HDMI requires revision 3 of every CTA extension, and this is ${node.get(CTA_REVISION)}. Sources may pass over it.`,
          bytes: node.bytesOf(CTA_REVISION),
          fixes: offerValue('Make it revision 3', node, CTA_REVISION, '3'),
        });
      }
    },
  },
  {
    code: 'hdmi/block-order',
    severity: 'warning',
    breach: true,
    doc: "An HDMI block is not where HDMI puts it: the CTA extension first, the extension override at its start, and the HDMI Forum block straight after 'hdmi'. Sources that look only there miss it.",
    on: [HDMI, HDMI_FORUM, HDMI_SINK_CAPABILITY, EXTENSION_OVERRIDE],
    check(node, report, edid) {
      const fault = misplacement(node, edid);
      if (fault === undefined) return;
      const anchor = node.layout === HDMI || node.layout === EXTENSION_OVERRIDE ? undefined : blocksOf(edid, HDMI)[0];
      report({
        message: `${fault}. Sources that look only there miss it.`,
        bytes: node.bytes,
        fixes: anchor && anchor.end !== node.start ? offerMove("Move it after 'hdmi'", edid, node, anchor) : undefined,
      });
    },
  },
  {
    code: 'hdmi/extension-override',
    severity: 'warning',
    breach: true,
    doc: 'The extension override counts fewer than two extensions, which the base block can say by itself.',
    on: [EXTENSION_OVERRIDE],
    check(node, report, edid) {
      if (!node.has(OVERRIDE_COUNT) || node.get(OVERRIDE_COUNT) > 1) return;
      report({
        message: `The override counts ${node.get(OVERRIDE_COUNT)}, and is only for 2 extensions or more. Sources may take it for damage.`,
        bytes: node.bytesOf(OVERRIDE_COUNT),
        fixes: offerRemoval('Remove the override', edid, [node]),
      });
    },
  },
  {
    code: 'hdmi/vic',
    severity: 'warning',
    breach: true,
    doc: "An HDMI VIC does not exist, or its format is not also in a 'video' block. Sources that use only CTA codes do not offer it.",
    on: [HDMI_VIC],
    check(node, report, edid) {
      if (hasTwin(node, edid)) return;
      const twin = CTA_TWINS[node.byte(0)];
      report(
        twin === undefined
          ? {
              message: `HDMI has only the VICs 1 to 4, so sources pass over ${node.byte(0)}.`,
              bytes: node.bytes,
              fixes: offerRemoval('Remove it', edid, [node]),
            }
          : {
              message: `HDMI VIC ${node.byte(0)} must also be in a 'video' block, as VIC ${twin}. Sources that use only CTA codes do not offer it.`,
              bytes: node.bytes,
              fixes: offerEntry(
                `List VIC ${twin}`,
                edid,
                { key: VIC.key, value: String(twin) },
                blocksOf(edid, VIDEO).at(-1)?.children.at(-1),
              ),
            },
      );
    },
  },
  {
    code: 'hdmi/uhd-vic',
    severity: 'warning',
    breach: true,
    doc: "'uhd-vic' must be set exactly when a 4K format is listed both as an HDMI VIC and as a CTA VIC. It tells a source which code to send.",
    on: [HDMI_FORUM, HDMI_SINK_CAPABILITY],
    check(node, report, edid) {
      const hdmiVics =
        blocksOf(edid, HDMI)
          .findLast(({ start }) => start < node.start)
          ?.child(HDMI_VIDEO)
          ?.childrenOf(HDMI_VIC) ?? [];
      const twins = hdmiVics.filter((entry) => hasTwin(entry, edid)).map((entry) => String(CTA_TWINS[entry.byte(0)]));
      const isNeeded = twins.length > 0;
      if (!node.has(UHD_VIC) || node.get(UHD_VIC) === isNeeded) return;
      report({
        message: isNeeded
          ? `The display lists VIC ${listed(twins)} under an HDMI code too, but 'uhd-vic' is not set. Sources have to use the older HDMI code.`
          : "'uhd-vic' is set, but no 4K format is listed both as an HDMI VIC and as a CTA VIC, so it means nothing.",
        bytes: node.bytesOf(UHD_VIC),
        fixes: offerValue(`${isNeeded ? 'Set' : 'Clear'} 'uhd-vic'`, node, UHD_VIC, isNeeded ? 'yes' : 'no'),
      });
    },
  },
  {
    code: 'hdmi/stereo',
    severity: 'warning',
    breach: true,
    doc: 'A 3D entry points at a format that is not listed, or has a reserved structure or subsampling. Sources pass over it.',
    on: [STEREO_VICS, STEREO_FORMAT],
    check(node, report, edid) {
      const { length } = factsOf(edid).vics;
      const last = referencedPositions(node).at(-1) ?? -1;
      const entry = node.layout === STEREO_FORMAT ? node.get(STEREO_ENTRY) : undefined;
      const reserved =
        entry?.structure === 'reserved'
          ? `structure ${node.byte(0) & 15}`
          : entry?.subsampling === 'reserved' && `subsampling ${node.byte(1) >> 4}`;
      if (last < length && !reserved) return;
      const fault = reserved
        ? `The 3D ${reserved} is reserved`
        : `This points at entry ${last + 1} of the 'video' blocks, which have only ${length}`;
      report({
        message: `${fault}. Sources pass over it.`,
        bytes: node.bytes,
        fixes: entry && offerRemoval('Remove it', edid, [node]),
      });
    },
  },
  {
    code: 'hdmi/latency',
    severity: 'warning',
    breach: true,
    doc: 'A latency has a code that HDMI does not define. Sound and picture that the display does not keep together are info.',
    on: [LATENCY, INTERLACED_LATENCY],
    check(node, report) {
      const fault = latencyFault(node);
      if (fault) report(fault);
    },
  },
  {
    code: 'hdmi/image-size',
    severity: 'warning',
    breach: true,
    doc: 'The screen size is said to be in steps of 5 cm, which is only for displays beyond 255 cm. Sources that miss the flag take the display for a fifth of its size.',
    on: [HDMI_VIDEO],
    check(node, report, edid) {
      if (!edid.base || node.get(IMAGE_SIZE_MEANING) !== 'five-cm') return;
      const size = 5 * Math.max(edid.base.get(SCREEN_WIDTH), edid.base.get(SCREEN_HEIGHT));
      if (size >= LARGEST_PLAIN_SIZE_CM) return;
      report({
        message: `Steps of 5 cm are for displays beyond 255 cm, and this one measures ${size} cm. Sources that miss the flag take it for a fifth of that.`,
        bytes: node.bytesOf(IMAGE_SIZE_MEANING),
      });
    },
  },
  {
    code: 'hdmi/vrr',
    severity: 'warning',
    breach: true,
    doc: 'The VRR range must start at 1 to 48 Hz, and end at 100 Hz or more or be left open. Sources may turn VRR off.',
    on: [HDMI_FORUM, HDMI_SINK_CAPABILITY],
    check(node, report) {
      const fault = vrrFault(node.get(VRR_MIN), node.get(VRR_MAX));
      if (fault !== undefined)
        report({ message: `The VRR range ${fault}. Sources may turn VRR off.`, bytes: node.bytesOf(VRR_MIN, VRR_MAX) });
    },
  },
];
