import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { filesUnder, readDescriptor, readRegularFile } from '../lsp/node-files';
import { raiseExit, tell } from './exit';
import { failureStatus } from './verdict';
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

/** Tells why a file failed, and lets the batch go on. */
export function reportFailure(path: string, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  tell(`${path}: ${error.message}`);
  raiseExit(failureStatus(error));
}
