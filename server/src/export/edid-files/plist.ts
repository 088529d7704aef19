import { chunks } from './eeprom';
import { fileText } from '../bring-up/syntax';
import { wholeTarget } from '../define-target';
import type { ExportJob } from '../job';
import { ExportRefusal } from '../target';

const OVERRIDES = '/Library/Displays/Contents/Resources/Overrides';
/** They make a line of 64 digits. */
const BYTES_A_LINE = 48;

function write(job: ExportJob): string {
  const { bytes, base } = job.needEdid().edid;
  if (!base) throw new ExportRefusal('macOS finds the monitor by the ids in the base block, and this EDID has none.');
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [vendor, product] = [view.getUint16(8), view.getUint16(10, true)];
  job.notes.push(
    `Install it as ${OVERRIDES}/DisplayVendorID-${vendor.toString(16)}/DisplayProductID-${product.toString(16)}, with no extension, and connect the monitor again. The two ids must be those of the real monitor.`,
    'Apple does not document this file, and users report that it has no effect on Apple silicon.',
  );
  return fileText([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
    '<dict>',
    '\t<key>DisplayProductID</key>',
    `\t<integer>${product}</integer>`,
    '\t<key>DisplayVendorID</key>',
    `\t<integer>${vendor}</integer>`,
    '\t<key>IODisplayEDID</key>',
    '\t<data>',
    ...chunks(bytes, BYTES_A_LINE).map((row) => `\t${btoa(String.fromCharCode(...row))}`),
    '\t</data>',
    '</dict>',
    '</plist>',
  ]);
}

export const PLIST = wholeTarget({ name: 'plist', title: 'macOS EDID override', extension: '.plist' }, write);
