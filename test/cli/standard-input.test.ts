import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { panelsmith, scratchFolder } from '../support/cli';
import { describeWith } from '../support/needs';
import { projectPath } from '../support/shared';
import { MONITOR } from '../support/sources';

describeWith(process.platform === 'win32' && 'it needs a POSIX system', 'standard input', () => {
  test('is waited for, even if it was left non-blocking', async () => {
    // Node makes a pipe non-blocking when it first touches process.stdin.
    const leaveNonBlocking = ['--import', 'data:text/javascript,process.stdin;console.error("ready")'];
    const child = spawn(process.execPath, [...leaveNonBlocking, projectPath('dist/cli.js'), 'fmt', '-']);
    const output = text(child.stdout);
    await once(child.stderr, 'data');
    child.stdin.on('error', () => {}).write(MONITOR.slice(0, 40));
    setTimeout(() => child.stdin.end(MONITOR.slice(40)), 1000);
    expect(await output).toBe(panelsmith(['fmt', '-'], { input: MONITOR }).stdout);
    expect(await output).toContain('detailed-timing');
  });

  test('that is a folder is bad input, and no fault of the program', () => {
    const folder = openSync(scratchFolder());
    onTestFinished(() => closeSync(folder));
    expect(panelsmith(['check', '-'], { stdio: [folder, 'pipe', 'pipe'] })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('-: It is a folder.'),
    });
  });
});
