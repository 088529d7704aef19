import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { npm } from '../../scripts/lib/programs.mjs';
import * as source from '../../server/src/library';
import { scratchFolder } from '../support/cli';
import { projectPath } from '../support/shared';
import { INPUTS, PDF, ROW_OF_PDF, useEach } from './support';

/** Later releases may add names, and must keep these. */
const EXPORTS = ['PanelsmithError', 'check', 'compare', 'decode', 'edit', 'exportAs', 'importFile'];

/** Its standard output, once it has ended well and printed nothing else. */
function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const program = (load) => `${load}
const before = Object.getOwnPropertyNames(globalThis);
(${useEach})(library, ${JSON.stringify(INPUTS)}).then((results) => {
  const newGlobals = Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name));
  console.log(JSON.stringify({ names: Object.keys(library), newGlobals, results }));
});`;

async function expectEachWayToLoad(cwd) {
  writeFileSync(join(cwd, 'required.cjs'), program("const library = require('panelsmith');"));
  writeFileSync(join(cwd, 'imported.mjs'), program("import * as library from 'panelsmith';"));
  // For a browser, esbuild refuses any of Node's modules.
  const forBrowser = { bundle: true, platform: 'browser', format: 'esm', logLevel: 'silent' };
  const { warnings } = await build({
    ...forBrowser,
    absWorkingDir: cwd,
    entryPoints: ['imported.mjs'],
    outfile: 'bundled.mjs',
  });
  expect(warnings).toEqual([]);
  const results = await useEach(source, INPUTS);
  expect(results.imported.content).toMatch(ROW_OF_PDF);
  for (const file of ['required.cjs', 'imported.mjs', 'bundled.mjs'])
    expect(JSON.parse(node(cwd, file)), file).toEqual({
      names: expect.arrayContaining(EXPORTS),
      newGlobals: [],
      results,
    });
}

function expectTypes(cwd) {
  for (const file of ['consumer.mts', 'consumer.cts'])
    copyFileSync(projectPath('test/library/consumer.ts.txt'), join(cwd, file));
  const tsc = [projectPath('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--lib', 'es2020'];
  node(cwd, ...tsc, '--module', 'node16', 'consumer.mts', 'consumer.cts');
  node(cwd, ...tsc, '--module', 'esnext', '--moduleResolution', 'bundler', 'consumer.mts');
}

/** Each `console.log` of the manual prints what its comment says. */
function expectManualExamples(cwd) {
  const code = readFileSync(projectPath('docs/library.md'), 'utf8')
    .match(/(?<=^```js\n)[^]*?(?=^```)/gm)
    .join('');
  cpSync(join(cwd, 'node_modules/panelsmith/examples'), cwd, { recursive: true });
  writeFileSync(join(cwd, 'datasheet.pdf'), PDF);
  writeFileSync(join(cwd, 'manual.mjs'), code);
  expect(node(cwd, 'manual.mjs').trimEnd().split('\n')).toEqual(code.match(/(?<=console\.log\(.*\); \/\/ ).*/g));
}

/** Installs the tarball in a new project outside the checkout, and uses it there. */
export async function expectWorkingLibrary(tarball) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{}');
  await npm(['install', '--offline', tarball], { cwd });
  await expectEachWayToLoad(cwd);
  expectTypes(cwd);
  expectManualExamples(cwd);
  // Tools reach into the package for these.
  const paths = ['package.json', 'dist/cli.js', 'dist/server.js', 'schemas/panel.schema.json'];
  node(cwd, '--eval', paths.map((path) => `require.resolve('panelsmith/${path}');`).join(''));
}
