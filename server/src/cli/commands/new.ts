import { type Command, Option } from 'commander';
import { INPUT_KINDS, type InputKind, type JobRequest } from '../../jobs/catalog';
import { tell } from '../exit';
import { reportFailure } from '../inputs';
import { plannedJobs, withJobOptions } from '../job-options';
import { Destination } from '../output';

interface CommandOptions {
  readonly mode: string[];
  readonly for?: InputKind;
  readonly diagonal?: number;
  readonly output?: string;
}

async function runNew(requests: readonly JobRequest[], options: CommandOptions): Promise<void> {
  const { newEdid } = await import('../../jobs/new-edid');
  const destination = new Destination(options, []);
  const jobs = await plannedJobs(requests, destination);
  const wanted = {
    modes: options.mode,
    input: options.for,
    diagonal: options.diagonal,
    year: new Date().getFullYear(),
  };
  try {
    const { text, notes } = newEdid(wanted, jobs);
    destination.write(destination.pathFor('', ''), text);
    for (const note of notes) tell(`note: ${note}`);
  } catch (error) {
    reportFailure('panelsmith', error);
  }
}

export function addNewCommand(program: Command): void {
  const command = program
    .command('new')
    .description('write the source of a new EDID')
    .requiredOption('--mode <mode...>', 'WxH@HZ or a mode line; the first is the preferred one')
    .addOption(
      new Option('--for <input>', 'the kind of input; by default hdmi, if that carries the modes').choices(INPUT_KINDS),
    )
    .option('--diagonal <inches>', 'the size of the screen', Number);
  const requests = withJobOptions(command);
  command
    .option('-o, --output <file>', 'write to this file')
    .action((options: CommandOptions) => runNew(requests, options));
}
