import { quote } from '../../core/quoting';
import { DIRECTIONS } from '../../timing/timing';
import { nameOf, type Parameter } from '../rows/parameter';
import { SUMMARY } from '../vocabulary/entry';
import type { Topic } from '../vocabulary/headings';
import type { SheetDraft } from './draft';
import type { Pair } from './geometry';
import type { FoundLink } from './link';
import { repeats, writeQuantity } from './quantities';
import { findInText, isNear, type Source } from './source';
import { findTimingRows, PIXELS_PER_CLOCK, type TimingRow } from './timing-rows';

const TOPICS: readonly Topic[] = ['timing', 'electrical', 'pins', 'sequence', ...SUMMARY];
const USUAL_REFRESH = 60;
const MAX_ALTERNATES = 8;

/** The rows of one mode. Only its frequencies may have several candidates. */
type Mode = TimingRow[];

const isInterval = ({ key }: TimingRow): boolean => key.includes('/');
const rowOf = (mode: Mode, key: string): TimingRow | undefined => mode.find((row) => row.key === key);
const typicalOf = (mode: Mode, key: string): number | undefined => rowOf(mode, key)?.limits.typ?.number;

/** A table holds a mode, or one in each set of columns, or a new one wherever a key comes again. Two tables may share one. */
function splitModes(rows: readonly TimingRow[]): Mode[] {
  const parts: Mode[] = [];
  const open = new Map<number, Mode>();
  for (const each of rows) {
    const column = each.row.group?.index ?? 0;
    const mode = open.get(column) ?? [];
    const last = mode.at(-1)?.row.line;
    const isRepeat =
      mode.some(({ key, row }) => key === each.key && row !== each.row) && (isInterval(each) || mode.some(isInterval));
    if (last?.table === each.row.line.table && last.section === each.row.line.section && !isRepeat) mode.push(each);
    else parts.push(open.set(column, [each]).get(column) ?? []);
  }
  const modes: Mode[] = [];
  for (const part of parts) {
    const fits = (mode: Mode): boolean =>
      part.every(({ key }) => !rowOf(mode, key)) &&
      mode[0]?.row.group?.index === part[0]?.row.group?.index &&
      mode[0]?.row.section.topic === part[0]?.row.section.topic;
    const earlier = modes.slice(part[0]?.row.group ? -4 : -1).find(fits);
    if (earlier) earlier.push(...part);
    else modes.push(part);
  }
  return modes;
}

/** Some sheets call the back porch "blanking": it is then the one that the front porch adds to. */
function withBackPorches(mode: Mode): Mode {
  return mode.flatMap((row) => {
    const [axis = '', part] = row.key.split('/');
    const [active = NaN, total = NaN, front = NaN] = ['active', 'total', 'front'].map((key) =>
      typicalOf(mode, `${axis}/${key}`),
    );
    const rest = total - active - front - (row.nominal ?? NaN);
    const isBack =
      part === 'blank' &&
      !rowOf(mode, `${axis}/back`) &&
      front > 0 &&
      (rest === 0 || rest === typicalOf(mode, `${axis}/sync`));
    // Blanking holds the front porch, so this is something else.
    if (part === 'blank' && !isBack && (row.nominal ?? Infinity) < front) return [];
    return isBack
      ? { ...row, key: `${axis}/back`, comment: 'printed as blanking, but the total shows that it is the back porch' }
      : row;
  });
}

function totalOf(mode: Mode, axis: string, pixels: number | undefined): number | undefined {
  const part = (key: string): number | undefined => typicalOf(mode, `${axis}/${key}`);
  const blank = part('blank') ?? (part('front') ?? NaN) + (part('sync') ?? 0) + (part('back') ?? NaN);
  const total = part('total') ?? (part('active') ?? pixels ?? NaN) + blank;
  return Number.isNaN(total) ? undefined : total;
}

/** How many pixels the horizontal values count as one. Undefined if the mode is for another resolution. */
function horizontalShare(mode: Mode, resolution: Pair | undefined): number | undefined {
  if (!resolution) return 1;
  const [active, lines, total] = ['horizontal/active', 'vertical/active', 'horizontal/total'].map(
    (key) => rowOf(mode, key)?.nominal,
  );
  const isTurned = active === resolution[1] && lines === resolution[0];
  if (isTurned) return 1;
  if (lines !== undefined && !isNear(lines, resolution[1], 0.01)) return undefined;
  if (active !== undefined) return PIXELS_PER_CLOCK.find((share) => isNear(active * share, resolution[0], 0.01));
  const totalLines = rowOf(mode, 'vertical/total')?.nominal ?? Infinity;
  return totalLines < 0.95 * resolution[1]
    ? undefined
    : PIXELS_PER_CLOCK.find((share) => (total ?? Infinity) * share > resolution[0]);
}

