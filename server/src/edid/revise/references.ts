import { hexBytes } from '../../core/hex';
import { LOWEST_CLOCK_KHZ } from '../../timing/sound-timing';
import { sizeName } from '../../timing/timing';
import { BASE_BLOCK } from '../base/base-block';
import { DETAILED_TIMING, detailedTimingOf } from '../base/detailed-timing';
import { CTA_BLOCK, hasFlags, NATIVE_COUNT } from '../cta/cta-extension';
import {
  HDMI_VIDEO,
  STEREO_ENTRY,
  STEREO_FORMAT,
  STEREO_MASK,
  STEREO_REACH,
  STEREO_STRUCTURES,
  STEREO_VICS,
} from '../cta/hdmi-video';
import { FORMAT_PREFERENCE, NATIVE_FORMAT, NATIVE_RESOLUTION, PREFER, PREFERRED_FORMAT } from '../cta/preference';
import { DMT_TIMINGS, FORMULA_TIMINGS, TYPE_7_TIMING } from '../cta/timing-blocks';
import { MAPPED_FORMATS, YCBCR420_MAP } from '../cta/vic-references';
import { VIC, vicOf, VIDEO } from '../cta/video';
import { RID } from '../cta/video-formats';
import { isFiller } from '../engine/filler';
import type { Layout } from '../engine/layout';
import { byteRange } from '../engine/node';
import { Outline } from './outline';

// Some entries point at others by their position. They follow when those move, and go when those go.

/** The entries that others count through, in their order. */
export interface Targets {
  readonly svd: readonly Outline[];
  readonly dtd: readonly Outline[];
  readonly vtdb: readonly Outline[];
  readonly dmt: readonly Outline[];
  readonly rid: readonly Outline[];
  readonly vics: ReadonlySet<number>;
}

export function targetsOf({ all }: Outline): Targets {
  const within = (...layouts: Layout[]): Outline[] =>
    all.filter(({ layout, parent }) => parent && layouts.includes(parent.layout) && !isFiller(layout));
  const vics = all.filter(({ layout }) => layout === VIC);
  return {
    svd: within(VIDEO).filter(({ parent }) => parent?.parent?.layout === CTA_BLOCK),
    dtd: within(BASE_BLOCK, CTA_BLOCK).filter(({ layout }) => layout === DETAILED_TIMING),
    vtdb: within(TYPE_7_TIMING, FORMULA_TIMINGS),
    dmt: within(DMT_TIMINGS),
    rid: all.filter(({ layout }) => layout === RID),
    vics: new Set(vics.map(({ node, draft }) => (node ? vicOf(node) : parseInt(draft.value)))),
  };
}

const isSameList = (a: readonly Outline[], b: readonly Outline[]): boolean =>
  a.length === b.length && a.every((each, index) => each === b[index]);

const svdText = (positions: readonly number[]): string =>
  positions.map((position) => `svd-${position + 1}`).join(' ') || 'none';

function followVideoList(entry: Outline, before: readonly Outline[], after: readonly Outline[]): void {
  const { node, layout } = entry;
  if (!node) return;
  const moved = (positions: readonly number[], reach: number = Infinity): number[] =>
    after.slice(0, reach).flatMap((svd, position) => (positions.includes(before.indexOf(svd)) ? position : []));
  if (layout === YCBCR420_MAP) {
    const map = node.get(MAPPED_FORMATS);
    const positions = moved(map === 'all' ? byteRange(0, before.length) : map.positions);
    if (positions.length === 0) entry.remove();
    else if (map === 'all' ? positions.length < after.length : positions.join() !== map.positions.join())
      entry.set({ [MAPPED_FORMATS.key]: svdText(positions) });
  } else if (layout === STEREO_VICS) {
    entry.set({ [STEREO_MASK.key]: svdText(moved(node.get(STEREO_MASK), STEREO_REACH)) });
  } else if (layout === STEREO_FORMAT) {
    const positions = moved([node.get(STEREO_ENTRY).position], STEREO_REACH);
    const [first = 0, ...rest] = STEREO_ENTRY.raw(node);
    const bytes = positions.flatMap((position) => [(position << 4) | (first & 15), ...rest]);
    if (bytes.length === 0) entry.remove();
    else entry.set({ [STEREO_ENTRY.key]: `bytes ${hexBytes(bytes)}` });
  } else if (layout === STEREO_STRUCTURES && !node.parent?.child(STEREO_VICS)) {
    // Without a mask the structures hold for the first 16 formats, and so would for one that has moved in among them.
    const positions = moved(byteRange(0, Math.min(STEREO_REACH, before.length)), STEREO_REACH);
    if (positions.length < Math.min(STEREO_REACH, after.length))
      entry.parent?.insert(Outline.from({ key: STEREO_VICS.key, value: svdText(positions) }, HDMI_VIDEO));
  }
}

