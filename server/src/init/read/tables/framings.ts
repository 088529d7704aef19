import type { Evaluation } from '../../../c-syntax/expression';
import { OTHER_TYPES, WRITE_TYPES } from '../../packet-types';
import { isByte } from '../recorder';
import { unknownOf } from '../scope';
import type { Framing, StreamRecord } from './records';

const isDsiType = (type?: Evaluation): type is number =>
  isByte(type) && (WRITE_TYPES.has(type) || OTHER_TYPES.has(type));
const isCommand = (value?: Evaluation): value is Evaluation => isByte(value) || typeof value === 'object';
const DELAY_FLAG = 0x80;

/** Type, wait afterwards, length, payload. On an SPI panel the type is 0 for a command and 1 for data. */
export const rockchip =
  (bus: 'dsi' | 'spi'): Framing =>
  (at, take) => {
    const [type, ms, length] = [at(0), at(1), at(2)];
    if (
      !(bus === 'dsi' ? isDsiType(type) : type === 0 || type === 1) ||
      !isByte(type) ||
      !isByte(ms) ||
      !isByte(length)
    )
      return undefined;
    return {
      size: 3 + length,
      declared: length,
      record(out, span) {
        if (bus === 'dsi') out.typed(span, type, take(3, length), 'whole');
        else if (type === 1) out.data(span, take(3, length));
        else for (const command of take(3, length)) out.command(span, command);
        out.wait(span, ms);
      },
    };
  };

/** Type, last, channel, acknowledge, wait afterwards, a length of 16 bits, payload. */
export const qualcomm: Framing = (at, take) => {
  const [type, ms, high, low] = [at(0), at(4), at(5), at(6)];
  if (!isDsiType(type) || !isByte(ms) || !isByte(high) || !isByte(low)) return undefined;
  const length = 256 * high + low;
  return {
    size: 7 + length,
    declared: length,
    record(out, span) {
      out.typed(span, type, take(7, length), 'cut');
      out.wait(span, ms);
    },
  };
};

export interface CountedOptions {
  /** The wait that bit 7 of the count stands for. Without it, a byte with the wait follows the data. */
  readonly flaggedMs?: number;
  readonly unflaggedMs?: number;
  /** The command that ends the list. FF must stand twice. */
  readonly end?: number;
}

/** Command, count, data: the family of Adafruit's lists. */
export const counted =
  ({ flaggedMs, unflaggedMs = 0, end }: CountedOptions): Framing =>
  (at, take) => {
    const [command, count] = [at(0), at(1)];
    if (end !== undefined && command === end && (end === 0 || count === end)) return { size: 1, isLast: true };
    if (!isCommand(command) || !isByte(count)) return undefined;
    const [length, isFlagged] = [count % DELAY_FLAG, count >= DELAY_FLAG];
    const hasWaitByte = isFlagged && flaggedMs === undefined;
    const stated = at(2 + length) ?? 0;
    return {
      size: 2 + length + Number(hasWaitByte),
      declared: length,
      record(out, span) {
        out.write(span, [command, ...take(2, length)]);
        out.wait(span, isFlagged ? (flaggedMs ?? (stated === 255 ? 500 : stated)) : unflaggedMs);
      },
    };
  };

/** The length of the payload, then the payload. 0 ends the list. */
export const lengthFirst: Framing = (at, take) => {
  const length = at(0);
  if (length === 0) return { size: 1, isLast: true };
  return isByte(length)
    ? { size: 1 + length, declared: length, record: (out, span) => out.write(span, take(1, length)) }
    : undefined;
};

/** Command, count, data, where command 00 with one byte is a wait. */
export const mipiDbi: Framing = (at, take) => {
  const [command, count] = [at(0), at(1)];
  if (!isByte(command) || !isByte(count)) return undefined;
  const isWait = command === 0 && count === 1;
  return {
    size: 2 + count,
    declared: count,
    record: (out, span) => (isWait ? out.wait(span, at(2) ?? 0) : out.write(span, [command, ...take(2, count)])),
  };
};

export const FBTFT_WRITE = 0x1000000;
const FBTFT_WAIT = 0x2000000;

/** A marker opens each write or wait: a high bit in a device tree, and -1, -2 or -3 (the end) in C. */
export const fbtft: Framing = (at, take) => {
  const marker = at(0);
  if (typeof marker !== 'number') return undefined;
  if (marker === -3) return { size: 1, isLast: true };
  if (marker === -2) return { size: 2, record: (out, span) => out.wait(span, at(1) ?? 0) };
  if (marker >= FBTFT_WAIT) return { size: 1, record: (out, span) => out.wait(span, marker % 0x10000) };
  if (marker !== -1 && marker < FBTFT_WRITE) return undefined;
  const isData = (value?: Evaluation): boolean =>
    typeof value === 'object' || (value !== undefined && value >= 0 && value < FBTFT_WRITE);
  let size = 1;
  while (isData(at(size))) size++;
  const [command = { unknown: '' }, ...data] = [...(marker === -1 ? [] : [marker % 0x10000]), ...take(1, size - 1)];
  return {
    size,
    record(out, span) {
      out.command(span, command);
      out.data(span, data);
    },
  };
};

const GFX_OPERATION = /^WRITE_(?:C(?:OMMAND_)?(8|16))?_?(?:D(?:ATA_)?(8|16)|(BYTES))?$/;

/** Arduino_GFX names each operation, and gives 16 bits as two bytes. */
export const arduinoGfx: Framing = (at, take): StreamRecord | undefined => {
  const name = unknownOf(at(0)) ?? '';
  if (name === 'BEGIN_WRITE' || name === 'END_WRITE') return { size: 1 };
  if (name === 'DELAY') return { size: 2, record: (out, span) => out.wait(span, at(1) ?? 0) };
  const [operation, commandBits = 0, dataBits = 0, isCounted] = GFX_OPERATION.exec(name) ?? [];
  const commandSize = Number(commandBits) / 8;
  const length = isCounted ? at(1 + commandSize) : Number(dataBits) / 8;
  if (!operation || !isByte(length)) return undefined;
  const dataAt = 1 + commandSize + Number(isCounted !== undefined);
  const [high = 0, low = 0] = take(1, commandSize);
  const wide = isByte(high) && isByte(low) ? 256 * high + low : { unknown: unknownOf(high) ?? unknownOf(low) ?? '' };
  return {
    size: dataAt + length,
    declared: length,
    record(out, span) {
      if (commandSize > 0) out.command(span, commandSize === 2 ? wide : high, { isWide: commandSize === 2 });
      out.data(span, take(dataAt, length));
    },
  };
};
