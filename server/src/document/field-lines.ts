import { ValueError } from '../core/errors';
import { describeNode } from '../edid/engine/describe-node';
import type { Draft, DraftOrigin } from '../edid/engine/draft';
import type { Placement } from '../edid/engine/encoder';
import { vocabularyOf } from '../edid/engine/entries';
import type { Field } from '../edid/engine/field';
import type { Phrase } from '../edid/engine/layout';
import type { EdidNode } from '../edid/engine/node';

/** How the lines of one entry's own fields must change. */
export interface FieldLines {
  readonly replaced: { readonly origin: DraftOrigin; readonly value: string }[];
  readonly removed: DraftOrigin[];
  readonly added: Draft[];
}

/** The phrase's text, if it says exactly what is stored. */
function phraseText(phrase: Phrase, node: EdidNode): string | undefined {
  const text = phrase.format(node);
  try {
    const expanded = text === undefined ? [] : [...phrase.expand(text)];
    const isTrue = expanded.every(([field, value]) => node.has(field) && field.source(node) === value);
    const isWhole = phrase.fields.every(
      (field) => expanded.some(([stated]) => stated === field) || !node.has(field) || field.isImplied(node),
    );
    return isTrue && isWhole ? text : undefined;
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** A line that is there keeps its place and its comment, even where its new value would go without saying. */
export function fieldLines(before: EdidNode, after: EdidNode, written: readonly Placement[]): FieldLines {
  const { phrases } = vocabularyOf(after.layout);
  const [olds, news] = [before, after].map((node) => new Map(node.fields.map((field) => [field.key, field])));
  const stateOf = (node: EdidNode, field?: Field): string | undefined =>
    field && `${field.source(node)} ${field.rawText(node)}`;
  const pending = new Set(
    [...(olds?.keys() ?? []), ...(news?.keys() ?? [])].filter(
      (key) => stateOf(before, olds?.get(key)) !== stateOf(after, news?.get(key)),
    ),
  );
  const lines: FieldLines = { replaced: [], removed: [], added: [] };
  const [spoken, derived] = [new Set<string>(), new Set<string>()];
  for (const { draft, fields = [] } of written) {
    const { origin } = draft;
    const phrase = phrases.get(draft.key);
    const keys = (phrase?.fields ?? fields).map(({ key }) => key);
    for (const key of keys) (origin ? spoken : derived).add(key);
    if (!keys.some((key) => pending.has(key))) continue;
    if (!origin) {
      // A phrase is derived as a whole or not at all, so its other fields must be written too.
      for (const key of keys) pending.add(key);
      continue;
    }
    const value = phrase ? phraseText(phrase, after) : news?.get(keys[0] ?? '')?.source(after);
    if (value === undefined) lines.removed.push(origin);
    else if (value !== draft.value) lines.replaced.push({ origin, value });
    for (const key of keys) (value === undefined ? spoken : pending).delete(key);
    if (value === undefined) for (const key of keys) pending.add(key);
  }
  for (const { key, value } of describeNode(after, 'readable', []).children ?? []) {
    const keys = phrases.get(key)?.fields.map((field) => field.key) ?? [key];
    if (!keys.some((each) => pending.has(each)) || keys.some((each) => spoken.has(each))) continue;
    lines.added.push({ key, value });
    for (const each of keys) pending.delete(each);
  }
  for (const key of pending) {
    const field = news?.get(key);
    if (field && !spoken.has(key) && (derived.has(key) || !field.isImplied(after)))
      lines.added.push({ key, value: field.source(after) });
  }
  return lines;
}
