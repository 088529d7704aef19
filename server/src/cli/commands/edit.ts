import { basename } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../core/errors';
import type { JobRequest } from '../../jobs/catalog';
import type { Opened } from '../attempt';
import { batchInputs, runBatch } from '../batch';
import { tell } from '../exit';
import { STDIN } from '../inputs';
import { plannedJobs, withJobOptions } from '../job-options';
import { Destination, type OutputOptions, rewriteInPlace, withOutputOptions } from '../output';
import { isBinary } from '../reporters/excerpt';

interface CommandOptions extends OutputOptions {
  readonly inPlace?: boolean;
  readonly edid?: number;
}

function write(opened: Opened, content: Uint8Array, destination: Destination, options: CommandOptions): void {
  const { path, bytes } = opened;
  if (options.inPlace) {
    if (content !== bytes) rewriteInPlace(path, bytes, content);
    return;
  }
  const ending = /(?<=.)(?:\.edid)?\.[^.]*$/i.exec(basename(path))?.[0] ?? '';
  const file = destination.pathFor(path, ending);
  if (file === undefined && isBinary(opened.document) && process.stdout.isTTY)
    throw new InputError('The result is binary. Send it to a file with -o, or use --in-place.');
  destination.write(file, content);
}

async function runEdit(paths: string[], requests: readonly JobRequest[], options: CommandOptions): Promise<void> {
  if (requests.length === 0)
    throw new InputError("Name a job, such as --rgb-only. 'panelsmith edit --help' lists them.");
  if (options.inPlace && paths.includes(STDIN)) throw new InputError('Standard input cannot be changed in place.');
  const { editFile, reportLabel } = await import('../../library/edit');
  const inputs = batchInputs(paths);
  const destination = new Destination(options, inputs);
  if (inputs.length > 1 && !options.inPlace && options.outDir === undefined)
    throw new InputError(`There are ${inputs.length} inputs. Use --out-dir or --in-place.`);
  const jobs = await plannedJobs(requests, destination);
  await runBatch(inputs, {
    each: (opened) => {
      const { path, bytes, document } = opened;
      const { content, reports } = editFile(bytes, document, jobs, options.edid);
      write(opened, content, destination, options);
      for (const report of reports) {
        const changes = report.changes.length > 0 ? report.changes : ['nothing to change'];
        const notes = report.notes.map((note) => `note: ${note}`);
        for (const line of [...changes, ...notes]) tell(`${path}: ${reportLabel(document, report)}${line}`);
      }
    },
  });
}

function indexOf(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError('The first EDID of a file is 1.');
  return Number(text) - 1;
}

export function addEditCommand(program: Command): void {
  const command = program
    .command('edit')
    .description('change an EDID, and write it in the form that it came in')
    .argument('<path...>', 'files, folders, or - for standard input');
  const requests = withJobOptions(command);
  withOutputOptions(command)
    .addOption(new Option('--in-place', 'replace each input').conflicts(['output', 'outDir']))
    .option('--edid <number>', 'of a file with several EDIDs, change only this one', indexOf)
    .action((paths: string[], options: CommandOptions) => runEdit(paths, requests, options));
}