function followPreference(entry: Outline, before: Targets, after: Targets): void {
  const field = entry.layout === PREFER ? PREFERRED_FORMAT : NATIVE_FORMAT;
  if (!entry.node?.has(field)) return;
  const { kind, number } = entry.node.get(field);
  let isGone = false;
  if (kind === 'vic') isGone = before.vics.has(number) && !after.vics.has(number);
  else if (kind === 'rid' || kind === 'dmt')
    isGone = before[kind].some((first, at) => at === 0 && !after[kind].includes(first));
  else if (kind !== 'reserved') {
    const target = before[kind][number - 1];
    const position = target ? after[kind].indexOf(target) + 1 : number;
    isGone = position === 0;
    if (position !== number) entry.set({ [field.key]: `${kind} ${position}` });
  }
  const list = entry.parent;
  if (isGone) entry.remove();
  if (isGone && list?.layout === FORMAT_PREFERENCE && list.children.length === 0) list.remove();
}

function sizeOf({ node, draft }: Outline): string {
  if (node) return sizeName(detailedTimingOf(node));
  const active = (key: string): number => parseInt(draft.children?.find((each) => each.key === key)?.value ?? '');
  return `${active('horizontal')}x${active('vertical')}`;
}

/** Readers differ in whether such filler counts as a timing, so the native count must end before it. */
const isTooSlow = ({ node }: Outline): boolean =>
  node !== undefined && detailedTimingOf(node).clockKHz < LOWEST_CLOCK_KHZ;

/** The count says that so many detailed timings, from the first on, have the panel's resolution. */
function followNativeCount(block: Outline, before: readonly Outline[], after: readonly Outline[]): void {
  if (!block.node || !hasFlags(block.node)) return;
  const count = block.node.get(NATIVE_COUNT);
  const natives = before.slice(0, count);
  const sizes = natives.map(sizeOf);
  const firstOther = after.findIndex((timing) => !sizes.includes(sizeOf(timing)) || isTooSlow(timing));
  const kept = Math.max(1, natives.filter((timing) => after.includes(timing)).length);
  const now = Math.min(count, kept, firstOther < 0 ? after.length : firstOther);
  if (now !== count) block.set({ [NATIVE_COUNT.key]: String(now) });
}

export function followReferences(root: Outline, before: Targets): void {
  const after = targetsOf(root);
  const [hasNewVideoList, hasNewTimings] = [!isSameList(before.svd, after.svd), !isSameList(before.dtd, after.dtd)];
  const extensions = root.children.filter(({ layout }) => layout === CTA_BLOCK);
  for (const entry of root.all) {
    if (hasNewVideoList) followVideoList(entry, before.svd, after.svd);
    if (entry.layout === PREFER || entry.layout === NATIVE_RESOLUTION) followPreference(entry, before, after);
  }
  const count = extensions[0]?.node?.get(NATIVE_COUNT) ?? 0;
  const natives = after.dtd.slice(0, count);
  if (!hasNewTimings || (isSameList(before.dtd.slice(0, count), natives) && !natives.some(isTooSlow))) return;
  for (const block of extensions) followNativeCount(block, before.dtd, after.dtd);
}
