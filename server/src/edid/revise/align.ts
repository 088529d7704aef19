import { BASE_BLOCK } from '../base/base-block';
import { VIC, vicOf } from '../cta/video';
import { PADDING } from '../engine/filler';
import type { EdidNode } from '../engine/node';

/** Which entry of the EDID before a change became which entry after it. */
export interface Alignment {
  /** In the new order. `before` is undefined for a new entry. */
  readonly entries: readonly { readonly before?: EdidNode; readonly after: EdidNode; readonly hasMoved: boolean }[];
  readonly removed: readonly EdidNode[];
}

/** Two timings are one that was changed if so many of their bytes agree. */
const LEAST_SIMILARITY = 0.6;

function similarity(a: EdidNode, b: EdidNode): number {
  let same = 0;
  for (let offset = 0; offset < Math.min(a.length, b.length); offset++) if (a.byte(offset) === b.byte(offset)) same++;
  return same / Math.max(1, a.length, b.length);
}

function mayBeChanged(a: EdidNode, b: EdidNode): boolean {
  if (a.layout === VIC) return vicOf(a) === vicOf(b);
  const isOneMode =
    a.layout.modes !== undefined && a.layout !== BASE_BLOCK && a.layout.fields.some(({ key }) => key === 'clock');
  return !isOneMode || similarity(a, b) >= LEAST_SIMILARITY;
}

/** The longest run of the numbers that rises. */
function longestRise(numbers: readonly number[]): Set<number> {
  const runs: number[][] = [];
  for (const number of numbers) {
    const best = runs.filter((run) => (run.at(-1) ?? 0) < number).reduce((a, b) => (b.length > a.length ? b : a), []);
    runs.push([...best, number]);
  }
  return new Set(runs.reduce((a, b) => (b.length >= a.length ? b : a), []));
}

/** For a change of values only, in which each entry keeps its place. */
export function alignInPlace(before: readonly EdidNode[], after: readonly EdidNode[]): Alignment {
  return {
    entries: after.map((node, index) => ({ before: before[index], after: node, hasMoved: false })),
    removed: [],
  };
}

/** Padding is left out: it follows from the rest. */
export function align(before: readonly EdidNode[], after: readonly EdidNode[]): Alignment {
  const isSpare = ({ layout, parent }: EdidNode): boolean => layout === PADDING && parent?.layout.size !== undefined;
  const [olds = [], news = []] = [before, after].map((nodes) =>
    nodes.filter((node) => !isSpare(node) || node !== node.parent?.children.at(-1)),
  );
  const free = new Set(olds);
  const origins = new Map<EdidNode, EdidNode>();
  const isEqual = (a: EdidNode, b: EdidNode): boolean => similarity(a, b) === 1;
  // Of two equal entries, the one that has not moved is meant.
  const isUntouched = (a: EdidNode, b: EdidNode): boolean => a.start === b.start && isEqual(a, b);
  for (const fits of [isUntouched, isEqual, mayBeChanged]) {
    for (const node of news) {
      const old = origins.has(node)
        ? undefined
        : [...free].find((each) => each.layout === node.layout && fits(each, node));
      if (!old) continue;
      origins.set(node, old);
      free.delete(old);
    }
  }
  const rank = (node: EdidNode | undefined): number => (node ? olds.indexOf(node) : -1);
  const stayed = longestRise(news.map((node) => rank(origins.get(node))).filter((index) => index >= 0));
  const entries = news.map((node) => {
    const old = origins.get(node);
    return { before: old, after: node, hasMoved: old !== undefined && !stayed.has(rank(old)) };
  });
  return { entries, removed: [...free] };
}
