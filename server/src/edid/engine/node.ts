import { type Field, isResizable } from './field';
import { PADDING, RAW } from './filler';
import type { Cursor, Layout } from './layout';
import { reservedFields } from './reserved';

export const BLOCK_SIZE = 128;
const RAW_ROW = 16;
const NO_CHILDREN: readonly EdidNode[] = [];

/** What every node of one EDID shares. */
export interface EdidBytes {
  readonly bytes: Uint8Array;
  readonly root: EdidNode;
}

export function byteRange(start: number, end: number): number[] {
  const indexes: number[] = [];
  for (let index = start; index < end; index++) indexes.push(index);
  return indexes;
}

export const isSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a === b || (a.length === b.length && a.every((value, index) => value === b[index]));

/** A stretch of an EDID, read through a layout. Fields and children are decoded when asked for. */
export class EdidNode {
  headLength: number;
  private readonly tailLength: number;
  private childNodes: readonly EdidNode[] | undefined;

  constructor(
    readonly edid: EdidBytes,
    readonly layout: Layout,
    readonly start: number,
    public end: number,
    readonly parent: EdidNode | undefined,
  ) {
    this.tailLength = layout.tail ?? 0;
    this.headLength = Math.max(0, Math.min(layout.head, end - start - this.tailLength));
  }

  get length(): number {
    return this.end - this.start;
  }

  get bodyEnd(): number {
    return this.end - this.tailLength;
  }

  /** The number of the 128-byte block that the node starts in. */
  get block(): number {
    return Math.floor(this.start / BLOCK_SIZE);
  }

  /** Absolute indexes of all its bytes. */
  get bytes(): number[] {
    return byteRange(this.start, this.end);
  }

  get children(): readonly EdidNode[] {
    return (this.childNodes ??= this.split());
  }

  /** The encoder supplies the children that it wrote. */
  set children(nodes: readonly EdidNode[]) {
    this.childNodes = nodes;
  }

  /** The fields that exist here, then the reserved bits. With the children they own every bit once. */
  get fields(): Field[] {
    const named = this.layout.fields.filter((field) => this.has(field));
    return [...named, ...reservedFields(this, named)];
  }

  /** The absolute index of a byte of the node. A negative offset counts from its end. */
  indexOf(offset: number): number {
    return offset < 0 ? this.end + offset : this.start + offset;
  }

  /** A byte of the node; 0 beyond its end. */
  byte(offset: number): number {
    const index = this.indexOf(offset);
    return index < this.end ? (this.edid.bytes[index] ?? 0) : 0;
  }

  /** Whether the node is long enough for a field of its layout, and the field's condition holds. */
  has(field: Field): boolean {
    return field.reach <= this.headLength && (field.options.when?.(this) ?? true);
  }

  /** The field with this key, if it exists here. */
  fieldNamed(key: string): Field | undefined {
    return this.layout.fields.find((field) => field.key === key && this.has(field));
  }

  get<Value>(field: Field<Value>): Value {
    return field.read(this);
  }

  /** Absolute indexes of the bytes that hold the fields, in order. */
  bytesOf(...fields: Field[]): number[] {
    const indexes: number[] = [];
    for (const field of fields) {
      for (const slice of field.slices(this)) {
        const index = this.indexOf(slice.byte);
        // An insertion sort: nearly all fields are short, and long ones come in order.
        let place = indexes.length;
        while (place > 0 && (indexes[place - 1] ?? 0) > index) place--;
        if (index >= this.end || (place > 0 && indexes[place - 1] === index)) continue;
        if (place === indexes.length) indexes.push(index);
        else indexes.splice(place, 0, index);
      }
    }
    return indexes;
  }

  child(layout: Layout): EdidNode | undefined {
    return this.children.find((node) => node.layout === layout);
  }

  childrenOf(layout: Layout): EdidNode[] {
    return this.children.filter((node) => node.layout === layout);
  }

  /** This node or its nearest ancestor with the layout. */
  closest(layout: Layout): EdidNode | undefined {
    return this.layout === layout ? this : this.parent?.closest(layout);
  }

  /** This node and all below it, parents first. */
  descendants(into: EdidNode[] = []): EdidNode[] {
    into.push(this);
    const { children } = this;
    for (let index = 0; index < children.length; index++) children[index]?.descendants(into);
    return into;
  }

  /** The deepest node that holds an absolute byte. */
  nodeAt(index: number): EdidNode {
    return this.children.find((node) => node.start <= index && index < node.end)?.nodeAt(index) ?? this;
  }

  private split(): readonly EdidNode[] {
    if (this.start + this.headLength >= this.bodyEnd || hasTrailingRun(this.layout)) return NO_CHILDREN;
    const cursor = new BodyCursor(this);
    this.layout.split?.(cursor, this);
    cursor.skip(cursor.remaining);
    return cursor.nodes;
  }
}

function hasTrailingRun(layout: Layout): boolean {
  const last = layout.fields.at(-1);
  return last !== undefined && isResizable(last);
}

class BodyCursor implements Cursor {
  readonly nodes: EdidNode[] = [];
  private position: number;
  private readonly end: number;

  constructor(private readonly parent: EdidNode) {
    this.position = parent.start + parent.headLength;
    this.end = parent.bodyEnd;
  }

  get offset(): number {
    return this.position - this.parent.start;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  peek(ahead: number = 0): number {
    const index = this.position + ahead;
    return index < this.end ? (this.parent.edid.bytes[index] ?? 0) : 0;
  }

  take(layout: Layout, length: number = layout.size ?? layout.head): EdidNode {
    const end = this.position + Math.min(length, this.remaining);
    const node = new EdidNode(this.parent.edid, layout, this.position, end, this.parent);
    this.nodes.push(node);
    this.position = end;
    return node;
  }

  skip(length: number): void {
    const total = Math.min(length, this.remaining);
    if (total === 0) return;
    let used = total;
    while (used > 0 && this.peek(used - 1) === 0) used--;
    // A few zeros after other data read better as part of it.
    if (used > 0 && total - used < 4) used = total;
    for (let taken = 0; taken < used; taken += RAW_ROW) this.take(RAW, Math.min(RAW_ROW, used - taken));
    if (total > used) this.take(PADDING, total - used);
  }
}
