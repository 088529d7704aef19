import type { LinkKind } from '../../timing/link';
import { DIRECTIONS, type Polarity, PORCHES, type Timing } from '../../timing/timing';
import { hostTarget } from '../define-target';
import type { ExportJob } from '../job';
import { ExportRefusal } from '../target';
import { simpleDelays } from '../bring-up/delays';
import { displayMode, flagsMember } from '../bring-up/drm-mode';
import { DSI_LINK_TRAITS, linuxFormatName, needDsiLink } from '../bring-up/dsi-link';
import { otherTargets } from '../bring-up/interfaces';
import { useNaming } from '../bring-up/naming';
import { needMapping, parallelFormat, wholeMillimetres } from '../bring-up/panel-parts';
import { isFixed, timingRanges, type TimingRanges, type Triplet } from '../bring-up/ranges';
import { sourceFile } from '../bring-up/source-file';
import { braced, cIdentifier, cString, member, paragraphs } from '../bring-up/syntax';

const LVDS_FORMATS = {
  'jeida-18': 'RGB666_1X7X3_SPWG',
  'jeida-24': 'RGB888_1X7X4_JEIDA',
  'vesa-24': 'RGB888_1X7X4_SPWG',
};
/** By the clocks that a pixel takes. Linux has no format for a serial bus of six lines. */
const SERIAL_FORMATS: Readonly<Record<number, string | undefined>> = { 3: 'RGB888_3X8' };
const PORCH_NAMES = { front: 'front_porch', sync: 'sync_len', back: 'back_porch' };

const levelOf = (polarity: Polarity): string => (polarity === 'positive' ? 'HIGH' : 'LOW');
const nested = (name: string, members: readonly string[]): string[] =>
  members.length > 0 ? braced(`.${name} =`, members, ',') : [];

function displayTiming(name: string, timing: Timing, ranges: TimingRanges): string[] {
  const triplet = (key: string, values: Triplet): string => member(key, `{ ${values.join(', ')} }`);
  return braced(`static const struct display_timing ${name} =`, [
    triplet('pixelclock', ranges.clockHz),
    ...DIRECTIONS.flatMap((direction) => {
      const [letter, { active }] = [direction.charAt(0), timing[direction]];
      return [
        triplet(`${letter}active`, [active, active, active]),
        ...PORCHES.map((porch) => triplet(letter + PORCH_NAMES[porch], ranges[direction][porch])),
      ];
    }),
    ...flagsMember(
      'flags',
      DIRECTIONS.map((direction) => {
        const { polarity } = timing[direction];
        return polarity && `DISPLAY_FLAGS_${direction.charAt(0).toUpperCase()}SYNC_${levelOf(polarity)}`;
      }),
    ),
  ]);
}

interface Bus {
  readonly connector: string;
  readonly bpc: number | undefined;
  /** Of the `panel_desc`. */
  readonly members: readonly string[];
  /** Of the `panel_desc_dsi` around it. */
  readonly dsi?: readonly string[];
}

const busFormat = (name: string | undefined): string => member('bus_format', `MEDIA_BUS_FMT_${name ?? ''}`);

function dataEnableFlag(job: ExportJob): string | undefined {
  const polarity = job.use(job.timing.dePolarity);
  return polarity && `DRM_BUS_FLAG_DE_${levelOf(polarity)}`;
}

function lvdsBus(job: ExportJob): Bus {
  const mapping = needMapping(job);
  if (mapping === 'jeida-30' || mapping === 'vesa-30')
    throw new ExportRefusal(`panel-simple takes LVDS of 6 or 8 bits, not ${mapping}. Export this panel to 'dts'.`);
  const members = [busFormat(mapping && LVDS_FORMATS[mapping]), ...flagsMember('bus_flags', [dataEnableFlag(job)])];
  // The driver insists that the depth is the mapping's.
  return { connector: 'LVDS', bpc: mapping === 'jeida-18' ? 6 : 8, members };
}

