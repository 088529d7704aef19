import { plural } from '../core/words';
import { compareSequences, dataText, type RegisterWrite, type SequenceDifference } from '../init/compare';
import type { Step } from '../init/step';
import type { SequenceName } from '../panel/init/keys';
import { levelsText, timeText } from '../panel/init/step-entries';
import { regardless } from '../panel/resolve/fact';
import type { ResolvedPanel } from '../panel/resolve/resolved-panel';
import { type Difference, difference, type Pair, type Place, placed } from './difference';
import { compatible, type Finding, unknown } from './finding';
import type { PanelPair } from './panels';

export interface SequenceSide {
  readonly panel: ResolvedPanel;
  readonly lineOf: (step: Step) => number;
}

const placesOf = (found: SequenceDifference): Pair<Place> => [
  'before' in found ? found.before.step.span : undefined,
  'after' in found ? found.after.step.span : undefined,
];

function worded(found: SequenceDifference, a: SequenceSide, b: SequenceSide): Difference | [] {
  const at = (side: SequenceSide, write: RegisterWrite, text: string): string =>
    `${text}  (line ${side.lineOf(write.step)})`;
  if (found.kind === 'removed')
    return difference(found.before.register, at(a, found.before, dataText(found.before)), undefined);
  if (found.kind === 'added')
    return difference(found.after.register, undefined, at(b, found.after, dataText(found.after)));
  const { kind, before, after } = found;
  if (kind === 'data')
    return difference(before.register, at(a, before, dataText(before)), at(b, after, dataText(after)));
  if (kind === 'wait')
    return difference(
      `wait after ${before.register}`,
      at(a, before, timeText(before.waitMs)),
      at(b, after, timeText(after.waitMs)),
    );
  if (kind === 'packet') return [];
  return difference(
    before.register,
    at(a, before, `step ${before.index + 1}`),
    at(b, after, `step ${after.index + 1}`),
    'reordered',
  );
}

/** Many dialects cannot say which kind of packet a write goes in, and many controllers take both. */
function packetNote(found: readonly SequenceDifference[]): string[] {
  const [first, ...more] = found.flatMap((each) => (each.kind === 'packet' ? each.before : []));
  if (first?.step.kind !== 'write') return [];
  const [inA, inB] = first.step.isGeneric ? ['generic', 'DCS'] : ['DCS', 'generic'];
  const others = more.length > 0 ? ` The kind differs for ${plural(more.length, 'more write')}.` : '';
  return [`${first.register} is a ${inA} write in A and a ${inB} one in B.${others} Many controllers take both.`];
}

const resetText = (steps: readonly Step[]): string =>
  steps.flatMap((step) => (step.kind === 'reset' ? levelsText(step.levels) : [])).join(', ');

/** Compares the `init` or the `exit` sequences of two panels by page and register. */
export function sequenceDifferences(
  name: SequenceName,
  a: SequenceSide,
  b: SequenceSide,
): { differences: Difference[]; notes: string[] } {
  const [stepsA, stepsB] = [regardless(a.panel[name])?.value, regardless(b.panel[name])?.value];
  if (!stepsA || !stepsB)
    return {
      differences: [],
      notes: (stepsA ?? stepsB) ? [`Only ${stepsA ? 'A' : 'B'} has an ${name} sequence.`] : [],
    };
  const stated = a.panel.stated('top', 'controller').value ?? b.panel.stated('top', 'controller').value;
  const found = compareSequences(stepsA, stepsB, stated);
  const [resetA, resetB] = [resetText(stepsA), resetText(stepsB)];
  const unread = (
    [
      ['A', a, stepsA],
      ['B', b, stepsB],
    ] as const
  ).flatMap(([label, side, steps]) => {
    const [first, ...more] = steps.filter(({ kind }) => kind === 'unread');
    return first
      ? `${label} has ${plural(more.length + 1, 'step')} that cannot be read or compared, from line ${side.lineOf(first)} on.`
      : [];
  });
  return {
    differences: [
      ...(resetA && resetB && resetA !== resetB ? [difference('reset', resetA, resetB)] : []),
      ...found.flatMap((each) => [worded(each, a, b)].flat().map((change) => placed(change, placesOf(each)))),
    ],
    notes: [
      ...unread,
      ...packetNote(found),
      ...(!resetA !== !resetB ? [`Only ${resetA ? 'A' : 'B'} drives the reset pin in its ${name} sequence.`] : []),
    ],
  };
}

/** Whether the host can go on sending what it sends to A. */
export function initFinding(panels: PanelPair): Finding {
  const [a, b] = panels.both(({ init }) => init);
  if (!a || !b) return unknown('Such a panel may need start-up commands of its own.');
  const matters = (found: SequenceDifference): boolean =>
    found.kind !== 'wait' || found.after.waitMs > found.before.waitMs;
  const { length } = compareSequences(a, b).filter(matters);
  return length === 0
    ? compatible("A's init sequence also starts B.")
    : unknown(`B's init sequence differs in ${plural(length, 'place')}, so the host must send B's own.`);
}
