import type { Evaluation } from '../../../c-syntax/expression';
import { hexByte } from '../../../core/hex';
import { withValues } from '../calls/call';
import { isGenericOnMediaTek } from '../calls/drivers';
import { readWait } from '../calls/waits-and-pins';
import { isByte, type Recorder } from '../recorder';
import { isList } from '../scope';
import type { ArrayRow, RowCell } from './row';
import type { TableContext } from './table';

type Flag = 'ms' | 'us' | 'end' | 'reset-low' | 'reset-high';

/** The values of the flags differ by file, so they are known by their names. */
export function flagOf(cell: RowCell | undefined): Flag | undefined {
  const name = cell?.name ?? '';
  if (/UDELAY|DELAY_US/i.test(name)) return 'us';
  if (/DELAY|^LCM_SLEEP$/i.test(name) && !/_\d+$|(?:OUT|RST|RESET)_DELAY/i.test(name)) return 'ms';
  if (/FLAG_RESET_(?:LOW|HIGH)/i.test(name)) return /LOW/i.test(name) ? 'reset-low' : 'reset-high';
  return /(?:^|_)END(?:_OF\w*|_FLAG)?$/i.test(name) ? 'end' : undefined;
}

/** Records a row that holds a flag, with its time. */
export function recordFlag(row: ArrayRow, flag: Flag, time: Evaluation, out: Recorder): void {
  if (flag === 'ms') out.wait(row.span, time);
  else if (flag === 'us') out.wait(row.span, typeof time === 'number' ? time / 1000 : time);
  else if (flag !== 'end') out.pin(row.span, flag === 'reset-low' ? 'low' : 'high');
}

/** `{command, count, {bytes}}` of MediaTek and Allwinner. MediaTek's `_V3` rows have a DSI type first. */
export function recordCountedRows(rows: readonly ArrayRow[], context: TableContext, out: Recorder): void {
  const parts = rows.map((row) => {
    const isTyped = row.cells.length === 4;
    const [command, count, bytes] = row.cells.slice(Number(isTyped));
    return { row, type: isTyped ? row.cells[0]?.value : undefined, command, count, bytes };
  });
  const hasFlagInCount =
    parts.some(({ count }) => flagOf(count) === 'end') ||
    parts.some(({ count, bytes }) => flagOf(count) && isList(bytes?.value) && bytes.value[0]);
  const flagCells = parts.flatMap(({ command, type }) =>
    command && flagOf(command) && type === undefined ? command : [],
  );
  const flagByValue = new Map(hasFlagInCount ? [] : flagCells.map((cell) => [cell.value, cell]));
  out.dialect = context.isMediaTek ? 'MediaTek' : 'table of counted rows';
  for (const { row, type, command, count, bytes } of parts) {
    const given = isList(bytes?.value) ? bytes.value : bytes ? [bytes.value] : [];
    const length = count?.value ?? 0;
    const flag = (hasFlagInCount ? flagOf(count) : undefined) ?? flagOf(command);
    if (flag === 'end' && hasFlagInCount) break;
    if (row.call && readWait(withValues(row.call, context.scope), { ...context, out })) continue;
    if (!command || isList(command.value) || isList(length)) out.unread(row.span);
    else if (flag) {
      const isInData = (hasFlagInCount && flagOf(count) !== undefined) || (context.hasWaitInData && given.length > 0);
      recordFlag(row, flag, isInData ? (given[0] ?? 0) : length, out);
    } else if (!isByte(length)) out.unread(row.span, 'Its count is not known.');
    else if (flagByValue.has(command.value) && typeof command.value === 'number') {
      const clash = flagByValue.get(command.value);
      if (given.length > 0 && length > 0) {
        const message = `Command ${hexByte(command.value)} has the value of ${clash?.name ?? ''}, so the driver takes it for that flag and never sends it.`;
        out.report('init/table-flag', row.span, message);
        out.unread(row.span, 'The driver never sends it.');
      } else recordFlag(row, flagOf(clash) ?? 'end', length, out);
    } else {
      const isDummy = length === 0 && given.length === 1 && given[0] === 0;
      const effect = length > given.length ? 'Zeros are sent for the rest.' : 'The rest is not sent.';
      if (!isDummy) out.checkLength(row.span, length, given.length, effect, 'warning');
      const payload = [command.value, ...Array.from({ length }, (_, index) => given[index] ?? 0)];
      if (typeof type === 'number') out.typed(row.span, type, payload, 'whole');
      else out.write(row.span, payload, { isGeneric: context.isMediaTek && isGenericOnMediaTek(command.value) });
    }
  }
}
