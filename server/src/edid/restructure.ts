import { ValueError } from '../core/errors';
import type { Edid } from './edid';
import type { Restructuring } from './engine/draft';
import { type Change, revise } from './revise/revise';

/** The EDID after a quick fix that drops or adds entries. Undefined if that does not fit. */
export function restructure(edid: Edid, { remove = [], add }: Restructuring): Edid | undefined {
  const changes: Change[] = remove.map((node) => ({ remove: node }));
  const into = add?.after.parent;
  if (into) changes.unshift({ insert: add.entry, into, before: into.children[into.children.indexOf(add.after) + 1] });
  try {
    return revise(edid, changes);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
