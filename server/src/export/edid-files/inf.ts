import { hexNumber } from '../../core/hex';
import { cited } from '../../core/words';
import { MANUFACTURER, PRODUCT } from '../../edid/base/identity';
import { BLOCK_SIZE } from '../../edid/engine/node';
import { wholeTarget } from '../define-target';
import type { ExportJob } from '../job';
import { ExportRefusal } from '../target';
import { byteLiterals, chunks } from './eeprom';
import { namingOf } from '../bring-up/naming';
import { fileText, infString, paragraphs } from '../bring-up/syntax';

const MONITOR_CLASS = '{4D36E96E-E325-11CE-BFC1-08002BE10318}';
const PLATFORMS = ['NTx86', 'NTamd64', 'NTarm64'];
const BINARY_VALUE = '0x01';

function overrideLines(block: Uint8Array, index: number): string[] {
  const rows = chunks(block, 16).map((row) => byteLiterals(row, ','));
  return `HKR,EDID_OVERRIDE,"${index}",${BINARY_VALUE},${rows.join(',\\\n')}`.split('\n');
}

/** The bytes of an override, and the id such as `DELA007` by which Windows knows the monitor. */
export function needWindowsOverride(job: ExportJob): { readonly bytes: Uint8Array; readonly monitorId: string } {
  const { bytes, base } = job.needEdid().edid;
  if (!base || bytes.length % BLOCK_SIZE !== 0)
    throw new ExportRefusal(`Windows overrides whole blocks of 128 bytes, and this EDID has ${bytes.length} bytes.`);
  const manufacturer = base.get(MANUFACTURER);
  if (!/^[A-Z]{3}$/.test(manufacturer))
    throw new ExportRefusal(
      `Windows finds the monitor by its manufacturer, and ${cited(manufacturer)} is not three letters. Set 'manufacturer'.`,
    );
  return { bytes, monitorId: manufacturer + hexNumber(base.get(PRODUCT), 4).slice(2) };
}

function write(job: ExportJob): string {
  const { bytes, monitorId } = needWindowsOverride(job);
  const hardwareId = `MONITOR\\${monitorId}`;
  const lines = paragraphs(
    [
      '[Version]',
      'Signature="$WINDOWS NT$"',
      'Class=Monitor',
      `ClassGuid=${MONITOR_CLASS}`,
      'Provider=%Provider%',
      'DriverVer=01/01/2020,1.0.0.0',
      'PnpLockdown=1',
      `;CatalogFile=${monitorId}.cat`,
    ],
    ['[Manufacturer]', `%Provider%=Models,${PLATFORMS.join(',')}`],
    ...PLATFORMS.map((platform) => [`[Models.${platform}]`, `%Model%=Override,${hardwareId}`]),
    ['[Override]', 'DelReg=Override.DelReg'],
    ['[Override.DelReg]', 'HKR,MODES', 'HKR,,MaxResolution'],
    ['[Override.HW]', 'AddReg=Override.AddReg'],
    ['[Override.AddReg]', ...chunks(bytes, BLOCK_SIZE).flatMap(overrideLines)],
    ['[Strings]', 'Provider="EDID override"', `Model=${infString(`${namingOf(job.panel).title} (EDID override)`)}`],
  );
  job.notes.push(
    `It applies to a monitor whose hardware id is ${hardwareId}. Install it from Device Manager with "Have Disk", then restart. It is not signed. Either turn off driver signature enforcement to install it, or remove the ';' before CatalogFile, make that file with Inf2Cat, and sign it.`,
  );
  return fileText(lines, '\r\n');
}

export const INF = wholeTarget({ name: 'inf', title: 'Windows EDID override', extension: '.inf' }, write);
