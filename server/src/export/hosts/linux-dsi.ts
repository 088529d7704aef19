import { hexNumber } from '../../core/hex';
import { trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import { simpleDelays, wholeMs } from '../bring-up/delays';
import { displayMode } from '../bring-up/drm-mode';
import { DSI_LINK_TRAITS, needDsiLink } from '../bring-up/dsi-link';
import { needInterface } from '../bring-up/interfaces';
import { useNaming } from '../bring-up/naming';
import { wholeMillimetres } from '../bring-up/panel-parts';
import { sourceFile } from '../bring-up/source-file';
import { braced, cComment, cIdentifier, cString, member, paragraphs, slug } from '../bring-up/syntax';
import { cells, linkedEndpoint, panelOnBus } from '../bring-up/tree-parts';
import { hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { ONE_PLAIN_LINK } from './host-mode';
import { driverSource } from './linux-dsi-source';
import { forbidHeldReset, usePulse } from './reset';
import { type HostStep, type HostWrite, remarkMissingWake, useSteps } from './sequence';

/** Linux cuts `NAME-supply` at 32 characters, and a module's name at 55. */
const LONGEST_SUPPLY = 24;
const LONGEST_NAME = 40;
/** `msleep` may take this long whatever it is asked. */
const SHORTEST_MSLEEP = 20;
const BYTES_A_LINE = 8;

function waitLines(ms: number): string[] {
  if (ms <= 0) return [];
  const microseconds = Math.ceil(Number((ms * 1000).toFixed(3)));
  return [
    ms < SHORTEST_MSLEEP
      ? `mipi_dsi_usleep_range(&dsi_ctx, ${microseconds}, ${microseconds + 1000});`
      : `mipi_dsi_msleep(&dsi_ctx, ${wholeMs(ms)});`,
  ];
}

function writeLines({ payload, isGeneric, comment }: HostWrite): string[] {
  const bytes = payload.map(
    (byte, index) => `${index > 0 && index % BYTES_A_LINE === 0 ? '\n\t\t' : ' '}${hexNumber(byte).toLowerCase()}`,
  );
  const call = `mipi_dsi_${isGeneric ? 'generic' : 'dcs'}_write_seq_multi(&dsi_ctx,${bytes.join(',')});`;
  return [...(comment ? cComment(comment) : []), ...call.split('\n')];
}

/** The pin is declared active low, so 1 resets. */
const pinLines = (level: 'low' | 'high', ms: number): string[] => [
  `gpiod_set_value_cansleep(ctx->reset_gpio, ${Number(level === 'low')});`,
  ...waitLines(ms),
];

function stepLines(step: HostStep): string[] {
  if (step.kind === 'wait') return waitLines(step.ms);
  return step.kind === 'write' ? writeLines(step) : step.levels.flatMap(({ level, ms }) => pinLines(level, ms));
}

/** The pin is low until the sequence raises it. */
function initLines(job: ExportJob, steps: readonly HostStep[]): string[] {
  const hasReset = steps.find(({ kind }) => kind !== 'wait')?.kind === 'reset';
  const reset = hasReset ? undefined : usePulse(job, undefined);
  forbidHeldReset(job);
  return [
    ...(reset ? [...pinLines('low', reset.low), ...pinLines('high', reset.after)] : []),
    ...steps.flatMap(stepLines),
  ];
}

/** Each supply's name in the device tree, and its voltage if the sheet has a typical one. */
function useSupplies(job: ExportJob): Map<string, number | undefined> {
  const logic = job.panel.stated('electrical', 'supplyVoltage');
  const rails = [
    { label: regardless(logic)?.rows[0]?.symbol ?? 'vdd', limits: job.use(logic) },
    ...(job.use(job.panel.rails) ?? []),
  ];
  if (rails.length > 1)
    job.remark(
      'The supplies are switched on together. If the panel needs an order, chain the regulators with vin-supply.',
    );
  const supplies = new Map<string, number | undefined>();
  for (const [index, { label, limits }] of rails.entries()) {
    const name = slug(label, '-').slice(0, LONGEST_SUPPLY - 3) || 'rail';
    supplies.set(supplies.has(name) ? `${name}-${index}` : name, limits?.typ?.value);
  }
  return supplies;
}

function treeNode(compatible: string, supplies: ReadonlyMap<string, number | undefined>): string[] {
  return panelOnBus('dsi', [
    `compatible = ${cString(compatible)};`,
    cells('reg', 0),
    ...Array.from(
      supplies,
      ([name, volts]) => `${name}-supply = <&panel_${slug(name, '_')}>;${volts ? ` // ${trimmed(volts)} V` : ''}`,
    ),
    'reset-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;',
    'backlight = <&backlight>;',
    '',
    ...braced('port', linkedEndpoint('panel_in', 'dsi_out')),
  ]).map((line) => line.replaceAll('\t', '    '));
}

function write(job: ExportJob): string {
  needInterface(job, ['dsi']);
  const { link, timing } = job.require({
    link: needDsiLink(job),
    timing: job.needMode(),
    init: job.need(job.panel.init),
  });
  const init = useSteps(job, 'init');
  const { compatible, title } = useNaming(job);
  const name = cIdentifier(compatible.slice(0, LONGEST_NAME));
  const moduleName = `panel-${name.replace(/^panel_/, '').replaceAll('_', '-')}`;
  const [size, supplies, exit] = [
    wholeMillimetres(job.use(job.panel.activeArea)),
    useSupplies(job),
    useSteps(job, 'exit'),
  ];
  remarkMissingWake(job);
  job.remark(
    exit.length === 0 &&
      "The panel is switched off with no command. Add an 'exit' section, most often with 'display-off' and 'sleep-in'.",
    !size && "The size of the picture is left out. Add 'general { active-area W x H mm }'.",
  );
  const source = driverSource({
    name,
    moduleName,
    title,
    compatible,
    link,
    supplies: [...supplies.keys()],
    delays: simpleDelays(job),
    init: initLines(job, init),
    exit: exit.flatMap(stepLines),
    mode: displayMode(`${name}_mode`, timing, [
      ...(size ? [member('width_mm', size[0]), member('height_mm', size[1])] : []),
      member('type', 'DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED'),
    ]),
  });
  const node = cComment(
    "Its device tree node. Put in your board's labels and reset pin.",
    '',
    ...treeNode(compatible, supplies),
  );
  const usage = `A DRM panel driver for Linux 6.12. Save it as ${moduleName}.c, beside a Makefile with the line "obj-m += ${moduleName}.o". Then run "make -C /lib/modules/$(uname -r)/build M=$PWD". Commands go out in low-power mode. The device tree node is at the end.`;
  return `// SPDX-License-Identifier: GPL-2.0-only\n${sourceFile(job, usage, paragraphs(source, node))}`;
}

export const LINUX_DSI = hostTarget(
  { name: 'linux-dsi', title: 'Linux DSI panel driver', extension: '.c' },
  { carries: [...DSI_LINK_TRAITS, 'delays', 'rails', 'init', 'exit'], refuses: ONE_PLAIN_LINK },
  write,
);