interface Clock {
  readonly row: TimingRow;
  /** How many pixels one of its cycles carries. */
  readonly share: number;
}

/** The candidate that fits the pixels of a frame. One that fits nothing is kept only if it is the table's own. */
function chooseClock(
  mode: Mode,
  candidates: readonly TimingRow[],
  resolution: Pair | undefined,
  share: number,
  refresh: number | undefined,
): Clock | undefined {
  const [width, height] = [
    totalOf(mode, 'horizontal', resolution && resolution[0] / share),
    totalOf(mode, 'vertical', resolution?.[1]),
  ];
  const exact = width && height && width * share * height * (refresh ?? USUAL_REFRESH);
  const visible = resolution && resolution[0] * resolution[1] * (refresh ?? USUAL_REFRESH);
  const misfit = ({ row, nominal = NaN }: TimingRow): number =>
    row.form === 'unplaced' ? Math.min(...PIXELS_PER_CLOCK.map((each) => Math.abs(nominal * each - (exact ?? 0)))) : 0;
  for (const row of candidates.toSorted((one, other) => misfit(one) - misfit(other))) {
    const fitting = exact
      ? PIXELS_PER_CLOCK.find((each) =>
          isNear((row.nominal ?? NaN) * each, exact, row.row.form === 'unplaced' ? 0.02 : 0.12),
        )
      : undefined;
    if (fitting !== undefined)
      return {
        row: row.row.form === 'unplaced' ? { ...row, comment: 'taken as typical, since it fits the totals' } : row,
        share: fitting,
      };
  }
  for (const row of candidates.filter((each) => each.row.form !== 'unplaced')) {
    const ratio = (row.nominal ?? NaN) / (visible ?? NaN);
    if (Number.isNaN(ratio)) return { row, share };
    const fitting = ratio >= 0.8 ? 1 : PIXELS_PER_CLOCK.find((each) => ratio * each >= 0.95);
    if (fitting !== undefined && ratio < (mode.includes(row) && mode.some(isInterval) ? 2.9 : 2.2) && fitting <= 4)
      return { row, share: fitting };
  }
  return undefined;
}

/** A rate that the table's caption or its clock row names, as in `Refresh rate 60Hz`. */
function refreshInWords({ lines }: Source, mode: Mode): { digits: string; line: Source['lines'][number] } | undefined {
  const [first] = mode;
  const [, titled] = /^(\d{2,3}) ?Hz$/i.exec(first?.row.group?.name ?? '') ?? [];
  if (first && titled !== undefined) return { digits: titled, line: first.row.line };
  const start = first ? lines.indexOf(first.row.line) : 0;
  const near = [...lines.slice(Math.max(start - 4, 0), start).reverse(), ...mode.map(({ row }) => row.line)];
  const [found] = near.flatMap((line) =>
    findInText([line], /(?:refresh|frame) (?:rate|freq\w*) ?[=:]? ?(\d{2,3}(?:\.\d+)?) ?Hz/i),
  );
  return first && found?.groups[0] !== undefined ? { digits: found.groups[0], line: found.line } : undefined;
}

class ModeWriter {
  /** The most pixels that one clock of the first mode carries. */
  channels = 1;

  constructor(
    private readonly source: Source,
    private readonly draft: SheetDraft,
    private readonly resolution: Pair | undefined,
    private readonly link: FoundLink,
  ) {}

