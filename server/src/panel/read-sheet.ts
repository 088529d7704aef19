import { isSwamped } from '../core/limits';
import type { Problem } from '../core/problem';
import { closest, didYouMean } from '../core/suggest';
import { cited } from '../core/words';
import { rowKnownAs, standsIn } from './schema/other-names';
import { isSequenceName, SEQUENCE_NAMES } from './init/keys';
import { readSequences } from './init/read-sequence';
import type { RowScanner } from './read-row';
import { type Sheet, SHEET } from './schema/sheet';
import { type KeyedSpec, keysOf, type Row, type SectionBase, type Spec, type UnreadRow } from './schema/spec';
import type { Entry, SyntaxTree } from './syntax/parser';
import { replaceable, valueProblem } from './value-problems';

export const EDID_KEY = 'edid';

/** Each row of these decides how the panel is driven, so an unknown key puts all of them in doubt. */
const VIDEO_SECTIONS = ['interface', 'timing', 'alternate-timing', 'horizontal', 'vertical'];

interface OpenSection extends SectionBase {
  head: Row | undefined;
  readonly rows: Row[];
  readonly sections: SectionBase[];
  readonly unread: UnreadRow[];
  [name: string]: unknown;
}

/** Gives the entries their meaning. A row that cannot be read costs one problem and is left out. */
export function readSheet(tree: SyntaxTree, rows: RowScanner, problems: Problem[]): Sheet {
  const entries = tree.entries.filter(({ key }) => key !== EDID_KEY && !isSequenceName(key));
  // The model is built from the same specs that its type is derived from.
  const sheet = new SheetReader(rows, problems).readSheet(entries);
  return Object.assign(sheet, { sequences: readSequences(tree, problems) }) as Sheet;
}

interface Members {
  /** The names of those that may repeat. */
  readonly lists: readonly string[];
  readonly sections: readonly (KeyedSpec & { readonly key: string })[];
}

const membersBySpec = new Map<Spec, Members>();

/** The members that a section has even where the file does not state them. */
function membersOf(spec: Spec): Members {
  let members = membersBySpec.get(spec);
  if (!members) {
    const all = Array.from(keysOf(spec), ([key, keyed]) => ({ key, ...keyed }));
    members = {
      lists: all.filter((member) => member.spec.repeats).map(({ name }) => name),
      sections: all.filter((member) => member.spec.keys),
    };
    membersBySpec.set(spec, members);
  }
  return members;
}

class SheetReader {
  /** Rows that stand in the wrong section, by the key of the right one. */
  private readonly misplaced: { home: string; key: string; problem: Problem }[] = [];

  constructor(
    private readonly rows: RowScanner,
    private readonly problems: Problem[],
  ) {}

  readSheet(entries: readonly Entry[]): SectionBase {
    const sheet = this.readSection(SHEET, '', undefined, undefined, entries);
    for (const { home, key, problem } of this.misplaced) {
      const homes = home === '' ? [sheet] : [sheet[keysOf(SHEET).get(home)?.name ?? ''] as OpenSection].flat();
      for (const section of homes) section.unread.push({ name: keysOf(section.spec).get(key)?.name, problem });
    }
    return sheet;
  }

  private readSection(
    spec: Spec,
    key: string,
    parent: SectionBase | undefined,
    entry: Entry | undefined,
    body: readonly Entry[],
  ): OpenSection {
    const keys = keysOf(spec);
    const section: OpenSection = { spec, key, parent, entry, head: undefined, rows: [], sections: [], unread: [] };
    const firstOfKey = new Map<string, Entry>();
    section.head = entry && this.readRow(section, 'head', spec, entry);
    const { lists, sections } = membersOf(spec);
    for (const name of lists) section[name] = [];
    for (const child of body) {
      if (isSwamped(this.problems)) break;
      const keyed = keys.get(child.key);
      if (!keyed) this.reportUnknown(section, child);
      if (!keyed || !this.isWellPlaced(section, keyed, child, firstOfKey)) continue;
      const member = keyed.spec.keys
        ? this.readSection(keyed.spec, child.key, section, child, child.body ?? [])
        : this.readRow(section, keyed.name, keyed.spec, child);
      if (!member) continue;
      if ('rows' in member) section.sections.push(member);
      else section.rows.push(member);
      if (keyed.spec.repeats) (section[keyed.name] as unknown[]).push(member);
      else section[keyed.name] = member;
    }
    for (const inner of sections)
      section[inner.name] ??= this.readSection(inner.spec, inner.key, section, undefined, []);
    return section;
  }

