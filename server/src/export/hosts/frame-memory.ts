// Panels on SPI or an 8080 bus, whose host writes into the controller's memory.
import { trimmed } from '../../core/words';
import { DCS } from '../../init/dcs';
import { regardless } from '../../panel/resolve/fact';
import { FORMAT_DEPTHS, lastCommand, sequenceBits } from '../bring-up/pixel-format';
import type { ExportJob } from '../job';

export const ADDRESS_MODE = {
  command: 0x36,
  mirrorY: 0x80,
  mirrorX: 0x40,
  swap: 0x20,
  bgr: 0x08,
  flipX: 0x02,
  flipY: 0x01,
} as const;
const COLUMN_ADDRESS = 0x2a;
const ROW_ADDRESS = 0x2b;

export interface MemoryWindow {
  readonly width: number;
  readonly height: number;
  readonly x: number;
  readonly y: number;
}

export const addressModeOf = (job: ExportJob): number => lastCommand(job, ADDRESS_MODE.command)?.data[0] ?? 0;

/** The start of the range that the init sequence sets, if that range is the whole picture. */
function sequenceOffset(job: ExportJob, command: number, size: number): number | undefined {
  const [startHigh = 0, startLow = 0, endHigh = 0, endLow = -1] = lastCommand(job, command)?.data ?? [];
  const start = 256 * startHigh + startLow;
  return 256 * endHigh + endLow - start + 1 === size ? start : undefined;
}

/** The part of the memory that the glass shows. Undefined without a resolution. */
export function useWindow(job: ExportJob): MemoryWindow | undefined {
  const { panel } = job;
  const { width, height } = job.use(panel.resolution) ?? {};
  if (!width || !height) return undefined;
  const offset = (name: 'columnOffset' | 'rowOffset', key: string, command: number, size: number): number => {
    const stated = job.use(panel.stated('interface', name));
    const set = sequenceOffset(job, command, size);
    if (stated === undefined && set) job.remark(`'${key} ${set}' follows from the window that the init sequence sets.`);
    if ((stated ?? set) === undefined)
      job.remark(`Assumed: '${key} 0'. State it in 'interface' if the picture is shifted.`);
    return stated ?? set ?? 0;
  };
  if (addressModeOf(job) & ADDRESS_MODE.swap)
    job.remark(
      'The init sequence exchanges rows and columns. The size and the offsets here are as the sheet states them, and must be those of the turned picture.',
    );
  return {
    width,
    height,
    x: offset('columnOffset', 'column-offset', COLUMN_ADDRESS, width),
    y: offset('rowOffset', 'row-offset', ROW_ADDRESS, height),
  };
}

/** For a host that does not set the format itself. Pixels in another format than the controller's come out as noise. */
export function requireSequenceFormat(job: ExportJob): void {
  const [stated, bits] = [job.use(job.panel.stated('interface', 'pixelFormat')), sequenceBits(job, 'memory')];
  if (job.panel.paged('init') && !bits)
    job.remark(
      "The init sequence sets no pixel format, and most controllers start with 18 bits. For rgb565, add 'write pixel-format 55'.",
    );
  if (stated && bits && bits !== FORMAT_DEPTHS[stated])
    job.forbid({
      message: `The init sequence sets ${bits} bits a pixel, and the host would send ${stated}.`,
      span: lastCommand(job, DCS.pixelFormat)?.span,
    });
}

/** The fastest clock of writes that the sheet allows, in Hz. */
export function useBusClock(job: ExportJob): number | undefined {
  job.use(job.panel.stated('interface', 'clock'));
  job.use(job.panel.stated('interface', 'writeCycle'));
  return regardless(job.panel.link)?.value.busClock;
}

const ESP32_SPI_SOURCE = 80e6;

/** An ESP32 takes the nearest clock that it can make, which may be above the panel's limit. */
export function useEsp32SpiClock(job: ExportJob): number | undefined {
  const fastest = useBusClock(job);
  const hz = fastest && Math.floor(ESP32_SPI_SOURCE / Math.ceil(ESP32_SPI_SOURCE / Math.round(fastest)));
  if (hz)
    job.remark(`${trimmed(hz / 1e6)} MHz is the fastest clock that both sides take. Long wires need a slower one.`);
  return hz;
}

export function forbidThreeWire(job: ExportJob): void {
  if (job.use(job.panel.stated('interface', 'wiring')) === '3-wire')
    job.forbid({ message: "This host marks commands with a D/C pin, and the panel has 'wiring 3-wire'." });
}

export function useDataLines(job: ExportJob, counts: readonly number[]): number {
  const lines = job.use(job.panel.stated('interface', 'dataLines')) ?? 1;
  if (!counts.includes(lines))
    job.forbid({ message: `The panel has 'data-lines ${lines}', and this target takes ${counts.join(' or ')}.` });
  return lines;
}
