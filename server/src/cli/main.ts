import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { InputError } from '../core/errors';
import { checkJob } from './check-job';
import { addCheckCommand } from './commands/check';
import { EXIT, internalError, raiseExit, tell } from './exit';

async function runCommand(): Promise<void> {
  // A reader such as `head` may stop early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
  const program = new Command('panelsmith')
    .description('Check, decode, edit and convert LCD panel datasheets and EDIDs.')
    .version(version)
    .exitOverride();
  addCheckCommand(program);
  // Hooks and editors run `check` at each save, so it loads no other command.
  if (process.argv[2] !== 'check') for (const add of (await import('./commands/others')).OTHER_COMMANDS) add(program);
  await program.parseAsync();
}

async function runThread(): Promise<void> {
  const { serveShares } = await import('./threads');
  await serveShares(checkJob);
}

function reportError(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  if (error instanceof InputError) tell(`panelsmith: ${error.message}`);
  else if (!(error instanceof CommanderError)) tell(`panelsmith: ${internalError(error)}`);
  raiseExit(EXIT.badInput);
}

// Asking node:worker_threads which thread this is would slow each start.
if (process.env.PANELSMITH_THREAD === '1') void runThread();
else runCommand().catch(reportError);
