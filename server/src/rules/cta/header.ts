import { hexNumber } from '../../core/hex';
import { plural } from '../../core/words';
import { ESTABLISHED_TIMINGS } from '../../edid/base/base-block';
import {
  CTA_BLOCK,
  CTA_HEAD,
  CTA_REVISION,
  DTD_OFFSET,
  hasFlags,
  UNDERSCAN,
  YCBCR422,
  YCBCR444,
} from '../../edid/cta/cta-extension';
import { section } from '../../edid/engine/build-draft';
import { RAW } from '../../edid/engine/filler';
import { BLOCK_SIZE, type EdidNode } from '../../edid/engine/node';
import { CE_SCAN, IT_SCAN, SELECTABLE_RGB, SELECTABLE_YCC, VIDEO_CAPABILITY } from '../../edid/cta/video';
import { offerValue, offerPatches } from '../fixes';
import type { EdidFinding, EdidRule } from '../rule';
import { blocksOf, factsOf, isFirstExtension } from './facts';
import { lastDataBlock, offerEntry } from './fixes';

const FLAGS_BYTE = 3;
const OLD_DESCRIPTOR_SIZE = 8;
const VGA = '640x480@60';

function revisionFault(node: EdidNode): EdidFinding | undefined {
  const revision = node.get(CTA_REVISION);
  if (revision === 3) return undefined;
  const skipped = node.get(DTD_OFFSET) - CTA_HEAD;
  const bytes = [node.start + 1];
  const fixes = offerValue('Make it revision 3', node, CTA_REVISION, '3');
  if (revision > 3)
    return { message: `Revision ${revision} does not exist yet. It is read as 3.`, bytes, fixes, severity: 'info' };
  if (revision > 0 && skipped >= OLD_DESCRIPTOR_SIZE) {
    const message = `Revision ${revision} has no data blocks, so readers pass over the ${skipped} bytes before the descriptors.`;
    return { message, bytes, fixes };
  }
  if (revision === 1 && node.byte(FLAGS_BYTE) !== 0) {
    const message = `Revision 1 has no flags, but byte 3 is ${hexNumber(node.byte(FLAGS_BYTE))}. Readers may ignore it.`;
    return { message, bytes: [node.start + FLAGS_BYTE], fixes };
  }
  if (revision === 0)
    return { message: 'There is no revision 0. Readers may pass over the whole block.', bytes, fixes };
  return revision === 2
    ? { message: 'Revision 2 has been withdrawn, and cannot hold data blocks. Use 3.', bytes, fixes }
    : undefined;
}

