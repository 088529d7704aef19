import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors';
import type { Document } from '../../document/document';
import type { ExportOptions, ExportTarget } from '../../export/target';
import { TARGETS } from '../../export/targets';
import { errorsBesideExport, exportedParts, exportPart, targetNamed } from '../../library/export';
import { batchInputs, runBatch } from '../batch';
import { tell } from '../exit';
import { linkedPath, readInput } from '../inputs';
import { Destination, type OutputOptions, withOutputOptions } from '../output';
import { settingsFinder } from '../settings';
import { mentionErrors } from '../verdict';

interface CommandOptions extends OutputOptions {
  readonly to: string;
  readonly force?: boolean;
  readonly mode?: string;
  readonly instance?: string;
  readonly pick?: string;
}

function exportDocument(
  document: Document,
  target: ExportTarget,
  destination: Destination,
  choices: ExportOptions,
): void {
  const { name: path } = document;
  const readLinked = (link: string, limit: number): Uint8Array => {
    destination.protect(linkedPath(path, link));
    return readInput(linkedPath(path, link), limit);
  };
  if (document.kind === 'panel' && document.panel.link) destination.protect(linkedPath(path, document.panel.link.path));
  const parts = exportedParts(document);
  destination.requireRoomFor(parts.length);
  parts.forEach((part, index) => {
    const file = destination.pathFor(path, target.extension, parts.length > 1 ? index + 1 : undefined);
    const { content, notes } = exportPart(part, target, { ...choices, fileName: file && basename(file) }, readLinked);
    if (file === undefined && typeof content !== 'string' && process.stdout.isTTY)
      throw new InputError('The result is binary. Send it to a file with -o, or into a pipe.');
    destination.write(file, content);
    for (const note of notes) tell(`${path}: ${note}`);
  });
  mentionErrors(document, errorsBesideExport(document, target, choices));
}

async function runExport(paths: string[], options: CommandOptions): Promise<void> {
  const { to, pick, force, mode, instance } = options;
  const target = targetNamed(to, { instance });
  const inputs = batchInputs(paths);
  const destination = new Destination(options, inputs);
  const settingsFor = settingsFinder({});
  await runBatch(inputs, {
    foreign: { pick },
    each: ({ path, document }) =>
      exportDocument(document, target, destination, { force, mode, instance, settings: settingsFor(path) }),
  });
}

function targetList(): string {
  const width = Math.max(...TARGETS.map(({ name }) => name.length));
  const lines = TARGETS.flatMap(({ name, group, purpose }, index) => [
    ...(group === TARGETS[index - 1]?.group ? [] : ['', `${group}:`]),
    `  ${name.padEnd(width)}  ${purpose}`,
  ]);
  return lines.join('\n');
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .description('write a panel or EDID in another form')
    .argument('<path...>', 'files, folders, or - for standard input')
    .addOption(
      new Option('--to <target>', 'what to write').choices(TARGETS.map(({ name }) => name)).makeOptionMandatory(),
    )
    .option('--mode <name>', "the 'alternate-timing' to write (default: 'timing')")
    .option('--pick <name>', 'which of the sequences or modes that a file holds')
    .option('--instance <path>', "for 'reg': the monitor's device instance path, as Device Manager shows it")
    .option('--force', 'write even from rows that cannot be trusted, or what its reader would reject, and exit with 0')
    .addHelpText('after', targetList);
  withOutputOptions(command).action(runExport);
}
