import { cpSync, existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { npm, run } from '../../scripts/lib/programs.mjs';
import { vsixFiles, writeVsix } from '../../scripts/lib/vsix.mjs';
import { expectWorkingLibrary } from '../library/packed';
import { scratchFolder } from '../support/cli';
import { describeWith, missingProgram } from '../support/needs';
import { projectPath } from '../support/shared';

const SLOW = { timeout: 600_000 };

describe('the .vsix', () => {
  test('is under 4 MB', async () => {
    expect(statSync(await writeVsix(join(scratchFolder(), 'panelsmith.vsix'))).size).toBeLessThan(4_000_000);
  });

  test('holds what the manifest names, the bundles and the licences, and nothing else', async () => {
    const { main, browser, icon, contributes } = manifest;
    const named = JSON.stringify([main, browser, icon, contributes]).match(
      /(?<="(?:\.\/)?)(?:dist|media|schemas|syntaxes)\/[^"]+/g,
    );
    const bundles = ['server', 'server-on-demand', 'pdf', 'webview', 'web/server', 'review/page', 'review/worker'].map(
      (name) => `dist/${name}.js`,
    );
    const rest = [
      'dist/webview.css',
      'dist/review/page.css',
      'dist/THIRD-PARTY-NOTICES.txt',
      'CHANGELOG.md',
      'LICENSE',
      'README.md',
      'package.json',
    ];
    const expected = [...named, ...bundles, ...rest];
    expect((await vsixFiles()).filter((file) => !/^dist\/(cmaps|review\/\w+)\//.test(file)).sort()).toEqual(
      [...new Set(expected)].sort(),
    );
  });

  test('holds the files that PDF.js fetches, with their licences', async () => {
    const fetched = ['cmaps/UniGB-UCS2-H.bcmap', 'review/standard_fonts/FoxitSymbol.pfb', 'review/wasm/openjpeg.wasm'];
    const licences = ['cmaps/LICENSE', 'review/standard_fonts/LICENSE_FOXIT', 'review/wasm/LICENSE_OPENJPEG'];
    expect(await vsixFiles()).toEqual(expect.arrayContaining([...fetched, ...licences].map((file) => `dist/${file}`)));
  });

  test('has the licence of each library in it', () => {
    const notices = readFileSync(projectPath('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['vscode-languageclient', 'vscode-languageserver', 'commander', 'unpdf', 'PDF.js', 'hwdata'])
      expect(notices).toMatch(new RegExp(`^${name}[ ,]`, 'm'));
  });
});

/** A copy of the files that git sees, uncommitted changes included, so that packing does not rebuild dist/ here. */
async function copyOfProject() {
  const copy = join(scratchFolder(), 'source');
  const listing = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: projectPath(),
  });
  for (const file of listing.split('\0').filter((name) => name && existsSync(projectPath(name))))
    cpSync(projectPath(file), join(copy, file));
  return copy;
}

async function expectWorkingCommand(source, settings = {}) {
  const prefix = scratchFolder();
  await npm(['install', '--global', '--prefix', prefix, '--prefer-offline', source], {
    cwd: prefix,
    env: { ...process.env, ...settings },
  });
  const command = join(prefix, process.platform === 'win32' ? 'panelsmith.cmd' : 'bin/panelsmith');
  cpSync(projectPath('examples/B116XTN02.3.panel'), join(prefix, 'écran 1.panel'));
  expect((await run(command, ['--version'])).trim()).toBe(manifest.version);
  const report = JSON.parse(await run(command, ['check', '--format', 'json', 'écran 1.panel'], { cwd: prefix }));
  expect(report).toMatchObject([{ file: 'écran 1.panel' }]);
}

const missingGit = missingProgram('git') ?? (existsSync(projectPath('.git')) ? undefined : 'this is no git checkout');

describeWith(missingGit, 'the npm package, installed outside the checkout', () => {
  test('works from `npm pack`', SLOW, async () => {
    const copy = await copyOfProject();
    symlinkSync(projectPath('node_modules'), join(copy, 'node_modules'), 'junction');
    // A list up to npm 11, and since then an object by the package's name.
    const packed = JSON.parse(await npm(['pack', '--json', '--foreground-scripts=false'], { cwd: copy }));
    const [{ filename, files }] = Object.values(packed);
    expect(files.map(({ path }) => path).filter((path) => !/^(examples|schemas|dist\/cmaps)\//.test(path))).toEqual([
      'CHANGELOG.md',
      'LICENSE',
      'README.md',
      'dist/cli.js',
      'dist/commands-on-demand.js',
      'dist/commands.js',
      `dist/commands.${process.version}-${process.arch}.cache`,
      ...['browser.mjs', 'cmaps.mjs', 'index.cjs', 'index.d.ts', 'pdf.mjs'].map((name) => `dist/library/${name}`),
      'dist/pdf.js',
      'dist/server-on-demand.js',
      'dist/server.js',
      `dist/server.${process.version}-${process.arch}.cache`,
      'dist/THIRD-PARTY-NOTICES.txt',
      'package.json',
    ]);
    expect(files.map(({ path }) => path)).toContain('dist/cmaps/UniGB-UCS2-H.bcmap');
    await expectWorkingCommand(join(copy, filename));
    await expectWorkingLibrary(join(copy, filename));
  });

  test('works from a git URL', SLOW, async () => {
    const copy = await copyOfProject();
    const git = (...args) =>
      run('git', ['-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args], { cwd: copy });
    await git('init');
    await git('add', '--all');
    await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'Copy the project');
    // npm 12 takes a git URL only when it is told to.
    await expectWorkingCommand(`git+${pathToFileURL(copy)}`, { npm_config_allow_git: 'root' });
  });
});

test('no npm script needs a Unix shell', () => {
  for (const script of Object.values(manifest.scripts))
    for (const step of script.split(' && '))
      expect(step).toMatch(/^(node|npm|tsc|eslint|prettier|knip|vitest)( [\w./:-]+)*$/);
});
