import { quote } from '../../core/quoting';
import { Votes } from '../../dump/table/votes';
import type { SheetLine } from '../rows/sections';
import { VENDORS } from '../vocabulary/vendors';
import type { SheetDraft } from './draft';

type Line = Pick<SheetLine, 'text'>;

/** A series, the diagonal and a type, as in `B140RW03`, `N154I2` or `HV121WX4`; then a variant, as in ` V1`, `.3` or `-EA2`. */
const MODEL =
  /(?<![\w.-])([A-Z]{1,4}\d{3}[A-Z][A-Z\d]{1,7})(\.[\dA-Z](?!\w)|[ _-]V\.? ?[\dA-Z](?!\w)| ?- ?[A-Z\d]{3,4}(?!\w)|-[A-Z\d]{1,2}(?!\w))?(?!\w)/g;
const MODEL_LABEL = /\b(?:model|module|product|part)s? ?(?:name|no|number)?\b\.?[ :]*$/i;
const COVER_LINES = 80;

function readModel(lines: readonly Line[]): string | undefined {
  const bases = new Votes<string>();
  const variants = new Map<string, Votes<string>>();
  lines.forEach(({ text }, index) => {
    for (const { 0: whole, 1: base = '', 2: variant = '', index: start } of text.matchAll(MODEL)) {
      const before = start === 0 ? (lines[index - 1]?.text ?? '') : text.slice(0, start);
      const isOnCover = index < COVER_LINES;
      const isLabelled = isOnCover && MODEL_LABEL.test(before);
      const isSubject = /^"? (?:\w+ )?is an? /.test(text.slice(start + whole.length));
      const weight = 1 + (isLabelled ? 30 : 0) + (isSubject ? 10 : 0) + (isOnCover ? 3 : 0);
      bases.add(base, weight);
      // One digit after a dash numbers the document, not the panel.
      if (!/^(?:-\d)?$/.test(variant))
        variants
          .set(base, variants.get(base) ?? new Votes())
          .get(base)
          ?.add(variant.replace(/ ?- ?/, '-').replace(/^[ _]V\.? ?/, ' V'), weight);
    }
  });
  const base = bases.winner;
  const labelled = labelledModel(lines);
  if (base === undefined || bases.of(base) < 4) return labelled ?? repeatedModel(lines);
  const cover = lines
    .slice(0, COVER_LINES)
    .map(({ text }) => text)
    .join('\n');
  const suffix = /\b(?:Suffix|SUFFIX)[\s:]+-?([A-Z\d]{3,4})\b/.exec(cover)?.[1];
  if (suffix !== undefined && !/^(?:NOTE|DATE|NAME|REV|VER|LCD|TFT|FOR|TBD)$/.test(suffix)) return `${base}-${suffix}`;
  const name = base + (variants.get(base)?.winner ?? '');
  return labelled?.includes(base) && labelled.length > name.length + 2 ? labelled : name;
}

const ANY_MODEL = String.raw`(?=[\w.#-]*\d\d|[\w.#-]*\d\.\d)[A-Z][\w.#-]{4,34}\w`;

/** For names of any other make. The name may stand on the line after its label. */
function labelledModel(lines: readonly Line[]): string | undefined {
  const cover = lines
    .slice(0, COVER_LINES)
    .map(({ text }) => text)
    .join(' ');
  const label = String.raw`\b(?:model ?:|(?:model|module|product|(?<!customer.{0,3})part) ?(?:name|no\.?|number) ?:?)|型号(?:\(\w+\))? ?:?`;
  return new RegExp(`(?:${label}) ?(${ANY_MODEL})`, 'i').exec(cover)?.[1];
}

/** A name on the cover that the page headers repeat. */
function repeatedModel(lines: readonly Line[]): string | undefined {
  const namesIn = (some: readonly Line[]): string[] =>
    some.flatMap(({ text }) => text.match(new RegExp(String.raw`(?<![\w.-])${ANY_MODEL}`, 'g')) ?? []);
  const onCover = new Set(namesIn(lines.slice(0, COVER_LINES / 4)));
  const votes = new Votes(namesIn(lines).filter((name) => onCover.has(name)));
  return votes.of(votes.winner ?? '') > 2 ? votes.winner : undefined;
}

