import { hexBytes, hexNumber } from '../../core/hex';
import { packetTypeOf } from '../../init/packet-types';
import type { PixelFormat } from '../../panel/resolve/link';
import { DIRECTIONS } from '../../timing/timing';
import { simpleDelays } from '../bring-up/delays';
import { DSI_FLAGS, DSI_LINK_TRAITS, type DsiLink, needDsiLink } from '../bring-up/dsi-link';
import { needInterface } from '../bring-up/interfaces';
import { wholeMillimetres } from '../bring-up/panel-parts';
import { timingRanges } from '../bring-up/ranges';
import { sourceFile } from '../bring-up/source-file';
import { braced, cComment, paragraphs } from '../bring-up/syntax';
import { cells, linkedEndpoint, optionalCell, panelOnBus, porchCells } from '../bring-up/tree-parts';
import { hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { type HostMode, needHostMode, ONE_PLAIN_LINK } from './host-mode';
import { forbidHeldReset, usePulse, withoutResets } from './reset';
import { forbidLongWrites, remarkMissingWake, splitWait, type TimedWrite, timedWrites, useSteps } from './sequence';

const FORMATS: Readonly<Record<PixelFormat, number>> = { rgb888: 0, rgb666: 1, 'rgb666-packed': 2, rgb565: 3 };
/** A record has one byte for its wait, and one for its length. */
const LARGEST_BYTE = 255;
const DCS_SHORT_WRITE = 0x05;

function sequenceProperty(job: ExportJob, name: string, writes: readonly TimedWrite[]): string[] {
  forbidLongWrites(job, writes, LARGEST_BYTE - 1);
  const rows = writes.flatMap((write) => {
    const [wait = 0, ...rest] = splitWait(write.waitMs, LARGEST_BYTE);
    if (rest.length > 0) job.remark(`A wait of over ${LARGEST_BYTE} ms goes on after a 'nop' command.`);
    const record = hexBytes([packetTypeOf(write), wait, write.payload.length, ...write.payload]);
    return [
      [record, ...(write.comment ? cComment(write.comment) : [])].join(' '),
      ...rest.map((ms) => hexBytes([DCS_SHORT_WRITE, ms, 1, 0])),
    ];
  });
  return rows.length > 0 ? [`${name} = [`, ...rows.map((row) => `\t${row}`), '];'] : [];
}

/** Numbers, since the names of the flags differ between Rockchip's kernels. */
function linkProperties({ lanes, format, flags }: DsiLink): string[] {
  const all = [...flags, 'MIPI_DSI_MODE_LPM' as const];
  const bits = all.reduce((sum, flag) => sum | DSI_FLAGS[flag], 0);
  return [
    ...cComment(all.map((flag) => flag.replace(/^MIPI_DSI_(?:MODE_)?/, '')).join(' | ')),
    `dsi,flags = <${hexNumber(bits, 3).toLowerCase()}>;`,
    `${cells('dsi,format', FORMATS[format])} /* ${format} */`,
    cells('dsi,lanes', lanes),
  ];
}

function displayTimings(job: ExportJob, { timing, clockHz, horizontal, vertical }: HostMode): string[] {
  const levels = DIRECTIONS.flatMap((direction) => {
    const { polarity } = timing[direction];
    return optionalCell(`${direction.charAt(0)}sync-active`, polarity && Number(polarity === 'positive'));
  });
  return braced('display-timings', [
    'native-mode = <&panel_timing>;',
    '',
    ...braced('panel_timing: timing0', [
      cells('clock-frequency', clockHz),
      cells('hactive', horizontal.active),
      cells('vactive', vertical.active),
      ...porchCells(timingRanges(job.timing.table, timing), ([, typical]) => [typical]),
      ...levels,
    ]),
  ]);
}

/** Port 0 of the host comes from the display controller. */
const hostPort = (): string[] =>
  braced('ports', [
    cells('#address-cells', 1),
    cells('#size-cells', 0),
    ...braced('port@1', [cells('reg', 1), ...linkedEndpoint('dsi_out_panel', 'panel_in_dsi')]),
  ]);

function write(job: ExportJob): string {
  needInterface(job, ['dsi']);
  const { link, mode } = job.require({ link: needDsiLink(job), mode: needHostMode(job, 'rockchip') });
  const start = withoutResets(job, useSteps(job, 'init'), 'init');
  const [init, exit] = [timedWrites(start.steps), timedWrites(withoutResets(job, useSteps(job, 'exit'), 'exit').steps)];
  const [reset, delays] = [usePulse(job, start.reset), simpleDelays(job)];
  const size = wholeMillimetres(job.use(job.panel.activeArea));
  forbidHeldReset(job);
  remarkMissingWake(job);
  job.remark(init.writes.length === 0 && "The node sends no commands. Nearly all DSI panels need an 'init' section.");
  const waits = Object.entries({
    prepare: Math.max(delays.prepare ?? 0, reset.before),
    reset: reset.low,
    init: reset.after + init.leadMs,
    enable: delays.enable,
    disable: (delays.disable ?? 0) + exit.leadMs,
    unprepare: delays.unprepare,
  }).flatMap(([name, ms]) => (ms ? cells(`${name}-delay-ms`, ms) : []));
  const panel = paragraphs(
    [
      'compatible = "simple-panel-dsi";',
      cells('reg', 0),
      ...[
        'power-supply = <&your_regulator>;',
        'backlight = <&your_backlight>;',
        'reset-gpios = <&gpio0 PIN GPIO_ACTIVE_LOW>;',
      ].flatMap((line) => cComment(line)),
      ...optionalCell('width-mm', size?.[0]),
      ...optionalCell('height-mm', size?.[1]),
    ],
    waits,
    linkProperties(link),
    sequenceProperty(job, 'panel-init-sequence', init.writes),
    sequenceProperty(job, 'panel-exit-sequence', exit.writes),
    displayTimings(job, mode),
    braced('port', linkedEndpoint('panel_in_dsi', 'dsi_out_panel')),
  );
  return sourceFile(
    job,
    "For Rockchip's own kernel, not for mainline Linux. Include it in your board's tree, put the label of your DSI host in place of 'dsi0', and fill in the supply, the backlight and the reset pin. Each row of a sequence is a packet type, the wait after it in ms, a length and the bytes.",
    paragraphs(panelOnBus('dsi0', panel), braced('&dsi0', hostPort())),
  );
}

export const ROCKCHIP = hostTarget(
  { name: 'rockchip', title: 'Rockchip DSI panel node', extension: '.dtsi' },
  { carries: [...DSI_LINK_TRAITS, 'delays', 'init', 'exit'], refuses: ONE_PLAIN_LINK },
  write,
);
