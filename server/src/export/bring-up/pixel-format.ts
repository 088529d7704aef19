import { DCS } from '../../init/dcs';
import { pixelFormatBits } from '../../init/dcs-parameters';
import type { Write } from '../../init/step';
import type { PixelFormat } from '../../panel/resolve/link';
import type { ExportJob } from '../job';

const FORMATS: Readonly<Record<number, PixelFormat | undefined>> = { 16: 'rgb565', 18: 'rgb666', 24: 'rgb888' };

/** The bits a pixel that command 3A names for each format. */
export const FORMAT_DEPTHS: Readonly<Record<PixelFormat, number>> = {
  rgb565: 16,
  rgb666: 18,
  'rgb666-packed': 18,
  rgb888: 24,
};

/** The last of these standard commands in the init sequence. On a vendor's page the same number is a register. */
export function lastCommand({ panel }: ExportJob, ...codes: number[]): Write | undefined {
  const step = panel.paged('init')?.steps.findLast(({ dcs }) => dcs && codes.includes(dcs.code))?.step;
  return step?.kind === 'write' ? step : undefined;
}

/** The bits a pixel that the init sequence sets the controller to. */
export function sequenceBits(job: ExportJob, path: 'video' | 'memory'): number | undefined {
  const value = lastCommand(job, DCS.pixelFormat)?.data[0];
  return value === undefined ? undefined : pixelFormatBits(value)[path];
}

/** As the sheet states it, or else as the init sequence sets it. */
export function usePixelFormat(job: ExportJob, path: 'video' | 'memory'): PixelFormat | undefined {
  const stated = job.use(job.panel.stated('interface', 'pixelFormat'));
  const set = FORMATS[sequenceBits(job, path) ?? 0];
  if (!stated && set) job.remark(`Pixels are sent as ${set}, which the init sequence sets with command 3A.`);
  return stated ?? set;
}
