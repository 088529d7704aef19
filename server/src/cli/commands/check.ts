import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../core/errors';
import { unreadable } from '../../library/check';
import { batchInputs, runBatch } from '../batch';
import { checkJob, type CheckOptions, formatOf, FORMATS } from '../check-job';
import { raiseExit, tell } from '../exit';
import { STDIN } from '../inputs';
import { BufferedOutput } from '../stdout';
import { outputColors } from '../terminal';

const MOST_THREADS = 256;

type CheckFlags = Omit<CheckOptions, 'hasColor'> & { readonly threads?: number };

function threadCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_THREADS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_THREADS}.`);
}

async function runCheck(paths: string[], { threads: count, ...flags }: CheckFlags): Promise<void> {
  const options = { ...flags, hasColor: outputColors().isColorSupported };
  const piped = [options.against === STDIN, paths.includes(STDIN)];
  if (piped.every(Boolean)) throw new InputError('Only one side can be standard input.');
  const job = await checkJob(options);
  const inputs = batchInputs(paths);
  const summaries: string[] = [];
  const output = new BufferedOutput();
  const format = formatOf(options);
  const report = format.open(output.write);
  await runBatch(inputs, {
    ...job,
    output,
    // A fix may change a file that a later one links, and standard input can be read only once.
    threads: options.fix || piped.some(Boolean) ? undefined : { recipe: options, count },
    done: ({ entry, status, summary }) => {
      report.add(entry);
      raiseExit(status);
      if (summary) summaries.push(summary);
    },
    failed: (path, message) => {
      if (options.format === 'text') return;
      const { shown, diagnostics } = unreadable(path, message);
      report.add(format.entryOf(shown, diagnostics));
    },
  });
  report.finish();
  await output.flush();
  if (options.format === 'text') summaries.forEach((summary) => tell(summary));
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('diagnose .panel files, EDIDs, init sequences and board files')
    .argument('<path...>', 'files, folders, or - for standard input')
    .option('--against <panel>', "also report what breaks this datasheet's limits")
    .option('--strict', 'make every breach of a standard an error')
    .option('--pick <name>', 'check only this one of the sequences or modes that a file holds')
    .option('--fix', 'apply safe fixes in place')
    .option('--config <file>', 'use these settings, not the nearest panelsmith.json')
    .option('--threads <count>', 'check in this many threads; by default a long batch takes every core', threadCount)
    .addOption(
      new Option('--format <format>', 'how to print the results').choices(Object.keys(FORMATS)).default('text'),
    )
    .action(runCheck);
}
