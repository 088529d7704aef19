import { expect, inject, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/needs';
import { sharedBrowser } from './harness';
import { findDesktop, runSuiteOnDesktop } from './harness/desktop';
import { missingWorkbench } from './harness/editor-server';
import { runSuiteIn, stage } from './harness/stage';
import { logIn } from './harness/workbench';

const desktop = await findDesktop();

async function inCodeServer({ extension, folder, suite }) {
  const server = inject('editorServer');
  const remote = (path) => `vscode-remote://${new URL(server.url).host}${encodeURI(path)}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remote(extension)],
    ['extensionTestsPath', remote(suite)],
  ]);
  const url = `${server.url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`;
  const { passed, ...result } = await runSuiteIn(await logIn(await sharedBrowser(), server), url);
  expect(result).toEqual({ code: 0, failures: [] });
  expect(passed).toBeGreaterThan(0);
}

const missing = !desktop && missingWorkbench && `there is no desktop VS Code, and ${missingWorkbench}`;

describeWith(missing, 'the editor suite', () => {
  test(desktop ? 'passes in desktop VS Code' : 'passes in code-server', async () => {
    const staged = await stage();
    onTestFinished(staged.remove);
    await (desktop ? runSuiteOnDesktop(desktop, staged) : inCodeServer(staged));
  });
});
