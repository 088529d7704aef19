import { expect, test } from 'vitest';
import { joinRuns } from '../../server/src/import/tables/text-lines';
import { imported } from './support';

// Ways to print a number that give another number if they are read naively.

const GENERAL = `Product Specification
1. General Description
Active Area 344.16 x 193.59 mm
Pixel Number 1920 x 1080
`;
const table = (titles, ...rows) =>
  [titles, titles.replace(/[^;]+/g, '---'), ...rows].map((row) => `| ${row.replaceAll(';', ' | ')} |\n`).join('');
const electrical = (...rows) => `3. Electrical Characteristics\n${table(...rows)}`;
const limits = (row) => electrical('Item;Symbol;Min;Typ;Max;Unit', row);
const html = (...rows) => `<table>${rows.map((row) => `<tr>${row}</tr>`).join('')}</table>`;
const cells = (row) => row.replace(/([^;]+);?/g, '<td>$1</td>');
const sourceOf = async (text) => (await imported(GENERAL + text)).text.replace(/ +/g, ' ');

test.each([
  ['a raised note mark', limits('Supply voltage;VDD;3.0;3.3<sup>1</sup>;3.6²;V'), 'supply-voltage 3.0 / 3.3 / 3.6 V'],
  ['a decimal comma', table('Item;Specification;Unit', 'Screen diagonal;15,6;inch'), 'diagonal 15.6 in'],
  ['a comma in an inequality', '7. Power Sequence\n0,5 ms ≤ T1 ≤ 10 ms', 'T1 0.5 .. 10 ms'],
  ['thousands in an inequality', '7. Power Sequence\n1,000 ms ≤ T6', 'T6 min 1000 ms'],
  ['a unit for each column', `7. Power Sequence\n${table('Item;Min (us);Max (ms)', 'T1;500;10')}`, '500 .. 10000 µs'],
  [
    'a unit for each row',
    electrical('Item; ;Value;Unit', 'Supply current;Min;500;mA', 'Supply current;Max;1.2;A'),
    'supply-current 500 .. 1200 mA',
  ],
  [
    'one cell over all three limits',
    `3. Electrical Characteristics\n${html(cells('Item;Min;Typ;Max;Unit'), '<td>Supply voltage</td><td colspan="3">3.3</td><td>V</td>')}`,
    'supply-voltage 3.3 V',
  ],
])('%s is read', async (_, text, row) => {
  expect(await sourceOf(text)).toContain(row);
});

test.each([
  ['a power of ten', limits('Supply current;IDD;-;10²;-;mA'), 'supply-current'],
  ['a space in thousands', limits('Supply current;IDD;-;1 200;1 500;mA'), 'supply-current'],
  ['the limit of a sum', '7. Power Sequence\n100 ms ≤ T2 + T3 ≤ 200 ms', 'step'],
  [
    'a tolerance in another unit',
    `5. Optical Characteristics\n${table('Item;Specification', 'Response time;25ms ± 500us')}`,
    'response-time',
  ],
])('%s gives no value of a key', async (_, text, key) => {
  expect(await sourceOf(text)).not.toContain(key);
});

test.each([
  ['25', '25 ※3'],
  ['10', '10^3'],
])('in a PDF, a raised 3 after %s is no further digit', (digits, text) => {
  const run = (letters, left, baseline, size) => ({
    text: letters,
    left,
    right: left + 10,
    top: 0,
    bottom: 9,
    baseline,
    size,
  });
  expect(joinRuns([run(digits, 0, 9, 8), run('3', 10, 6, 5)]).text).toBe(text);
});

test('JSON that quotes a datasheet is not taken for one', async () => {
  const quotes = JSON.stringify({ notes: [...GENERAL.split('\n'), 'RGB interface'] }, undefined, 1);
  await expect(imported(quotes, 'labels.json')).rejects.toThrow('It holds no EDID');
});
