import { centerX } from '../pdf/page';
import { type Cell, cellOf, type TableKind, type TableRow } from '../tables/table';
import { type Column, holdsValues, isBound, itemColumns, namedColumns, readHeader, sideBySide } from './header';
import { nameOf, type Parameter } from './parameter';
import { inOneUnit, readRow, type RowReading } from './read-row';
import { partOf, type Section, type SheetLine } from './sections';
import { readUntitledRow } from './untitled-rows';
import { boundOf, readValue, statedValues, unitOf } from './values';

/** After this many lines of text without a value, a table that has no borders is over. */
const MAX_IDLE_LINES = 8;
const SAME_EDGE = 6;

/** Whether a ruled table goes on from the page before, without its titles. */
function continues(columns: readonly Column[], { cells }: SheetLine): boolean {
  const shift = (cells.at(-1)?.right ?? 0) - (columns.at(-1)?.cell.right ?? 0);
  const hasEdge = (edge: number): boolean => cells.some(({ left }) => Math.abs(left - shift - edge) < SAME_EDGE);
  const values = columns.filter(holdsValues);
  return values.length > 0 && values.every(({ cell }) => hasEdge(cell.left));
}

/** In a grid, an empty cell before a row's first label stands for the label above it. */
function withSpans(row: TableRow, above: TableRow | undefined, columns: readonly Column[]): TableRow {
  const end = columns.find(({ role }) => role !== 'item' && role !== 'index' && role !== 'symbol')?.cell.left ?? 1;
  const symbol = columns.find(({ role }) => role === 'symbol')?.cell.left;
  const own = row.cells.findIndex(({ text }) => text !== '');
  const inherit = (cell: Cell, index: number): Cell =>
    index < Math.min(own, end) && (index !== symbol || own > end - 1)
      ? cellOf(above?.cells[index]?.text ?? '', cell)
      : cell;
  return { ...row, cells: row.cells.map(inherit) };
}

function readTitledRow(row: TableRow, columns: readonly Column[], kind: TableKind): RowReading[] {
  const tables = kind === 'plain' ? [columns] : sideBySide(columns);
  const startOf = (index: number): number => (index === 0 ? -Infinity : (tables[index]?.[0]?.cell.left ?? Infinity));
  return tables.flatMap((own, index) => {
    const cells = row.cells.filter((cell) => centerX(cell) >= startOf(index) && centerX(cell) < startOf(index + 1));
    return readRow({ ...row, cells }, own, kind);
  });
}

/** Reads the lines of a sheet in order, and keeps what holds from one to the next. */
class TableReader {
  readonly parameters: Parameter[] = [];
  private columns: readonly Column[] = [];
  /** The table's own columns, while a group of its rows has others. */
  private outer: readonly Column[] | undefined;
  /** The label beside those titles. */
  private groupLabel: string | undefined;
  private above: TableRow | undefined;
  private last: SheetLine | undefined;
  private lastRuled: { readonly columns: readonly Column[]; readonly page: number | undefined } | undefined;
  private subtitle = '';
  private idle = 0;

  read(line: SheetLine): void {
    const { kind, page } = line.table;
    this.enter(line);
    const filled = line.cells.filter(({ text }) => text !== '');
    const header =
      readHeader(line.cells, this.columns, kind !== 'plain') ??
      namedColumns(line.cells, this.columns) ??
      (kind === 'ruled' || kind === 'grid' ? itemColumns(line.cells) : undefined);
    if (header && (kind !== 'ruled' || line.cells.every(({ top }) => top >= line.top) || header.some(holdsValues))) {
      // The row of `Min`, `Typ` and `Max` may also start a group of rows, whose label it holds.
      const isNew = header.some(({ role, cell }) => role === 'item' && line.cells.includes(cell));
      const isInner =
        !isNew &&
        this.parameters.at(-1)?.line.table === line.table &&
        this.columns.some(({ role }) => role === 'value');
      [this.outer, this.columns, this.idle, this.above] = [
        isInner ? this.columns : undefined,
        header,
        0,
        isNew ? undefined : line,
      ];
      if (isNew) this.subtitle = '';
      this.groupLabel = isInner ? line.cells[0]?.text : undefined;
    } else if (
      kind !== 'aligned' &&
      kind !== 'plain' &&
      filled.length === 1 &&
      filled[0] === line.cells[0] &&
      !/\d{2}/.test(line.text) &&
      this.columns.length > 0 &&
      (kind === 'ruled' || line.text.endsWith(':') || line.text.includes(': ('))
    ) {
      this.subtitle = line.text;
    } else if (!line.isHeading) this.readValues(line);
    if (kind === 'ruled') this.lastRuled = { columns: this.columns, page };
  }

