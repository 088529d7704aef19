import { ESTABLISHED_MODES } from '../../timing/standard-modes';
import { CHECKSUM, hasCountOverride } from '../block';
import { bigEndian, bit, bits, byte, join } from '../engine/bits';
import { hex, integer } from '../engine/codecs';
import type { Draft } from '../engine/draft';
import { field } from '../engine/field';
import type { Cursor, Layout } from '../engine/layout';
import { BLOCK_SIZE, type EdidNode } from '../engine/node';
import { CHROMATICITY_FIELDS } from './chromaticity';
import { flaggedModes, modeFlags, standardModes, standardTimingFields, standardTimingsPhrase } from './coded-timings';
import { descriptorAt, DESCRIPTORS, DUMMY } from './descriptors';
import { IDENTITY_FIELDS, MANUFACTURER, MODEL_YEAR, PRODUCT, VERSION } from './identity';
import { PARAMETER_FIELDS, SCREEN_SIZE } from './parameters';
import { SPWG_PANEL, SPWG_PART_NUMBERS } from './text-descriptors';

export const DESCRIPTOR_SLOTS = 4;

export const ESTABLISHED_TIMINGS = field(
  'established-timings',
  'Established timings',
  join(bigEndian(35, 2), bit(37, 7)),
  modeFlags(ESTABLISHED_MODES),
  'Classic PC and Macintosh modes, one bit each.',
  { spec: 'E-EDID 1.4 §3.8' },
);
const MANUFACTURER_TIMINGS = field(
  'manufacturer-timings',
  "Manufacturer's timings",
  bits(37, 6, 0),
  hex(),
  'Seven bits for modes that only the maker knows.',
  { spec: 'E-EDID 1.4 §3.8' },
);
export const STANDARD_TIMING_FIELDS = standardTimingFields(38, 8);

const EXTENSION_COUNT = field(
  'extension-count',
  'Extension count',
  byte(-2),
  integer,
  'How many 128-byte blocks follow. With an HF-EEODB in block 1 it stays 1.',
  {
    spec: 'E-EDID 1.4 §3.11',
    computed: ({ edid: { bytes } }) => (hasCountOverride(bytes) ? 1 : Math.floor(bytes.length / BLOCK_SIZE) - 1),
  },
);

/** SPWG has no tag of its own: its last two descriptors pose as text, with a channel count and a flag inside. */
function followsSpwg(node: EdidNode): boolean {
  const posesAsText = (offset: number): boolean =>
    node.byte(offset) + node.byte(offset + 1) === 0 && node.byte(offset + 3) === 0xfe;
  const isTiming = (offset: number): boolean => node.byte(offset) + node.byte(offset + 1) > 0;
  return (
    isTiming(54) &&
    isTiming(72) &&
    posesAsText(90) &&
    posesAsText(108) &&
    [1, 2].includes(node.byte(121)) &&
    node.byte(122) <= 1
  );
}

function splitDescriptors(cursor: Cursor, node: EdidNode): void {
  const fixed = followsSpwg(node) ? [undefined, undefined, SPWG_PART_NUMBERS, SPWG_PANEL] : [];
  for (let slot = 0; slot < DESCRIPTOR_SLOTS; slot++) cursor.take(fixed[slot] ?? descriptorAt(cursor));
}

function fillWithDummies(descriptors: readonly Draft[]): Draft[] {
  const isAllDescriptors = descriptors.every(({ key }) => key !== 'raw' && key !== 'padding');
  const missing = isAllDescriptors ? Math.max(0, DESCRIPTOR_SLOTS - descriptors.length) : 0;
  return [...descriptors, ...Array.from({ length: missing }, () => ({ key: DUMMY.key, value: '' }))];
}

export const BASE_BLOCK: Layout = {
  key: 'edid',
  title: 'Base block',
  doc: 'The first 128 bytes: who made the display, what it is, and its main modes.',
  spec: 'E-EDID 1.4 §3',
  head: 54,
  tail: 2,
  size: BLOCK_SIZE,
  fields: [
    ...IDENTITY_FIELDS,
    ...PARAMETER_FIELDS,
    ...CHROMATICITY_FIELDS,
    ESTABLISHED_TIMINGS,
    MANUFACTURER_TIMINGS,
    ...STANDARD_TIMING_FIELDS,
    EXTENSION_COUNT,
    CHECKSUM,
  ],
  phrases: [MODEL_YEAR, SCREEN_SIZE, standardTimingsPhrase(STANDARD_TIMING_FIELDS)],
  children: () => [...DESCRIPTORS, SPWG_PART_NUMBERS, SPWG_PANEL],
  split: splitDescriptors,
  arrange: fillWithDummies,
  overflow: "It holds four descriptors. Drop one, or move a timing to a 'cta' or 'displayid' extension.",
  modes: (node) =>
    flaggedModes(node, ESTABLISHED_TIMINGS, ESTABLISHED_MODES, 'established').concat(
      standardModes(node, STANDARD_TIMING_FIELDS),
    ),
  summary: (node) => `EDID ${node.get(VERSION)}, ${node.get(MANUFACTURER)} ${PRODUCT.text(node)}`,
};
