import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../server/src/core/errors';
import { readForeign } from '../../server/src/document/foreign/foreign-file';
import { panelOf } from '../../server/src/document/resolved';
import { isWrite, payloadOf } from '../../server/src/init/step';
import { fuzzOptions } from '../support/fuzz';
import { edited } from '../support/sources';
import {
  example,
  exported,
  findingsAgainst,
  findingsIn,
  modeOf,
  namesIn,
  openBoard,
  openSheet,
  sourceOf,
} from './boards';
import { CONFIG_TXT, DRIVER, ESP_IDF, QUALCOMM, RGB_TREE, ROCKCHIP } from './samples';

const RGB_TIMING =
  'timing { clock 33.3 MHz horizontal { active 800 front 210 sync 10 back 36 polarity negative } ' +
  'vertical { active 480 front 22 sync 10 back 13 polarity negative } de-polarity positive clock-edge falling }';
const DSI_AXES = 'horizontal { active 480 front 20 sync 10 back 30 } vertical { active 800 front 16 sync 4 back 20 }';
const DSI_LINK = 'interface dsi { lanes 2 dsi-mode video-burst pixel-format rgb888 }';
const places = (text) => findingsIn(text).map(({ at }) => at);

describe('device trees', () => {
  test('panel-timing', () => {
    expect(sourceOf(RGB_TREE)).toBe(
      `panel "ex070wv01" vendor "acme" general { resolution 800 x 480 active-area 154 x 86 mm } interface rgb { } ${RGB_TIMING}`,
    );
    expect(places(RGB_TREE)).toEqual([]);
  });

  test('a paste of only the properties is read', () => {
    expect(sourceOf(/clock-frequency[^}]*/.exec(RGB_TREE)[0])).toContain(RGB_TIMING);
  });

  test.each([
    '&timing { clock-frequency = <30000000>; };',
    '/ { panel { panel-timing { clock-frequency = <30000000>; }; }; };',
    '/ { fragment@1 { target = <&timing>; __overlay__ { clock-frequency = <30000000>; }; }; };',
  ])('a later part overrides: %s', (part) => {
    const overrides = '/ { __overrides__ { hactive = <&timing>, "hactive:0"; vactive = <&timing>, "vactive:0"; }; };';
    const text = RGB_TREE.replace('panel-timing', 'timing: $&') + part + overrides;
    expect(namesIn(text)).toEqual(['panel']);
    expect(modeOf(openBoard(text)).clockKHz).toBe(30000);
  });

  test.each(['/ { panel { /delete-node/ panel-timing; }; };', '/delete-node/ &timing;'])(
    'a deleted node is gone: %s',
    (part) => {
      const replacement = RGB_TREE.replace('33300000', '30000000').replace('pixelclk-active = <1>;', '');
      const source = sourceOf(RGB_TREE.replace('panel-timing', 'timing: $&') + part + replacement);
      expect(source).toContain('clock 30 MHz');
      expect(source).not.toContain('clock-edge');
    },
  );

  test('a deleted property is gone', () => {
    const text = `${RGB_TREE}/ { panel { panel-timing { /delete-property/ pixelclk-active; /delete-property/ interlaced; }; }; };`;
    expect(sourceOf(text)).toContain(RGB_TIMING.replace(' clock-edge falling', ''));
    expect(places(text)).toEqual([]);
  });

  test.each([
    ['', 'rgb666-packed }'],
    ['qcom,mdss-dsi-pixel-packing = "loose";', 'rgb666 }'],
  ])('Qualcomm packs 18 bits unless it is told not to: %s', (packing, format) => {
    expect(sourceOf(QUALCOMM.replace('bpp = <24>;', `bpp = <18>; ${packing}`))).toContain(`pixel-format ${format}`);
  });

  test("Rockchip's node is one panel with its native mode and its sequence", () => {
    expect(namesIn(ROCKCHIP)).toEqual(['(dsi0/panel@0/slow)', 'dsi0/panel@0']);
    expect(sourceOf(ROCKCHIP)).toContain(
      `${DSI_LINK} timing { clock 27.22 MHz ${DSI_AXES} } power-sequence { supply-to-video min 10 ms`,
    );
    expect(sourceOf(ROCKCHIP, 'slow')).toMatch(/clock 22.68 MHz.*init \{.*wait 120 ms/);
  });

  test('a decompiled tree names its native mode by number', () => {
    const text = edited(ROCKCHIP, ['<&fast>', '<0x5a>'], ['fast: timing1 {', 'timing1 { phandle = <0x5a>;']);
    expect(modeOf(openBoard(text)).clockKHz).toBe(27220);
  });

  test("each of Qualcomm's timing nodes has its own sequence, and a clock from its frame rate", () => {
    expect(sourceOf(QUALCOMM)).toContain(`${DSI_LINK} timing { refresh 60 Hz ${DSI_AXES} } init { write brightness 60`);
    expect(sourceOf(QUALCOMM, 'timing@1')).toMatch(/refresh 50 Hz.*write brightness 50/);
    expect(modeOf(openBoard(QUALCOMM)).clockKHz).toBe((540 * 840 * 60) / 1000);
  });

  test('the offsets of a panel with a frame memory are no porches', () => {
    expect(sourceOf(RGB_TREE.replace('panel-dpi', 'panel-mipi-dbi-spi'))).toMatch(
      /resolution 800 x 480 .* interface spi \{ \}$/,
    );
  });

  test('a compiled tree is refused with the way out', () => {
    expect(() => readForeign('a.dtb', Uint8Array.of(0xd0, 0x0d, 0xfe, 0xed, 0, 0))).toThrow(/dtc -I dtb -O dts/);
  });
});

