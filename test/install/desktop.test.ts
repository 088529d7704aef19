// Desktop VS Code is in no registry that CI can reach, so its runner is tried on programs that stand for it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { realExecutable, runSuiteOnDesktop } from '../editor/harness/desktop';
import { scratchFolder } from '../support/cli';
import { describeWith } from '../support/needs';

test('the executable of a macOS bundle is the one that the bundle names', () => {
  const contents = join(scratchFolder(), 'Visual Studio Code.app/Contents');
  mkdirSync(join(contents, 'MacOS'), { recursive: true });
  writeFileSync(join(contents, 'Info.plist'), '<dict>\n\t<key>CFBundleExecutable</key>\n\t<string>Code</string>');
  expect(realExecutable(join(contents, 'MacOS/Electron'))).toBe(join(contents, 'MacOS/Code'));
});

describeWith(process.platform === 'win32' && 'it needs a POSIX system', 'the desktop runner', () => {
  async function runWith(script) {
    const home = scratchFolder();
    const executable = join(home, 'the editor');
    writeFileSync(executable, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    await runSuiteOnDesktop(executable, { home, folder: home, extension: 'a b & c', suite: 'a b/suite.js' });
    return readFileSync(join(home, 'restart.panel'), 'utf8').split('\n');
  }

  test('passes paths with spaces whole', async () => {
    expect(await runWith('printf "%s\\n" "$@" > "$1/restart.panel"')).toEqual(
      expect.arrayContaining(['--extensionDevelopmentPath=a b & c', '--extensionTestsPath=a b/suite.js']),
    );
  });

  test('fails if the suite fails, or never ran', async () => {
    await expect(runWith('touch "$1/restart.panel"; exit 1')).rejects.toThrow('status 1');
    await expect(runWith('exit 0')).rejects.toThrow('ended before the last case');
  });
});
