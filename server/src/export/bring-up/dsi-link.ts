import type { PixelFormat } from '../../panel/resolve/link';
import type { ExportJob } from '../job';
import type { Trait } from '../traits';
import { usePixelFormat } from './pixel-format';

/** From Linux's drm_mipi_dsi.h. */
export const DSI_FLAGS = {
  MIPI_DSI_MODE_VIDEO: 0x1,
  MIPI_DSI_MODE_VIDEO_BURST: 0x2,
  MIPI_DSI_MODE_VIDEO_SYNC_PULSE: 0x4,
  MIPI_DSI_MODE_NO_EOT_PACKET: 0x200,
  MIPI_DSI_CLOCK_NON_CONTINUOUS: 0x400,
  MIPI_DSI_MODE_LPM: 0x800,
};
const DEPTH_FORMATS: Readonly<Record<number, PixelFormat | undefined>> = { 6: 'rgb666', 8: 'rgb888' };

export const DSI_LINK_TRAITS: readonly Trait[] = [
  'lanes',
  'dsi-mode',
  'dsi-sync',
  'dsi-clock',
  'eot-packet',
  'pixel-format',
];

export interface DsiLink {
  readonly lanes: number;
  readonly format: PixelFormat;
  readonly flags: readonly (keyof typeof DSI_FLAGS)[];
}

export const linuxFormatName = (format: PixelFormat): string =>
  `MIPI_DSI_FMT_${format.toUpperCase().replace('-', '_')}`;

export function needDsiFormat(job: ExportJob): PixelFormat | undefined {
  const isCommandMode = job.use(job.panel.stated('interface', 'dsiMode')) === 'command';
  const format = usePixelFormat(job, isCommandMode ? 'memory' : 'video');
  if (format) return format;
  const depth = job.use(job.panel.colorDepth) ?? 0;
  const implied = DEPTH_FORMATS[depth];
  if (implied) job.remark(`Pixels are sent as ${implied}, for a depth of ${depth} bits.`);
  else job.lack(job.panel.gap('interface', 'pixelFormat'));
  return implied;
}

/** The link as Linux describes it. */
export function needDsiLink(job: ExportJob): DsiLink | undefined {
  const { panel } = job;
  const [mode, lanes, format] = [
    job.need(panel.stated('interface', 'dsiMode')),
    job.need(panel.lanes),
    needDsiFormat(job),
  ];
  const sync = job.use(panel.stated('interface', 'dsiSync'));
  if (mode === 'video' && !sync) job.remark("Assumed: syncs are sent as events. State 'dsi-sync' in 'interface'.");
  const flags = [
    mode !== 'command' && 'MIPI_DSI_MODE_VIDEO',
    mode === 'video-burst' && 'MIPI_DSI_MODE_VIDEO_BURST',
    sync === 'pulses' && 'MIPI_DSI_MODE_VIDEO_SYNC_PULSE',
    job.use(panel.stated('interface', 'eotPacket')) === 'off' && 'MIPI_DSI_MODE_NO_EOT_PACKET',
    job.use(panel.stated('interface', 'dsiClock')) === 'non-continuous' && 'MIPI_DSI_CLOCK_NON_CONTINUOUS',
  ] as const;
  return mode && lanes && format ? { lanes, format, flags: flags.filter((flag) => flag !== false) } : undefined;
}
