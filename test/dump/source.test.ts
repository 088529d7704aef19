import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/core/span';
import { openDump } from '../../server/src/document/dump-document';
import { DUMP_FEATURES } from '../../server/src/features/dump';
import { check } from '../../server/src/rules/check';
import { safeEdits } from '../../server/src/rules/fix-all';
import { changed, damageIn, damageOf, hex, hexOf, PANEL, summed, TV } from './samples';
import { cArray, SOURCE_FORMS } from './source-forms';

const open = (text) => openDump('test', text);
const read = (text) => [hexOf(open(text)), damageOf(open(text))];
const sound = (...edids) => [edids.map((bytes) => hex(bytes, '')), []];
const fixed = (text) => applyEdits(text, safeEdits(check(open(text))));
const [BASE, CTA] = [TV.subarray(0, 128), TV.subarray(128)];
const OTHER = summed(changed(TV, { 10: 7, 140: 0x11 }));

describe.each(Object.entries(SOURCE_FORMS))('%s', (_, form) => {
  test('gives the bytes, with any line ends', () => {
    for (const bytes of [PANEL, TV])
      for (const end of ['\n', '\r\n']) expect(read(form(bytes).replaceAll('\n', end))).toEqual(sound(bytes));
  });

  test('has its checksums fixed in place', () => {
    const text = form(changed(TV, { 127: 0x55, 255: 0x9e }));
    expect(damageOf(open(text))).toEqual(['edid/checksum', 'edid/checksum']);
    expect(read(fixed(text))).toEqual(sound(TV));
  });

  test('has an outline whose entries lie within their parents', () => {
    const isBefore = (a, b) => a.line < b.line || (a.line === b.line && a.character <= b.character);
    const isWithin = (inner, outer) =>
      isBefore(outer.start, inner.start) && isBefore(inner.start, inner.end) && isBefore(inner.end, outer.end);
    const isSound = ({ range, selectionRange, children = [] }) =>
      isWithin(selectionRange, range) && children.every((child) => isWithin(child.range, range) && isSound(child));
    expect(DUMP_FEATURES.symbols(open(form(TV))).map(isSound)).not.toContain(false);
  });
});

describe('several EDIDs', () => {
  test.each(['a case with a default', 'a named aggregate', 'an initial block', 'packed words', 'i2cset', 'MASM'])(
    'in %s',
    (name) => {
      expect(read([TV, OTHER].map(SOURCE_FORMS[name]).join('\n'))).toEqual(sound(TV, OTHER));
    },
  );

  test('arrays of single blocks are matched by their names', () => {
    const arrays = { b_ext: OTHER.subarray(128), a_base: BASE, b_base: OTHER.subarray(0, 128), a_ext: CTA };
    expect(
      read(
        Object.entries(arrays)
          .map(([name, bytes]) => cArray(name, bytes))
          .join(''),
      ),
    ).toEqual(sound(TV, OTHER));
  });

  test('those that the build chooses from are all read, and one that is switched off only if it is alone', () => {
    const [first, second] = [TV, PANEL].map((bytes) => cArray('edid', bytes));
    expect(read(`#ifdef HDMI\n${first}#else\n${second}#endif`)).toEqual(sound(TV, PANEL));
    expect(read(`#if 0\n${first}#else\n${second}#endif`)).toEqual(sound(PANEL));
    expect(read(`/*\n${first}*/\n${second}`)).toEqual(sound(PANEL));
    expect(read(`#if 0\n${first}#endif`)).toEqual(sound(TV));
  });
});

