import { expect, test } from 'vitest';
import { PANEL_EXAMPLES } from '../support/examples';
import { describeInEditor, workbench } from './harness';

const shown = async () =>
  (await workbench.page.locator('.editor-instance .view-lines').first().innerText()).replaceAll('\u00a0', ' ');

const PASTED = `SSD_SEND(0x01,0xFF,0x77,0x01,0x00,0x00,0x10);
SSD_SEND(0x01,0x3A,0x0B); // a register
SSD_SEND(0x01,0xFF,0x77,0x01,0x00,0x00,0x00);
SSD_SEND(0x01,0x36,0x48);
SSD_SEND(0x01,0x11);
Delay(120);`;

describeInEditor('an init sequence', () => {
  test('is converted when pasted, then explained and completed', async () => {
    const { keyboard } = workbench.page;
    await workbench.open('pasted.panel', 'init {\nHERE\n}\n');
    await workbench.squiggles('error').first().waitFor();
    await workbench.select('HERE');
    // One edit, as a paste is. Inserted keys would arrive one by one.
    await workbench.api(
      ({ window: { activeTextEditor: editor } }, text) => editor.edit((edit) => edit.replace(editor.selection, text)),
      PASTED,
    );
    await workbench.notification('init sequence in another syntax').getByRole('button', { name: 'Convert' }).click();
    await expect
      .poll(() => workbench.text())
      .toMatch(/write {2}3A 0B +# a register\n.*\n {2}write {2}address-mode 48\n/);
    await expect.poll(shown).toContain('BGR, columns right to left');
    await workbench.cursorTo('120 ms');
    await keyboard.press('End');
    await keyboard.press('Enter');
    await keyboard.type('write display-o');
    await workbench.suggestion('display-on');
    await workbench.screenshot('init-1-hints');
  });

  test('is shown by page in the preview', async () => {
    await workbench.open('module.panel', new Map(PANEL_EXAMPLES).get('dsi-module.panel'));
    await workbench.command('panelsmith.openPreview');
    await workbench.webview.getByRole('tab', { name: 'Init' }).click();
    await workbench.webview.getByText('Page 11').first().waitFor();
    await workbench.screenshot('init-2-preview');
  });
});
