import { hexNumber } from '../../core/hex';
import { trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import type { LinkKind } from '../../timing/link';
import { type Polarity, type Timing } from '../../timing/timing';
import { type Carriage, hostTarget } from '../define-target';
import { NO_SERIAL_RGB } from './host-mode';
import type { ExportJob } from '../job';
import { ExportRefusal } from '../target';
import { simpleDelays, useDelay } from '../bring-up/delays';
import { useNaming } from '../bring-up/naming';
import { needMapping, parallelFormat, wholeMillimetres } from '../bring-up/panel-parts';
import { isFixed, timingRanges } from '../bring-up/ranges';
import { interfaceOf, otherTargets } from '../bring-up/interfaces';
import { cells, endpoint, optionalCell, porchCells, singlePort } from '../bring-up/tree-parts';
import { sourceFile } from '../bring-up/source-file';
import { braced, cComment, cString, paragraphs } from '../bring-up/syntax';

const SUPPLY = 'power-supply = <&panel_supply>;';
const LEVELS = { negative: 0, positive: 1 };
/** The bindings name the edge on which the host drives, which is the other one than the panel samples on. */
const DRIVING_EDGES = { rising: 0, falling: 1 };

const levelOf = (polarity: Polarity | undefined): number | undefined => polarity && LEVELS[polarity];

/** Each signal's property, its value if the sheet or EDID gives it, its usual value, and the row that states it. */
function signalLevels(job: ExportJob, timing: Timing): (readonly [string, number | undefined, number, string])[] {
  const edge = job.use(job.timing.clockEdge);
  return [
    ['hsync-active', levelOf(timing.horizontal.polarity), 0, 'horizontal { polarity }'],
    ['vsync-active', levelOf(timing.vertical.polarity), 0, 'vertical { polarity }'],
    ['de-active', levelOf(job.use(job.timing.dePolarity)), 1, 'de-polarity'],
    ['pixelclk-active', edge && DRIVING_EDGES[edge], 0, 'clock-edge'],
  ];
}

function panelTiming(job: ExportJob, timing: Timing, isParallel: boolean): string[] {
  const ranges = timingRanges(job.timing.table, timing);
  const { channels } = job.timing.table.limits;
  const [slowest, clock, fastest] = ranges.clockHz;
  const levels = signalLevels(job, timing).filter(([name]) => isParallel || name !== 'pixelclk-active');
  for (const [name, value, , row] of isParallel ? levels : [])
    if (value === undefined) job.remark(`'${name}' is left to the driver: state '${row}' in 'timing'.`);
  return braced('panel-timing', [
    ...(channels > 1
      ? cComment(`Full pixels: each of the ${channels} channels runs at ${trimmed(clock / channels / 1e6)} MHz.`)
      : []),
    ...(slowest < fastest
      ? cComment(`The panel takes ${trimmed(slowest / 1e6)} to ${trimmed(fastest / 1e6)} MHz.`)
      : []),
    cells('clock-frequency', clock),
    cells('hactive', timing.horizontal.active),
    cells('vactive', timing.vertical.active),
    ...porchCells(ranges, (triplet) => (isFixed(triplet) ? [triplet[1]] : triplet)),
    ...levels.flatMap(([name, value]) => optionalCell(name, value)),
    ...(timing.interlaced ? ['interlaced;'] : []),
  ]);
}

function dualPorts(): string[] {
  const ports = ['odd', 'even'].map((pixels, index) =>
    braced(`port@${index}`, [
      cells('reg', index),
      `dual-lvds-${pixels}-pixels;`,
      '',
      ...endpoint(`panel_in_${pixels}`),
    ]),
  );
  return braced('ports', paragraphs([cells('#address-cells', 1), cells('#size-cells', 0)], ...ports));
}

function supplyNode(job: ExportJob, delays: readonly string[]): string[] {
  const volts = job.use(job.panel.typical('electrical', 'supplyVoltage'));
  const microvolts = volts === undefined ? undefined : Math.round(volts * 1e6);
  return braced('panel_supply: regulator-panel', [
    'compatible = "regulator-fixed";',
    'regulator-name = "panel-supply";',
    ...optionalCell('regulator-min-microvolt', microvolts),
    ...optionalCell('regulator-max-microvolt', microvolts),
    ...delays,
  ]);
}

/** The generic panel nodes have no delays, so the supply takes those that it can. */
function supplyDelays(job: ExportJob): string[] {
  const delays = simpleDelays(job);
  if (delays.enable) job.remark(`Give the backlight node post-pwm-on-delay-ms = <${delays.enable}>.`);
  if (delays.disable) job.remark(`Give the backlight node pwm-off-delay-ms = <${delays.disable}>.`);
  return [
    ...(delays.prepare ? [cells('startup-delay-us', delays.prepare * 1000)] : []),
    ...(delays.unprepare ? [cells('off-on-delay-us', delays.unprepare * 1000)] : []),
  ];
}

/** `panel-dpi` has no property for it, so hosts guess or want it on their own side. */
function remarkBusWidth(job: ExportJob): void {
  const lines = job.use(job.panel.busWidth);
  if (lines === undefined) return;
  const format = parallelFormat(lines);
  const onPi = format
    ? `, or on a Raspberry Pi kernel bus-format = <${hexNumber(format[1], 4).toLowerCase()}> in the panel node`
    : '';
  job.remark(
    `panel-dpi does not tell the host the bus width. Write bus-width = <${lines}> on the host's endpoint if it reads that${onPi}. A 'panel-simple' entry carries it.`,
  );
}

function timedPanel(job: ExportJob, kind: LinkKind | undefined): string[][] {
  const { panel } = job;
  const [isLvds, naming] = [kind === 'lvds', useNaming(job)];
  const channels = job.use(panel.stated('interface', 'channels')) ?? 1;
  if (isLvds && channels > 2)
    throw new ExportRefusal(`Linux's bindings join one or two LVDS channels, and this panel has ${channels}.`);
  const mapping = isLvds ? needMapping(job) : undefined;
  if (mapping?.endsWith('-30')) job.remark(`${mapping} needs a kernel newer than Linux 6.12.`);
  if (kind === 'rgb') remarkBusWidth(job);
  if (!regardless(panel.stated('top', 'compatible')))
    job.remark(
      `The compatible string ${naming.compatible} is made from the names. If panel-simple.c already has it, its entry wins and may reject this timing: then state another 'compatible'.`,
    );
  const size = wholeMillimetres(isLvds ? job.need(panel.activeArea) : job.use(panel.activeArea));
  const { timing } = job.require({ timing: job.needMode() });
  const properties = [
    `compatible = ${cString(naming.compatible)}, "${isLvds ? 'panel-lvds' : 'panel-dpi'}";`,
    `label = ${cString(naming.model)};`,
    ...optionalCell('width-mm', size?.[0]),
    ...optionalCell('height-mm', size?.[1]),
    ...(mapping ? [`data-mapping = "${mapping}";`] : []),
    SUPPLY,
  ];
  const ports = isLvds && channels === 2 ? dualPorts() : singlePort();
  const node = braced('panel', paragraphs(properties, panelTiming(job, timing, kind === 'rgb'), ports));
  return [supplyNode(job, supplyDelays(job)), node];
}

function edpPanel(job: ExportJob): string[][] {
  const hpdAbsent = useDelay(job, 'supplyToHpd', 'max');
  if (hpdAbsent === undefined)
    job.remark(
      "A board that cannot sense HPD needs 'hpd-absent-delay-ms': add 'supply-to-hpd max N ms' to 'power-sequence'.",
    );
  const properties = ['compatible = "edp-panel";', SUPPLY, ...optionalCell('hpd-absent-delay-ms', hpdAbsent)];
  const bus = braced('aux-bus', braced('panel', paragraphs(properties, singlePort())));
  const controller = braced('edp-controller', [
    ...cComment("Linux reads the size and timing from the panel's EDID."),
    ...bus,
  ]);
  return [supplyNode(job, []), controller];
}

const NO_GENERIC_NODE: Readonly<Partial<Record<LinkKind, string>>> = {
  dsi: 'Linux has no generic node for a DSI panel.',
  vbyone: 'Linux has no generic node for a V-by-One panel.',
  spi: 'This node is for a panel that takes video, and an SPI panel has a frame memory.',
  mcu: 'This node is for a panel that takes video, and a panel on an 8080 bus has a frame memory.',
};
const SERIAL_ADVICE = "The host would drive a parallel bus. Export it to 'panel-simple'.";

function linuxCarriage(job: ExportJob): Carriage {
  // An eDP source finds its lanes, and any compression, by asking the panel.
  if (interfaceOf(job) === 'edp') return { carries: ['lanes', 'compression', 'de-polarity'] };
  return {
    carries: ['lvds-channels', 'mapping', 'bus-width', 'de-polarity', 'clock-edge', 'delays'],
    refuses: { 'serial-rgb': SERIAL_ADVICE },
  };
}

function writeLinux(job: ExportJob): string {
  const kind = job.need(job.panel.interface);
  const obstacle = kind && NO_GENERIC_NODE[kind];
  if (obstacle) throw new ExportRefusal(`${obstacle} ${otherTargets(kind)}`);
  const isEdp = kind === 'edp';
  const root = [
    'compatible = "example,board";',
    'model = "Example board";',
    cells('#address-cells', 1),
    cells('#size-cells', 1),
  ];
  const nodes = isEdp ? edpPanel(job) : timedPanel(job, kind);
  const usage = `Copy the ${isEdp ? 'aux-bus node into your eDP controller' : "panel node into your board's tree"}, and connect its supply, backlight and endpoint. The rest stands in for your board.`;
  return sourceFile(job, usage, ['/dts-v1/;', '', ...braced('/', paragraphs(root, ...nodes))]);
}

function writeZephyr(job: ExportJob): string {
  const { timing } = job.require({ timing: job.needMode() });
  if (timing.interlaced) throw new ExportRefusal("Zephyr's panel timing cannot hold an interlaced mode.");
  const ranges = timingRanges(job.timing.table, timing);
  const levels = signalLevels(job, timing).map(([name, value, usual, row]) => {
    if (value !== undefined) return cells(name, value);
    job.remark(`Assumed: '${name}' is ${usual}. State '${row}' in 'timing'.`);
    return `${cells(name, usual)} /* assumed */`;
  });
  job.remark(
    "Zephyr's driver for st,stm32-ltdc reads 'de-active' and 'pixelclk-active' the other way round: invert both there.",
  );
  const timings = braced('display-timings', [
    'compatible = "zephyr,panel-timing";',
    cells('clock-frequency', ranges.clockHz[1]),
    ...porchCells(ranges, ([, typical]) => [typical]),
    ...levels,
  ]);
  const size = [cells('width', timing.horizontal.active), cells('height', timing.vertical.active)];
  return sourceFile(
    job,
    "An overlay. Put the label of your display controller in place of 'lcdif'.",
    braced('&lcdif', paragraphs(size, timings)),
  );
}

export const DTS = hostTarget(
  { name: 'dts', title: 'Linux device tree', extension: '.dts' },
  linuxCarriage,
  writeLinux,
);

export const ZEPHYR = hostTarget(
  { name: 'zephyr', title: 'Zephyr device tree overlay', extension: '.overlay' },
  { carries: ['de-polarity', 'clock-edge'], refuses: NO_SERIAL_RGB },
  writeZephyr,
);
