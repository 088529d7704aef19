import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, compare, decode, edit, exportAs, importFile } from '../../server/src/library';
import { RGB_TREE, ROCKCHIP } from '../board/samples';
import { panelsmith, scratchFolder } from '../support/cli';
import { projectPath } from '../support/shared';
import { binaryOf, exampleText, PDF } from './support';

const OTHER_FILES = {
  'tv.bin': binaryOf('tv.edid'),
  'fast.dts': RGB_TREE.replace('33300000', '99000000'),
  'rockchip.dtsi': ROCKCHIP.replace('15 00 02 36 00', '15 00 03 36 00'),
  'broken.panel.json': '{"format": 1,',
  'faulty.panel.json': exportAs(exampleText('B173RW01-V5.panel'), 'json').content,
  'empty.txt': '',
};
const SHEET = 'rgb-module.panel';
const EXAMPLES = readdirSync(projectPath('examples')).filter((name) => /\.(panel|edid|txt)$/.test(name));

/** The same files for both: `run` is the command line in their folder. */
function folder() {
  const cwd = scratchFolder();
  cpSync(projectPath('examples'), cwd, { recursive: true });
  for (const [name, content] of Object.entries({ ...OTHER_FILES, 'sheet.pdf': PDF }))
    writeFileSync(join(cwd, name), content);
  const readFile = (name) => readFileSync(join(cwd, name));
  return { run: (...args) => panelsmith(args, { cwd }), readFile };
}

const told = (name, lines) => lines.map((line) => `${name}: ${line}\n`).join('');

test.each([
  [[], () => ({})],
  [['--strict'], () => ({ strict: true })],
  [['--against', SHEET], (readFile) => ({ against: { name: SHEET, content: readFile(SHEET) } })],
])('check %j gives the JSON report', (flags, optionsOf) => {
  const { run, readFile } = folder();
  const names = [...EXAMPLES, ...Object.keys(OTHER_FILES)];
  const report = names.map((name) => ({
    file: name,
    diagnostics: check(readFile(name), { name, readFile, ...optionsOf(readFile) }),
  }));
  expect(report).toStrictEqual(JSON.parse(run('check', ...names, ...flags, '--format', 'json').stdout));
});

test('decode gives the JSON report', () => {
  const { run, readFile } = folder();
  const names = ['tv.bin', 'tv.panel', 'linked-edid.panel', 'damaged-header.edid.txt'];
  expect(names.flatMap((name) => decode(readFile(name), { name, readFile }))).toStrictEqual(
    JSON.parse(run('decode', ...names, '--format', 'json').stdout),
  );
});

test.each([
  ['B133XW02-V1.panel', 'B140RW03-V1.panel'],
  ['tv.bin', 'linked-edid.panel'],
  ['fast.dts', 'rgb-module.panel'],
])('compare of %s and %s gives the JSON report', (...names) => {
  const { run, readFile } = folder();
  const [a, b] = names.map((name) => ({ name, content: readFile(name) }));
  expect(compare(a, b, { readFile })).toStrictEqual(JSON.parse(run('diff', ...names, '--format', 'json').stdout));
});

test.each(['sheet.pdf', 'tv.bin', 'rockchip.dtsi'])('importFile of %s gives what import prints', async (name) => {
  const { run, readFile } = folder();
  const { content, notes } = await importFile(readFile(name), { name });
  expect(run('import', name)).toMatchObject({ stdout: content, stderr: told(name, notes) });
});

test.each([
  ['dsi-module.panel', 'linux-dsi'],
  ['linked-edid.panel', 'firmware'],
  ['fast.dts', 'modeline'],
])('exportAs of %s to %s gives what export prints', (name, to) => {
  const { run, readFile } = folder();
  const { content, notes } = exportAs(readFile(name), to, { name, readFile });
  expect(run('export', name, '--to', to)).toMatchObject({ bytes: Buffer.from(content), stderr: told(name, notes) });
});

test.each(['tv.bin', 'tv.panel'])('edit of %s gives what edit prints', (name) => {
  const { run, readFile } = folder();
  const { content, changes, notes } = edit(readFile(name), { noHdr: true, maxClock: 300 }, { name });
  expect(run('edit', name, '--no-hdr', '--max-clock', '300')).toMatchObject({
    bytes: Buffer.from(content),
    stderr: told(name, [...changes, ...notes.map((note) => `note: ${note}`)]),
  });
});

test.each([
  ['refused', 1, ['edit', 'bad-checksum.edid', '--rgb-only'], (input) => edit(input, { rgbOnly: true })],
  ['refused', 1, ['export', 'spi-module.panel', '--to', 'panel-edp'], (input) => exportAs(input, 'panel-edp')],
  ['bad-input', 2, ['decode', 'empty.txt'], decode],
])('an error that is %s is exit status %i of %j', (code, status, args, call) => {
  const { run, readFile } = folder();
  const ended = run(...args);
  const message = ended.stderr.slice(`${args[1]}: `.length, -1);
  expect(ended.status).toBe(status);
  expect(() => call(readFile(args[1]))).toThrow(expect.objectContaining({ code, message }));
});
