// Writes dist/library, which is what `require('panelsmith')` and `import` give.
import { copyFile, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { projectPath } from './project.mjs';

const FOLDER = projectPath('dist/library');
const CMAPS = projectPath('node_modules/pdfjs-dist/cmaps');

const READ_CMAP = `export async function readCMap(name) {
  const { default: packed } = await import('./cmaps.mjs');
  return Uint8Array.from(atob(packed[name]), (character) => character.charCodeAt(0));
}`;

/** PDF.js and the CMaps stay files of their own, so that only a PDF that needs them pays for them. */
const onDemand = (pdfLoader) => ({
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /\/pdf-text$/ }, () => pdfLoader);
    bundler.onLoad({ filter: /./, namespace: 'pdf' }, () => ({ contents: "module.exports = require('../pdf.js')" }));
    bundler.onLoad({ filter: /pdf[\\/]cmaps\.ts$/ }, () => ({ contents: READ_CMAP }));
    bundler.onResolve({ filter: /^(\.\.\/pdf\.js|\.\/cmaps\.mjs)$/ }, ({ path }) => ({ path, external: true }));
  },
});

const ENTRY = 'server/src/library/index.ts';
const browser = { platform: 'browser', target: 'es2022', format: 'esm', minify: true, lineLimit: 200 };

const BUNDLES = {
  // Node's `import` takes this one too. It is not minified, so that an error that nobody catches can be read.
  'index.cjs': {
    entryPoints: [ENTRY],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
    plugins: [onDemand({ path: 'loader', namespace: 'pdf' })],
  },
  'browser.mjs': { ...browser, entryPoints: [ENTRY], plugins: [onDemand({ path: './pdf.mjs', external: true })] },
  'pdf.mjs': { ...browser, entryPoints: ['server/src/import/pdf/pdf-text.ts'] },
};

/** As a module, they need no file system and no address, and so go wherever a bundler takes the library. */
async function writeCMaps() {
  const packed = {};
  for (const file of (await readdir(CMAPS)).filter((name) => name.endsWith('.bcmap')).sort())
    packed[basename(file, '.bcmap')] = await readFile(join(CMAPS, file), 'base64');
  const license = await readFile(join(CMAPS, 'LICENSE'), 'utf8');
  await writeFile(join(FOLDER, 'cmaps.mjs'), `/*!\n${license}*/\nexport default ${JSON.stringify(packed, null, 1)};\n`);
}

/** The Node bundle loads dist/pdf.js, which the main build writes. */
export async function buildLibrary() {
  await mkdir(FOLDER, { recursive: true });
  const common = { absWorkingDir: projectPath(), bundle: true, logLevel: 'warning' };
  await Promise.all([
    ...Object.entries(BUNDLES).map(([file, options]) => build({ ...common, outfile: join(FOLDER, file), ...options })),
    writeCMaps(),
    copyFile(projectPath('server/src/library/api.d.ts'), join(FOLDER, 'index.d.ts')),
  ]);
}
