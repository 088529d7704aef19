import { quote } from '../../core/quoting';
import { readPanel } from '../../panel/panel';
import { SHEET } from '../../panel/schema/sheet';
import { keysOf, type Spec } from '../../panel/schema/spec';
import { type Printable, printEntries } from '../../panel/syntax/print';
import type { Parameter } from '../rows/parameter';
import type { SheetLine } from '../rows/sections';

/** What a value was read from. */
export type Evidence = Parameter | SheetLine;

export const lineOf = (evidence: Evidence): SheetLine => ('line' in evidence ? evidence.line : evidence);

export interface Details {
  /** The first gives the page. */
  readonly from?: readonly (Evidence | undefined)[];
  /** Stands before the value, in a row that has one. */
  readonly label?: string;
  readonly symbol?: string;
  readonly note?: string;
  /** How it was found, where that was not by plain reading. */
  readonly comment?: string;
}

export interface DraftRow extends Printable {
  value: string;
  comment?: string;
  readonly path: string;
  readonly label?: string;
  /** All in one table. */
  readonly from: readonly Evidence[];
  readonly children?: DraftRow[];
}

/** Far more than any datasheet has, and few enough for the result to stay within the limit of a `.panel` file. */
const MAX_VALUES = 3000;
const HEADS: Readonly<Record<string, string>> = { interface: 'lvds', 'alternate-timing': '"name"' };

export function specAt(path: string): Spec | undefined {
  return path.split('/').reduce<Spec | undefined>((spec, key) => spec && keysOf(spec).get(key)?.spec, SHEET);
}

function isReadable(keys: readonly string[], row: Printable): boolean {
  const entry = keys.reduceRight<Printable>((child, key) => ({ key, value: HEADS[key] ?? '', children: [child] }), row);
  return readPanel(printEntries([entry])).problems.length === 0;
}

function inSchemaOrder(rows: readonly DraftRow[], spec: Spec): DraftRow[] {
  const keys = keysOf(spec);
  const order = [...keys.keys()];
  return rows
    .toSorted((one, other) => order.indexOf(one.key) - order.indexOf(other.key))
    .map((row) => ({ ...row, children: row.children && inSchemaOrder(row.children, keys.get(row.key)?.spec ?? spec) }));
}

/** A name as the language takes it: bare if it can be. */
export const nameSource = (name: string): string => (/^[\w+\-./[\]]+$/.test(name) ? name : quote(name));

/** The datasheet that an import builds up. It takes only rows that the language can read back. Paths are keys joined by `/`. */
export class SheetDraft {
  private readonly rows: DraftRow[] = [];
  /** What has become a row, or says again what a row says. */
  readonly used = new Set<Evidence>();
  /** What a row gives as its place. */
  readonly cited = new Set<Evidence>();
  /** Why something that a reader has looked at is left out. */
  readonly refusals = new Map<Evidence, string>();
  valueCount = 0;
  commentCount = 0;

  has(path: string): boolean {
    return this.find(path.split('/')) !== undefined;
  }

  /** The first value for a key stands, unless the key repeats. For a section, the value is its head. */
  set(path: string, value: string | undefined, details: Details = {}): boolean {
    const spec = specAt(path);
    const keys = path.split('/');
    const key = keys.pop() ?? '';
    if (value === undefined || !spec || this.valueCount >= MAX_VALUES) return false;
    const existing = spec.repeats ? undefined : this.find([...keys, key]);
    if (existing && existing.value !== '') return false;
    const { label, symbol = '', note, comment } = details;
    const from = (details.from ?? []).filter((each) => each !== undefined);
    const table = from[0] && lineOf(from[0]).table;
    const page = spec.keys ? undefined : table?.page;
    const cited = from.filter((each) => lineOf(each).table === table);
    const parts = [
      label !== undefined &&
        (key === 'param' || key.startsWith('pattern') ? quote(label) : key === 'pin' ? label : nameSource(label)),
      value,
      /^[\p{L}\d][\p{L}\d_/+()-]{0,15}$/u.test(symbol) && `as ${symbol}`,
      page !== undefined && `@${page}`,
      note && quote(note),
    ];
    const source = parts.filter(Boolean).join('  ');
    const row = { key, path, label, from: cited, comment, value: source, children: spec.keys && [] };
    if (!isReadable(keys, row)) return false;
    if (existing) Object.assign(existing, { value: source, comment, from: cited });
    else this.childrenAt(keys).push(row);
    for (const evidence of from) this.used.add(evidence);
    for (const evidence of cited) this.cited.add(evidence);
    this.valueCount++;
    if (comment !== undefined) this.commentCount++;
    return true;
  }

  get entries(): DraftRow[] {
    return inSchemaOrder(this.rows, SHEET);
  }

  /** Of a section that repeats, the last. */
  private find(keys: readonly string[]): DraftRow | undefined {
    let [row, children]: [DraftRow | undefined, DraftRow[] | undefined] = [undefined, this.rows];
    for (const key of keys) {
      row = children?.findLast((child) => child.key === key);
      children = row?.children;
    }
    return row;
  }

  private childrenAt(keys: readonly string[]): DraftRow[] {
    if (keys.length === 0) return this.rows;
    const children = this.find(keys)?.children ?? [];
    const row = { key: keys.at(-1) ?? '', path: keys.join('/'), value: '', from: [], children };
    if (!this.find(keys)) this.childrenAt(keys.slice(0, -1)).push(row);
    return children;
  }
}
