import { InputError } from '../../core/errors';
import type { Diagnostic, Problem } from '../../core/problem';
import { listed } from '../../core/words';
import type { Document, PanelDocument, SourceEdid } from '../../document/document';
import { mayBeForeign } from '../../document/open';
import { panelOf } from '../../document/resolved';
import { COLOR_DEPTH, SCREEN_HEIGHT, SCREEN_WIDTH } from '../../edid/base/parameters';
import { checkFile } from '../check';
import type { CheckSettings } from '../settings';
import { atBytes } from '../sheet/edid-places';
import { checkDelays } from './check-delays';
import { checkLink, checkSignals, type FileSide } from './check-link';
import { checkMode } from './check-mode';
import { checkSequences } from './check-sequence';
import { checkSize } from './check-size';
import { BoardCheck, type Place } from './board-check';
import { modesOfEdid, modesOfTables } from './driven-mode';

export interface AgainstResult {
  /** The file as the user has it. */
  readonly shown: Document;
  /** Its own diagnostics, and its breaches of the datasheet. */
  readonly diagnostics: readonly Diagnostic[];
  /** What was compared, and what else the datasheet states. */
  readonly summary: string;
}

/** Throws an `InputError` if a document has nothing that a file could be checked against. */
export function requireDatasheet(document: Document): void {
  const panel = panelOf(document);
  if (panel.extent !== 'datasheet' && !panel.edid && panel.init.state === 'missing')
    throw new InputError("It holds no datasheet to check against. 'panelsmith import' makes a .panel file from a PDF.");
}

function compareEdid(out: BoardCheck, document: Document, source: SourceEdid): void {
  const { base, preferredMode } = source.edid;
  const bytesFor = (topic: string): readonly number[] | undefined =>
    topic === 'size' ? base?.bytesOf(SCREEN_WIDTH, SCREEN_HEIGHT) : base?.bytesOf(COLOR_DEPTH);
  const file: FileSide = {
    panel: panelOf(document, source),
    placeOf: (_, topic) => atBytes(source, bytesFor(topic) ?? [0]),
  };
  for (const mode of modesOfEdid(source)) checkMode(out, mode);
  if (!preferredMode) out.covers('resolution', true, false);
  checkLink(out, file);
  checkSize(out, file);
}

function compareRows(out: BoardCheck, document: PanelDocument, head: Place): void {
  const file: FileSide = {
    panel: document.panel.datasheet,
    placeOf: ({ rows: [row] }) => (row ? { span: row.span } : head),
  };
  const [table = out.datasheet.timings[0]] = modesOfTables(document, head).map((mode) => checkMode(out, mode));
  checkSignals(out, file, table);
  checkLink(out, file);
  checkSize(out, file);
  checkDelays(out, file, document.original?.waitsOnlyAsStated ? head : undefined);
  checkSequences(out, document);
}

/** The section that stands for the whole panel. In a foreign file it leads to the name of the node or the structure. */
function headOf(document: Document): Place {
  const entry =
    document.kind === 'panel'
      ? (document.sheet.timing.entry ?? document.sheet.general.entry ?? document.panel.tree.entries[0])
      : undefined;
  return { span: entry?.keySpan ?? { start: 0, end: 0 } };
}

function breachesOf(out: BoardCheck, document: Document): Problem[] {
  const head = headOf(document);
  const edids = document.edids.filter(({ complete, edid }) => complete && edid.base);
  if (document.kind === 'panel' && (edids.length === 0 || document.panel.datasheet.has('timing')))
    compareRows(out, document, head);
  else for (const source of edids) compareEdid(out, document, source);
  const { mode } = out.datasheet.timings[0];
  const [fault] = mode.state === 'unusable' ? mode.faults : [];
  if (fault && out.compared.has('resolution'))
    out.report(
      'unchecked',
      head,
      `The datasheet's own timing has a fault, so what is said of the mode may be wrong. ${fault.message}`,
      fault.span,
    );
  if (out.compared.size === 0 && (document.kind === 'panel' || edids.length > 0))
    out.report('unchecked', head, 'Nothing was compared: the datasheet states none of what this file does.');
  return out.take();
}

function withProblems(document: Document, added: readonly Problem[]): Document {
  const problems = [...document.problems, ...added];
  // The text of a binary file is made only when asked for.
  return document.kind === 'panel'
    ? { ...document, problems }
    : (Object.create(document, { problems: { value: problems } }) as Document);
}

/** Checks the panels of one file against a datasheet. Throws an `InputError` if it has none. */
export function checkAgainst(
  [first, ...others]: readonly [Document, ...Document[]],
  datasheet: Document,
  settings?: CheckSettings,
): AgainstResult {
  if (mayBeForeign(first))
    throw new InputError(
      "The file holds no mode, init sequence or EDID, and included files are not read. Where a panel's node has only a 'compatible', the mode is in its driver, such as panel-simple.c.",
    );
  const out = new BoardCheck(datasheet);
  const compared = (document: Document): Document => withProblems(document, breachesOf(out, document));
  const [shown, diagnostics] = checkFile(compared(first), others.map(compared), settings);
  const unstated = [...out.wanted].filter((topic) => !out.compared.has(topic));
  const summary = [
    out.compared.size > 0 ? `Compared: ${listed([...out.compared])}.` : [],
    unstated.length > 0 ? `Not compared: ${listed(unstated)}.` : [],
  ];
  return { shown, diagnostics, summary: summary.flat().join(' ') };
}
