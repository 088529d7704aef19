import { availableParallelism } from 'node:os';
import { InputError } from '../core/errors';
import { tuneV8 } from '../lsp/tune-v8';
import { attempt, type FileJob, type Outcome } from './attempt';
import { raiseExit, tell } from './exit';
import { type Input, listInputs, reportFailure } from './inputs';
import { Progress } from './progress';
import type { BufferedOutput } from './stdout';

export interface BatchJob<Result> extends FileJob<Result> {
  readonly output?: BufferedOutput;
  /** Takes what `each` gave, in the order of the files. */
  done?(result: Result): void;
  /** Beside the message on standard error. */
  failed?(path: string, message: string): void;
  /** Given where `each` only computes, so that other threads can run it. */
  readonly threads?: {
    /** What a thread needs to make the same job. */
    readonly recipe: object;
    /** Without it, every core joins in once the batch turns out to be long. */
    readonly count: number | undefined;
  };
}

/** The files that the paths name. A folder with none is an error, so that a mistyped job cannot pass. */
export function batchInputs(paths: readonly string[], wanted?: Pick<RegExp, 'test'>): Input[] {
  const inputs = listInputs(paths, wanted);
  if (inputs.length === 0) throw new InputError(`No files were found in ${paths.join(', ')}.`);
  return inputs;
}

const LARGE_BATCH = 500;
const LAP_MS = 200;

/** Each thread optimises the code anew, for about a second. On two cores, that takes the core that it was to gain. */
function isWorthThreads(msLeft: number): boolean {
  return msLeft > (availableParallelism() > 2 ? 500 : 3000);
}

/** Gives a function that says, from the count of files done, whether enough work is left for more threads. */
function paceWatcher(total: number): (done: number) => boolean {
  let lap = { start: Date.now(), done: 0 };
  return (done) => {
    const elapsed = Date.now() - lap.start;
    if (elapsed < LAP_MS) return false;
    // The first lap runs cold code, and says little.
    const msLeft = lap.done === 0 ? 0 : (elapsed * (total - done)) / (done - lap.done);
    lap = { start: Date.now(), done };
    return isWorthThreads(msLeft);
  };
}

/** Does the job on each input, and reports in their order. One bad file does not stop the rest. */
export async function runBatch<Result>(inputs: readonly Input[], job: BatchJob<Result>): Promise<void> {
  if (inputs.length >= LARGE_BATCH) tuneV8();
  const { output, threads } = job;
  const progress = new Progress(inputs.length);
  let taken = 0;
  const take = (outcome: Outcome<Result>): void => {
    if (outcome.kind === 'done') job.done?.(outcome.result);
    if (outcome.kind === 'failed') {
      progress.clear();
      tell(`${outcome.path}: ${outcome.message}`);
      raiseExit(outcome.status);
      job.failed?.(outcome.path, outcome.message);
    }
    if (outcome.kind !== 'passed over') taken++;
    progress.advance();
  };
  const flush = async (): Promise<void> => {
    if (process.stdout.isTTY) progress.clear();
    await output?.flush();
  };

  const isLong = paceWatcher(inputs.length);
  let done = 0;
  for (const input of inputs) {
    if (threads && (threads.count === undefined ? isLong(done) : threads.count > 1)) break;
    take(await attempt(input, job));
    if (output?.isDue) await flush();
    done++;
  }
  if (threads && done < inputs.length) {
    const { attemptInThreads } = await import('./threads');
    for await (const outcomes of attemptInThreads(inputs.slice(done), job, threads.recipe, threads.count)) {
      outcomes.forEach(take);
      if (output?.isDue) await flush();
    }
  }
  progress.clear();
  if (taken === 0) reportFailure('panelsmith', new InputError('None of the files holds a panel or an EDID.'));
}
