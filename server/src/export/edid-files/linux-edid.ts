// How Linux 6.12 reads an EDID file: drm_edid_load.c, drm_edid.c and drm_displayid.c.
import { hexByte, hexBytes } from '../../core/hex';
import type { Problem } from '../../core/problem';
import { listed, plural } from '../../core/words';
import type { SourceEdid } from '../../document/document';
import { DETAILED_TIMING } from '../../edid/base/detailed-timing';
import { HEADER_BYTES } from '../../edid/base/identity';
import { CHECKSUM, declaredExtensions } from '../../edid/block';
import type { Edid, EdidMode } from '../../edid/edid';
import { BLOCK_SIZE, type EdidNode } from '../../edid/engine/node';
import { checkEdid } from '../../rules/check-edid';
import { blankOf, modeName, type Timing } from '../../timing/timing';

const TAG = { cta: 0x02, videoTiming: 0x10, displayId: 0x70 };
const DISPLAYID_TIMING_TAGS = [0x03, 0x22];
const DISPLAYID_CTA_TAG = 0x81;
const DISPLAYID_TIMING_SIZE = 20;
const SMALLEST_SIDE = 64;
const STEREO_BIT = 0x20;
const MOST_NAMED = 4;

function sizeFault({ bytes }: Edid): string | undefined {
  // Without an extension in the base block's count, Linux does not look for an HF-EEODB.
  const extensions = bytes[126] === 0 ? 0 : declaredExtensions(bytes) || (bytes[126] ?? 0);
  const size = BLOCK_SIZE * (1 + extensions);
  if (bytes.length === size) return undefined;
  return `Linux would reject it: it has ${bytes.length} bytes, and with ${plural(extensions, 'extension')} declared it must have exactly ${size}.`;
}

function checksumFault(block: EdidNode): string | undefined {
  if (CHECKSUM.isImplied(block)) return undefined;
  const fault = `the checksum of block ${block.block} is ${hexByte(block.get(CHECKSUM))}, and its bytes need ${hexByte(CHECKSUM.implied(block))}`;
  return block.block > 0 && block.byte(0) === TAG.cta
    ? `Linux would trust a block that may be damaged: ${fault}.`
    : `Linux would reject it: ${fault}.`;
}

function loadFaults(edid: Edid): string[] {
  const header = edid.bytes.subarray(0, HEADER_BYTES.length);
  const version = edid.bytes[18] ?? 1;
  return [
    sizeFault(edid),
    HEADER_BYTES.every((byte, index) => header[index] === byte)
      ? undefined
      : `Linux would reject it: the header is ${hexBytes(header)}, not ${hexBytes(HEADER_BYTES)}.`,
    version === 1 ? undefined : `Linux would reject it: the EDID version is ${version}, not 1.`,
    ...edid.blocks.map(checksumFault),
  ].filter((fault) => fault !== undefined);
}

/** Linux stops at the first DisplayID section that it cannot trust. */
function sectionFault(block: EdidNode): string | undefined {
  const end = 6 + block.byte(2);
  if (end > BLOCK_SIZE - 1) return `the DisplayID section in block ${block.block} is longer than its block`;
  const sum = block.edid.bytes.subarray(block.start + 1, block.start + end).reduce((total, byte) => total + byte, 0);
  return sum % 256 === 0 ? undefined : `the DisplayID checksum in block ${block.block} is wrong`;
}

function detailedTimingFault({ node, timing }: EdidMode): string | undefined {
  const { horizontal, vertical, interlaced } = timing;
  if (Math.min(horizontal.active, vertical.active / (interlaced ? 2 : 1)) < SMALLEST_SIDE)
    return `a side is under ${SMALLEST_SIDE} pixels`;
  if (node.byte(17) & STEREO_BIT) return 'it is marked as stereo';
  if (horizontal.sync === 0 || vertical.sync === 0) return 'a sync width is 0';
  return [horizontal, vertical].some((axis) => axis.front > blankOf(axis))
    ? 'a front porch is longer than its blanking'
    : undefined;
}

/** The block of an EDID, or the data block of an extension, that a node lies in. */
function ancestorAt(node: EdidNode, depth: number): EdidNode {
  const line: EdidNode[] = [];
  for (let step: EdidNode | undefined = node; step; step = step.parent) line.unshift(step);
  return line[depth] ?? node;
}

