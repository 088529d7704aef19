import { CTA_BLOCK, hasFlags } from '../../edid/cta/cta-extension';
import { isDataBlock } from '../../edid/cta/data-block';
import { VIDEO, vicOf, VIC, YCBCR420_VIDEO } from '../../edid/cta/video';
import type { Edid } from '../../edid/edid';
import type { Layout } from '../../edid/engine/layout';
import type { EdidNode } from '../../edid/engine/node';

/** What rules need to know of all the CTA data in an EDID. */
interface CtaFacts {
  readonly extensions: readonly EdidNode[];
  /** The first extension that has flags. They hold for the whole EDID. */
  readonly flags: EdidNode | undefined;
  /** The data blocks of each kind, with those inside DisplayID. */
  readonly blocks: ReadonlyMap<Layout, readonly EdidNode[]>;
  /** The VICs of the extensions' `video` blocks, in the order that the 4:2:0 map and the 3D fields count. */
  readonly vics: readonly number[];
  /** Where each VIC is first listed, in a `video` block and in a `ycbcr420-video` block. */
  readonly regular: ReadonlyMap<number, EdidNode>;
  readonly only420: ReadonlyMap<number, EdidNode>;
}

function firstListings(blocks: readonly EdidNode[] = []): Map<number, EdidNode> {
  const listings = new Map<number, EdidNode>();
  for (const block of blocks) {
    block.children.forEach((node) => {
      const vic = vicOf(node);
      if (!listings.has(vic)) listings.set(vic, node);
    });
  }
  return listings;
}

function gather(edid: Edid): CtaFacts {
  const extensions = edid.root.childrenOf(CTA_BLOCK);
  const blocks = new Map<Layout, EdidNode[]>();
  edid.nodes.forEach((node) => {
    if (node.layout === VIC || !isDataBlock(node.layout)) return;
    const same = blocks.get(node.layout);
    if (same) same.push(node);
    else blocks.set(node.layout, [node]);
  });
  const vics: number[] = [];
  for (const block of blocks.get(VIDEO) ?? [])
    if (block.parent?.layout === CTA_BLOCK) block.children.forEach((node) => vics.push(vicOf(node)));
  return {
    extensions,
    flags: extensions.find(hasFlags),
    blocks,
    vics,
    regular: firstListings(blocks.get(VIDEO)),
    only420: firstListings(blocks.get(YCBCR420_VIDEO)),
  };
}

export function factsOf(edid: Edid): CtaFacts {
  return edid.memo(gather);
}

export function blocksOf(edid: Edid, layout: Layout): readonly EdidNode[] {
  return factsOf(edid).blocks.get(layout) ?? [];
}

/** Rules on the EDID as a whole run here, so that they cost nothing without CTA data. */
export function isFirstExtension(node: EdidNode, edid: Edid): boolean {
  return factsOf(edid).extensions[0] === node;
}
