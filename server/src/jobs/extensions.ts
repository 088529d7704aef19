import { DETAILED_TIMING, detailedTimingOf } from '../edid/base/detailed-timing';
import { edidRevision, hasCountOverride } from '../edid/block';
import { CTA_BLOCK, CTA_REVISION, NATIVE_COUNT } from '../edid/cta/cta-extension';
import { HDMI_SINK_CAPABILITY } from '../edid/cta/hdmi-forum';
import { VIC, VIDEO, VIDEO_CAPABILITY } from '../edid/cta/video';
import type { Edid } from '../edid/edid';
import { line, section } from '../edid/engine/build-draft';
import type { Draft } from '../edid/engine/draft';
import type { EdidNode } from '../edid/engine/node';
import { BLOCK_MAP } from '../edid/other/block-map';
import type { Change } from '../edid/revise/revise';
import { VIC_MODES } from '../timing/standard-modes';
import { modeName } from '../timing/timing';
import { JobRefusal } from './catalog';
import type { EdidEditor } from './editor';
import { isSameTiming } from './modes/match';
import { widenRanges } from './modes/ranges';

const VGA = VIC_MODES.get(1);
const HEADER_FLAGS = ['underscan', 'basic-audio', 'ycbcr444', 'ycbcr422', 'native-timings'];

export const ctaBlocks = (edid: Edid): EdidNode[] => edid.root.childrenOf(CTA_BLOCK);
/** Earlier revisions have no data blocks. */
export const dataBlockHosts = (edid: Edid): EdidNode[] =>
  ctaBlocks(edid).filter((block) => block.get(CTA_REVISION) >= 3);

/** Whether 640x480 at 60 Hz is listed in one of the two ways that CTA-861 asks for. */
export function listsVga({ modes }: Edid): boolean {
  return modes.some(({ source, node }) => (source === 'DMT 0x04' && node.start === 0) || source === VGA?.name);
}

/** A CTA extension goes before those of other kinds, where HDMI sources look for it. */
export function addExtension(editor: EdidEditor, extension: Draft): EdidNode {
  const { root, blocks, bytes } = editor.edid;
  const isCta = extension.key === CTA_BLOCK.key;
  const isOther = ({ block, layout }: EdidNode): boolean => block > 0 && layout !== BLOCK_MAP.layout;
  const before = isCta && ctaBlocks(editor.edid).length === 0 ? blocks.find(isOther) : undefined;
  const changes: Change[] = [{ insert: extension, into: root, before }];
  if (blocks.length === 2 && edidRevision(root) < 4 && !hasCountOverride(bytes) && !root.child(BLOCK_MAP.layout)) {
    if (editor.first(HDMI_SINK_CAPABILITY))
      throw new JobRefusal(
        "This needs a second extension. EDID 1.3 then needs a block map as block 1, where HDMI wants the 'hdmi-sink-capability' block. Use a mode that a VIC or a detailed timing holds, or make room with --remove-mode.",
      );
    changes.push({ insert: line(BLOCK_MAP.layout.key), into: root, before: blocks[1] });
    if (before) changes.reverse();
    editor.notes.add(
      'EDID 1.3 needs a block map for a second extension. A source or EEPROM that takes only 256 bytes cannot use this EDID.',
    );
  }
  editor.apply(...changes);
  const added = editor.edid.blocks.findLast(({ layout }) => layout.key === extension.key);
  if (!added) throw new Error(`The new '${extension.key}' is not there.`);
  return added;
}

/** With the flags of the other CTA extensions; or as the first, with what CTA-861 asks of every display. */
export function addCta(editor: EdidEditor): EdidNode {
  const [model] = ctaBlocks(editor.edid);
  const flags = HEADER_FLAGS.flatMap((key) => {
    const text = model?.fieldNamed(key)?.text(model);
    return text === undefined ? [] : line(key, text);
  });
  if (model) return addExtension(editor, section(CTA_BLOCK.key, {}, ...flags));
  const encodings = editor.base.fieldNamed('color-encoding')?.text(editor.base) ?? '';
  const takes = (encoding: string): string => (encodings.includes(encoding) ? 'yes' : 'no');
  const blocks = [
    section(VIDEO_CAPABILITY.key, {
      'selectable-rgb-range': 'yes',
      'selectable-ycc-range': takes('ycbcr'),
      'it-scan': 'underscan',
      'ce-scan': 'underscan',
    }),
  ];
  if (VGA && !listsVga(editor.edid)) {
    widenRanges(editor, VGA.timing);
    blocks.unshift(section(VIDEO.key, {}, line(VIC.key, '1')));
    editor.notes.add('640x480 at 60 Hz is now listed, because CTA-861 requires it.');
  }
  const values = { underscan: 'yes', ycbcr444: takes('444'), ycbcr422: takes('422') };
  return addExtension(editor, section(CTA_BLOCK.key, values, ...blocks));
}