  /** `spare` are frequencies from other tables, for a mode that has none of its own. */
  write(section: string, mode: Mode, spare: readonly TimingRow[]): void {
    const { draft, resolution, link } = this;
    const candidates = (key: string): TimingRow[] => [...mode, ...spare].filter((row) => row.key === key);
    const share = horizontalShare(mode, resolution) ?? 1;
    const refresh = candidates('refresh').find(
      ({ row, numbers }) => row.form !== 'unplaced' || (numbers.length === 1 && !row.value.includes(' ')),
    );
    const named = refreshInWords(this.source, mode);
    const clock = chooseClock(
      mode,
      candidates('clock'),
      resolution,
      share,
      refresh?.nominal ?? (named && Number(named.digits)),
    );
    const channels = Math.max(share, clock?.share ?? 1);
    const canShare = link.kind === 'vbyone' || (link.kind === 'lvds' && (link.channels ?? channels) === channels);
    const basisOf = (own: number): string | undefined =>
      own > 1
        ? 'per-channel'
        : resolution && link.kind !== 'dsi' && Math.max(channels, link.channels ?? 1) > 1
          ? 'full-pixel'
          : undefined;
    if (section === 'timing' && canShare) this.channels = channels;
    const put = (row: TimingRow | undefined, basis?: string): void => {
      if (!row || !writeQuantity(draft, `${section}/${row.key}`, row, {}, basis)) return;
      for (const other of candidates(row.key)) if (repeats(other, row)) draft.used.add(other.row);
    };
    const refuse = ({ row }: TimingRow): unknown =>
      draft.refusals.set(row, 'it is unclear how many pixels one clock carries');
    put(refresh);
    draft.set(`${section}/refresh`, named && `${named.digits} Hz`, { from: [named?.line] });
    put(candidates('line-rate').find(({ row }) => row.form !== 'unplaced'));
    if (clock && clock.share > 1 && !canShare) refuse(clock.row);
    else put(clock?.row, basisOf(clock?.share ?? 1));
    for (const row of mode.filter(isInterval)) {
      if (share > 1 && !canShare && row.key.startsWith('horizontal')) refuse(row);
      else put(row);
    }
    if (draft.has(`${section}/horizontal`)) draft.set(`${section}/horizontal`, basisOf(share));
  }
}

function nameOfMode(source: Source, mode: Mode, taken: Set<string>): string {
  const [{ row }] = mode as [TimingRow];
  const rate = typicalOf(mode, 'refresh') ?? refreshInWords(source, mode)?.digits;
  const start = source.lines.indexOf(row.line);
  const [kind] = findInText(
    source.lines.slice(Math.max(start - 4, 0), start + 1),
    /\b((?:DE|SYNC|HV)[- ]?(?:DE )?mode)/i,
  );
  const names = [row.group?.name, rate && `${rate} Hz`, kind?.groups[0], `Table ${taken.size + 1}`];
  const name = names.find((each) => each && !taken.has(each)) || nameOf(row);
  taken.add(name);
  return name;
}

/** Writes the timing tables. Returns how many pixels one clock carries. */
export function readTiming(
  source: Source,
  rows: readonly Parameter[],
  draft: SheetDraft,
  resolution: Pair | undefined,
  link: FoundLink,
): number {
  // The frequencies of a bus that writes to a frame memory are not the video's.
  const hasVideo = link.kind !== 'spi' && link.kind !== 'mcu';
  const found = findTimingRows(
    rows.filter((row) => TOPICS.includes(row.section.topic)),
    resolution,
  ).filter(({ key }) => hasVideo || key !== 'clock');
  const modes = splitModes(found)
    .map(withBackPorches)
    .filter((mode) => horizontalShare(mode, resolution) !== undefined);
  const sizeOf = (mode: Mode): number => new Set(mode.filter(isInterval).map(({ key }) => key)).size;
  const largest = Math.max(0, ...modes.map(sizeOf));
  const main = modes.find((mode) => sizeOf(mode) >= Math.max(0.7 * largest, 1)) ?? [];
  const others = modes.filter((mode) => mode !== main);
  const writer = new ModeWriter(source, draft, resolution, link);
  const spare = others.filter((mode) => sizeOf(mode) === 0).flat();
  writer.write(
    'timing',
    main,
    spare.sort(
      (one, other) => Number(other.row.section.topic === 'timing') - Number(one.row.section.topic === 'timing'),
    ),
  );
  const [deOnly] = findInText(source.lines, /\bDE[- ](?:mode )?only|\bonly (?:the )?DE mode/i, ['timing']);
  if (deOnly && draft.has('timing')) draft.set('timing/mode', 'de-only', { from: [deOnly.line] });
  const names = new Set([`${typicalOf(main, 'refresh') ?? USUAL_REFRESH} Hz`]);
  for (const mode of others.filter((each) => sizeOf(each) >= 2).slice(0, MAX_ALTERNATES)) {
    const isSame = mode.every((row) => main.some((other) => other.key === row.key && repeats(row, other)));
    if (isSame) for (const { row } of mode) draft.used.add(row);
    else if (rowOf(mode, 'clock') && DIRECTIONS.every((axis) => totalOf(mode, axis, 1))) {
      draft.set('alternate-timing', quote(nameOfMode(source, mode, names)));
      writer.write('alternate-timing', mode, []);
    }
  }
  return writer.channels;
}
