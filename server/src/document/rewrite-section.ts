import type { LineIndex } from '../core/line-index';
import { applyEdits, type TextEdit } from '../core/span';
import type { Edid } from '../edid/edid';
import type { Restructuring } from '../edid/engine/draft';
import { type EdidBytes, EdidNode, isSameBytes } from '../edid/engine/node';
import { applyPatches, type Patch } from '../edid/engine/set-field';
import { restructure } from '../edid/restructure';
import { align, alignInPlace } from '../edid/revise/align';
import type { CompiledEdid } from '../panel/compile';
import { readPanel } from '../panel/panel';
import { SectionWriter } from './section-writer';

/** What the edited text compiles to, unless it has errors. */
function compiledAfter(lines: LineIndex, edits: readonly TextEdit[]): Edid | undefined {
  const result = readPanel(applyEdits(lines.text, edits)).compiled;
  return result?.complete ? result.edid : undefined;
}

/** The edits of an `edid` section that give patched bytes. */
export function rewriteSection(
  { placements, complete, entry }: CompiledEdid,
  lines: LineIndex,
  patches: readonly Patch[],
): TextEdit[] | undefined {
  const root = placements[0]?.node;
  const [before] = root?.children ?? [];
  const [after] = root ? mirror(root, applyPatches(root.edid.bytes, patches)).children : [];
  if (!before || !after || !complete) return undefined;
  const writer = new SectionWriter(placements, lines, alignInPlace);
  writer.write(before, after, entry.span);
  const result = compiledAfter(lines, writer.edits);
  if (!result) return undefined;
  // Derived values may follow the edit, and with them the checksums; so only the patched values are compared.
  const isReached = ({ index, value }: Patch): boolean =>
    result.bytes[index] === value || result.fieldsAt(index).some(({ field }) => field.options.checksumOver);
  return patches.every(isReached) ? writer.edits : undefined;
}

/**
 * The edits that make an `edid` section compile to exactly another EDID, whose entries may have come, gone or moved.
 * With `spellsOut`, those that were derived from the datasheet are written in full.
 */
export function reviseSection(
  { placements, edid, entry }: CompiledEdid,
  lines: LineIndex,
  wanted: Edid,
  spellsOut: boolean = false,
): TextEdit[] | undefined {
  if (!edid.base || !wanted.base) return undefined;
  const writer = new SectionWriter(placements, lines, align, spellsOut);
  writer.write(edid.base, wanted.base, entry.span);
  const result = compiledAfter(lines, writer.edits);
  return result && isSameBytes(result.bytes, wanted.bytes) ? writer.edits : undefined;
}

/** The edits that drop and add whole entries. Undefined if one of them is derived, and so has no line. */
export function restructureSection(
  compiled: CompiledEdid,
  lines: LineIndex,
  change: Restructuring,
): TextEdit[] | undefined {
  const wanted = restructure(compiled.edid, change);
  return wanted && reviseSection(compiled, lines, wanted);
}

/** The same tree of nodes over other bytes. */
function mirror(root: EdidNode, bytes: Uint8Array): EdidNode {
  const edid: { -readonly [Key in keyof EdidBytes]: EdidBytes[Key] } = { bytes, root };
  const copy = (node: EdidNode, parent?: EdidNode): EdidNode => {
    const twin = new EdidNode(edid, node.layout, node.start, node.end, parent);
    twin.headLength = node.headLength;
    twin.children = node.children.map((child) => copy(child, twin));
    return twin;
  };
  return (edid.root = copy(root));
}
