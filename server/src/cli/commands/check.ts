import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors';
import { type Checker, checkerFor, unreadable } from '../../library/check';
import { naming } from '../../library/errors';
import { batchInputs, runBatch } from '../batch';
import { tell } from '../exit';
import { fixFile } from '../fix-file';
import { STDIN } from '../inputs';
import { inputFile } from '../open-input';
import { jsonReporter } from '../reporters/json';
import { sarifReporter } from '../reporters/sarif';
import { textReporter } from '../reporters/text';
import { settingsFinder } from '../settings';
import { BufferedOutput } from '../stdout';
import { judge } from '../verdict';

const REPORTERS = { text: textReporter, json: jsonReporter, sarif: sarifReporter };

interface CheckOptions {
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly pick?: string;
  readonly against?: string;
  readonly config?: string;
  readonly format: keyof typeof REPORTERS;
}

async function againstDatasheet(path: string, inputs: readonly string[]): Promise<Checker> {
  if (path === STDIN && inputs.includes(STDIN)) throw new InputError('Only one side can be standard input.');
  const { checkerAgainst } = await import('../../library/against');
  return naming(path, () => checkerAgainst(inputFile(path)));
}

async function runCheck(paths: string[], options: CheckOptions): Promise<void> {
  const settingsFor = settingsFinder(options);
  const inputs = batchInputs(paths);
  const against = options.against === undefined ? undefined : await againstDatasheet(options.against, paths);
  const checker = checkerFor(options.pick, against);
  const summaries: string[] = [];
  const output = new BufferedOutput();
  const reporter = REPORTERS[options.format](output.write);
  await runBatch(inputs, {
    output,
    foreign: checker.picking,
    each: ({ path, bytes, document: opened, others }) => {
      const settings = settingsFor(path);
      const isEditable = opened.kind === 'dump' || !opened.original;
      const document = options.fix && isEditable ? fixFile(opened, bytes, settings) : opened;
      const { shown, diagnostics, summary } = checker.check([document, ...others], settings);
      if (summary) summaries.push(`${path}: ${summary}`);
      reporter.file(shown, diagnostics);
      judge(document, diagnostics);
    },
    failed: (path, { message }) => {
      if (options.format === 'text') return;
      const { shown, diagnostics } = unreadable(path, message);
      reporter.file(shown, diagnostics);
    },
  });
  reporter.finish();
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
    .addOption(
      new Option('--format <format>', 'how to print the results').choices(Object.keys(REPORTERS)).default('text'),
    )
    .action(runCheck);
}
