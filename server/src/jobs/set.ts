import { InputError } from '../core/errors';
import { quote } from '../core/quoting';
import { closest, didYouMean } from '../core/suggest';
import { cited, listed } from '../core/words';
import { NAME, SERIAL_TEXT, TEXT } from '../edid/base/text-descriptors';
import { CTA_BLOCK } from '../edid/cta/cta-extension';
import { pathOf } from '../edid/edid';
import { line } from '../edid/engine/build-draft';
import { vocabularyOf } from '../edid/engine/entries';
import type { Field } from '../edid/engine/field';
import type { EdidNode } from '../edid/engine/node';
import { JobRefusal } from './catalog';
import type { EdidEditor, Step } from './editor';
import { setWithRoom } from './extensions';
import { noFreeDescriptor, withBaseDescriptor } from './modes/place';

const PATH_STEP = /^([a-z\d-]+)(?:\[(\d{1,3})\])?$/;
const MOST_NAMED = 4;

interface PathStep {
  readonly key: string;
  readonly index?: number;
}

/** A field or phrase of a node. */
interface Target {
  readonly node: EdidNode;
  readonly key: string;
}

/** Whether the steps are the end of the node's path. A step without an index stands for any. */
function endsWith(node: EdidNode | undefined, steps: readonly PathStep[]): boolean {
  const last = steps.at(-1);
  if (!last) return true;
  if (!node?.parent) return false;
  const { key } = node.layout;
  const index = node.parent.children.filter(({ layout }) => layout.key === key).indexOf(node);
  const isNamed = last.key === key || (last.key === 'base' && node.start === 0);
  return isNamed && (last.index ?? index) === index && endsWith(node.parent, steps.slice(0, -1));
}

function targetsOf(nodes: readonly EdidNode[], steps: readonly PathStep[]): Target[] {
  const { key = '', index } = steps.at(-1) ?? {};
  const found = nodes.flatMap((node): Target[] => {
    const { fields, phrases } = vocabularyOf(node.layout);
    const applies = (field: Field): boolean => field.options.when?.(node) ?? true;
    const isOwn = index === undefined && (phrases.has(key) || fields.get(key)?.some(applies));
    if (isOwn && endsWith(node, steps.slice(0, -1))) return [{ node, key }];
    return node.layout.main && endsWith(node, steps) ? [{ node, key: node.layout.main.key }] : [];
  });
  // A bare key means the base block's, as in source.
  const inBase = found.filter(({ node }) => node.start === 0 || (node.block === 0 && node.layout.key === key));
  return steps.length === 1 && inBase.length > 0 ? inBase : found;
}

/** Text needs no quotes here, because a shell would take them away. */
export function sourceText(field: Field | undefined, text: string): string {
  return field?.codec.isText && !/^(?:"|bytes(?: [\da-f]{2})*$)/i.test(text) ? quote(text) : text;
}

/** Sets a field, or all the fields of a phrase. A data block grows if the field lies beyond its end. */
export function setValue(editor: EdidEditor, { node, key }: Target, text: string): void {
  const { fields, phrases } = vocabularyOf(node.layout);
  const expanded = phrases.get(key)?.expand(text);
  const values = expanded
    ? Object.fromEntries([...expanded].map(([field, value]) => [field.key, value]))
    : { [key]: sourceText(fields.get(key)?.[0], text) };
  if (!editor.fits(() => editor.set(node, values))) {
    if (editor.first(node.layout) === node) setWithRoom(editor, node, values);
    else editor.set(node, values);
  }
}

function addText(editor: EdidEditor, steps: readonly PathStep[], text: string): boolean {
  const layout = [NAME, SERIAL_TEXT, TEXT].find(({ key }) => key === steps.at(-1)?.key);
  if (!layout || !endsWith(editor.base, steps.slice(0, -1)) || editor.base.child(layout)) return false;
  const insert = line(layout.key, sourceText(layout.main, text));
  // A text that is too long must not read as a lack of room.
  layout.main?.write(editor.base, insert.value, new Uint8Array(editor.base.length));
  if (withBaseDescriptor(editor, () => editor.apply({ insert, into: editor.base }), 1)) return true;
  throw noFreeDescriptor(`The EDID has no '${layout.key}'`);
}

function unknownPath({ edid }: EdidEditor, path: string, steps: readonly PathStep[]): JobRefusal {
  const keys = edid.nodes.flatMap(({ layout }) => [
    layout.key,
    ...vocabularyOf(layout).phrases.keys(),
    ...vocabularyOf(layout).fields.keys(),
  ]);
  const unknown = steps.find(({ key }) => key !== 'base' && !keys.includes(key));
  const hint = unknown ? didYouMean(closest(unknown.key, keys)) : '';
  return new JobRefusal(`This EDID has no field ${cited(path)}.${hint} 'panelsmith import' shows its keys.`);
}

export function set(value: string): Step {
  const [, path = '', text = ''] = /^\s*([^=\s]+)\s*=\s*(.*?)\s*$/s.exec(value.slice(0, 2000)) ?? [];
  const parts = path
    .toLowerCase()
    .replace(/^edid\.(?=cta|displayid)/, '')
    .split('.')
    .map((part) => PATH_STEP.exec(part));
  const steps = parts.flatMap((part): PathStep[] =>
    part ? [{ key: part[1] ?? '', index: part[2] === undefined ? undefined : Number(part[2]) }] : [],
  );
  if (steps.length < parts.length || value.length > 2000)
    throw new InputError(`${cited(value)} is not PATH=VALUE, such as name=Office or cta.hdmi.max-tmds-clock=300MHz.`);
  return (editor) => {
    const targets = targetsOf(editor.edid.nodes, steps);
    if (targets.length === 0 && !addText(editor, steps, text)) throw unknownPath(editor, path, steps);
    // The flags must be the same in all CTA extensions.
    if (targets.length > 1 && !targets.every(({ node }) => node.layout === CTA_BLOCK)) {
      const paths = targets
        .slice(0, MOST_NAMED)
        .map(({ node, key }) => pathOf(node) + (key === node.layout.main?.key ? '' : `.${key}`));
      throw new JobRefusal(`${cited(path)} fits ${targets.length} fields. Name one, such as ${listed(paths, 'or')}.`);
    }
    for (const target of targets) setValue(editor, target, text);
  };
}
