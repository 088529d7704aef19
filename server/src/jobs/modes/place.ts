import { STANDARD_TIMING_FIELDS } from '../../edid/base/base-block';
import { MORE_STANDARD_TIMINGS } from '../../edid/base/descriptors';
import { DETAILED_TIMING, detailedTimingOf } from '../../edid/base/detailed-timing';
import { TEXT } from '../../edid/base/text-descriptors';
import { CTA_BLOCK } from '../../edid/cta/cta-extension';
import { VIC, vicOf, VIDEO, YCBCR420_VIDEO } from '../../edid/cta/video';
import { MAPPED_FORMATS, YCBCR420_MAP } from '../../edid/cta/vic-references';
import { modesOf } from '../../edid/edid';
import { line, section } from '../../edid/engine/build-draft';
import { describeNode } from '../../edid/engine/describe-node';
import type { Draft } from '../../edid/engine/draft';
import type { EdidNode } from '../../edid/engine/node';
import { fitsDetailedTiming } from '../../timing/detailed-limits';
import { emptyPartOf, isFillerTiming } from '../../timing/sound-timing';
import { DMT_MODES, ESTABLISHED_MODES, VIC_MODES } from '../../timing/standard-modes';
import type { Timing } from '../../timing/timing';
import { JobRefusal } from '../catalog';
import type { EdidEditor } from '../editor';
import {
  addCta,
  addDataBlock,
  ctaBlocks,
  dataBlockHosts,
  dropRepeatedTiming,
  listsVga,
  repeatedTimings,
  setWithRoom,
  withRoomIn,
} from '../extensions';
import { addDisplayId, addToDisplayId } from './displayid';
import { isSameTiming } from './match';
import { detailedTimingEntry, imageSizeMm } from './timing-entry';
import { followUhdVic } from './uhd-vic';

const MOST_VICS = 31;
const ESTABLISHED_BYTE = 35;
const TEXT_START = 5;
const BLANKS = [0x00, 0x0a, 0x20];

export const videoLists = (editor: EdidEditor): EdidNode[] =>
  dataBlockHosts(editor.edid).flatMap((block) => block.childrenOf(VIDEO));

/** Of formats that differ only in the shape of the picture, the one for a wide screen. */
function vicFor(timing: Timing): number | undefined {
  const same = [...VIC_MODES.values()].filter((mode) => isSameTiming(mode.timing, timing));
  return (same.find(({ aspect }) => aspect === '16:9') ?? same[0])?.id;
}

function addVic(editor: EdidEditor, vic: number): void {
  const before = editor.edid;
  const only420 = before.nodesOf(VIC).filter((node) => node.parent?.layout === YCBCR420_VIDEO && vicOf(node) === vic);
  editor.remove(only420);
  const entry = line(VIC.key, String(vic));
  const list = videoLists(editor).at(-1);
  const append = (host: EdidNode): void =>
    editor.apply(
      ...host
        .childrenOf(VIDEO)
        .slice(-1)
        .map((into) => ({ insert: entry, into })),
    );
  const isAppended = list?.parent && list.children.length < MOST_VICS && withRoomIn(editor, list.parent, append);
  if (!isAppended) addDataBlock(editor, section(VIDEO.key, {}, entry));
  followUhdVic(editor, before);
  if (only420.length === 0) return;
  // The format keeps its 4:2:0, now beside RGB.
  const map = editor.first(YCBCR420_MAP);
  const position = videoLists(editor)
    .flatMap(({ children }) => children)
    .findIndex((node) => vicOf(node) === vic);
  const marked = map?.get(MAPPED_FORMATS);
  const text = [...(marked && marked !== 'all' ? marked.positions : []), position]
    .map((at) => `svd-${at + 1}`)
    .join(' ');
  if (map) setWithRoom(editor, map, { [MAPPED_FORMATS.key]: text });
  else addDataBlock(editor, line(YCBCR420_MAP.key, text));
}

