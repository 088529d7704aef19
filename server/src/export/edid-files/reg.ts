import { InputError } from '../../core/errors';
import { hexBytes } from '../../core/hex';
import { cited } from '../../core/words';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { chunks } from './eeprom';
import { needWindowsOverride } from './inf';
import { fileText } from '../bring-up/syntax';
import { wholeTarget } from '../define-target';
import type { ExportJob } from '../job';

const DISPLAYS = 'HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY';
const PLACEHOLDER = 'INSTANCE';
const INSTANCE_PATH = /^(?:(?:DISPLAY\\)?(?<id>\w{1,32})\\)?(?<instance>[\w&]{1,100})$/i;

/** `DELA007\5&1a2b&0&UID4352`. The id is the real monitor's, which the new EDID need not keep. */
function monitorKey(job: ExportJob, monitorId: string): string {
  const given = job.options.instance;
  if (given === undefined) {
    job.notes.push(
      `The file does nothing until you replace ${monitorId}\\${PLACEHOLDER} with the end of the monitor's device instance path, from the Details tab in Device Manager. Or give that path with --instance.`,
    );
    return `${monitorId}\\${PLACEHOLDER}`;
  }
  const { id = monitorId, instance } = INSTANCE_PATH.exec(given.trim())?.groups ?? {};
  if (instance === undefined)
    throw new InputError(
      `${cited(given)} is no device instance path of a monitor, such as DISPLAY\\${monitorId}\\5&1a2b3c4d&0&UID4352.`,
    );
  return `${id}\\${instance}`;
}

function blockLines(block: Uint8Array, index: number): string[] {
  const rows = chunks(block, 16).map((row) => hexBytes(row, ',').toLowerCase());
  return `"${index}"=hex:${rows.join(',\\\n  ')}`.split('\n');
}

/** With a byte order mark, as the Registry Editor writes it. The text is ASCII. */
const utf16 = (text: string): Uint8Array =>
  Uint8Array.from([0xff, 0xfe, ...Array.from(text).flatMap((character) => [character.charCodeAt(0), 0])]);

function write(job: ExportJob): Uint8Array {
  const { bytes, monitorId } = needWindowsOverride(job);
  const key = `${DISPLAYS}\\${monitorKey(job, monitorId)}\\Device Parameters\\EDID_OVERRIDE`;
  job.notes.push('Merge it as an administrator, then restart. To undo it, delete the key EDID_OVERRIDE.');
  // The key is deleted first, so that no block of an earlier, longer override stays.
  const lines = [
    'Windows Registry Editor Version 5.00',
    '',
    `[-${key}]`,
    '',
    `[${key}]`,
    ...chunks(bytes, BLOCK_SIZE).flatMap(blockLines),
    '',
  ];
  return utf16(fileText(lines, '\r\n'));
}

export const REG = wholeTarget(
  { name: 'reg', title: 'Windows EDID override in the registry', extension: '.reg', takesInstance: true },
  write,
);
