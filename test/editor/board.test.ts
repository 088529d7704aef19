import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { example } from '../board/boards';
import { RGB_TREE } from '../board/samples';
import { describeInEditor, workbench } from './harness';

describeInEditor('board files', () => {
  test('a doubled clock is marked in the device tree, until it is corrected', async () => {
    workbench.write('seven-inch.panel', example('rgb-module'));
    await workbench.open('doubled.dts', RGB_TREE.replace('33300000', '66600000'));
    await workbench.palette('Panelsmith: Check Against Datasheet');
    await workbench.pick('seven-inch.panel');
    await expect
      .poll(() => workbench.problems())
      .toEqual([
        {
          code: 'against/timing',
          severity: 'error',
          text: 'clock-frequency = <66600000>',
          message: expect.stringContaining('The clock is doubled'),
        },
      ]);
    await workbench.page.locator('.monaco-editor .squiggly-error').first().waitFor();
    await workbench.notification('1 problem against seven-inch.panel').waitFor();
    await workbench.cursorTo('66600000');
    await workbench.hover('33.3 MHz would fit');
    await workbench.screenshot('board-doubled-clock');

    await workbench.replace('66600000', '33300000');
    await expect.poll(() => workbench.problems()).toEqual([]);
    const codes = async () => (await workbench.problems()).map(({ code }) => code);
    rmSync(workbench.path('seven-inch.panel'));
    await expect.poll(codes).toEqual(['against/unchecked']);
    workbench.write('seven-inch.panel', example('rgb-module'));
    await expect.poll(codes).toEqual([]);
    await workbench.replace('<36>', '<46>');
    await expect.poll(async () => (await workbench.problems())[0]?.message).toContain('includes the sync');
    await workbench.palette('Panelsmith: Stop Checking Against Datasheet');
    await expect.poll(() => workbench.problems()).toEqual([]);
  });
});
