import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openPanel } from '../../server/src/document/panel-document';
import { signalsOf } from '../../server/src/panel/pins';
import { allRows } from '../../server/src/panel/rows';
import { check } from '../../server/src/rules/check';
import { PANEL_EXAMPLES } from '../support/examples';
import { fuzzOptions } from '../support/fuzz';

const EXAMPLES = new Map(PANEL_EXAMPLES);

/** All that a feature can learn from a document, with every place. */
function contentsOf(document) {
  const { compiled } = document.panel;
  return {
    diagnostics: check(document).map((each) => ({ ...each, fixes: each.fixes?.() })),
    rows: allRows(document.sheet).map(({ spec, entry, ...row }) => ({ ...row, title: spec.title, line: entry.span })),
    signals: document.sheet.connector.flatMap(signalsOf).map(({ row, ...signal }) => ({ ...signal, span: row.span })),
    bytes: compiled?.edid.bytes,
    complete: compiled?.complete,
    placements: compiled?.placements.map(
      ({ draft: { key, value, origin, derivedFrom, assumption }, node, fields }) => ({
        entry: { key, value, origin, derivedFrom, assumption },
        bytes: fields ? node.bytesOf(...fields) : [node.start, node.end],
      }),
    ),
  };
}

const lineAt = (lines, place) => place % lines.length;
const withLines = (change) => (text, place, other) => {
  const lines = text.split('\n');
  change(lines, lineAt(lines, place), lineAt(lines, other));
  return lines.join('\n');
};
const typing = (typed) => (text, place) => text.slice(0, place % text.length) + typed + text.slice(place % text.length);

const EDITS = [
  ...[' ', '\n', '1', '-', '"', '#', '{', '}', ' backlight'].map(typing),
  (text, place) => text.slice(0, place % text.length) + text.slice((place % text.length) + 1),
  (text, place, other) => {
    const digits = [...text.matchAll(/\d/g)];
    const { index } = digits[place % digits.length];
    return text.slice(0, index) + (other % 10) + text.slice(index + 1);
  },
  (text) => text.replace(/^(connector "[^"]*" \{)/m, '$1\n  role backlight'),
  withLines((lines, line) => lines.splice(line, 1)),
  withLines((lines, line, other) => lines.splice(other, 0, lines[line])),
  withLines((lines, line, other) => lines.splice(other, 0, ...lines.splice(line, 1))),
];

const place = fc.noBias(fc.nat(1e6));
const edits = fc.array(fc.tuple(fc.nat(EDITS.length - 1), place, place), { minLength: 3, maxLength: 5 });

test('a document that reuses its earlier version equals one that is read anew', () => {
  fc.assert(
    fc.property(fc.constantFrom(...EXAMPLES.keys()), edits, (name, steps) => {
      let document = openPanel('a.panel', EXAMPLES.get(name));
      check(document);
      for (const [edit, at, other] of steps) {
        document = openPanel('a.panel', EDITS[edit](document.text, at, other), document);
        expect(contentsOf(document)).toEqual(contentsOf(openPanel('a.panel', document.text)));
      }
    }),
    fuzzOptions(60),
  );
});

test('an edit keeps the compiled EDID, unless it changes its bytes', () => {
  const text = EXAMPLES.get('B140RW03-V1.panel');
  const { panel } = openPanel('a.panel', text);
  const after = (from, to) => openPanel('a.panel', text.replace(from, to), { kind: 'panel', panel }).panel.compiled;
  expect(after('max 350 g', 'max 1350 g').edid).toBe(panel.compiled.edid);
  expect(after('max 350 g', 'max 1350 g').encoded.root).toBe(panel.compiled.encoded.root);
  expect(after('week              33', 'week              34').edid.bytes[16]).toBe(34);
});
