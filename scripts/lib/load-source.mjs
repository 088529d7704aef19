import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { projectPath } from './project.mjs';

/** Gives a script the exports of TypeScript modules, named by their paths in the project. */
export async function loadSource(...modules) {
  const outfile = projectPath(`.cache/source/${basename(modules[0])}.mjs`);
  const contents = modules.map((module) => `export * from './${module}';`).join('\n');
  await build({
    stdin: { contents, resolveDir: projectPath('.') },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    // Node loads these itself. Commander is CommonJS, whose `require` a bundled ES module lacks.
    external: ['commander', 'unpdf'],
  });
  return import(pathToFileURL(outfile));
}
