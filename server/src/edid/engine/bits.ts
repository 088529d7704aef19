/** Bits `high` to `low` of one byte of a node. A negative byte counts from the node's end. */
export interface Slice {
  readonly byte: number;
  readonly high: number;
  readonly low: number;
}

/** The slices of one number, most significant first. At most 53 bits. */
export type Bits = readonly Slice[];

export function bits(byte: number, high: number, low: number): Bits {
  return [{ byte, high, low }];
}

export function bit(byte: number, index: number): Bits {
  return bits(byte, index, index);
}

export function byte(index: number): Bits {
  return bits(index, 7, 0);
}

export function bigEndian(first: number, count: number): Bits {
  const slices: Slice[] = [];
  for (let byte = first; byte < first + count; byte++) slices.push({ byte, high: 7, low: 0 });
  return slices;
}

export function littleEndian(first: number, count: number): Bits {
  return [...bigEndian(first, count)].reverse();
}

/** Most significant part first. */
export function join(...parts: Bits[]): Bits {
  return parts.flat();
}

export function widthOf(slices: Bits): number {
  return slices.reduce((width, slice) => width + slice.high - slice.low + 1, 0);
}

/** Slices as a chain, for the hottest loop of a batch: until V8 has optimised it, for-of is several times as slow. */
export interface LinkedSlice {
  readonly byte: number;
  readonly low: number;
  /** How many values its bits can take. */
  readonly size: number;
  readonly next: LinkedSlice | undefined;
}

export function linked(slices: Bits): LinkedSlice | undefined {
  return slices.reduceRight<LinkedSlice | undefined>(
    (next, { byte, high, low }) => ({ byte, low, size: 1 << (high - low + 1), next }),
    undefined,
  );
}

export function maskOf(slice: Slice): number {
  return ((1 << (slice.high - slice.low + 1)) - 1) << slice.low;
}
