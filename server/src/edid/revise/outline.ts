import { BASE_BLOCK, DESCRIPTOR_SLOTS } from '../base/base-block';
import { DESCRIPTORS, DUMMY } from '../base/descriptors';
import { DETAILED_TIMING } from '../base/detailed-timing';
import { CTA_BLOCK, DTD_OFFSET } from '../cta/cta-extension';
import { isDataBlock } from '../cta/data-block';
import { DISPLAYID_BLOCK, SECTION_END } from '../displayid/displayid-extension';
import type { Values } from '../engine/build-draft';
import { describeNode } from '../engine/describe-node';
import type { Draft } from '../engine/draft';
import { vocabularyOf } from '../engine/entries';
import { isFiller, PADDING, RAW } from '../engine/filler';
import type { Layout } from '../engine/layout';
import type { EdidNode } from '../engine/node';
import { BLOCK_MAP } from '../other/block-map';
import { ROOT } from '../root';

/** An entry of an EDID that is being revised. It knows the node that it was, wherever it moves. */
export class Outline {
  readonly children: Outline[] = [];
  /** New source text, by the key of the field. */
  private readonly values = new Map<string, string>();
  parent: Outline | undefined;
  private isRearranged = false;
  private isSet = false;

  private constructor(
    readonly layout: Layout,
    /** Undefined for a new entry. */
    readonly node: EdidNode | undefined,
    /** Of a new entry, without its children. */
    readonly draft: Draft,
  ) {}

  static of(node: EdidNode): Outline {
    const outline = new Outline(node.layout, node, { key: node.layout.key, value: '' });
    for (const child of node.children) outline.adopt(Outline.of(child), outline.children.length);
    return outline;
  }

  /** A new entry for the body of `parent`. */
  static from(draft: Draft, parent: Layout): Outline {
    const layout = vocabularyOf(parent).layouts.get(draft.key);
    if (!layout) throw new Error(`'${parent.key}' holds no '${draft.key}'.`);
    const isChild = ({ key }: Draft): boolean => vocabularyOf(layout).layouts.has(key);
    const { children = [] } = draft;
    const outline = new Outline(layout, undefined, { ...draft, children: children.filter((each) => !isChild(each)) });
    for (const child of children.filter(isChild)) outline.adopt(Outline.from(child, layout), outline.children.length);
    return outline;
  }

  get all(): Outline[] {
    return [this, ...this.children.flatMap((child) => child.all)];
  }

  /** Its lengths and counts are then computed again, even with no new value. */
  set(values: Values): void {
    for (const [key, text] of Object.entries(values)) this.values.set(key, text);
    this.isSet = true;
  }

  remove(): void {
    const { parent } = this;
    if (!parent) return;
    parent.children.splice(parent.children.indexOf(this), 1);
    parent.isRearranged = true;
    this.parent = undefined;
  }

  /** Without `before`, the child goes after the last of its kind. */
  insert(child: Outline, before?: Outline): void {
    child.remove();
    this.adopt(child, before ? this.children.indexOf(before) : this.placeFor(child.layout));
    this.isRearranged = true;
    if (this.layout === BASE_BLOCK && this.children.length > DESCRIPTOR_SLOTS)
      this.children.findLast((each) => each.layout === DUMMY && each !== child)?.remove();
  }

  toDraft(): Draft {
    const { node, layout } = this;
    if (layout === BLOCK_MAP.layout && this.parent?.isRearranged) return this.draft;
    if (node && layout !== ROOT && !this.isTouched) return describeNode(node);
    const children = this.children.filter((child) => !this.isSpare(child)).map((child) => child.toDraft());
    const own = node
      ? describeNode(node, 'every-field', children)
      : { ...this.draft, children: [...(this.draft.children ?? []), ...children] };
    const isOutdated = ({ key }: Draft): boolean => this.values.has(key) || this.isRecomputed(key);
    const values = [...this.values].filter(([key]) => key !== layout.main?.key).map(([key, value]) => ({ key, value }));
    const entries = [...values, ...(own.children ?? []).filter((each) => children.includes(each) || !isOutdated(each))];
    const value = (layout.main && this.values.get(layout.main.key)) ?? own.value;
    return { key: layout.key, value, children: entries };
  }

  private get isTouched(): boolean {
    return this.isRearranged || this.isSet || this.children.some((child) => child.isTouched);
  }

  /** A length or offset that was stored wrong would be wrong in a new way, so it is computed again. */
  private isRecomputed(key: string): boolean {
    const hasUnreadData = this.layout === CTA_BLOCK && this.children.some((child) => child.isUnreadData);
    return !hasUnreadData && this.layout.fields.some((field) => field.key === key && field.isComputed);
  }

  /** What a CTA extension before revision 3 has in place of data blocks. */
  private get isUnreadData(): boolean {
    const block = this.node?.parent;
    if (!block || !isFiller(this.layout) || block.children.some(({ layout }) => isDataBlock(layout))) return false;
    const isBeforeOffset = ({ start }: EdidNode): boolean => start - block.start < block.get(DTD_OFFSET);
    return isBeforeOffset(this.node) && block.childrenOf(RAW).some(isBeforeOffset);
  }

  /** Padding is free room. Stray bytes in a CTA extension would read as a descriptor once they have moved. */
  private isSpare(child: Outline): boolean {
    if (this.layout === CTA_BLOCK) return isFiller(child.layout) && !child.isUnreadData;
    if (child.layout !== PADDING) return false;
    return this.layout === DISPLAYID_BLOCK || (this.layout.size !== undefined && child === this.children.at(-1));
  }

  private adopt(child: Outline, index: number): void {
    this.children.splice(index, 0, child);
    child.parent = this;
  }

  private placeFor(layout: Layout): number {
    const rank = (each: Layout): number =>
      each === DETAILED_TIMING ? 1 : each === DUMMY ? 3 : DESCRIPTORS.includes(each) ? 2 : 0;
    const precedes = (child: Outline): boolean =>
      isFiller(child.layout)
        ? this.layout === CTA_BLOCK && child.isUnreadData
        : child.layout !== SECTION_END && rank(child.layout) <= rank(layout);
    const lastTiming = layout === DETAILED_TIMING ? this.children.findLastIndex((each) => each.layout === layout) : -1;
    return 1 + (lastTiming >= 0 ? lastTiming : this.children.findLastIndex(precedes));
  }
}
