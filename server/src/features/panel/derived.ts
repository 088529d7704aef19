import { type CodeAction, CodeActionKind } from 'vscode-languageserver-types';
import { hexBytes } from '../../core/hex';
import { escapeMarkdown, hoverTable } from '../../core/markdown';
import { applyEdits, type Span, type TextEdit, touches } from '../../core/span';
import type { PanelDocument } from '../../document/document';
import { modesOf } from '../../edid/edid';
import type { Draft } from '../../edid/engine/draft';
import type { Placement } from '../../edid/engine/encoder';
import { describeNode } from '../../edid/engine/describe-node';
import type { CompiledEdid } from '../../panel/compile';
import type { Derived } from '../../panel/derive/section';
import { readPanel } from '../../panel/panel';
import { stateName } from '../../panel/resolve/fact-text';
import { insertEntries } from '../../panel/syntax/edits';
import { modeName } from '../../timing/timing';
import { editAction } from '../diagnostics';

/** An entry that an `edid` section left out and got from the datasheet. */
export interface DerivedEntry {
  /** With the value that is stored, which may be rounded. */
  readonly entry: Draft;
  readonly source: string;
  /** Undefined for what is only assumed, or follows from other entries. */
  readonly fact: Derived['fact'];
  /** The written section that it would stand in. */
  readonly owner: Span;
  readonly placement: Placement;
}

function storedEntry({ draft, node, fields }: Placement): Draft {
  if (!fields) return describeNode(node);
  const phrase = node.layout.phrases?.find(({ key }) => key === draft.key);
  return { key: draft.key, value: (phrase ? phrase.format(node) : fields[0]?.source(node)) ?? draft.value };
}

/** In the order of the fields. The entries inside a derived section count with it. */
export function derivedEntries({ placements, entry }: CompiledEdid): DerivedEntry[] {
  const sections = new Map(placements.filter(({ fields }) => !fields).map(({ node, draft }) => [node, draft]));
  const found = new Map<Draft, DerivedEntry>();
  for (const placement of placements) {
    const { draft, node, fields } = placement;
    const owner = fields ? sections.get(node) : node.parent && sections.get(node.parent);
    if (draft.derivedFrom === undefined || !owner?.origin || found.has(draft)) continue;
    found.set(draft, {
      entry: storedEntry(placement),
      source: draft.derivedFrom,
      fact: (draft as Derived).fact,
      owner: node.parent?.parent || fields ? owner.origin.entry : entry.span,
      placement,
    });
  }
  return [...found.values()];
}

export function shortText({ entry, placement: { node, fields } }: DerivedEntry): string {
  const [mode] = fields ? [] : node.descendants().flatMap(modesOf);
  const summary = fields ? undefined : mode ? modeName(mode.timing) : node.layout.summary?.(node);
  return `${entry.key} ${summary ?? entry.value}`.trim();
}

/** Each derived entry, and where it came from. */
export function derivedMarkdown({ lines }: PanelDocument, entries: readonly DerivedEntry[]): string | undefined {
  const origin = ({ source, fact }: DerivedEntry): string => {
    const [row] = fact?.rows ?? [];
    const place = row ? `, line ${lines.lineNumberAt(row.span.start)}` : '';
    return `${source}${place}${fact?.why ? `. ${stateName(fact)}: ${fact.why}` : ''}`;
  };
  const rows = entries.map((each) => [shortText(each), origin(each)].map(escapeMarkdown));
  return rows.length > 0 ? hoverTable(['Derived in the EDID', 'From'], rows) : undefined;
}

/** Makes the section stand by itself. Offered only where the bytes stay the same. */
export function writeOutAction(document: PanelDocument, selection: Span): CodeAction[] {
  const { compiled } = document.panel;
  if (!compiled?.complete || !touches(compiled.entry.span, selection.start)) return [];
  const edits: TextEdit[] = derivedEntries(compiled).map(({ entry, owner, placement: { node, fields } }) => {
    const follows = ({ node: other, fields: own, draft }: Placement): boolean =>
      !own &&
      draft.origin !== undefined &&
      draft.origin.entry.start > owner.start &&
      draft.origin.entry.end <= owner.end &&
      (fields !== undefined || other.start > node.start);
    return insertEntries(document.lines, owner, [entry], compiled.placements.find(follows)?.draft.origin?.entry);
  });
  const result = edits.length > 0 ? readPanel(applyEdits(document.text, edits)).compiled : undefined;
  if (!result?.complete || hexBytes(result.edid.bytes) !== hexBytes(compiled.edid.bytes)) return [];
  return [editAction(document, 'Write out the derived EDID values', CodeActionKind.RefactorRewrite, edits)];
}
