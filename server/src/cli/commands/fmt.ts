import type { Command } from 'commander';
import { replaceText } from '../../core/encoding';
import { InputError } from '../../core/errors';
import { isPanelName } from '../../document/open';
import { ExportRefusal } from '../../export/target';
import { formattingObstacle, formatTree } from '../../panel/format';
import type { Opened } from '../attempt';
import { batchInputs, runBatch } from '../batch';
import { EXIT, raiseExit } from '../exit';
import { STDIN } from '../inputs';
import { rewriteInPlace } from '../output';
import { inert } from '../terminal';

function formatFile({ path, bytes, document }: Opened, onlyCheck: boolean): void {
  if (document.kind !== 'panel' || document.original) throw new InputError('Only .panel source can be formatted.');
  if (document.panel.isUnknownFormat) throw new InputError(document.problems[0]?.message);
  const obstacle = formattingObstacle(document.panel.tree);
  if (obstacle)
    throw new ExportRefusal(
      `Line ${document.lines.lineNumberAt(obstacle.span.start)}: ${obstacle.message} The file is left as it is.`,
    );
  const formatted = formatTree(document.panel.tree);
  if (path === STDIN && !onlyCheck) process.stdout.write(replaceText(bytes, formatted));
  else if (formatted === document.text) return;
  else if (!onlyCheck) rewriteInPlace(path, bytes, replaceText(bytes, formatted));
  else {
    process.stdout.write(`${inert(path)}\n`);
    raiseExit(EXIT.errorsFound);
  }
}

export function addFmtCommand(program: Command): void {
  program
    .command('fmt')
    .description('format .panel files in place')
    .argument('<path...>', 'files, folders, or - to filter standard input')
    .option('--check', 'change nothing; list the files that would change')
    .action((paths: string[], options: { readonly check?: boolean }) =>
      runBatch(batchInputs(paths, { test: isPanelName }), {
        standardInput: 'panel',
        each: (opened) => formatFile(opened, options.check === true),
      }),
    );
}
