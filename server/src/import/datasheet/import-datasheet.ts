import { quote } from '../../core/quoting';
import { listed, plural } from '../../core/words';
import { formatText } from '../../panel/format';
import { printEntries } from '../../panel/syntax/print';
import type { Imported, Place, UnreadRow, WrittenRow } from '../imported';
import { boxAround, type Page, transformBox } from '../pdf/page';
import { comment, edidPart } from '../report';
import { ownBox } from '../rows/sections';
import type { Table } from '../tables/table';
import { findEdid } from './appendix';
import { type SheetDraft, type DraftRow, type Evidence, lineOf } from './draft';
import { readSheet } from './read-sheet';

/** A datasheet after the stages that depend on its form. */
export interface Datasheet {
  /** The file's name, without its folder. */
  readonly name: string;
  readonly tables: readonly Table[];
  /** The text that may hold an EDID table. */
  readonly appendix: string;
  /** Of a PDF. */
  readonly pdf?: { readonly pages: readonly Page[]; readonly path?: string; readonly digest?: string };
  readonly remarks: readonly string[];
}

const KEY_FACTS = {
  model: 'panel',
  resolution: 'general/resolution',
  interface: 'interface',
  clock: 'timing/clock',
  'active area': 'general/active-area',
  'pin count': 'connector/pins',
};
const SECTIONS = ['optical', 'ratings', 'electrical', 'backlight', 'timing', 'power-sequence'];
/** With fewer key facts than this, and no EDID, a text is no datasheet. */
const MIN_KEY_FACTS = 2;
const MAX_LISTED = 60;

function placeOf(from: readonly Evidence[], { pdf }: Datasheet): Place {
  const [first] = from;
  if (!first) return {};
  const { table, top } = lineOf(first);
  const page = pdf?.pages[(table.page ?? 0) - 1];
  if (!page) return { ...(table.page === undefined ? {} : { page: table.page }), inputLine: top };
  const boxes = from.map((each) => ('line' in each ? each.box : ownBox(each)));
  const { left, top: low, right, bottom: high } = transformBox(page.toPdf, boxAround(boxes));
  const round = (value: number): number => Math.round(10 * value) / 10;
  return { page: page.number, box: [round(left), round(low), round(right), round(high)] };
}

/** Finds the line of each row in the text, where they stand in the same order. */
function writtenRows(text: string, draft: SheetDraft, sheet: Datasheet): WrittenRow[] {
  const keys = text.split('\n').map((line) => /^\s*([\w-]*)/.exec(line)?.[1]);
  let line = 0;
  const visit = ({ key, path, label, from, children = [] }: DraftRow): WrittenRow[] => {
    line = keys.indexOf(key, line) + 1;
    const own =
      from.length > 0 ? [{ line, path, ...(label === undefined ? {} : { label }), ...placeOf(from, sheet) }] : [];
    return [...own, ...children.flatMap(visit)];
  };
  return draft.entries.flatMap(visit);
}

const placeName = ({ page, inputLine }: Place): string =>
  page === undefined ? `line ${inputLine ?? 0}` : `page ${page}`;

function describeUnread(unread: readonly UnreadRow[]): string[] {
  const rows = unread.filter(({ isAside }) => !isAside);
  const asides = unread.filter(({ isAside }) => isAside);
  const pages = [...new Set(asides.flatMap(({ page }) => page ?? []))];
  const where =
    pages.length > 0 ? `, on ${pages.length > 1 ? 'pages' : 'page'} ${pages.slice(0, MAX_LISTED).join(', ')}` : '';
  const lines = [
    ...rows.slice(0, MAX_LISTED).map((row) => `  ${placeName(row)}: ${row.text.slice(0, 90)}  (${row.reason})`),
    ...(rows.length > MAX_LISTED ? [`  and ${rows.length - MAX_LISTED} more`] : []),
    ...(asides.length > 0
      ? [`  ${plural(asides.length, 'row')} of other tables, of drawings or with a repeated value${where}`]
      : []),
  ];
  return lines.length > 0 ? ['Not read:', ...lines] : [];
}

/** Undefined if it turns out to be no datasheet. */
export function importDatasheet(sheet: Datasheet): Imported | undefined {
  const { draft, omissions, connectors } = readSheet(sheet.tables, sheet.name);
  const edid = findEdid(sheet.appendix);
  const lacking = Object.entries(KEY_FACTS).flatMap(([name, path]) => (draft.has(path) ? [] : name));
  if (Object.keys(KEY_FACTS).length - lacking.length < MIN_KEY_FACTS && !edid?.whole) return undefined;
  const { valueCount, commentCount } = draft;
  if (sheet.pdf?.path !== undefined) {
    draft.set('source', quote(sheet.pdf.path));
    if (sheet.pdf.digest !== undefined) draft.set('source-digest', quote(sheet.pdf.digest));
  }
  const missing = [
    ...lacking,
    ...SECTIONS.filter((key) => !draft.has(key)).map((key) => `the ${key} table`),
    ...(edid ? [] : ['an EDID']),
  ];
  const remarks = [
    ...sheet.remarks,
    ...(missing.length > 0 ? [`Not found in the text: ${listed(missing)}.`] : []),
    ...(connectors.lost.length > 0
      ? [`The pin table lacks ${connectors.lost.length > 1 ? 'pins' : 'pin'} ${connectors.lost.join(', ')}.`]
      : []),
  ];
  const unread = omissions.map(({ from, ...rest }): UnreadRow => ({ ...rest, ...placeOf([from], sheet) }));
  const head = [
    `Imported${sheet.name === '-' ? '' : ` from ${sheet.name}`}. Values are as printed there, mistakes included.`,
    ...remarks,
    ...describeUnread(unread),
  ];
  const appendix = edid && edidPart(edid);
  const text = formatText(
    [printEntries(head.map(comment)), printEntries(draft.entries), appendix?.text].filter(Boolean).join('\n'),
  );
  const unreadCount = unread.filter(({ isAside }) => !isAside).length;
  const commented = `, ${commentCount} with a comment on how ${commentCount > 1 ? 'they were' : 'it was'} found`;
  const summary = [
    `Read ${plural(valueCount, 'value')}${commentCount > 0 ? commented : ''}.`,
    ...(appendix?.summary ?? []),
    ...remarks,
    ...(unreadCount > 0
      ? [`${plural(unreadCount, 'row')} could not be read; see the list at the top of the file.`]
      : []),
  ];
  return { text, summary, rows: writtenRows(text, draft, sheet), unread };
}
