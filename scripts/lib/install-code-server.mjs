import { cp, readFile, rename, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installDependencies, installOnce } from './cached-install.mjs';
import { run } from './programs.mjs';

/** The last release that runs on Node 20. */
const VERSION = '4.100.3';
const SYSTEM = `${process.platform}-${process.arch}`;

/** Releases of VS Code's native modules that carry their binaries, in place of those that compile or download them. */
const PREBUILT = { '@vscode/ripgrep': '1.18.0', 'node-pty': 'npm:@lydell/node-pty@1.1.0' };
/** Those that have no such release, with the file in without-compiler/ that does their job. */
const IN_JAVASCRIPT = { '@vscode/spdlog': 'spdlog.cjs', 'native-watchdog': 'native-watchdog.cjs' };

/** Why code-server cannot be had on this machine, if it cannot. */
export const missingCodeServer = /^(linux|darwin)-(x64|arm64)$/.test(SYSTEM)
  ? undefined
  : `code-server is set up only on Linux and macOS, for x64 and arm64, and this is ${SYSTEM}`;

/** Gives the path of code-server's entry script. */
export async function installCodeServer() {
  if (missingCodeServer) throw new Error(missingCodeServer);
  const folder = await installOnce({
    name: `code-server-${VERSION}-${SYSTEM}`,
    title: 'code-server',
    // This argon2 is prebuilt, unlike the one that code-server asks for.
    packages: { 'code-server': VERSION, argon2: '0.44.0' },
    finish,
  });
  return join(folder, 'node_modules/code-server/out/node/entry.js');
}

/** Does the work of code-server's install script, with no compiler and no host but the npm registry. */
async function finish(folder, step) {
  const codeServer = join(folder, 'node_modules/code-server');
  const vscode = join(codeServer, 'lib/vscode');
  await rm(join(codeServer, 'node_modules/argon2'), { recursive: true, force: true });

  step("downloading VS Code's modules");
  const manifest = JSON.parse(await readFile(join(vscode, 'package.json'), 'utf8'));
  Object.assign(manifest.dependencies, PREBUILT);
  await writeFile(join(vscode, 'package.json'), JSON.stringify(manifest, undefined, 2));
  for (const part of [vscode, join(vscode, 'extensions')]) {
    // npm 12 no longer reads the first name.
    await rename(join(part, 'npm-shrinkwrap.json'), join(part, 'package-lock.json'));
    await installDependencies(part);
  }
  for (const [name, file] of Object.entries(IN_JAVASCRIPT))
    await cp(join(import.meta.dirname, 'without-compiler', file), join(vscode, 'node_modules', name, 'index.js'));
  await symlink('node_modules', join(vscode, 'node_modules.asar'));

  step('trying its native modules');
  const load = ['argon2', '@parcel/watcher', ...Object.keys(IN_JAVASCRIPT)].map((name) => `await import('${name}');`);
  const ripgrep = "child_process.execFileSync((await import('@vscode/ripgrep')).rgPath, ['--version']);";
  await run(process.execPath, ['--input-type=module', '--eval', [...load, ripgrep].join('\n')], { cwd: vscode });
}
