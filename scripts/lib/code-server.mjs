import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installCodeServer } from './install-code-server.mjs';
import { run } from './programs.mjs';

/**
 * Starts code-server on loopback, with all its state under `home`. It gives a shell to whoever logs in,
 * so there is always a password. `settings` replaces the user's settings.
 */
export async function startCodeServer({ home, password, vsix, settings, port = 0, folder }) {
  const entry = await installCodeServer();
  const config = join(home, 'config.yaml');
  await mkdir(join(home, 'data/User'), { recursive: true, mode: 0o700 });
  await writeFile(config, `auth: password\npassword: "${password}"\n`, { mode: 0o600 });
  if (settings) await writeFile(join(home, 'data/User/settings.json'), JSON.stringify(settings, undefined, 2));

  const args = [entry, '--config', config];
  args.push('--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions'));
  const env = {
    ...withoutOverrides(process.env),
    XDG_CONFIG_HOME: join(home, 'config'),
    XDG_DATA_HOME: join(home, 'share'),
    EXTENSIONS_GALLERY: '{}',
  };
  if (vsix) await run(process.execPath, [...args, '--install-extension', vsix, '--force'], { env });

  args.push('--bind-addr', `127.0.0.1:${port}`, '--disable-telemetry', '--disable-update-check', '--disable-proxy');
  if (folder) args.push('--ignore-last-opened', '--disable-getting-started-override', folder);
  const child = spawn(process.execPath, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  // The whole process group, so that no extension host outlives it.
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGTERM');
  process.once('exit', kill);
  const stop = async () => {
    kill();
    await exited;
  };
  return { url: await listeningAddress(child), exited, stop };
}

/** Variables that would override the port or password, or hand the request to an editor that is running. */
function withoutOverrides(env) {
  const overrides = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !overrides.test(name)));
}

function listeningAddress(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`code-server stopped:\n${log}`)));
  });
}