function rgbBus(job: ExportJob): Bus {
  const { colorDepth, busWidth } = job.panel;
  const { clocksPerPixel } = job.timing.table;
  const lines = job.use(busWidth);
  const bpc = lines === 16 && colorDepth.state === 'missing' ? 6 : job.need(colorDepth);
  const serial = lines === 8 ? SERIAL_FORMATS[clocksPerPixel] : undefined;
  const format = clocksPerPixel > 1 ? serial : parallelFormat(lines ?? 0)?.[0];
  if (lines !== undefined && !format)
    job.lack({
      what: 'a bus that Linux knows',
      advice: "state 'bus-width' in 'interface' as 16, 18, 24 or 30, or as 8 with 3 clocks a pixel",
    });
  const [dataEnable, edge] = [dataEnableFlag(job), job.use(job.timing.clockEdge)];
  if (!dataEnable || !edge)
    job.remark("'bus_flags' is not complete: state 'de-polarity' and 'clock-edge' in 'timing'.");
  // Some hosts take the edge of the syncs from its own flag alone.
  const edges = ['PIXDATA', 'SYNC'].map(
    (signal) => edge && `DRM_BUS_FLAG_${signal}_SAMPLE_${edge === 'rising' ? 'POSEDGE' : 'NEGEDGE'}`,
  );
  return { connector: 'DPI', bpc, members: [busFormat(format), ...flagsMember('bus_flags', [dataEnable, ...edges])] };
}

function dsiBus(job: ExportJob): Bus {
  const bpc = job.need(job.panel.colorDepth);
  const link = needDsiLink(job);
  job.remark("panel-simple sends no commands. For a panel that needs them at start-up, export to 'linux-dsi'.");
  const dsi = link
    ? [
        member('flags', link.flags.join(' | ') || '0'),
        member('format', linuxFormatName(link.format)),
        member('lanes', link.lanes),
      ]
    : [];
  return { connector: 'DSI', bpc, members: [], dsi };
}

const BUSES: Readonly<Partial<Record<LinkKind, (job: ExportJob) => Bus>>> = { lvds: lvdsBus, rgb: rgbBus, dsi: dsiBus };

function write(job: ExportJob): string {
  const kind = job.need(job.panel.interface);
  if (kind === 'edp') throw new ExportRefusal("panel-simple refuses eDP panels. Export this one to 'panel-edp'.");
  if (kind && !BUSES[kind])
    throw new ExportRefusal(
      `panel-simple drives LVDS, RGB and DSI panels, and this one has '${kind}'. ${otherTargets(kind)}`,
    );
  const given = kind && BUSES[kind]?.(job);
  const { bus, timing, size, bpc } = job.require({
    bus: given,
    timing: job.needMode(),
    size: wholeMillimetres(job.need(job.panel.activeArea)),
    bpc: given?.bpc,
  });
  const { compatible } = useNaming(job);
  const name = cIdentifier(compatible);
  const ranges = timingRanges(job.timing.table, timing);
  const hasRanges = ![ranges.clockHz, ...DIRECTIONS.flatMap((direction) => Object.values(ranges[direction]))].every(
    isFixed,
  );
  const form = hasRanges ? 'timing' : 'mode';
  const delays = simpleDelays(job);
  const description = [
    member(`${form}s`, `&${name}_${form}`),
    member(`num_${form}s`, 1),
    member('bpc', bpc),
    ...nested('size', [member('width', size[0]), member('height', size[1])]),
    ...nested(
      'delay',
      Object.entries(delays).flatMap(([key, ms]) => (ms ? member(key, ms) : [])),
    ),
    ...bus.members,
    member('connector_type', `DRM_MODE_CONNECTOR_${bus.connector}`),
  ];
  const table = bus.dsi ? 'dsi_of_match' : 'platform_of_match';
  const match = braced(
    '',
    [member('compatible', cString(compatible)), member('data', `&${name}`)],
    ', { /* sentinel */ }',
  );
  return sourceFile(
    job,
    `For drivers/gpu/drm/panel/panel-simple.c. Add the last entry to its ${table}, in alphabetical order.`,
    paragraphs(
      hasRanges ? displayTiming(`${name}_timing`, timing, ranges) : displayMode(`${name}_mode`, timing),
      bus.dsi
        ? braced(`static const struct panel_desc_dsi ${name} =`, [...nested('desc', description), ...bus.dsi])
        : braced(`static const struct panel_desc ${name} =`, description),
      braced(`static const struct of_device_id ${table}[] =`, match),
    ),
  );
}

const OWN_DRIVER = 'It needs a driver of its own.';

export const PANEL_SIMPLE = hostTarget(
  { name: 'panel-simple', title: 'Linux panel-simple entry', extension: '.c' },
  {
    carries: ['mapping', 'bus-width', 'serial-rgb', ...DSI_LINK_TRAITS, 'de-polarity', 'clock-edge', 'delays'],
    refuses: { 'dsi-links': OWN_DRIVER, compression: OWN_DRIVER },
  },
  write,
);
