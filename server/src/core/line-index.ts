import { hexRows, hexRowsPosition } from './hex';
import type { Span } from './span';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Converts between offsets and zero-based lines and columns. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private lineStarts: number[] | undefined;

  constructor(private readonly source: string) {}

  get text(): string {
    return this.source;
  }

  get lineCount(): number {
    return this.starts.length;
  }

  /** The line end that the text uses, for edits that add lines. */
  get lineEnd(): string {
    return /\r\n|\n|\r/.exec(this.text)?.[0] ?? '\n';
  }

  positionAt(offset: number): Position {
    const starts = this.starts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - (starts[low] ?? 0) };
  }

  /** The line as people count it, from 1. */
  lineNumberAt(offset: number): number {
    return this.positionAt(offset).line + 1;
  }

  offsetAt(position: Position): number {
    const line = this.lineSpan(position.line);
    return Math.min(line.start + position.character, line.end);
  }

  rangeOf(span: Span): Range {
    return { start: this.positionAt(span.start), end: this.positionAt(span.end) };
  }

  spanOf(range: Range): Span {
    return { start: this.offsetAt(range.start), end: this.offsetAt(range.end) };
  }

  /** A line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line] ?? this.text.length;
    let end = this.starts[line + 1] ?? this.text.length;
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return { start, end };
  }

  private get starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const { text } = this;
    const starts = [0];
    if (text.includes('\r'))
      for (const { 0: end, index } of text.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
    else for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    return (this.lineStarts = starts);
  }
}

/** The lines of `hexRows(bytes)`. Positions are worked out, so that a report on a binary file never builds that text. */
export class HexViewLines extends LineIndex {
  private view: string | undefined;

  constructor(private readonly bytes: Uint8Array) {
    super('');
  }

  override get text(): string {
    return (this.view ??= hexRows(this.bytes));
  }

  override positionAt(offset: number): Position {
    return hexRowsPosition(this.bytes, offset);
  }
}
