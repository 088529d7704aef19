import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../server/src/compare/compare';
import { example, open, RGB_PANEL } from '../bring-up/sheets';
import { panelsmith } from '../support/cli';
import { compile } from '../support/edid';
import { projectPath } from '../support/shared';
import { edited, MONITOR } from '../support/sources';

const [B140, B173, B133, B116, TV] = ['B140RW03-V1', 'B173RW01-V5', 'B133XW02-V1', 'B116XTN02.3', 'tv'].map(example);
const diff = (a, b) => compare(open(a), open(b));
const changes = (a, b) => diff(a, b).differences.map((each) => [each.path, each.change, each.a, each.b]);

function aspect(a, b, name) {
  const { verdict, findings } = diff(a, b).replacement.aspects.find((each) => each.aspect === name);
  return `${verdict}: ${findings.map(({ reason }) => reason).join(' ')}`;
}

test('B173RW01 cannot replace B140RW03, though its pins agree', () => {
  expect(diff(B140, B173).replacement.verdict).toBe('not-compatible');
  expect(aspect(B140, B173, 'outline')).toMatch(
    /^not-compatible: Outline width: A at most 324 mm, B 397.6 to 398.6 mm/,
  );
  expect(aspect(B140, B173, 'supplies')).toMatch(
    /^unknown: .*Backlight supply voltage: A 6.0 to 21.0 V, B 7 to 21 V. B's minimum is higher/,
  );
  expect(aspect(B140, B173, 'pins')).toMatch(/^compatible: .*VDD as AVDD/);
  expect(changes(B140, B173)).toContainEqual(['connector.pin[2..3]', 'renamed', 'VDD', 'AVDD']);
  expect(aspect(B140, B173, 'power-sequence')).toMatch(/^unknown: .*T1, T3 and T12/);
});

test.each([B140, B173, B133, B116])('a sheet can replace itself (%#)', (sheet) => {
  expect(diff(sheet, sheet)).toMatchObject({ differences: [], replacement: { verdict: 'compatible' } });
});

test.each([
  ['dsi-module', 'dsi-clock continuous', 'dsi-clock non-continuous', /^not-compatible: .*DSI clock/],
  ['dsi-module', 'eot-packet off', '', /^unknown: .*EoT packet/],
  ['spi-module', 'row-offset 0', 'row-offset 20', /^not-compatible: .*Row offset/],
])('%s with %s is not simply replaced by one with %j', (name, a, b, expected) => {
  const withRow = (row) => edited(example(name), ['  pixel-format', `  ${row}\n  pixel-format`]);
  expect(aspect(withRow(a), withRow(b), 'interface')).toMatch(expected);
});

test.each([
  ['interface', 'clock-edge   falling', 'clock-edge rising', /^unknown: Sampling edge: A falling, B rising/],
  ['interface', 'de-polarity  positive', 'de-polarity negative', /^unknown: Polarity of data enable/],
  ['interface', 'polarity  negative', 'polarity positive', /^unknown: Polarity of the horizontal sync/],
  ['interface', 'de-and-sync', 'de-only', /^compatible/],
])('the %s of an RGB panel with %s is judged against %s', (name, from, to, expected) => {
  const sheet = example('rgb-module');
  expect(aspect(sheet, sheet.replace(from, to), name)).toMatch(expected);
});

test.each([
  ['total-led-current 20 mA', 'total-led-current 120 mA', /^not-compatible: Total LED current/],
  ['led-current 20 mA leds-per-string 3', 'led-current 20 mA leds-per-string 7', /^not-compatible: LEDs in series/],
])('a backlight with %s is not replaced by one with %s', (a, b, expected) => {
  const withRows = (rows) =>
    example('rgb-module').replace(/(?<=backlight led \{\n)[^}]*/, `${rows.replace(' leds', '\nleds')}\n`);
  expect(aspect(withRows(a), withRows(b), 'supplies')).toMatch(expected);
});

test('a value is the same in another unit', () => {
  const sheet = (value) => `panel "A"\nelectrical {\n supply-voltage ${value}\n}`;
  for (const millivolts of [1150, 1800, 2850, 3300, 4350])
    expect(changes(sheet(`${millivolts} mV`), sheet(`${millivolts / 1000} V`))).toEqual([]);
});

const swapped = B133.replace(/Rin0([+-])/g, (_, sign) => `Rin0${sign === '+' ? '-' : '+'}`);