  private report(section: OpenSection, name: string | undefined, problem: Problem): void {
    this.problems.push(problem);
    section.unread.push({ name, problem });
  }

  private isWellPlaced(
    section: OpenSection,
    { name, spec }: KeyedSpec,
    entry: Entry,
    firstOfKey: Map<string, Entry>,
  ): boolean {
    const span = entry.keySpan;
    const first = firstOfKey.get(entry.key);
    if (first && !spec.repeats) {
      const related = [{ span: first.keySpan, message: 'First given here.' }];
      const message = `'${entry.key}' is already given; the first one counts.`;
      this.report(section, name, { code: 'syntax/duplicate-key', message, span, related });
      return false;
    }
    if (!first) firstOfKey.set(entry.key, entry);
    if (entry.body && !spec.keys)
      this.report(section, name, {
        code: 'syntax/braces',
        message: `'${entry.key}' is a value and has no section.`,
        span,
      });
    return true;
  }

  private readRow(section: OpenSection, name: string, spec: Spec, entry: Entry): Row | undefined {
    try {
      return this.rows.read(spec, entry);
    } catch (error) {
      this.report(section, name, valueProblem(error, entry));
      return undefined;
    }
  }

  private reportUnknown(section: OpenSection, entry: Entry): void {
    const keys = keysOf(section.spec);
    const isTop = section.spec === SHEET;
    const known = rowKnownAs(entry.key, section.key);
    const isKnownHere = known !== undefined && standsIn(known, section.key);
    const home = isKnownHere ? undefined : homeOf(entry.key);
    const elsewhere = home ? { sections: home, key: entry.key } : isKnownHere ? undefined : known;
    const candidates = [...keys.keys(), ...(isTop ? [EDID_KEY, ...SEQUENCE_NAMES] : [])];
    const suggestion = isKnownHere ? known.key : elsewhere ? undefined : closest(entry.key, candidates);
    const place = isTop ? 'at the top level' : `of '${section.key}'`;
    const advice = elsewhere
      ? ` It belongs ${placeText(elsewhere.sections)}${elsewhere.key === entry.key ? '' : `, as '${elsewhere.key}'`}.`
      : didYouMean(suggestion) || ` Write 'param "Name" value' for a row that has no key.`;
    const message = `${cited(entry.key)} is not a key ${place}.${advice}`;
    const problem = replaceable('syntax/unknown-key', message, entry.keySpan, suggestion);
    const meant = keys.get(suggestion ?? '')?.name;
    if (elsewhere) this.misplaced.push({ home: elsewhere.sections[0] ?? '', key: elsewhere.key, problem });
    if (meant !== undefined || VIDEO_SECTIONS.includes(section.key)) this.report(section, meant, problem);
    else this.problems.push(problem);
  }
}

/** The section that has such a key, or none for the top level. */
function homeOf(key: string): string[] | undefined {
  if (keysOf(SHEET).has(key)) return [];
  const section = [...keysOf(SHEET)].find(([, { spec }]) => keysOf(spec).has(key));
  return section && [section[0]];
}

const placeText = (sections: readonly string[]): string =>
  sections.length === 0
    ? 'at the top level'
    : `in ${sections
        .map((key) => `'${key}'`)
        .reverse()
        .join(' of ')}`;
