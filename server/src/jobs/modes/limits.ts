import { CONTINUOUS } from '../../edid/base/parameters';
import { MIN_REFRESH, RANGE_LIMITS } from '../../edid/base/range-limits';
import { sinceEdid14 } from '../../edid/block';
import { HDMI, MAX_TMDS_CLOCK, TMDS_STEP_MHZ } from '../../edid/cta/hdmi';
import { HDMI_FORUM, HDMI_SINK_CAPABILITY, MAX_FRL_RATE, MAX_TMDS_RATE } from '../../edid/cta/hdmi-forum';
import { section, type Values } from '../../edid/engine/build-draft';
import type { EdidNode } from '../../edid/engine/node';
import { FRL_LINKS, RGB_8, slowestLink, TMDS_MHZ } from '../../timing/display-links';
import { modeName, type Timing } from '../../timing/timing';
import { JobRefusal } from '../catalog';
import type { EdidEditor } from '../editor';
import { setWithRoom, withRoomIn } from '../extensions';
import { roundUp, widenRanges } from './ranges';
import { hasBothCodes } from './uhd-vic';

export const forumBlock = (editor: EdidEditor): EdidNode | undefined => editor.first(HDMI_FORUM, HDMI_SINK_CAPABILITY);

/** HDMI puts the block straight after its older one. */
function requireForumBlock(editor: EdidEditor): EdidNode {
  const host = editor.first(HDMI)?.parent;
  const values: Values = hasBothCodes(editor.edid) ? { 'uhd-vic': 'yes' } : {};
  const add = (into: EdidNode): void => {
    const before = into.children[into.children.findIndex(({ layout }) => layout === HDMI) + 1];
    editor.apply({ insert: section(HDMI_FORUM.key, values), into, before });
  };
  if (!forumBlock(editor) && host) withRoomIn(editor, host, add);
  const block = forumBlock(editor);
  if (!block)
    throw new JobRefusal(
      "This rate needs an 'hdmi-forum' block, and the CTA extension has no room for one. First make some, as with --remove-mode.",
    );
  return block;
}

function raiseHdmiRates(editor: EdidEditor, timing: Timing): void {
  const hdmi = editor.first(HDMI);
  if (!hdmi) return;
  const needed = roundUp(timing.clockKHz / 1000, TMDS_STEP_MHZ);
  const stated = TMDS_STEP_MHZ * MAX_TMDS_CLOCK.raw(hdmi);
  const known = forumBlock(editor);
  const statedFast = known ? TMDS_STEP_MHZ * MAX_TMDS_RATE.raw(known) : 0;
  // Where the rate is left open, the modes that are there show what the input takes.
  const listed = editor.edid.modes.map((mode) => mode.timing.clockKHz / (mode.only420 ? 2000 : 1000));
  if (needed <= Math.max(statedFast, stated || roundUp(Math.max(TMDS_MHZ.singleLink, ...listed), TMDS_STEP_MHZ)))
    return;
  if (!hdmi.fieldNamed('address'))
    throw new JobRefusal(
      `${modeName(timing)} needs a higher HDMI rate, and the 'hdmi' block ends before its address and rate. First use --set hdmi.address=1.0.0.0.`,
    );
  if (stated < TMDS_MHZ.unscrambled)
    setWithRoom(editor, hdmi, { [MAX_TMDS_CLOCK.key]: String(Math.min(needed, TMDS_MHZ.unscrambled)) });
  if (needed <= TMDS_MHZ.unscrambled) return;
  const forum = requireForumBlock(editor);
  if (statedFast < TMDS_MHZ.highest)
    editor.set(forum, { [MAX_TMDS_RATE.key]: String(Math.min(needed, TMDS_MHZ.highest)), scdc: 'yes' });
  if (statedFast === 0 && needed <= TMDS_MHZ.highest)
    editor.notes.add(`${modeName(timing)} needs HDMI 2.0, which the EDID now claims. The display must have it.`);
  if (needed <= TMDS_MHZ.highest) return;
  const link = slowestLink(FRL_LINKS, timing, RGB_8);
  const level = link ? FRL_LINKS.indexOf(link) + 1 : FRL_LINKS.length;
  if (!link && !forum.fieldNamed('dsc')?.read(forum))
    throw new JobRefusal(
      `No HDMI link carries ${modeName(timing)} in RGB without DSC, which this EDID does not offer. Choose a lower rate, or a smaller size.`,
    );
  if (level <= MAX_FRL_RATE.raw(forum)) return;
  editor.set(forum, { [MAX_FRL_RATE.key]: `bits ${level}` });
  editor.notes.add(
    `${modeName(timing)} needs HDMI 2.1 with ${FRL_LINKS[level - 1]?.name ?? ''}, which the EDID now claims. The display must have it.`,
  );
}

/** Raises the range limits and the HDMI rates to what a mode needs, because drivers drop a mode beyond them. */
export function admitMode(editor: EdidEditor, timing: Timing): void {
  const lowest = (): number | undefined => editor.first(RANGE_LIMITS)?.get(MIN_REFRESH);
  const before = lowest();
  widenRanges(editor, timing);
  if (lowest() !== before && sinceEdid14(editor.base) && editor.base.get(CONTINUOUS))
    editor.notes.add(
      'The range limits now start lower, and DisplayPort sources take the range of variable refresh from them.',
    );
  raiseHdmiRates(editor, timing);
}
