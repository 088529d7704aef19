import { listed } from '../core/words';
import { DUMMY } from '../edid/base/descriptors';
import { SECTION_END } from '../edid/displayid/displayid-extension';
import { type Edid, pathOf } from '../edid/edid';
import { PADDING } from '../edid/engine/filler';
import type { EdidNode } from '../edid/engine/node';
import { MAP_ENTRY } from '../edid/other/block-map';
import { align } from '../edid/revise/align';
import { modeName } from '../timing/timing';

const UNSPOKEN = [DUMMY, PADDING, SECTION_END, MAP_ENTRY];

function named(node: EdidNode): string {
  const summary = node.layout.summary?.(node);
  return summary ? `${pathOf(node)} (${summary})` : pathOf(node);
}

function fieldChanges(before: EdidNode, after: EdidNode): string[] {
  return after.fields.flatMap((field) => {
    const now = field.text(after);
    const old = before.fields.find(({ key }) => key === field.key);
    const isSame = old ? old.text(before) === now : field.isImplied(after);
    if (isSame || field.isComputed) return [];
    const path = field === after.layout.main ? pathOf(after) : `${pathOf(after)}.${field.key}`;
    return `set ${path} to ${now}${old ? ` (was ${old.text(before)})` : ''}`;
  });
}

function nodeChanges(before: EdidNode, after: EdidNode): string[] {
  const isSpoken = ({ layout }: EdidNode): boolean => !UNSPOKEN.includes(layout);
  const { entries, removed } = align(before.children.filter(isSpoken), after.children.filter(isSpoken));
  return [
    ...fieldChanges(before, after),
    ...removed.map((node) => `removed ${named(node)}`),
    ...entries.flatMap(({ before: old, after: node, hasMoved }) => {
      if (old)
        return [
          ...(hasMoved ? [`moved ${named(old)} to place ${after.children.indexOf(node) + 1}`] : []),
          ...nodeChanges(old, node),
        ];
      const parts = node.parent?.parent ? [] : node.children.filter(isSpoken);
      return [node, ...parts].map((each) => `added ${named(each)}`);
    }),
  ];
}

/** One line for each entry or field that differs, and for the modes that came and went. Paths are those of `--set`. */
export function describeChanges(before: Edid, after: Edid): string[] {
  const [old, now] = [before, after].map(({ modes }) => new Set(modes.map(({ timing }) => modeName(timing))));
  const missing = (verb: string, names: Iterable<string> = [], others?: Set<string>): string[] => {
    const absent = [...names].filter((name) => !others?.has(name));
    return absent.length > 0 ? [`${verb} ${listed(absent)}`] : [];
  };
  return [
    ...nodeChanges(before.root, after.root),
    ...missing('no longer offers', old, now),
    ...missing('now offers', now, old),
  ];
}
