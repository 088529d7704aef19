import { describe, expect, test } from 'vitest';
import { solveDocument } from '../../server/src/export/bring-up/solve-document';
import { TARGETS, targetsByFit } from '../../server/src/export/targets';
import { panelOf } from '../../server/src/document/resolved';
import { edited } from '../support/sources';
import { example, exported, open, render, RGB_PANEL } from './sheets';

const DSI = example('dsi-module');
const SPI = example('spi-module');
const notesOf = (...args) => render(...args).notes.join('\n');
const withInit = (sheet, steps) => `${sheet.replace(/^init \{[^]*/m, '')}\ninit {\n${steps}\n}\n`;
const OTHER_LEVELS = edited(
  RGB_PANEL,
  ['polarity positive\n  }\n  de-polarity  positive', 'polarity negative\n  }\n  de-polarity  negative'],
  ['1200\n    polarity negative', '1200\n    polarity positive'],
  ['falling', 'rising'],
);
const BARE = RGB_PANEL.replace(/^ *(?:polarity|de-polarity|clock-edge) .*\n/gm, '');

// RGB_PANEL has a negative HSYNC, a positive VSYNC and DE, and samples on the falling edge.
describe('signal levels', () => {
  test.each([
    ['rpi-dpi', /^dtparam=hsync-invert$/m, /^dtparam=vsync-invert,de-invert,pixclk-invert$/m],
    [
      'esp-idf',
      /hsync_idle_low = 0,\s+.vsync_idle_low = 1,\s+.de_idle_high = 0,\s+.pclk_active_neg = 0/,
      /hsync_idle_low = 1,\s+.vsync_idle_low = 0,\s+.de_idle_high = 1,\s+.pclk_active_neg = 1/,
    ],
    [
      'stm32-ltdc',
      /HSPOLARITY_AL,[^]*VSPOLARITY_AH,[^]*DEPOLARITY_AL,[^]*PCPOLARITY_IPC,/,
      /HSPOLARITY_AH,[^]*VSPOLARITY_AL,[^]*DEPOLARITY_AH,[^]*PCPOLARITY_IIPC,/,
    ],
  ])('%s has them in its own terms, and says which it assumed', (target, first, second) => {
    expect(exported(RGB_PANEL, target)).toMatch(first);
    expect(exported(OTHER_LEVELS, target)).toMatch(second);
    expect(notesOf(RGB_PANEL, target)).not.toContain('Assumed');
    expect(notesOf(BARE, target).match(/^Assumed/gm)).toHaveLength(4);
  });

  test('ESPHome refuses a level that it cannot make, unless the panel ignores that signal', () => {
    expect(() => exported(RGB_PANEL, 'esphome')).toThrow('only negative syncs');
    expect(exported(RGB_PANEL.replace('timing {', 'timing {\n mode de-only'), 'esphome')).toMatch(
      /model: RPI[^]*pclk_inverted: false/,
    );
  });
});

test('the Raspberry Pi gets short lines with the mode, the size and the bus', () => {
  const text = exported(RGB_PANEL, 'rpi-dpi');
  expect(text.match(/(?<=^dtparam=).*/gm).join()).toBe(
    'clock-frequency=33300000,hactive=800,hfp=210,hsync=20,hbp=26,vactive=480,vfp=22,vsync=10,vbp=13,hsync-invert,width-mm=154,height-mm=86,rgb888',
  );
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThan(80);
});

