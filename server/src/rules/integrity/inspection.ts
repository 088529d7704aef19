import type { Fix } from '../../core/problem';
import type { SourceEdid } from '../../document/document';
import type { Edid } from '../../edid/edid';
import { BLOCK_SIZE } from '../../edid/engine/node';
import type { EdidFinding } from '../rule';

/** One EDID while its damage is looked for. */
export class Inspection {
  readonly edid: Edid;
  readonly bytes: Uint8Array;
  /** How many whole blocks there are. */
  readonly blockCount: number;
  /** The blocks whose contents are not worth checking further. */
  readonly damaged = new Set<number>();
  private readonly blocks: Uint8Array[] = [];

  constructor(
    readonly source: SourceEdid,
    readonly report: (code: string, finding: EdidFinding) => void,
  ) {
    this.edid = source.edid;
    this.bytes = source.edid.bytes;
    this.blockCount = Math.floor(this.bytes.length / BLOCK_SIZE);
  }

  /** The bytes are written down in source code or a registry file, so no transfer need have failed. */
  get isWritten(): boolean {
    return (this.source.dump?.medium ?? 'read') !== 'read';
  }

  /** Where to get sound bytes, as a sentence. */
  get remedy(): string {
    return this.isWritten ? 'Compare the bytes with the EDID that they were taken from.' : 'Read the EDID again.';
  }

  /** The same, for damage that a checksum could be put over. */
  get warning(): string {
    return `A new checksum would only hide this. ${this.remedy}`;
  }

  block(number: number): Uint8Array {
    return (this.blocks[number] ??= this.bytes.subarray(number * BLOCK_SIZE, (number + 1) * BLOCK_SIZE));
  }

  /** Up to the end, unless `end` is given. */
  markDamaged(first: number, end: number = this.blockCount + 1): void {
    for (let block = first; block < end; block++) this.damaged.add(block);
  }

  /** Offers to drop all from a byte on. It loses data, so it is never safe. */
  dropFrom(length: number, title: string): Fix[] {
    const { dump } = this.source;
    const remove = this.edid.root.children.filter(({ start }) => start >= length);
    const edits = dump ? dump.truncate(length) : this.source.rewrite([], { remove });
    return edits ? [{ title, safe: false, edits }] : [];
  }
}

/** `Block 1` or `Blocks 1 to 3` */
export function blocksText(first: number, end: number): string {
  return end - first === 1 ? `Block ${first}` : `Blocks ${first} to ${end - 1}`;
}
