import type { Diagnostic } from '../../core/problem';
import type { Document } from '../../document/document';

/** A report that is being written. */
export interface Report<Entry> {
  add(entry: Entry): void;
  finish(): void;
}

/** A way to print the results of `check`. A file's entry is plain data, so that any thread can make it. */
export interface ReportFormat<Entry> {
  entryOf(document: Document, diagnostics: readonly Diagnostic[]): Entry;
  open(write: Write): Report<Entry>;
}

export type Write = (text: string) => void;
