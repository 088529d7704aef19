import { ValueError } from '../../core/errors';
import { hexBytes, hexNumber, parseHexBytes } from '../../core/hex';
import { cited } from '../../core/words';
import { type Bits, bigEndian, linked, type LinkedSlice, maskOf, widthOf } from './bits';
import type { Codec } from './codec';
import type { EdidNode } from './node';

export interface FieldOptions {
  /** The place in the standard. Defaults to the layout's. */
  readonly spec?: string;
  /** The field exists only where this holds. It may read earlier fields of the node, and any of its ancestors'. */
  readonly when?: (node: EdidNode) => boolean;
  /** The raw value that source need not state. Defaults to 0. */
  readonly default?: number;
  /** The same for a run. Defaults to zeros. */
  readonly defaultBytes?: readonly number[];
  /** A tag that selects the layout. Source never states it. */
  readonly constant?: number;
  /** A count, length or offset. Source states it only where the stored raw value differs. */
  readonly computed?: (node: EdidNode) => number;
  /** Makes this a checksum over the absolute bytes from the first up to the second, itself included. */
  readonly checksumOver?: (node: EdidNode) => readonly [start: number, end: number];
  /** Written out even at its default value. */
  readonly always?: boolean;
  /** Source must state it. */
  readonly required?: boolean;
  /** The way out, appended when a value does not fit. */
  readonly overflow?: string;
}

/** One row of the field table. */
export abstract class Field<Value = unknown> {
  abstract readonly codec: Pick<
    Codec<Value>,
    'accepts' | 'words' | 'control' | 'isList' | 'isText' | 'unit' | 'format' | 'explain'
  >;
  /** How many bytes a node's head needs to hold the field. */
  abstract readonly reach: number;

  constructor(
    readonly key: string,
    readonly title: string,
    readonly doc: string,
    readonly options: FieldOptions,
  ) {}

  abstract read(node: EdidNode): Value;
  abstract slices(node: EdidNode): Bits;
  /** The stored bits, in hex. */
  abstract rawText(node: EdidNode): string;
  /** Source text that compiles back to exactly the stored bits. */
  abstract source(node: EdidNode): string;
  /** Whether compiling gives the stored bits when source leaves the field out. */
  abstract isImplied(node: EdidNode): boolean;
  /** Parses `text` and stores it in `target`, a buffer laid out like the node's. Returns the bytes that a trailing run took. */
  abstract write(node: EdidNode, text: string, target: Uint8Array): number;

  /** Whether the field follows from the rest of the EDID. */
  get isComputed(): boolean {
    return this.options.computed !== undefined || this.options.checksumOver !== undefined;
  }

  /** Whether it lies after the node's body. */
  get isInTail(): boolean {
    return false;
  }

  /** Whether readable source states it. */
  isNotable(node: EdidNode): boolean {
    return this.options.always === true || this.options.required === true || !this.isImplied(node);
  }

  text(node: EdidNode): string {
    return this.codec.format(this.read(node), node);
  }

  explanation(node: EdidNode): string | undefined {
    return this.codec.explain?.(this.read(node), node);
  }

  protected refuse(message: string): ValueError {
    return new ValueError(this.options.overflow ? `${message} ${this.options.overflow}` : message, 'overflow');
  }
}