describe('C', () => {
  test('each panel of a driver gets its own mode and its own sequence', () => {
    expect(namesIn(DRIVER)).toEqual(['acme,small', 'acme,large']);
    expect(sourceOf(DRIVER, 'small')).toMatch(
      /clock 27.216 MHz horizontal \{ active 480 front 20 sync 10 back 30 polarity negative.*write B0 11/,
    );
    expect(sourceOf(DRIVER, 'large_desc')).toMatch(/active 600.*polarity positive.*write B0 22/);
    expect(sourceOf(DRIVER, 'large')).toContain(DSI_LINK);
  });

  test('a flag that the code takes away again is not stated', () => {
    const mode = 'struct drm_display_mode mode = { .hdisplay = 480, .vdisplay = 800 };';
    const probe = (cleared) => `${mode} void probe(void) { dsi->lanes = 2;
      dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST; dsi->mode_flags &= ~${cleared}; }`;
    expect(sourceOf(probe('MIPI_DSI_MODE_LPM'))).toContain('video-burst');
    expect(sourceOf(probe('MIPI_DSI_MODE_VIDEO_BURST'))).not.toContain('dsi-mode');
  });

  test('ESP-IDF: flags name idle levels and the edge that the host drives on', () => {
    expect(sourceOf(ESP_IDF)).toContain(`interface rgb { bus-width 24 } ${RGB_TIMING}`);
    const inverted = edited(ESP_IDF, [
      '.flags.pclk_active_neg = false',
      '.flags = { .pclk_active_neg = 1, .hsync_idle_low = 1, .de_idle_high = true }',
    ]);
    expect(sourceOf(inverted)).toMatch(
      /polarity positive.*polarity negative \} de-polarity negative clock-edge rising/,
    );
  });

  test('ESP-IDF: a header with only the macro, and an assignment after it', () => {
    expect(sourceOf(ESP_IDF.slice(0, ESP_IDF.indexOf('void')))).toContain(RGB_TIMING);
    const assigned = (code) => edited(ESP_IDF, ['TIMING() };', `TIMING() }; ${code}`]);
    expect(modeOf(openBoard(assigned('config.timings.pclk_hz = 16e6;'))).clockKHz).toBe(16000);
    expect(places(assigned('if (fast) config.timings.pclk_hz = 16e6; else config.timings.pclk_hz = 9e6;'))).toEqual([
      'warning board/unread config.timings.pclk_hz = 9e6',
    ]);
  });

  test('ESP-IDF: DSI, filled by assignments', () => {
    const members = {
      h_size: 480,
      v_size: 800,
      hsync_front_porch: 20,
      hsync_pulse_width: 10,
      hsync_back_porch: 30,
      vsync_front_porch: 16,
      vsync_pulse_width: 4,
      vsync_back_porch: 20,
    };
    const text = `esp_lcd_dsi_bus_config_t bus = { .num_data_lanes = 2, .lane_bit_rate_mbps = 500 };
      void start() { esp_lcd_dpi_panel_config_t dpi = {};
      dpi.dpi_clock_freq_mhz = 26.67; dpi.in_color_format = LCD_COLOR_FMT_RGB565;
      ${Object.entries(members)
        .map(([name, value]) => `dpi.video_timing.${name} = ${value};`)
        .join('\n')} }`;
    expect(sourceOf(text)).toContain(
      `interface dsi { lanes 2 lane-rate 500 Mbps pixel-format rgb565 } timing { clock 26.67 MHz ${DSI_AXES} }`,
    );
  });

  test('the other arm of an #if can be picked', () => {
    const text = edited(ESP_IDF, [
      '#define H_RES 800',
      '#if CONFIG_WIDE\n#define H_RES 1024\n#else\n#define H_RES 800\n#endif',
    ]);
    expect(namesIn(text)).toEqual(['config', '(config:CONFIG_WIDE)']);
    expect(modeOf(openBoard(text, 'CONFIG_WIDE')).horizontal.active).toBe(1024);
  });
});