/** Kinds of timing that Linux has no reader for: in CTA, those by formula or in DisplayID's form; in VTB, all but detailed ones. */
function isUnknownKind({ node, kind }: EdidMode): boolean {
  const tag = ancestorAt(node, 1).byte(0);
  const [isDetailed, isCode] = [node.layout === DETAILED_TIMING, kind === 'vic' || kind === 'hdmi-vic'];
  if (node.block === 0) return false;
  if (tag === TAG.videoTiming) return !isDetailed;
  if (tag !== TAG.displayId) return tag !== TAG.cta || !(isDetailed || isCode);
  const dataTag = ancestorAt(node, 2).byte(0);
  return dataTag === DISPLAYID_CTA_TAG ? !isCode : !DISPLAYID_TIMING_TAGS.includes(dataTag);
}

function dropCause(mode: EdidMode, brokenSection: EdidNode | undefined): string | undefined {
  const { node, timing } = mode;
  if (node.layout === DETAILED_TIMING) return detailedTimingFault(mode);
  const block = ancestorAt(node, 1);
  if (node.block === 0) return undefined;
  if (block.byte(0) === TAG.cta)
    return block.byte(1) < 3 ? `the CTA block has revision ${block.byte(1)}, not 3` : undefined;
  if (block.byte(0) !== TAG.displayId) return undefined;
  if (brokenSection && brokenSection.block <= node.block) return sectionFault(brokenSection);
  const dataBlock = ancestorAt(node, 2);
  const length = dataBlock.byte(2);
  if (dataBlock.start + 3 + length > block.start + 5 + block.byte(2))
    return 'its data block runs past the DisplayID section';
  if (dataBlock.byte(0) === DISPLAYID_CTA_TAG) return undefined;
  if (length % DISPLAYID_TIMING_SIZE !== 0)
    return `its data block has ${length} bytes, which is no multiple of ${DISPLAYID_TIMING_SIZE}`;
  return timing.horizontal.back < 0 || timing.vertical.back < 0 ? 'a sync ends after its blanking' : undefined;
}

/** Linux ignores the interlace flag of a DisplayID timing. */
const losesInterlace = ({ node, timing }: EdidMode): boolean =>
  timing.interlaced &&
  node.block > 0 &&
  ancestorAt(node, 1).byte(0) === TAG.displayId &&
  DISPLAYID_TIMING_TAGS.includes(ancestorAt(node, 2).byte(0));

function modeList(timings: readonly Timing[]): string {
  const names = [...new Set(timings.map(modeName))];
  return listed(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), plural(names.length - MOST_NAMED, 'more mode')] : names,
  );
}

interface LinuxReading {
  /** Why it would reject the file, lose a mode or misread it. */
  readonly faults: readonly string[];
  /** What it leaves out though nothing is wrong. */
  readonly notes: readonly string[];
}

export function readAsLinux(source: SourceEdid): LinuxReading {
  const { edid } = source;
  const brokenSection = edid.blocks.find(
    (block) => block.block > 0 && block.byte(0) === TAG.displayId && sectionFault(block),
  );
  const dropped = new Map<string, Timing[]>();
  const kept = new Set<string>();
  for (const mode of edid.modes.filter((each) => !isUnknownKind(each))) {
    const cause = dropCause(mode, brokenSection);
    if (cause === undefined) kept.add(modeName(mode.timing));
    else dropped.set(cause, [...(dropped.get(cause) ?? []), mode.timing]);
  }
  const misread = edid.modes.filter((mode) => losesInterlace(mode) && !dropCause(mode, brokenSection));
  const broken = brokenSection && sectionFault(brokenSection);
  const problems: Problem[] = [];
  checkEdid(source, problems);
  const unknown = edid.modes.filter((mode) => isUnknownKind(mode) && !kept.has(modeName(mode.timing)));
  return {
    faults: [
      ...loadFaults(edid),
      ...Array.from(dropped, ([cause, timings]) => `Linux would drop ${modeList(timings)}: ${cause}.`),
      ...(broken === undefined || dropped.has(broken) ? [] : [`Linux would ignore DisplayID data: ${broken}.`]),
      ...(misread.length > 0
        ? [
            `Linux would misread ${modeList(misread.map(({ timing }) => timing))} as progressive: it ignores the interlace flag of a DisplayID timing.`,
          ]
        : []),
      ...problems
        .filter(({ code }) => code === 'edid/cta-offset')
        .map(({ message }) => `Linux would misread a CTA block. ${message}`),
    ],
    notes:
      unknown.length === 0
        ? []
        : [
            `Linux 6.12 has no reader for the form in which the EDID lists ${modeList(unknown.map(({ timing }) => timing))}. Add a detailed timing for a mode that you need.`,
          ],
  };
}