  private enter(line: SheetLine): void {
    const { last, lastRuled } = this;
    const { kind, page } = line.table;
    this.last = line;
    const isSubtitle =
      kind !== 'ruled' &&
      /^[A-Z ]+ ?:/.test(line.text) &&
      this.columns.length > 0 &&
      !/\d/.test(line.text) &&
      partOf(line.text) !== undefined;
    if (isSubtitle) this.subtitle = line.text;
    else if (line.isHeading || this.idle > MAX_IDLE_LINES) this.reset();
    if (line.isHeading && !isSubtitle) this.lastRuled = undefined;
    if (last?.table === line.table || (kind !== 'ruled' && last?.table.kind !== 'ruled')) return;
    const { subtitle } = this;
    this.reset();
    if (
      kind === 'ruled' &&
      lastRuled &&
      lastRuled.page !== page &&
      this.lastRuled &&
      continues(lastRuled.columns, line)
    ) {
      const shift = (line.cells.at(-1)?.right ?? 0) - (lastRuled.columns.at(-1)?.cell.right ?? 0);
      this.columns = lastRuled.columns.map((column) => ({
        ...column,
        cell: { ...column.cell, left: column.cell.left + shift, right: column.cell.right + shift },
      }));
      this.subtitle = subtitle;
    }
  }

  private reset(): void {
    [this.columns, this.outer, this.above, this.subtitle, this.idle] = [[], undefined, undefined, '', 0];
  }

  private readValues(line: SheetLine): void {
    const { kind } = line.table;
    const isLoose = kind === 'aligned' || kind === 'plain';
    const [first] = line.cells;
    const valueCount = line.cells.filter(({ text }) => /^[-\d]/.test(text) && readValue(text)).length;
    if (
      this.outer &&
      first?.text !== '' &&
      first?.top === line.top &&
      valueCount < 2 &&
      (kind !== 'ruled' || line.cells.length <= this.outer.length)
    )
      [this.columns, this.outer] = [this.outer, undefined];
    const row = kind === 'grid' ? withSpans(line, this.above, this.columns) : line;
    if (kind === 'grid') this.above = row;
    const hasLimits = this.columns.some(({ role }) => isBound(role));
    const isTitled = isLoose ? hasLimits : this.columns.some(holdsValues);
    const group = this.outer && this.groupLabel && kind === 'grid' ? [this.groupLabel] : [];
    let readings = isTitled ? readTitledRow(row, this.columns, kind) : [];
    const isEmpty = readings.every(({ value }) => value === '');
    readings =
      !isTitled || (isEmpty && (isLoose || line.cells.length === 1))
        ? readUntitledRow(row, kind)
        : readings.map((reading) => ({ ...reading, isTitled, labels: [...new Set([...group, ...reading.labels])] }));
    if (isLoose) this.idle = isEmpty && hasLimits ? this.idle + 1 : 0;
    const isRated =
      this.columns.some(({ role }) => role === 'rating') || /absolute max/i.test(`${this.subtitle} ${line.text}`);
    const section: Section = {
      ...line.section,
      part: partOf(this.subtitle) ?? line.section.part,
      topic:
        isRated && line.section.topic === 'electrical' && !/operat|typical|recommend/.test(line.section.title)
          ? 'ratings'
          : line.section.topic,
    };
    for (const reading of readings)
      this.parameters.push({ ...reading, line, section, context: `${this.subtitle} ${reading.context}`.trim() });
  }
}

