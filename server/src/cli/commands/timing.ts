import { type Command, InvalidArgumentError, Option } from 'commander';
import { decodeText } from '../../core/encoding';
import type { ModeFormat } from '../../export/bring-up/mode-report';
import type { Method } from '../../timing/calculate';
import type { CvtOptions } from '../../timing/cvt';
import { SOLVE_OPTIONS, type SolveOptions } from '../../timing/solver/options';
import { EXIT, raiseExit, tell } from '../exit';
import { readInput, reportFailure, STDIN } from '../inputs';
import { openInput } from '../open-input';

const MODE = ['<mode...>', 'size and refresh rate, as 1920x1080@60 or 1920 1080 60'] as const;
const LOOK_UP = ['[mode...]', 'an id, or a size as 1920x1080 or 1920x1080@60; without it, the whole table'] as const;
const METHODS: readonly (readonly [Method, description: string, argument: string, doc: string])[] = [
  ['cvt', 'calculate a mode by VESA Coordinated Video Timings', ...MODE],
  ['gtf', 'calculate a mode by the VESA Generalized Timing Formula', ...MODE],
  ['ovt', 'calculate a mode by the Optimized Video Timing of CTA-861', ...MODE],
  ['dmt', "look up VESA's monitor modes", ...LOOK_UP],
  ['vic', 'look up the video formats of CTA-861', ...LOOK_UP],
  ['hdmi-vic', 'look up the 4K formats of HDMI 1.4', ...LOOK_UP],
  ['modeline', 'read a modeline', '<modeline...>', 'a modeline, or - for all that standard input holds'],
];
const MOST_MODES = 100;

interface Formatted {
  readonly format: ModeFormat;
}

interface CalculateFlags extends Formatted, Omit<CvtOptions, 'reduced' | 'horizontalBlank' | 'verticalBlankUs'> {
  readonly reduced?: string;
  readonly hBlank?: number;
  readonly vBlank?: number;
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

async function runCalculate(method: Method, words: string[], flags: CalculateFlags): Promise<void> {
  const [{ calculateModes }, { modesText }] = await Promise.all([
    import('../../timing/calculate'),
    import('../../export/bring-up/mode-report'),
  ]);
  const typed = words.join(' ');
  const modes = calculateModes(method, typed === STDIN ? decodeText(readInput(STDIN)).text : typed, {
    ...flags,
    reduced: Number(flags.reduced ?? 0) as CvtOptions['reduced'],
    horizontalBlank: flags.hBlank,
    verticalBlankUs: flags.vBlank,
  });
  const notes = modes.flatMap((mode) => mode.notes ?? []);
  process.stdout.write(modesText(modes, flags.format, { notes }));
  notes.forEach((note) => tell(note));
}

async function runSolve(
  path: string,
  options: SolveOptions,
  { format, count }: Formatted & { readonly count?: number },
): Promise<void> {
  const [{ failureText, solveDocument }, { modesText }] = await Promise.all([
    import('../../export/bring-up/solve-document'),
    import('../../export/bring-up/mode-report'),
  ]);
  const solved = solveDocument(
    openInput(path),
    options,
    Math.min(MOST_MODES, count ?? (format === 'text' || format === 'json' ? 3 : 1)),
  );
  const { modes, notes, conflict } = solved;
  process.stdout.write(modesText(modes, format, { conflict, notes }));
  for (const note of notes) tell(`${path}: ${note}`);
  if (modes.length > 0) return;
  if (format === 'text') process.stdout.write(`${failureText(solved)}\n`);
  else tell(`${path}: ${failureText(solved)}`);
  raiseExit(EXIT.errorsFound);
}

function addSubcommand(parent: Command, name: string, description: string): Command {
  const format = new Option('--format <format>', 'panel is an entry for the edid section, sheet a timing section');
  return parent
    .command(name)
    .description(description)
    .addOption(format.choices(['text', 'json', 'modeline', 'panel', 'sheet']).default('text'));
}

export function addTimingCommand(program: Command): void {
  // Otherwise a modeline's -VSync would be taken for -V.
  program.enablePositionalOptions();
  const timing = program.command('timing').description('calculate a mode, look one up, or solve one for a panel');
  for (const [method, description, argument, doc] of METHODS) {
    const command = addSubcommand(timing, method, description).argument(argument, doc);
    command.action((words: string[], flags: CalculateFlags) => runCalculate(method, words, flags));
    // A modeline's own -HSync is no flag.
    if (method === 'modeline') command.allowUnknownOption().helpOption('--help');
    if (method !== 'cvt') continue;
    command
      .addOption(new Option('--reduced <version>', 'use reduced blanking').choices(['0', '1', '2', '3']))
      .option('--video-optimized', 'version 2: run at 1000/1001 of the rate')
      .option('--h-blank <pixels>', 'version 3: the horizontal blanking, from 80 to 200', wholeNumber)
      .option('--v-blank <microseconds>', 'version 3: the least vertical blanking, from 300 to 920', wholeNumber)
      .option('--early-vsync', 'version 3: put the sync in the middle of the vertical blanking');
  }
  const solve = addSubcommand(timing, 'solve', "find the best modes within a datasheet's limits and the host's")
    .argument('<path>', 'a .panel file, or - for standard input')
    .option('--count <modes>', 'how many modes to give (default: 3 as text or JSON, else 1)', wholeNumber);
  const flags = SOLVE_OPTIONS.map(({ name, unit, doc }) => [name, new Option(`--${name} <${unit}>`, doc)] as const);
  for (const [, flag] of flags) solve.addOption(flag);
  solve.action((path: string, given: Formatted) => {
    const options = Object.fromEntries(flags.map(([name, flag]) => [name, solve.getOptionValue(flag.attributeName())]));
    return runSolve(path, options, given).catch((error: unknown) => reportFailure(path, error));
  });
}
