import { readdirSync, readFileSync } from 'node:fs';
import { projectPath } from '../support/shared';

const FENCE = /^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm;

const pagesIn = (folder) =>
  readdirSync(projectPath(folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

function readPage(path) {
  const text = readFileSync(projectPath(path), 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCE)].map(([, language, file, body]) => ({ language, file, body }));
  return { path, text, blocks, prose: text.replace(FENCE, '') };
}

/** The pages that are written by hand, and that the README leads to. */
export const MANUAL = ['README.md', ...pagesIn('docs')].map(readPage);

export const PAGES = [
  ...MANUAL,
  ...['CHANGELOG.md', ...['docs/reference', 'media', 'media/walkthrough'].flatMap(pagesIn)].map(readPage),
];