/** The first CTA extension that can hold data blocks, which is added if there is none. */
export function mainCta(editor: EdidEditor): EdidNode {
  const [host] = dataBlockHosts(editor.edid);
  const [old] = ctaBlocks(editor.edid);
  if (host || !old) return host ?? addCta(editor);
  if (old.byte(2) > old.headLength)
    throw new JobRefusal(
      `Its CTA extension is of revision ${old.get(CTA_REVISION)}, and holds data that this revision does not define. If those are data blocks, first use --set cta.revision=3.`,
    );
  editor.update(ctaBlocks(editor.edid), { revision: '3' });
  // Revision 1 has no native count, so its bits may hold anything.
  const isCounted = (block: EdidNode): boolean =>
    block.get(NATIVE_COUNT) <= editor.edid.nodesOf(DETAILED_TIMING).length;
  if (!ctaBlocks(editor.edid).every(isCounted)) editor.update(ctaBlocks(editor.edid), { [NATIVE_COUNT.key]: '0' });
  return mainCta(editor);
}

/** The detailed timings that a VIC repeats, so that no mode is lost with them. The native ones have their place. */
export function repeatedTimings(edid: Edid): EdidNode[] {
  const natives = Math.max(1, dataBlockHosts(edid)[0]?.get(NATIVE_COUNT) ?? 0);
  const coded = edid.modes.filter(({ node }) => node.parent?.layout === VIDEO);
  return edid
    .nodesOf(DETAILED_TIMING)
    .slice(natives)
    .filter((node) => coded.some(({ timing }) => isSameTiming(timing, detailedTimingOf(node))));
}

export function dropRepeatedTiming(editor: EdidEditor, node: EdidNode): void {
  editor.remove([node]);
  editor.notes.add(
    `The detailed timing for ${modeName(detailedTimingOf(node))} was removed to make room. A VIC lists the same mode.`,
  );
}

/** Frees 18 bytes of a CTA extension, and loses no mode. Returns false if it holds no detailed timing. */
function freeTiming(editor: EdidEditor, index: number): boolean {
  const timings = (): EdidNode[] => ctaBlocks(editor.edid)[index]?.childrenOf(DETAILED_TIMING) ?? [];
  if (timings().length === 0) return false;
  const repeated = repeatedTimings(editor.edid).findLast((node) => timings().includes(node));
  if (repeated) dropRepeatedTiming(editor, repeated);
  else {
    const moveTo = (target: number): boolean => {
      const [insert, into] = [timings().at(-1), ctaBlocks(editor.edid)[target]];
      return (
        !!insert && !!into && editor.fits(() => editor.apply({ insert, into, before: into.child(DETAILED_TIMING) }))
      );
    };
    if (ctaBlocks(editor.edid).some((_, target) => target > index && moveTo(target))) return true;
    addCta(editor);
    return moveTo(ctaBlocks(editor.edid).length - 1);
  }
  return true;
}

/**
 * Does work that makes a CTA extension fuller, and moves detailed timings out of it until that fits.
 * `work` gets the extension, and must look up its nodes anew. Returns false, and changes nothing, if it never fits.
 */
export function withRoomIn(editor: EdidEditor, block: EdidNode, work: (block: EdidNode) => void): boolean {
  const index = ctaBlocks(editor.edid).findIndex(({ start }) => start === block.start);
  const [edid, notes] = [editor.edid, [...editor.notes]];
  do if (editor.fits(() => work(ctaBlocks(editor.edid)[index] ?? block))) return true;
  while (freeTiming(editor, index));
  editor.edid = edid;
  for (const note of editor.notes) if (!notes.includes(note)) editor.notes.delete(note);
  return false;
}

/** In the first CTA extension if room can be made there, because some sources read no other. */
export function addDataBlock(editor: EdidEditor, insert: Draft): void {
  const add = (into: EdidNode): void => editor.apply({ insert, into });
  if (withRoomIn(editor, mainCta(editor), add)) return;
  if (!dataBlockHosts(editor.edid).some((block) => editor.fits(() => add(block)))) add(addCta(editor));
}

/** Sets fields of a data block that may have to grow for them. */
export function setWithRoom(editor: EdidEditor, node: EdidNode, values: Readonly<Record<string, string>>): void {
  const set = (): void => editor.set(editor.first(node.layout) ?? node, values);
  if (node.parent?.layout !== CTA_BLOCK || !withRoomIn(editor, node.parent, set)) set();
}
