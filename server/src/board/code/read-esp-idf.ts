import type { Stated } from '../../init/read/stated-facts';
import { PORCHES } from '../../timing/timing';
import {
  type BoardAxis,
  type BoardPanel,
  exactly,
  mapStated,
  polarityOf,
  type Range,
  samplingEdge,
} from '../board-panel';
import { Findings, refuseTooMany } from '../findings';
import { agreedNumber, type CodeFile, Members } from './members';
import { type Member, prefixesOf, type Structure, structureName, wordsOf } from './structures';

const PORCH_NAMES = { front: 'sync_front_porch', sync: 'sync_pulse_width', back: 'sync_back_porch' };
const PORCH_MEMBERS = ['h', 'v'].flatMap((letter) => PORCHES.map((porch) => letter + PORCH_NAMES[porch]));
const TIMING_MEMBER = /\.(?:timings|video_timing)\.|\.(?:pclk_hz|dpi_clock_freq_mhz|[hv]_res|[hv]sync_\w+)$/;

export const ESP_IDF_MEMBER = /^(?:h_res|h_size|num_data_lanes)$/;

const textOf = ({ value }: Member): string => value.map(({ text, start }) => (text === '(' ? start : text)).join(' ');

/** C++ fills these structures by assignments, and C often changes one member after a macro has filled the rest. */
function withAssignments({ structures, assignments }: CodeFile): Structure[] {
  const variables = new Set(
    assignments.flatMap(({ path }) => (TIMING_MEMBER.test(path) ? path.slice(0, path.indexOf('.')) : [])),
  );
  refuseTooMany(variables.size);
  const changed = [...variables].flatMap((variable) => {
    const own = assignments.filter(({ path }) => path.startsWith(`${variable}.`));
    const first = own[0];
    const base = structures.findLast(
      (each) => each.variable === variable && each.span.start < (first?.span.start ?? 0),
    );
    const assigned = new Map<string, Member>();
    for (const each of own) {
      const name = each.path.slice(variable.length + 1);
      const earlier = assigned.get(name);
      // Which of two values holds is decided when the program runs.
      const isOpen = each.operator !== undefined || (earlier !== undefined && textOf(earlier) !== textOf(each));
      assigned.set(
        name,
        isOpen ? { span: each.span, value: [{ ...each.span, kind: 'symbol', text: '(a second value)' }] } : each,
      );
    }
    const members = new Map([...(base?.members ?? []), ...assigned]);
    return first ? { base, structure: { variable, span: base?.span ?? first.span, members } } : [];
  });
  return [
    ...structures.filter((each) => !changed.some(({ base }) => base === each)),
    ...changed.map(({ structure }) => structure),
  ];
}

/** A member of the DSI bus, which has a structure of its own. */
function busNumber(file: CodeFile, name: string): Stated<number> | undefined {
  const initialized = file.structures.flatMap(({ members }) => members.get(name) ?? []);
  const assignments = [...initialized.map((member) => ({ ...member, path: `.${name}` })), ...file.assignments];
  return agreedNumber({ ...file, assignments }, new RegExp(`\\.${name}$`));
}

function readPanel(
  file: CodeFile,
  structure: Structure,
  prefix: string,
  bus: BoardPanel['link'] | undefined,
): BoardPanel {
  const findings = new Findings();
  const read = new Members(structure.members, prefix, file.names, findings);
  const outer = new Members(structure.members, prefix.replace(/\w+\.$/, ''), file.names, findings);
  const { span } = structure;
  const size = bus ? 'size' : 'res';
  findings.require(span, [`h_${size}`, `v_${size}`, ...PORCH_MEMBERS, ...(bus ? [] : ['pclk_hz'])], read.has);
  const count = (name: string): Stated<Range> | undefined => mapStated(read.number(name), exactly);
  const zeroFlags: string[] = [];
  // As in any initializer, a flag that is not named is 0.
  const flag = (name: string): Stated<number> | undefined => {
    if (bus) return undefined;
    if (read.has(`flags.${name}`)) return read.number(`flags.${name}`);
    zeroFlags.push(name);
    return { value: 0, span: read.get('flags')?.span ?? span };
  };
  const axis = (letter: string): BoardAxis => ({
    active: count(`${letter}_${size}`),
    ...Object.fromEntries(PORCHES.map((porch) => [porch, count(letter + PORCH_NAMES[porch])])),
    polarity: mapStated(flag(`${letter}sync_idle_low`), polarityOf),
  });
  const mode = {
    clockHz: bus
      ? mapStated(outer.number('dpi_clock_freq_mhz'), (mhz) => exactly(Math.round(mhz * 1e6)))
      : count('pclk_hz'),
    horizontal: axis('h'),
    vertical: axis('v'),
    dePolarity: mapStated(flag('de_idle_high'), (isIdleHigh) => polarityOf(!isIdleHigh)),
    clockEdge: mapStated(flag('pclk_active_neg'), (isFalling) => samplingEdge(!isFalling)),
  };
  if (zeroFlags.length > 0) findings.notes.push(`Flags that are not named count as 0: ${zeroFlags.join(', ')}.`);
  const format = outer.get('out_color_format') ?? outer.get('in_color_format') ?? outer.get('pixel_format');
  const pixelFormat = mapStated(format, (value) =>
    /_(RGB(?:565|666|888))$/.exec(wordsOf(value).join(' '))?.[1]?.toLowerCase(),
  );
  return {
    name: structureName(structure),
    otherNames: [],
    form: bus ? 'ESP-IDF DSI' : 'ESP-IDF RGB',
    span,
    mode,
    link: bus
      ? { ...bus, kind: { value: 'dsi', span }, pixelFormat }
      : { kind: { value: 'rgb', span }, busWidth: outer.number('data_width') },
    problems: findings.problems,
    notes: findings.notes,
    isAlternative: false,
  };
}

/** `esp_lcd_rgb_timing_t` and `esp_lcd_video_timing_t`, alone or in the configuration around them. */
export function readEspIdf(file: CodeFile): BoardPanel[] {
  const bus = { lanes: busNumber(file, 'num_data_lanes'), laneRateMbps: busNumber(file, 'lane_bit_rate_mbps') };
  let count = 0;
  return withAssignments(file).flatMap((structure) => {
    const prefixes = new Set(PORCH_MEMBERS.flatMap((name) => prefixesOf(structure, name)));
    return [...prefixes].flatMap((prefix) => {
      const has = (name: string): boolean => structure.members.has(prefix + name);
      if (!has('h_size') && !has('h_res') && !has('pclk_hz')) return [];
      refuseTooMany(++count);
      return readPanel(file, structure, prefix, has('h_size') ? bus : undefined);
    });
  });
}
