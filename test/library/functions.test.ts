import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { TARGETS } from '../../server/src/export/targets';
import { JOBS } from '../../server/src/jobs/catalog';
import { check, compare, decode, edit, exportAs, importFile, PanelsmithError } from '../../server/src/library';
import { RGB_TREE, ROCKCHIP } from '../board/samples';
import { projectPath } from '../support/shared';
import { binaryOf, exampleBytes, exampleText, PDF, ROW_OF_PDF } from './support';

const tv = exampleText('tv.edid');
const linking = exampleText('linked-edid.panel');
const twoEdids = `${tv}\n\n${exampleText('linked-edid.edid')}`;
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const failure = (code, message) =>
  expect.objectContaining({ name: 'PanelsmithError', code, message: expect.stringContaining(message) });

describe('an input', () => {
  const bytes = binaryOf('tv.edid');

  test.each([
    ['a Buffer in a pool', Buffer.concat([Buffer.from('xyz'), bytes]).subarray(3)],
    ['an ArrayBuffer', Uint8Array.from(bytes).buffer],
    ['bytes from another realm', runInNewContext('Uint8Array.from(bytes)', { bytes })],
    ['text with a byte order mark', `\ufeff${tv}`],
    ['text in UTF-16', Buffer.from(`\ufeff${tv}`, 'utf16le')],
  ])('may be %s', (_, input) => {
    expect(decode(input)[0].hex).toBe(bytes.toString('hex'));
  });

  test('is never changed, and shares no memory with a result', () => {
    const input = Uint8Array.from(bytes);
    for (const { content } of [exportAs(input, 'bin'), edit(input, {}), edit(input, { anonymize: true })]) {
      expect(content.buffer.byteLength).toBe(bytes.length);
      content.fill(0);
    }
    expect(input).toEqual(Uint8Array.from(bytes));
  });

  test('is a datasheet if its name says so', () => {
    expect(codes(check('  genral {}'))).toEqual(['dump/no-edid']);
    expect(check('  genral {}', { name: 'a.panel' })[0].message).toContain("Did you mean 'general'?");
  });

  test('that is a path, or a PDF read as text, is named as such', async () => {
    await expect(importFile('sheets/EX070 v2.pdf')).rejects.toEqual(failure('bad-input', 'looks like a path'));
    await expect(importFile('%PDF-1.4\n%\ufffd\ufffd')).rejects.toEqual(failure('bad-input', 'Give its bytes'));
    expect(check('/sys/class/drm/card0-DP-1/edid')[0].message).toContain('looks like a path');
  });

  test('past the limit is refused', () => {
    expect(() => decode(new Uint8Array(17 << 20))).toThrow(failure('bad-input', 'the limit is 16 MB'));
  });
});

describe('a linked EDID', () => {
  test.each([
    [undefined, 'x.edid', 'x.edid'],
    ['panels/a.panel', './x.edid', 'panels/x.edid'],
    ['/work/panels/a.panel', '..\\\\edids\\\\x.edid', '/work/edids/x.edid'],
    ['C:\\panels\\a.panel', 'x.edid', 'C:/panels/x.edid'],
    ['../a.panel', '../x.edid', '../../x.edid'],
    ['panels/a.panel', '/lib/x.edid', '/lib/x.edid'],
    ['https://example.com/p/a.panel', 'x.edid', 'https://example.com/p/x.edid'],
  ])('of %s, written %s, is read from %s', (name, link, path) => {
    const files = new Map([[path, tv]]);
    const [{ hex }] = decode(`edid from "${link}"`, { name, readFile: (wanted) => files.get(wanted) });
    expect(hex).toBe(decode(tv)[0].hex);
  });

  test.each([
    ['no reader', undefined, "the option 'readFile'"],
    ['a reader that has nothing', () => undefined, 'no such file'],
    ['a reader that throws', readFileSync, 'ENOENT'],
  ])('with %s is an error at the link', (_, readFile, cause) => {
    expect(check(linking, { readFile })).toContainEqual(
      expect.objectContaining({ code: 'edid-source/link', message: expect.stringContaining(cause) }),
    );
  });
});

