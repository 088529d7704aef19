// Each of these rests on a module of code-server that the set-up has replaced.
import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { describeInEditor, workbench } from './harness';

describeInEditor('code-server, set up without a compiler,', () => {
  test('finds files', async () => {
    workbench.write('deep/down/wanted.txt', '');
    const found = await workbench.api(async ({ workspace }) =>
      (await workspace.findFiles('**/wanted.txt')).map(({ fsPath }) => fsPath),
    );
    expect(found).toEqual([workbench.path('deep/down/wanted.txt')]);
  });

  test('runs a command in a terminal', async () => {
    onTestFinished(() => workbench.api(({ window }) => window.terminals.forEach((terminal) => terminal.dispose())));
    await workbench.api(({ window }) =>
      window.createTerminal({ shellPath: '/bin/sh', hideFromUser: true }).sendText('test -t 0 && touch typed.txt'),
    );
    await expect.poll(() => existsSync(workbench.path('typed.txt'))).toBe(true);
  });

  test('shows what an extension logs', async () => {
    onTestFinished(() => workbench.command('workbench.action.closePanel'));
    await workbench.api(({ window }) => {
      const channel = window.createOutputChannel('Tried', { log: true });
      channel.debug('unwanted');
      channel.warn('wanted');
      channel.show(true);
    });
    const shown = workbench.page.locator('.part.panel .view-lines');
    await expect.poll(() => shown.innerText()).toMatch(/^[\d-]+\s[\d:.]+\s\[warning\]\swanted\s*$/);
  });
});
