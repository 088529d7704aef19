import { hexBytes, hexNumber } from '../../core/hex';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { wholeTarget } from '../define-target';
import type { ExportJob } from '../job';
import { namingOf } from '../bring-up/naming';
import { braced, cComment, cIdentifier, fileText, paragraphs } from '../bring-up/syntax';

/** What one I2C address reaches without a segment pointer. */
const SEGMENT = 256;
const RECORD = 16;
const END_RECORD = ':00000001FF';

export function chunks(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

/** `0x00, 0xFF` */
export const byteLiterals = (bytes: Uint8Array, separator: string): string =>
  Array.from(bytes, (byte) => hexNumber(byte)).join(separator);

export function eepromBytes(job: ExportJob): Uint8Array {
  const { bytes } = job.needEdid().edid;
  if (bytes.length > SEGMENT)
    job.notes.push(
      `The EDID has ${bytes.length} bytes. A source reads past byte 255 only from a memory with an E-DDC segment pointer, which a plain 24C04 lacks.`,
    );
  return bytes;
}

export const C_ARRAY = wholeTarget({ name: 'c', title: 'EDID as a C array', extension: '.c' }, (job) => {
  const bytes = eepromBytes(job);
  const { title, compatible } = namingOf(job.panel);
  const blocks = chunks(bytes, BLOCK_SIZE).map((block) => chunks(block, 8).map((row) => `${byteLiterals(row, ', ')},`));
  const array = braced(
    `const unsigned char ${cIdentifier(`${compatible} edid`)}[${bytes.length}] =`,
    paragraphs(...blocks),
  );
  return fileText([...cComment(`EDID of ${title}`), ...array]);
});

function dataRecord(data: Uint8Array, index: number): string {
  const address = index * RECORD;
  const record = [data.length, address >> 8, address & 0xff, 0, ...data];
  return `:${hexBytes([...record, -record.reduce((sum, byte) => sum + byte)], '')}`;
}

export const INTEL_HEX = wholeTarget(
  { name: 'ihex', title: 'EDID as Intel HEX, for an EEPROM', extension: '.ihex' },
  (job) => fileText([...chunks(eepromBytes(job), RECORD).map(dataRecord), END_RECORD]),
);
