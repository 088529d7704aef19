import { hexRows } from '../../core/hex';
import { wholeTarget } from '../define-target';

export const BIN = wholeTarget(
  { name: 'bin', title: 'Binary EDID', extension: '.bin', isPlainCopy: true },
  (job) => job.needEdid().edid.bytes,
);

export const HEX = wholeTarget(
  { name: 'hex', title: 'EDID as hex text', extension: '.edid', isPlainCopy: true },
  (job) => hexRows(job.needEdid().edid.bytes),
);
