import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { importPages } from '../../server/src/import/import-text';
import { transformBox } from '../../server/src/import/pdf/page';
import { readPdf } from '../../server/src/import/pdf/read-pdf';
import { tablesOfPage } from '../../server/src/import/tables/page-tables';
import { rowText } from '../../server/src/import/tables/table';
import { panelsmith } from '../support/cli';
import { describeWith, missingProgram } from '../support/needs';
import { missingShared, projectPath, sharedPath } from '../support/shared';

const timeout = 900_000;

const withoutDigits = (text) => text.replace(/\d+/g, '');

/** The rows of ruled tables that have a digit and a second cell, but for page headers and EDID bytes. */
function numericRows(pages) {
  const rows = pages.flatMap((page) =>
    tablesOfPage(page)
      .tables.filter(({ kind }) => kind === 'ruled')
      .flatMap((table) => table.rows.map((row) => ({ ...row, page, text: rowText(row) }))),
  );
  const pagesWith = new Map(rows.map(({ text }) => [withoutDigits(text), new Set()]));
  for (const { text, page } of rows) pagesWith.get(withoutDigits(text)).add(page);
  return rows.filter(
    ({ cells, text }) =>
      cells.filter((cell) => cell.text !== '').length > 1 &&
      /\d/.test(text) &&
      !/ [01]{8}$/.test(text) &&
      pagesWith.get(withoutDigits(text)).size <= pages.length / 2,
  );
}

function isAt({ page, box }, row) {
  const band = { top: row.top + 1, bottom: row.bottom - 1, left: row.cells[0].left, right: row.cells.at(-1).right };
  const { left, top, right, bottom } = transformBox(row.page.toPdf, band);
  return page === row.page.number && box[0] < right && box[2] > left && box[1] < bottom && box[3] > top;
}

describeWith(missingShared ?? missingProgram('python3'), 'the labelled datasheets', () => {
  const sheets = [];
  let folder;
  const run = (...args) => panelsmith(args, { cwd: folder });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'panelsmith-sheets-'));
    for (const name of ['import', 'check']) mkdirSync(join(folder, name));
    for (const name of readdirSync(sharedPath('sheets')).filter((file) => file.endsWith('.pdf'))) {
      const model = basename(name, '.pdf');
      const { pages } = await readPdf(readFileSync(sharedPath('sheets', name)), async () => true);
      const result = importPages(name, { pages, path: undefined, digest: '' });
      const { facts } = JSON.parse(readFileSync(sharedPath('sheets', `${model}.json`), 'utf8'));
      writeFileSync(join(folder, 'import', `${model}.panel`), result.text);
      sheets.push({ model, pages, facts, ...result });
    }
  }, timeout);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('95% are right, none is wrong, and sound sheets raise at most 3 alarms', { timeout }, () => {
    run('export', 'import', '--to', 'json', '--out-dir', 'export');
    for (const report of JSON.parse(run('check', 'import', '--format', 'json').stdout))
      writeFileSync(join(folder, 'check', `${basename(report.file, '.panel')}.json`), JSON.stringify([report]));
    const args = ['-v', '--cli', projectPath('test/import/replay.cjs'), sharedPath('sheets')];
    const env = { ...process.env, RESULTS: folder };
    const details = execFileSync(sharedPath('bin/score-import'), args, { env, encoding: 'utf8' });
    const score = JSON.parse(details.trim().split('\n').at(-1));
    expect(readdirSync(join(folder, 'check')).sort()).toEqual(sheets.map(({ model }) => `${model}.json`).sort());
    expect(score, details).toMatchObject({ wrong: 0, pinsWrong: 0 });
    expect(score.right / (score.right + score.missing), details).toBeGreaterThanOrEqual(0.95);
    expect(score.pinsRight / (score.pinsRight + score.pinsMissing), details).toBeGreaterThanOrEqual(0.95);
    expect(score.alarmsOnSoundSheets, details).toBeLessThanOrEqual(3);
  });

  test('each sheet that prints a clock and both totals exports a mode', () => {
    run('export', 'import', '--to', 'modeline', '--out-dir', 'modes');
    const exported = readdirSync(join(folder, 'modes')).map((name) => name.replace(/\.\w+$/, ''));
    const full = sheets.filter(({ facts }) =>
      ['clock', 'horizontal.total', 'vertical.total'].every((key) => facts[`timing.${key}`]),
    );
    expect(full.length).toBeGreaterThan(10);
    expect(exported.sort()).toEqual(full.map(({ model }) => model).sort());
  });

  test('each table row with a number is written or listed', () => {
    const all = sheets.flatMap(({ model, pages, rows, unread }) =>
      numericRows(pages).map((row) => ({ model, row, places: [...rows, ...unread] })),
    );
    const lost = all.filter(({ row, places }) => !places.some((place) => isAt(place, row)));
    expect(all.length).toBeGreaterThan(2000);
    expect(lost.map(({ model, row }) => `${model}, page ${row.page.number}: ${row.text}`)).toEqual([]);
  });
});