test.each([
  ['outline', B173, B140, /^not-compatible: .*smaller/],
  ['outline', B140, edited(B140, ['max 324 mm', 'max 322 mm']), /^unknown: .*check the mounts/],
  ['outline', B140, edited(B140, ['max 5.2 mm', 'max 3.6 mm']), /^compatible/],
  ['outline', B140, RGB_PANEL.replace(/active-area.*/, ''), /^unknown: Outline width: B does not give it/],
  ['pins', B133, swapped, /^not-compatible: Pin 8: .*different signals/],
  ['pins', B133, B140, /^not-compatible: Pin 20: .*B needs what the host leaves open/],
  ['pins', B133, B116, /^not-compatible: A has 40 pins and B 30/],
  ['supplies', B140, edited(B140, ['3.0 / 3.3 / 3.6 V', '4.5 / 5.0 / 5.5 V']), /^not-compatible: Logic supply voltage/],
  ['supplies', B173, edited(B173, ['7 .. 21 V', '5 .. 24 V']), /^compatible/],
  ['interface', B133, B116, /^not-compatible: Interface: A lvds, B edp/],
  ['interface', B140, B133, /^not-compatible: Channels: A 2, B 1/],
  [
    'interface',
    edited(B133, ['jeida-18', 'vesa-24']),
    edited(B133, ['jeida-18', 'jeida-24']),
    /^not-compatible: Data mapping/,
  ],
  ['timing', B140, B173, /^compatible: B takes A's typical mode/],
  ['timing', B140, B133, /^not-compatible: Resolution/],
  ['timing', B133, edited(B133, ['50 / 69.3 / 80', '72 / 75 / 80']), /^compatible: The limits overlap/],
  [
    'timing',
    B133,
    edited(B133, ['50 / 69.3 / 80', '85 / 90 / 95']),
    /^not-compatible: .*A: clock at most 80 MHz and B: clock at least 85 MHz/,
  ],
  [
    'timing',
    B140,
    edited(B173, ['50 / 55 / 85', '60 / 65 / 85']),
    /^unknown: .*A gives no limit above its typical clock/,
  ],
  ['power-sequence', RGB_PANEL, edited(RGB_PANEL, ['min 1 s', 'min 0.5 s']), /^compatible/],
  ['power-sequence', RGB_PANEL, edited(RGB_PANEL, ['min 1 s', 'min 2 s']), /^unknown: Off time/],
  ['power-sequence', B140, edited(B140, ['0 .. 50 ms', '60 .. 90 ms']), /^not-compatible: Supply to video/],
  ['power-sequence', B116, B116.replace(/(?<=supply-to-hpd +0 \.\. )200/, '300'), /^unknown: Supply to HPD/],
])('%s (%#)', (name, a, b, expected) => {
  expect(aspect(a, b, name)).toMatch(expected);
});

test('another unit, precision or channel basis is no difference', () => {
  const respelt = edited(
    B140,
    ['3.0 / 3.3 / 3.6 V', '3300 ± 300 mV'],
    ['55 MHz per-channel', '110.00 MHz full-pixel'],
    ['200 .. 20000 Hz', '0.2 .. 20 kHz'],
  );
  expect(changes(B140, respelt)).toEqual([]);
  expect(changes(B140, edited(B140, ['55 MHz per-channel', '55 MHz']))).toEqual([
    ['timing.clock', 'changed', '55 MHz per-channel', '55 MHz'],
  ]);
});

test('a changed field is one difference, without its checksum', () => {
  expect(changes(compile(MONITOR), edited(MONITOR, ['"Monitor"', '"Screen"']))).toEqual([
    ['base.name[0]', 'changed', '"Monitor"', '"Screen"'],
  ]);
});

test('an item that joins a list shifts nothing, and a new order is seen', () => {
  const edidChanges = (b) => diff(TV, b).differences.filter(({ path }) => path.includes('video'));
  expect(edidChanges(TV.replace(/ *vic +32 /, '      vic 34\n$&'))).toMatchObject([
    { change: 'added', b: expect.stringContaining('34') },
  ]);
  expect(edidChanges(TV.replace(/vic +4 /, 'vic 19 ').replace(/vic +19(?= +# 1280x720 at 50)/, 'vic 4'))).toMatchObject(
    [{ change: 'reordered' }],
  );
});

test('no changed byte goes unreported', () => {
  const bytes = compile(TV);
  const property = fc.property(fc.nat(255), fc.integer({ min: 1, max: 255 }), (index, mask) => {
    expect(changes(bytes, Object.assign(Uint8Array.from(bytes), { [index]: bytes[index] ^ mask }))).not.toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});

test('a datasheet without an EDID is compared with one by what both say', () => {
  const { differences, notes, replacement } = diff(B140.replace(/^edid \{[^]*/m, ''), compile(B140));
  expect(differences).toEqual([{ part: 'summary', path: 'clock', change: 'changed', a: '110 MHz', b: '114.4 MHz' }]);
  expect([notes[0], replacement]).toEqual(['Only A has a datasheet.', null]);
});

test('differences are errors only on request', () => {
  const run = (b, ...flags) =>
    panelsmith(['diff', 'B140RW03-V1.panel', b, ...flags], { cwd: projectPath('examples'), input: 'no EDID' });
  expect(run('B173RW01-V5.panel')).toMatchObject({ status: 0, stdout: expect.stringContaining('Can B replace A? No') });
  const failed = run('B173RW01-V5.panel', '--fail-on', 'not-compatible', '--format', 'json');
  expect([failed.status, JSON.parse(failed.stdout).replacement.verdict]).toEqual([1, 'not-compatible']);
  expect(run('B140RW03-V1.panel', '--fail-on', 'difference').status).toBe(0);
  expect(run('-')).toMatchObject({ status: 2, stderr: expect.stringContaining('B holds no panel and no EDID') });
});
