// What sound blocks look like, judged from bare bytes: the decoder would follow a damaged offset or length.
import { isPrintable } from '../../dump/characters';
import { isFilledWith } from '../../dump/recognize';
import { DESCRIPTOR_SIZE } from '../../edid/base/display-descriptor';
import { CTA, CTA_HEAD } from '../../edid/cta/cta-extension';
import { DISPLAYID } from '../../edid/displayid/displayid-extension';
import { sumOf } from '../../edid/engine/field';
import { BLOCK_SIZE } from '../../edid/engine/node';

const LAST = BLOCK_SIZE - 1;
export const DISPLAYID_HEAD = 5;

export const isCta = (block: Uint8Array): boolean => block[0] === CTA.tag;

/** Where the data block of a CTA-861 block ends that reaches or passes an offset. */
export function endOfDataBlocks(block: Uint8Array, offset: number = block[2] ?? 0): number {
  let end = CTA_HEAD;
  while (end < offset) end += 1 + ((block[end] ?? 0) & 0x1f);
  return end;
}

/** Some names end in several 00 or FF, in place of a line feed and spaces. */
function withoutFill(name: Uint8Array): Uint8Array {
  const last = name.at(-1);
  const length = name.findLastIndex((value) => value !== last) + 1;
  return (last === 0 || last === 0xff) && length > 0 && name.length - length > 1 ? name.subarray(0, length) : name;
}

/** The index in its block of a DisplayID section's checksum, and by how much it is too high. */
export interface SectionChecksum {
  readonly at: number;
  readonly excess: number;
}

export function sectionChecksum(block: Uint8Array): SectionChecksum | undefined {
  const at = DISPLAYID_HEAD + (block[2] ?? 0);
  return block[0] === DISPLAYID.tag && at < LAST ? { at, excess: sumOf(block, 1, at + 1) } : undefined;
}

function isSoundTiming(descriptor: Uint8Array): boolean {
  const at = (index: number): number => descriptor[index] ?? 0;
  const active = at(2) + ((at(4) >> 4) << 8);
  const blanking = at(3) + ((at(4) & 15) << 8);
  const rows = at(5) + ((at(7) >> 4) << 8);
  const blankRows = at(6) + ((at(7) & 15) << 8);
  const refresh = ((at(0) + (at(1) << 8)) * 10_000) / ((active + blanking) * (rows + blankRows));
  const hasBorders = at(15) + at(16) > 16;
  return active >= 64 && rows >= 64 && blanking > 0 && blankRows > 0 && refresh > 10 && refresh < 600 && !hasBorders;
}

export function isSoundDescriptor(descriptor: Uint8Array): boolean {
  if (!isFilledWith(descriptor, 0, 0, 2)) return isSoundTiming(descriptor);
  const tag = descriptor[3] ?? 0;
  if ((descriptor[2] ?? 0) !== 0 || (tag > 0x10 && tag < 0xf7)) return false;
  const text = descriptor.subarray(5);
  const end = text.indexOf(0x0a);
  // Makers put codes into plain text descriptors, but a name is printable, up to what fills it.
  if (tag === 0xfc && !withoutFill(text.subarray(0, end < 0 ? undefined : end)).every(isPrintable)) return false;
  if (tag < 0xfc || tag === 0xfd || end < 0) return true;
  const fill = text.subarray(end + 1);
  return isFilledWith(fill, text.at(-1) ?? 0) || fill.every((value) => value === 0x0a || isPrintable(value));
}

/** Where the rest of a CTA-861 block stops being descriptors and then zeros, if it does. */
export function oddTail(block: Uint8Array, offset: number): number | undefined {
  let at = offset;
  for (; at + DESCRIPTOR_SIZE <= LAST; at += DESCRIPTOR_SIZE) {
    if (isFilledWith(block, 0, at, at + DESCRIPTOR_SIZE)) break;
    if (!isSoundDescriptor(block.subarray(at, at + DESCRIPTOR_SIZE))) return at;
  }
  return isFilledWith(block, 0, at, LAST) ? undefined : at;
}
