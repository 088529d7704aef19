import type { LineIndex } from '../core/line-index';
import type { Span, TextEdit } from '../core/span';
import { BASE_BLOCK } from '../edid/base/base-block';
import { DUMMY } from '../edid/base/descriptors';
import { SECTION_END } from '../edid/displayid/displayid-extension';
import { describeNode } from '../edid/engine/describe-node';
import type { Draft } from '../edid/engine/draft';
import type { Placement } from '../edid/engine/encoder';
import type { EdidNode } from '../edid/engine/node';
import { MAP_ENTRY } from '../edid/other/block-map';
import type { Alignment } from '../edid/revise/align';
import { deleteEntry, insertAfter, insertEntries } from '../panel/syntax/edits';
import { fieldLines } from './field-lines';

/** In source the extensions stand among the base block's descriptors. */
const entriesOf = (node: EdidNode): readonly EdidNode[] =>
  node.layout === BASE_BLOCK ? [...node.children, ...node.edid.root.children.slice(1)] : node.children;

function goesWithoutSaying(node: EdidNode): boolean {
  const { layout, parent } = node;
  const isBare = (each: EdidNode): boolean => describeNode(each).children === undefined;
  if (layout === MAP_ENTRY) return parent !== undefined && isBare(parent);
  if (layout === SECTION_END) return describeNode(node).value === 'full' && isBare(node);
  const rest = parent?.layout === BASE_BLOCK ? parent.children.slice(parent.children.indexOf(node)) : [];
  return rest.length > 0 && rest.every((each) => each.layout === DUMMY && isBare(each));
}

/** Says which entry after a change each entry before it has become. */
type Pairing = (before: readonly EdidNode[], after: readonly EdidNode[]) => Alignment;

/** The node that was compiled and the node that is decoded from its bytes are different objects. */
const placeOf = ({ start, layout }: EdidNode): string => `${start} ${layout.key}`;

/** Collects the edits that turn one tree of an `edid` section into another. Other lines and their comments stay. */
export class SectionWriter {
  readonly edits: TextEdit[] = [];
  private readonly placements = new Map<string, Placement[]>();

  /** With `spellsOut`, the descriptors and extensions that were derived from the datasheet are written in full. */
  constructor(
    placements: readonly Placement[],
    private readonly lines: LineIndex,
    private readonly pair: Pairing,
    private readonly spellsOut: boolean = false,
  ) {
    for (const placement of placements)
      this.placements.set(placeOf(placement.node), [
        ...(this.placements.get(placeOf(placement.node)) ?? []),
        placement,
      ]);
  }

  write(before: EdidNode, after: EdidNode, section: Span): void {
    const written = this.placementsOf(before).filter(({ fields }) => fields);
    const { replaced, removed, added } = fieldLines(before, after, written);
    for (const { origin, value } of replaced)
      this.edits.push({ span: origin.value, text: origin.value.start === origin.value.end ? ` ${value}` : value });
    for (const { entry } of removed) this.edits.push(deleteEntry(this.lines, entry));

    const { entries, removed: gone } = this.pair(entriesOf(before), entriesOf(after));
    for (const span of gone.flatMap((node) => this.spanOf(node) ?? [])) this.edits.push(deleteEntry(this.lines, span));
    const anchors = entries.map(({ before: old, hasMoved }) => (old && !hasMoved ? this.spanOf(old) : undefined));
    const atEnd: Draft[] = [];
    const firstAnchor = anchors.find(Boolean);
    if (firstAnchor && added.length > 0) this.edits.push(insertEntries(this.lines, section, added, firstAnchor));
    else atEnd.push(...added);
    entries.forEach(({ before: old, after: node }, index) => {
      const span = old && this.spanOf(old);
      if (old && span && anchors[index]) {
        this.write(old, node, span);
        return;
      }
      const isSame = old !== undefined && JSON.stringify(describeNode(old)) === JSON.stringify(describeNode(node));
      const isSpelt = this.spellsOut && after.layout === BASE_BLOCK;
      if (!isSpelt && !span && (isSame || goesWithoutSaying(node))) return;
      if (span) this.edits.push(deleteEntry(this.lines, span));
      const [previous, next] = [anchors.slice(0, index).findLast(Boolean), anchors.slice(index).find(Boolean)];
      if (span && isSame && this.move(span, previous, next)) return;
      if (!next) atEnd.push(describeNode(node));
      else if (previous) this.edits.push(insertAfter(this.lines, previous, describeNode(node)));
      else this.edits.push(insertEntries(this.lines, section, [describeNode(node)], next));
    });
    if (atEnd.length > 0) this.edits.push(insertEntries(this.lines, section, atEnd));
  }

  /** Takes an entry's own lines, with their comments, to another place. Returns false if it shares a line. */
  private move(entry: Span, previous: Span | undefined, next: Span | undefined): boolean {
    const wholeLines = (span: Span | undefined): Span | undefined => {
      const lines = span && deleteEntry(this.lines, span).span;
      return lines === span ? undefined : lines;
    };
    const [own, offset] = [wholeLines(entry), previous ? wholeLines(previous)?.end : wholeLines(next)?.start];
    if (!own || offset === undefined) return false;
    this.edits.push({ span: { start: offset, end: offset }, text: this.lines.text.slice(own.start, own.end) });
    return true;
  }

  private placementsOf(node: EdidNode): Placement[] {
    return this.placements.get(placeOf(node))?.filter((each) => each.node.layout === node.layout) ?? [];
  }

  private spanOf(node: EdidNode): Span | undefined {
    return this.placementsOf(node).find(({ fields }) => !fields)?.draft.origin?.entry;
  }
}
