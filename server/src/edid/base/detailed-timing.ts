import { ValueError } from '../../core/errors';
import { VIC_MODES } from '../../timing/standard-modes';
import { type Axis, modeName, type Timing, totalOf } from '../../timing/timing';
import { bit, type Bits, bits, byte, join, littleEndian } from '../engine/bits';
import type { Codec } from '../engine/codec';
import { choice, flag, integer, scaled } from '../engine/codecs';
import { type BitField, field } from '../engine/field';
import type { Layout } from '../engine/layout';
import type { EdidNode } from '../engine/node';
import { type AxisFields, axisPhrase, pairPhrase, readAxis } from '../engine/phrases';

const overflow = "Such a mode belongs in a 'displayid' extension.";
const tensOfKHz = scaled({ step: 0.01, unit: 'MHz' });
const clock: Codec<number> = {
  ...tensOfKHz,
  parse: (text, node) => {
    const raw = tensOfKHz.parse(text, node);
    if (raw === 0) throw new ValueError('A clock of 0 would turn the timing into a display descriptor.', 'overflow');
    return raw;
  },
};

function count(key: string, title: string, place: Bits, doc: string): BitField<number> {
  return field(key, title, place, integer, doc, { required: true, overflow });
}

export const polarity = choice(['negative', 'positive']);

export const CLOCK = field(
  'clock',
  'Pixel clock',
  littleEndian(0, 2),
  clock,
  'The rate of full pixels, also on a link with two channels.',
  { required: true, overflow },
);
const INTERLACED = field('interlaced', 'Interlaced', bit(17, 7), flag, 'The vertical values then describe one field.');
const SYNC_TYPE = field(
  'sync-type',
  'Sync type',
  bits(17, 4, 3),
  choice(['analog-composite', 'bipolar-analog-composite', 'digital-composite', 'digital-separate']),
  'How sync is carried. Flat panels use digital-separate.',
  { default: 3 },
);

const isDigital = (node: EdidNode): boolean => SYNC_TYPE.raw(node) >= 2;
const isSeparate = (node: EdidNode): boolean => node.get(SYNC_TYPE) === 'digital-separate';

export const HORIZONTAL = {
  active: count('h-active', 'Horizontal active', join(bits(4, 7, 4), byte(2)), 'Visible pixels in a line.'),
  blank: count(
    'h-blank',
    'Horizontal blanking',
    join(bits(4, 3, 0), byte(3)),
    'Front porch, sync and back porch together, in pixels.',
  ),
  front: count(
    'h-front',
    'Horizontal front porch',
    join(bits(11, 7, 6), byte(8)),
    'Pixels from the end of the picture to the sync.',
  ),
  sync: count(
    'h-sync',
    'Horizontal sync width',
    join(bits(11, 5, 4), byte(9)),
    'The length of the sync pulse, in pixels.',
  ),
  border: field('h-border', 'Horizontal border', byte(15), integer, 'Pixels of border on each side.'),
  polarity: field(
    'h-polarity',
    'Horizontal sync polarity',
    bit(17, 1),
    polarity,
    'The active level of the sync. Digital sync only.',
    { when: isDigital },
  ),
} satisfies AxisFields;

export const VERTICAL = {
  active: count(
    'v-active',
    'Vertical active',
    join(bits(7, 7, 4), byte(5)),
    'Visible lines in a frame, or in a field if interlaced.',
  ),
  blank: count(
    'v-blank',
    'Vertical blanking',
    join(bits(7, 3, 0), byte(6)),
    'Front porch, sync and back porch together, in lines.',
  ),
  front: count(
    'v-front',
    'Vertical front porch',
    join(bits(11, 3, 2), bits(10, 7, 4)),
    'Lines from the end of the picture to the sync.',
  ),
  sync: count(
    'v-sync',
    'Vertical sync width',
    join(bits(11, 1, 0), bits(10, 3, 0)),
    'The length of the sync pulse, in lines.',
  ),
  border: field('v-border', 'Vertical border', byte(16), integer, 'Lines of border at the top and at the bottom.'),
  polarity: field(
    'v-polarity',
    'Vertical sync polarity',
    bit(17, 2),
    polarity,
    'The active level of the sync. Digital separate sync only.',
    { when: isSeparate },
  ),
} satisfies AxisFields;

