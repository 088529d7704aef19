import { wholeTarget } from '../define-target';
import type { ExportJob } from '../job';
import { readAsLinux } from './linux-edid';
import { namingOf } from '../bring-up/naming';
import { slug } from '../bring-up/syntax';

function write(job: ExportJob): Uint8Array {
  const { fileName } = job.options;
  const source = job.needEdid();
  const reading = readAsLinux(source);
  for (const message of reading.faults) job.forbid({ message });
  // The parameter is split at spaces, commas and colons.
  const name =
    fileName !== undefined && /^[\w.+-]+$/.test(fileName)
      ? fileName
      : `${slug(namingOf(job.panel).compatible, '-')}.bin`;
  const usage = `Install it as /lib/firmware/edid/${name}, also in the initramfs if the display driver loads there, and boot with drm.edid_firmware=edid/${name}`;
  job.notes.push(
    ...reading.notes,
    usage,
    `(For one connector alone, name it first: drm.edid_firmware=eDP-1:edid/${name})`,
  );
  return source.edid.bytes;
}

export const FIRMWARE = wholeTarget(
  { name: 'firmware', title: 'Linux EDID override (drm.edid_firmware)', extension: '.bin' },
  write,
);