describe('what only the build knows', () => {
  const array = cArray('edid', TV);
  const row = /0x01, 0x01, 0x01, 0x01/;

  test.each([
    ['one byte', array.replace(row, 'UNUSED, 0x01, 0x01, 0x01'), /'UNUSED' cannot be evaluated.* 1 byte unknown/],
    ['several bytes', array.replace(row, 'TIMINGS(2)'), /'TIMINGS\(2\)' cannot be evaluated/],
    ['a case', SOURCE_FORMS['an initial block'](TV).replace(/(m\[12\] = )8'h../, '$1serial[7:0]'), /'serial\[7:0\]'/],
    [
      'an assembler macro',
      SOURCE_FORMS.MASM(TV).replace(/ {2}db 001h\n {2}db 001h/, '  timing 1920, 1080'),
      /'timing 1920, 1080'/,
    ],
  ])('is named for %s, and nothing is fixed', (_, text, message) => {
    expect(damageIn(open(text))).toMatchObject([{ code: 'dump/unevaluated', message: expect.stringMatching(message) }]);
    expect(fixed(text)).toBe(text);
  });

  test('a condition within an array is named, and makes a new checksum unsafe', () => {
    const withBranch = (text) => text.replace(/^(0x0C, 0x23.*)$/m, '#ifdef OLD\n0x01, 0x02,\n#else\n$1\n#endif');
    expect(damageIn(open(withBranch(array)))).toMatchObject([{ code: 'dump/unevaluated', severity: 'info' }]);
    const stale = withBranch(cArray('edid', changed(TV, { 127: 1 })));
    expect(damageOf(open(stale))).toEqual(['dump/unevaluated', 'edid/checksum']);
    expect(fixed(stale)).toBe(stale);
  });

  test.each([
    ['REV <= 1', []],
    ['REV >= 3 || REV <= 1', []],
    ['REV ? 0 : 1', ['dump/unevaluated']],
  ])('the branch of `#if %s` is not taken', (condition, damage) => {
    const text = array.replace(/^(0x0C, 0x23.*)$/m, `#if ${condition}\n0x01, 0x02,\n#else\n$1\n#endif`);
    expect(read(`#define REV 2\n${text}`)).toEqual([[hex(TV, '')], damage]);
  });

  test('a string of octal escapes gives its bytes', () => {
    const escapes = Array.from(TV, (value) => `\\${value.toString(8).padStart(3, '0')}`);
    expect(read(`static const char edid[] = "${escapes.join('')}";`)).toEqual(sound(TV));
  });

  test('macros that multiply are cut off', () => {
    const macros = Array.from({ length: 15 }, (_, level) => `#define M${level} ${`M${level + 1}, `.repeat(20)}0xff`);
    expect(read(`${macros.join('\n')}\nu8 a[] = { M0 };\n${array}`)).toEqual(sound(TV));
  });
});

test('no fault of source code is put down to a read', () => {
  const faulty = [
    BASE,
    Buffer.concat([BASE, Buffer.alloc(128)]),
    Buffer.from(TV).fill(0xff, 70),
    changed(TV, { 27: 1, 28: 1 }),
  ];
  for (const bytes of [...faulty, Buffer.concat([PANEL, Buffer.alloc(128)])]) {
    const said = damageIn(open(cArray('edid', bytes))).map(({ message }) => message);
    expect(said).toEqual([expect.not.stringMatching(/\bread\b|cable|Linux/i)]);
  }
});

test('a write that is missing is found by its address', () => {
  const text = SOURCE_FORMS['writes to other pages'](TV).replace(/wr\(0x20,.*/, '');
  expect(damageIn(open(text))).toMatchObject([{ code: 'dump/missing-bytes', bytes: [0x20] }]);
});

describe('a Windows override', () => {
  const KEY = 'HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\XMP0001\\1&0\\Device Parameters';
  const value = (name, bytes) => `"${name}"=hex:${hex(bytes, ',').replace(/(?:..,){24}/g, '$&\\\r\n  ')}\r\n`;
  const own = `[${KEY}]\r\n${value('EDID', TV)}`;
  const WRITERS = {
    '.reg': (blocks) => `[${KEY}\\EDID_OVERRIDE]\r\n${blocks.map(([number, bytes]) => value(number, bytes)).join('')}`,
    '.inf': (blocks) =>
      `[Monitor.AddReg]\n${blocks.map(([number, bytes]) => `HKR,EDID_OVERRIDE,"${number}",0x01,0x${hex(bytes, ',0x').replace(/(?:.{4},){12}/g, '$&\\\n')}\n`).join('')}`,
    'reg query': (blocks) =>
      `${KEY}\\EDID_OVERRIDE\n${blocks.map(([number, bytes]) => `    ${number}    REG_BINARY    ${hex(bytes, '')}\n`).join('')}`,
    'reg add': (blocks) =>
      blocks
        .map(
          ([number, bytes]) => `reg add "${KEY}\\EDID_OVERRIDE" /v ${number} /t REG_BINARY /d ${hex(bytes, '')} /f\n`,
        )
        .join(''),
  };

  test.each(Object.entries(WRITERS))('in %s has its blocks in any order, or only some', (_, write) => {
    expect(
      read(
        write([
          [1, CTA],
          [0, BASE],
        ]),
      ),
    ).toEqual(sound(TV));
    expect(read(write([[0, BASE]]))).toEqual([[hex(BASE, '')], ['dump/partial-override']]);
    expect(damageOf(open(write([[1, changed(CTA, { 127: 1 })]])))).toEqual(['dump/partial-override', 'edid/checksum']);
    expect(fixed(write([[1, changed(CTA, { 127: 1 })]]))).toBe(write([[1, CTA]]));
  });

  test("takes the rest from the display's own EDID, which no fix of it touches", () => {
    const base = OTHER.subarray(0, 128);
    const text = (bytes) => WRITERS['.reg']([[0, bytes]]) + own;
    expect(read(text(base))).toEqual(sound(Buffer.concat([base, CTA]), TV));
    expect(fixed(text(changed(base, { 127: 1 })))).toBe(text(base));
  });
});
