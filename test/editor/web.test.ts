import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startVscodeWeb } from '../../scripts/lib/vscode-web.mjs';
import { describeWith } from '../support/needs';
import { missingShared, sharedPath } from '../support/shared';
import { sharedBrowser } from './harness';
import { runSuiteIn, stage } from './harness/stage';
import { WorkbenchPage } from './harness/workbench-page';
import { shownIn } from './review-page';

async function serve(options) {
  const { url, stop } = await startVscodeWeb(options);
  onTestFinished(stop);
  const page = await (await sharedBrowser()).newPage({ viewport: { width: 1440, height: 900 } });
  return { url, page };
}

describe('the web extension, in a virtual workspace', () => {
  test('passes the editor suite', async () => {
    const staged = await stage();
    onTestFinished(staged.remove);
    const { url, page } = await serve(staged);
    const { passed, ...result } = await runSuiteIn(page, url);
    expect(result).toEqual({ code: 0, failures: [] });
    expect(passed).toBeGreaterThan(0);
  });
});

describeWith(missingShared, 'the web extension, in use', () => {
  test('imports a PDF from the explorer, reviews the unsaved result beside it and previews it', async () => {
    const staged = await stage({ 'vendor.pdf': readFileSync(sharedPath('datasheets/N116BGE-EA2.pdf')) });
    onTestFinished(staged.remove);
    const { url, page } = await serve({ ...staged, suite: undefined });
    onTestFinished(() => page.context().close());
    const web = new WorkbenchPage(page);
    await page.goto(url);
    await web.explorerMenu('vendor.pdf', 'Import Datasheet');
    await page
      .locator('.editor-instance .view-line', { hasText: /resolution\s+1366\sx\s768/ })
      .getByText('resolution')
      .click();
    await expect
      .poll(() => shownIn(web.webview))
      .toMatchObject({ words: expect.stringContaining('1366'), isSeen: true });
    await web.screenshot('web-review');
    await web.titleButton('Open Preview to the Side');
    await page.locator('.tab', { hasText: 'Review vendor.pdf' }).click({ button: 'middle' });
    await expect.poll(() => web.webview.locator('body').innerText()).toContain('N116BGE');
    await web.screenshot('web');
  });
});
