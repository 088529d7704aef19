import { hexByte, hexNumber } from '../../core/hex';
import { trimmed } from '../../core/words';
import { DCS } from '../../init/dcs';
import { interfaceOf, needInterface } from '../bring-up/interfaces';
import { lastCommand, sequenceBits, usePixelFormat } from '../bring-up/pixel-format';
import { settingsFile } from '../bring-up/source-file';
import { lineComment } from '../bring-up/syntax';
import { type Carriage, hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { needEsp32Dsi, porchSettings, rgbWiringAdvice } from './esp32-video';
import {
  ADDRESS_MODE,
  addressModeOf,
  forbidThreeWire,
  useDataLines,
  useEsp32SpiClock,
  useWindow,
} from './frame-memory';
import { type HostMode, needHostMode, NO_SERIAL_RGB, ONE_PLAIN_LINK, useSignalLevels } from './host-mode';
import { withoutResets } from './reset';
import { forbidLongWrites, remarkGenericWrites, splitWait, useSteps } from './sequence';

type Kind = 'rgb' | 'dsi' | 'spi';

const INVERT = { off: 0x20, on: 0x21 };
const LONGEST_DELAY = 255;
/** Bytes of data in one command. */
const MOST_DATA = 127;
const SLOWEST_LANE = 100e6;

const settings = (values: Readonly<Record<string, string | number | boolean>>): string[] =>
  Object.entries(values).map(([key, value]) => `${key}: ${String(value)}`);
const nested = (key: string, lines: readonly string[]): string[] => [`${key}:`, ...lines.map((line) => `  ${line}`)];
const pins = (...names: string[]): string[] => names.map((name) => `# ${name}_pin: GPIOxx`);

const videoSettings = (mode: HostMode, clockMHz: number): string[] => [
  ...nested('dimensions', settings({ width: mode.horizontal.active, height: mode.vertical.active })),
  ...settings({ pclk_frequency: `${trimmed(clockMHz, 6)}MHz`, ...Object.fromEntries(porchSettings(mode)) }),
];

function rgbSettings(job: ExportJob): string[] {
  const { mode } = job.require({ mode: needHostMode(job, 'esphome') });
  const { hsync, vsync, dataEnable, edge } = useSignalLevels(job, mode.timing);
  const syncMode = job.use(job.timing.syncMode);
  if (
    (syncMode !== 'de-only' && [hsync, vsync].includes('positive')) ||
    (syncMode !== 'sync' && dataEnable === 'negative')
  )
    job.forbid({
      message: "ESPHome makes only negative syncs and a positive data enable. Export this panel to 'esp-idf'.",
    });
  const hasInit = job.panel.paged('init') !== undefined;
  job.remark(
    rgbWiringAdvice(job.use(job.panel.busWidth) ?? 16),
    hasInit && "It also needs an 'spi' bus for the commands.",
  );
  // The controller's mode must suit its wiring, whatever the host drives.
  const bits = sequenceBits(job, 'video') ?? 16;
  if (bits > 18) job.remark(`ESPHome sets the controller to 18 bits, where the init sequence has ${bits}.`);
  return [
    ...pins('de', 'pclk', 'hsync', 'vsync', ...(hasInit ? ['cs', 'reset'] : [])),
    '# data_pins: { red: [5 pins], green: [6 pins], blue: [5 pins] }',
    ...videoSettings(mode, mode.clockHz / 1e6),
    ...settings({ pclk_inverted: edge === 'rising', ...(hasInit && { pixel_mode: bits > 16 ? '18bit' : '16bit' }) }),
  ];
}

function dsiSettings(job: ExportJob): string[] {
  job.need(job.panel.init);
  const { mode, clockMHz, lanes, laneMbps, bits } = needEsp32Dsi(job, 'esphome', SLOWEST_LANE);
  job.remark("It runs on an ESP32-P4, and also needs 'psram' and 'esp_ldo'.");
  return [
    ...pins('reset'),
    ...videoSettings(mode, clockMHz),
    ...settings({ lanes, lane_bit_rate: `${laneMbps}Mbps`, pixel_mode: `${bits}bit` }),
  ];
}

function spiSettings(job: ExportJob): string[] {
  job.need(job.panel.init);
  const window = useWindow(job);
  if (!window) job.lack(job.panel.gap('general', 'resolution'));
  const { width, height, x, y } = job.require({ window }).window;
  const [isQuad, clock, format] = [
    useDataLines(job, [1, 4]) === 4,
    useEsp32SpiClock(job),
    usePixelFormat(job, 'memory'),
  ];
  if (!isQuad) forbidThreeWire(job);
  const bits = isQuad || !format || format === 'rgb565' ? 16 : 18;
  job.remark(
    "It also needs an 'spi' bus.",
    !format && "Assumed: the panel takes rgb565. State 'pixel-format' in 'interface'.",
    format &&
      format !== (bits === 16 ? 'rgb565' : 'rgb666') &&
      `ESPHome sets the controller to ${bits} bits, where the panel has ${format}.`,
    !clock && "The clock is left at ESPHome's 10 MHz. State 'clock' in 'interface'.",
  );
  return [
    ...pins('cs', ...(isQuad ? [] : ['dc']), 'reset'),
    ...settings({
      bus_mode: isQuad ? 'quad' : 'single',
      ...(clock && { data_rate: `${trimmed(clock / 1e6, 6)}MHz` }),
      pixel_mode: `${bits}bit`,
    }),
    ...nested('dimensions', settings({ width, height, offset_width: x, offset_height: y })),
  ];
}

/** ESPHome writes the address mode and the inversion after the sequence, so its settings must repeat what that sets. */
function pictureSettings(job: ExportJob, kind: Kind): { readonly lines: string[]; readonly hasTransform: boolean } {
  const { mirrorX, mirrorY, swap, bgr, flipX, flipY } = ADDRESS_MODE;
  const value = addressModeOf(job);
  const usesFlips = (value & (mirrorX | mirrorY)) === 0 && (value & (flipX | flipY)) !== 0;
  const [x, y, turn] = [usesFlips ? flipX : mirrorX, usesFlips ? flipY : mirrorY, kind === 'spi' ? swap : 0];
  const lost = value & ~(x | y | turn | bgr);
  if (lost) job.remark(`ESPHome overwrites the address mode (36), and has no setting for its bits ${hexByte(lost)}.`);
  const hasTransform = (value & (x | y | turn)) !== 0;
  const transform = {
    mirror_x: (value & x) !== 0,
    mirror_y: (value & y) !== 0,
    ...(kind === 'spi' && { swap_xy: (value & turn) !== 0 }),
  };
  const lines = [
    ...settings({
      color_order: value & bgr ? 'BGR' : 'RGB',
      invert_colors: lastCommand(job, INVERT.off, INVERT.on)?.command === INVERT.on,
    }),
    ...(hasTransform ? [...settings({ use_axis_flips: usesFlips }), ...nested('transform', settings(transform))] : []),
  ];
  return { lines, hasTransform };
}

function sequenceSettings(job: ExportJob, kind: Kind): string[] {
  const { reset, steps } = withoutResets(job, useSteps(job, 'init'), 'init');
  const { lines, hasTransform } = pictureSettings(job, kind);
  forbidLongWrites(job, steps, MOST_DATA);
  remarkGenericWrites(job, steps);
  job.remark(
    'After the sequence ESPHome sends the pixel format, the address mode, the inversion, sleep out and display on.',
    reset &&
      `ESPHome resets the panel with its own times. The sequence asks for ${reset.low} ms low, and ${reset.after} ms before the first command.`,
  );
  // mipi_spi rejects these numbers on any page.
  const barred: readonly number[] =
    kind === 'spi' ? [DCS.pixelFormat, ...(hasTransform ? [ADDRESS_MODE.command] : [])] : [];
  const delays = (ms: number): string[] => splitWait(ms, LONGEST_DELAY).map((part) => `- delay ${part}ms`);
  const items = steps.flatMap((step) => {
    if (step.kind === 'wait') return delays(step.ms);
    const item = `- [${step.payload.map((byte) => hexNumber(byte)).join(', ')}]${step.comment ? `  ${lineComment('#', step.comment)}` : ''}`;
    if (!barred.includes(step.command)) return item;
    if (step.standard === undefined)
      job.forbid({
        message: `ESPHome takes no command ${hexByte(step.command)} on SPI, and here it is a vendor's register.`,
        span: step.span,
      });
    job.remark(`Command ${hexByte(step.command)} is left out of the sequence, since a setting stands for it.`);
    return [];
  });
  if (items.length === 0) job.lack({ what: 'a command', advice: "add a 'write' to 'init'" });
  return [...lines, ...nested('init_sequence', items)];
}

const SETTINGS = { rgb: rgbSettings, dsi: dsiSettings, spi: spiSettings };

function write(job: ExportJob): string {
  const kind = needInterface(job, ['rgb', 'dsi', 'spi']);
  const hasInit = job.use(job.panel.init) !== undefined;
  const lines = [
    `model: ${hasInit ? 'CUSTOM' : 'RPI'}`,
    ...SETTINGS[kind](job),
    ...(hasInit ? sequenceSettings(job, kind) : []),
  ];
  return settingsFile(
    job,
    'Add it to your configuration, and fill in the pins of your board.',
    nested('display', [`- platform: mipi_${kind}`, ...lines.map((line) => `  ${line}`)]),
  );
}

function carriage(job: ExportJob): Carriage {
  const own = {
    rgb: ['bus-width', 'de-polarity', 'clock-edge'],
    dsi: ['lanes', 'dsi-mode'],
    spi: ['offsets'],
  } as const;
  const kind = interfaceOf(job);
  return {
    carries: [...own[kind === 'rgb' || kind === 'dsi' ? kind : 'spi'], 'pixel-format', 'init'],
    refuses: { ...NO_SERIAL_RGB, ...ONE_PLAIN_LINK },
  };
}

export const ESPHOME = hostTarget({ name: 'esphome', title: 'ESPHome display', extension: '.yaml' }, carriage, write);