describe("a host's limits", () => {
  // ESP-IDF's divider is 240 MHz over the clock that it is given, rounded down.
  test.each([
    ['26.67', 9],
    ['26.66', 9],
    ['30.02', 8],
  ])('a DSI clock of %s MHz gives an ESP32 the divider %i', (clock, divider) => {
    const sheet = edited(DSI, ['27.22', clock]);
    const asked = [
      /dpi_clock_freq_mhz = ([\d.]+)/.exec(exported(sheet, 'esp-idf'))[1],
      /pclk_frequency: ([\d.]+)/.exec(exported(sheet, 'esphome'))[1],
    ];
    expect(asked.map((megahertz) => Math.floor(240 / megahertz))).toEqual([divider, divider]);
  });

  test.each(['esp-idf', 'esphome'])('%s says how to wire a bus of fewer than 16 lines', (target) => {
    const sheet = edited(example('rgb-module'), ['bus-width  24', 'bus-width  12']);
    expect(notesOf(sheet, target)).toContain('only 12 lines');
  });

  const LONG_BACK = edited(
    RGB_PANEL,
    ['back    13', 'back 10 / 250 / 300'],
    ['510 / 525 / 650', '510 / 762 / 800'],
    ['7 / 22 / 147', '7 / 22 / 200'],
  );

  test.each([
    ['esp-idf', LONG_BACK, /has 260, .* vertical sync plus back porch of at most 256/],
    ['esp-idf', edited(BARE, ['1 / 20 / 40', '1 / 129 / 140'], ['1056', '1165']), /horizontal sync of at most 128/],
    ['esphome', edited(BARE, ['26 / 33.3 / 46.8', '26 / 101 / 120']), /101 MHz, .* at most 100 MHz/],
    ['rpi-dpi', edited(BARE, ['26 / 33.3 / 46.8', '26 / 201 / 220']), /at most 200 MHz/],
    [
      'stm32-ltdc',
      edited(BARE, ['7 / 22 / 147', '7 / 1546 / 1600'], ['510 / 525 / 650', '510 / 2049 / 2100']),
      /has 2049, .* at most 2048/,
    ],
  ])('%s refuses a mode past them, and its preset finds one within', (target, sheet, message) => {
    expect(() => exported(sheet, target)).toThrow(message);
    expect(() => exported(sheet, target)).toThrow(`timing solve --host ${target}`);
    const best = (options) => solveDocument(open(sheet), options, 1).modes[0].timing;
    const isOver = ({ clockKHz, horizontal, vertical }) =>
      ({
        'esp-idf': horizontal.sync > 128 || vertical.sync + vertical.back > 256,
        esphome: clockKHz > 100_000,
        'rpi-dpi': clockKHz > 200_000,
        'stm32-ltdc': vertical.active + vertical.front + vertical.sync + vertical.back > 2048,
      })[target];
    expect([isOver(best({})), isOver(best({ host: target }))]).toEqual([true, false]);
  });

  test('the ESP32-P4 has clocks of 240 MHz over a whole number', () => {
    expect(notesOf(DSI, 'esp-idf')).toMatch(/real clock is 30 MHz \(66.1 Hz\) or 26.67 MHz \(58.8 Hz\)/);
    const [{ timing }] = solveDocument(open(DSI), { host: 'esp-idf' }, 1).modes;
    expect(timing.clockKHz).toBeCloseTo(240_000 / 9);
    // 240 / 26.667 would be rounded down to 8.
    const exact = render(edited(DSI, ['27.22 MHz', '26.666667 MHz']), 'esp-idf');
    expect(exact.content).toContain('.dpi_clock_freq_mhz = 26.666,');
    expect(exact.notes.join()).not.toContain('real clock');
    expect(() => exported(edited(DSI, ['27.22 MHz', '27 / 27.22 / 28 MHz']), 'esp-idf')).toThrow(
      "outside the sheet's limits",
    );
  });

  test('it has two lanes, at a rate that both sides take', () => {
    // 30 MHz x 24 bits on 2 lanes is 360 Mbps, and a fifth more is 432.
    expect(exported(DSI, 'esp-idf')).toContain('.lane_bit_rate_mbps = 440,');
    expect(exported(edited(DSI, ['550 Mbps', '400 Mbps']), 'esphome')).toContain('lane_bit_rate: 400Mbps');
    expect(() => exported(edited(DSI, ['550 Mbps', '340 Mbps']), 'esphome')).toThrow('must carry 360 Mbps');
    expect(() => exported(DSI.replace(/^connector[^]*?^\}/m, '').replace(/lanes +2/, 'lanes 4'), 'esp-idf')).toThrow(
      '4 lanes',
    );
  });

  test('an unknown host lists the known ones', () => {
    expect(() => solveDocument(open(DSI), { host: 'imx' }, 1)).toThrow(/esp-idf.*stm32-ltdc, not 'imx'/);
  });
});

