import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Document } from '../document/document';
import type { Candidate } from '../document/foreign/candidate';
import { mayBeForeign, openBytes } from '../document/open';
import { followLink } from '../document/panel-document';
import { ExportRefusal } from '../export/target';
import { filesUnder, readDescriptor, readRegularFile } from '../lsp/node-files';
import { EXIT, raiseExit, tell } from './exit';
import { expandWildcards } from './wildcards';

export const STDIN = '-';

export interface Input {
  readonly path: string;
  /** Found in a folder, not named by the user. */
  readonly isFound: boolean;
  /** Known to be a regular file. */
  readonly isRegular: boolean;
}

function isFolder(path: string): boolean {
  try {
    return path !== STDIN && statSync(path).isDirectory();
  } catch {
    // Reading the path will name the cause.
    return false;
  }
}

/** Each file that the paths name. Of a folder's files, those that `wanted` matches are taken. */
export function listInputs(paths: readonly string[], wanted?: Pick<RegExp, 'test'>): Input[] {
  const inputs: Input[] = [];
  for (const named of process.platform === 'win32' ? paths.flatMap(expandWildcards) : paths) {
    if (!isFolder(named)) inputs.push({ path: named, isFound: false, isRegular: false });
    else
      for (const { path, isRegular } of filesUnder(named, reportFailure))
        if (wanted?.test(path) ?? true) inputs.push({ path, isFound: true, isRegular });
  }
  return inputs;
}

export function readInput(path: string, limit: number = LIMITS.dumpTextBytes): Uint8Array {
  return path === STDIN ? readDescriptor(0, limit) : readRegularFile(path, limit);
}

/** The file that `edid from` names. Either kind of slash will do. */
export function linkedPath(path: string, link: string): string {
  return resolve(dirname(path), link.replaceAll('\\', '/'));
}

/** Opens a file and the EDID that it links. */
export async function openInput(path: string, bytes: Uint8Array = readInput(path)): Promise<Document> {
  const document = openBytes(path, bytes);
  if (document.kind === 'dump') return document;
  return followLink(document, (link) =>
    Promise.resolve(openBytes(link, readRegularFile(linkedPath(path, link), LIMITS.dumpTextBytes))),
  );
}

/** Which of the things that a foreign file holds: by `--pick` or else its main one, all of them, or those that a function chooses. */
export type Picking =
  { readonly pick: string | undefined } | 'all' | ((candidates: readonly Candidate[]) => readonly Candidate[]);

/** As `openInput`, but also takes an init sequence, a mode line and the like. Gives at least one document. */
export async function openAnyInput(
  path: string,
  picking: Picking,
  bytes: Uint8Array = readInput(path),
): Promise<[Document, ...Document[]]> {
  const document = await openInput(path, bytes);
  if (!mayBeForeign(document)) return [document];
  const { openCandidate, readForeign } = await import('../document/foreign/foreign-file');
  const { chooseCandidate } = await import('../document/foreign/choose');
  const file = readForeign(path, bytes);
  if (!file) return [document];
  const chosen =
    picking === 'all'
      ? file.candidates
      : typeof picking === 'function'
        ? picking(file.candidates)
        : [chooseCandidate(file.candidates, picking.pick)];
  const [first = document, ...others] = chosen.map((candidate) => openCandidate(file, candidate));
  return [first, ...others];
}

/** Tells why a file failed, and lets the batch go on. */
export function reportFailure(path: string, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  tell(`${path}: ${error.message}`);
  raiseExit(error instanceof ExportRefusal ? EXIT.errorsFound : EXIT.badInput);
}
