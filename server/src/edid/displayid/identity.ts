import { textOf } from '../engine/layout-parts';
import { bigEndian, byte, littleEndian } from '../engine/bits';
import { except, hex, integer, scaled } from '../engine/codecs';
import { type BitField, field, run } from '../engine/field';
import { plainText } from '../engine/text-codecs';
import { oui } from '../oui';
import { uuid, UUID_SIZE } from '../uuid';
import { asciiVendor } from './codecs';
import { BLOCK_HEAD, dataBlock, type DisplayIdBlock, V1, V2 } from './data-block';

export function vendorField(first: number, spec: string): BitField<number> {
  const [codec, doc] = spec === V1 ? [asciiVendor, "The maker's PNP id."] : [oui, "The maker's IEEE number."];
  return field('vendor', 'Vendor', bigEndian(first, 3), codec, doc, { required: true });
}

/** A vendor, a product code and a serial number, in nine bytes. */
export function productFields(first: number, spec: string): [BitField<number>, BitField<number>, BitField<number>] {
  return [
    vendorField(first, spec),
    field('product', 'Product code', littleEndian(first + 3, 2), hex(4), "The maker's code for this model.", {
      always: true,
    }),
    field('serial', 'Serial number', littleEndian(first + 5, 4), integer, 'A 32-bit serial number, or 0 for none.'),
  ];
}

const NAME_START = 15;
const NAME = run('name', 'Product name', [NAME_START, 'rest'], plainText, 'The name of the model, in ASCII.');

function productBlock(tag: number, key: string, spec: string): DisplayIdBlock {
  const [vendor, product, serial] = productFields(BLOCK_HEAD, spec);
  return dataBlock(
    { tag },
    {
      key,
      title: 'Product identification block',
      doc: 'Who made the display, and when. It must be the first data block.',
      spec,
      head: NAME_START,
      fields: [
        vendor,
        product,
        serial,
        field(
          'week',
          'Week of manufacture',
          byte(12),
          except({ 255: 'model-year' }, integer),
          "From 1 to 54, or 0 for not given. With 'model-year', the year is that of the model.",
        ),
        field('year', 'Year', byte(13), scaled({ offset: 2000 }), 'Of manufacture, or of the model.', { always: true }),
        field('name-length', 'Name length', byte(14), integer, 'How many bytes the name has.', {
          computed: (node) => node.length - NAME_START,
        }),
        NAME,
      ],
      summary: (node) => (node.length > NAME_START ? NAME.text(node) : textOf(vendor, product)(node)),
    },
  );
}

export const PRODUCT_BLOCKS = [productBlock(0x20, 'product', V2), productBlock(0x00, 'product-v1', V1)];

export const BLOCK_TEXT = run('value', 'Text', [BLOCK_HEAD, 'rest'], plainText, 'ASCII characters.');

function textBlock(tag: number, key: string, title: string, doc: string): DisplayIdBlock {
  const summary = textOf(BLOCK_TEXT);
  return dataBlock(
    { tag },
    { key, title, doc, spec: V1, head: BLOCK_HEAD, fields: [BLOCK_TEXT], main: BLOCK_TEXT, summary },
  );
}

export const TEXT_BLOCKS = [
  textBlock(0x0a, 'serial-text', 'Serial number block', 'The serial number, as text.'),
  textBlock(0x0b, 'text', 'Text block', 'Free text.'),
];

const UUID = run(
  'uuid',
  'Container id',
  [BLOCK_HEAD, UUID_SIZE],
  uuid('lower'),
  'The same in all devices of one housing.',
  {
    required: true,
  },
);

export const CONTAINER_ID = dataBlock(
  { tag: 0x29 },
  {
    key: 'container-id',
    title: 'Container id block',
    doc: 'Lets an operating system tell that the display and its USB devices are one product.',
    spec: V2,
    head: UUID.reach,
    fields: [UUID],
    main: UUID,
    summary: textOf(UUID),
  },
);
