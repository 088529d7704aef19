import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import * as source from '../../server/src/library';
import { INPUTS, ROW_OF_PDF, useEach } from '../library/support';
import { projectPath } from '../support/shared';
import { sharedBrowser } from './harness';

/** A page beside dist/library, which is served without a server. It is plain HTTP, and so has no `crypto.subtle`. */
async function pageBesideLibrary() {
  const page = await (await sharedBrowser()).newPage();
  onTestFinished(() => page.close());
  const [fetched, printed] = [[], []];
  page.on('console', (message) => printed.push(message.text()));
  await page.route('**', (route) => {
    const file = basename(route.request().url());
    if (!file.endsWith('.mjs')) return route.fulfill({ contentType: 'text/html', body: '' });
    fetched.push(file);
    return route.fulfill({ contentType: 'text/javascript', body: readFileSync(projectPath('dist/library', file)) });
  });
  await page.goto('http://library.invalid/');
  return { page, fetched, printed };
}

test('the library gives in a browser what it gives in Node, and fetches PDF.js only for a PDF', async () => {
  const { page, fetched, printed } = await pageBesideLibrary();
  await page.evaluate("import('./browser.mjs').then((library) => library.check('general {}'))");
  expect(fetched).toEqual(['browser.mjs']);
  const results = await page.evaluate(
    `import('./browser.mjs').then((library) => (${useEach})(library, ${JSON.stringify(INPUTS)}))`,
  );
  expect(results.imported.content).toMatch(ROW_OF_PDF);
  expect(results).toEqual(await useEach(source, INPUTS));
  expect({ fetched, printed }).toEqual({ fetched: ['browser.mjs', 'pdf.mjs', 'cmaps.mjs'], printed: [] });
});
