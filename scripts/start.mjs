// Opens examples/ with the extension: in VS Code if `code` is on PATH, otherwise in a browser.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { startCodeServer } from './lib/code-server.mjs';
import { installCodeServer, missingCodeServer } from './lib/install-code-server.mjs';
import { findProgram, run } from './lib/programs.mjs';
import { projectPath } from './lib/project.mjs';
import { writeVsix } from './lib/vsix.mjs';

const folder = projectPath('examples');

async function openInBrowser(port) {
  if (missingCodeServer) throw new Error(`Install VS Code and put \`code\` on PATH: ${missingCodeServer}.`);
  await installCodeServer();
  console.error('Packing the extension and starting code-server.');
  const home = projectPath('.cache/start');
  const settings = existsSync(join(home, 'data/User/settings.json'))
    ? undefined
    : { 'files.autoSave': 'off', 'git.openRepositoryInParentFolders': 'never' };
  // VS Code would keep an installed copy of the same version.
  await rm(join(home, 'extensions'), { recursive: true, force: true });
  await mkdir(home, { recursive: true, mode: 0o700 });
  const vsix = await writeVsix(join(home, 'panelsmith.vsix'));
  const password = randomBytes(12).toString('hex');
  // An exit ends code-server too, even while it starts. A signal that nobody handles would leave it running.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
  const { url, exited } = await startCodeServer({ home, password, vsix, settings, port, folder });
  console.log(`\nOpen      ${url}\nPassword  ${password}\n\nPress Ctrl+C to stop.`);
  const [status, signal] = await exited;
  throw new Error(`code-server stopped (${signal ?? `status ${status}`}). Its logs are in ${join(home, 'data/logs')}.`);
}

function parsePort(text) {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

const { browser, port } = new Command('npm start --')
  .option('--browser', 'use code-server even if `code` is on PATH')
  .option('--port <number>', "code-server's port on 127.0.0.1; 0 takes a free one", parsePort, 0)
  .parse()
  .opts();
const code = browser ? undefined : findProgram('code');
try {
  if (code) await run(code, [`--extensionDevelopmentPath=${projectPath()}`, folder], { stdio: 'inherit' });
  else await openInBrowser(port);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
