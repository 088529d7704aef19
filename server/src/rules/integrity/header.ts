import { hexByte, hexBytes } from '../../core/hex';
import { plural } from '../../core/words';
import {
  erasedLength,
  hasHeader,
  HEADER_SIZE,
  headerSlip,
  isBlank,
  isSoundExtension,
  isWholeBlock,
  startsWithBase,
  sumsUpWithHeader,
  VERSION_INDEX,
} from '../../dump/recognize';
import { HEADER_BYTES } from '../../edid/base/identity';
import { BLOCK_SIZE, byteRange } from '../../edid/engine/node';
import { withChecksums } from '../../edid/engine/set-field';
import type { ByteFix } from '../rule';
import { reportBadRead } from './checksums';
import type { Inspection } from './inspection';
import { symptomOf } from './symptoms';

/** Why the start of the data is no base block, where a failed read explains it. */
function misread(base: Uint8Array, { isWritten, warning }: Inspection): string | undefined {
  if (isBlank(base) && isWritten)
    return `Every byte of the base block is ${hexByte(base[0] ?? 0)}: it holds no EDID yet.`;
  if (isBlank(base))
    return `Every byte of the base block is ${hexByte(base[0] ?? 0)}: no display answered, or its EEPROM is blank. Check the cable, the DDC lines and the EEPROM's supply.`;
  if (hasHeader(base.map((_, index) => base[index ^ 1] ?? 0)))
    return "Each pair of bytes is swapped, as plain 'hexdump' and 'od -x' print them. Dump the EDID again with 'xxd' or 'hexdump -C'.";
  const slip = headerSlip(base);
  if (slip > 0) return `The header comes ${plural(slip, 'byte')} late, so every field is out of place. ${warning}`;
  return slip < 0
    ? `The read lost ${plural(-slip, 'byte')} of the header, so every field is out of place. ${warning}`
    : undefined;
}

/** Reports a wrong header by its cause. Returns whether the rest of the data is still in its place. */
export function checkHeader(inspection: Inspection): boolean {
  const base = inspection.block(0);
  const cause = misread(base, inspection);
  if (cause !== undefined) {
    inspection.report('edid/bad-read', { message: cause, bytes: byteRange(0, Math.min(base.length, HEADER_SIZE)) });
    return false;
  }
  if (base.length < BLOCK_SIZE) return true;
  const patches = HEADER_BYTES.map((value, index) => ({ index, value })).filter(
    ({ index, value }) => base[index] !== value,
  );
  const bytes = byteRange(patches[0]?.index ?? 0, (patches.at(-1)?.index ?? 0) + 1);
  const report = (rest: string, fixes?: () => ByteFix[]): void => {
    const message = `The header is ${hexBytes(base.subarray(0, HEADER_SIZE))}, not ${hexBytes(HEADER_BYTES)}, so readers reject the EDID. ${rest}`;
    inspection.report('edid/header', { message, bytes, fixes });
  };
  const erased = erasedLength(base);
  // With all of the identity gone, a sum that fits is chance.
  if (erased >= 2 * HEADER_SIZE || (erased > 0 && !sumsUpWithHeader(base))) {
    const lost = erased > VERSION_INDEX ? 'the identity and more' : "the display's identity";
    const loss = erased < 2 * HEADER_SIZE ? `part of ${lost}` : lost;
    inspection.report('edid/header', {
      message: `The first ${erased} bytes are erased to ${hexByte(base[0] ?? 0)}, so readers reject the EDID. With the header went ${loss}, which the checksum cannot restore. Take them from a copy, or from another display of the model.`,
      bytes: byteRange(0, erased),
    });
    return false;
  }
  if (!startsWithBase(base) && !sumsUpWithHeader(base)) {
    report(
      isSoundExtension(base)
        ? 'This looks like an extension block without its base block.'
        : 'The rest does not look like a base block either.',
    );
    return false;
  }
  if (sumsUpWithHeader(base)) {
    report('With the header restored, the stored checksum is right.', () => [
      { title: 'Restore the header', safe: true, patches },
    ]);
  } else if (isWholeBlock(base)) {
    report('The checksum was computed over the wrong header.', () => [
      {
        title: 'Restore the header and adjust the checksum',
        safe: false,
        patches: withChecksums(inspection.edid.root, patches),
      },
    ]);
  } else {
    const symptom = symptomOf({ block: base, start: 0, blockCount: inspection.blockCount });
    if (symptom?.isCertain) reportBadRead(inspection, 0, symptom);
    else report(`More is damaged: the checksum would still be wrong with the header restored. ${inspection.remedy}`);
    inspection.damaged.add(0);
  }
  return true;
}
