import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TARGETS } from '../../server/src/export/targets';
import { check, compare, decode, edit, exportAs, importFile, PanelsmithError } from '../../server/src/library';
import { QUALCOMM, RGB_TREE, ROCKCHIP } from '../board/samples';
import { PANEL_EXAMPLES } from '../support/examples';
import { fuzzOptions } from '../support/fuzz';
import { binaryOf, exampleText } from './support';

const tv = exampleText('tv.edid');
const SAMPLES = [
  ...PANEL_EXAMPLES.map(([, text]) => text),
  ...[tv, binaryOf('tv.edid'), exportAs(tv, 'json').content, RGB_TREE, ROCKCHIP, QUALCOMM],
].map((sample) => Buffer.from(sample));

const splice = fc.tuple(
  fc.nat(),
  fc.nat(12),
  fc.oneof(fc.constantFrom('', '0', '-0', '1e999', '}', '\n'), fc.string()),
);
const damaged = fc.tuple(fc.constantFrom(...SAMPLES), fc.array(splice, { maxLength: 3 })).map(([sample, splices]) =>
  splices.reduce((bytes, [place, cut, text]) => {
    const start = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(text), bytes.subarray(start + cut)]);
  }, sample),
);
const input = fc.oneof(
  { weight: 4, arbitrary: damaged },
  { weight: 4, arbitrary: damaged.map(String) },
  fc.uint8Array({ maxLength: 300 }),
  fc.string({ unit: 'binary' }),
);
const jobs = fc.record(
  {
    rgbOnly: fc.boolean(),
    audioFrom: input,
    addMode: fc.oneof(fc.constant('2560x1440@75'), fc.string()),
    maxClock: fc.oneof(fc.nat(600), fc.double()),
    set: fc.constantFrom('name=Office', 'year=9999', '='),
  },
  { requiredKeys: [] },
);
const target = fc.constantFrom(...TARGETS.map(({ name }) => name));

/** Undefined if it throws one of these errors. */
async function outcomeOf(call, ...allowed) {
  try {
    return await call();
  } catch (error) {
    if (allowed.some((isAllowed) => isAllowed(error))) return undefined;
    throw error;
  }
}

const isOurs = (error) => error instanceof PanelsmithError && error.message !== '';
const isWrongArgument = (error) => error instanceof TypeError && / must be |^There is no /.test(error.message);

function expectPlain(result) {
  expect(structuredClone(result)).toStrictEqual(result);
  const withoutBytes = result.content instanceof Uint8Array ? { ...result, content: '' } : result;
  expect(JSON.parse(JSON.stringify(withoutBytes))).toStrictEqual(withoutBytes);
}

test('any input gives plain data or a PanelsmithError, and check never throws', async () => {
  const answered = new Set();
  await fc.assert(
    fc.asyncProperty(input, input, target, jobs, async (a, b, to, wanted) => {
      const readFile = () => b;
      expectPlain(check(a, { readFile }));
      const calls = {
        against: () => check(a, { against: b }),
        decode: () => decode(a, { readFile }),
        importFile: () => importFile(a),
        exportAs: () => exportAs(a, to, { readFile }),
        edit: () => edit(a, wanted),
        compare: () => compare(a, b),
      };
      for (const [name, call] of Object.entries(calls)) {
        const result = await outcomeOf(call, isOurs);
        if (result === undefined) continue;
        expectPlain(result);
        answered.add(name);
      }
    }),
    fuzzOptions(120),
  );
  expect(answered.size).toBe(6);
});

test('any arguments give a result, a PanelsmithError, or a TypeError that says what is wanted', async () => {
  const anything = fc.anything({
    withTypedArray: true,
    withBigInt: true,
    withMap: true,
    withNullPrototype: true,
    maxDepth: 1,
  });
  const key = fc.constantFrom(
    'name',
    'pick',
    'edid',
    'rules',
    'against',
    'readFile',
    'mode',
    'set',
    'audioFrom',
    'vrr',
  );
  const argument = fc.oneof(
    anything,
    fc.dictionary(key, anything, { maxKeys: 2 }),
    fc.constantFrom(tv, 'hex', undefined),
  );
  const called = fc.constantFrom(check, compare, decode, edit, exportAs, importFile);
  await fc.assert(
    fc.asyncProperty(called, fc.oneof(fc.constant(tv), anything), argument, argument, async (call, ...args) => {
      const result = await outcomeOf(() => call(...args), isOurs, isWrongArgument);
      if (result !== undefined) expectPlain(result);
    }),
    fuzzOptions(500),
  );
});
