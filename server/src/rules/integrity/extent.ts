import { hexByte, hexNumber } from '../../core/hex';
import { plural } from '../../core/words';
import { hasHeader, isBlank, isSameDisplay, isSoundExtension, isWholeBlock, sameBytes } from '../../dump/recognize';
import { declaredExtensions, EEODB_COUNT_INDEX, hasCountOverride, EXTENSION_COUNT_INDEX } from '../../edid/block';
import { sumOf } from '../../edid/engine/field';
import { BLOCK_SIZE, byteRange } from '../../edid/engine/node';
import { applyPatches, withChecksums } from '../../edid/engine/set-field';
import type { ByteFix } from '../rule';
import { blocksText, type Inspection } from './inspection';
import { symptomOf } from './symptoms';

const NOT_LOADED = 'Linux does not load it as an override.';

function setCount({ edid }: Inspection, index: number, value: number): ByteFix[] {
  if (value > 0xff) return [];
  const patches = withChecksums(edid.root, [{ index, value }]);
  return [{ title: `Set the extension count to ${value}`, safe: false, patches }];
}

/** Reports a count in byte 126 that both the blocks and the checksum contradict. Returns whether it did. */
export function checkAlteredCount(inspection: Inspection): boolean {
  const { bytes, blockCount } = inspection;
  const stored = bytes[EXTENSION_COUNT_INDEX] ?? 0;
  const value = hasCountOverride(bytes) ? 1 : blockCount - 1;
  if (inspection.source.dump?.medium === 'override') return false;
  if (stored === value || ((sumOf(bytes, 0, BLOCK_SIZE) + value - stored) & 0xff) !== 0) return false;
  for (let block = 1; block < blockCount; block++) if (!isSoundExtension(bytes, block * BLOCK_SIZE)) return false;
  const restored = applyPatches(inspection.block(0), [{ index: EXTENSION_COUNT_INDEX, value }]);
  if (symptomOf({ block: restored, start: 0, blockCount })) return false;
  inspection.report('edid/extension-count', {
    message: `The extension count is ${stored}, and the checksum is wrong, so readers reject the EDID. A count of ${value} fits both the blocks and the checksum.`,
    bytes: [EXTENSION_COUNT_INDEX],
    fixes: () => [
      {
        title: `Restore the extension count of ${value}`,
        safe: true,
        patches: [{ index: EXTENSION_COUNT_INDEX, value }],
      },
    ],
  });
  return true;
}

/** Reports data that ends within a block that is due. Nothing from the first block with a wrong sum on is in its place. */
export function reportLength(inspection: Inspection): void {
  const { bytes, blockCount } = inspection;
  let first = 0;
  while (first < blockCount && isWholeBlock(bytes, first * BLOCK_SIZE)) first++;
  const rest = bytes.length % BLOCK_SIZE;
  const isShort = blockCount === 0 || first === blockCount || rest > BLOCK_SIZE / 2;
  const amount = isShort ? `${plural(BLOCK_SIZE - rest, 'byte')} short of` : `${plural(rest, 'byte')} more than`;
  const size = `The data has ${plural(bytes.length, 'byte')}, ${amount} ${plural(blockCount + Number(isShort), 'whole block')}, so readers reject it.`;
  const suspect = { block: inspection.block(first), start: first * BLOCK_SIZE, blockCount };
  const symptom =
    suspect.block.length > BLOCK_SIZE / 2 && !isWholeBlock(bytes, suspect.start) ? symptomOf(suspect) : undefined;
  let cause = isShort && (BLOCK_SIZE - rest) % 8 === 0 ? ' A row may have been lost, or the end cut off.' : '';
  if (first < blockCount) cause = ` The fault lies in block ${first}, whose checksum is wrong.`;
  const isPlaced = symptom?.isSlip === true;
  if (isPlaced) cause = ` In block ${first}, ${symptom.text}.`;
  const from = isPlaced ? suspect.start + symptom.first : bytes.length - 1;
  inspection.report('edid/length', { message: size + cause, bytes: byteRange(from, Math.min(from + 4, bytes.length)) });
  inspection.markDamaged(first);
}

/** How many blocks belong to the EDID: those that it declares, and any sound new ones after them. */
export function ownBlockCount({ bytes, blockCount }: Inspection): number {
  let count = Math.min(blockCount, 1 + declaredExtensions(bytes));
  const isNew = (at: number): boolean =>
    !byteRange(0, count).some((block) => sameBytes(bytes, block * BLOCK_SIZE, at, BLOCK_SIZE));
  while (count < blockCount && isSoundExtension(bytes, count * BLOCK_SIZE) && isNew(count * BLOCK_SIZE)) count++;
  return count;
}

