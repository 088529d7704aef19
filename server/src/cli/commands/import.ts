import { dirname, relative, sep } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { isPanelName } from '../../document/open';
import type { ImportResult } from '../../library/api';
import { batchInputs } from '../batch';
import { tell } from '../exit';
import { readInput, reportFailure, STDIN } from '../inputs';
import { Destination, type OutputOptions, withOutputOptions } from '../output';
import { Progress } from '../progress';

/** In a folder, these names promise something to import. Any other file counts only if it turns out to hold it. */
const PROMISING_NAME = /(?:\.(?:pdf|[ct]sv|edid|edid\.\w+)|[\\/]edid)$/i;

function write(path: string, results: readonly ImportResult[], destination: Destination): void {
  destination.requireRoomFor(results.length);
  results.forEach(({ content }, index) => {
    destination.write(destination.pathFor(path, '.panel', results.length > 1 ? index + 1 : undefined), content);
  });
}

/** The way from the result's folder to the input. Standard output is taken to end in the current folder. */
const sourcePathOf = (input: string, output: string = 'result'): string | undefined =>
  input === STDIN ? undefined : relative(dirname(output), input).replaceAll(sep, '/');

async function runImport(paths: string[], options: OutputOptions & { readonly pick?: string }): Promise<void> {
  const { importResults } = await import('../../library/import');
  const inputs = batchInputs(paths).filter(({ path, isFound }) => !isFound || !isPanelName(path));

  const destination = new Destination(options, inputs);
  const progress = new Progress(inputs.length);
  let taken = 0;
  for (const { path, isFound } of inputs) {
    let isExpected = !isFound || PROMISING_NAME.test(path);
    try {
      const file = { name: path, bytes: readInput(path, LIMITS.pdfBytes) };
      const results = await importResults(file, {
        pick: options.pick,
        skipsForeign: isFound,
        sourcePath: sourcePathOf(path, destination.pathFor(path, '.panel')),
      });
      isExpected = true;
      write(path, results, destination);
      for (const line of results.flatMap(({ notes }) => notes)) {
        progress.clear();
        tell(`${path}: ${line}`);
      }
    } catch (error) {
      progress.clear();
      if (isExpected || !(error instanceof InputError)) reportFailure(path, error);
    }
    if (isExpected) taken++;
    progress.advance();
  }
  progress.clear();
  if (taken === 0) throw new InputError('None of the files holds a datasheet or an EDID.');
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('turn an EDID, a datasheet, an init sequence or a mode line into .panel source')
    .argument('<path...>', 'files, folders, or - for standard input')
    .option('--pick <name>', 'which of the sequences or modes that a file holds, by name or number');
  withOutputOptions(command).action(runImport);
}
