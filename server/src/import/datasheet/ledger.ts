import { quote } from '../../core/quoting';
import { readHeader } from '../rows/header';
import { nameOf, type Parameter } from '../rows/parameter';
import type { SheetLine } from '../rows/sections';
import { quantitySource, readValue, statedValues, unitOf } from '../rows/values';
import type { Topic } from '../vocabulary/headings';
import { type SheetDraft, type Evidence, lineOf } from './draft';
import { noteOn } from './quantities';
import { partOfRow } from './source';

// Every table row that holds a number ends as a key, as a `param`, or in the list of rows not read.

export interface Omission {
  readonly from: Evidence;
  readonly text: string;
  readonly reason: string;
  readonly isAside: boolean;
  readonly section: string;
  /** The name and the value of a `param` that would keep it. */
  readonly param: string;
}

const SECTIONS: Partial<Record<Topic, string>> = {
  general: 'general',
  mechanical: 'mechanical',
  optical: 'optical',
  ratings: 'ratings',
  electrical: 'electrical',
  timing: 'timing',
  sequence: 'power-sequence',
  reliability: 'reliability',
  packing: 'packaging',
};
const MAX_TEXT = 160;

function sectionOf(row: Parameter): string | undefined {
  const { topic } = row.section;
  // A summary's row may well say that there is no touch panel.
  const part = partOfRow(row) === 'touch' && row.section.part !== 'touch' ? 'panel' : partOfRow(row);
  const section =
    SECTIONS[topic] ??
    (/^(?:pins|other|cover|contents)$/.test(topic) && row.isTitled
      ? row.form === 'limits'
        ? 'electrical'
        : 'general'
      : undefined);
  if (section === undefined || topic === 'reliability' || topic === 'packing') return undefined;
  return part === 'panel' || topic === 'ratings' || topic === 'sequence' ? section : part;
}

function labelOf(row: Parameter): string {
  const prefix =
    row.section.topic === 'ratings' && row.section.part !== 'panel'
      ? [row.section.part === 'touch' ? 'Touch panel' : 'Backlight']
      : [];
  const name = [...prefix, ...row.labels, row.group?.name].filter(Boolean).join(', ');
  return (name || row.symbol).slice(0, MAX_TEXT);
}

const MOST_AMPERES = 10;

/** Some PDFs draw the µ as a picture, which leaves a unit that is a million times too large. */
function mayLackMicro(row: Parameter): boolean {
  const unit = unitOf(row.unit);
  if (unit === 's') return /^(?:electrical|timing)$/.test(row.section.topic);
  if (unit !== 'A') return unit === 'm';
  return (
    /leak|sleep|stand-?by|quiescent/i.test(nameOf(row)) ||
    statedValues(row.limits).some(({ number = 0 }) => Math.abs(number) > MOST_AMPERES)
  );
}

/** As a quantity where the language can say it, and otherwise as the text that is printed. */
function writeParam(row: Parameter, section: string, draft: SheetDraft): boolean {
  const printed = row.unit.replace(/^\[|\]$/g, '').replace(/^[-/ ]*$/, '');
  const unit = unitOf(row.unit) ?? printed;
  const isSigned = statedValues(row.limits).some(({ isSymmetric }) => isSymmetric);
  const condition = /^[-/ ]*$/.test(row.condition) ? undefined : row.condition.slice(0, MAX_TEXT);
  const details = {
    from: [row],
    label: labelOf(row),
    symbol: row.labels.length > 0 ? row.symbol.replace(/\s/g, '') : '',
    note: [condition, noteOn(row.limits)].filter(Boolean).join('; '),
  };
  const numbers = statedValues(row.limits).flatMap(({ number }) => number ?? []);
  // Some sheets print 20,000 hours with a dot.
  const isAmbiguous = unit === 'h' && /\.\d{3}\b/.test(row.value);
  const isPlain =
    !isSigned &&
    !isAmbiguous &&
    !/tbd/i.test(row.value) &&
    numbers.every((number, index) => number >= (numbers[index - 1] ?? number));
  const quantity =
    row.limits && isPlain && /^[ -~°µΩ]*$/.test(unit)
      ? quantitySource(row.limits, unit === 'clocks' && /pixel|dot/i.test(printed) ? 'px' : unit)
      : undefined;
  const text = quote(`${row.value} ${row.value.endsWith(printed) ? '' : printed}`.trim().slice(0, MAX_TEXT));
  const comment = row.form === 'limits' && row.value.includes(' / ') ? 'its limits, as printed' : undefined;
  return (
    draft.set(`${section}/param`, quantity, details) || draft.set(`${section}/param`, text, { ...details, comment })
  );
}

/** A table with borders but no titles is read only under a summary's heading: elsewhere it is mostly a drawing. */
const isOfTable = (row: Parameter): boolean =>
  row.form === 'limits' ||
  (row.form === 'value' &&
    (row.isTitled === true ||
      (/^(?:general|mechanical)$/.test(row.section.topic) &&
        /\p{Ll}{3}|\p{sc=Han}/u.test(nameOf(row)) &&
        row.line.cells.length <= 5 &&
        row.line.table.rows.length > 2)));