describe('what cannot be used is named, and never guessed', () => {
  const small = DRIVER.slice(0, DRIVER.indexOf('static int large'));
  test.each([
    [RGB_TREE, '<36>', '<(LCD_HBP + 1)>', 'warning board/unread hback-porch = <(LCD_HBP + 1)>', /'LCD_HBP' no value/],
    [RGB_TREE, 'hback-porch = <36>;', '', 'warning board/unread panel-timing', /no 'hback-porch'/],
    [RGB_TREE, '<36>', '<2*3*6>', 'error board/invalid hback-porch = <2*3*6>', /5 numbers/],
    [RGB_TREE, '<36>', '<30 36>', 'error board/invalid hback-porch = <30 36>', /2 numbers/],
    [RGB_TREE, 'de-active', 'interlaced; de-active', 'warning board/unread interlaced', /interlaced/],
    [small, '.vtotal = 840', '.vtotal = 20', 'error board/invalid .vtotal = 20', /running sum/],
    [ESP_IDF, '33300 * 1000', 'BSP_PCLK', 'warning board/unread .pclk_hz = BSP_PCLK', /'BSP_PCLK' no value/],
  ])('case %#', (text, from, to, at, message) => {
    const changed = edited(text, [from, to]);
    expect(findingsIn(changed)).toEqual([{ at, message: expect.stringMatching(message) }]);
    expect(modeOf(openBoard(changed))).toBeUndefined();
  });

  test('a clock in the wrong unit is found without a datasheet', () => {
    expect(places(edited(RGB_TREE, ['33300000', '33300']))).toEqual([
      'error value/implausible clock-frequency = <33300>',
    ]);
  });

  test('too many modes are refused', () => {
    const text = Array.from({ length: 2001 }, (_, index) => `t${index} { hactive = <1>; vactive = <1>; };`).join('');
    expect(() => namesIn(text)).toThrow(/more than 2000 modes/);
  });
});

describe('our own exports read back', () => {
  const cases = {
    dts: ['rgb-module', 'B140RW03-V1', 'B133XW02-V1'],
    zephyr: ['rgb-module', 'B140RW03-V1'],
    'panel-simple': ['rgb-module', 'B140RW03-V1', 'B133XW02-V1', 'dsi-module'],
    rockchip: ['dsi-module'],
    'linux-dsi': ['dsi-module'],
    'esp-idf': ['dsi-module', 'rgb-module'],
    'rpi-dpi': ['rgb-module'],
  };
  const numbers = ({ clockKHz, horizontal, vertical }) => [
    clockKHz,
    ...[horizontal, vertical].flatMap(({ active, front, sync, back }) => [active, front, sync, back]),
  ];
  test.each(Object.entries(cases).flatMap(([to, names]) => names.map((name) => [to, name])))('%s of %s', (to, name) => {
    const [sheet, text] = [example(name), exported(example(name), to)];
    expect(numbers(modeOf(openBoard(text)))).toEqual(numbers(modeOf(openSheet(sheet))));
    expect(findingsAgainst(text, sheet).filter(({ at }) => !at.startsWith('info') || at.includes('against/'))).toEqual(
      [],
    );
  });

  test.each([
    ['rockchip', 'dsi-module'],
    ['linux-dsi', 'dsi-module'],
    ['esp-idf', 'dsi-module'],
    ['esp-idf', 'spi-module'],
    ['mipi-dbi', 'spi-module'],
  ])('the writes in %s of %s', (to, name) => {
    const writes = (document) => panelOf(document).init.value.filter(isWrite).map(payloadOf);
    expect(writes(openBoard(exported(example(name), to)))).toEqual(writes(openSheet(example(name))));
  });
});

test("a Raspberry Pi's parameters count up to the next overlay, with the overlay's defaults", () => {
  expect(sourceOf(CONFIG_TXT)).toContain(`interface rgb { bus-width 18 } ${RGB_TIMING}`);
  expect(sourceOf(CONFIG_TXT.replace('vsync-invert', 'pixclk-invert,rgb888'))).toMatch(
    /bus-width 24.*back 13 polarity positive.*clock-edge rising/,
  );
});

test('damaged files give readable findings, or a refusal', () => {
  const pieces = [
    '{',
    '}',
    '<',
    '>',
    ';',
    ',',
    '(',
    ')',
    '=',
    '.',
    '"',
    '-1',
    '0',
    '1e99',
    '0.5',
    '&fast',
    '#if 0\n',
    '/*',
  ];
  const cut = fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom('', ...pieces));
  const sheets = [example('rgb-module'), example('dsi-module')];
  const property = fc.property(
    fc.constantFrom(RGB_TREE, ROCKCHIP, QUALCOMM, ESP_IDF, DRIVER, CONFIG_TXT),
    fc.array(cut, { maxLength: 4 }),
    fc.nat(1),
    (sample, cuts, sheet) => {
      const text = cuts.reduce(
        (all, [at, length, piece]) => all.slice(0, at % all.length) + piece + all.slice((at % all.length) + length),
        sample,
      );
      try {
        for (const { message } of findingsAgainst(text, sheets[sheet]))
          expect(message).not.toMatch(/(?<!')(?:NaN|undefined|Infinity)/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    },
  );
  fc.assert(property, fuzzOptions(150));
});