/** As one of the base block's bits or two-byte codes. Returns false if the mode has none, or no slot is free. */
function addToBaseLists(editor: EdidEditor, timing: Timing): boolean {
  const { base } = editor;
  const bit = ESTABLISHED_MODES.findIndex((mode) => isSameTiming(mode.timing, timing));
  if (bit >= 0) {
    editor.setBits(ESTABLISHED_BYTE + (bit >> 3), 0x80 >> (bit & 7), true);
    return true;
  }
  const code = [...DMT_MODES.values()].find((mode) => isSameTiming(mode.timing, timing))?.standardCode;
  const slot = STANDARD_TIMING_FIELDS.find((field) => !base.get(field));
  if (code && slot) editor.set(base, { [slot.key]: `bits ${code}` });
  return Boolean(code && slot);
}

/** Into the base block or a CTA extension. Returns false if none has room. */
function addDescriptor(editor: EdidEditor, insert: Draft): boolean {
  const addTo = (into: EdidNode): boolean => editor.fits(() => editor.apply({ insert, into }));
  return [editor.base, ...ctaBlocks(editor.edid)].some(addTo);
}

/** With every number. `entry` is the detailed timing as it stood elsewhere, if it did. */
function placeTiming(editor: EdidEditor, timing: Timing, entry?: Draft): void {
  const detailed = entry ?? (fitsDetailedTiming(timing) && detailedTimingEntry(timing, imageSizeMm(editor.edid)));
  if (detailed && addDescriptor(editor, detailed)) return;
  if (emptyPartOf(timing) === undefined && addToDisplayId(editor, timing, false)) return;
  const repeated = repeatedTimings(editor.edid).findLast(({ parent }) => parent?.layout.key !== 'vtb');
  if (detailed && repeated) {
    dropRepeatedTiming(editor, repeated);
    if (addDescriptor(editor, detailed)) return;
  }
  // A first CTA extension would bring 640x480 with it, which a bare panel cannot show.
  if (!detailed || !(listsVga(editor.edid) || editor.first(CTA_BLOCK))) addDisplayId(editor, timing, false);
  else {
    const into = addCta(editor);
    editor.apply({ insert: detailed, into });
  }
}

/** Finds a new place for a detailed timing that has had to leave the base block, unless it is listed elsewhere. */
export function rehouse(editor: EdidEditor, node: EdidNode): void {
  const timing = detailedTimingOf(node);
  if (isFillerTiming(timing))
    editor.notes.add('A descriptor that gives no mode that could work was removed to make room.');
  else if (!editor.edid.modes.some((mode) => !mode.only420 && isSameTiming(mode.timing, timing)))
    placeTiming(editor, timing, describeNode(node));
}

export const takesVic = (editor: EdidEditor, timing: Timing): boolean =>
  vicFor(timing) !== undefined && dataBlockHosts(editor.edid).length > 0;

/** Lists a mode in the shortest way that gives its exact timing. */
export function placeMode(editor: EdidEditor, timing: Timing): void {
  const vic = vicFor(timing);
  if (vic !== undefined && takesVic(editor, timing)) addVic(editor, vic);
  else if (!addToBaseLists(editor, timing)) placeTiming(editor, timing);
}

/** All zeros, an empty list of standard timings, or a free text of only spaces and line ends. */
function saysNothing(node: EdidNode): boolean {
  const { layout, bytes, edid } = node;
  if (layout === MORE_STANDARD_TIMINGS) return modesOf(node).length === 0;
  const values = bytes.map((index) => edid.bytes[index] ?? 0);
  return layout === TEXT ? values.slice(TEXT_START).every((value) => BLANKS.includes(value)) : !values.some(Boolean);
}

/** The refusal for when `withBaseDescriptor` fails. */
export function noFreeDescriptor(need: string): JobRefusal {
  return new JobRefusal(
    `${need}, and all four descriptors of the base block are in use. First remove one that you can spare, such as a 'text', in the preview or in the source that 'panelsmith import' gives.`,
  );
}

/** Does work that needs a descriptor of the base block. A blank one makes way, or a timing after the first `kept` moves out. */
export function withBaseDescriptor(editor: EdidEditor, use: () => void, kept: number): boolean {
  if (editor.fits(use)) return true;
  const { base, edid } = editor;
  const blank = base.children.findLast(saysNothing);
  const freed = blank ?? base.childrenOf(DETAILED_TIMING).slice(kept).at(-1);
  if (!freed) return false;
  if (repeatedTimings(edid).includes(freed)) dropRepeatedTiming(editor, freed);
  else editor.remove([freed]);
  use();
  if (!blank) rehouse(editor, freed);
  return true;
}