const isTableRow = ({ table, cells }: SheetLine): boolean =>
  (table.kind === 'ruled' || table.kind === 'grid') && cells.filter(({ text }) => text !== '').length > 1;

/** Whether a row has a label, a number and a unit, as few rows of a drawing or of a list of parts have. */
function statesQuantity({ cells }: SheetLine): boolean {
  const units = cells.map(({ text }) => unitOf(text) ?? readValue(text)?.unit);
  const hasLabel = cells.some(({ text }) => /[A-Za-z][a-z]{3}|\p{sc=Han}{2}/u.test(text));
  const hasNumber = cells.some(({ text }) => readValue(text)?.number !== undefined);
  return hasLabel && hasNumber && units.some(Boolean) && !units.some((unit) => unit?.endsWith('F'));
}

function omission(from: Evidence, reason: string, isAside: boolean): Omission {
  const line = lineOf(from);
  const [first = '', ...rest] = line.cells.map(({ text }) => text).filter(Boolean);
  const row = 'line' in from ? from : undefined;
  const [name, value] =
    row && labelOf(row) !== ''
      ? [labelOf(row), `${row.value} ${row.unit}`.trim()]
      : rest.length > 0
        ? [first, rest.join(' ')]
        : ['Row', first];
  const page = line.table.page === undefined ? '' : ` @${line.table.page}`;
  const param = `param ${quote(name.slice(0, MAX_TEXT))} ${quote(value.slice(0, MAX_TEXT))}${page}`;
  return {
    from,
    text: line.text.slice(0, MAX_TEXT),
    reason,
    isAside,
    param,
    section: (row && sectionOf(row)) ?? SECTIONS[line.section.topic] ?? '',
  };
}

const linesOf = (evidence: Iterable<Evidence>): Set<SheetLine> =>
  new Set([...evidence].flatMap((each) => ('line' in each ? [each.line, ...(each.joined ?? [])] : each)));

/** Keeps as a `param` each row that has got no key, and returns those that cannot be kept. */
export function settleRows(
  lines: readonly SheetLine[],
  parameters: readonly Parameter[],
  draft: SheetDraft,
): Omission[] {
  const omissions = new Map<SheetLine, Omission[]>();
  const omit = (from: Evidence, reason: string, isAside: boolean): unknown =>
    omissions.set(lineOf(from), [...(omissions.get(lineOf(from)) ?? []), omission(from, reason, isAside)]);
  const isAlone = (row: Parameter, index: number): boolean =>
    parameters[index - 1]?.line !== row.line && parameters[index + 1]?.line !== row.line;
  parameters.forEach((row, index) => {
    if (
      draft.used.has(row) ||
      row.form === 'statement' ||
      (draft.used.has(row.line) &&
        (isAlone(row, index) ? !isOfTable(row) || row.section.topic !== 'general' : !isOfTable(row)))
    )
      return;
    const section = sectionOf(row);
    const isWorthKeeping =
      /\d|tbd/i.test(row.value) ||
      statedValues(row.limits).length > 0 ||
      (row.form === 'value' &&
        row.section.topic === 'general' &&
        /\p{L}/u.test(row.value) &&
        !draft.used.has(row.line));
    const refusal =
      draft.refusals.get(row) ??
      (mayLackMicro(row) ? 'its unit seems to have lost a µ' : undefined) ??
      (row.form === 'unplaced' ? 'its columns are unclear' : labelOf(row) === '' ? 'its label is unclear' : undefined);
    if (!isWorthKeeping || section === undefined || !(isOfTable(row) || (row.form === 'unplaced' && row.isTitled)))
      return;
    if (refusal !== undefined || !writeParam(row, section, draft))
      omit(row, refusal ?? 'its value cannot be written', false);
  });
  const [written, used] = [linesOf(draft.cited), linesOf(draft.used)];
  const empty = new Set(parameters.filter((row) => row.isTitled && !/\d/.test(row.value)).map(({ line }) => line));
  for (const line of lines) {
    if (written.has(line) || omissions.has(line) || !isTableRow(line) || !/\d/.test(line.text)) continue;
    const isSpecification =
      SECTIONS[line.section.topic] !== undefined &&
      !/reliability|packing/.test(line.section.topic) &&
      statesQuantity(line);
    if (used.has(line)) omit(line, 'it repeats a value that is in the file', true);
    else if (readHeader(line.cells, [], true)) omit(line, 'it holds the titles of columns', true);
    else if (empty.has(line)) omit(line, 'it states no value', true);
    else
      omit(
        line,
        isSpecification ? 'its table is not understood' : 'its table is not one of values or pins',
        !isSpecification,
      );
  }
  return lines.flatMap((line) => omissions.get(line) ?? []);
}
