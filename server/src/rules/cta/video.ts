import { listed } from '../../core/words';
import { DETAILED_TIMING, detailedTimingOf, CLOCK } from '../../edid/base/detailed-timing';
import { CTA_BLOCK } from '../../edid/cta/cta-extension';
import { MAPPED_FORMATS, YCBCR420_MAP } from '../../edid/cta/vic-references';
import { describeVic, VIC_CODE, vicOf, VIDEO, YCBCR420_VIDEO } from '../../edid/cta/video';
import { RID, RID_FORMAT } from '../../edid/cta/video-formats';
import type { EdidNode } from '../../edid/engine/node';
import { RID_RESOLUTIONS, VIC_MODES, type VicMode } from '../../timing/standard-modes';
import { refreshHz } from '../../timing/timing';
import type { EdidRule } from '../rule';
import { blocksOf, factsOf } from './facts';
import { offerEntry, offerRemoval } from './fixes';
import { referencedPositions } from './references';
import { hasSameAxes } from './timings';

/** Fillers, which readers pass over without a word. */
const isFiller = (vic: number): boolean => vic % 128 === 0;

function nameVics(vics: readonly number[]): string {
  const names = [...new Set(vics)].map(String);
  return `${names.length === 1 ? 'VIC' : 'VICs'} ${listed(names)}`;
}

/** The entries, or their block if nothing else is in it. */
function entriesToRemove(block: EdidNode, entries: readonly EdidNode[]): readonly EdidNode[] {
  return entries.length === block.children.length ? [block] : entries;
}

let vicsByClock: Map<number, VicMode[]> | undefined;

function vicsWithClock(clockKHz: number): readonly VicMode[] {
  if (!vicsByClock) {
    vicsByClock = new Map();
    for (const mode of VIC_MODES.values())
      vicsByClock.set(mode.timing.clockKHz, [...(vicsByClock.get(mode.timing.clockKHz) ?? []), mode]);
  }
  return vicsByClock.get(clockKHz) ?? [];
}

function vicOfRid(rid: number, rate: number): VicMode | undefined {
  const size = RID_RESOLUTIONS.get(rid);
  return [...VIC_MODES.values()].find(
    ({ timing, aspect }) =>
      timing.horizontal.active === size?.width &&
      timing.vertical.active === size.height &&
      aspect === size.aspect &&
      !timing.interlaced &&
      Math.round(refreshHz(timing)) === rate,
  );
}

