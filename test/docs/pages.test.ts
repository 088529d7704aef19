import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { contributes, name, version } from '../../package.json';
import { RULES } from '../../server/src/rules/catalog';
import { diagnose } from '../sheet/fixture';
import { projectPath } from '../support/shared';
import { MANUAL, PAGES } from './pages';

const found = (text, pattern) => Array.from(text.matchAll(pattern), ([, part]) => part);
const inEach = (pages, find) => pages.flatMap((page) => find(page).map((what) => `${page.path}: ${what}`));

/** As GitHub makes them. */
const anchorsOf = ({ prose }) =>
  found(prose, /^#+ (.*)$/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf({ path, prose }) {
  const targets = found(prose.replace(/`[^`]*`/g, ''), /\]\(([^)\s]+)\)/g);
  return targets
    .filter((target) => !target.startsWith('https://'))
    .map((target) => {
      const [file, anchor] = target.split('#');
      return { target, anchor, path: file ? posix.join(posix.dirname(path), file) : path };
    });
}

function resolves({ path, anchor }) {
  if (anchor === undefined) return existsSync(projectPath(path));
  return PAGES.some((page) => page.path === path && anchorsOf(page).includes(anchor));
}

test('every link, anchor and picture resolves', () => {
  const broken = (page) => linksOf(page).flatMap((link) => (resolves(link) ? [] : link.target));
  expect(inEach(PAGES, broken)).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = linksOf(MANUAL[0]).map(({ path }) => path);
  expect(PAGES.map(({ path }) => path).filter((path) => path.startsWith('docs/') && !linked.includes(path))).toEqual(
    [],
  );
});

test('every .panel snippet can be read', () => {
  const faults = ({ blocks }) =>
    blocks
      .filter(({ language }) => language === 'panel')
      .flatMap(({ body }) => diagnose(body))
      .filter(({ code }) => /^(?:syntax\/|edid-source\/(?:inapplicable|overflow)|allow\/invalid)/.test(code))
      .map(({ message }) => message);
  expect(inEach(PAGES, faults)).toEqual([]);
});

test('every rule that the manual names exists', () => {
  const families = new Set([...RULES.keys()].map((code) => code.split('/')[0]));
  const unknown = ({ prose }) =>
    found(prose, /`([a-z-]+\/[a-z\d-]+)`/g).filter((code) => families.has(code.split('/')[0]) && !RULES.has(code));
  const forUsers = MANUAL.filter(({ path }) => !/architecture|development|speed/.test(path));
  expect(inEach(forUsers, unknown)).toEqual([]);
});

test('every editor command that a page names exists', () => {
  const titles = contributes.commands.map(({ title }) => title);
  const unknown = ({ prose }) =>
    found(prose.replaceAll('\n', ' '), /\b[Rr]un \*\*(?:Panelsmith: )?(.+?)\*\*/g).filter(
      (title) => !titles.includes(title),
    );
  expect(inEach(PAGES, unknown)).toEqual([]);
});

test('the packages that the manual names are of this version', () => {
  const named = new Set(MANUAL.flatMap(({ text }) => found(text, /(panelsmith-[\d.]+\.(?:vsix|tgz))/g)));
  expect([...named].sort()).toEqual([`${name}-${version}.tgz`, `${name}-${version}.vsix`]);
});
