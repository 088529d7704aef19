import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { panelsmith, scratchFolder } from '../support/cli';
import { projectPath } from '../support/shared';

const TV = readFileSync(projectPath('examples/tv.edid'));
const BAD_CHECKSUM = readFileSync(projectPath('examples/bad-checksum.edid'));

/** Sound and faulty files, files that are passed over or cannot be read, and a folder with its own settings. */
function mixedFolder() {
  const folder = scratchFolder();
  cpSync(projectPath('examples'), join(folder, 'examples'), { recursive: true });
  mkdirSync(join(folder, 'lenient'));
  writeFileSync(join(folder, 'lenient/panelsmith.json'), '{ "rules": { "edid/checksum": "info" } }');
  for (let index = 100; index < 160; index++) {
    writeFileSync(join(folder, `${index}.edid`), index % 3 === 0 ? BAD_CHECKSUM : TV);
    writeFileSync(join(folder, `lenient/${index}.edid`), BAD_CHECKSUM);
    writeFileSync(join(folder, index % 10 === 0 ? `${index}.panel.json` : `${index}.txt`), 'not ours');
  }
  return folder;
}

const outputOf = ({ status, stdout, stderr }) => ({ status, stdout, stderr });

test.each([
  ['--format', 'text'],
  ['--format', 'json', '--strict'],
  ['--format', 'sarif'],
  ['--against', 'examples/B140RW03-V1.panel'],
])('several threads report as one does, with %s %s', (...flags) => {
  const options = { cwd: mixedFolder(), env: { ...process.env, FORCE_COLOR: '1' } };
  const [one, several] = ['1', '3'].map((count) =>
    outputOf(panelsmith(['check', '.', 'missing.edid', ...flags, '--threads', count], options)),
  );
  expect(one.status).toBe(2);
  expect(one.stdout).toContain('159.edid');
  expect(one.stderr).toContain('missing.edid: There is no such file');
  expect(several).toEqual(one);
});

/** Runs with a script that each thread but the main one loads first. */
function withThreadScript(script) {
  const folder = mixedFolder();
  const preload = join(folder, 'preload.cjs');
  writeFileSync(preload, `const threads = require('worker_threads'); if (!threads.isMainThread) { ${script} }`);
  const run = (count) => panelsmith(['check', '.', '--threads', count], { cwd: folder, nodeFlags: ['-r', preload] });
  return [run('1'), run('2')];
}

test('the other threads do a share of the work', () => {
  const [one, two] = withThreadScript(
    "const { parentPort: port } = threads, post = port.postMessage; port.postMessage = (outcomes) => post.call(port, JSON.parse(JSON.stringify(outcomes).replaceAll('checksum', 'from a thread')));",
  );
  expect(one.stdout).not.toContain('from a thread');
  expect(two.stdout).toContain('from a thread');
});

test('the files of a thread that stops are not lost', () => {
  const [one, two] = withThreadScript("throw new Error('out of memory');");
  expect(outputOf(two)).toEqual(outputOf(one));
});

test.each(['0', '1.5', 'all', '257'])('--threads %s is refused', (count) => {
  const { status, stderr } = panelsmith(['check', projectPath('examples/tv.edid'), '--threads', count]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('from 1 to 256')]);
});
