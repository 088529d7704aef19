import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

// The tables are TypeScript, so the generator is bundled before it runs.
const outfile = resolve('.cache/generate.mjs');
await build({
  entryPoints: ['scripts/generate/files.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  // It is CommonJS and loads Node's own modules, which a bundled ES module cannot.
  external: ['commander'],
});
const { generatedFiles } = await import(pathToFileURL(outfile));
for (const [path, text] of Object.entries(generatedFiles())) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