export const VIDEO_RULES: readonly EdidRule[] = [
  {
    code: 'cta/unknown-vic',
    severity: 'warning',
    breach: true,
    doc: 'A video code stands for no format, so sources pass over it. The fillers 0 and 128 are info.',
    on: [VIDEO, YCBCR420_VIDEO],
    check(node, report, edid) {
      const unknown = node.children.filter((entry) => !VIC_MODES.has(vicOf(entry)));
      if (unknown.length === 0) return;
      report({
        message: `CTA-861 has no ${nameVics(unknown.map(vicOf))}. Sources pass over such entries.`,
        bytes: unknown.map(({ start }) => start),
        severity: unknown.map(vicOf).every(isFiller) ? 'info' : undefined,
        fixes: offerRemoval('Remove the unknown codes', edid, entriesToRemove(node, unknown)),
      });
    },
  },
  {
    code: 'cta/duplicate-vic',
    severity: 'warning',
    breach: true,
    doc: 'A format is listed twice. It wastes room, and some sources offer it twice.',
    on: [VIDEO, YCBCR420_VIDEO],
    check(node, report, edid) {
      const listings = factsOf(edid)[node.layout === VIDEO ? 'regular' : 'only420'];
      const repeats = node.children.filter((entry) => listings.get(vicOf(entry)) !== entry && !isFiller(vicOf(entry)));
      if (repeats.length === 0) return;
      const losesMark = repeats.some(
        (entry) => entry.get(VIC_CODE).native && !listings.get(vicOf(entry))?.get(VIC_CODE).native,
      );
      report({
        message: `This repeats ${nameVics(repeats.map(vicOf))}. A format may be listed only once; some sources offer it twice.`,
        bytes: repeats.map(({ start }) => start),
        fixes: losesMark ? undefined : offerRemoval('Remove the repeats', edid, entriesToRemove(node, repeats)),
      });
    },
  },
  {
    code: 'cta/ycbcr420-conflict',
    severity: 'warning',
    breach: true,
    doc: "A format is listed as 4:2:0 only, and also in a 'video' block. Linux then sends it only as 4:2:0, which blurs coloured text.",
    on: [YCBCR420_VIDEO],
    check(node, report, edid) {
      const { regular } = factsOf(edid);
      const both = node.children.filter((entry) => regular.has(vicOf(entry)) && !isFiller(vicOf(entry)));
      if (both.length === 0) return;
      report({
        message: `This makes ${nameVics(both.map(vicOf))} 4:2:0 only, against a 'video' block. Linux believes this one. For both RGB and 4:2:0, use 'ycbcr420-map'.`,
        bytes: both.map(({ start }) => start),
        fixes: offerRemoval('Remove them here', edid, entriesToRemove(node, both)),
      });
    },
  },
  {
    code: 'cta/ycbcr420-map',
    severity: 'warning',
    breach: true,
    doc: 'The 4:2:0 map marks nothing, marks an entry that does not exist, or marks a format that is 4:2:0 only. It was probably written for another list of formats.',
    on: [YCBCR420_MAP],
    check(node, report, edid) {
      if (node.get(MAPPED_FORMATS) === 'all') return;
      const { vics, only420 } = factsOf(edid);
      const positions = referencedPositions(node);
      const last = positions.at(-1);
      const clashes = positions.flatMap((position) => vics[position] ?? []).filter((vic) => only420.has(vic));
      const bytes = (): number[] => node.bytesOf(MAPPED_FORMATS);
      if (last === undefined) {
        report({
          message: 'The map marks no format. A block that is not needed must be left out.',
          bytes: bytes(),
          fixes: offerRemoval('Remove the map', edid, [node]),
        });
      } else if (last >= vics.length) {
        report({
          message: `The map marks entry ${last + 1} of the 'video' blocks, which have only ${vics.length}. Its other marks may be on the wrong formats too.`,
          bytes: bytes(),
        });
      }
      if (clashes.length > 0)
        report({
          message: `The map offers ${nameVics(clashes)} as both RGB and 4:2:0, but 'ycbcr420-video' says 4:2:0 only.`,
          bytes: bytes(),
        });
    },
  },
  {
    code: 'cta/rid',
    severity: 'warning',
    breach: true,
    doc: 'A resolution id does not exist, or is given at a rate for which there is a VIC. Sources do not offer such a format.',
    on: [RID],
    check(node, report) {
      const { rid, rates } = node.get(RID_FORMAT);
      const vics = rates.flatMap((rate) => vicOfRid(rid, rate)?.id ?? []);
      if (!RID_RESOLUTIONS.has(rid))
        report({ message: `CTA-861 has no RID ${rid}. Sources pass over this entry.`, bytes: node.bytes });
      else if (vics.length > 0)
        report({
          message: `A format that has a VIC may not be given by its RID. List ${nameVics(vics)} in a 'video' block instead.`,
          bytes: node.bytes,
        });
    },
  },
  {
    code: 'cta/unlisted-vic',
    severity: 'info',
    doc: "A detailed timing is exactly a CTA format that no 'video' block lists. Sources that read only those blocks do not offer it.",
    on: [DETAILED_TIMING],
    check(node, report, edid) {
      const candidates = vicsWithClock(10 * CLOCK.raw(node));
      if (candidates.length === 0 || !edid.root.child(CTA_BLOCK)) return;
      const timing = detailedTimingOf(node);
      const same = candidates.filter((mode) => hasSameAxes(mode.timing, timing));
      const mode = same[0];
      if (!mode || same.some(({ id }) => factsOf(edid).regular.has(id))) return;
      const last = blocksOf(edid, VIDEO).at(-1)?.children.at(-1);
      if (!last) return;
      report({
        message: `This timing is ${mode.name} (${describeVic(mode.id)}), which no 'video' block lists. Players that read only that list do not offer it.`,
        bytes: node.bytes,
        fixes: offerEntry(`List ${mode.name}`, edid, { key: last.layout.key, value: String(mode.id) }, last),
      });
    },
  },
];
