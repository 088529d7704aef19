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
const pdfOnDemand = {
  name: 'pdf-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /\/pdf-text$/ }, () => ({ path: './pdf.mjs', external: true }));
    bundler.onResolve({ filter: /^\.\/cmaps\.mjs$/ }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /pdf[\\/]cmaps\.ts$/ }, () => ({ contents: READ_CMAP }));
  },
};

/** PDF.js sets these globals. They would break a caller's own copy of it, and make Node look like a browser. */
const PDFJS_GLOBALS = ['pdfjsWorker', 'pdfjsLib', '_pdfjsTestingUtils', 'DOMMatrix', 'navigator'];
const withOwnGlobals = {
  banner: { js: 'const pdfjsGlobals = {};' },
  define: Object.fromEntries(
    PDFJS_GLOBALS.flatMap((name) => [name, `globalThis.${name}`].map((usage) => [usage, `pdfjsGlobals.${name}`])),
  ),
};

const library = { entryPoints: ['server/src/library/index.ts'], plugins: [pdfOnDemand] };
const forBrowsers = { platform: 'browser', target: 'es2022', format: 'esm', minify: true, lineLimit: 200 };

const BUNDLES = {
  // Node's `import` takes this one too. It is not minified, so that an error that nobody catches can be read.
  'index.cjs': { ...library, platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] },
  'browser.mjs': { ...library, ...forBrowsers },
  'pdf.mjs': { entryPoints: ['server/src/import/pdf/pdf-text.ts'], ...forBrowsers, ...withOwnGlobals },
};

/** As a module, they need no file system and no address, and so go wherever a bundler takes the library. */
async function writeCMaps() {
  const packed = {};
  for (const file of (await readdir(CMAPS)).filter((name) => name.endsWith('.bcmap')).sort())
    packed[basename(file, '.bcmap')] = await readFile(join(CMAPS, file), 'base64');
  const license = await readFile(join(CMAPS, 'LICENSE'), 'utf8');
  await writeFile(join(FOLDER, 'cmaps.mjs'), `/*!\n${license}*/\nexport default ${JSON.stringify(packed, null, 1)};\n`);
}

export async function buildLibrary() {
  await mkdir(FOLDER, { recursive: true });
  const common = { absWorkingDir: projectPath(), bundle: true, logLevel: 'warning' };
  await Promise.all([
    ...Object.entries(BUNDLES).map(([file, options]) => build({ ...common, outfile: join(FOLDER, file), ...options })),
    writeCMaps(),
    copyFile(projectPath('server/src/library/api.d.ts'), join(FOLDER, 'index.d.ts')),
  ]);
}
