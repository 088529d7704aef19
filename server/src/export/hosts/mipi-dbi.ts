import type { PixelFormat } from '../../panel/resolve/link';
import { useInterface } from '../bring-up/interfaces';
import { namingOf } from '../bring-up/naming';
import { wholeMillimetres } from '../bring-up/panel-parts';
import { sequenceBits, usePixelFormat } from '../bring-up/pixel-format';
import { braced, cComment, paragraphs, slug } from '../bring-up/syntax';
import { cells, optionalCell, panelOnBus } from '../bring-up/tree-parts';
import { hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { type MemoryWindow, requireSequenceFormat, useBusClock, useDataLines, useWindow } from './frame-memory';
import { withoutResets } from './reset';
import { forbidLongWrites, needCommands, remarkMissingWake, splitWait, useSteps } from './sequence';

/** The magic, and version 1. */
const HEADER = new TextEncoder().encode('MIPI DBI\0\0\0\0\0\0\0\x01');
/** A `nop` with one parameter is a wait. */
const NOP = 0x00;
const LARGEST_BYTE = 255;
const LONGEST_NAME = 35;
const LARGEST_ADDRESS = 0xffff;
/** After the reset pulse, and after the software reset that follows it. */
const DRIVER_WAIT_MS = 125;
const USUAL_FORMAT = 'r5g6b5';
const FORMATS: Readonly<Partial<Record<PixelFormat, string>>> = {
  rgb565: USUAL_FORMAT,
  rgb666: 'b6x2g6x2r6x2',
  rgb888: 'b6x2g6x2r6x2',
};

const waitRecords = (ms: number): number[] => splitWait(ms, LARGEST_BYTE).flatMap((part) => [NOP, 1, part]);

function records(job: ExportJob): number[] {
  needCommands(job);
  const { reset, steps } = withoutResets(job, useSteps(job, 'init'), 'init');
  forbidLongWrites(job, steps, LARGEST_BYTE);
  if (reset)
    job.remark(
      `The reset step is left to the driver. It holds the pin low for as little as 20 us, and then waits ${DRIVER_WAIT_MS} ms.`,
    );
  const commands = steps.flatMap((step) => {
    if (step.kind === 'wait') return waitRecords(step.ms);
    const [command = NOP, ...data] = step.payload;
    if (command === NOP && data.length === 1)
      job.forbid({ message: 'The driver would take command 00 with one byte for a wait.', span: step.span });
    return [command, data.length, ...data];
  });
  return [...waitRecords(Math.max(0, (reset?.after ?? 0) - DRIVER_WAIT_MS)), ...commands];
}

/** The driver loads the file that has the node's first compatible string for its name. */
function firmwareName(job: ExportJob): string {
  const saved = /^([A-Za-z\d][\w,.+-]*)\.bin$/.exec(job.options.fileName ?? '')?.[1];
  if (saved !== undefined && saved.length <= LONGEST_NAME) return saved;
  return slug(namingOf(job.panel).model, '-').slice(0, LONGEST_NAME) || 'panel';
}

/** As the overlay names it. */
function driverFormat(job: ExportJob): string {
  const [format, bits] = [usePixelFormat(job, 'memory'), sequenceBits(job, 'memory')];
  const name = format && FORMATS[format];
  if (name) return name;
  if (format) job.forbid({ message: `The driver cannot send ${format}.` });
  else if (bits) job.forbid({ message: `The init sequence sets ${bits} bits a pixel, and the driver sends 16 or 18.` });
  else job.remark("Assumed: the panel takes rgb565. State 'pixel-format' in 'interface'.");
  return USUAL_FORMAT;
}

function overlay(job: ExportJob, name: string, { width, height, x, y }: MemoryWindow): string[] {
  const [format, clock] = [driverFormat(job), useBusClock(job)];
  const size = wholeMillimetres(job.use(job.panel.activeArea));
  const wiring = job.use(job.panel.stated('interface', 'wiring'));
  if (Math.max(x + width, y + height) > LARGEST_ADDRESS)
    job.forbid({ message: `The driver takes no row or column past ${LARGEST_ADDRESS}.` });
  job.remark(
    !size && "The size in the overlay is 0, for unknown. Add 'general { active-area W x H mm }'.",
    !clock && "Give the node a spi-max-frequency, or state 'clock' in 'interface'.",
    !wiring && "Assumed: the panel has a D/C pin. State 'wiring' in 'interface'.",
  );
  const properties = [
    `compatible = "${name}", "panel-mipi-dbi-spi";`,
    cells('reg', 0),
    ...optionalCell('spi-max-frequency', clock && Math.floor(clock)),
    ...cComment('reset-gpios = <&gpio PIN GPIO_ACTIVE_HIGH>;'),
    ...(wiring === '3-wire' ? [] : cComment('dc-gpios = <&gpio PIN GPIO_ACTIVE_HIGH>;')),
    'write-only;',
    `format = "${format}";`,
    cells('width-mm', size?.[0] ?? 0),
    cells('height-mm', size?.[1] ?? 0),
  ];
  // The back porches are the offsets, and the driver rejects any other blanking.
  const timing = Object.entries({ hactive: width, vactive: height, 'hback-porch': x, 'vback-porch': y }).map(
    ([key, value]) => cells(key, value),
  );
  const zeros = ['clock-frequency', 'hfront-porch', 'hsync-len', 'vfront-porch', 'vsync-len'].map((key) =>
    cells(key, 0),
  );
  return [
    '/dts-v1/;',
    '/plugin/;',
    '',
    ...panelOnBus('spi0', paragraphs(properties, braced('panel-timing', [...timing, ...zeros]))),
  ];
}

function write(job: ExportJob): Uint8Array {
  if (!useInterface(job, ['spi'])) job.remark("Assumed: the sequence is for a panel on SPI. Add 'interface spi'.");
  useDataLines(job, [1]);
  const [commands, window, name] = [records(job), useWindow(job), firmwareName(job)];
  remarkMissingWake(job);
  requireSequenceFormat(job);
  job.notes.push(
    `Install it as /lib/firmware/${name}.bin.`,
    window
      ? ['Its overlay follows. Fill in the pins, and the label of your SPI bus.', ...overlay(job, name, window)].join(
          '\n',
        )
      : "For its overlay, add 'general { resolution W x H }'.",
  );
  return Uint8Array.from([...HEADER, ...commands]);
}

export const MIPI_DBI = hostTarget(
  { name: 'mipi-dbi', title: 'Linux panel-mipi-dbi firmware', extension: '.bin' },
  { carries: ['init', 'pixel-format', 'offsets'] },
  write,
);
