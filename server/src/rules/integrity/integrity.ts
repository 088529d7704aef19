import type { SourceEdid } from '../../document/document';
import { declaredLength, hasHeader, hasVersion, isWholeBlock } from '../../dump/recognize';
import { BLOCK_SIZE } from '../../edid/engine/node';
import type { EdidFinding } from '../rule';
import { checkChecksums, reportBadRead } from './checksums';
import { checkCtaOffset } from './cta-offset';
import {
  checkAlteredCount,
  checkCount,
  checkTrailingData,
  checkUnreadBlock,
  ownBlockCount,
  reportLength,
} from './extent';
import { checkHeader } from './header';
import { Inspection } from './inspection';
import { endsInOnes, slippedVersion } from './symptoms';

export { INTEGRITY_RULES } from './catalog';

/** A block with more hidden or unevaluated bytes than two serial numbers take says too little to be checked. */
const MOST_HIDDEN = 32;
const NO_BLOCKS: ReadonlySet<number> = new Set();

/** Reports damage by its cause. Returns the blocks whose contents are not worth checking further. */
export function checkIntegrity(
  source: SourceEdid,
  report: (code: string, finding: EdidFinding) => void,
): ReadonlySet<number> {
  const inspection = new Inspection(source, report);
  if (!inspect(inspection, markUnknown(inspection))) inspection.markDamaged(0);
  return inspection.damaged;
}

/** The text's own faults have their messages. Returns the blocks whose sums cannot be known. */
function markUnknown({ source, damaged }: Inspection): ReadonlySet<number> {
  if (!source.dump?.unknown.size) return NO_BLOCKS;
  const counts = new Map<number, number>();
  for (const [index, kind] of source.dump.unknown) {
    const block = Math.floor(index / BLOCK_SIZE);
    const count = (counts.get(block) ?? 0) + 1;
    counts.set(block, count);
    if (kind === 'lost' || kind === 'mistyped' || count > MOST_HIDDEN) damaged.add(block);
  }
  return new Set(counts.keys());
}

/** Returns false if no block is worth checking. */
function inspect(inspection: Inspection, unsummable: ReadonlySet<number>): boolean {
  const { bytes, blockCount, damaged } = inspection;
  if (bytes.length === 0) return false;
  if (unsummable.has(0) && inspection.source.dump?.inherited?.has(0)) {
    for (let block = 1; block < blockCount; block++) checkExtension(inspection, block, blockCount, unsummable);
    return false;
  }
  const hasGoodHeader = hasHeader(bytes);
  if (!hasGoodHeader && !unsummable.has(0) && !checkHeader(inspection)) return false;
  if (bytes.length % BLOCK_SIZE !== 0 && !endsInSurplus(inspection)) {
    // A mistyped byte may well be the one too many.
    const isExplained = [...(inspection.source.dump?.unknown.values() ?? [])].includes('mistyped');
    if (isExplained) return false;
    reportLength(inspection);
    return true;
  }
  const isCountAltered = hasGoodHeader && !unsummable.has(0) && checkBase(inspection);
  // The count in a damaged base block says nothing.
  if (damaged.has(0)) return false;
  const ownCount = isCountAltered ? blockCount : ownBlockCount(inspection);
  if (!isCountAltered && !inspection.source.dump?.unknown.has(BLOCK_SIZE - 2)) checkCount(inspection, ownCount);
  checkTrailingData(inspection, ownCount);

  for (let block = 1; block < ownCount; block++) checkExtension(inspection, block, ownCount, unsummable);
  return true;
}

function checkExtension(inspection: Inspection, block: number, count: number, unsummable: ReadonlySet<number>): void {
  const { damaged } = inspection;
  if (!damaged.has(block)) checkUnreadBlock(inspection, block, count);
  if (!damaged.has(block) && !unsummable.has(block)) checkChecksums(inspection, block);
  if (!damaged.has(block)) checkCtaOffset(inspection, block);
}

/** Whether all declared blocks are there and sound, so that a part of a block after them is mere surplus. */
function endsInSurplus({ bytes }: Inspection): boolean {
  const length = declaredLength(bytes);
  for (let at = 0; at < length; at += BLOCK_SIZE) if (!isWholeBlock(bytes, at)) return false;
  return true;
}

/** Returns whether the extension count turned out to be the damaged byte. */
function checkBase(inspection: Inspection): boolean {
  const { bytes, blockCount } = inspection;
  // One read in 256 that stops early or slips still adds up.
  const suspect = { block: inspection.block(0), start: 0, blockCount };
  const hasStopped = bytes[BLOCK_SIZE - 2] === 0xff && blockCount < 0xff;
  const symptom = hasStopped ? endsInOnes(suspect) : hasVersion(bytes) ? undefined : slippedVersion(suspect);
  if (symptom) reportBadRead(inspection, 0, symptom);
  else if (checkAlteredCount(inspection)) return true;
  else checkChecksums(inspection, 0);
  return false;
}
