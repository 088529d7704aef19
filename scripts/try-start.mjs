// Runs `npm start` as a new user does, logs in to what it serves, and stops it as Ctrl+C does. CI runs this.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectPath } from './lib/project.mjs';

const start = spawn('npm', ['start', '--', '--browser'], {
  cwd: projectPath(),
  detached: true,
  stdio: ['ignore', 'pipe', 'inherit'],
});
// Unlike 'exit', this waits for every process that holds npm's output.
const closed = once(start, 'close');
const interrupt = () => start.exitCode === null && start.signalCode === null && process.kill(-start.pid, 'SIGINT');
process.once('exit', interrupt);
setTimeout(() => assert.fail('`npm start` took more than 10 minutes.'), 600_000).unref();

const printed = {};
for await (const line of createInterface({ input: start.stdout })) {
  const [label, value] = line.split(/ +/);
  printed[label] = value;
  if (label === 'Password') break;
}
start.stdout.resume();
const { Open: url, Password: password } = printed;
assert(url && password, '`npm start` ended without an address and a password.');

const logIn = async (password) => {
  const body = new URLSearchParams({ password });
  const { headers } = await fetch(`${url}/login`, { method: 'POST', body, redirect: 'manual' });
  return headers.get('set-cookie')?.split(';')[0];
};
assert.equal(await logIn('wrong'), undefined, 'A wrong password was accepted.');
const page = await fetch(url, { headers: { cookie: await logIn(password) } });
assert.equal(new URL(page.url).searchParams.get('folder'), projectPath('examples'));
assert.match(await page.text(), /workbench\.js/);
assert.match(readFileSync(projectPath('.cache/start/extensions/extensions.json'), 'utf8'), /panelsmith\.panelsmith/);

interrupt();
await closed;
const answers = () => fetch(url).then(Boolean, () => false);
for (let seconds = 0; await answers(); seconds++) {
  assert(seconds < 60, 'code-server still answers after Ctrl+C.');
  await sleep(1000);
}
console.log('`npm start` served examples/ with the extension, and stopped.');
