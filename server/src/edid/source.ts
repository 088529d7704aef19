import { BASE_BLOCK } from './base/base-block';
import type { Edid } from './edid';
import { describeNode, type Style } from './engine/describe-node';
import type { Draft } from './engine/draft';
import { type Encoded, encodeTree } from './engine/encoder';
import { vocabularyOf } from './engine/entries';
import { PADDING, RAW } from './engine/filler';
import type { Layout } from './engine/layout';
import { reusedEncoding } from './engine/reuse';
import { FRAGMENT, ROOT } from './root';

// In source the base block's entries stand directly in the `edid` section, beside the extensions.

/** Whether an entry of an `edid` section is a block of its own. */
function isBlockKey(key: string): boolean {
  return vocabularyOf(ROOT).layouts.has(key) && ![BASE_BLOCK.key, RAW.key, PADDING.key].includes(key);
}

/** The layouts that may stand inside a layout's section. */
export function childLayouts(layout: Layout): Layout[] {
  const blocks =
    layout === BASE_BLOCK ? [...vocabularyOf(ROOT).layouts.values()].filter(({ key }) => isBlockKey(key)) : [];
  return [...vocabularyOf(layout).layouts.values(), ...blocks];
}

export function childLayout(layout: Layout, key: string): Layout | undefined {
  return vocabularyOf(layout === BASE_BLOCK && isBlockKey(key) ? ROOT : layout).layouts.get(key);
}

/** The `edid` section that encodes to exactly these bytes. */
export function describeEdid(edid: Edid, style?: Style): Draft {
  const children = edid.root.children.flatMap((node) =>
    node.layout === BASE_BLOCK ? (describeNode(node, style).children ?? []) : describeNode(node, style),
  );
  return { key: ROOT.key, value: '', children };
}

/** An `edid` section as a tree of blocks. */
function blockTree(section: Draft): Draft {
  const entries = section.children ?? [];
  const blocks = entries.filter(({ key }) => isBlockKey(key));
  const base: Draft = { ...section, key: BASE_BLOCK.key, children: entries.filter(({ key }) => !isBlockKey(key)) };
  const isOnlyFragment = entries.length > 0 && entries.every(({ key }) => key === FRAGMENT.key);
  return { ...section, children: isOnlyFragment ? blocks : [base, ...blocks] };
}

/** With `earlier`, a section that says the same as that one did gets its very bytes, and is not encoded again. */
export function encodeEdid(section: Draft, earlier?: Encoded): Encoded {
  const tree = blockTree(section);
  return (earlier && reusedEncoding(earlier, tree)) ?? encodeTree(ROOT, tree);
}
