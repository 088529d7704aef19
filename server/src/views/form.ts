import { plural } from '../core/words';
import type { FieldAt } from '../edid/edid';
import { BitField } from '../edid/engine/field';
import type { EdidNode } from '../edid/engine/node';
import { type JobName, JOBS } from '../jobs/catalog';
import { bytesLeft, isRemovable, neighbourOf, nodeId, ROOT_ID, takesEntries } from '../jobs/form/structure';
import { type Content, markup } from './markup';
import type { ViewContext } from './context';

// The controls that change an EDID from the preview. The page tells the editor which was used, and the server edits the source.

export function isEditable({ document, source, isLive }: ViewContext): boolean {
  const isMade = document.kind === 'panel' && document.original !== undefined;
  return isLive && !isMade && source?.edid.base !== undefined && source.origin !== 'linked';
}

export function jobButton(context: ViewContext, job: JobName): Content {
  const { title, doc, ...rest } = JOBS[job];
  return (
    isEditable(context) &&
    markup`<button type="button" class="action" data-job="${job}" title="${doc}">${title}${'argument' in rest && '…'}</button>`
  );
}

export function editButton(context: ViewContext): Content {
  return isEditable(context) && markup`<button type="button" class="action" data-job="">Edit EDID…</button>`;
}

/** A check box, a list or a check box for each flag. Undefined for a value that is typed. */
export function control({ node, field }: FieldAt): Content {
  const { control: kind, words = [] } = field.codec;
  if (!kind || !(field instanceof BitField) || field.isComputed) return undefined;
  const checked = (isOn: boolean): Content => isOn && markup` checked`;
  if (kind === 'flag') {
    const isOn = field.raw(node) !== 0;
    return markup`<label><input type="checkbox" name="flag" aria-label="${field.title}"${checked(isOn)}> ${field.text(node)}</label>`;
  }
  if (kind === 'choice') {
    const stored = field.source(node);
    const options = [...new Set([...words, stored])].map(
      (word) => markup`<option${word === stored && markup` selected`}>${word}</option>`,
    );
    return markup`<select name="choice" aria-label="${field.title}">${options}</select>`;
  }
  const set = field.read(node) as string[];
  // The unit, if the flags are numbers, follows them in the text.
  const unit = /; in (\S+)$/.exec(field.codec.accepts)?.[1];
  const boxes = [...new Set([...words, ...set])].map(
    (word) =>
      markup`<label><input type="checkbox" name="flags" value="${word}"${checked(set.includes(word))}> ${word}</label> `,
  );
  return markup`<span class="flags" role="group" aria-label="${field.title}">${boxes}${unit && markup`<small>${unit}</small>`}</span>`;
}

function button(act: string, node: string, label: string, sign: string, lands?: string): Content {
  return markup`<button type="button" data-act="${act}" data-node="${node}"${lands && markup` data-lands="${lands}"`} aria-label="${label}" title="${label}">${sign}</button>`;
}

/** `data-lands` is the id that a moved entry will have, so that the focus can go with it. */
export function entryButtons(node: EdidNode): Content {
  const [id, { key }] = [nodeId(node), node.layout];
  const [above, below] = [neighbourOf(node, 'up'), neighbourOf(node, 'down')];
  return [
    above && button('up', id, 'Move up (Alt+Up)', '↑', `${above.start}/${key}/`),
    below && button('down', id, 'Move down (Alt+Down)', '↓', `${node.start + below.length}/${key}/`),
    isRemovable(node) && button('remove', id, 'Remove (Delete)', '✕'),
  ];
}

function roomText(node: EdidNode): Content {
  const left = bytesLeft(node);
  return left !== undefined && markup`<small class="room">${plural(left, 'byte')} left</small>`;
}

/** The last row of an entry that can take more. */
export function addRow(node: EdidNode, level: number): Content {
  const label = node.parent?.parent ? `Add to ${node.layout.key}` : 'Add';
  return (
    takesEntries(node) &&
    markup`<li role="treeitem" class="add" aria-level="${level}" data-act="add" data-node="${nodeId(node)}"><span class="name"><i aria-hidden="true">+</i>${label}…</span> <span class="value">${roomText(node)}</span></li>`
  );
}

/** Above the tree: the room in the block, and what can be done to the block as a whole. */
export function blockBar(context: ViewContext, block: EdidNode): Content {
  const action = (act: string, node: string, label: string): Content =>
    markup`<button type="button" class="action" data-act="${act}" data-node="${node}">${label}</button>`;
  const buttons = isEditable(context) && [
    takesEntries(block) && action('add', nodeId(block), 'Add…'),
    action('add', ROOT_ID, 'New extension…'),
    isRemovable(block) && action('remove', nodeId(block), 'Remove extension'),
  ];
  return markup`<div class="actions">${buttons}${roomText(block)}</div>`;
}