function survives(roundTrip: () => boolean): boolean {
  try {
    return roundTrip();
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}

export class BitField<Value = unknown> extends Field<Value> {
  readonly reach: number;
  readonly width: number;
  private readonly firstSlice: LinkedSlice | undefined;

  constructor(
    key: string,
    title: string,
    readonly place: Bits,
    readonly codec: Codec<Value>,
    doc: string,
    options: FieldOptions,
  ) {
    super(key, title, doc, options);
    this.reach = place.reduce((reach, slice) => Math.max(reach, slice.byte + 1), 0);
    this.width = widthOf(place);
    this.firstSlice = linked(place);
  }

  override get isInTail(): boolean {
    return this.reach === 0;
  }

  /** Bytes beyond a short node's head read as zero. */
  raw(node: EdidNode): number {
    const { bytes } = node.edid;
    let value = 0;
    for (let slice = this.firstSlice; slice; slice = slice.next) {
      const { byte, size } = slice;
      const stored = byte < node.headLength ? (bytes[(byte < 0 ? node.end : node.start) + byte] ?? 0) : 0;
      value = value * size + ((stored >> slice.low) & (size - 1));
    }
    return value;
  }

  read(node: EdidNode): Value {
    return this.codec.decode(this.raw(node), node);
  }

  slices(): Bits {
    return this.place;
  }

  rawText(node: EdidNode): string {
    return hexNumber(this.raw(node), Math.ceil(this.width / 4));
  }

  source(node: EdidNode): string {
    const text = this.text(node);
    return survives(() => this.codec.parse(text, node) === this.raw(node)) ? text : `bits ${this.rawText(node)}`;
  }

  /** The raw value that compiling gives where source leaves the field out. */
  implied(node: EdidNode): number {
    const { constant, computed, checksumOver } = this.options;
    if (checksumOver) return (this.raw(node) - sumOf(node.edid.bytes, ...checksumOver(node))) & 0xff;
    return constant ?? computed?.(node) ?? this.options.default ?? 0;
  }

  impliedText(node: EdidNode): string {
    return this.codec.format(this.codec.decode(this.implied(node), node), node);
  }

  isImplied(node: EdidNode): boolean {
    return this.raw(node) === this.implied(node);
  }

  write(node: EdidNode, text: string, target: Uint8Array): number {
    const escape = /^bits\s+(0x[0-9a-f]+|\d+)$/i.exec(text)?.[1];
    const raw = escape === undefined ? this.codec.parse(text, node) : Number(escape);
    if (!this.fits(raw)) {
      const shown = (limit: number): string => this.codec.format(this.codec.decode(limit, node), node);
      const limit = raw < 0 ? `smallest value is ${shown(0)}` : `largest value is ${shown(2 ** this.width - 1)}`;
      throw this.refuse(`${cited(text)} does not fit '${this.key}': it has ${this.width} bits, and its ${limit}.`);
    }
    this.store(node, raw, target);
    return 0;
  }

  fits(raw: number): boolean {
    return Number.isInteger(raw) && raw >= 0 && raw < 2 ** this.width;
  }

  store(node: EdidNode, raw: number, target: Uint8Array): void {
    let rest = raw;
    for (const slice of [...this.place].reverse()) {
      const size = 1 << (slice.high - slice.low + 1);
      const index = node.indexOf(slice.byte);
      target[index] = ((target[index] ?? 0) & ~maskOf(slice)) | ((rest % size) << slice.low);
      rest = Math.floor(rest / size);
    }
  }
}

/** Whole bytes: a fixed number of them, or with a length of `rest` all that follow the node's head. */
export class RunField<Value = unknown> extends Field<Value> {
  readonly reach: number;

  constructor(
    key: string,
    title: string,
    readonly first: number,
    readonly length: number | 'rest',
    readonly codec: Codec<Value, Uint8Array>,
    doc: string,
    options: FieldOptions,
  ) {
    super(key, title, doc, options);
    this.reach = length === 'rest' ? first : first + length;
  }

  raw(node: EdidNode): Uint8Array {
    const end = this.length === 'rest' ? node.bodyEnd : node.start + Math.min(this.reach, node.headLength);
    return node.edid.bytes.subarray(node.start + this.first, end);
  }

  read(node: EdidNode): Value {
    return this.codec.decode(this.raw(node), node);
  }

  slices(node: EdidNode): Bits {
    return bigEndian(this.first, this.raw(node).length);
  }

  rawText(node: EdidNode): string {
    return hexBytes(this.raw(node));
  }

  source(node: EdidNode): string {
    const text = this.text(node);
    const stored = this.rawText(node);
    return survives(() => hexBytes(this.codec.parse(text, node)) === stored) ? text : `bytes ${stored}`.trim();
  }

  isImplied(node: EdidNode): boolean {
    return this.length === 'rest'
      ? this.raw(node).length === 0
      : this.raw(node).every((value, index) => value === (this.options.defaultBytes?.[index] ?? 0));
  }

  write(node: EdidNode, text: string, target: Uint8Array): number {
    const escape = /^bytes(?:\s|$)/i.test(text) ? parseHexBytes(text.slice('bytes'.length)) : undefined;
    const bytes = escape ?? this.codec.parse(text, node);
    const start = node.start + this.first;
    if (this.length !== 'rest' && bytes.length !== this.length) {
      throw this.refuse(`'${this.key}' holds ${this.length} bytes, and this value takes ${bytes.length}.`);
    }
    if (start + bytes.length > target.length) throw this.refuse(`${bytes.length} bytes do not fit in the EDID.`);
    target.set(bytes, start);
    return this.length === 'rest' ? bytes.length : 0;
  }
}

/** Whether the field takes as many bytes as its value needs. */
export const isResizable = (field: Field): boolean => field instanceof RunField && field.length === 'rest';

/** The sum of a stretch of bytes, modulo 256. */
export function sumOf(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let index = start; index < end; index++) sum += bytes[index] ?? 0;
  return sum & 0xff;
}

export function field<Value>(
  key: string,
  title: string,
  place: Bits,
  codec: Codec<Value>,
  doc: string,
  options: FieldOptions = {},
): BitField<Value> {
  return new BitField(key, title, place, codec, doc, options);
}

export function run<Value>(
  key: string,
  title: string,
  [first, length]: readonly [first: number, length: number | 'rest'],
  codec: Codec<Value, Uint8Array>,
  doc: string,
  options: FieldOptions = {},
): RunField<Value> {
  return new RunField(key, title, first, length, codec, doc, options);
}
