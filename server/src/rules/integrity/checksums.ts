import { hexByte, hexNumber } from '../../core/hex';
import { DESCRIPTOR_STARTS, isFilledWith, isLandmark, isSoundExtension } from '../../dump/recognize';
import { sumOf } from '../../edid/engine/field';
import { BLOCK_SIZE, byteRange } from '../../edid/engine/node';
import type { ByteFix } from '../rule';
import { isOffsetToBlame } from './cta-offset';
import { diagnose, type Diagnosis } from './diagnose';
import type { Inspection } from './inspection';
import { DISPLAYID_HEAD, type SectionChecksum, sectionChecksum } from './structure';
import type { Symptom } from './symptoms';

const LAST = BLOCK_SIZE - 1;
const SERIAL_NUMBER = [12, 16] as const;

/** macOS clears both serial numbers in what it reports, and leaves the checksum. */
function hasBlankedSerial(base: Uint8Array): boolean {
  const isBlanked = (at: number): boolean =>
    isLandmark(base, at) && base[at + 3] === 0xff && isFilledWith(base, 0, at + 5, at + 18);
  return isFilledWith(base, 0, ...SERIAL_NUMBER) && DESCRIPTOR_STARTS.some(isBlanked);
}

export function reportBadRead(inspection: Inspection, number: number, { text, first, end }: Symptom): void {
  const start = number * BLOCK_SIZE;
  inspection.report('edid/bad-read', {
    message: `Block ${number} is ${inspection.isWritten ? 'damaged' : 'a bad read'}: ${text}. ${inspection.warning}`,
    bytes: byteRange(start + first, start + end),
  });
  // What went wrong here usually goes on into the next blocks.
  let next = number + 1;
  while (next < inspection.blockCount && !isSoundExtension(inspection.bytes, next * BLOCK_SIZE)) next++;
  inspection.markDamaged(number, next);
}

/** Reports the checksums of a block, or the damage that they point to. */
export function checkChecksums(inspection: Inspection, number: number): void {
  const block = inspection.block(number);
  const excess = sumOf(block, 0, BLOCK_SIZE);
  const section = number > 0 ? sectionChecksum(block) : undefined;
  if (excess === 0 && !section?.excess) return;
  if (number > 0 && isOffsetToBlame(block)) return;
  const suspect = {
    block,
    start: number * BLOCK_SIZE,
    blockCount: inspection.blockCount,
    next: inspection.block(number + 1),
  };
  const diagnosis = excess === 0 ? undefined : diagnose(suspect);
  if (diagnosis?.symptom.isCertain) {
    reportBadRead(inspection, number, diagnosis.symptom);
    return;
  }
  if (diagnosis && !diagnosis.isOnlyOdd) inspection.damaged.add(number);
  const doubt = diagnosis?.symptom.text ?? inspection.source.dump?.assumption;
  if (section?.excess) reportSectionChecksum(inspection, number, section, sectionDoubt(block, section.at) ?? doubt);
  else reportChecksum(inspection, number, doubt, diagnosis?.repair);
}

function reportSectionChecksum(
  inspection: Inspection,
  number: number,
  section: SectionChecksum,
  doubt: string | undefined,
): void {
  const [block, start] = [inspection.block(number), number * BLOCK_SIZE];
  const [index, stored] = [start + section.at, block[section.at] ?? 0];
  const value = (stored - section.excess) & 0xff;
  const outer = ((block[LAST] ?? 0) - sumOf(block, 0, BLOCK_SIZE) + section.excess) & 0xff;
  const patches = [{ index, value }, ...(outer === block[LAST] ? [] : [{ index: start + LAST, value: outer }])];
  inspection.report('edid/displayid-checksum', {
    message:
      `The checksum of the DisplayID section in block ${number} is ${hexByte(stored)}, and its bytes need ${hexByte(value)}. ` +
      `Linux ignores the section, and with it its modes.${doubtText(inspection, doubt)}`,
    bytes: [index],
    fixes: () => [{ title: `Set the DisplayID checksum to ${hexByte(value)}`, safe: doubt === undefined, patches }],
  });
}

function reportChecksum(
  inspection: Inspection,
  number: number,
  doubt: string | undefined,
  repair: Diagnosis['repair'],
): void {
  const [block, index] = [inspection.block(number), number * BLOCK_SIZE + LAST];
  const stored = block[LAST] ?? 0;
  const value = (stored - sumOf(block, 0, BLOCK_SIZE)) & 0xff;
  const loss = number === 0 ? 'Readers reject the whole EDID.' : 'Readers drop the block, or the whole EDID.';
  const macOs =
    number === 0 && hasBlankedSerial(block)
      ? ' The serial numbers are blank: macOS clears them without updating the checksum.'
      : '';
  const fixes: ByteFix[] = [
    { title: `Set the checksum to ${hexByte(value)}`, safe: doubt === undefined, patches: [{ index, value }] },
  ];
  let cause = doubtText(inspection, doubt);
  if (repair) {
    const [place, found, likely] = [
      hexNumber(repair.index),
      inspection.bytes[repair.index] ?? 0,
      hexByte(repair.value),
    ];
    cause = ` Byte ${place} may be damaged, since ${doubt ?? ''}. It is ${hexByte(found)}; with ${likely} the block is plausible, and the stored checksum is right.`;
    fixes.unshift({ title: `Set byte ${place} to ${likely}`, safe: false, patches: [repair] });
  }
  inspection.report('edid/checksum', {
    message: `The checksum of block ${number} is ${hexByte(stored)}, and its bytes need ${hexByte(value)}. ${loss}${macOs}${cause}`,
    bytes: [index],
    related: repair && [{ message: 'The byte that may be damaged', bytes: [repair.index] }],
    fixes: () => fixes,
  });
}

function doubtText({ isWritten, remedy }: Inspection, doubt: string | undefined): string {
  if (doubt === undefined) return '';
  return ` ${isWritten ? 'More may be wrong' : 'It may be a bad read'}, since ${doubt}. ${remedy.slice(0, -1)} before you change the checksum.`;
}

/** Why the section's checksum may not be the only thing wrong with it. */
function sectionDoubt(block: Uint8Array, end: number): string | undefined {
  let at = DISPLAYID_HEAD;
  while (at + 3 <= end && !isFilledWith(block, 0, at, end)) at += 3 + (block[at + 2] ?? 0);
  if (at > end || !isFilledWith(block, 0, at, end)) return 'its data blocks do not fit the section';
  return isFilledWith(block, 0, end + 1, LAST) ? undefined : `bytes follow the section's end at ${hexNumber(end)}`;
}
