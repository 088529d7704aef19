import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HTML } from '../../server/src/export/publish/html';
import { VIEW_STYLES } from '../../server/src/views/style';
import { projectPath } from '../support/shared';
import { example, pageOf, PANELS, tabsOf } from '../views/support';
import { sharedBrowser } from './harness';

/** Runs in the page. */
function layoutFaults() {
  const { clientWidth, scrollWidth } = document.documentElement;
  const faults = scrollWidth > clientWidth ? [`the page is ${scrollWidth} px wide`] : [];
  for (const drawing of document.querySelectorAll('svg[role="img"]')) {
    const frame = drawing.getBoundingClientRect();
    const labels = [...drawing.querySelectorAll('text')].map((text) => [
      text.textContent,
      text.getBoundingClientRect(),
    ]);
    // A label's box is a little larger than its letters.
    const share = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]) > 2;
    labels.forEach(([text, box], index) => {
      const beyond = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      if (text && beyond > 3) faults.push(`'${text}' is clipped`);
      for (const [otherText, other] of labels.slice(index + 1))
        if (share(box, other, 'left', 'right') && share(box, other, 'top', 'bottom'))
          faults.push(`'${text}' overlaps '${otherText}'`);
    });
  }
  for (const item of document.querySelectorAll('[role="tab"], h1, .action')) {
    const range = document.createRange();
    range.selectNodeContents(item);
    if (range.getClientRects().length > item.textContent.split(' ').length + item.childNodes.length - 1)
      faults.push(`'${item.textContent}' is broken within a word`);
  }
  for (const box of document.querySelectorAll('section, figure, table, ul, .facts li'))
    if (box.textContent.replace(box.querySelector('h2, h3')?.textContent, '').trim() === '')
      faults.push(`an empty ${box.localName}`);
  return faults;
}

async function newPage() {
  const page = await (await sharedBrowser()).newPage();
  onTestFinished(() => page.close());
  return page;
}

describe('no label is clipped or overlaps another, and no box is empty', () => {
  test.each([...PANELS, 'tv.edid'])('in the views and the datasheet of %s', async (name) => {
    const page = await newPage();
    const document = example(name);
    const styles = `@layer views { ${VIEW_STYLES} } ${readFileSync(projectPath('dist/webview.css'))}`;
    await page.setContent(
      `<!DOCTYPE html><style>${styles}</style><body style="font: 13px system-ui; --mono: monospace"><div id="page">`,
    );
    for (const width of [260, 320, 360, 760]) {
      await page.setViewportSize({ width, height: 800 });
      for (const view of tabsOf(document)) {
        await page.locator('#page').evaluate((element, html) => (element.innerHTML = html), pageOf(document, view));
        expect.soft(await page.evaluate(layoutFaults), `${view} at ${width} px`).toEqual([]);
      }
    }
    await page.setContent(HTML.render(document, {}).content);
    expect(await page.evaluate(layoutFaults)).toEqual([]);
  });
});
