import type { Initializer } from '../../../c-syntax/declarations';
import type { Evaluation } from '../../../c-syntax/expression';
import { readUnknownCall } from '../calls/by-name';
import { numberIn, takeBuffer, withValues } from '../calls/call';
import { ANY_LAYOUT, layoutOf, writeByLayout } from '../calls/layout';
import { readWait } from '../calls/waits-and-pins';
import { isByte, type Recorder } from '../recorder';
import { flatten, isList } from '../scope';
import { flagOf, recordCountedRows, recordFlag } from './flagged-rows';
import { arduinoGfx } from './framings';
import { type ArrayRow, rowsOf } from './row';
import { wakesPanel } from './streams';
import type { Table, TableContext } from './table';

/** `n` for a number and `l` for a list, a letter a cell. */
const shapeOf = ({ cells }: ArrayRow): string => cells.map(({ value }) => (isList(value) ? 'l' : 'n')).join('');
const valuesOf = ({ cells }: ArrayRow): Evaluation[] => flatten(cells.map(({ value }) => value));

function commonShape(rows: readonly ArrayRow[]): string {
  const counts = new Map<string, number>();
  for (const shape of rows.map(shapeOf)) counts.set(shape, (counts.get(shape) ?? 0) + (shape.includes('l') ? 2 : 1));
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

/** `{command, bytes, size, wait afterwards}`. The size rules, so a dummy `{0x00}` under size 0 sends nothing. */
function recordEspRow({ cells, span }: ArrayRow, out: Recorder): void {
  const [command, bytes, size = 0, ms = 0] = cells.map(({ value }) => value);
  const isDummy = size === 0 && isList(bytes) && bytes.length === 1 && bytes[0] === 0;
  if (isList(bytes) && typeof size === 'number' && size < bytes.length && !isDummy)
    out.checkLength(span, size, bytes.length, 'The rest is not sent.', 'warning');
  out.write(span, [numberIn(command), ...takeBuffer(span, bytes, size, out)]);
  out.wait(span, numberIn(ms));
}

/** `{command, {bytes}, n}`: the low 5 bits of n count, bit 7 waits 100 ms, and FF ends the table. */
function recordOldEspRows(rows: readonly ArrayRow[], out: Recorder): void {
  for (const { cells, span } of rows) {
    const [command, bytes, flags = 0] = cells.map(({ value }) => value);
    if (flags === 0xff) return;
    if (!isByte(numberIn(flags)) || typeof flags !== 'number' || !isList(bytes)) {
      out.unread(span);
      continue;
    }
    // Copies of this table with longer writes widen the count.
    const length = flags % 0x80 === bytes.length ? bytes.length : flags % 0x20;
    const isDummy = length === 0 && bytes.length === 1 && bytes[0] === 0;
    const effect = length > bytes.length ? 'Zeros are sent for the rest.' : 'The rest is not sent.';
    if (!isDummy) out.checkLength(span, length, bytes.length, effect, 'warning');
    out.write(span, [numberIn(command), ...Array.from({ length }, (_, index) => bytes[index] ?? 0)]);
    if (flags >= 0x80) out.wait(span, 100);
  }
}

/** Early releases of Arduino_GFX have a row for each operation. */
function recordOperationRows(rows: readonly ArrayRow[], out: Recorder): void {
  out.dialect = 'Arduino_GFX';
  for (const row of rows) {
    const operation = arduinoGfx(
      (offset) => valuesOf(row)[offset],
      (from, count) => valuesOf(row).slice(from, from + count),
    );
    if (!operation || operation.size > row.cells.length) out.unread(row.span);
    else operation.record?.(out, row.span);
  }
}

/** Rows of plain values, such as `{command, value}` or `{command, count, bytes...}`, and rows made by macros. */
function recordPlainRows(rows: readonly ArrayRow[], context: TableContext, out: Recorder): void {
  const lists = rows.filter((row) => row.cells.length > 0 && !flagOf(row.cells[0])).map(valuesOf);
  const layout = rows.some(({ cells }) => cells[0]?.name === 'LCM_SEND') ? 'length-first' : layoutOf(lists, ANY_LAYOUT);
  const calls = { ...context, out };
  for (const row of rows) {
    const flag = flagOf(row.cells[0]);
    const call = row.call && withValues(row.call, context.scope);
    const [, part = ''] = /^ILI(9881|9882|7807)\w?_SWITCH_PAGE/.exec(call?.name ?? '') ?? [];
    if (call && part)
      out.write(row.span, [0xff, parseInt(part.slice(0, 2), 16), parseInt(part.slice(2), 16), ...flatten(call.values)]);
    else if (call) {
      if (!readWait(call, calls) && !readUnknownCall(call, calls)) out.unread(row.span);
    } else if (flag)
      recordFlag(
        row,
        flag,
        valuesOf(row)
          .slice(row.cells.length > 1 ? 1 : 0)
          .findLast((value) => value !== 0) ?? 0,
        out,
      );
    else if (row.cells.length > 0) writeByLayout(row.span, valuesOf(row), layout, out);
    else if (row.span.end - row.span.start > 3) out.unread(row.span);
  }
}

/** A table of rows. Where its list of bytes stands in a row tells the dialect. */
export function readRows({ name, type, value }: Initializer, context: TableContext): Table | undefined {
  const rows = rowsOf(value, context.scope);
  if (rows.some(({ cells }) => cells[0]?.name === 'WRITE_COMMAND_8')) return (out) => recordOperationRows(rows, out);
  const shape = commonShape(rows);
  const table: Table = (out) => {
    out.dialect = shape.startsWith('nln') ? 'ESP-IDF' : 'table of rows';
    if (/^n?nnl$/.test(shape)) recordCountedRows(rows, context, out);
    else if (shape === 'nlnn') for (const row of rows) recordEspRow(row, out);
    else if (shape === 'ln')
      for (const { cells, span } of rows) out.write(span, takeBuffer(span, cells[0]?.value, cells[1]?.value, out));
    else if (shape === 'nln') recordOldEspRows(rows, out);
    else recordPlainRows(rows, context, out);
  };
  const isTyped = /LCM_setting_table|LCM_Init_Code|init_cmd|lcd_cmd/i.test(type);
  const isKnown = (row: ArrayRow): boolean =>
    row.call !== undefined || valuesOf(row).some((each) => typeof each === 'number');
  const isSequence = /^(?:n?nnl|nlnn?|n?l|ln|n*)$/.test(shape) && 2 * rows.filter(isKnown).length > rows.length;
  const isNamed = /init|cmd|instr|regs/i.test(`${type} ${name}`) && rows.length >= 4;
  return isSequence && (isTyped || isNamed || (rows.length < 4000 && wakesPanel(table) && rows.length > 1))
    ? table
    : undefined;
}
