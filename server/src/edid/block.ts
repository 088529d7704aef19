import { byte } from './engine/bits';
import { hex } from './engine/codecs';
import { field } from './engine/field';
import type { EdidNode } from './engine/node';

/** The last byte of every 128-byte block. */
export const CHECKSUM = field(
  'checksum',
  'Checksum',
  byte(-1),
  hex(),
  'Makes the 128 bytes of the block add up to 0, modulo 256.',
  {
    checksumOver: (node) => [node.start, node.end],
  },
);

/** The minor version of the EDID that a node belongs to: 4 for EDID 1.4. Another major version counts as 1.0. */
export function edidRevision(node: EdidNode): number {
  return node.edid.bytes[18] === 1 ? (node.edid.bytes[19] ?? 0) : 0;
}

export const sinceEdid14 = (node: EdidNode): boolean => edidRevision(node) >= 4;

export const EXTENSION_COUNT_INDEX = 126;
/** The index of the byte that holds the extension count in an HF-EEODB. */
export const EEODB_COUNT_INDEX = 134;

/** Whether block 1 opens with an HF-EEODB, whose count replaces the one in the base block. */
export function hasCountOverride(bytes: Uint8Array): boolean {
  const [tag, revision = 0, , , header = 0, extendedTag] = bytes.subarray(128, 134);
  return (
    bytes.length >= 256 &&
    tag === 0x02 &&
    revision >= 3 &&
    header >> 5 === 7 &&
    (header & 0x1f) >= 2 &&
    extendedTag === 0x78
  );
}

/** How many extension blocks the EDID says that it has. */
export function declaredExtensions(bytes: Uint8Array): number {
  return bytes[hasCountOverride(bytes) ? EEODB_COUNT_INDEX : EXTENSION_COUNT_INDEX] ?? 0;
}
