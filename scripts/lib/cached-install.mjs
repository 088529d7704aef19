import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { npm } from './programs.mjs';
import { withProgress } from './progress.mjs';
import { cachePath } from './project.mjs';

const HOUR = 3_600_000;
const remove = (folder) => rm(folder, { recursive: true, force: true, maxRetries: 5 });

/**
 * Installs npm packages into a folder of the cache, unless it is there already. Give a changed recipe a new `name`.
 * The folder appears only once `finish` has succeeded, so an interrupted install is never taken for a whole one.
 */
export async function installOnce({ name, title, packages, finish }) {
  const folder = cachePath(name);
  if (existsSync(folder)) return folder;
  await mkdir(cachePath(), { recursive: true });
  await removeAbandoned(`${name}.partial-`);
  const partial = await mkdtemp(`${folder}.partial-`);
  console.error(`Installing ${title} from the npm registry into ${folder}. This happens once.`);
  try {
    await withProgress(title, async (step) => {
      step('downloading');
      await writeFile(join(partial, 'package.json'), JSON.stringify({ private: true, dependencies: packages }));
      await installDependencies(partial);
      await finish?.(partial, step);
      await rename(partial, folder);
    });
  } catch (error) {
    // Another process may have finished the same install first.
    if (!existsSync(folder)) throw new Error(`${title} could not be installed: ${error.message}`, { cause: error });
  } finally {
    await remove(partial);
  }
  return folder;
}

/** No install script runs: they compile, or fetch from other hosts. Prebuilt binaries are optional dependencies. */
export function installDependencies(cwd) {
  return npm(['install', '--ignore-scripts', '--omit=dev', '--include=optional'], { cwd });
}

/** What an interrupted install left. A young folder may belong to one that still runs. */
async function removeAbandoned(prefix) {
  for (const name of await readdir(cachePath())) {
    const partial = name.startsWith(prefix) && (await stat(cachePath(name)).catch(() => undefined));
    if (partial && Date.now() - partial.mtimeMs > HOUR) await remove(cachePath(name));
  }
}