export function checkCount(inspection: Inspection, ownCount: number): void {
  const { bytes } = inspection;
  const isOverridden = hasCountOverride(bytes);
  const declared = declaredExtensions(bytes);
  const present = ownCount - 1;
  if (isOverridden && bytes[EXTENSION_COUNT_INDEX] !== 1) {
    inspection.report('edid/extension-count', {
      message: `The extension count is ${bytes[EXTENSION_COUNT_INDEX] ?? 0}, and must be 1 beside an HF-EEODB. Sources that can read only two blocks may fail on more.`,
      bytes: [EXTENSION_COUNT_INDEX],
      severity: 'warning',
      fixes: () => setCount(inspection, EXTENSION_COUNT_INDEX, 1),
    });
  }
  if (declared === present) return;
  if (declared > present && inspection.source.dump?.medium === 'override') return;
  const index = isOverridden ? EEODB_COUNT_INDEX : EXTENSION_COUNT_INDEX;
  const facts = `${isOverridden ? 'The HF-EEODB' : 'The base block'} declares ${plural(declared, 'extension block')}, and the data has ${present}.`;
  const reader = isOverridden ? 'by a driver that does not know the HF-EEODB' : 'by a tool that stops early';
  const excess = `Readers stop after block ${declared}${inspection.isWritten ? '.' : `, and ${NOT_LOADED}`}`;
  const lack = inspection.isWritten
    ? 'Readers will ask for blocks that are not here.'
    : `It was probably read ${reader}, and the modes of the missing blocks are lost. ${NOT_LOADED}`;
  const consequence = declared < present ? excess : lack;
  inspection.report('edid/extension-count', {
    message: `${facts} ${consequence}`,
    bytes: [index],
    fixes: () => setCount(inspection, index, present),
  });
}

function natureOfTail(bytes: Uint8Array, start: number): string {
  const tail = bytes.subarray(start);
  if (isBlank(tail)) return `They are all ${hexByte(tail[0] ?? 0)}: padding up to the size of a ROM or a buffer.`;
  if (!hasHeader(tail)) return '';
  return isSameDisplay(bytes, 0, start)
    ? 'They repeat the EDID, as when the address wraps around.'
    : `Another EDID starts at ${hexNumber(start)}.`;
}

export function checkTrailingData(inspection: Inspection, ownCount: number): void {
  const { bytes, isWritten } = inspection;
  const start = ownCount * BLOCK_SIZE;
  if (start >= bytes.length) return;
  const count = plural(bytes.length - start, 'byte');
  const size = `The EDID ends after ${start} bytes, and the data has ${count} more.`;
  inspection.report('edid/trailing-data', {
    message: [size, natureOfTail(bytes, start), isWritten ? '' : NOT_LOADED].filter(Boolean).join(' '),
    bytes: byteRange(start, bytes.length),
    // No reader gets as far as the padding of a ROM.
    severity: isWritten && isBlank(bytes.subarray(start)) ? 'info' : undefined,
    fixes: () => inspection.dropFrom(start, `Drop the last ${count}`),
  });
  inspection.markDamaged(ownCount);
}

function emptiness(block: Uint8Array, isWritten: boolean = false): string | undefined {
  if (isWritten && hasHeader(block)) return 'a base block, where an extension is due';
  if (isWritten && isBlank(block)) return `nothing but ${hexByte(block[0] ?? 0)}, where an extension is due`;
  if (hasHeader(block)) return 'the base block again, where an extension is due: the address wrapped around';
  return isBlank(block)
    ? `nothing but ${hexByte(block[0] ?? 0)}: the display did not answer, or the EEPROM is blank there`
    : undefined;
}

/** Reports a declared block that holds no extension, together with those like it that follow. */
export function checkUnreadBlock(inspection: Inspection, first: number, ownCount: number): void {
  const cause = emptiness(inspection.block(first), inspection.isWritten);
  if (cause === undefined) return;
  let end = first + 1;
  while (end < ownCount && (emptiness(inspection.block(end)) !== undefined || repeatsEarlier(inspection, end, first)))
    end++;
  inspection.report('edid/bad-read', {
    message: `${blocksText(first, end)} ${end - first === 1 ? 'holds' : 'hold'} ${cause}. The modes and features of the real extension are lost. ${inspection.remedy}`,
    bytes: byteRange(first * BLOCK_SIZE, end * BLOCK_SIZE),
  });
  inspection.markDamaged(first, end);
}

/** After the address has wrapped at block `wrap`, the blocks before it come again. */
function repeatsEarlier({ bytes }: Inspection, block: number, wrap: number): boolean {
  return sameBytes(bytes, (block - wrap) * BLOCK_SIZE, block * BLOCK_SIZE, BLOCK_SIZE);
}
