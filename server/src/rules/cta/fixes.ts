import { DTD_OFFSET } from '../../edid/cta/cta-extension';
import { isDataBlock } from '../../edid/cta/data-block';
import { STEREO_FORMAT, STEREO_VICS } from '../../edid/cta/hdmi-video';
import { YCBCR420_MAP } from '../../edid/cta/vic-references';
import type { Edid } from '../../edid/edid';
import { describeNode } from '../../edid/engine/describe-node';
import type { Draft, Restructuring } from '../../edid/engine/draft';
import type { EdidNode } from '../../edid/engine/node';
import { patchesBetween } from '../../edid/engine/set-field';
import { restructure } from '../../edid/restructure';
import type { ByteFix } from '../rule';
import { factsOf } from './facts';
import { referencedPositions } from './references';

/** Which VICs the 4:2:0 maps and 3D fields point at. */
function referencedVics(edid: Edid, removed: readonly EdidNode[] = []): string {
  const { vics } = factsOf(edid);
  const isKept = (node: EdidNode): boolean => !removed.some(({ start, end }) => start <= node.start && node.end <= end);
  return edid.nodes
    .filter((node) => [YCBCR420_MAP, STEREO_VICS, STEREO_FORMAT].includes(node.layout) && isKept(node))
    .map((node) => [...new Set(referencedPositions(node).map((position) => vics[position]))].sort().join())
    .join(';');
}

/** Not offered where it would not fit, would leave a stored offset behind, or would point a reference at another format. */
function offerChange(title: string, edid: Edid, change: Restructuring): ByteFix[] {
  const changed = restructure(edid, change);
  const offsetsFollow = (each: Edid): boolean => factsOf(each).extensions.every((node) => DTD_OFFSET.isImplied(node));
  if (!changed || !offsetsFollow(changed)) return [];
  if (change.remove && referencedVics(changed) !== referencedVics(edid, change.remove)) return [];
  return [{ title, safe: false, patches: patchesBetween(edid.bytes, changed.bytes), change }];
}

export function offerRemoval(title: string, edid: Edid, nodes: readonly EdidNode[]): () => ByteFix[] {
  return () => offerChange(title, edid, { remove: nodes });
}

export function offerEntry(title: string, edid: Edid, entry: Draft, after: EdidNode | undefined): () => ByteFix[] {
  return () => (after ? offerChange(title, edid, { add: { entry, after } }) : []);
}

export function offerMove(title: string, edid: Edid, node: EdidNode, after: EdidNode): () => ByteFix[] {
  return () => offerChange(title, edid, { remove: [node], add: { entry: describeNode(node), after } });
}

export function lastDataBlock(extension: EdidNode): EdidNode | undefined {
  return extension.children.findLast(({ layout }) => isDataBlock(layout));
}
