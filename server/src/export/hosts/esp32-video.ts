// What ESP-IDF and ESPHome share, since both drive the same controllers.
import { listed, plural, trimmed } from '../../core/words';
import { regardless } from '../../panel/resolve/fact';
import { ESP32_DSI, type HostName } from '../../timing/solver/presets';
import { DIRECTIONS, refreshHz } from '../../timing/timing';
import { needDsiFormat } from '../bring-up/dsi-link';
import type { ExportJob } from '../job';
import { type HostMode, needHostMode, solverAdvice } from './host-mode';

/** Room for packet headers and for the changes to low power between lines. */
const LANE_MARGIN = 1.2;
const LANE_STEP = 10e6;
const SAME_CLOCK = 0.001;

export const porchSettings = (mode: HostMode): [name: string, value: number][] =>
  DIRECTIONS.flatMap((direction): [string, number][] => {
    const [prefix, { sync, back, front }] = [`${direction.charAt(0)}sync`, mode[direction]];
    return [
      [`${prefix}_pulse_width`, sync],
      [`${prefix}_back_porch`, back],
      [`${prefix}_front_porch`, front],
    ];
  });

/** How to wire a panel whose bus is not the 16 lines of the chip's. */
export function rgbWiringAdvice(lines: number): string | undefined {
  if (lines === 16) return undefined;
  return lines > 16
    ? "Wire the chip's 16 lines to the panel's highest 5, 6 and 5 bits of red, green and blue."
    : `The panel has only ${plural(lines, 'line')}: wire them to the chip's highest bits of each colour.`;
}

export interface Esp32Dsi {
  readonly mode: HostMode;
  /** Rounded down, since the driver rounds its divider down. */
  readonly clockMHz: number;
  readonly lanes: number;
  readonly laneMbps: number;
  readonly bits: 16 | 24;
}

/** The clocks that the chip may really make, the faster first. Versions of ESP-IDF round the divider differently. */
function realClocks(job: ExportJob, host: HostName, { clockHz, timing }: HostMode): number[] {
  const divider = ESP32_DSI.sourceHz / clockHz;
  if (Math.abs(Math.round(divider) / divider - 1) < SAME_CLOCK) return [ESP32_DSI.sourceHz / Math.round(divider)];
  const clocks = [Math.max(1, Math.floor(divider)), Math.ceil(divider)].map((each) => ESP32_DSI.sourceHz / each);
  const { min = 0, max = Infinity } = job.timing.table.bounds.clock;
  const isAllowed = (hz: number): boolean => hz >= min && hz <= max;
  const texts = clocks.map(
    (hz) =>
      `${trimmed(hz / 1e6, 2)} MHz (${trimmed((refreshHz(timing) * hz) / clockHz, 1)} Hz${isAllowed(hz) ? '' : ", outside the sheet's limits"})`,
  );
  const message = `The chip divides ${ESP32_DSI.sourceHz / 1e6} MHz by a whole number, so the real clock is ${listed(texts, 'or')}. ${solverAdvice(host)}`;
  if (clocks.some(isAllowed)) job.remark(message);
  else job.forbid({ message });
  return clocks;
}

function laneRate(job: ExportJob, host: HostName, needed: number, slowest: number): number {
  const stated = job.use(job.panel.stated('interface', 'laneRate'));
  const fastest = Math.min(ESP32_DSI.fastestLane, stated?.max?.value ?? Infinity);
  const typical = stated?.typ?.value;
  if (typical !== undefined && typical >= Math.max(needed, slowest) && typical <= fastest) return typical;
  const least = Math.max(slowest, stated?.min?.value ?? 0);
  const rate = Math.min(fastest, Math.max(least, Math.ceil((needed * LANE_MARGIN) / LANE_STEP) * LANE_STEP));
  if (rate < Math.max(needed, least))
    job.forbid({
      message: `A lane must carry ${Math.ceil(Math.max(needed, least) / 1e6)} Mbps, and panel and chip take at most ${trimmed(fastest / 1e6)}. ${solverAdvice(host)}`,
    });
  else job.remark(`The pixels need ${Math.ceil(needed / 1e6)} Mbps a lane, and ${trimmed(rate / 1e6)} Mbps is chosen.`);
  return rate;
}

/** `slowestLane` is in bit/s. */
export function needEsp32Dsi(job: ExportJob, host: HostName, slowestLane: number = ESP32_DSI.slowestLane): Esp32Dsi {
  const [givenLanes, givenFormat] = [job.need(job.panel.lanes), needDsiFormat(job)];
  const bits = givenFormat === 'rgb565' ? 16 : 24;
  const link = regardless(job.panel.link)?.value;
  const { mode, lanes, format } = job.require({
    mode: needHostMode(job, host, link && { ...link, bitsPerPixel: bits }),
    lanes: givenLanes,
    format: givenFormat,
  });
  if (lanes > ESP32_DSI.lanes)
    job.forbid({
      message: `The panel has ${plural(lanes, 'lane')}, and the ESP32-P4 has ${ESP32_DSI.lanes}. If the init sequence can set it to fewer, state that number in 'lanes'.`,
    });
  if (format.startsWith('rgb666'))
    job.forbid({ message: `This target sends rgb565 or rgb888, and the panel takes ${format}.` });
  const dsiMode = job.use(job.panel.stated('interface', 'dsiMode'));
  if (dsiMode === 'command') job.forbid({ message: "The ESP32-P4 sends video, and the panel has 'dsi-mode command'." });
  job.remark(
    dsiMode !== 'video-burst' &&
      "The ESP32-P4 sends video in bursts, and the sheet does not state 'dsi-mode video-burst'.",
  );
  const [fastestClock = mode.clockHz, slower] = realClocks(job, host, mode);
  const rate = laneRate(job, host, (fastestClock * bits) / lanes, slowestLane);
  // 26.67 MHz means 240 / 9, and would be given the divider 8 if it were written as it is.
  const askedHz = slower === undefined ? fastestClock : mode.clockHz;
  return { mode, clockMHz: Math.floor(askedHz / 1000) / 1000, lanes, laneMbps: Math.floor(rate / 1e6), bits };
}