/** A file's name counts only where the sheet prints it too. */
function modelInFileName(lines: readonly Line[], fileName: string): string | undefined {
  const name = new RegExp(`^${ANY_MODEL}$`).exec(fileName.replace(/\.\w+$/, ''))?.[0];
  return name !== undefined && lines.some(({ text }) => text.split(/[\s:"(),]/).includes(name)) ? name : undefined;
}

/** The file's name knows where the model's name ends, unless it lacks a variant that the sheet labels. */
function chooseModel(printed: string | undefined, named: string | undefined): string | undefined {
  const addsVariant = printed?.startsWith(named ?? '') && /[A-Z]/.test(printed.slice(named?.length));
  return addsVariant ? printed : (named ?? printed);
}

const STATUS_WORDS = { tentative: 'draft', preliminary: 'preliminary', final: 'final', approval: 'final' } as const;

/** By the ticked box, or else by the one status that the cover names. */
function readStatus(lines: readonly Line[]): string | undefined {
  const cover = lines
    .slice(0, COVER_LINES / 2)
    .map(({ text }) => text)
    .join(' ');
  const found = [
    ...cover.matchAll(
      /(\( ?[^\s()]{1,2} ?\)+|[■▓█☑☒●◆] ?)? ?(tentative|preliminary|final|approval) (?:product )?spec/gi,
    ),
  ];
  const ticked = found.filter(([, tick]) => tick);
  const words = new Set((ticked.length > 0 ? ticked : found).map(([, , word = '']) => word.toLowerCase()));
  const [word] = words;
  return words.size === 1 ? STATUS_WORDS[word as keyof typeof STATUS_WORDS] : undefined;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
// A date such as 01/10/2011 is left alone: the text does not say which number is the month.
const DATES = [
  /(?<year>(?:19|20)\d\d)[/.-] ?(?<month>\d\d?)[/.-] ?(?<day>\d\d?)\b\.?/,
  /\b(?<day>\d\d?)[. ]+(?<month>[a-z]{3})[a-z]*[., ]+(?<year>(?:19|20)\d\d)/i,
  /\b(?<month>[a-z]{3})[a-z]*[. -]+(?<day>\d\d?)[., -]+(?<year>(?:19|20)\d\d)/i,
];
const VERSION = /^(?:(?:rev|ver|v)\.? ?)?(\d\.\d{1,2}|\d{1,3}|[A-Z]\d?)(?:\(\w+\))?(?: |$)/i;

function readRevision({ text, cells }: SheetLine): string | undefined {
  for (const pattern of DATES) {
    const match = pattern.exec(text);
    const { year = '', month = '', day = '' } = match?.groups ?? {};
    const monthNumber = Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1;
    if (!match || monthNumber === 0) continue;
    const rest = `${text.slice(0, match.index)}${text.slice(match.index + match[0].length)}`.replace(/ +/g, ' ').trim();
    const [start, version] = VERSION.exec(rest) ?? [];
    if (start === undefined || version === undefined) return undefined;
    // Of an old and a new description, the new one is last.
    const last = cells
      .slice(2)
      .map((cell) => cell.text)
      .findLast((cell) => /[a-z]{3}.* /i.test(cell) && rest.includes(cell));
    const change = last ?? rest.slice(start.length).replace(/^(?:all|p?\d[\d,~-]*|-)(?: |$)| -$/gi, '');
    const date = `${year}-${String(monthNumber).padStart(2, '0')}-${day.padStart(2, '0')}`;
    return `${quote(version)} ${date}${change ? ` ${quote(change)}` : ''}`;
  }
  return undefined;
}

/** `all` has the page headers too, which name the model and the vendor most often. */
export function readIdentity(
  all: readonly Line[],
  body: readonly SheetLine[],
  fileName: string,
  draft: SheetDraft,
): void {
  const model = chooseModel(readModel(all), modelInFileName(all, fileName));
  draft.set('panel', model && quote(model));
  const text = all.map((line) => line.text).join('\n');
  const vendors = new Votes<string>();
  for (const [name, pattern] of VENDORS) vendors.add(name, text.match(pattern)?.length ?? 0);
  const vendor = vendors.winner ?? '';
  if (vendors.of(vendor) > 0) draft.set('vendor', quote(vendor));
  const hardware = /\bH\/W ?: ?(\w{1,3})\b/.exec(text)?.[1];
  draft.set('hardware-version', hardware && quote(hardware));
  draft.set('status', readStatus(all));
  for (const line of body)
    if (line.section.topic === 'history') draft.set('revision', readRevision(line), { from: [line] });
}
