import { existsSync, readdirSync } from 'node:fs';

const WILDCARD = /[*?]/;

/** Windows takes no note of letter case. As in a shell, a wildcard does not match a leading dot. */
function namesMatching(folder: string, pattern: string): string[] {
  const source = pattern
    .replace(/[.+^${}()|[\]]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const wanted = new RegExp(`^${pattern.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'iu');
  try {
    return readdirSync(folder || '.')
      .filter((name) => wanted.test(name))
      .sort();
  } catch {
    // It is no folder, so it holds no match.
    return [];
  }
}

/** Does for `*` and `?` what a Unix shell does and Windows's do not. A path that matches nothing stays as it is. */
export function expandWildcards(path: string): string[] {
  if (!WILDCARD.test(path) || existsSync(path)) return [path];
  let matches = [''];
  for (const step of path.split(/([\\/])/))
    matches = matches.flatMap((start) =>
      (WILDCARD.test(step) ? namesMatching(start, step) : [step]).map((name) => start + name),
    );
  const found = matches.filter((match) => existsSync(match));
  return found.length > 0 ? found : [path];
}
