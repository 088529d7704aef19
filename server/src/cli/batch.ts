import { createRequire } from 'node:module';
import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Document } from '../document/document';
import type { Picking } from '../library/open';
import { readListedFile } from '../lsp/node-files';
import { internalError } from './exit';
import { type Input, listInputs, readInput, reportFailure, STDIN } from './inputs';
import { openAnyInput, openInput } from './open-input';
import { Progress } from './progress';
import type { BufferedOutput } from './stdout';

/** In a folder, these names promise a panel or an EDID. Any other file counts only if it turns out to hold one. */
const PROMISING_NAME = /(?:\.panel|\.panel\.json|\.edid|\.edid\.\w+|[\\/]edid)$/i;

export interface Opened {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly document: Document;
  /** The rest of a foreign file, where the job picks `all`. */
  readonly others: readonly Document[];
}

export interface BatchJob {
  readonly output?: BufferedOutput;
  /** What standard input is, where its content need not say. */
  readonly standardInput?: 'panel';
  /** With this, a file that the user names may be foreign. A folder's source files are not searched. */
  readonly foreign?: Picking;
  each(opened: Opened): void | Promise<void>;
  /** Beside the message on standard error. */
  failed?(path: string, error: InputError): void;
}

/** The files that the paths name. A folder with none is an error, so that a mistyped job cannot pass. */
export function batchInputs(paths: readonly string[], wanted?: Pick<RegExp, 'test'>): Input[] {
  const inputs = listInputs(paths, wanted);
  if (inputs.length === 0) throw new InputError(`No files were found in ${paths.join(', ')}.`);
  return inputs;
}

const LARGE_BATCH = 500;

/** A batch ends within seconds, so optimised code must come early: with less inlining it is a sixth faster. */
function tuneForBatch(): void {
  const v8 = createRequire(__filename)('node:v8') as typeof import('node:v8');
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

/** Opens each input in turn. One bad file does not stop the rest. */
export async function runBatch(inputs: readonly Input[], job: BatchJob): Promise<void> {
  if (inputs.length >= LARGE_BATCH) tuneForBatch();
  const progress = new Progress(inputs.length);
  let taken = 0;
  for (const { path, isFound, isRegular } of inputs) {
    let isExpected = !isFound || PROMISING_NAME.test(path);
    try {
      const bytes = isRegular ? readListedFile(path, LIMITS.dumpTextBytes) : readInput(path);
      const name = path === STDIN && job.standardInput ? `stdin.${job.standardInput}` : path;
      const [document, ...others] =
        job.foreign && !isFound ? await openAnyInput(name, job.foreign, bytes) : [openInput(name, bytes)];
      isExpected ||= document.kind === 'dump' ? document.edids.length > 0 : document.json !== undefined;
      if (isExpected) await job.each({ path, bytes, document, others });
    } catch (thrown) {
      if (!isExpected && thrown instanceof InputError) continue;
      const error = thrown instanceof InputError ? thrown : new InputError(internalError(thrown));
      isExpected = true;
      progress.clear();
      reportFailure(path, error);
      job.failed?.(path, error);
    }
    if (isExpected) taken++;
    if (job.output?.isDue) {
      if (process.stdout.isTTY) progress.clear();
      await job.output.flush();
    }
    progress.advance();
  }
  progress.clear();
  if (taken === 0) reportFailure('panelsmith', new InputError('None of the files holds a panel or an EDID.'));
}
