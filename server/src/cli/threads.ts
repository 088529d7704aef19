import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { attempt, type FileJob, type Outcome } from './attempt';
import type { Input } from './inputs';

const LARGEST_SHARE = 64;
/** So that a thread has its next share at hand when it ends one. */
const SHARES_IN_HAND = 3;
/** How far the work may run ahead of the report, for each thread. It bounds the memory. */
const SHARES_AHEAD = 32;

/** A file's garbage dies young, and a larger nursery only takes memory. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** A run of files that one thread takes at a time. */
interface Share<Result> {
  readonly inputs: readonly Input[];
  outcomes?: Outcome<Result>[];
}

async function attemptAll<Result>(inputs: readonly Input[], job: FileJob<Result>): Promise<Outcome<Result>[]> {
  const outcomes: Outcome<Result>[] = [];
  for (const input of inputs) outcomes.push(await attempt(input, job));
  return outcomes;
}

/** Another thread. It answers in the order in which it is asked. */
class Thread<Result> {
  private readonly worker: Worker;
  private readonly inHand: Share<Result>[] = [];
  private isAlive = true;

  /** `onNews` gets the shares that the thread leaves undone if it stops, as when it runs out of memory. */
  constructor(recipe: object, onNews: (undone: Share<Result>[]) => void) {
    const env = { ...process.env, PANELSMITH_THREAD: '1' };
    this.worker = new Worker(join(dirname(__filename), 'cli.js'), { workerData: recipe, env, resourceLimits });
    this.worker.on('message', (outcomes: Outcome<Result>[]) => {
      const share = this.inHand.shift();
      if (share) share.outcomes = outcomes;
      onNews([]);
    });
    // An exit follows each error, and the main thread then meets and reports the same cause.
    this.worker.on('error', () => undefined);
    this.worker.on('exit', () => {
      this.isAlive = false;
      onNews(this.inHand.splice(0));
    });
  }

  takeFrom(free: Share<Result>[]): void {
    for (const share of free.splice(0, this.isAlive ? SHARES_IN_HAND - this.inHand.length : 0)) {
      this.inHand.push(share);
      this.worker.postMessage(share.inputs);
    }
  }

  stop(): void {
    void this.worker.terminate();
  }
}

function sharesOf<Result>(inputs: readonly Input[], threadCount: number): Share<Result>[] {
  const size = Math.min(LARGEST_SHARE, Math.ceil(inputs.length / (4 * SHARES_IN_HAND * threadCount)));
  return Array.from({ length: Math.ceil(inputs.length / size) }, (_, index) => ({
    inputs: inputs.slice(index * size, (index + 1) * size),
  }));
}

/** Shares the files between this thread and others, and gives their outcomes in the order of the files. */
export async function* attemptInThreads<Result>(
  inputs: readonly Input[],
  job: FileJob<Result>,
  recipe: object,
  wanted: number = availableParallelism(),
): AsyncGenerator<Outcome<Result>[]> {
  const count = Math.min(wanted, inputs.length);
  const later = sharesOf<Result>(inputs, count);
  // From the one that is reported next on. Those of them that no thread has taken are also in `free`.
  const open: Share<Result>[] = [];
  const free: Share<Result>[] = [];
  let wake = (): void => undefined;
  const onNews = (undone: Share<Result>[]): void => {
    free.unshift(...undone);
    wake();
  };
  const threads = Array.from({ length: count - 1 }, () => new Thread(recipe, onNews));
  try {
    while (open.length + later.length > 0) {
      const opened = later.splice(0, SHARES_AHEAD * count - open.length);
      open.push(...opened);
      free.push(...opened);
      for (const thread of threads) thread.takeFrom(free);
      const next = open[0]?.outcomes;
      if (next) {
        open.shift();
        yield next;
        continue;
      }
      const own = free.shift();
      if (own) own.outcomes = await attemptAll(own.inputs, job);
      // Either wait lets the other threads' answers in.
      await (own ? setImmediate() : new Promise<void>((resolve) => (wake = resolve)));
    }
  } finally {
    threads.forEach((thread) => thread.stop());
  }
}

/** What another thread runs: it makes the job from its recipe, and answers each share. */
export async function serveShares<Result>(makeJob: (recipe: never) => Promise<FileJob<Result>>): Promise<void> {
  const job = await makeJob(workerData as never);
  let answered = Promise.resolve();
  parentPort?.on('message', (inputs: Input[]) => {
    answered = answered.then(async () => parentPort?.postMessage(await attemptAll(inputs, job)));
  });
}
