import { InputError } from '../../core/errors';
import { DETAILED_TIMING } from '../../edid/base/detailed-timing';
import { CTA_BLOCK } from '../../edid/cta/cta-extension';
import type { Edid } from '../../edid/edid';
import { line, section } from '../../edid/engine/build-draft';
import { HEAD_LENGTH_KEY } from '../../edid/engine/describe-node';
import type { Draft } from '../../edid/engine/draft';
import { vocabularyOf } from '../../edid/engine/entries';
import type { Layout } from '../../edid/engine/layout';
import type { EdidNode } from '../../edid/engine/node';
import { ROOT } from '../../edid/root';
import { refreshHz } from '../../timing/timing';
import { newTiming } from '../add-mode';
import type { EdidEditor } from '../editor';
import { addCta } from '../extensions';
import { addDisplayId } from '../modes/displayid';
import { readMode } from '../modes/match';
import { detailedTimingEntry, displayIdTimingEntry, imageSizeMm } from '../modes/timing-entry';
import type { PlannedJob } from '../run';
import { sourceText } from '../set';
import { isSpeltMode, startingEntry } from './additions';
import { isRemovable, neighbourOf, nodeId, ROOT_ID } from './structure';

/** What a user does to one entry in a form. `node` is its id. */
export type FormAction = { readonly node: string } & (
  | { readonly kind: 'remove' | 'up' | 'down' }
  | { readonly kind: 'add'; readonly keys: readonly string[]; readonly value?: string }
);

const CHANGED = 'The source has changed, and no longer has this entry.';

export function nodeWithId({ root, nodes }: Edid, id: string): EdidNode {
  const node = id === ROOT_ID ? root : nodes.findLast((each) => nodeId(each) === id);
  if (!node) throw new InputError(CHANGED);
  return node;
}

function newEntry(editor: EdidEditor, parent: Layout, [key = '', ...below]: readonly string[], value?: string): Draft {
  const layout = vocabularyOf(parent).layouts.get(key);
  if (!layout) throw new InputError(CHANGED);
  if (below.length > 0) return startingEntry(layout, undefined, newEntry(editor, layout, below, value));
  if (!isSpeltMode(layout))
    return startingEntry(layout, value === undefined ? undefined : sourceText(layout.main, value));
  const timing = newTiming(editor, readMode(value ?? ''));
  if (layout === DETAILED_TIMING) return detailedTimingEntry(timing, imageSizeMm(editor.edid));
  const { horizontal, vertical } = timing;
  const { fields, phrases } = vocabularyOf(layout);
  // Type II stores the clock in the steps of type I.
  const list = /^type-[12]-/.test(parent.key) ? 'type-1-timings' : 'type-7-timings';
  const { children = [] } = displayIdTimingEntry(timing, list, false);
  // The types that go by a formula take only the size and rate.
  const byFormula = [
    phrases.has('resolution')
      ? line('resolution', `${horizontal.active} x ${vertical.active}`)
      : line('h-active', String(horizontal.active)),
    line('refresh', String(Math.round(refreshHz(timing)))),
  ];
  const entries = [...children, ...(fields.has('clock') ? [] : byFormula)];
  return section(key, {}, ...entries.filter((each) => fields.has(each.key) || phrases.has(each.key)));
}

function add(editor: EdidEditor, into: EdidNode, keys: readonly string[], value?: string): void {
  if (into.layout === ROOT) {
    if (keys[0] === CTA_BLOCK.key) addCta(editor);
    else addDisplayId(editor, newTiming(editor, readMode(value ?? '')), false);
  } else if (keys.length === 0) editor.apply({ set: into, values: { [HEAD_LENGTH_KEY]: String(into.layout.head) } });
  else editor.apply({ insert: newEntry(editor, into.layout, keys, value), into });
}

/** It does just what is asked. The checks say what else the EDID then needs. */
export function planAction(action: FormAction): PlannedJob {
  const step = (editor: EdidEditor): void => {
    const node = nodeWithId(editor.edid, action.node);
    const { parent } = node;
    if (action.kind === 'add') add(editor, node, action.keys, action.value);
    else if (!parent || !isRemovable(node))
      throw new InputError(`The ${node.layout.title} cannot be moved or removed.`);
    else if (action.kind === 'remove') editor.remove([node]);
    else {
      const other = neighbourOf(node, action.kind);
      if (other)
        editor.apply(
          action.kind === 'up'
            ? { insert: node, into: parent, before: other }
            : { insert: other, into: parent, before: node },
        );
    }
  };
  return { step, isLiteral: true };
}
