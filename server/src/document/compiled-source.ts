import type { LineIndex } from '../core/line-index';
import { type Span, touches } from '../core/span';
import type { Placement } from '../edid/engine/encoder';
import type { Field } from '../edid/engine/field';
import { BLOCK_SIZE, type EdidNode } from '../edid/engine/node';
import type { CompiledEdid } from '../panel/compile';
import type { SourceEdid } from './document';
import { restructureSection, rewriteSection } from './rewrite-section';

export function bytesOfPlacement({ node, fields }: Placement): number[] {
  return fields ? node.bytesOf(...fields) : node.bytes;
}

/** The innermost entry of an `edid` section at an offset. */
export function placementAt({ placements }: CompiledEdid, offset: number): Placement | undefined {
  return placements.findLast(({ draft }) => draft.origin !== undefined && touches(draft.origin.entry, offset));
}

const holdsByte = (node: EdidNode, field: Field, index: number): boolean =>
  field.slices(node).some((slice) => node.indexOf(slice.byte) === index);

/** The innermost written entry that holds the bytes. */
function spanOfBytes(placements: readonly Placement[], bytes: readonly number[]): Span | undefined {
  const [first = -1] = bytes;
  const last = bytes.at(-1) ?? first;
  let best: { placement: Placement; excess: number } | undefined;
  for (const placement of placements) {
    if (!placement.draft.origin || first < placement.node.start || first >= placement.node.end) continue;
    if (placement.fields && !placement.fields.some((field) => holdsByte(placement.node, field, first))) continue;
    const own = bytesOfPlacement(placement);
    const holdsAll = placement.fields ? bytes.every((index) => own.includes(index)) : last < placement.node.end;
    if (holdsAll && (!best || own.length - bytes.length <= best.excess))
      best = { placement, excess: own.length - bytes.length };
  }
  const { origin, value, children } = best?.placement.draft ?? {};
  if (!origin) return undefined;
  return children || value === '' ? origin.key : origin.value;
}

export function compiledSource(compiled: CompiledEdid, lines: LineIndex): SourceEdid {
  const byBlock: Placement[][] = [];
  for (const placement of compiled.placements)
    if (placement.node.parent) (byBlock[placement.node.block] ??= []).push(placement);
  return {
    edid: compiled.edid,
    origin: 'compiled',
    complete: compiled.complete,
    span: compiled.entry.span,
    spanOf: (bytes) =>
      spanOfBytes(byBlock[Math.floor((bytes[0] ?? 0) / BLOCK_SIZE)] ?? [], bytes) ?? compiled.entry.keySpan,
    bytesAt: (offset) => {
      const placement = placementAt(compiled, offset);
      return placement ? bytesOfPlacement(placement) : [];
    },
    rewrite: (patches, change) =>
      change ? restructureSection(compiled, lines, change) : rewriteSection(compiled, lines, patches),
  };
}
