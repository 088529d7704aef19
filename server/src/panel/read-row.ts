import { ValueError } from '../core/errors';
import { moved } from '../core/span';
import type { Basis, Row, Spec } from './schema/spec';
import { type Entry, valueSpan } from './syntax/parser';
import { movedQuantity, type Quantity } from './values/quantity';
import { PAGE, Scanner, WORD } from './values/scanner';
import type { Size } from './values/types';

/** A row without its entry, which would keep the whole syntax tree alive. */
interface Reading extends Omit<Row, 'key' | 'entry'> {
  /** Where its line started when it was read. */
  readonly start: number;
}

/** The rows of one version of a file, by their text. The next version reads only those that it has changed. */
export type RowReadings = ReadonlyMap<string, Reading>;

export class RowScanner {
  readonly readings = new Map<string, Reading>();

  constructor(
    private readonly text: string,
    private readonly earlier: RowReadings | undefined,
  ) {}

  /** Throws a `ValueError`. */
  read(spec: Spec, entry: Entry): Row {
    const { start } = entry.keySpan;
    const line = this.text.slice(start, valueSpan(entry).end);
    const known = this.earlier?.get(line);
    const reading = known?.spec === spec ? known : this.scan(spec, entry);
    this.readings.set(line, reading);
    const { value, label, span, basis, symbol, page, note } = reading;
    const by = start - reading.start;
    return {
      key: entry.key,
      spec,
      value: by === 0 ? value : movedValue(spec, value, by),
      label,
      entry,
      span: moved(span, by),
      basis,
      symbol,
      page,
      note,
    };
  }

  private scan(spec: Spec, entry: Entry): Reading {
    const whole = valueSpan(entry);
    const source = this.text.slice(whole.start, whole.end);
    // A slice keeps its whole text alive, and each edit would leave one behind.
    const scanner = new Scanner(this.earlier ? source.split('').join('') : source, whole.start);
    const label = spec.labelled ? (scanner.takeString() ?? scanner.takeWord()) : undefined;
    if (spec.labelled && label === undefined) throw scanner.expected(`a name, then ${spec.type.accepts}`);
    const start = scanner.offset;
    const value = spec.type.read(scanner);
    const span = { start, end: Math.max(start, scanner.last.end) };
    const { basis, symbol, page, note } = readSuffixes(spec, scanner);
    return { start: entry.keySpan.start, spec, value, label, span, basis, symbol, page, note };
  }
}

/** Of all values, only quantities know their places. */
function movedValue({ type: { kind } }: Spec, value: unknown, by: number): unknown {
  if (typeof value !== 'object') return value;
  if (kind === 'quantity' || kind === 'free') return movedQuantity(value as Quantity, by);
  if (kind !== 'size') return value;
  const { width, height, depth } = value as Size;
  return {
    width: movedQuantity(width, by),
    height: movedQuantity(height, by),
    depth: depth && movedQuantity(depth, by),
  };
}

function readSuffixes(spec: Spec, scanner: Scanner): Pick<Row, 'basis' | 'symbol' | 'page' | 'note'> {
  let basis: Basis | undefined;
  let symbol: string | undefined;
  let page: number | undefined;
  let note: string | undefined;
  while (!scanner.isAtEnd) {
    const word = scanner.peek(WORD)?.toLowerCase();
    if (spec.hasBasis && !basis && (word === 'per-channel' || word === 'full-pixel'))
      basis = scanner.takeWord()?.toLowerCase() as Basis;
    else if (symbol === undefined && word === 'as') {
      scanner.takeWord();
      symbol = scanner.takeWord() ?? scanner.takeString();
      if (symbol === undefined) throw scanner.expected("the sheet's symbol after 'as'");
    } else if (page === undefined && scanner.peek(PAGE) !== undefined) {
      page = Number(scanner.take(PAGE)?.slice(1));
      if (page === 0) throw new ValueError('Pages count from 1.', 'invalid', scanner.last);
    } else if (note === undefined && scanner.peek(/"/y)) note = scanner.takeString();
    else
      throw scanner.expected(
        `${spec.hasBasis ? "'per-channel', 'full-pixel', " : ''}'as SYMBOL', a page such as @8, a note in double quotes, or the end of the line`,
      );
  }
  return { basis, symbol, page, note };
}
