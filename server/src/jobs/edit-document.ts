import { InputError, ValueError } from '../core/errors';
import { overlap, type TextEdit } from '../core/span';
import { cited, plural } from '../core/words';
import type { Document, DumpDocument, PanelDocument, SourceEdid } from '../document/document';
import { openDump } from '../document/dump-document';
import { panelOf } from '../document/resolved';
import { reviseSection } from '../document/rewrite-section';
import type { Edid } from '../edid/edid';
import { checkedEdits } from '../rules/checked-edits';
import { describeChanges } from './changes';
import { JobRefusal } from './catalog';
import { type PlannedJob, runJobs, withoutRepeat } from './run';
import { editBetween, writeDump } from './write/dump';

/** What became of one EDID of a document. */
export interface EditReport {
  /** Among those of the document, from 0. */
  readonly index: number;
  readonly edid: Edid;
  readonly changes: readonly string[];
  readonly notes: readonly string[];
}

export interface Edited {
  /** Of the document's text. For a binary file that is its hex view, and the report has the bytes. */
  readonly edits: readonly TextEdit[];
  readonly reports: readonly EditReport[];
}

/** Each EDID's text is read again after its edit, so a text with very many would take too long. */
const MOST_EDIDS = 64;

export function requireEditable(document: Document): void {
  const [problem] = document.problems;
  if (document.kind === 'panel' && document.original) {
    const subject = document.json ? 'JSON is not edited in place.' : 'This kind of file holds no EDID to edit.';
    throw new JobRefusal(`${subject} Make source of it first, with 'panelsmith import'.`);
  }
  if (document.kind === 'panel' && document.panel.link)
    throw new JobRefusal(`The EDID is in the linked file ${cited(document.panel.link.path)}. Edit that file.`);
  if (document.edids.length === 0)
    throw new InputError(document.kind === 'dump' && problem ? problem.message : "The file has no 'edid' section.");
}

function requireWhole({ problems, lines, kind }: Document, source: SourceEdid): void {
  const isSound = kind === 'panel' ? source.complete : source.dump?.unknown.size === 0;
  const problem = problems.find(({ span }) => overlap(span, source.span));
  if (isSound && (kind === 'panel' || !problem)) return;
  const cause = problem ? ` Line ${lines.lineNumberAt(problem.span.start)}: ${problem.message}` : '';
  throw new JobRefusal(
    `${kind === 'panel' ? "The 'edid' section has errors." : 'The text of the EDID is damaged.'}${cause}`,
  );
}

/** The jobs know only the EDID, and a datasheet beside it has limits of its own. */
function agreeingWithSheet(document: Document, edits: TextEdit[]): TextEdit[] {
  try {
    return panelOf(document).extent === 'datasheet' ? checkedEdits(document, edits) : edits;
  } catch (error) {
    throw error instanceof ValueError ? new JobRefusal(error.message) : error;
  }
}

function writeSource({ panel: { compiled }, lines }: PanelDocument, wanted: Edid, notes: string[]): TextEdit[] {
  for (const spellsOut of [false, true]) {
    const edits = compiled && reviseSection(compiled, lines, wanted, spellsOut);
    if (!edits) continue;
    if (spellsOut)
      notes.push('The descriptors that came from the datasheet are now written out, and no longer follow it.');
    return edits;
  }
  throw new JobRefusal(
    "The change cannot be made in this source, because of how it is written: it may spell out with 'raw' what has a name. Export the EDID and import it again first.",
  );
}

/** From the last to the first, so that those still to be written keep their places. */
function writeDumps(document: DumpDocument, reports: readonly EditReport[]): string {
  let current = document;
  for (const { index, edid } of reports.toReversed()) {
    const start = document.edids[index]?.span.start;
    const source = current.edids.find(({ span }) => span.start === start);
    if (!source) throw new JobRefusal('The EDIDs of this text cannot be changed together. Change one at a time.');
    if (edid === document.edids[index]?.edid) continue;
    const text = writeDump(current, source, edid.bytes);
    if (index === reports[0]?.index) return text;
    current = openDump(document.name, text);
  }
  return current.text;
}

/**
 * Does the jobs to each EDID of a document, or to the one that `only` counts from 0, and gives the edits that keep
 * the document's form. Throws a `JobRefusal`, and changes nothing, if any of that cannot be done.
 */
export function editDocument(document: Document, jobs: readonly PlannedJob[], only?: number): Edited {
  requireEditable(document);
  const { edids } = document;
  if (only !== undefined && !edids[only]) throw new InputError(`It holds only ${plural(edids.length, 'EDID')}.`);
  if (only === undefined && edids.length > MOST_EDIDS)
    throw new InputError(`It holds ${edids.length} EDIDs, and at most ${MOST_EDIDS} are edited at once. Choose one.`);
  const reports = edids.flatMap((source, index) => {
    if (only !== undefined && index !== only) return [];
    try {
      requireWhole(document, source);
      const { edid, notes } = runJobs(source.edid, jobs);
      const changes = edid === source.edid ? [] : describeChanges(withoutRepeat(source.edid), edid);
      return { index, edid, changes, notes: [...notes] };
    } catch (error) {
      if (!(error instanceof JobRefusal) || only !== undefined || edids.length === 1) throw error;
      throw new JobRefusal(`EDID ${index + 1} of ${edids.length}: ${error.message} (--edid chooses one.)`);
    }
  });
  const [first] = reports;
  if (!first || reports.every(({ index, edid }) => edid === edids[index]?.edid)) return { edits: [], reports };
  if (document.kind === 'panel')
    return { edits: agreeingWithSheet(document, writeSource(document, first.edid, first.notes)), reports };
  if (/\b(?:Manufacturer|Serial Number|Detailed Timing)\b/i.test(document.text))
    first.notes.push('Only the bytes have changed. The decoded text around them still shows the old values.');
  return { edits: editBetween(document.text, writeDumps(document, reports)), reports };
}
