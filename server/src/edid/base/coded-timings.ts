import { ValueError } from '../../core/errors';
import { cited } from '../../core/words';
import { cvt } from '../../timing/cvt';
import { gtf } from '../../timing/gtf';
import { DMT_BY_STANDARD_CODE, type NamedMode } from '../../timing/standard-modes';
import { refreshHz, sizeName } from '../../timing/timing';
import { edidRevision, sinceEdid14 } from '../block';
import { bigEndian, type Bits } from '../engine/bits';
import type { Codec } from '../engine/codec';
import { flags, notA } from '../engine/codecs';
import { type BitField, field } from '../engine/field';
import type { DeclaredMode, Phrase } from '../engine/layout';
import type { EdidNode } from '../engine/node';
import { FORMULA, RANGE_LIMITS } from './range-limits';

/** One bit for each of `modes`, the first in the most significant. */
export function modeFlags(modes: readonly NamedMode[]): Codec<string[]> {
  const names = modes.map(({ timing }) => `${sizeName(timing)}@${Math.round(refreshHz(timing))}`);
  // Where a size and rate come twice, the first has reduced blanking.
  const distinct = names.map((name, index) => (names.lastIndexOf(name) > index ? `${name}rb` : name));
  return flags(distinct.reverse(), 'high-first');
}

export function flaggedModes(
  node: EdidNode,
  flagField: BitField,
  modes: readonly NamedMode[],
  kind: DeclaredMode['kind'],
): DeclaredMode[] {
  const first = flagField.place[0]?.byte ?? 0;
  const declared: DeclaredMode[] = [];
  for (let offset = first; 8 * (offset - first) < modes.length; offset++) {
    for (let set = node.byte(offset); set !== 0;) {
      const bitFromTop = Math.clz32(set) - 24;
      const mode = modes[8 * (offset - first) + bitFromTop];
      if (mode) declared.push({ timing: mode.timing, kind, source: mode.name, bytes: [node.start + offset] });
      set ^= 0x80 >> bitFromTop;
    }
  }
  return declared;
}

export interface StandardTiming {
  readonly width: number;
  readonly height: number;
  readonly refreshHz: number;
}

const UNUSED = 0x0101;
const ASPECTS = [10 / 16, 3 / 4, 4 / 5, 9 / 16];

// Before EDID 1.3 the first aspect code meant 1:1.
const heightFor = (width: number, code: number, node: EdidNode): number =>
  code === 0 && edidRevision(node) < 3 ? width : Math.floor(width * (ASPECTS[code] ?? 1) + 1e-9);

const standardTiming: Codec<StandardTiming | undefined> = {
  decode: (raw, node) => {
    if (raw >> 8 <= 1) return undefined;
    const width = ((raw >> 8) + 31) * 8;
    return { width, height: heightFor(width, (raw >> 6) & 3, node), refreshHz: (raw & 63) + 60 };
  },
  format: (mode) => (mode ? `${mode.width}x${mode.height}@${mode.refreshHz}` : 'unused'),
  parse: (text, node) => {
    if (text.toLowerCase() === 'unused') return UNUSED;
    const [, width = 0, height, rate = 0] = /^(\d+)x(\d+)@(\d+)$/i.exec(text)?.map(Number) ?? [];
    if (height === undefined) throw notA(text, standardTiming.accepts);
    const aspect = ASPECTS.findIndex((_, code) => heightFor(width, code, node) === height);
    if (width % 8 !== 0 || width < 264 || width > 2288 || aspect < 0 || rate < 60 || rate > 123) {
      const limits = 'a width of 264 to 2288 in steps of 8, an aspect of 16:10, 4:3, 5:4 or 16:9, and 60 to 123 Hz';
      throw new ValueError(
        `${cited(text)} is no standard timing, which has ${limits}. Use a detailed timing.`,
        'overflow',
      );
    }
    return ((width / 8 - 31) << 8) | (aspect << 6) | (rate - 60);
  },
  accepts: 'a mode such as 1920x1080@60, or unused',
  words: ['unused'],
};

export type StandardTimingField = BitField<StandardTiming | undefined>;

export function standardTimingField(key: string, place: Bits): StandardTimingField {
  return field(
    key,
    'Standard timing',
    place,
    standardTiming,
    'A mode by size and rate. Its timing is that of DMT, or else of the GTF or CVT formula.',
    {
      spec: 'E-EDID 1.4 §3.9',
      default: UNUSED,
    },
  );
}

export function standardTimingFields(firstByte: number, count: number): StandardTimingField[] {
  return Array.from({ length: count }, (_, index) =>
    standardTimingField(`standard-timing-${index + 1}`, bigEndian(firstByte + 2 * index, 2)),
  );
}

export function standardTimingsPhrase(fields: readonly StandardTimingField[]): Phrase {
  return {
    key: 'standard-timings',
    title: 'Standard timings',
    doc: `Up to ${fields.length} modes by size and rate.`,
    accepts: 'modes such as 1920x1080@60 1280x720@60',
    fields,
    format: (node) =>
      fields
        .map((slot) => slot.text(node))
        .join(' ')
        .replace(/(?: unused)+$/, ''),
    expand: (text) => {
      const modes = text.split(/[\s,]+/);
      if (modes.length > fields.length) {
        throw new ValueError(
          `There is room for ${fields.length} standard timings, not ${modes.length}. A 'more-standard-timings' descriptor takes six.`,
          'overflow',
        );
      }
      return new Map(fields.slice(0, modes.length).map((slot, index) => [slot, modes[index] ?? '']));
    },
  };
}

function usesCvt(node: EdidNode): boolean {
  return sinceEdid14(node) && node.edid.root.children[0]?.child(RANGE_LIMITS)?.get(FORMULA) === 'cvt';
}

export function standardModes(node: EdidNode, fields: readonly StandardTimingField[]): DeclaredMode[] {
  const modes: DeclaredMode[] = [];
  fields.forEach((slot) => {
    const code = slot.raw(node);
    if (code === UNUSED) return;
    const dmt = DMT_BY_STANDARD_CODE.get(code);
    const mode = dmt ? undefined : node.get(slot);
    const bytes = [node.start + slot.reach - 2, node.start + slot.reach - 1];
    if (dmt) modes.push({ timing: dmt.timing, kind: 'standard', source: dmt.name, bytes });
    else if (mode) {
      const [source, formula] = usesCvt(node) ? ['CVT', cvt] : ['GTF', gtf];
      modes.push({ timing: formula(mode.width, mode.height, mode.refreshHz), kind: 'standard', source, bytes });
    }
  });
  return modes;
}
