import { type Command, Option } from 'commander';
import { InputError } from '../../core/errors';
import type { Document } from '../../document/document';
import type { Comparison } from '../../library/api';
import { EXIT, raiseExit } from '../exit';
import { reportFailure, STDIN } from '../inputs';
import { openAnyInput } from '../open-input';
import { inert, outputColors } from '../terminal';

const TONES = {
  heading: 'cyan',
  a: 'red',
  b: 'green',
  compatible: 'green',
  unknown: 'yellow',
  'not-compatible': 'red',
} as const;

/** A difference is no error unless `--fail-on` makes it one. */
const FAILURES = {
  difference: ({ differences }: Comparison): boolean => differences.length > 0,
  'not-compatible': ({ replacement }: Comparison): boolean => replacement?.verdict === 'not-compatible',
  unknown: ({ replacement }: Comparison): boolean => replacement?.verdict !== 'compatible',
};

interface DiffOptions {
  readonly pick?: string;
  readonly pickB?: string;
  readonly format: 'text' | 'json';
  readonly failOn?: keyof typeof FAILURES;
}

async function open(path: string, pick: string | undefined): Promise<Document | undefined> {
  try {
    const [document] = await openAnyInput(path, { pick });
    return document;
  } catch (error) {
    reportFailure(path, error);
    return undefined;
  }
}

async function runDiff(pathA: string, pathB: string, { format, failOn, pick, pickB }: DiffOptions): Promise<void> {
  if (pathA === STDIN && pathB === STDIN) throw new InputError('Only one side can be standard input.');
  const [a, b] = [await open(pathA, pick), await open(pathB, pickB)];
  if (!a || !b) return;
  const [{ compareDocuments }, { reportLines }] = await Promise.all([
    import('../../library/compare'),
    import('../../compare/report'),
  ]);
  const comparison = compareDocuments(a, b);
  if (failOn && failOn !== 'difference' && !comparison.replacement)
    throw new InputError(`--fail-on ${failOn} needs two datasheets.`);
  if (format === 'json') process.stdout.write(`${JSON.stringify(comparison, undefined, 2)}\n`);
  else {
    const colors = outputColors();
    const lines = reportLines([pathA, pathB], comparison);
    process.stdout.write(
      lines.map(({ text, tone }) => `${tone ? colors[TONES[tone]](inert(text)) : inert(text)}\n`).join(''),
    );
  }
  if (failOn && FAILURES[failOn](comparison)) raiseExit(EXIT.errorsFound);
}

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('compare two panels, EDIDs or init sequences, and say whether B can replace A')
    .argument('<a>', 'a file, or - for standard input')
    .argument('<b>', 'the other')
    .option('--pick <name>', 'which of the sequences or modes that A holds')
    .option('--pick-b <name>', 'the same for B')
    .addOption(new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'))
    .addOption(
      new Option('--fail-on <outcome>', 'exit with 1 on any difference, or on this verdict or a worse one').choices(
        Object.keys(FAILURES),
      ),
    )
    .action(runDiff);
}
