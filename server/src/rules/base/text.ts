import { isFilledWith } from '../../dump/recognize';
import { hexNumber } from '../../core/hex';
import { plural } from '../../core/words';
import {
  DESCRIPTOR_TEXT,
  NAME,
  SERIAL_TEXT,
  SPWG_END,
  SPWG_PANEL,
  SPWG_PANEL_PART,
  SPWG_PART_NUMBERS,
  SPWG_SYSTEM_PART,
  TEXT,
} from '../../edid/base/text-descriptors';
import type { RunField } from '../../edid/engine/field';
import type { EdidNode } from '../../edid/engine/node';
import { LINE_FEED, type PaddedText, plainText, SPACE } from '../../edid/engine/text-codecs';
import type { EdidRule } from '../rule';
import { offerValue } from '../fixes';

const TEXT_LAYOUTS = [NAME, TEXT, SERIAL_TEXT, SPWG_PART_NUMBERS];

const textFieldOf = (node: EdidNode): RunField<PaddedText> =>
  node.layout === SPWG_PART_NUMBERS ? SPWG_PANEL_PART : DESCRIPTOR_TEXT;

/** Where the text stops, by any of the bytes that makers use for it. */
function endOf(raw: Uint8Array): number {
  let end = 0;
  while (end < raw.length && raw[end] !== LINE_FEED && raw[end] !== 0 && raw[end] !== 0xff) end++;
  return end;
}

function paddingFault(raw: Uint8Array, end: number): string | undefined {
  const terminator = raw[end];
  if (terminator === 0 || terminator === 0xff) return `is ended by ${hexNumber(terminator)} in place of a line feed`;
  if (end === 0) return 'is empty';
  if (raw[end - 1] === SPACE)
    return terminator === undefined
      ? 'is filled with spaces but has no line feed before them'
      : 'has spaces before its line feed';
  return isFilledWith(raw, SPACE, end + 1) ? undefined : 'has bytes other than spaces after its line feed';
}

export const TEXT_RULES: readonly EdidRule[] = [
  {
    code: 'edid/text-padding',
    severity: 'warning',
    breach: true,
    doc: 'Descriptor text is empty, or is not ended by one line feed and then spaces. Readers differ in where they cut it, so a match by name may fail.',
    on: TEXT_LAYOUTS,
    check(node, report) {
      const field = textFieldOf(node);
      const raw = field.raw(node);
      const end = endOf(raw);
      const fault = paddingFault(raw, end);
      if (!fault) return;
      const text = plainText.decode(raw.subarray(0, end), node).trimEnd();
      report({
        message: `The text of '${node.layout.key}' ${fault}. ${text === '' ? "Use 'dummy' for an unused descriptor." : 'Readers differ in where they cut it.'}`,
        bytes: node.bytesOf(field),
        fixes:
          text === '' ? undefined : offerValue('Use the standard padding', node, field, plainText.format(text, node)),
      });
    },
  },
  {
    code: 'edid/text-characters',
    severity: 'info',
    doc: 'Descriptor text holds bytes that are not printable ASCII. Each system shows them differently.',
    on: TEXT_LAYOUTS,
    check(node, report) {
      const field = textFieldOf(node);
      const raw = field.raw(node);
      const bytes: number[] = [];
      for (let index = 0, end = endOf(raw); index < end; index++) {
        const code = raw[index] ?? SPACE;
        if (code < SPACE || code > 0x7e) bytes.push(node.start + field.first + index);
      }
      if (bytes.length > 0)
        report({
          message: `The text of '${node.layout.key}' has ${plural(bytes.length, 'byte')} outside printable ASCII, which each system shows differently.`,
          bytes,
        });
    },
  },
  {
    code: 'edid/spwg',
    severity: 'warning',
    breach: true,
    doc: 'An SPWG descriptor has a short part number or lacks its closing bytes. Readers that take it for text show garbage.',
    on: [SPWG_PART_NUMBERS, SPWG_PANEL],
    check(node, report) {
      if (node.layout === SPWG_PART_NUMBERS) {
        if (SPWG_SYSTEM_PART.raw(node).includes(0))
          report({
            message: 'The SPWG system part number must have five characters, and this one holds zero bytes.',
            bytes: node.bytesOf(SPWG_SYSTEM_PART),
          });
      } else if (!SPWG_END.isImplied(node)) {
        report({
          message: `The SPWG panel data must end in 0A 20 20, not ${SPWG_END.text(node)}.`,
          bytes: node.bytesOf(SPWG_END),
          fixes: offerValue('End it in 0A 20 20', node, SPWG_END, '0A 20 20'),
        });
      }
    },
  },
];
