import { listed, plural, trimmed } from '../../core/words';
import type { PanelDocument } from '../../document/document';
import { compareSequences, dataText, type RegisterWrite } from '../../init/compare';
import type { Reset, Step } from '../../init/step';
import { SEQUENCE_NAMES, type SequenceName } from '../../panel/init/keys';
import { regardless } from '../../panel/resolve/fact';
import { INIT_RULES } from '../init';
import type { BoardCheck } from './board-check';

const MOST_NAMED = 6;
/** The rules that compare a sequence with the rows around it. */
const CONTEXT_RULES = ['init/pixel-format', 'init/controller'];

function registerList(writes: readonly RegisterWrite[]): string {
  const named = writes.slice(0, MOST_NAMED).map(({ register }) => register);
  return listed(writes.length > MOST_NAMED ? [...named, `${writes.length - MOST_NAMED} more`] : named);
}

function checkWrites(out: BoardCheck, name: SequenceName, own: readonly Step[], right: readonly Step[]): void {
  const found = compareSequences(right, own, out.datasheet.stated('top', 'controller').value);
  for (const difference of found) {
    if (difference.kind !== 'data' && difference.kind !== 'wait') continue;
    const { kind, before, after } = difference;
    const message =
      kind === 'data'
        ? `${after.register} gets ${dataText(after)}, and in the datasheet ${dataText(before)}.`
        : `The wait after ${after.register} is ${trimmed(after.waitMs)} ms, and in the datasheet ${trimmed(before.waitMs)} ms.`;
    if (kind === 'data' || after.waitMs < before.waitMs)
      out.report('sequence', { span: after.step.span }, message, before.step.span);
  }
  const lacking = found.flatMap((each) => (each.kind === 'removed' ? each.before : []));
  const [first] = lacking;
  const near = own[Math.min(first?.index ?? 0, own.length - 1)];
  if (first && near) {
    const hasUnread = own.some(({ kind }) => kind === 'unread');
    const message = `The ${name} sequence lacks ${plural(lacking.length, 'write')} of the datasheet's: ${registerList(lacking)}.${hasUnread ? ' A statement that was not understood may send them.' : ''}`;
    out.report('sequence', { span: near.span }, message, first.step.span);
  }
  for (const [kind, words] of [
    ['added', "The datasheet's sequence does not have"],
    ['moved', "The datasheet's sequence has another place for"],
  ] as const) {
    const writes = found.flatMap((each) => (each.kind !== 'removed' && each.kind === kind ? each.after : []));
    if (writes[0])
      out.report('sequence', { span: writes[0].step.span }, `${words} ${registerList(writes)}.`, undefined, 'info');
  }
}

/** The pulse, and the wait after it. What comes before them does no harm. */
function checkReset(out: BoardCheck, own: readonly Step[], right: readonly Step[]): void {
  const [given, wanted] = [own, right].map((steps) => steps.findLast((step): step is Reset => step.kind === 'reset'));
  if (!given || !wanted) return;
  for (const level of ['low', 'high'] as const) {
    const [ms, least] = [given, wanted].map(({ levels }) => levels.findLast((each) => each.level === level)?.ms);
    if (ms === undefined || least === undefined || ms >= least) continue;
    const message = `The reset pin is ${level} for ${trimmed(ms)} ms, and in the datasheet for ${trimmed(least)} ms.`;
    out.report('sequence', { span: given.span }, message, wanted.span);
  }
}

/** Judges the sequence as if it stood in the datasheet. What the file itself states has been judged already. */
function checkInContext(out: BoardCheck, file: PanelDocument): void {
  const { sheetDocument } = out;
  if (sheetDocument.kind !== 'panel' || !file.panel.datasheet.paged('init')) return;
  const { interface: link, controller } = sheetDocument.sheet;
  const moved = { ...file, sheet: { ...file.sheet, interface: link, controller } };
  out.covers('pixel format', link.pixelFormat ?? link.busWidth, true);
  out.covers('controller', controller, file.panel.datasheet.paged('init')?.inferred);
  for (const rule of INIT_RULES.filter(({ code }) => CONTEXT_RULES.includes(code))) {
    const said = new Set<number>();
    rule.check(file, ({ span }) => said.add(span.start));
    rule.check(moved, ({ span, message, related }) => {
      if (!said.has(span.start)) out.report('sequence', { span }, message, related?.[0]?.span);
    });
  }
}

export function checkSequences(out: BoardCheck, file: PanelDocument): void {
  for (const name of SEQUENCE_NAMES) {
    const [own, right] = [file.panel.datasheet, out.datasheet].map((panel) => regardless(panel[name])?.value);
    out.covers(`${name} sequence`, right, own);
    if (!own || !right) continue;
    checkWrites(out, name, own, right);
    checkReset(out, own, right);
  }
  checkInContext(out, file);
}
