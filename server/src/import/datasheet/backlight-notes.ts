import { readPhrase } from '../rows/phrases';
import { readingOf } from '../rows/read-row';
import { ownBox } from '../rows/sections';
import { quantitySource } from '../rows/values';
import { ONE_LED } from '../vocabulary/electrical';
import type { SheetDraft } from './draft';
import type { Pin } from './pin-rows';
import { type RowQuantity, quantityOf } from './quantities';
import { findInText, type Source } from './source';

// What a sheet says of its backlight outside the tables of values.

/** `Vf=11.2V~12.8V` or `If=40mA` in the notes of a drawing, if the sheet gives one such value. */
export function inNotes({ lines }: Source, dimension: 'voltage' | 'current'): RowQuantity[] {
  const pattern =
    dimension === 'voltage'
      ? /\b(V[fF]) ?= ?([\d.]+ ?V?(?: ?[~-] ?[\d.]+ ?V)?)(?<=V)/
      : /\b(I[fF]) ?= ?([\d.]+ ?mA)(?! ?[/(x*])/;
  const found = findInText(lines, pattern).filter(({ line }) => !ONE_LED.test(line.text));
  const [{ line, groups: [symbol = '', value = ''] } = { line: undefined, groups: [] }] = found;
  if (!line || found.some(({ groups }) => groups[1]?.replace(' ', '') !== value.replace(' ', ''))) return [];
  const row = {
    ...readingOf({ labels: [], symbol, value }, line.cells, 'statement'),
    line,
    section: line.section,
    box: ownBox(line),
  };
  const quantity = quantityOf(row, [dimension]);
  return quantity ? [{ ...quantity, comment: 'from a note' }] : [];
}

/** `7S3P`, `8 strings (parallel) x 11 packages` and `5-chip serial, 2 group parallel`, if the sheet gives one layout. */
export function readLayout({ lines }: Source, draft: SheetDraft): void {
  const found = findInText(lines, /\b(\d{1,2}) ?(?:S|串) ?[x*]? ?(\d{1,2}) ?(?:P\b|并)/);
  const [first] = found;
  if (!first || found.some(({ groups }) => groups.join() !== first.groups.join())) return;
  draft.set('backlight/leds-per-string', first.groups[0], { from: [first.line] });
  draft.set('backlight/strings', first.groups[1], { from: [first.line] });
}

/** What only a sentence or the pin table gives. */
export function readRemarks({ lines }: Source, pins: readonly Pin[], isDriven: boolean, draft: SheetDraft): void {
  const [share] = findInText(
    lines,
    /consumption.{0,80}?(?:back ?light|\bP?_?B\/?LU?) ?:? ?(\(?\d[\d.]*\)? ?W\b(?: ?\([^()]*\))?)/i,
    ['general'],
  );
  const limits = readPhrase(share?.groups[0] ?? '');
  draft.set('backlight/power', limits && quantitySource(limits, 'W'), { from: [share?.line] });
  const currents = findInText(
    lines,
    /\bI[LF] ?= ?(\d+(?:\.\d+)?) ?mA(?: ?(?:\(per (?:EA|LED|string)\)|\/ ?(?:LED|string)\b)|(?<=each LED ?:? ?I[LF] ?= ?[\d.]+ ?mA))/i,
  );
  const [current] = new Set(currents.map(({ groups }) => groups[0])).size === 1 ? currents : [];
  draft.set('backlight/led-current', current && `${current.groups[0] ?? ''} mA`, {
    from: [current?.line],
    comment: 'from a note',
  });
  for (const { description, line } of isDriven ? pins : []) {
    const [, low, high] =
      /(?:LED|backlight) power\D{0,12}(\d+(?:\.\d+)?) ?V? ?[-~] ?(\d+(?:\.\d+)?) ?V/i.exec(description) ?? [];
    if (low && high)
      draft.set('backlight/supply-voltage', `${low} .. ${high} V`, { from: [line], comment: 'from the pin table' });
  }
}
