import { HEADER_BYTES } from '../edid/base/identity';
import { declaredExtensions } from '../edid/block';
import { sumOf } from '../edid/engine/field';
import { BLOCK_SIZE } from '../edid/engine/node';

export const HEADER_SIZE = 8;
export const VERSION_INDEX = 18;
export const DESCRIPTOR_STARTS: readonly number[] = [54, 72, 90, 108];
const HEADER_SUM = 0xfa;
const EXTENSION_TAGS = [0x02, 0x10, 0x20, 0x40, 0x50, 0x60, 0x70, 0xf0, 0xff];

/** How many of the eight bytes at an index are the header's. */
export function headerMatches(bytes: Uint8Array, at: number = 0): number {
  let count = 0;
  for (let index = 0; index < HEADER_SIZE; index++) if (bytes[at + index] === HEADER_BYTES[index]) count++;
  return count;
}

export function hasHeader(bytes: Uint8Array, at: number = 0): boolean {
  return bytes[at] === 0 && bytes[at + 1] === 0xff && headerMatches(bytes, at) === HEADER_SIZE;
}

/** The index of the first header that starts in a stretch, or -1. */
export function findHeader(bytes: Uint8Array, from: number, to: number = bytes.length): number {
  for (let at = from; at < to; at++) if (hasHeader(bytes, at)) return at;
  return -1;
}

export function hasVersion(bytes: Uint8Array, at: number = 0): boolean {
  return bytes[at + VERSION_INDEX] === 1 && (bytes[at + VERSION_INDEX + 1] ?? 0xff) <= 4;
}

/** The head of a name, text, serial number or range descriptor: the one pattern in a base block's second half. */
export function isLandmark(bytes: Uint8Array, at: number): boolean {
  const isBlank = bytes[at] === 0 && bytes[at + 1] === 0 && bytes[at + 2] === 0;
  return isBlank && (bytes[at + 3] ?? 0) >= 0xfc && (bytes[at + 4] === 0 || bytes[at + 3] === 0xfd);
}

export function isWholeBlock(bytes: Uint8Array, at: number = 0): boolean {
  return at + BLOCK_SIZE <= bytes.length && sumOf(bytes, at, at + BLOCK_SIZE) === 0;
}

export function sumsUpWithHeader(bytes: Uint8Array): boolean {
  return bytes.length >= BLOCK_SIZE && ((sumOf(bytes, HEADER_SIZE, BLOCK_SIZE) + HEADER_SUM) & 0xff) === 0;
}

export function isFilledWith(bytes: Uint8Array, value: number, start: number = 0, end: number = bytes.length): boolean {
  for (let index = start; index < end && index < bytes.length; index++) if (bytes[index] !== value) return false;
  return true;
}

/** What a bus gives when nothing answers. */
export function isBlank(bytes: Uint8Array): boolean {
  return isFilledWith(bytes, 0) || isFilledWith(bytes, 0xff);
}

export function hasExtensionTag(bytes: Uint8Array, at: number = 0): boolean {
  return EXTENSION_TAGS.includes(bytes[at] ?? 0);
}

export function isSoundExtension(bytes: Uint8Array, at: number = 0): boolean {
  return hasExtensionTag(bytes, at) && isWholeBlock(bytes, at);
}

/** How many bytes of a base block are 00 or FF from its start on, where that is more than its header; or else 0. */
export function erasedLength(bytes: Uint8Array): number {
  const [first] = bytes;
  const length =
    first === 0 || first === 0xff ? bytes.subarray(0, BLOCK_SIZE).findIndex((value) => value !== first) : 0;
  if (length <= HEADER_SIZE || findHeader(bytes, 0, BLOCK_SIZE) >= 0) return 0;
  return hasVersion(bytes) || DESCRIPTOR_STARTS.some((start) => start >= length && isLandmark(bytes, start))
    ? length
    : 0;
}

/** Whether bytes open with a base block, whatever has happened to its header. */
export function startsWithBase(bytes: Uint8Array): boolean {
  const matches = headerMatches(bytes);
  if (matches === HEADER_SIZE) return true;
  if (!hasVersion(bytes)) return matches === HEADER_SIZE - 1 && bytes[HEADER_SIZE] !== 0xff;
  return matches >= 5 || DESCRIPTOR_STARTS.some((start) => isLandmark(bytes, start)) || sumsUpWithHeader(bytes);
}

/** Whether the first 128 bytes are a base block that may also have slipped. */
export function resemblesBase(bytes: Uint8Array): boolean {
  if (startsWithBase(bytes) || erasedLength(bytes) > 0) return true;
  let landmarks = 0;
  for (let at = 0; at < BLOCK_SIZE; at++) if (isLandmark(bytes, at)) landmarks++;
  return landmarks >= 2 || headerSlip(bytes) !== 0;
}

/** By how many bytes the header is late, or, if negative, how many of its bytes are missing. */
export function headerSlip(bytes: Uint8Array): number {
  const late = findHeader(bytes, 0, BLOCK_SIZE);
  if (late >= 0) return late;
  if (hasVersion(bytes)) return 0;
  for (const slip of [-1, 1, -2, 2, -3, 3, -4]) {
    const endsHeader = bytes[slip + 5] === 0xff && bytes[slip + 6] === 0xff && bytes[slip + 7] === 0;
    if (endsHeader && hasVersion(bytes, slip)) return slip;
  }
  return 0;
}

/** The length that an EDID gives for itself. */
export function declaredLength(bytes: Uint8Array): number {
  return BLOCK_SIZE * (1 + declaredExtensions(bytes));
}

export function sameBytes(bytes: Uint8Array, first: number, second: number, length: number): boolean {
  for (let index = 0; index < length; index++) if (bytes[first + index] !== bytes[second + index]) return false;
  return true;
}

/** Whether two base blocks name the same maker, product, serial number and date. */
export function isSameDisplay(bytes: Uint8Array, first: number, second: number): boolean {
  return sameBytes(bytes, first + HEADER_SIZE, second + HEADER_SIZE, VERSION_INDEX - HEADER_SIZE);
}
