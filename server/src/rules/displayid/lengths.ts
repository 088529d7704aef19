import { plural } from '../../core/words';
import { isDataBlock, LENGTH } from '../../edid/cta/data-block';
import { BLOCK_HEAD } from '../../edid/displayid/data-block';
import { EMBEDDED_CTA, KNOWN_BLOCKS } from '../../edid/displayid/data-blocks';
import { DISPLAY_DEVICE, POWER_SEQUENCE } from '../../edid/displayid/device';
import { HEADSET, HEADSET_LAYER } from '../../edid/displayid/headset';
import { CONTAINER_ID, PRODUCT_BLOCKS } from '../../edid/displayid/identity';
import { COMBINATION_COUNT, INTERFACE_FEATURES, INTERFACE_V1 } from '../../edid/displayid/interface';
import { BRIGHTNESS_RANGE, PARAMETERS, PARAMETERS_V1 } from '../../edid/displayid/parameters';
import { ADAPTIVE_SYNC, RANGE_LIMITS, RANGE_LIMITS_V1 } from '../../edid/displayid/ranges';
import { TILING_BLOCKS } from '../../edid/displayid/tiling';
import { TIMING_LISTS, TYPE_10_SIZE, TYPE_10_TIMINGS } from '../../edid/displayid/timing-blocks';
import { TYPE_10_DESCRIPTOR } from '../../edid/displayid/timings/formula';
import { APPLE, VENDOR_BLOCKS, VESA } from '../../edid/displayid/vendors';
import { shortestHead } from '../../edid/engine/describe-node';
import { isFiller } from '../../edid/engine/filler';
import type { Layout } from '../../edid/engine/layout';
import { byteRange, type EdidNode } from '../../edid/engine/node';
import { offerValue } from '../fixes';
import { offerRemoval } from '../cta/fixes';
import type { EdidRule } from '../rule';

// prettier-ignore
const ALL_HEAD: readonly Layout[] = [
  PARAMETERS, PARAMETERS_V1, RANGE_LIMITS, RANGE_LIMITS_V1, DISPLAY_DEVICE, POWER_SEQUENCE, INTERFACE_V1,
  ...TILING_BLOCKS, CONTAINER_ID, HEADSET, BRIGHTNESS_RANGE, VESA,
];
const WITH_VENDOR: readonly Layout[] = [...PRODUCT_BLOCKS, ...VENDOR_BLOCKS, APPLE];
const LAYER_PAYLOAD = 20;
const VENDOR_SIZE = 3;

/** The least and the most bytes that may follow the block's length. */
function payloadRange(node: EdidNode): readonly [least: number, most: number] {
  const { layout } = node;
  const fields = layout.head - BLOCK_HEAD;
  if (ALL_HEAD.includes(layout)) return [shortestHead(layout) - BLOCK_HEAD, fields];
  if (layout === HEADSET_LAYER) return [LAYER_PAYLOAD, LAYER_PAYLOAD];
  if (layout === INTERFACE_FEATURES)
    return [fields + node.get(COMBINATION_COUNT), fields + node.get(COMBINATION_COUNT)];
  return [WITH_VENDOR.includes(layout) ? VENDOR_SIZE : 0, Infinity];
}

const isUnnamed = ({ layout }: EdidNode): boolean => isFiller(layout);

/** The bytes after the last whole descriptor of a list. */
function spareBytes(node: EdidNode): number[] {
  return byteRange(node.children.find(isUnnamed)?.start ?? node.end, node.end);
}

function lengthFault(node: EdidNode): string | undefined {
  const payload = node.length - BLOCK_HEAD;
  const [least, most] = payloadRange(node);
  if (payload < least || payload > most) {
    const due = least === most ? least : payload < least ? `at least ${least}` : `at most ${most}`;
    return `has ${plural(payload, 'byte')}, and must have ${due}`;
  }
  if (node.layout === ADAPTIVE_SYNC && node.children.some(isUnnamed))
    return `has ${plural(spareBytes(node).length, 'byte')} more than its whole ranges take`;
  if (node.layout === TYPE_10_TIMINGS && node.get(TYPE_10_SIZE) > TYPE_10_DESCRIPTOR.head)
    return `gives each timing ${node.get(TYPE_10_SIZE)} bytes, and the most is ${TYPE_10_DESCRIPTOR.head}`;
  return undefined;
}

export const LENGTH_RULES: readonly EdidRule[] = [
  {
    code: 'displayid/block-length',
    severity: 'warning',
    breach: true,
    doc: 'A data block has another length than its standard gives it. Strict readers ignore the block.',
    on: KNOWN_BLOCKS,
    check(node, report, edid) {
      const fault = lengthFault(node);
      if (fault === undefined) return;
      report({
        message: `'${node.layout.key}' ${fault}. Strict readers ignore the block.`,
        bytes: node.bytes,
        fixes: offerRemoval('Remove the block', edid, [node]),
      });
    },
  },
  {
    code: 'displayid/partial-timing',
    severity: 'warning',
    doc: 'A timing block ends in the middle of a timing. Some readers then ignore all of its modes.',
    on: TIMING_LISTS,
    check(node, report, edid) {
      if (!node.children.some(isUnnamed)) return;
      const bytes = spareBytes(node);
      report({
        message: `'${node.layout.key}' has ${plural(bytes.length, 'byte')} after its last whole timing. Some readers then ignore all of its modes.`,
        bytes,
        fixes: offerRemoval('Remove these bytes', edid, node.children.filter(isUnnamed)),
      });
    },
  },
  {
    code: 'displayid/cta-length',
    severity: 'warning',
    breach: true,
    doc: "A CTA-861 data block claims more bytes than the 'cta-blocks' around it has. Readers drop it, or take the bytes after it for its own.",
    on: [EMBEDDED_CTA],
    check(node, report) {
      const last = node.children.at(-1);
      if (!last || !isDataBlock(last.layout) || LENGTH.isImplied(last)) return;
      const room = LENGTH.implied(last);
      report({
        message: `'${last.layout.key}' claims ${plural(last.get(LENGTH), 'byte')}, and '${node.layout.key}' has ${room} left for it. Readers drop it, or read on into what follows.`,
        bytes: last.bytesOf(LENGTH),
        fixes: offerValue(`Set its length to ${room}`, last, LENGTH, String(room)),
      });
    },
  },
];
