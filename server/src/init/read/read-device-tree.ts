import {
  allNodes,
  cellsOf,
  type DeviceNode,
  parseDeviceTree,
  type Property,
  stringsOf,
} from '../../c-syntax/device-tree';
import type { Comment } from '../../c-syntax/tokens';
import type { Item } from '../../c-syntax/tree';
import type { InitCandidate } from './candidate';
import { withComments } from './comments';
import { Recorder, type Recording } from './recorder';
import type { StatedFacts } from './stated-facts';
import { fbtft, FBTFT_WRITE, qualcomm, rockchip } from './tables/framings';
import { type Framing, recordStream } from './tables/records';
import { recordZephyr } from './zephyr';

interface PropertyDialect {
  readonly name: string;
  readonly init: RegExp;
  readonly exit?: RegExp;
  readonly bus: 'dsi' | 'spi' | undefined;
  readonly framing: Framing;
  readonly effect: string;
  /** What the driver does before it sends the list. */
  readonly recordPrelude?: (node: DeviceNode, out: Recorder) => void;
}

const REJECTS = 'The driver rejects the whole property.';
const ROCKCHIP = { name: 'Rockchip', init: /^panel-init-sequence/, exit: /^panel-exit-sequence/, effect: REJECTS };
const DIALECTS: readonly PropertyDialect[] = [
  { ...ROCKCHIP, bus: 'dsi', framing: rockchip('dsi'), recordPrelude: recordRockchipReset },
  {
    name: 'Qualcomm',
    init: /mdss-dsi-on-command$/,
    exit: /mdss-dsi-off-command$/,
    bus: 'dsi',
    framing: qualcomm,
    recordPrelude: recordQualcommPrelude,
    effect: REJECTS,
  },
  { name: 'fbtft', init: /^init$/, bus: 'spi', framing: fbtft, effect: '' },
];

export const MAY_BE_DEVICE_TREE =
  /panel-init-sequence|mdss-dsi-on-command|\binit\s*=\s*<|\bporch-param\b|rockchip,cmd\b/;

const numberIn = (node: DeviceNode, name: string): number | undefined => {
  const value = cellsOf(node.properties.get(name))[0]?.value;
  return typeof value === 'number' ? value : undefined;
};

/** fbtft and Zephyr keep the size beside the sequence. The rest of a panel's node is read in board/. */
function factsOf(node: DeviceNode, bus: PropertyDialect['bus'], property: Pick<Property, 'span'>): StatedFacts {
  const [hActive, vActive] = ['width', 'height'].map((name) => {
    const [value, span] = [numberIn(node, name), node.properties.get(name)?.span];
    return value && span ? { value, span } : undefined;
  });
  return { hActive, vActive, bus: bus && { value: bus, span: property.span } };
}

/** Rockchip's driver pulses the pin before it sends the list. */
function recordRockchipReset(node: DeviceNode, out: Recorder): void {
  const pin = node.properties.get('reset-gpios');
  const [low, high] = [numberIn(node, 'reset-delay-ms'), numberIn(node, 'init-delay-ms')];
  if (!pin || low === undefined || high === undefined) return;
  out.pin(pin.span, 'low');
  out.wait(pin.span, low);
  out.pin(pin.span, 'high');
  out.wait(pin.span, high);
}

/** Rockchip's Linux 3.10 has a node for each command. */
function recordCommandNodes({ children }: DeviceNode, out: Recorder): void {
  for (const child of children) {
    const property = child.properties.get('rockchip,cmd');
    const [type, ...payload] = cellsOf(property).map(({ value }) => value);
    if (property && typeof type === 'number') out.typed(property.span, type, payload, 'whole');
    else out.unread(child.span);
    out.wait(
      child.properties.get('rockchip,cmd_delay')?.span ?? child.span,
      numberIn(child, 'rockchip,cmd_delay') ?? 0,
    );
  }
}

/** Pairs of a level and a time. */
function recordQualcommReset(node: DeviceNode, out: Recorder): void {
  const property = [node, node.parent?.parent]
    .map((each) => each?.properties.get('qcom,mdss-dsi-reset-sequence'))
    .find(Boolean);
  cellsOf(property).forEach(({ value }, index) => {
    if (property && index % 2 === 0) out.pin(property.span, value === 0 ? 'low' : 'high');
    else if (property) out.wait(property.span, value);
  });
}

