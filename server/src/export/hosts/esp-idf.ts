import { interfaceOf, needInterface } from '../bring-up/interfaces';
import { namingOf } from '../bring-up/naming';
import { FORMAT_DEPTHS, usePixelFormat } from '../bring-up/pixel-format';
import { sourceFile } from '../bring-up/source-file';
import { braced, cFunction, cIdentifier, member, paragraphs } from '../bring-up/syntax';
import { type Carriage, hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { SEQUENCE_HEADERS, sequenceSource } from './esp-idf-sequence';
import { needEsp32Dsi, porchSettings, rgbWiringAdvice } from './esp32-video';
import { forbidThreeWire, requireSequenceFormat, useDataLines, useEsp32SpiClock, useWindow } from './frame-memory';
import { needHostMode, NO_SERIAL_RGB, ONE_PLAIN_LINK, useSignalLevels } from './host-mode';
import { needCommands } from './sequence';

interface BusSource {
  readonly headers: readonly string[];
  readonly usage: string;
  readonly definitions: readonly (readonly string[])[];
}

const members = (settings: readonly (readonly [string, string | number])[]): string[] =>
  settings.map(([name, value]) => member(name, value));

function rgbSource(job: ExportJob, name: string): BusSource {
  const { mode } = job.require({ mode: needHostMode(job, 'esp-idf') });
  const { hsync, vsync, dataEnable, edge } = useSignalLevels(job, mode.timing);
  const lines = job.use(job.panel.busWidth) ?? 16;
  job.remark(`Set data_width to 16${lines === 24 ? ', or on an ESP32-P4 to 24' : ''}.`, rgbWiringAdvice(lines));
  // The flags name the level at rest, and the edge on which the host drives.
  const flags = {
    hsync_idle_low: hsync === 'positive',
    vsync_idle_low: vsync === 'positive',
    de_idle_high: dataEnable === 'negative',
    pclk_active_neg: edge === 'rising',
  };
  const timing = braced(`const esp_lcd_rgb_timing_t ${name}_timing =`, [
    ...members([
      ['pclk_hz', mode.clockHz],
      ['h_res', mode.horizontal.active],
      ['v_res', mode.vertical.active],
      ...porchSettings(mode),
    ]),
    ...braced('.flags =', members(Object.entries(flags).map(([flag, isSet]) => [flag, Number(isSet)])), ','),
  ]);
  return {
    headers: ['esp_lcd_panel_rgb.h'],
    usage: "For an ESP32-S3 or ESP32-P4. Use the timing as 'timings' in your esp_lcd_rgb_panel_config_t.",
    definitions: [timing],
  };
}

function dsiSource(job: ExportJob, name: string): BusSource {
  const { mode, clockMHz, lanes, laneMbps, bits } = needEsp32Dsi(job, 'esp-idf');
  job.remark(!Number.isInteger(clockMHz) && 'ESP-IDF 5.4 and older drop the fraction of the clock.');
  const bus = braced(
    `const esp_lcd_dsi_bus_config_t ${name}_bus =`,
    members([
      ['num_data_lanes', lanes],
      ['phy_clk_src', 'MIPI_DSI_PHY_CLK_SRC_DEFAULT'],
      ['lane_bit_rate_mbps', laneMbps],
    ]),
  );
  const video = braced(`const esp_lcd_dpi_panel_config_t ${name}_video =`, [
    member('dpi_clk_src', 'MIPI_DSI_DPI_CLK_SRC_DEFAULT'),
    member('dpi_clock_freq_mhz', clockMHz),
    member('in_color_format', `LCD_COLOR_FMT_RGB${bits === 16 ? 565 : 888}`),
    member('num_fbs', 1),
    ...braced(
      '.video_timing =',
      members([['h_size', mode.horizontal.active], ['v_size', mode.vertical.active], ...porchSettings(mode)]),
      ',',
    ),
  ]);
  const usage =
    'For an ESP32-P4. Power the DSI PHY, then call esp_lcd_new_dsi_bus(), esp_lcd_new_panel_io_dbi() with 8 bits for commands and parameters, and esp_lcd_new_panel_dpi(). Send any init sequence before esp_lcd_panel_init().';
  return { headers: ['esp_lcd_mipi_dsi.h'], usage, definitions: [bus, video] };
}

function memorySource(job: ExportJob, name: string): BusSource {
  needCommands(job);
  const [window, format] = [useWindow(job), usePixelFormat(job, 'memory')];
  requireSequenceFormat(job);
  const constants = {
    ...(window && { H_RES: window.width, V_RES: window.height, X_GAP: window.x, Y_GAP: window.y }),
    ...(format && { BITS_PER_PIXEL: FORMAT_DEPTHS[format] }),
  };
  job.remark(!window && "The size is left out. Add 'general { resolution W x H }'.");
  const definitions = [
    Object.entries(constants).map(([key, value]) => `#define ${name.toUpperCase()}_${key} ${value}`),
  ];
  return {
    headers: [],
    usage: 'Send the init sequence through the handle that esp_lcd_new_panel_io_i80() gives.',
    definitions,
  };
}

function spiSource(job: ExportJob, name: string): BusSource {
  forbidThreeWire(job);
  useDataLines(job, [1]);
  const { definitions } = memorySource(job, name);
  const clock = useEsp32SpiClock(job);
  if (!clock) job.lack({ ...job.panel.gap('interface', 'clock'), bound: 'max' });
  const settings = members([
    ['cs_gpio_num', 'cs_pin'],
    ['dc_gpio_num', 'dc_pin'],
    ['pclk_hz', clock ?? 0],
    ['trans_queue_depth', 10],
    ['lcd_cmd_bits', 8],
    ['lcd_param_bits', 8],
  ]);
  const config = cFunction(
    `esp_lcd_panel_io_spi_config_t ${name}_io_config(int cs_pin, int dc_pin)`,
    braced('return (esp_lcd_panel_io_spi_config_t)', settings),
  );
  const usage =
    'Give the IO settings to esp_lcd_new_panel_io_spi(), and send the init sequence through its handle. They use SPI mode 0.';
  return { headers: [], usage, definitions: [...definitions, config] };
}

const SOURCES = { rgb: rgbSource, dsi: dsiSource, spi: spiSource, mcu: memorySource };

function write(job: ExportJob): string {
  const name = cIdentifier(namingOf(job.panel).compatible);
  const { headers, usage, definitions } = SOURCES[needInterface(job, ['rgb', 'dsi', 'spi', 'mcu'])](job, name);
  const sequences = sequenceSource(job, name);
  const includes = [...headers, ...(sequences.length > 0 ? SEQUENCE_HEADERS : [])].map(
    (header) => `#include "${header}"`,
  );
  return sourceFile(job, usage, paragraphs(includes, ...definitions, sequences));
}

function carriage(job: ExportJob): Carriage {
  const own = {
    rgb: ['bus-width', 'de-polarity', 'clock-edge'],
    dsi: ['lanes', 'dsi-mode', 'pixel-format'],
    memory: ['pixel-format', 'offsets'],
  } as const;
  const kind = interfaceOf(job);
  return {
    carries: [...own[kind === 'rgb' || kind === 'dsi' ? kind : 'memory'], 'init', 'exit'],
    refuses: { ...NO_SERIAL_RGB, ...ONE_PLAIN_LINK },
  };
}

export const ESP_IDF = hostTarget(
  { name: 'esp-idf', title: 'ESP-IDF panel settings', extension: '.c' },
  carriage,
  write,
);
