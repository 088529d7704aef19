import { hexByte, hexBytes } from '../core/hex';
import { overlap } from '../core/span';
import { plural, trimmed } from '../core/words';
import { commandHex, meaningOf, type PagedStep, pageTitle, sequenceSummary } from '../init/pages';
import { durationMs, type Step } from '../init/step';
import { GENERIC, SEQUENCE_NAMES, type SequenceName, SEQUENCES } from '../panel/init/keys';
import { levelsText, timeText } from '../panel/init/step-entries';
import type { ViewContext } from './context';
import { type Content, markup } from './markup';
import { flag, part, table } from './parts';

function cellsOf(step: Step): readonly [command: string, data: string] {
  switch (step.kind) {
    case 'write':
      return [commandHex(step), hexBytes(step.data)];
    case 'wait':
      return ['wait', timeText(step.ms)];
    case 'reset':
      return ['reset', levelsText(step.levels)];
    case 'packet':
      return [`packet ${hexByte(step.type)}`, hexBytes(step.data)];
    case 'unread':
      return ['not read', step.text];
  }
}

function stepRow(context: ViewContext, paged: PagedStep, startMs: number): Content {
  const { step } = paged;
  const [command, data] = cellsOf(step);
  const meaning = [meaningOf(paged).join(': '), step.kind === 'write' && step.isGeneric && GENERIC]
    .filter(Boolean)
    .join(', ');
  const remarks = [...(step.above ?? []), step.comment].filter(Boolean).join(' · ');
  const problems = context.diagnostics.filter(({ span }) => overlap(span, step.span));
  return markup`<tr class="${step.kind}"${context.atSpan(step.span)}><td class="number">${trimmed(startMs)}</td><th scope="row">${command}${flag(problems)}</th><td class="data">${data}</td><td>${meaning}${remarks && markup`<small>${remarks}</small>`}</td></tr>`;
}

/** A row for each step, under a heading for each stretch on one page. */
export function sequenceTable(context: ViewContext, name: SequenceName): Content {
  const sequence = context.panel.paged(name);
  if (!sequence) return undefined;
  const hasPages = sequence.steps.some(({ selectsPage }) => selectsPage);
  const runs: PagedStep[][] = [];
  for (const paged of sequence.steps) {
    const run = runs.at(-1);
    if (run && (!hasPages || pageTitle(run[0]?.page ?? paged.page) === pageTitle(paged.page))) run.push(paged);
    else runs.push([paged]);
  }
  let elapsedMs = 0;
  const rows = runs.map((run) => {
    const title = run[0] && hasPages && pageTitle(run[0].page).replace(/^./, (letter) => letter.toUpperCase());
    const heading =
      title &&
      markup`<tr class="group"><th colspan="4" scope="colgroup">${title}<small>${plural(run.length, 'step')}</small></th></tr>`;
    const steps = run.map((paged) => {
      const startMs = elapsedMs;
      elapsedMs += durationMs(paged.step);
      return stepRow(context, paged, startMs);
    });
    return [heading, steps];
  });
  return [
    markup`<p>${sequenceSummary(sequence)}.</p>`,
    table('sequence', ['#At ms', 'Command', 'Data', 'Meaning'], rows),
  ];
}

export function sequenceView(context: ViewContext): Content {
  return SEQUENCE_NAMES.map((name) => part(SEQUENCES[name].title, sequenceTable(context, name)));
}
