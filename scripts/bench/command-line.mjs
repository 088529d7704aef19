import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CLI, corpus, hexText, mb, medians, ms, projectPath, ratioRow, row } from './measure.mjs';

const READ_ONLY = `const fs = require('fs'), [, folder] = process.argv; for (const name of fs.readdirSync(folder)) fs.readFileSync(folder + '/' + name);`;

function run(program, args, options = {}) {
  const result = spawnSync(program, args, { stdio: ['ignore', 'ignore', 'inherit', 'pipe'], ...options });
  if (result.error) throw result.error;
  return result;
}

const node = (...args) => run(process.execPath, args);

function check(path, nodeFlags = [], flags = []) {
  const result = node(...nodeFlags, CLI, 'check', '--format', 'json', path, ...flags);
  if (result.status !== 0 && result.status !== 1)
    throw new Error(`Checking ${path} ended with status ${result.status}.`);
  return result;
}

function writeFolder(folder, contents, extension) {
  mkdirSync(folder);
  contents.forEach((content, index) => writeFileSync(join(folder, `${index}.${extension}`), content));
  return folder;
}

export async function benchStartUp() {
  const [panel, hex, empty] = await medians(
    41,
    () => check(projectPath('examples/B140RW03-V1.panel')),
    () => check(projectPath('examples/bad-checksum.edid')),
    () => node('-e', '0'),
  );
  ratioRow('Check one hex EDID', hex, '`node -e 0`', empty, 2);
  ratioRow('Check one datasheet', panel, '`node -e 0`', empty, 2);
}

export async function benchBatch(scratch) {
  const edids = corpus('displays');
  const count = edids.length.toLocaleString('en');
  const binary = writeFolder(join(scratch, 'binary'), edids, 'bin');
  const hex = writeFolder(join(scratch, 'hex'), edids.map(hexText), 'edid');
  const read = (folder) => () => node('-e', READ_ONLY, folder);
  const [ours, reading, oursHex, readingHex] = await medians(
    7,
    () => check(binary),
    read(binary),
    () => check(hex),
    read(hex),
  );

  const names = readdirSync(binary);
  run('edid-decode', ['--version']);
  const loop = 'for file in *; do edid-decode -c "$file"; done';
  const [peer] = await medians(1, () => run('sh', ['-c', loop], { cwd: binary, stdio: 'ignore' }));
  row(
    `Check ${count} binary EDIDs`,
    ms(ours),
    `\`edid-decode -c\` once a file: ${ms(peer)}`,
    `${(peer / ours).toFixed(1)} times as fast`,
    'at least 35',
    peer / ours >= 35,
  );
  ratioRow(`Check ${count} binary EDIDs`, ours, 'only reading them', reading, 4);
  ratioRow(`Check ${count} hex EDIDs`, oursHex, 'only reading them', readingHex, 4);

  const tenfold = join(scratch, 'tenfold');
  mkdirSync(tenfold);
  for (let copy = 0; copy < 10; copy++)
    for (const name of names) linkSync(join(binary, name), join(tenfold, `${copy}-${name}`));
  let peak = 0;
  const [many, readingMany, inOneThread] = await medians(
    3,
    () =>
      (peak = Math.max(peak, Number(check(tenfold, ['--require', projectPath('scripts/bench/probe.cjs')]).output[3]))),
    read(tenfold),
    () => check(tenfold, [], ['--threads', '1']),
  );
  ratioRow('Ten times the files', many, `${count} files`, ours, 12);
  ratioRow('Those on every core', many, 'in one thread', inOneThread, 1);
  row('Peak memory for those', mb(peak), '', '', 'under 200 MB', peak < 200 * 2 ** 20);
  microsecondsRow(
    'One EDID in one thread, with its JSON, without reading it',
    (inOneThread - readingMany) / (10 * edids.length),
  );
  const library = createRequire(import.meta.url)(projectPath('dist/library/index.cjs'));
  const [inLibrary] = await medians(7, () => edids.forEach((bytes) => library.check(bytes)));
  microsecondsRow("One EDID in the library's `check`", inLibrary / edids.length);
}

function microsecondsRow(measure, milliseconds) {
  row(measure, `${(1000 * milliseconds).toFixed(0)} µs`, '', '', 'at most 40 µs', milliseconds <= 0.04);
}

/** A real datasheet, grown to about `bytes` by rows of each common shape. */
function largePanel(bytes) {
  const text = readFileSync(projectPath('examples/B140RW03-V1.panel'), 'utf8');
  const rows = [];
  for (let size = text.length; size < bytes; size += rows.at(-1).length) {
    const index = rows.length;
    rows.push(
      index % 3 === 0
        ? `  # Remark ${index}\n`
        : `  param "Row ${index}"  1.${index} / 2 / 3 V  as V${index}  "A note"\n`,
    );
  }
  return text.replace(/^electrical \{\n/m, (head) => head + rows.join(''));
}

export async function benchPanelSize(scratch) {
  const files = [190_000, 1_900_000].map((bytes) => {
    writeFileSync(join(scratch, `${bytes}.panel`), largePanel(bytes));
    return join(scratch, `${bytes}.panel`);
  });
  const [small, large] = await medians(5, ...files.map((file) => () => check(file)));
  ratioRow('Check a 1.9 MB `.panel`', large, '190 kB', small, 12);
}
