import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Document } from '../document/document';
import type { Documents, Picking } from '../library/open';
import { readListedFile } from '../lsp/node-files';
import { EXIT, internalError } from './exit';
import { type Input, readInput, STDIN } from './inputs';
import { openAnyInput, openInput } from './open-input';
import { failureStatus } from './verdict';

/** In a folder, these names promise a panel or an EDID. Any other file counts only if it turns out to hold one. */
const PROMISING_NAME = /(?:\.panel|\.panel\.json|\.edid|\.edid\.\w+|[\\/]edid)$/i;

export interface Opened {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly document: Document;
  /** The same, and after it the rest of a foreign file where the job picks `all`. */
  readonly documents: Documents;
}

/** What a command does with each file. */
export interface FileJob<Result> {
  /** What standard input is, where its content need not say. */
  readonly standardInput?: 'panel';
  /** With this, a file that the user names may be foreign. A folder's source files are not searched. */
  readonly foreign?: Picking;
  each(opened: Opened): Result | Promise<Result>;
}

/** What became of a file, as data that can pass between threads. */
export type Outcome<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  | { readonly kind: 'failed'; readonly path: string; readonly message: string; readonly status: number }
  | { readonly kind: 'passed over' };

const PASSED_OVER = { kind: 'passed over' } as const;

const holdsOurs = (document: Document): boolean =>
  document.kind === 'dump' ? document.edids.length > 0 : document.json !== undefined;

/** Opens a file and does the job on it. It never throws, so that one bad file does not stop the rest. */
export async function attempt<Result>(
  { path, isFound, isRegular }: Input,
  job: FileJob<Result>,
): Promise<Outcome<Result>> {
  let isExpected = !isFound || PROMISING_NAME.test(path);
  try {
    const bytes = isRegular ? readListedFile(path, LIMITS.dumpTextBytes) : readInput(path);
    const name = path === STDIN && job.standardInput ? `stdin.${job.standardInput}` : path;
    const documents: Documents =
      job.foreign && !isFound ? await openAnyInput(name, job.foreign, bytes) : [openInput(name, bytes)];
    const document = documents[0];
    isExpected ||= holdsOurs(document);
    if (!isExpected) return PASSED_OVER;
    const result = job.each({ path, bytes, document, documents });
    return { kind: 'done', result: result instanceof Promise ? await result : result };
  } catch (error) {
    if (!(error instanceof InputError))
      return { kind: 'failed', path, message: internalError(error), status: EXIT.badInput };
    if (!isExpected) return PASSED_OVER;
    return { kind: 'failed', path, message: error.message, status: failureStatus(error) };
  }
}
