import { createRequire } from 'node:module';

const FLAGS = [
  // Our work is many short functions, so optimised code must come early rather than be the best.
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
  // Little survives a check, and waking other threads to copy it takes longer than copying it.
  '--no-parallel-scavenge',
  // By default a heap grows to four times what is alive, in each thread.
  '--heap-growing-percent=50',
];

/** For a process that checks again and again. */
export function tuneV8(): void {
  // Electron may have frozen its flags, and compiled code is refused by a process with other flags than its maker's.
  if (process.versions.electron || process.env.PANELSMITH_WRITE_CODE_CACHE) return;
  const v8 = createRequire(__filename)('node:v8') as typeof import('node:v8');
  v8.setFlagsFromString(FLAGS.join(' '));
}
