import { boxAround, type TextRun } from '../pdf/page';
import { beforeRaisedMark, cleanCell } from './clean';
import type { CellLine } from './table';

// In font sizes.
const WORD_GAP = 0.15;
const CELL_GAP = 0.9;
const BASELINE_SHIFT = 0.4;
const SCRIPT_SHIFT = 0.6;
const SCRIPT_SIZE = 0.88;

/** The runs of each line, top first and from left to right. Subscripts and superscripts stay with their line. */
export function linesOf(runs: readonly TextRun[]): TextRun[][] {
  const lines: { lead: TextRun; runs: TextRun[] }[] = [];
  for (const run of runs.toSorted((one, other) => one.baseline - other.baseline)) {
    const line = lines.at(-1);
    const sizes = [run.size, line?.lead.size ?? 0];
    const [small, large] = [Math.min(...sizes), Math.max(...sizes)];
    const reach = small < SCRIPT_SIZE * large ? Math.min(SCRIPT_SHIFT * large, 0.8 * small) : BASELINE_SHIFT * large;
    if (!line || run.baseline - line.lead.baseline > reach) lines.push({ lead: run, runs: [run] });
    else {
      line.runs.push(run);
      if (SCRIPT_SIZE * run.size > line.lead.size) line.lead = run;
    }
  }
  return lines.map((line) => line.runs.sort((one, other) => one.left - other.left));
}

const gapBetween = (left: TextRun, right: TextRun): number =>
  (right.left - left.right) / Math.max(left.size, right.size);

const isRaisedMark = (last: TextRun, run: TextRun): boolean =>
  /\d$/.test(last.text) &&
  /^[\d*(]/.test(run.text) &&
  run.size < SCRIPT_SIZE * last.size &&
  last.baseline - run.baseline > 0.2 * last.size;

export function joinRuns(runs: readonly TextRun[]): CellLine {
  let text = '';
  runs.forEach((run, index) => {
    const last = runs[index - 1];
    const gap = last ? gapBetween(last, run) : 0;
    if (last && isRaisedMark(last, run)) text += beforeRaisedMark(last.text);
    else if (gap > WORD_GAP || (run.followsSpace && gap > WORD_GAP / 2) || run.isTurned) text += ' ';
    text += run.text;
  });
  return { ...boxAround(runs), text: cleanCell(text) };
}

/** Parts a line at its wide gaps. */
export function splitAtGaps(line: readonly TextRun[]): CellLine[] {
  const parts: TextRun[][] = [];
  line.forEach((run, index) => {
    const last = line[index - 1];
    if (last && gapBetween(last, run) <= CELL_GAP) parts.at(-1)?.push(run);
    else parts.push([run]);
  });
  return parts.map(joinRuns).filter(({ text }) => text !== '');
}