test('a logo is read as a linked EDID is', () => {
  const readFile = (path) => (path === 'p/logo.svg' ? '<svg xmlns="http://www.w3.org/2000/svg"/>' : undefined);
  const text = `logo "logo.svg"\n${exampleText('rgb-module.panel')}`;
  expect(exportAs(text, 'html', { name: 'p/a.panel', readFile }).content).toContain('data:image/svg+xml');
  expect(() => exportAs(text, 'html')).toThrow(failure('bad-input', "'logo.svg' cannot be read"));
});

describe('check', () => {
  const sheet = exampleText('rgb-module.panel');

  test('follows the rules that it is given', () => {
    const input = exampleText('bad-checksum.edid');
    expect(check(input, { rules: { 'edid/*': 'off', 'edid/checksum': 'info' } })).toMatchObject([
      { code: 'edid/checksum', severity: 'info', block: 0, bytes: [127] },
    ]);
  });

  test('places a breach of a datasheet in the device tree', () => {
    const tree = RGB_TREE.replace('33300000', '99000000');
    expect(check(RGB_TREE, { against: sheet })).toEqual([]);
    const [{ severity, range }] = check(tree, { against: { name: 'a.panel', content: sheet } });
    expect([severity, tree.split('\n')[range.start.line]]).toEqual(['error', expect.stringContaining('99000000')]);
  });

  test('reports an input that it cannot read, and throws for such a datasheet', () => {
    expect(codes(check('{', { name: 'a.panel.json' }))).toEqual(['input/unreadable']);
    expect(() => check(tv, { against: 'nothing' })).toThrow(failure('bad-input', 'against: It holds no datasheet'));
  });
});

describe('importFile', () => {
  test('reads a PDF, and names it as the source', async () => {
    const { content } = await importFile(PDF, { name: 'in/EX156.pdf' });
    expect(content).toMatch(ROW_OF_PDF);
    expect(content).toMatch(/^source +"EX156.pdf"/m);
  });

  test('picks by name or by number', async () => {
    const [byName, byNumber] = await Promise.all(['timing0', 2].map((pick) => importFile(ROCKCHIP, { pick })));
    expect(byName.content).toContain('22.68 MHz');
    expect(byNumber.content).toMatch(/^timing/m);
  });
});

test('of several EDIDs, one is chosen from 1', async () => {
  const second = binaryOf('linked-edid.edid');
  expect(decode(twoEdids)).toHaveLength(2);
  expect(exportAs(twoEdids, 'bin', { edid: 2 }).content).toEqual(Uint8Array.from(second));
  expect(decode((await importFile(twoEdids, { edid: 2 })).content)[0].hex).toBe(second.toString('hex'));
  expect(edit(twoEdids, { set: 'year=2020' }, { edid: 2 }).changes).toEqual([expect.stringMatching(/^EDID 2: set /)]);
  expect(() => exportAs(twoEdids, 'bin')).toThrow(failure('bad-input', "Choose one with the option 'edid'"));
  await expect(importFile(twoEdids, { edid: 3 })).rejects.toEqual(failure('bad-input', 'only 2 EDIDs'));
});

describe('exportAs', () => {
  const declared = (type) =>
    new RegExp(`type ${type} =([^;]+)`)
      .exec(readFileSync(projectPath('server/src/library/api.d.ts'), 'utf8'))[1]
      .match(/[\w-]+/g);

  test('has a type for each target', () => {
    const names = TARGETS.map(({ name }) => name);
    expect([...declared('TextTarget'), ...declared('BinaryTarget')].sort()).toEqual(names.sort());
  });

  test.each(TARGETS.map(({ name }) => name))('gives %s in the form that its type says', (to) => {
    const options = { force: true, instance: to === 'reg' ? 'DISPLAY\\AUO315C\\4&1a2b3c4d&0&UID0' : undefined };
    const inputs = ['B116XTN02.3', 'rgb-module', 'dsi-module', 'spi-module'].map((name) => `${name}.panel`);
    const forms = inputs.flatMap((name) => {
      try {
        return exportAs(exampleText(name), to, options).content.constructor;
      } catch (error) {
        if (error instanceof PanelsmithError) return [];
        throw error;
      }
    });
    expect(new Set(forms)).toEqual(new Set([declared('BinaryTarget').includes(to) ? Uint8Array : String]));
  });

  test('tells of errors that do not stop it', () => {
    const input = exampleText('bad-checksum.edid');
    expect(codes(exportAs(input, 'table').errors)).toEqual(['edid/checksum']);
    expect(exportAs(input, 'hex').errors).toEqual([]);
  });

  test('tells a refusal from bad input', () => {
    expect(() => exportAs('panel "A"', 'dts')).toThrow(failure('refused', 'resolution'));
    expect(() => exportAs(tv, 'dtb')).toThrow(failure('bad-input', "Did you mean 'dts'?"));
  });
});

