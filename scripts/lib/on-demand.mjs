// Cuts a Node bundle in two: NAME.js holds what the entry imports, and NAME-on-demand.js what only `import()` reaches.
// In one bundle, esbuild would wrap every module that both sides use, which slows the start and the hot code.
// Its own splitting needs ES modules, for which Node 20 has no code cache.
import { relative, sep } from 'node:path';
import { build } from 'esbuild';
import { projectPath } from './project.mjs';

const ON_DEMAND = 'on-demand:';
const SHARED = 'shared:';
const isOurs = (module) => module.startsWith('server/src/');
const quoted = JSON.stringify;

/** Leaves out of a bundle what `isOutside` picks, to be required as `prefix` + the module's path or the package's name. */
const leaveOut = (prefix, isOutside) => ({
  name: 'leave-out',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, kind, importer, resolveDir, pluginData }) => {
      if (pluginData === prefix || importer.includes('node_modules')) return undefined;
      const file = path.startsWith('.') && (await bundler.resolve(path, { kind, resolveDir, pluginData: prefix })).path;
      const module = file ? relative(projectPath(), file).replaceAll(sep, '/') : path;
      return isOutside(module, kind) ? { path: prefix + module, external: true } : undefined;
    });
  },
});

/** Our own modules in a bundle, and the packages that they import. */
function modulesIn({ metafile }) {
  const ours = Object.entries(metafile.inputs).filter(([path]) => isOurs(path));
  const packages = ours.flatMap(([, { imports }]) => imports.filter(({ path }) => path.includes('node_modules/')));
  return new Set([...ours.map(([path]) => path), ...packages.map(({ original }) => original)]);
}

/** Code that answers `require(prefix + path)` with `answer`, and leaves other modules to Node. */
const requireHook = (prefix, answer) =>
  `"use strict"; require = ((load) => (id, path = id.slice(${prefix.length})) => id.startsWith(${quoted(prefix)}) ? ${answer} : load(id))(require);`;

const generated = (lines) => ({ contents: lines.join('\n'), resolveDir: projectPath() });

function leftOut({ metafile }, prefix) {
  const paths = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  return [...new Set(paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)))];
}

async function exportsOf(modules) {
  const options = { absWorkingDir: projectPath(), outdir: 'dist', format: 'esm', write: false, metafile: true };
  const { metafile } = await build({ ...options, entryPoints: modules });
  return new Map(Object.values(metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports]));
}

/** The entry, and a function that hands its modules to the other half, so that each exists once. */
async function sharingEntry(entry, modules) {
  const exported = await exportsOf(modules.filter(isOurs));
  const cases = modules.map((path, index) => {
    // Naming the members costs nothing at the start, as the namespace itself would.
    const members = exported.get(path)?.map((name) => `${name}: m${index}.${name}`) ?? [`...m${index}`];
    return `case ${quoted(path)}: return { __esModule: true, ${members.join(', ')} };`;
  });
  return generated([
    `import ${quoted(`./${entry}`)};`,
    ...modules.map((path, index) => `import * as m${index} from ${quoted(isOurs(path) ? `./${path}` : path)};`),
    `export function shared(path) { switch (path) { ${cases.join('\n')} } }`,
  ]);
}

/** Builds both halves of `dist/NAME.js`, and gives esbuild's result for each. */
export async function buildWithOnDemandHalf(name, entry, { plugins = [], ...options }) {
  const firstHalf = {
    ...options,
    outfile: `dist/${name}.js`,
    plugins: [...plugins, leaveOut(ON_DEMAND, (module, kind) => isOurs(module) && kind === 'dynamic-import')],
    supported: { 'dynamic-import': false },
  };
  const trial = await build({ ...firstHalf, entryPoints: [entry], write: false });
  const inFirstHalf = modulesIn(trial);
  const loaders = leftOut(trial, ON_DEMAND).map((path) => `${quoted(path)}: () => require(${quoted(`./${path}`)})`);
  const secondHalf = await build({
    ...options,
    outfile: `dist/${name}-on-demand.js`,
    stdin: generated([`export const loaders = { ${loaders.join(',\n')} };`]),
    plugins: [...plugins, leaveOut(SHARED, (module) => inFirstHalf.has(module))],
    supported: firstHalf.supported,
    banner: { js: requireHook(SHARED, 'module.exports.shared(path)') },
  });
  const loaded = `Object.assign(load('./${name}-on-demand.js'), { shared: module.exports.shared }).loaders[path]()`;
  return [
    await build({
      ...firstHalf,
      stdin: await sharingEntry(entry, leftOut(secondHalf, SHARED)),
      banner: { js: requireHook(ON_DEMAND, loaded) },
    }),
    secondHalf,
  ];
}
