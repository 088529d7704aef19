import { sizeText } from '../../core/words';
import { SCREEN_HEIGHT, SCREEN_WIDTH } from '../../edid/base/parameters';
import { ctaImageSizeMm } from '../../edid/cta/image-size';
import { DISPLAYID_BLOCK, isFirstSection, isVersion2, purposeField } from '../../edid/displayid/displayid-extension';
import { PRODUCT_BLOCKS } from '../../edid/displayid/identity';
import { INTERFACE_FEATURES, INTERFACE_V1 } from '../../edid/displayid/interface';
import { nativeSizes, parameterBlocks } from '../../edid/displayid/panel-size';
import { HEIGHT, WIDTH } from '../../edid/displayid/parameters';
import { STEREO_BLOCKS } from '../../edid/displayid/stereo';
import { TILING_BLOCKS } from '../../edid/displayid/tiling';
import { TYPE_1_TIMING, TYPE_2_TIMING, TYPE_6_TIMING, TYPE_7_DESCRIPTOR } from '../../edid/displayid/timings/detailed';
import { TYPE_10_DESCRIPTOR, TYPE_5_TIMING, TYPE_9_TIMING } from '../../edid/displayid/timings/formula';
import type { Edid } from '../../edid/edid';
import type { Field } from '../../edid/engine/field';
import type { Layout } from '../../edid/engine/layout';
import type { EdidNode } from '../../edid/engine/node';
import { screenSizeMm } from '../../edid/screen-size';
import { modeName } from '../../timing/timing';
import { offerValue } from '../fixes';
import type { EdidRule } from '../rule';

const NOT_DISPLAYS = ['extension', 'test', 'repeater', 'reserved'];
// prettier-ignore
const TIMINGS: readonly Layout[] = [
  TYPE_1_TIMING, TYPE_2_TIMING, TYPE_5_TIMING, TYPE_6_TIMING, TYPE_7_DESCRIPTOR, TYPE_9_TIMING, TYPE_10_DESCRIPTOR,
];
/** The base block stores whole centimetres, up to 255. */
const BASE_STEP_MM = 10;
const BASE_LIMIT_MM = 2560;

/** A rule on all the DisplayID data of an EDID. It runs on the first section, so that it costs nothing without one. */
function wholeRule(rule: Omit<EdidRule, 'on'>): EdidRule {
  return {
    ...rule,
    on: [DISPLAYID_BLOCK],
    check: (node, report, edid) => {
      if (isFirstSection(node)) rule.check(node, report, edid);
    },
  };
}

function fieldOf(node: EdidNode, key: string): Field | undefined {
  return node.layout.fields.find((field) => field.key === key && node.has(field));
}

/** For each block that must be there and is not: its key, and why it is needed. */
function missingBlocks(section: EdidNode, edid: Edid): string[] {
  const has = (...layouts: Layout[]): boolean => edid.nodes.some(({ layout }) => layouts.includes(layout));
  const timings = edid.nodes.filter(({ layout }) => TIMINGS.includes(layout));
  const anyTiming = (key: string, ...values: unknown[]): boolean =>
    timings.some((timing) => values.includes(fieldOf(timing, key)?.read(timing)));
  const isDisplay = !NOT_DISPLAYS.includes(section.get(purposeField(section)));
  const [suffix, features, detailed] = isVersion2(section)
    ? ['', INTERFACE_FEATURES.key, 'type-7-timings']
    : ['-v1', INTERFACE_V1.key, 'type-1-timings'];
  const missing: string[] = [];
  if (has(...TILING_BLOCKS) && !has(...PRODUCT_BLOCKS))
    missing.push(`'product${suffix}' block, which a tiled display needs. Sources may not match its tiles`);
  if (isDisplay && parameterBlocks(edid).length === 0)
    missing.push(`'display-parameters${suffix}' block, which every display needs. Strict readers reject the section`);
  if (isDisplay && !has(TYPE_1_TIMING, TYPE_7_DESCRIPTOR))
    missing.push(`'${detailed}' block with a timing, which every display needs. Strict readers reject the section`);
  if (isDisplay && anyTiming('ycbcr420', true) && !has(INTERFACE_FEATURES, INTERFACE_V1))
    missing.push(`'${features}' block, though a timing offers YCbCr 4:2:0. Sources do not know at which depths`);
  if (anyTiming('stereo', 'always', 'selectable') && !has(...STEREO_BLOCKS))
    missing.push(`'stereo${suffix}' block, though a timing is marked stereo. Sources do not know how to send 3D`);
  return missing;
}

