import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quote } from '../../server/src/core/quoting';
import { scratchFolder } from '../support/cli';
import { compile } from '../support/edid';
import { describeWith, missingProgram } from '../support/needs';
import { edited, MONITOR } from '../support/sources';
import { DSI_PANEL, example, exported, HOSTILE, render, RGB_PANEL, run } from './sheets';

const EDP = example('B116XTN02.3');
const code = (text) => text.replace(/\/\*[^]*?\*\//g, '').replace(/\s+/g, ' ');

test("B116XTN02.3 gives mainline's entry", () => {
  const text = code(exported(EDP, 'panel-edp'));
  expect(text).toContain(`EDP_PANEL_ENTRY('A', 'U', 'O', 0x235c, &delay_200_500_e50, "B116XTN02.3"),`);
  expect(text).toContain('delay_200_500_e50 = { .hpd_absent = 200, .unprepare = 500, .enable = 50, };');
});

test("eDP's enable delay is T6 plus the longer of T7 and T8", () => {
  const sheet = EDP.replace(/link-idle +-/, 'link-idle min 5 ms')
    .replace(/video-to-backlight +-/, 'video-to-backlight min 200 ms')
    .replace(/video-off +- +as T9/, 'video-off min 10 ms');
  expect(exported(sheet, 'panel-edp')).toContain('&delay_200_500_e205_d10,');
});

test('no delay is taken from a bare T-number', () => {
  const { content, notes } = render(example('B133XW02-V1'), 'panel-simple');
  expect(content).not.toContain('.delay');
  expect(notes.join()).toMatch(/'supply-to-video'.*'off-time'.*T-number/);
  expect(() => exported(EDP.replace('supply-to-hpd', 'step T3').replace('off-time', 'step T12'), 'panel-edp')).toThrow(
    /supply-to-hpd max N ms[^]*off-time min N ms[^]*T-number/,
  );
});

test('panel-simple gets the bus format, the size and the delays', () => {
  const lvds = code(exported(example('B140RW03-V1'), 'panel-simple'));
  for (const part of [
    '.clock = 110000, .hdisplay = 1600,',
    '.bpc = 6, .size = { .width = 310, .height = 174, }, .delay = { .enable = 250, .disable = 200, .unprepare = 500, },',
    '.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, .connector_type = DRM_MODE_CONNECTOR_LVDS,',
  ])
    expect(lvds).toContain(part);
  const parallel = code(exported(RGB_PANEL, 'panel-simple'));
  expect(parallel).toContain('.pixelclock = { 26000000, 33300000, 46800000 },');
  expect(parallel).toContain('.delay = { .prepare = 20, .enable = 100, .disable = 1, .unprepare = 1000, },');
  expect(parallel).toContain(
    '.bus_flags = DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE | DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE,',
  );
  expect(parallel).not.toContain('.modes');
});

test.each([
  ['jeida-24', 'RGB888_1X7X4_JEIDA'],
  ['vesa-24', 'RGB888_1X7X4_SPWG'],
])('%s is %s', (mapping, format) => {
  expect(code(exported(edited(example('B133XW02-V1'), ['jeida-18', mapping]), 'panel-simple'))).toMatch(
    new RegExp(`bpc = 8,.*MEDIA_BUS_FMT_${format},`),
  );
});

test('each driver sends the wrong kind of panel to the other', () => {
  expect(() => exported(EDP, 'panel-simple')).toThrow("'panel-edp'");
  expect(() => exported(RGB_PANEL, 'panel-edp')).toThrow("'panel-simple'");
});

test('modelines', () => {
  expect(exported(example('B133XW02-V1'), 'modeline')).toMatch(
    /^Modeline "[^"]+" 69.3 1366 1414 1446 1456 768 771 777 793 -HSync -VSync$/m,
  );
  expect(exported(compile(MONITOR), 'modeline')).toBe(
    'Modeline "1920x1080_60.00" 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +HSync +VSync\n',
  );
  expect(render(example('B173RW01-V5'), 'modeline').notes.join()).toContain('give 55.6 Hz, and the sheet says 60 Hz');
});

describeWith(missingProgram('gcc'), 'gcc', () => {
  /** Builds the source with a `main` of these statements, and gives what that prints. */
  function printed(source, statements) {
    const program = join(scratchFolder(), 'program');
    const flags = [
      '-Wall',
      '-Werror',
      '-Wno-unused',
      '-trigraphs',
      '-include',
      join(import.meta.dirname, 'kernel-stand-ins.h'),
    ];
    const input = `${source}\n#include <stdio.h>\nint main(void) { ${statements}; }`;
    expect(run('gcc', [...flags, '-x', 'c', '-o', program, '-'], { input })).toEqual({ status: 0, messages: '' });
    return run(program, []).messages;
  }

  test.each([
    [example('B140RW03-V1'), 'auo_b140rw03_v1.modes->htotal', 2012],
    [example('B173RW01-V5'), 'auo_b173rw01_v5.timings->pixelclock.max', 170_000_000],
    [RGB_PANEL, 'acme_px_70.timings->vactive.typ', 480],
    [DSI_PANEL, 'acme_px_70.lanes', 2],
  ])('compiles a panel-simple entry (%#)', (sheet, expression, value) => {
    expect(printed(exported(sheet, 'panel-simple'), `printf("%u", ${expression})`)).toBe(String(value));
  });

  test('compiles the C array to the same bytes', () => {
    const bytes = compile(example('tv'));
    const source = exported(bytes, 'c');
    const [name] = /\w+(?=\[)/.exec(source);
    expect(printed(source, `for (unsigned i = 0; i < sizeof ${name}; i++) printf("%02x", ${name}[i])`)).toBe(
      Buffer.from(bytes).toString('hex'),
    );
  });

  test.each(HOSTILE)('keeps %j inside its string and comment', (text) => {
    const hostile = (sheet) =>
      sheet.replace(
        /^panel .*\nvendor .*/m,
        () => `panel ${quote(text)}\nvendor ${quote(text)}\ncompatible ${quote(text)}`,
      );
    const source =
      exported(hostile(EDP), 'panel-edp') + exported(hostile(EDP), 'c') + exported(hostile(RGB_PANEL), 'panel-simple');
    const length = Buffer.byteLength(text);
    const statements = `fwrite(edp_panels[0].name, 1, ${length}, stdout); fwrite(platform_of_match[0].compatible, 1, ${length}, stdout)`;
    expect(printed(source, statements)).toBe(text + text);
  });
});

test.each(['panel-edp', 'dts'])('%s says when a typical time to HPD stands in for the longest', (target) => {
  const notesOf = (text) => render(text, target).notes.join('\n');
  expect(notesOf(EDP.replace(/(supply-to-hpd +).*/, '$1 0 / 50 / - ms'))).toContain(
    "Assumed: 'supply-to-hpd' is at most its typical 50 ms",
  );
  expect(notesOf(EDP)).not.toContain('is at most its typical');
});
