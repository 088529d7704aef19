import { expect, test } from 'vitest';
import { describeInEditor, workbench } from './harness';

describeInEditor("the extension's own page", () => {
  test('shows each of its pictures, and has no link that leads nowhere', async () => {
    await workbench.command('extension.open', 'panelsmith.panelsmith');
    const pictures = workbench.webview.locator('img');
    await pictures.first().waitFor();
    const blank = () =>
      pictures.evaluateAll((all) => all.filter(({ naturalWidth }) => !naturalWidth).map(({ alt }) => alt));
    await expect.poll(blank).toEqual([]);
    const deadLinks = await workbench.webview.locator('a:not(#scroll-to-top)').evaluateAll((all) => {
      const leads = (href) =>
        href?.startsWith('https:') || (href?.[0] === '#' && document.getElementById(href.slice(1)));
      return all.filter((link) => !leads(link.getAttribute('href'))).map(({ textContent }) => textContent);
    });
    expect(deadLinks).toEqual([]);
    await workbench.screenshot('extension-page');
  });
});
