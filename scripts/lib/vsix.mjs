import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { run } from './programs.mjs';
import { projectPath } from './project.mjs';
import { selfContained } from './self-contained.mjs';

const VSCE = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');

/** What the Extensions view shows, by its name in the .vsix. */
const PAGES = { 'README.md': 'media/extension-page.md', 'CHANGELOG.md': 'CHANGELOG.md' };

/**
 * Runs vsce on a copy of the folders that .vscodeignore takes from. The copy has the pages in their packed form,
 * and spares vsce a walk through the editors in .cache.
 */
async function vsce(...args) {
  const copy = await mkdtemp(join(tmpdir(), 'panelsmith-vsix-'));
  try {
    const taken = (await readFile(projectPath('.vscodeignore'), 'utf8')).match(/(?<=^!)[^/\s]+/gm);
    for (const name of new Set(['.vscodeignore', 'package.json', ...taken]))
      await cp(projectPath(name), join(copy, name), { recursive: true });
    for (const [name, source] of Object.entries(PAGES)) {
      const path = projectPath(source);
      await writeFile(join(copy, name), selfContained(await readFile(path, 'utf8'), dirname(path)));
    }
    return await run(process.execPath, [VSCE, ...args, '--no-dependencies'], { cwd: copy });
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

/** Packs what the last build left in dist/. */
export async function writeVsix(path) {
  await vsce('package', '--allow-missing-repository', '--no-rewrite-relative-links', '--out', resolve(path));
  return path;
}

/** The files that go into the .vsix, relative to the project. */
export async function vsixFiles() {
  return (await vsce('ls')).trim().split(/\r?\n/);
}
