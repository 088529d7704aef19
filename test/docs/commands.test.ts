// Runs each page's `panelsmith` commands in order, in a folder of its own that has the examples.
// - A command must exit with 0, unless it ends in a comment such as `# status 1`.
// - In a `console` block, the lines under a command are its output. `…` stands for any text.
// - A block marked `file=NAME` is added to that file first. If it is a `diff`, it changes the file.
import { spawnSync } from 'node:child_process';
import { appendFileSync, copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { describeWith, missingProgram } from '../support/needs';
import { missingShared, projectPath, sharedPath } from '../support/shared';
import { MANUAL } from './pages';

const PROGRAM = /^(?:panelsmith|node dist\/cli\.js) /;
/** A vendor's datasheet cannot be among the examples. */
const VENDOR_PDF = 'N116BGE-EA2.pdf';

function commandsIn({ language, body }) {
  if (language !== 'sh' && language !== 'console') return [];
  const parts = language === 'sh' ? body.split('\n') : body.split(/^\$ /m);
  return parts
    .filter((part) => PROGRAM.test(part))
    .map((part) => {
      const [line, ...output] = part.trimEnd().split('\n');
      const status = Number(/# status (\d)$/.exec(line)?.[1] ?? 0);
      return { line, status, output: language === 'console' ? output.join('\n') : undefined };
    });
}

function outputPattern(shown) {
  const literals = shown.split(/\n?…\n?/).map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${literals.join('[^]*')}$`);
}

function writeBlock(path, { language, body }) {
  if (language !== 'diff') return appendFileSync(path, `${body}\n`);
  const [before, after] = [/^-(.*\n)/gm, /^\+(.*\n)/gm].map((side) =>
    Array.from(body.matchAll(side), ([, line]) => line).join(''),
  );
  const text = readFileSync(path, 'utf8');
  expect(text).toContain(before);
  writeFileSync(path, text.replace(before, after));
}

function run(line, cwd) {
  const script = `exec 2>&1; ${line.replace(PROGRAM, '"$0" "$1" ')}`;
  const { status, stdout } = spawnSync('sh', ['-c', script, process.execPath, projectPath('dist/cli.js')], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });
  return { status, output: stdout.trimEnd() };
}

function followPage({ text, blocks }) {
  const folder = scratchFolder();
  cpSync(projectPath('examples'), join(folder, 'examples'), { recursive: true });
  if (text.includes(VENDOR_PDF)) copyFileSync(sharedPath('datasheets', VENDOR_PDF), join(folder, VENDOR_PDF));
  for (const block of blocks) {
    if (block.file) writeBlock(join(folder, block.file), block);
    for (const { line, status, output } of commandsIn(block)) {
      const result = run(line, folder);
      expect(result.status, `${line}\n${result.output}`).toBe(status);
      if (output !== undefined) expect(result.output, line).toMatch(outputPattern(output));
    }
  }
}

for (const page of MANUAL.filter(({ blocks }) => blocks.flatMap(commandsIn).length > 0)) {
  const missing = missingProgram('sh') ?? (page.text.includes(VENDOR_PDF) ? missingShared : undefined);
  describeWith(missing, page.path, () => {
    test('its commands give what it shows', () => followPage(page));
  });
}