function nameOf(node: DeviceNode): string {
  const panel = node.parent?.name.endsWith('display-timings') ? node.parent.parent : undefined;
  const own = node.label ?? node.name;
  if (panel?.name) return node.parent?.children.length === 1 ? nameOf(panel) : `${nameOf(panel)}/${own}`;
  return !node.label && node.parent?.name.startsWith('&')
    ? `${node.parent.name.slice(1)}/${own}`
    : own.replace(/^&/, '');
}

/** Qualcomm's driver sends further lists around the main one. */
function recordQualcommPrelude(node: DeviceNode, out: Recorder): void {
  recordQualcommReset(node, out);
  for (const property of node.properties.values()) {
    if (/mdss-dsi-(?:init|pre-on)-command$/.test(property.name))
      recordStream(cellsOf(property), qualcomm, out, REJECTS);
    else if (property.name.endsWith('post-panel-on-command'))
      out.report(
        'init/left-out',
        property.span,
        'The driver sends this once video runs. It is left out of the sequence.',
      );
  }
}

/** A sequence of a node, with the functions that record it. */
interface NodeSequence extends Pick<InitCandidate, 'name' | 'dialect' | 'span' | 'facts'> {
  readonly recordInit: (out: Recorder) => void;
  readonly recordExit?: (out: Recorder) => void;
}

function dialectOf(property: Property): PropertyDialect | undefined {
  const dialect = DIALECTS.find(({ init }) => init.test(property.name));
  const first = dialect && cellsOf(property)[0]?.value;
  if (!dialect || typeof first !== 'number' || (dialect.name === 'fbtft' && first < FBTFT_WRITE)) return undefined;
  const isOnSpi = dialect.name === 'Rockchip' && first <= 1;
  return isOnSpi ? { ...dialect, bus: undefined, framing: rockchip('spi') } : dialect;
}

function sequenceInProperty(node: DeviceNode, property: Property): NodeSequence | undefined {
  const dialect = dialectOf(property);
  if (!dialect) return undefined;
  const properties = [...node.properties.values()];
  const isOnly = properties.filter(({ name }) => dialect.init.test(name)).length === 1;
  const exit = properties.find(({ name }) => dialect.exit?.test(name));
  return {
    name: isOnly ? nameOf(node) : `${nameOf(node)}/${property.name}`,
    dialect: dialect.name,
    span: property.span,
    facts: factsOf(node, dialect.bus, property),
    recordInit: (out) => {
      dialect.recordPrelude?.(node, out);
      recordStream(cellsOf(property), dialect.framing, out, dialect.effect);
    },
    recordExit: (out) => recordStream(cellsOf(exit), dialect.framing, out, dialect.effect),
  };
}

function sequencesIn(node: DeviceNode): NodeSequence[] {
  const { span, properties, children } = node;
  const whole = (dialect: string, facts: StatedFacts, record: typeof recordZephyr): NodeSequence[] => [
    { name: nameOf(node), dialect, span, facts, recordInit: (out) => record(node, out) },
  ];
  const porch = properties.get('porch-param');
  if (porch) return whole('Zephyr', factsOf(node, undefined, porch), recordZephyr);
  if (children.some((child) => child.properties.has('rockchip,cmd')))
    return whole('Rockchip', { bus: { value: 'dsi', span } }, recordCommandNodes);
  return [...properties.values()].flatMap((property) => sequenceInProperty(node, property) ?? []);
}

/** Sequences in the properties of a device tree, an overlay, or a part of one. */
export function readDeviceTree(text: string, items: readonly Item[], comments: readonly Comment[]): InitCandidate[] {
  const recorded = (record: NodeSequence['recordExit']): Recording => {
    const out = new Recorder(text);
    record?.(out);
    return out.finish();
  };
  return allNodes(parseDeviceTree(items)).flatMap((node) =>
    sequencesIn(node).map(({ recordInit, recordExit, ...sequence }) => {
      const [init, exit] = [recorded(recordInit), recorded(recordExit)];
      return {
        ...sequence,
        otherNames: [node.name],
        isAlternative: stringsOf(node.properties.get('status'))[0] === 'disabled',
        init: withComments(init.steps, text, comments),
        exit: withComments(exit.steps, text, comments),
        problems: [...init.problems, ...exit.problems],
      };
    }),
  );
}