export const HEADER_RULES: readonly EdidRule[] = [
  {
    code: 'cta/revision',
    severity: 'warning',
    breach: true,
    doc: 'The extension has revision 0 or 2, or flags or data that its revision does not have. Readers pass over them.',
    on: [CTA_BLOCK],
    check(node, report) {
      const fault = revisionFault(node);
      if (fault) report(fault);
    },
  },
  {
    code: 'cta/flags-differ',
    severity: 'warning',
    breach: true,
    doc: 'Byte 3, with the flags and the native count, must be the same in every CTA extension. Sources differ in which one they believe.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      const { flags } = factsOf(edid);
      if (!flags || !hasFlags(node) || node.byte(FLAGS_BYTE) === flags.byte(FLAGS_BYTE)) return;
      const [index, value] = [node.start + FLAGS_BYTE, flags.byte(FLAGS_BYTE)];
      report({
        message: `The flags and native count are ${hexNumber(node.byte(FLAGS_BYTE))} here and ${hexNumber(value)} in block ${flags.block}. Sources differ in which they believe.`,
        bytes: [index],
        fixes: offerPatches(`Copy them from block ${flags.block}`, node, [{ index, value }]),
      });
    },
  },
  {
    code: 'cta/padding',
    severity: 'warning',
    breach: true,
    doc: 'The bytes after the last descriptor must be zero. No reader sees what stands there.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      const offset = node.get(DTD_OFFSET);
      if (offset >= BLOCK_SIZE || !node.child(RAW)) return;
      const bytes = node
        .childrenOf(RAW)
        .flatMap((raw) => raw.bytes)
        .filter((index) => index >= node.start + offset && edid.bytes[index] !== 0);
      if (bytes.length === 0) return;
      const place =
        offset === 0
          ? 'The offset 0 says that this block is empty, but it has'
          : 'After the last descriptor there should be only zeros, but there are';
      report({
        message: `${place} ${plural(bytes.length, 'other byte')}. No reader sees them.`,
        bytes,
        fixes: offerPatches(
          'Fill with zeros',
          node,
          bytes.map((index) => ({ index, value: 0 })),
        ),
      });
    },
  },
  {
    code: 'cta/missing-vga',
    severity: 'warning',
    breach: true,
    doc: 'Every CTA-861 display must list 640x480 at 60 Hz, as an established timing or as VIC 1. Sources fall back on it.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      const { base } = edid;
      if (!base || !isFirstExtension(node, edid) || (factsOf(edid).regular.get(1)?.block ?? Infinity) <= node.block)
        return;
      const established = base.get(ESTABLISHED_TIMINGS);
      if (established.includes(VGA)) return;
      report({
        message:
          '640x480 at 60 Hz is neither an established timing nor listed here as VIC 1. CTA-861 requires it, and sources fall back on it.',
        bytes: [node.start],
        fixes: offerValue(
          'Add it to the established timings',
          base,
          ESTABLISHED_TIMINGS,
          [VGA, ...established].join(' '),
        ),
      });
    },
  },
  {
    code: 'cta/quantization',
    severity: 'warning',
    breach: true,
    doc: "Since CTA-861-H a display must let the source choose the RGB range, in a 'video-capability' block. Otherwise the two may disagree, and the picture looks washed out or loses its shadows. The same for YCbCr is info.",
    on: [CTA_BLOCK, VIDEO_CAPABILITY],
    check(node, report, edid) {
      const { flags } = factsOf(edid);
      const consequence =
        'If source and display assume different ranges, the picture is washed out or loses its shadows.';
      if (node.layout === CTA_BLOCK) {
        if (!isFirstExtension(node, edid) || (blocksOf(edid, VIDEO_CAPABILITY)[0]?.block ?? Infinity) <= node.block)
          return;
        const scan = node.has(UNDERSCAN) && node.get(UNDERSCAN) ? 'underscan' : 'both';
        const values = { [SELECTABLE_RGB.key]: 'yes', [IT_SCAN.key]: scan, [CE_SCAN.key]: 'both' };
        const entry = section(VIDEO_CAPABILITY.key, values);
        report({
          message: `The first CTA extension has no 'video-capability' block, so a source cannot choose the RGB range. ${consequence}`,
          bytes: [node.start],
          fixes: offerEntry("Add a 'video-capability' block", edid, entry, lastDataBlock(node)),
        });
      } else if (node.has(SELECTABLE_RGB) && !node.get(SELECTABLE_RGB)) {
        report({
          message: `A source may not choose the RGB range. ${consequence}`,
          bytes: node.bytesOf(SELECTABLE_RGB),
          fixes: offerValue('Make the RGB range selectable', node, SELECTABLE_RGB, 'yes'),
        });
      } else if (
        node.has(SELECTABLE_YCC) &&
        !node.get(SELECTABLE_YCC) &&
        (flags?.get(YCBCR444) || flags?.get(YCBCR422))
      ) {
        report({
          message:
            'The display takes YCbCr, but a source may not choose its range. It will always be sent with limited range.',
          bytes: node.bytesOf(SELECTABLE_YCC),
          severity: 'info',
          fixes: offerValue('Make the YCbCr range selectable', node, SELECTABLE_YCC, 'yes'),
        });
      }
    },
  },
  {
    code: 'cta/scan-conflict',
    severity: 'warning',
    breach: true,
    doc: "'it-scan' and the extension's 'underscan' flag contradict each other. A source may shrink the desktop for nothing, or lose its edges.",
    on: [VIDEO_CAPABILITY],
    check(node, report, edid) {
      const underscans = factsOf(edid).flags?.get(UNDERSCAN) ?? false;
      if (node.get(IT_SCAN) !== (underscans ? 'overscan' : 'underscan')) return;
      const agreeing = underscans ? 'underscan' : 'overscan';
      report({
        message: `'it-scan' is ${node.get(IT_SCAN)}, but the extension says 'underscan ${underscans ? 'yes' : 'no'}'. A source may shrink the desktop for nothing, or lose its edges.`,
        bytes: node.bytesOf(IT_SCAN),
        fixes: offerValue(`Set 'it-scan' to ${agreeing}`, node, IT_SCAN, agreeing),
      });
    },
  },
  {
    code: 'cta/overscan',
    severity: 'info',
    doc: 'The display says that it cuts off the edges of computer formats. Some drivers answer with a black border.',
    on: [CTA_BLOCK],
    check(node, report, edid) {
      if (node !== factsOf(edid).flags || node.get(UNDERSCAN)) return;
      report({
        message:
          "Without 'underscan', the display says that it cuts off the edges of a desktop. Some drivers answer with a black border.",
        bytes: node.bytesOf(UNDERSCAN),
        fixes: offerValue("Set 'underscan'", node, UNDERSCAN, 'yes'),
      });
    },
  },
];