describe('edit', () => {
  test('gives text for text, with its mark and line ends, and bytes for bytes', () => {
    const text = `\ufeff${tv.replaceAll('\n', '\r\n')}`;
    const { content, changes } = edit(text, { set: 'name=Office' });
    expect([content.length, content[0], changes]).toEqual([text.length, '\ufeff', [expect.stringContaining('Office')]]);
    expect(edit(Buffer.from(text), { set: 'name=Office' }).content).toEqual(new TextEncoder().encode(content));
  });

  test('does the jobs in the order written, and passes over those that are off', () => {
    const hasMode = (jobs) => decode(edit(tv, jobs).content)[0].modes.some(({ width }) => width === 1600);
    const [add, remove] = [{ addMode: ['1600x1000@60'] }, { removeMode: '1600x1000' }];
    expect([hasMode({ ...add, ...remove }), hasMode([add, remove, add])]).toEqual([false, true]);
    expect(edit(tv, { noHdr: false, vrr: undefined })).toEqual({ content: tv, changes: [], notes: [] });
  });

  test("takes each of the command's jobs", () => {
    for (const [flag, { argument, example, choices }] of Object.entries(JOBS)) {
      const job = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      const value = flag === 'audio-from' ? tv : argument ? (example ?? choices[0]) : true;
      expect(() => edit(exampleBytes('bad-checksum.edid'), { [job]: value })).toThrow(failure('refused', 'damaged'));
    }
  });

  test('names the job whose value is bad', () => {
    expect(() => edit(tv, { maxClock: NaN })).toThrow(failure('bad-input', "--max-clock: 'NaN' is not a clock"));
  });
});

test('compare names the side that it cannot read', () => {
  expect(() => compare(tv, { name: 'b.panel.json', content: '{' })).toThrow(failure('bad-input', 'B: Line 1'));
});

test.each([
  [() => check(), 'The input must be a string, a Uint8Array or an ArrayBuffer, not undefined.'],
  [() => decode([0, 255]), 'not an Array.'],
  [() => decode(Promise.resolve(tv)), 'not a Promise.'],
  [() => check(tv, 'a.panel'), "The options must be an object, not 'a.panel'."],
  [() => check(tv, { strcit: true }), "There is no option 'strcit'. Did you mean 'strict'?"],
  [() => decode(tv, { force: true }), "There is no option 'force'. There are name and readFile."],
  [() => check(tv, { strict: 'yes' }), "The option 'strict' must be true or false, not 'yes'."],
  [() => check(tv, { rules: { 'edid/checksun': 'off' } }), "Did you mean 'edid/checksum'?"],
  [() => check(tv, { rules: { 'edid/*': 0 } }), "must be 'error', 'warning', 'info' or 'off', not 0."],
  [() => check(linking, { readFile: async () => tv }), "The result of 'readFile' must be"],
  [() => exportAs(tv, { to: 'bin' }), "The target must be a name such as 'dts', not an Object."],
  [() => exportAs(tv, 'bin', { edid: 0 }), 'must be a number from 1'],
  [() => edit(tv, { 'rgb-only': true }), "There is no job 'rgb-only'. Did you mean 'rgbOnly'?"],
  [() => edit(tv, ['--rgb-only']), 'The jobs must be an object'],
  [() => compare(tv), 'B must be a string'],
])('%s is a TypeError', (call, message) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
