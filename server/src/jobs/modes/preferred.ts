import { DETAILED_TIMING, detailedTimingOf } from '../../edid/base/detailed-timing';
import { PREFERRED_TIMING } from '../../edid/base/parameters';
import { sinceEdid14 } from '../../edid/block';
import { NATIVE_COUNT } from '../../edid/cta/cta-extension';
import { VIC, VIC_CODE, vicOf } from '../../edid/cta/video';
import { DISPLAYID_BLOCK, purposeField } from '../../edid/displayid/displayid-extension';
import { displayIdNativeSize } from '../../edid/displayid/panel-size';
import type { Edid, EdidMode } from '../../edid/edid';
import { describeNode } from '../../edid/engine/describe-node';
import { sizeName, type Timing } from '../../timing/timing';
import type { EdidEditor } from '../editor';
import { ctaBlocks, dataBlockHosts } from '../extensions';
import { addDisplayId, addToDisplayId } from './displayid';
import { isSameTiming } from './match';
import { noFreeDescriptor, rehouse, withBaseDescriptor } from './place';
import { detailedTimingEntry, imageSizeMm, requireSound } from './timing-entry';

/** Makes a mode the first detailed timing. The one that was first moves down, or goes. */
export function setFirstTiming(editor: EdidEditor, timing: Timing, oldFirst: 'keep' | 'replace'): void {
  const { base, edid } = editor;
  const first = base.child(DETAILED_TIMING);
  const own = edid.nodesOf(DETAILED_TIMING).find((node) => isSameTiming(detailedTimingOf(node), timing));
  if (own && own === base.children[0]) return;
  if (!own) requireSound(timing, 'written as a detailed timing');
  const insert = own ?? detailedTimingEntry(timing, imageSizeMm(edid));
  const toFront = { insert, into: base, before: base.children.find((node) => node !== own) };
  if (first && oldFirst === 'replace') editor.apply(toFront, { remove: first });
  else if (!editor.fits(() => editor.apply(toFront))) {
    const last = base.childrenOf(DETAILED_TIMING).at(-1);
    const useFront = (): void =>
      editor.apply({ insert: own ? describeNode(own) : insert, into: editor.base, before: editor.base.children[0] });
    if (last) {
      editor.apply(toFront, { remove: last });
      rehouse(editor, last);
    } else if (!withBaseDescriptor(editor, useFront, 0))
      throw noFreeDescriptor('The preferred mode must be a detailed timing');
  }
  // EDID 1.4 says with this flag that the first timing has the panel's resolution, and 1.3 that it is preferred.
  if (!sinceEdid14(base)) editor.set(editor.base, { [PREFERRED_TIMING.key]: 'yes' });
  else if (first && sizeName(detailedTimingOf(first)) !== sizeName(timing))
    editor.set(editor.base, { [PREFERRED_TIMING.key]: 'no' });
}

/** The modes of DisplayID that have a flag for it. */
const markable = ({ modes }: Edid): EdidMode[] =>
  modes.filter(({ node }) => node.closest(DISPLAYID_BLOCK) && node.fieldNamed('preferred'));

/** DisplayID has a preferred mode of its own, which sources weigh against the base block's. */
export function preferInDisplayId(editor: EdidEditor, timing: Timing): void {
  const chosen = markable(editor.edid).find((mode) => isSameTiming(mode.timing, timing));
  for (const mode of markable(editor.edid))
    if (mode.preferred !== (mode === chosen)) editor.set(mode.node, { preferred: mode === chosen ? 'yes' : 'no' });
  if (!chosen && !addToDisplayId(editor, timing, true)) addDisplayId(editor, timing, true);
}

export const prefersInDisplayId = (edid: Edid): boolean => markable(edid).some(({ preferred }) => preferred);

/** DisplayID must go on having a timing, and preferring one, if it did. */
export function keepOnePreferred(editor: EdidEditor, before: Edid): void {
  const fastestFirst = editor.edid.modes
    .filter(({ only420 }) => !only420)
    .sort((a, b) => b.timing.clockKHz - a.timing.clockKHz);
  const timing = (editor.edid.preferredMode ?? fastestFirst[0])?.timing;
  const hasLostAll = markable(before).length > 0 && markable(editor.edid).length === 0;
  const section = editor.first(DISPLAYID_BLOCK);
  const isBareSection = section?.get(purposeField(section)) === 'extension';
  const isRequired = prefersInDisplayId(before) || (hasLostAll && !isBareSection);
  if (timing && isRequired && !prefersInDisplayId(editor.edid)) preferInDisplayId(editor, timing);
}

function nativeModes(edid: Edid): EdidMode[] {
  const counted = edid.nodesOf(DETAILED_TIMING).slice(0, dataBlockHosts(edid)[0]?.get(NATIVE_COUNT) ?? 0);
  return edid.modes.filter(({ node }) => counted.includes(node) || (node.layout === VIC && node.get(VIC_CODE).native));
}

/** The marks that a job leaves must not name only other resolutions than DisplayID does, or only interlaced formats. */
export function keepNativeMarksSound(editor: EdidEditor, before: Edid): void {
  const panel = displayIdNativeSize(before);
  const isPanel = ({ timing }: EdidMode): boolean =>
    !timing.interlaced && (!panel || sizeName(timing) === `${panel.width}x${panel.height}`);
  const sizesOf = (modes: readonly EdidMode[]): string =>
    [...new Set(modes.map(({ timing }) => sizeName(timing)))].sort().join();
  const natives = nativeModes(editor.edid);
  if (natives.some(isPanel) || sizesOf(natives) === sizesOf(nativeModes(before))) return;
  for (const { node } of natives) {
    if (node.layout === VIC) editor.set(node, { [VIC_CODE.key]: String(vicOf(node)) });
    else editor.update(ctaBlocks(editor.edid), { [NATIVE_COUNT.key]: '0' });
  }
}