function sizeConflict([width, height]: readonly [number, number], edid: Edid): string | undefined {
  const differs = ([otherWidth, otherHeight]: readonly [number, number], step: number): boolean =>
    Math.max(Math.abs(width - otherWidth), Math.abs(height - otherHeight)) >= step - 1e-6;
  const cta = ctaImageSizeMm(edid);
  if (cta && differs(cta, 0.1)) return `the CTA native resolution block ${sizeText(...cta)}`;
  if (Math.max(width, height) >= BASE_LIMIT_MM) return undefined;
  const base = edid.base?.get(SCREEN_WIDTH) && edid.base.get(SCREEN_HEIGHT) ? screenSizeMm(edid) : undefined;
  if (!differs(base ?? [0, 0], BASE_STEP_MM)) return undefined;
  return `the base block ${base ? sizeText(...base) : 'no size'}`;
}

export const WHOLE_RULES: readonly EdidRule[] = [
  wholeRule({
    code: 'displayid/missing-block',
    severity: 'warning',
    breach: true,
    doc: 'A data block that others make necessary is not there: parameters and a detailed timing for any display, the product for tiles, interface features for YCbCr 4:2:0, or a stereo block for stereo timings.',
    check(node, report, edid) {
      for (const fault of missingBlocks(node, edid))
        report({ message: `The DisplayID data has no ${fault}.`, bytes: [node.start] });
    },
  }),
  wholeRule({
    code: 'displayid/preferred-timing',
    severity: 'warning',
    breach: true,
    doc: 'No DisplayID timing is marked as preferred. Sources then fall back on the base block, whose mode is often slower.',
    check(node, report, edid) {
      const modes = edid.modes.filter((mode) => mode.node.block > 0 && fieldOf(mode.node, 'preferred'));
      if (modes.some(({ preferred }) => preferred)) return;
      const [first] = modes;
      const flag = first && fieldOf(first.node, 'preferred');
      report({
        message:
          "No DisplayID timing is marked 'preferred', and one must be. Sources start with the base block's mode.",
        bytes: [node.start],
        fixes: flag && offerValue(`Prefer ${modeName(first.timing)}`, first.node, flag, 'yes'),
      });
    },
  }),
  wholeRule({
    code: 'displayid/native-resolution',
    severity: 'warning',
    breach: true,
    doc: 'Two data blocks give different native resolutions, or one gives only a width or only a height. A source may pick a mode that the display has to scale.',
    check(_, report, edid) {
      let first: string | undefined;
      for (const { width, height, bytes } of nativeSizes(edid)) {
        const size = `${width} x ${height}`;
        if (first !== undefined && size !== first) {
          const message = `The native resolution is ${size} here, and ${first} in an earlier data block. Sources differ in which they believe.`;
          report({ message, bytes });
        } else if (width > 0 !== height > 0) {
          report({ message: `A native resolution of ${size} is no picture. Give both numbers, or neither.`, bytes });
        } else if (width > 0) first = size;
      }
    },
  }),
  wholeRule({
    code: 'displayid/image-size',
    severity: 'warning',
    breach: true,
    doc: 'The size in the display parameters differs from that in the base block by a centimetre or more, or from that in a CTA native resolution block. Desktops work out their scaling from either.',
    check(_, report, edid) {
      const block = parameterBlocks(edid).at(-1);
      if (!block?.get(WIDTH)) return;
      const size = [block.get(WIDTH), block.get(HEIGHT)] as const;
      const conflict = sizeConflict(size, edid);
      if (conflict === undefined) return;
      report({
        message: `DisplayID gives a screen of ${sizeText(...size)}, and ${conflict}. Desktops may work out a wrong pixel density.`,
        bytes: block.bytesOf(WIDTH, HEIGHT),
      });
    },
  }),
];