export const AXIS_FIELDS = { horizontal: HORIZONTAL, vertical: VERTICAL };

const millimetres = scaled({ unit: 'mm' });
export const IMAGE_WIDTH = field(
  'image-width',
  'Image width',
  join(bits(14, 7, 4), byte(12)),
  millimetres,
  'The width of the picture in this mode.',
  { always: true },
);
export const IMAGE_HEIGHT = field(
  'image-height',
  'Image height',
  join(bits(14, 3, 0), byte(13)),
  millimetres,
  'The height of the picture in this mode.',
  { always: true },
);
const STEREO = field(
  'stereo',
  'Stereo',
  join(bits(17, 6, 5), bit(17, 0)),
  choice([
    'none',
    'none-1',
    'sequential-right',
    'interleaved-right-even',
    'sequential-left',
    'interleaved-left-even',
    'four-way',
    'side-by-side',
  ]),
  'How the two eyes share the picture. none-1 is none with the unused low bit set.',
);
const SERRATION = field(
  'serration',
  'Serration',
  bit(17, 2),
  flag,
  'Horizontal sync goes on during vertical sync. Composite sync only.',
  { when: (node) => !isSeparate(node) },
);
const SYNC_ON_ALL = field(
  'sync-on-all',
  'Sync on all colours',
  bit(17, 1),
  flag,
  'Sync rides on red, green and blue, not on green alone. Analog sync only.',
  { when: (node) => !isDigital(node) },
);

/** CTA-861 has one format whose fields are equally long. A detailed timing cannot say so; it is known by its numbers. */
function hasEvenFields(clockKHz: number, horizontal: Axis, vertical: Axis): boolean {
  const model = VIC_MODES.get(39)?.timing;
  return (
    clockKHz === model?.clockKHz &&
    totalOf(horizontal) === totalOf(model.horizontal) &&
    totalOf(vertical) === totalOf(model.vertical)
  );
}

export function detailedTimingOf(node: EdidNode): Timing {
  const clockKHz = CLOCK.raw(node) * 10;
  const interlaced = node.get(INTERLACED);
  const horizontal = readAxis(node, HORIZONTAL);
  const perField = readAxis(node, VERTICAL);
  const vertical = interlaced ? { ...perField, active: 2 * perField.active } : perField;
  return {
    clockKHz,
    interlaced,
    evenFields: interlaced && hasEvenFields(clockKHz, horizontal, vertical),
    horizontal,
    vertical,
  };
}

export const DETAILED_TIMING: Layout = {
  key: 'detailed-timing',
  title: 'Detailed timing',
  doc: 'One mode with every number given. The first in the base block is the preferred mode.',
  spec: 'E-EDID 1.4 §3.10.2',
  head: 18,
  size: 18,
  fields: [
    CLOCK,
    ...[HORIZONTAL, VERTICAL].flatMap(({ active, blank, front, sync, border }) => [active, blank, front, sync, border]),
    IMAGE_WIDTH,
    IMAGE_HEIGHT,
    INTERLACED,
    STEREO,
    SYNC_TYPE,
    HORIZONTAL.polarity,
    VERTICAL.polarity,
    SERRATION,
    SYNC_ON_ALL,
  ],
  phrases: [
    axisPhrase('horizontal', HORIZONTAL),
    axisPhrase('vertical', VERTICAL),
    pairPhrase(
      'size',
      'Image size',
      'x',
      IMAGE_WIDTH,
      IMAGE_HEIGHT,
      'The size of the picture in this mode, in whole millimetres.',
    ),
  ],
  modes: (node) => [
    {
      timing: detailedTimingOf(node),
      kind: 'detailed',
      source: 'DTD',
      preferred: node.start === 54,
      sizeMm: [node.get(IMAGE_WIDTH), node.get(IMAGE_HEIGHT)],
    },
  ],
  summary: (node) => modeName(detailedTimingOf(node)),
};
