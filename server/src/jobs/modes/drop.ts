import { CVT_CODE, CVT_PREFERRED_RATE, CVT_RATES } from '../../edid/base/cvt-code';
import { DETAILED_TIMING } from '../../edid/base/detailed-timing';
import { SPWG_PANEL } from '../../edid/base/text-descriptors';
import { CTA_BLOCK } from '../../edid/cta/cta-extension';
import { RID, RID_FORMAT } from '../../edid/cta/video-formats';
import { Edid, type EdidMode, modesOf } from '../../edid/edid';
import { describeNode } from '../../edid/engine/describe-node';
import { applyPatches } from '../../edid/engine/set-field';
import type { EdidNode } from '../../edid/engine/node';
import { STANDARD_TIMING } from '../../edid/other/video-timing-block';
import { DETAILED_LIMITS, fitsDetailedTiming } from '../../timing/detailed-limits';
import { emptyPartOf, isFillerTiming, LOWEST_CLOCK_KHZ } from '../../timing/sound-timing';
import { modeName, refreshHz, type Timing } from '../../timing/timing';
import { JobRefusal } from '../catalog';
import type { EdidEditor, ModeTest } from '../editor';
import { listsVga } from '../extensions';
import { keepNativeMarksSound, keepOnePreferred, setFirstTiming } from './preferred';
import { followUhdVic } from './uhd-vic';

/** Clears the bit or the two-byte slot of a mode that shares its entry with others. */
function clearSlot(editor: EdidEditor, { node, kind, source, timing, bytes = [] }: EdidMode): void {
  const [index = 0] = bytes;
  const { edid } = editor;
  if (kind === 'standard') {
    for (const { field } of edid.fieldsAt(index)) editor.set(node, { [field.key]: 'unused' });
    return;
  }
  const mask = [1, 2, 4, 8, 16, 32, 64, 128].find((bit) => {
    const alone = new Edid(applyPatches(edid.bytes, [{ index, value: bit }]));
    const listed = modesOf(alone.root.nodeAt(index)).find((mode) => mode.bytes?.[0] === index);
    return listed?.source === source && modeName(listed.timing) === modeName(timing);
  });
  editor.setBits(index, mask ?? 0, false);
}

/** For the entries that give one size at several rates. */
function keepRates(editor: EdidEditor, node: EdidNode, isKept: readonly boolean[]): void {
  if (node.layout === RID) {
    const { rid, rates } = node.get(RID_FORMAT);
    editor.set(node, { [RID_FORMAT.key]: `${rid} at ${rates.filter((_, index) => isKept[index]).join(' ')} Hz` });
    return;
  }
  const rates = node.get(CVT_RATES).filter((_, index) => isKept[index]);
  const whole = rates.map((rate) => String(parseInt(rate)));
  const preferred = whole.find((rate) => rate === node.get(CVT_PREFERRED_RATE)) ?? whole[0] ?? '';
  editor.set(node, { [CVT_RATES.key]: rates.join(' '), [CVT_PREFERRED_RATE.key]: preferred });
}

/** The mode to prefer in place of `old`: progressive, as large as can be without being larger, and near its rate. */
function successorOf({ timing: old }: EdidMode, candidates: readonly EdidMode[]): EdidMode | undefined {
  const area = ({ horizontal, vertical }: Timing): number => horizontal.active * vertical.active;
  const isSound = (timing: Timing): boolean => emptyPartOf(timing) === undefined;
  const demerits = ({ timing, kind }: EdidMode): number[] => [
    Number(isSound(old) && !isSound(timing)),
    Number(timing.interlaced),
    Number(timing.horizontal.active > old.horizontal.active || timing.vertical.active > old.vertical.active),
    Math.abs(area(timing) - area(old)),
    Math.abs(Math.round(refreshHz(timing) - refreshHz(old))),
    Number(kind !== 'detailed'),
  ];
  const compare = (a: EdidMode, b: EdidMode): number =>
    demerits(a)
      .map((value, index) => value - (demerits(b)[index] ?? 0))
      .find(Boolean) ?? 0;
  const isFit = ({ timing, only420, node }: EdidMode): boolean =>
    !only420 &&
    fitsDetailedTiming(timing) &&
    // A faulty one may move up, but is not written anew.
    (isSound(timing) || (node.layout === DETAILED_TIMING && !isFillerTiming(timing))) &&
    (timing.clockKHz >= LOWEST_CLOCK_KHZ || old.clockKHz < LOWEST_CLOCK_KHZ);
  return candidates.filter(isFit).sort(compare)[0];
}

function dropListings(editor: EdidEditor, isDropped: ModeTest): void {
  const sharesEntry = ({ bytes, node }: EdidMode): boolean => bytes !== undefined && node.layout !== STANDARD_TIMING;
  for (const mode of editor.edid.modes) if (isDropped(mode) && sharesEntry(mode)) clearSlot(editor, mode);
  for (const node of editor.edid.nodesOf(CVT_CODE, RID)) {
    const isKept = modesOf(node).map((mode) => !isDropped(mode));
    if (isKept.includes(true) && isKept.includes(false)) keepRates(editor, node, isKept);
  }
  editor.remove(editor.edid.modes.filter((mode) => isDropped(mode) && !sharesEntry(mode)).map(({ node }) => node));
}

/** Takes modes out of every list. Another becomes the preferred one if that goes. */
export function dropModes(editor: EdidEditor, isDropped: ModeTest): void {
  const before = editor.edid;
  if (!before.modes.some(isDropped)) return;
  editor.giveUp(isDropped);
  const kept = before.modes.filter((mode) => !isDropped(mode));
  if (kept.length === 0) throw new JobRefusal('No mode would be left. Add another one first, with --add-mode.');
  const first = before.modes.find(({ node }) => node === editor.base.child(DETAILED_TIMING));
  const successor = first && isDropped(first) ? successorOf(first, kept) : undefined;
  if (first && isDropped(first) && !successor)
    throw new JobRefusal(
      `The preferred mode, ${modeName(first.timing)}, would go, and none of the others can take its place as the first detailed timing. Add one of at most ${Math.floor(DETAILED_LIMITS.clockKHz / 1000)} MHz first, with --add-mode.`,
    );
  if (successor) setFirstTiming(editor, successor.timing, 'replace');
  dropListings(editor, isDropped);
  // SPWG's descriptors are known only by their place after two timings, so a panel with one mode gives it twice.
  const only = editor.base.child(DETAILED_TIMING);
  if (only && before.base?.child(SPWG_PANEL) && !editor.base.child(SPWG_PANEL))
    editor.apply({ insert: describeNode(only), into: editor.base });
  if (editor.first(CTA_BLOCK) && listsVga(before) && !listsVga(editor.edid))
    throw new JobRefusal('CTA-861 requires 640x480 at 60 Hz: sources fall back on it. Leave that mode in.');
  if (successor) editor.notes.add(`The preferred mode is now ${modeName(successor.timing)}.`);
  followUhdVic(editor, before);
  keepOnePreferred(editor, before);
  keepNativeMarksSound(editor, before);
}
