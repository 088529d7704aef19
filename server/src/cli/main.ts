import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { InputError } from '../core/errors';
import { addCheckCommand } from './commands/check';
import { EXIT, internalError, raiseExit, tell } from './exit';

async function runCommand(): Promise<void> {
  const program = new Command('panelsmith')
    .description('Check, decode, edit and convert LCD panel datasheets and EDIDs.')
    .version(version)
    .exitOverride();
  addCheckCommand(program);
  // Hooks and editors run `check` at each save, so it loads no other command.
  if (process.argv[2] !== 'check') for (const add of (await import('./commands/others')).OTHER_COMMANDS) add(program);
  await program.parseAsync();
}

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

runCommand().catch((error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  if (error instanceof InputError) tell(`panelsmith: ${error.message}`);
  else if (!(error instanceof CommanderError)) tell(`panelsmith: ${internalError(error)}`);
  raiseExit(EXIT.badInput);
});
