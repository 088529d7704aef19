import { hexByte, hexBytes } from '../core/hex';
import { commandHex, followPages, isPadded, type PagedSequence, pageTitle } from './pages';
import { type Step, waitAfter } from './step';

/** One write to a register, or one packet. */
export interface RegisterWrite {
  /** `page 10 › B0`, or `user page › 3A pixel-format`. */
  readonly register: string;
  readonly step: Step;
  readonly data: readonly number[];
  readonly waitMs: number;
  /** Its place in its sequence. */
  readonly index: number;
}

export const dataText = ({ data }: RegisterWrite): string => hexBytes(data) || 'no data';

export type SequenceDifference =
  | { readonly kind: 'removed'; readonly before: RegisterWrite }
  | { readonly kind: 'added'; readonly after: RegisterWrite }
  | {
      /** `packet`: DCS in one and generic in the other. `moved`: the same write at another place in the order. */
      readonly kind: 'data' | 'wait' | 'packet' | 'moved';
      readonly before: RegisterWrite;
      readonly after: RegisterWrite;
    };

type Pair = readonly [RegisterWrite, RegisterWrite];
type KeyedWrite = RegisterWrite & { readonly key: string };

/** Page commands and address offsets are left out: they are part of the name of each register after them. */
function registerWrites({ steps, controller }: PagedSequence): KeyedWrite[] {
  const plain = steps.map(({ step }) => step);
  let offset = 0;
  return steps.flatMap(({ step, page, selectsPage, dcs }, index): KeyedWrite | [] => {
    const place = { step, index, waitMs: waitAfter(plain, step.kind === 'wait' ? plain.length : index) };
    if (step.kind === 'packet') {
      const register = `packet ${hexByte(step.type)}`;
      return { ...place, key: register, register, data: step.data };
    }
    if (step.kind !== 'write' || selectsPage) return [];
    if (controller?.hasAddressOffset && step.command === 0 && step.data.length === 1) {
      offset = step.data[0] ?? 0;
      return [];
    }
    const address = commandHex(step) + (offset && !dcs ? `+${hexByte(offset)}` : '');
    const isPaged = controller?.pageCommand !== undefined;
    const title = isPaged && !dcs ? pageTitle(page) : '';
    const key = title ? `${title} › ${address}` : address;
    const register = dcs ? `${key} ${dcs.name}` : key;
    return { ...place, key, register, data: isPadded(step) && !title ? [] : step.data };
  });
}

function byKey(writes: readonly KeyedWrite[]): Map<string, KeyedWrite[]> {
  const groups = new Map<string, KeyedWrite[]>();
  for (const write of writes) {
    const group = groups.get(write.key);
    if (group) group.push(write);
    else groups.set(write.key, [write]);
  }
  return groups;
}

/** Pairs the writes to one register: those that agree at the start, then from the end, as the last value stays. */
function pairUp(before: readonly RegisterWrite[], after: readonly RegisterWrite[]): Pair[] {
  const count = Math.min(before.length, after.length);
  let same = 0;
  while (same < count && hexBytes(before[same]?.data ?? []) === hexBytes(after[same]?.data ?? [])) same++;
  return Array.from({ length: count }, (_, index) => (index < same ? index : index - count)).flatMap((index) => {
    const [one, other] = [before.at(index), after.at(index)];
    return one && other ? [[one, other] as const] : [];
  });
}

/** The fewest pairs that must move for the rest to be in the same order: all but a longest rising run. */
function movedPairs(pairs: readonly Pair[]): Set<Pair> {
  interface Run {
    readonly pair: Pair;
    readonly previous?: Run;
  }
  const ends: Run[] = [];
  for (const pair of pairs) {
    const length = ends.findLastIndex((run) => run.pair[1].index < pair[1].index) + 1;
    ends[length] = { pair, previous: ends[length - 1] };
  }
  const moved = new Set(pairs);
  for (let run = ends.at(-1); run; run = run.previous) moved.delete(run.pair);
  return moved;
}

const isGeneric = ({ step }: RegisterWrite): boolean => step.kind === 'write' && step.isGeneric === true;

/** What differs by page and register, in the order of the first sequence, and then what only the second has. */
export function compareSequences(
  first: readonly Step[],
  second: readonly Step[],
  controller?: string,
): SequenceDifference[] {
  // A part of a sequence may lack the unlock command, so each side lends its controller to the other.
  const shared = controller ?? (followPages(first).controller ?? followPages(second).controller)?.name;
  const [before = [], after = []] = [first, second].map((steps) => registerWrites(followPages(steps, shared)));
  const afterByKey = byKey(after);
  const pairs = [...byKey(before)].flatMap(([key, writes]) => pairUp(writes, afterByKey.get(key) ?? []));
  pairs.sort(([one], [other]) => one.index - other.index);
  const moved = movedPairs(pairs);
  const pairOf = new Map(pairs.map((pair) => [pair[0], pair]));
  const paired = new Set(pairs.map((pair) => pair[1]));
  const changes = before.flatMap((write): SequenceDifference[] => {
    const pair = pairOf.get(write);
    if (!pair) return [{ kind: 'removed', before: write }];
    const [, other] = pair;
    const kinds = [
      hexBytes(write.data) !== hexBytes(other.data) && ('data' as const),
      write.waitMs !== other.waitMs && ('wait' as const),
      isGeneric(write) !== isGeneric(other) && ('packet' as const),
      moved.has(pair) && ('moved' as const),
    ];
    return kinds.flatMap((kind) => (kind ? { kind, before: write, after: other } : []));
  });
  return [...changes, ...after.flatMap((write) => (paired.has(write) ? [] : { kind: 'added' as const, after: write }))];
}
