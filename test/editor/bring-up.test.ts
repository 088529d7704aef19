import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { example } from '../bring-up/sheets';
import { compile } from '../support/edid';
import { MONITOR } from '../support/sources';
import { describeInEditor, workbench } from './harness';

const lens = (title) => workbench.page.locator('.codelens-decoration a').filter({ hasText: title }).first();
const row = (text) => workbench.quickInput.getByText(text).first();

/** The dialogue is ready once it has selected the stem of the name that it suggests. */
async function saveAs(suggested, name) {
  // A second try of a test would be asked whether to overwrite the first one's result.
  if (name.endsWith('.bin')) rmSync(workbench.path(name), { force: true });
  const input = workbench.quickInput.filter({ hasText: 'Save' }).locator('input[type=text]');
  const selected = () =>
    input.evaluate(({ value, selectionStart, selectionEnd }) => value.slice(selectionStart, selectionEnd));
  await expect.poll(selected).toBe(suggested);
  await workbench.answer('Save', workbench.path(name));
}

describeInEditor('bring-up', () => {
  test('a lens exports a device tree into a new editor, with its notes', async () => {
    await workbench.open('lens.panel', example('B140RW03-V1'));
    await workbench.cursorTo('interface lvds');
    await lens('Device tree').click();
    await expect.poll(() => workbench.text()).toContain('clock-frequency = <110000000>;');
    await workbench.notification('Assumed').waitFor();
    await workbench.screenshot('bring-up-dts');
  });

  test('the list of targets says what stands in the way, and a refused override can be forced', async () => {
    const source = MONITOR.replace('sync 44', 'sync 0');
    await workbench.open('forced.panel', source);
    await workbench.palette('Panelsmith: Export');
    await row('Binary EDID').waitFor();
    await workbench.screenshot('bring-up-targets');
    await workbench.pick('a sync width is 0', 'firmware');
    await workbench.notification('Linux would drop').getByRole('button', { name: 'Export Anyway' }).click();
    await saveAs('forced', 'override.bin');
    await workbench.notification('drm.edid_firmware=edid/override.bin').waitFor();
    expect([...workbench.read('override.bin')]).toEqual([...compile(source)]);
  });

  test('an export is never saved over its input', async () => {
    await workbench.open('input.panel', MONITOR);
    const done = workbench.command('panelsmith.export', { file: 'input.panel' }, 'bin');
    await saveAs('input', 'input.panel');
    await workbench.quickInput.filter({ hasText: 'already exists' }).getByRole('button', { name: 'OK' }).click();
    await done;
    await workbench.notification('is an input').waitFor();
    expect(workbench.read('input.panel').toString()).toBe(MONITOR);
  });

  test('a calculated timing is inserted', async () => {
    await workbench.open('insert.panel', MONITOR);
    await workbench.palette('Panelsmith: Insert Timing');
    await row('GTF').waitFor();
    await workbench.pick('CVT reduced blanking 2');
    await workbench.answer('Size and refresh rate', '1920x1080@60');
    await row('Copy as a modeline').waitFor();
    await workbench.screenshot('bring-up-insert');
    await workbench.pick('base block');
    await expect.poll(() => workbench.text()).toContain('horizontal  1920 front 8 sync 32 back 40 positive');
  });

  // Before any test that sets a host's limits, which the solver remembers.
  test('a solved mode replaces the preferred timing, and the export is sound', async () => {
    await workbench.open('B173RW01-V5.panel', example('B173RW01-V5'));
    await workbench.cursorTo('60 /  - Hz');
    await workbench.quickFix('Solve for a mode with this rate');
    await row('Choose a mode').click();
    await row('MHz, H').click();
    await row('Copy as a modeline').waitFor();
    await workbench.screenshot('bring-up-placements');
    await workbench.pick('Replace');
    await expect.poll(() => workbench.text()).not.toContain('clock       100 MHz');
    expect(await workbench.text()).not.toContain('checksum');
    const done = workbench.command('panelsmith.export', { file: 'B173RW01-V5.panel' }, 'bin');
    await saveAs('B173RW01-V5', 'solved.bin');
    await done;
    const bytes = workbench.read('solved.bin');
    // The first detailed timing, read by the standard's own offsets.
    const twelveBits = (low, high, shift) => bytes[low] + (((bytes[high] >> shift) & 15) << 8);
    const [width, height] = [twelveBits(56, 58, 4), twelveBits(59, 61, 4)];
    const pixels = (width + twelveBits(57, 58, 0)) * (height + twelveBits(60, 61, 0));
    expect([width, height]).toEqual([1600, 900]);
    expect((bytes.readUInt16LE(54) * 10_000) / pixels).toBeCloseTo(60, 1);
    expect(bytes.reduce((sum, byte) => sum + byte) % 256).toBe(0);
  });

  test('the solver shows a conflict, and then replaces the preferred timing', async () => {
    await workbench.open('solve.panel', example('B133XW02-V1'));
    await workbench.palette('Panelsmith: Solve Timing');
    for (const [clocks, outcome] of [
      ['90', 'clock at most 80 MHz'],
      ['72', 'Choose a mode'],
    ]) {
      await row('clock-step').waitFor();
      await workbench.pick('clocks');
      await workbench.answer('pixel clocks', clocks);
      await row(outcome).waitFor();
      await workbench.screenshot(`bring-up-solve-${clocks}`);
    }
    await workbench.pick('Choose a mode');
    await row('72 MHz, H').click();
    await row('Replace').click();
    await expect.poll(() => workbench.text()).toMatch(/detailed-timing \{\s+clock +72 MHz/);
  });

  test('a file with errors is exported only after a question', async () => {
    await workbench.open('errors.panel', example('B173RW01-V5').replace('pin     5 ', 'pin     4 '));
    void workbench.command('panelsmith.export', { file: 'errors.panel' }, 'modeline');
    const dialog = workbench.page.getByRole('dialog').filter({ hasText: 'The file has an error' });
    await dialog.waitFor();
    await workbench.screenshot('bring-up-errors');
    await dialog.getByRole('button', { name: 'Export Anyway' }).click();
    await expect.poll(() => workbench.text()).toContain('Modeline "1600x900');
  });

  test('a refusal offers the rows that it needs', async () => {
    await workbench.open(
      'lacking.panel',
      example('B140RW03-V1')
        .replace(/^ +(?:mapping|color-depth).*\n/gm, '')
        .replace(/^edid \{[^]*/m, ''),
    );
    void workbench.command('panelsmith.export', { file: 'lacking.panel' }, 'dts');
    await workbench.notification('LVDS data mapping').getByRole('button', { name: 'Add Missing Rows' }).click();
    await workbench.pick('jeida-18');
    await expect.poll(() => workbench.text()).toMatch(/channels +2.*\n +mapping +jeida-18\n\}/);
  });

  test('two datasheets are compared', async () => {
    workbench.write('second-source.panel', example('B173RW01-V5'));
    await workbench.open('first-source.panel', example('B140RW03-V1'));
    await lens('Compare').click();
    await workbench.pick('second-source.panel');
    await workbench.webview.getByText('Can B replace A? No').waitFor();
    await workbench.screenshot('bring-up-compare');
    await workbench.reload();
    await workbench.webview.getByText('Can B replace A? No').waitFor();
    await workbench.webview.getByRole('link', { name: '382.08 x 214.92 mm' }).click();
    await expect.poll(async () => (await workbench.editor())?.selected).toBe('382.08 x 214.92 mm');
  });
});
