import { ValueError } from '../core/errors';
import { Edid, type EdidMode } from '../edid/edid';
import type { Values } from '../edid/engine/build-draft';
import { isResizable } from '../edid/engine/field';
import { isFiller } from '../edid/engine/filler';
import type { Layout } from '../edid/engine/layout';
import type { EdidNode } from '../edid/engine/node';
import { applyPatches, setField, withChecksums } from '../edid/engine/set-field';
import { type Change, revise } from '../edid/revise/revise';
import { JobRefusal } from './catalog';

/** A job with its value read. */
export type Step = (editor: EdidEditor) => void;

export type ModeTest = (mode: EdidMode) => boolean;

/** Blocks that say nothing once their list is empty. */
const LIST_KEY = /^(?:(?:ycbcr420-)?video|video-formats|audio|cta-blocks|(?:cvt|type-\d+)-timings?)$/;

/** Holds an EDID while jobs change it. Each change gives a new `edid`, so nodes must be looked up again. */
export class EdidEditor {
  /** What the user should know beyond the list of changes. */
  readonly notes = new Set<string>();
  private readonly givenUp: ModeTest[] = [];

  constructor(public edid: Edid) {}

  get base(): EdidNode {
    const { base } = this.edid;
    if (!base) throw new JobRefusal('The EDID has no base block.');
    return base;
  }

  first(...layouts: Layout[]): EdidNode | undefined {
    return this.edid.nodesOf(...layouts)[0];
  }

  /** Says which modes the job is meant to take away. The loss of any other is refused. */
  giveUp(isDropped: ModeTest): void {
    this.givenUp.push(isDropped);
  }

  isGivenUp(mode: EdidMode): boolean {
    return this.givenUp.some((isDropped) => isDropped(mode));
  }

  apply(...changes: Change[]): void {
    if (changes.length > 0) this.edid = revise(this.edid, changes);
  }

  /** Returns false, and changes nothing, if there is no room. */
  fits(work: () => void): boolean {
    const { edid } = this;
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof ValueError) || error.reason !== 'overflow') throw error;
      this.edid = edid;
      return false;
    }
  }

  /** A list that is left empty goes too. */
  remove(nodes: readonly EdidNode[]): void {
    const gone = new Set(nodes);
    for (const { parent } of gone) {
      const isEmpty = parent?.children.every((child) => gone.has(child) || isFiller(child.layout));
      if (parent && isEmpty && LIST_KEY.test(parent.layout.key)) gone.add(parent);
    }
    this.apply(...[...gone].map((remove) => ({ remove })));
  }

  /** Sets fields in place, or else makes their entry long enough. `node` may be from before other changes in place. */
  set({ start, layout }: EdidNode, values: Values): void {
    for (const [key, text] of Object.entries(values)) {
      const node = this.edid.nodes.find((each) => each.start === start && each.layout === layout);
      if (!node) throw new JobRefusal(`The '${layout.key}' entry reads as something else after this change.`);
      const field = node.fieldNamed(key);
      if (field && !isResizable(field))
        this.edid = new Edid(applyPatches(this.edid.bytes, setField(node, field, text)));
      else this.apply({ set: node, values: { [key]: text } });
    }
  }

  /** For lists that have one bit for each mode. */
  setBits(index: number, mask: number, isOn: boolean): void {
    const { bytes, root } = this.edid;
    const value = ((bytes[index] ?? 0) & ~mask) | (isOn ? mask : 0);
    this.edid = new Edid(applyPatches(bytes, withChecksums(root, [{ index, value }])));
  }

  /** Sets those of the fields that each node has. */
  update(nodes: readonly EdidNode[], values: Values): void {
    for (const node of nodes)
      this.set(node, Object.fromEntries(Object.entries(values).filter(([key]) => node.fieldNamed(key))));
  }

  /** Takes words out of a field of flags, in each node that has it. */
  clearFlags(nodes: readonly EdidNode[], key: string, ...words: string[]): void {
    for (const node of nodes) {
      const stored = node.fieldNamed(key)?.text(node).split(' ') ?? [];
      const kept = stored.filter((word) => !words.includes(word));
      if (kept.length < stored.length) this.set(node, { [key]: kept.join(' ') || 'none' });
    }
  }
}
