import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { projectPath } from '../support/shared';

const ENTRIES = ['server/src/cli/main.ts', 'server/src/lsp/node.ts'];

/** Each module, with the modules that it loads as soon as it is loaded itself. Types load nothing. */
const { metafile } = await build({
  absWorkingDir: projectPath(),
  entryPoints: ENTRIES,
  outdir: 'unused',
  bundle: true,
  packages: 'external',
  platform: 'node',
  write: false,
  metafile: true,
});
const importsOf = (module) =>
  metafile.inputs[module].imports.flatMap(({ path, kind, external }) =>
    kind === 'import-statement' && !external ? path : [],
  );

/** What a module loads, each with one chain of imports that leads there. */
function loadedBy(start) {
  const chains = new Map(importsOf(start).map((module) => [module, `${start} > ${module}`]));
  for (const [module, chain] of chains)
    for (const next of importsOf(module)) if (!chains.has(next)) chains.set(next, `${chain} > ${next}`);
  return chains;
}

const LARGE_PARTS = /^server\/src\/(?:import|export|views|jobs|compare|board|init\/read)\//;
/** Small modules that hold the refusals, which every command must know. */
const SHARED = /\/(?:export\/target|jobs\/catalog)\.ts$/;

test.each(ENTRIES)('%s starts without importers, targets and views', (entry) => {
  const loaded = [...loadedBy(entry)];
  expect(loaded.map(([module]) => module)).toContain('server/src/rules/check.ts');
  const early = loaded.filter(([module]) => LARGE_PARTS.test(module) && !SHARED.test(module));
  expect(early.slice(0, 3).map(([, chain]) => chain)).toEqual([]);
});

test('no modules load each other in a circle', () => {
  expect(Object.keys(metafile.inputs).flatMap((module) => loadedBy(module).get(module) ?? [])).toEqual([]);
});

test('a bundle that was changed does not run from the compiled form of the old one', () => {
  const copy = scratchFolder();
  const files = readdirSync(projectPath('dist')).filter((name) => /^(?:cli|commands)\b.*\.(?:js|cache)$/.test(name));
  for (const name of files) cpSync(projectPath('dist', name), join(copy, name));
  expect(files.some((name) => name.endsWith('.cache'))).toBe(true);
  const bundle = join(copy, 'commands.js');
  writeFileSync(bundle, readFileSync(bundle, 'latin1').replace('Check, decode, edit', 'Check, DECODE, edit'));
  expect(String(spawnSync(process.execPath, [join(copy, 'cli.js'), '--help']).stdout)).toContain('Check, DECODE, edit');
});
