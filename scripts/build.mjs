// Writes the bundles in dist/. Naming bundles as arguments builds only those; --debug adds source maps.
import { cp, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { makeAscii, writeCodeCaches } from './lib/code-cache.mjs';
import { buildLibrary } from './lib/library-build.mjs';
import { thirdPartyNotices } from './lib/notices.mjs';
import { buildWithOnDemandHalf } from './lib/on-demand.mjs';
import { projectPath } from './lib/project.mjs';

/** Turns `import('./pdf-text')` into a load of the PDF bundle, so that nothing else pays for PDF.js. */
const pdfOnDemand = (contents) => ({
  name: 'pdf-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /\/pdf-text$/ }, () => ({ path: 'loader', namespace: 'pdf' }));
    bundler.onResolve({ filter: /./, namespace: 'pdf' }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'pdf' }, () => ({ contents }));
  },
});
const pdfByRequire = pdfOnDemand("module.exports = require('./pdf.js')");
const pdfByImportScripts = pdfOnDemand(
  'importScripts(`${panelsmithBundleFolder}/pdf.js`); module.exports = panelsmithPdf',
);

/** Puts in place of import/pdf/cmaps.ts a reader of the CMaps that stand beside the bundles. */
const cmapsFrom = (read) => ({
  name: 'cmaps',
  setup(bundler) {
    const contents = `export const readCMap = async (name) => { const file = 'cmaps/' + encodeURIComponent(name) + '.bcmap'; ${read} }`;
    bundler.onLoad({ filter: /pdf[\\/]cmaps\.ts$/ }, () => ({ contents }));
  },
});
const cmapsFromDisk = cmapsFrom(
  "return new Uint8Array(require('node:fs').readFileSync(require('node:path').join(__filename, '..', file)));",
);
const cmapsByFetch = cmapsFrom(`
  const response = await fetch(panelsmithBundleFolder + '/' + file);
  if (!response.ok) throw new Error(response.statusText);
  return new Uint8Array(await response.arrayBuffer());`);

/** Commander loads child_process for a feature that we do not use, which costs a tenth of the start-up. */
const childProcessOnDemand = {
  name: 'child-process-on-demand',
  setup(bundler) {
    const contents = "module.exports = new Proxy({}, { get: (_, name) => require('child_process')[name] })";
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'on-demand' }));
    bundler.onLoad({ filter: /./, namespace: 'on-demand' }, () => ({ contents }));
  },
};

const node = { platform: 'node', target: 'node20', format: 'cjs', mainFields: ['module', 'main'] };
const browser = { platform: 'browser', target: 'es2022', format: 'iife' };
/** PDF.js asks for its own address only on paths that a webview never takes. */
const withoutImportMeta = { define: { 'import.meta.url': 'undefined' } };

/** What PDF.js fetches while it draws: the two standard fonts that systems lack, and the JPEG 2000 decoder. */
const DRAWING_FILES = [
  ...['FoxitSymbol.pfb', 'FoxitDingbats.pfb', 'LICENSE_FOXIT'].map((name) => `standard_fonts/${name}`),
  ...['openjpeg.wasm', 'LICENSE_OPENJPEG', 'LICENSE_PDFJS_OPENJPEG'].map((name) => `wasm/${name}`),
];

const BUNDLES = {
  cli: { ...node, entry: 'server/src/cli/launch.ts', banner: { js: '#!/usr/bin/env node' } },
  commands: { ...node, entry: 'server/src/cli/main.ts', plugins: [pdfByRequire, cmapsFromDisk, childProcessOnDemand] },
  server: { ...node, entry: 'server/src/lsp/node.ts', plugins: [pdfByRequire, cmapsFromDisk] },
  // One copy of PDF.js serves Node, as a module, and the worker, as a script.
  pdf: {
    ...browser,
    entry: 'server/src/import/pdf/pdf-text.ts',
    globalName: 'panelsmithPdf',
    footer: { js: "if (typeof module === 'object') module.exports = panelsmithPdf;" },
  },
  extension: { ...node, entry: 'client/src/node.ts', external: ['vscode'] },
  webview: { ...browser, entry: 'client/webview/main.ts' },
  // The legacy build of PDF.js, since the oldest VS Code that we support lacks what the other one needs.
  'review/page': { ...browser, entry: 'client/review-page/main.ts', ...withoutImportMeta },
  'review/worker': { ...browser, entry: 'node_modules/pdfjs-dist/legacy/build/pdf.worker.mjs', ...withoutImportMeta },
  'web/server': { ...browser, entry: 'server/src/lsp/browser.ts', plugins: [pdfByImportScripts, cmapsByFetch] },
  'web/extension': { ...browser, entry: 'client/src/browser.ts', format: 'cjs', external: ['vscode'] },
};

/** These start often, and so load most of their code only when it is used. */
const IN_TWO_HALVES = ['commands', 'server'];

const { positionals: wanted, values } = parseArgs({ allowPositionals: true, options: { debug: { type: 'boolean' } } });

function bundle(name) {
  if (!(name in BUNDLES)) throw new Error(`There is no bundle '${name}'. Try ${Object.keys(BUNDLES).join(', ')}.`);
  const { entry, ...own } = BUNDLES[name];
  const options = {
    absWorkingDir: projectPath(),
    bundle: true,
    minify: !values.debug,
    sourcemap: values.debug,
    metafile: true,
    logLevel: 'warning',
    ...own,
  };
  if (IN_TWO_HALVES.includes(name)) return buildWithOnDemandHalf(name, entry, options);
  return build({ entryPoints: [entry], outfile: `dist/${name}.js`, ...options });
}

if (wanted.length === 0 || wanted.includes('library')) await buildLibrary();
const names = wanted.length > 0 ? wanted.filter((name) => name !== 'library') : Object.keys(BUNDLES);
const results = (await Promise.all(names.map(bundle))).flat();
for (const name of IN_TWO_HALVES) if (names.includes(name)) makeAscii(name);
if (names.includes('pdf'))
  await cp(projectPath('node_modules/pdfjs-dist/cmaps'), projectPath('dist/cmaps'), { recursive: true });
if (names.includes('review/worker'))
  for (const file of DRAWING_FILES)
    await cp(projectPath('node_modules/pdfjs-dist', file), projectPath('dist/review', file));
if (!values.debug) await writeCodeCaches(names);
if (wanted.length === 0) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  await writeFile(projectPath('dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}
