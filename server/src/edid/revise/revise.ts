import { ValueError } from '../../core/errors';
import { Edid } from '../edid';
import type { Values } from '../engine/build-draft';
import type { Draft } from '../engine/draft';
import { encodeTree } from '../engine/encoder';
import type { EdidNode } from '../engine/node';
import { ROOT } from '../root';
import { Outline } from './outline';
import { followReferences, targetsOf } from './references';

export type Change =
  | { readonly set: EdidNode; readonly values: Values }
  | { readonly remove: EdidNode }
  /** A node is moved. Without `before`, the entry goes after the last of its kind. */
  | { readonly insert: Draft | EdidNode; readonly into: EdidNode; readonly before?: EdidNode };

/**
 * The EDID after some changes. Lengths, offsets, counts, checksums and whatever points at an entry follow.
 * Throws a `ValueError` if the result does not fit.
 */
export function revise(edid: Edid, changes: readonly Change[]): Edid {
  const root = Outline.of(edid.root);
  const outlines = new Map(root.all.map((outline) => [outline.node, outline]));
  const outlineOf = (node: EdidNode): Outline => {
    const outline = outlines.get(node);
    if (!outline) throw new Error(`This '${node.layout.key}' belongs to another EDID.`);
    return outline;
  };
  const targets = targetsOf(root);
  for (const change of changes) {
    if ('remove' in change) outlineOf(change.remove).remove();
    else if ('set' in change) outlineOf(change.set).set(change.values);
    else {
      const { insert, into, before } = change;
      const child = 'layout' in insert ? outlineOf(insert) : Outline.from(insert, into.layout);
      outlineOf(into).insert(child, before && outlineOf(before));
    }
  }
  followReferences(root, targets);
  const { bytes, problems } = encodeTree(ROOT, root.toDraft());
  const [problem] = problems;
  if (problem) throw new ValueError(problem.message, problem.code === 'edid-source/overflow' ? 'overflow' : 'invalid');
  return new Edid(bytes);
}
