import { announcedParts, HDMI } from '../edid/cta/hdmi';
import { HDMI_VIC_COUNT, HDMI_VIDEO, STEREO_LENGTH, STEREO_STRUCTURES, STEREO_VICS } from '../edid/cta/hdmi-video';
import { VIC, vicOf } from '../edid/cta/video';
import type { Edid } from '../edid/edid';
import { isFiller } from '../edid/engine/filler';
import type { EdidNode } from '../edid/engine/node';
import type { Change } from '../edid/revise/revise';
import type { EdidEditor } from './editor';

// Some HDMI blocks announce more than they hold. A reader that trusts them takes the bytes after the block for its
// latency, 4K and 3D formats, so a change to those bytes would give the display formats that nobody chose.

/** Two latencies, the head of the video details, and the most that its two counts can announce. */
const LONGEST_OVERRUN = 4 + 2 + 7 + 31;

function isCutShort(hdmi: EdidNode): boolean {
  const video = hdmi.child(HDMI_VIDEO);
  const lacksEntries = video && [HDMI_VIC_COUNT, STEREO_LENGTH].some((count) => !count.isImplied(video));
  return announcedParts(hdmi).some((part) => !hdmi.child(part)) || lacksEntries === true;
}

const cutShortBlocks = (edid: Edid): EdidNode[] => edid.nodesOf(HDMI).filter(isCutShort);

/** What such a reader goes by: the bytes, and the formats that 3D entries count through. */
function overrunOf(edid: Edid): string {
  const following = cutShortBlocks(edid).map(({ end }) => edid.bytes.subarray(end, end + LONGEST_OVERRUN).join());
  return following.length === 0 ? '' : [...following, edid.nodesOf(VIC).map(vicOf).join()].join(';');
}

export function changesOverrun(before: Edid, after: Edid): boolean {
  const old = overrunOf(before);
  return old !== '' && old !== overrunOf(after);
}

/** Makes each HDMI block announce only what it holds. */
export function closeCutShortBlocks(editor: EdidEditor): void {
  const changes = cutShortBlocks(editor.edid).flatMap((hdmi): Change[] => {
    const video = hdmi.child(HDMI_VIDEO);
    const lacksMask = video?.fieldNamed('stereo-lists')?.isImplied(video) === false && !video.child(STEREO_VICS);
    // Without their mask, the 3D structures would hold for every format.
    const scraps = hdmi
      .descendants()
      .filter(({ layout }) => isFiller(layout) || (lacksMask && layout === STEREO_STRUCTURES));
    return [{ set: video ?? hdmi, values: {} }, ...scraps.map((remove) => ({ remove }))];
  });
  editor.apply(...changes);
  editor.notes.add(
    "The 'hdmi' block announced more than it holds, so readers took the bytes after it for its own. It now announces only what it holds.",
  );
}
