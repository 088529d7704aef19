import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import { findProgram, run } from '../../../scripts/lib/programs.mjs';
import { cachePath } from '../../../scripts/lib/project.mjs';

/**
 * The executable of a desktop VS Code to test in, if one is to be had: the one that PANELSMITH_VSCODE names or,
 * on Windows, macOS and a Linux desktop that has VS Code, a downloaded copy.
 */
export async function findDesktop() {
  if (process.env.PANELSMITH_VSCODE) return process.env.PANELSMITH_VSCODE;
  const hasScreen = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (process.platform === 'linux' && !(hasScreen && findProgram('code'))) return undefined;
  try {
    return realExecutable(await downloadAndUnzipVSCode({ cachePath: cachePath('vscode-desktop') }));
  } catch (error) {
    console.warn(`Desktop VS Code could not be downloaded: ${error.message}`);
    return undefined;
  }
}

/** On macOS, @vscode/test-electron 2 names `Electron`, which newer releases lack. The bundle says what it starts. */
export function realExecutable(path) {
  const plist = join(dirname(path), '../Info.plist');
  if (existsSync(path) || !existsSync(plist)) return path;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)/.exec(readFileSync(plist, 'utf8'))?.[1];
  return name ? join(dirname(path), name) : path;
}

/** Not through `runTests` of @vscode/test-electron 2, whose shell on Windows splits paths at their spaces. */
export async function runSuiteOnDesktop(executable, { home, extension, folder, suite }) {
  const args = [
    folder,
    `--extensionDevelopmentPath=${extension}`,
    `--extensionTestsPath=${suite}`,
    `--user-data-dir=${join(home, 'data')}`,
    `--extensions-dir=${join(home, 'extensions')}`,
    ...['--no-sandbox', '--disable-gpu-sandbox', '--disable-updates', '--disable-workspace-trust'],
    ...['--skip-welcome', '--skip-release-notes'],
  ];
  // Tests that VS Code starts inherit this, and the executable would then act as Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  await run(executable, args, { env, stdio: 'inherit' });
  // A launcher script ends with 0 too, without having run anything.
  if (!existsSync(join(folder, 'restart.panel')))
    throw new Error(`${executable} ended before the last case. Name VS Code's executable, not the \`code\` script.`);
}
