import type { Box } from '../pdf/page';
import type { Section, SheetLine } from './sections';
import type { PrintedLimits } from './values';

/** A row of a table with its cells sorted by role. */
export interface Parameter {
  readonly line: SheetLine;
  /** Further lines that it is made of. */
  readonly joined?: readonly SheetLine[];
  /** Of its values. */
  readonly box: Box;
  readonly section: Section;
  /** From the widest group to the row's own: `Colour`, `Red`, `x`. */
  readonly labels: readonly string[];
  /** Words that may belong to it: a title within the table, or lines beside it that have no values. */
  readonly context: string;
  /** Where spans are unknown: the line above, if it has no values of its own. */
  readonly above?: string;
  readonly symbol: string;
  readonly condition: string;
  readonly note: string;
  /** As printed. */
  readonly value: string;
  /** Undefined if the value is no quantity, or cannot be read. */
  readonly limits: PrintedLimits | undefined;
  /** As printed. */
  readonly unit: string;
  /** The unit of a row nearby, where cells that span rows cannot be told from empty ones. */
  readonly nearbyUnit?: string;
  /**
   * - `limits`: under Min, Typ and Max.
   * - `unplaced`: the same, but it is unknown under which.
   * - `value`: in one cell of a table.
   * - `statement`: after a label in running text.
   */
  readonly form: 'limits' | 'unplaced' | 'value' | 'statement';
  /** It stands under a row of titles. */
  readonly isTitled?: boolean;
  /** Which of the table's sets of limits it is from, and that set's title. */
  readonly group?: { readonly index: number; readonly name: string | undefined };
}

/** Whether a pattern fits a row's whole label, or its own part of it. */
export const isNamed = (row: Parameter, pattern: RegExp): boolean =>
  pattern.test(nameOf(row)) || pattern.test(row.labels.at(-1) ?? '');

/** Whether a row is for a temperature other than that of a room. */
export function isAtExtreme({ condition, note }: Parameter): boolean {
  const [, degrees] = /(?<![\d.~±-] ?)(-?\d+) ?°C(?! ?~)/.exec(`${condition} ${note}`) ?? [];
  return degrees !== undefined && Math.abs(Number(degrees) - 25) > 5;
}

export const nameOf = ({ labels }: Parameter): string => labels.join(' ');

/** In upper case, without what it is measured against: `VDD-GND` is `VDD`. */
export const symbolOf = ({ symbol }: Parameter): string =>
  symbol
    .toUpperCase()
    .replace(/[\s_|,]|^\((?=\w\)$)|(?<=^\(\w)\)$/g, '')
    .replace(/(?<=.)[-~](?:[AD]?GND|VSS)$/, '');
