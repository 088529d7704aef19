import type { Draft } from './draft';
import type { Encoded } from './encoder';

/** Whether two trees say the same, wherever they stand. It notes each old entry's new one. */
function pairUp(old: Draft, draft: Draft, successors: Map<Draft, Draft>): boolean {
  successors.set(old, draft);
  const isAlike = old.key === draft.key && old.value === draft.value && old.derivedFrom === draft.derivedFrom;
  if (!isAlike || old.children?.length !== draft.children?.length) return false;
  return (old.children ?? []).every((child, index) => {
    const other = draft.children?.[index];
    return other !== undefined && pairUp(child, other, successors);
  });
}

/** An earlier encoding with its placements tied to the new entries, if those say the same and had no problem. */
export function reusedEncoding(earlier: Encoded, tree: Draft): Encoded | undefined {
  const successors = new Map<Draft, Draft>();
  const oldTree = earlier.placements[0]?.draft;
  if (earlier.problems.length > 0 || !oldTree || !pairUp(oldTree, tree, successors)) return undefined;
  // A layout may add entries of its own, which stand nowhere, or make changed copies, which cannot be followed.
  const isLost = (draft: Draft): boolean => !successors.has(draft) && (draft.origin ?? draft.derivedFrom) !== undefined;
  if (earlier.placements.some(({ draft }) => isLost(draft))) return undefined;
  const placements = earlier.placements.map(({ draft, node, fields }) => ({
    draft: successors.get(draft) ?? draft,
    node,
    fields,
  }));
  return { ...earlier, placements };
}
