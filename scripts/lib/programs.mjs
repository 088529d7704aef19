import { spawn } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const WINDOWS = process.platform === 'win32';

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = WINDOWS ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path) && statSync(path).isFile());
}

/** Runs a program to its end and gives its standard output. If it fails, the error holds all that it printed. */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through its shell, which needs the quotes.
  const child = program.endsWith('.cmd')
    ? spawn([program, ...args].map((word) => `"${word}"`).join(' '), { ...options, shell: true })
    : spawn(program, args, options);
  let stdout = '';
  let printed = '';
  child.stdout?.setEncoding('utf8').on('data', (text) => (stdout += text));
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => (printed += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      if (status === 0) resolve(stdout);
      else reject(new Error(`${[program, ...args].join(' ')} failed (${signal ?? `status ${status}`})\n${printed}`));
    });
  });
}

export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', [...args, '--no-audit', '--no-fund'], options);
}
