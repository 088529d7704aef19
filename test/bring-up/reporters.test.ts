import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { panelsmith, scratchFolder } from '../support/cli';
import { compile } from '../support/edid';
import { MONITOR } from '../support/sources';

const MISSPELT = 'general {\n  resolutoin  1600 x 900\n}\n';
const WRONG_CHECKSUM = Object.assign(compile(MONITOR), { 127: 0 });

function check(files, flags = [], env = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return panelsmith(['check', ...Object.keys(files), ...flags], { cwd, env }).stdout;
}

test('text shows each problem above its line, and a count', () => {
  expect(check({ 'a.panel': MISSPELT, 'b.panel': MONITOR }).replace(/(?<=\]: ).*/, '…')).toBe(
    [
      'a.panel:2:3: error[syntax/unknown-key]: …',
      '     2 |   resolutoin  1600 x 900',
      '       |   ^^^^^^^^^^',
      '',
      '1 error in 2 files.',
      '',
    ].join('\n'),
  );
});

test('a related place is shown too', () => {
  expect(check({ 'a.panel': 'panel "A"\npanel "B"\n' })).toMatch(
    / 2 \| panel "B"\n.*\^+\n +1 \| panel "A"\n +\| -+ \w/,
  );
});

test('a binary file is placed by its byte', () => {
  expect(check({ 'a.bin': WRONG_CHECKSUM })).toMatch(
    /^a.bin:0x7F: error\[edid\/checksum\].*\n0x0070 \| (?:.. ){15}00\n {7}\| {46}\^\^\n/,
  );
});

test('a long line is cut around the mark, and control characters do nothing', () => {
  const output = check({
    'a.panel': `panel "\x1b[2J\u202E${'日'.repeat(5000)}" oops "${'x'.repeat(5000)}"\n` + 'vendor \x1b[2J\n',
  });
  const [, line, mark] = output.split('\n');
  expect(line).toMatch(/^ +1 \| …日+" oops "x+…$/);
  expect(line.length).toBeLessThan(120);
  expect(mark.indexOf('^')).toBe(line.replaceAll('日', '  ').indexOf('oops'));
  expect(output).not.toMatch(/[^\P{Cc}\n]|\u202E/u);
});

test.each([
  [{}, false],
  [{ CI: 'true' }, false],
  [{ FORCE_COLOR: '1' }, true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, false],
])('in a pipe, with %j, colour is %s', (env, isColored) => {
  expect(check({ 'a.panel': MISSPELT }, [], env).includes('\x1b[31m')).toBe(isColored);
});

test('SARIF has each result at its place, and the rules that they name', () => {
  const { version, runs } = JSON.parse(
    check({ 'a é#.panel': MISSPELT, 'b.bin': WRONG_CHECKSUM }, ['--format', 'sarif']),
  );
  const [{ results, tool }] = runs;
  expect(version).toBe('2.1.0');
  expect(results.map(({ level, locations }) => [level, locations[0].physicalLocation])).toEqual([
    [
      'error',
      {
        artifactLocation: { uri: 'a%20%C3%A9%23.panel' },
        region: { startLine: 2, startColumn: 3, endLine: 2, endColumn: 13 },
      },
    ],
    ['error', { artifactLocation: { uri: 'b.bin' }, region: { startLine: 1, byteOffset: 127, byteLength: 1 } }],
  ]);
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
    'syntax/unknown-key',
    'edid/checksum',
  ]);
  expect(results[1].message.text).toMatch(/^At byte 0x7F: The checksum/);
  expect(tool.driver.rules[1].fullDescription.text).toContain('block');
});

test('SARIF of a clean file has no results', () => {
  expect(JSON.parse(check({ 'a.panel': MONITOR }, ['--format', 'sarif'])).runs[0].results).toEqual([]);
});
