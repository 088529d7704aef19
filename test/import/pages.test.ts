import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PAGE_LIMITS } from '../../server/src/import/pdf/page';
import { readPdf } from '../../server/src/import/pdf/read-pdf';
import { tablesOfPage } from '../../server/src/import/tables/page-tables';
import { tablesOfText } from '../../server/src/import/tables/text-tables';
import { panelsmith, scratchFolder } from '../support/cli';
import { pdfInChineseFont, pdfOf, pdfText } from './forms';
import { imported } from './support';

const textsOf = (tables) => tables.flatMap(({ rows }) => rows.map(({ cells }) => cells.map(({ text }) => text)));

async function cellsOf(...content) {
  const { pages } = await readPdf(pdfOf([content.join('\n')]), async () => true);
  return textsOf(tablesOfPage(pages[0]).tables);
}

const range = (count) => Array.from({ length: count }, (_, index) => index);
const stroke = (x1, y1, x2, y2) => `${x1} ${y1} m ${x2} ${y2} l S`;
const bar = (x1, y1, x2, y2) => `${x1} ${y1} ${x2 - x1 || 0.5} ${y2 - y1 || 0.5} re f`;

test.each([
  ['strokes', stroke],
  ['thin filled bars', bar],
])('rulings drawn as %s give cells with their spans', async (_, line) => {
  const frame = [line(50, 700, 350, 700), line(50, 740, 350, 740), ...[50, 150, 350].map((x) => line(x, 700, x, 740))];
  const inner = [line(150, 720, 350, 720), line(250, 720, 250, 740)];
  const texts = [pdfText('Period', 60, 717), pdfText('1', 190, 727), pdfText('2', 290, 727), pdfText('800', 243, 707)];
  expect(await cellsOf(...frame, ...inner, ...texts)).toEqual([
    ['Period', '1', '2'],
    ['Period', '800'],
  ]);
});

test('cells beside a span in HTML stay in their columns', () => {
  const html = `<table><tr><td rowspan="2">Period</td><td>1</td><td>2</td></tr><tr><td colspan="2">800</td></tr></table>`;
  expect(textsOf(tablesOfText(html)).map((cells) => cells.slice(0, 3))).toEqual([
    ['Period', '1', '2'],
    ['', '800', ''],
  ]);
});

test('a digit that is printed twice for bold is read once, and a real double digit stays', async () => {
  const bold = [...'9.77'].flatMap((sign, index) =>
    [0, 0.3].map((shift) => pdfText(sign, 50 + 4.8 * index + shift, 700)),
  );
  expect(await cellsOf(...bold)).toEqual([['9.77']]);
});

test('text under a white patch is not read', async () => {
  expect(await cellsOf(pdfText('250', 50, 700), '1 g 45 695 30 15 re f 0 g', pdfText('300', 51, 700))).toEqual([
    ['300'],
  ]);
});

const SUMMARY = ['Model Name: EX101WX01', 'Resolution 1280 x 800', 'Active Area 216.96 x 135.60 mm'];
const summaryPage = SUMMARY.map((line, row) => pdfText(line, 50, 750 - 20 * row)).join('\n');

test('the built command line reads English that is set in a Chinese font', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'sheet.pdf'), pdfInChineseFont(summaryPage));
  expect(panelsmith(['import', 'sheet.pdf'], { cwd }).stdout).toMatch(/active-area +216.96 x 135.60 mm +@1/);
});

const grid = (count) =>
  range(count).flatMap((step) => [
    stroke(10, 10 + 8 * step, 800, 10 + 8 * step),
    stroke(10 + 8 * step, 10, 10 + 8 * step, 800),
  ]);

test.each([
  [
    'line segments',
    () => ['0 0 m', ...range(PAGE_LIMITS.lineSegments).map((step) => `${step % 900} 5 l ${step % 900} 9 l`), 'S'],
  ],
  [
    'rulings',
    () =>
      range(PAGE_LIMITS.rulings + 1).map((step) =>
        stroke(40 * (step % 25), 10 + 8 * Math.floor(step / 25), 40 * (step % 25) + 25, 10 + 8 * Math.floor(step / 25)),
      ),
  ],
  ['cells', () => grid(Math.ceil(Math.sqrt(PAGE_LIMITS.cells)) + 2)],
])('a page with too many %s gets a note, and the other pages are read', async (_, draw) => {
  const { text } = await imported(pdfOf([summaryPage, draw().join('\n')]), 'sheet.pdf');
  expect(text).toContain('Too much is drawn on page 2 to look for tables there.');
  expect(text).toMatch(/resolution +1280 x 800/);
});