/** Joins the rows of a table that lists `Min`, `Typ` and `Max` downwards. */
function withLimitsAcross(parameters: readonly Parameter[]): Parameter[] {
  const joined: Parameter[] = [];
  const open = new Map<string, number>();
  for (const parameter of parameters) {
    const bound = boundOf(parameter.labels.at(-1) ?? '');
    const [value, ...others] = statedValues(parameter.limits);
    if (
      !bound ||
      parameter.labels.length < 2 ||
      others.length > 0 ||
      (!value && parameter.value !== '' && parameter.limits === undefined)
    ) {
      joined.push(parameter);
      open.clear();
      continue;
    }
    const labels = parameter.labels.slice(0, -1);
    const key = `${labels.join()} ${parameter.group?.index ?? ''}`;
    const index = open.get(key) ?? joined.length;
    const first = joined[index] ?? { ...parameter, labels, limits: {}, value: '', form: 'limits' };
    open.set(key, index);
    // Each row has a unit of its own.
    const own = value && { ...value, unit: unitOf(parameter.unit) };
    if (own)
      joined[index] = {
        ...first,
        ...(inOneUnit({ ...first.limits, [bound]: own }, first.unit) ?? { limits: undefined }),
        value: `${first.value} ${bound} ${parameter.value}`.trim(),
        box: { ...first.box, bottom: parameter.box.bottom },
        joined: [...(first.joined ?? []), parameter.line],
      };
    else joined[index] = first;
  }
  return joined;
}

/** Where spans are unknown, a row takes the words of the lines around it that have no values, and a unit from nearby. */
function withNeighbors(parameters: readonly Parameter[], lines: readonly SheetLine[]): Parameter[] {
  const valued = new Set(parameters.filter(({ value }) => /\d|tbd/i.test(value)).map(({ line }) => line));
  const indexes = new Map(lines.map((line, index) => [line, index]));
  return parameters.map((parameter, position) => {
    const { line } = parameter;
    if (line.table.kind === 'ruled') return parameter;
    const index = indexes.get(line) ?? 0;
    const wordsAt = (step: number): string => {
      const other = lines[index + step];
      const isWords =
        other &&
        !valued.has(other) &&
        !other.isHeading &&
        other.text.length < 40 &&
        !/\b(?:min|max|units?)\b/i.test(other.text);
      return isWords && (line.table.kind !== 'grid' || (step > 0 && other.table === line.table)) ? other.text : '';
    };
    const inTable = (step: number): Parameter[] =>
      Array.from({ length: 12 }, (_, distance) => parameters[position + step * (distance + 1)]).filter(
        (other): other is Parameter =>
          other?.line.table === line.table && other.line.section === line.section && other.form === parameter.form,
      );
    const nearbyUnit =
      parameter.form === 'limits' && (line.table.kind !== 'plain' || line.section.topic === 'sequence')
        ? [...inTable(-1), ...inTable(1)].find(({ unit }) => unitOf(unit))?.unit
        : undefined;
    const context = [parameter.context, wordsAt(-1), wordsAt(1)].filter(Boolean).join(' ');
    const isWrapped = nameOf(parameter) === '' && line.table.kind !== 'grid';
    return {
      ...parameter,
      context,
      above: wordsAt(-1),
      nearbyUnit,
      labels: isWrapped && context !== '' ? [context] : parameter.labels,
    };
  });
}

/** Each row that gives a label a value. */
export function readParameters(lines: readonly SheetLine[]): Parameter[] {
  const reader = new TableReader();
  for (const line of lines) reader.read(line);
  return withNeighbors(withLimitsAcross(reader.parameters), lines);
}