describe('sequences', () => {
  test.each(['mipi-dbi', 'esp-idf'])('%s sends no pixels in another format than the sequence sets', (target) => {
    expect(() => exported(withInit(SPI, 'write pixel-format 66'), target)).toThrow('sets 18 bits a pixel');
    expect(() => exported(withInit(SPI, 'wait 5 ms'), target)).toThrow('needs a command');
  });

  test.each(['linux-dsi', 'rockchip', 'esp-idf', 'esphome'])('%s passes on the warnings about its steps', (target) => {
    const notes = notesOf(withInit(DSI, 'write pixel-format 55\nwrite sleep-out\nwrite display-on'), target);
    expect(notes).toContain("sets 16 bits a pixel, but the interface has 'pixel-format rgb888'");
    expect(notes).toMatch(/^Line \d+: .*sleep out/im);
  });

  test('a DSI panel in command mode takes the format of memory writes', () => {
    const sheet = edited(DSI, ['video-burst', 'command'], ['pixel-format  rgb888', '']);
    expect(exported(withInit(sheet, 'write pixel-format 05'), 'linux-dsi')).toContain('MIPI_DSI_FMT_RGB565');
  });

  test.each([
    ['esp-idf', /reset_pin, 0\);\s+delay_ms\(10\);\s+gpio_set_level\(reset_pin, 1\);\s+}\s+delay_ms\(50\)/],
    ['rockchip', /reset-delay-ms = <10>;\s+init-delay-ms = <50>/],
  ])('%s gives a pin that is only raised a pulse with a length', (target, pulse) => {
    const sheet = withInit(DSI, 'reset high 50 ms\nwrite sleep-out');
    expect(exported(sheet, target)).toMatch(pulse);
    expect(notesOf(sheet, target)).toContain('Assumed: reset is low for 10 ms.');
  });

  test.each(['linux-dsi', 'rockchip', 'esp-idf'])('%s sends no command to a panel that is held in reset', (target) => {
    expect(() => exported(withInit(DSI, 'reset low 10 ms\nwrite sleep-out'), target)).toThrow('pin stays low');
  });

  test.each(['rockchip', 'esp-idf'])("%s says that it lacks the reset of 'exit'", (target) => {
    const sheet = edited(DSI, ['write  sleep-in', 'write  sleep-in\n  reset low 30 ms']);
    expect(notesOf(sheet, target)).toContain("The reset step of 'exit'");
    expect(notesOf(DSI, target)).not.toContain("The reset step of 'exit'");
  });

  test('mipi-dbi names no pixel format that the controller is not set to', () => {
    const unstated = edited(SPI, ['pixel-format  rgb565', '']);
    expect(() => exported(withInit(unstated, 'write pixel-format 03'), 'mipi-dbi')).toThrow('sets 12 bits a pixel');
    expect(notesOf(withInit(unstated, 'write sleep-out'), 'mipi-dbi')).toContain('Assumed: the panel takes rgb565');
  });

  test('Rockchip gets its types, waits and lengths, and the reset as delays', () => {
    const steps =
      'reset high 15 ms low 2 ms high 50 ms\nwait 5 ms\nwrite B0 01\nwrite B1 01 02\nwrite 11\nwait 300 ms\nwrite 29';
    const text = exported(withInit(DSI, steps), 'rockchip')
      .replace(/\/\*[^]*?\*\//g, '')
      .replace(/\s+/g, ' ');
    expect(text).toContain('[ 15 00 02 B0 01 39 00 03 B1 01 02 05 FF 01 11 05 2D 01 00 05 00 01 29 ]');
    expect(text).toContain('prepare-delay-ms = <15>; reset-delay-ms = <2>; init-delay-ms = <55>;');
    expect(text).toContain('dsi,flags = <0x803>; dsi,format = <0>; dsi,lanes = <2>;');
  });

  test('the keys of a DSI link become its flags', () => {
    const sheet = edited(DSI, ['video-burst', 'video\n dsi-sync pulses\n dsi-clock non-continuous\n eot-packet off']);
    expect(exported(sheet, 'rockchip')).toContain('dsi,flags = <0xe05>;');
    for (const target of ['linux-dsi', 'panel-simple'])
      expect(exported(sheet, target)).toContain(
        'VIDEO_SYNC_PULSE | MIPI_DSI_MODE_NO_EOT_PACKET | MIPI_DSI_CLOCK_NON_CONTINUOUS',
      );
    expect(notesOf(sheet, 'esp-idf')).toMatch(/Not in this output.*'dsi-sync pulses'/);
  });

  test('ESPHome gets settings for what it would overwrite', () => {
    const text = exported(SPI, 'esphome');
    expect(text).toMatch(
      /color_order: BGR\s+invert_colors: true\s+use_axis_flips: false\s+transform:\s+mirror_x: true\s+mirror_y: false/,
    );
    expect(text).not.toMatch(/\[0x3A|\[0x36/);
    expect(exported(DSI, 'esphome')).toMatch(/color_order: RGB\s+invert_colors: false\s+init_sequence/);
    expect(exported(withInit(SPI, 'write 11\nwait 0.6 s\nwrite 29'), 'esphome').match(/delay \d+/g)).toEqual([
      'delay 255',
      'delay 255',
      'delay 90',
    ]);
  });

  test("a vendor's register is not taken for the standard command of its number", () => {
    const text = exported(
      withInit(DSI, 'write FF 77 01 00 00 10\nwrite 36 08\nwrite FF 77 01 00 00 00\nwrite 11\nwait 120 ms\nwrite 29'),
      'esphome',
    );
    expect(text).toContain('color_order: RGB');
  });

  test('offsets are stated, or follow from the window of the sequence, or are called assumed', () => {
    const window = withInit(SPI, 'write 2B 00 14 01 03\nwrite 11');
    expect(notesOf(window, 'mipi-dbi')).toMatch(
      /Assumed: 'column-offset 0'[^]*hback-porch = <0>;\s+vback-porch = <20>/,
    );
    expect(exported(edited(window, ['wiring ', 'column-offset 35\n wiring ']), 'esphome')).toMatch(
      /offset_width: 35\s+offset_height: 20/,
    );
  });

  test.each([
    ['mipi-dbi', SPI, 'write 00 80\nwrite 29', /Line \d+: .*for a wait/],
    ['mipi-dbi', SPI, 'write 11\nwait 120 ms\nreset low 1 ms high 5 ms\nwrite 29', /reset pin only before/],
    ['rockchip', DSI, `write B0 ${'00 '.repeat(255)}`, /255 bytes of data/],
    ['esphome', DSI, `write B0 ${'00 '.repeat(128)}`, /at most 127/],
    ['linux-dsi', DSI, 'write B0 0G', /Line \d+/],
  ])('%s refuses a step that it would get wrong', (target, sheet, steps, message) => {
    expect(() => exported(withInit(sheet, steps), target)).toThrow(message);
  });

  test('what a sequence lacks is said, and not added', () => {
    const { content, notes } = render(withInit(DSI, 'write B0 01'), 'linux-dsi');
    expect(notes.join('\n')).toMatch(/no 'write sleep-out' and no 'write display-on'/);
    expect(notes.join('\n')).toMatch(/Assumed: reset is low/);
    expect(content.match(/write_seq_multi/g)).toHaveLength(1);
    expect(() => exported(DSI.replace(/^init \{[^]*/m, ''), 'linux-dsi')).toThrow("add 'init { … }'");
  });
});

test.each([
  ['dts', DSI, "'linux-dsi', 'rockchip'"],
  ['dts', SPI, "'mipi-dbi'"],
  ['panel-simple', SPI, "'mipi-dbi'"],
  ['rpi-dpi', DSI, "'linux-dsi'"],
  ['linux-dsi', RGB_PANEL, "'dts'"],
])('%s points another kind of panel to its own targets', (target, sheet, advice) => {
  expect(() => exported(sheet, target)).toThrow(`Export it to ${advice}`);
});

test('a size or a bus of 0 is a gap, even when forced', () => {
  expect(() => exported(edited(RGB_PANEL, ['bus-width  24', 'bus-width 0']), 'rpi-dpi', { force: true })).toThrow(
    '16, 18 or 24',
  );
  expect(() => exported(edited(SPI, ['240 x 240\n', '0 x 0\n']), 'esphome', { force: true })).toThrow("'resolution'");
});

test('the list has a short line for each target, and starts with what fits the file', () => {
  expect(TARGETS.filter(({ purpose }) => purpose.length > 64)).toEqual([]);
  const first = (name) => targetsByFit(panelOf(open(example(name))))[0].name;
  expect(['dsi-module', 'spi-module', 'rgb-module', 'tv'].map(first)).toEqual(['linux-dsi', 'mipi-dbi', 'dts', 'bin']);
});
