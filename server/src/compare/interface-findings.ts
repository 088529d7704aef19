import { hexNumber } from '../core/hex';
import { cited, trimmed } from '../core/words';
import type { Link, LinkKind } from '../timing/link';
import { compatible, type Finding, ifEitherStates, loadFindings, notStated, sameFinding, unknown } from './finding';
import type { PanelPair } from './panels';
import { initFinding } from './sequence-differences';
import { signalFindings } from './signal-findings';

type LinkComparison = (panels: PanelPair, a: Link, b: Link) => Finding[];

function mappingFinding(panels: PanelPair): Finding {
  const [a, b] = panels.both(({ mapping }) => mapping);
  if (a && a !== b && a === panels.stated('interface', 'alternateMapping')[1])
    return unknown(`Data mapping: B takes A's ${a} only if its strap pin is set so.`);
  // The first three lanes of JEIDA carry the six high bits, whatever the depth.
  if (a?.startsWith('jeida') && b === 'jeida-18' && a !== b)
    return compatible(`Data mapping: B's jeida-18 is the first three lanes of A's ${a}; the low bits are lost.`);
  return sameFinding('Data mapping', [a, b]);
}

const laneRate = (panels: PanelPair): Finding[] => loadFindings('Lane rate', panels.stated('interface', 'laneRate'));
const pixelFormat = (panels: PanelPair): Finding[] =>
  ifEitherStates('Pixel format', panels.stated('interface', 'pixelFormat'));

const memoryBus: LinkComparison = (panels, a, b) => {
  const rates = `Bus clock: A up to ${trimmed((a.busClock ?? 0) / 1e6)} MHz, B up to ${trimmed((b.busClock ?? 0) / 1e6)} MHz.`;
  const isSlower = (b.busClock ?? 0) < (a.busClock ?? 0);
  const speed = isSlower ? unknown(`${rates} It depends on how fast the host writes.`) : compatible(rates);
  return [
    sameFinding('Data lines', [a.dataLines, b.dataLines]),
    ...ifEitherStates('Wiring', panels.stated('interface', 'wiring')),
    ...ifEitherStates('Column offset', panels.stated('interface', 'columnOffset')),
    ...ifEitherStates('Row offset', panels.stated('interface', 'rowOffset')),
    ...pixelFormat(panels),
    a.busClock && b.busClock ? speed : notStated('Bus clock', a.busClock, b.busClock),
  ];
};

const BY_KIND: Readonly<Record<LinkKind, LinkComparison>> = {
  lvds: (panels, a, b) => [
    sameFinding('Channels', [a.channels, b.channels]),
    mappingFinding(panels),
    ...signalFindings(panels, 'lvds'),
  ],
  rgb: (panels, a, b) => {
    const [clocksA = 1, clocksB = 1] = [panels.a, panels.b].map(({ tables }) => tables[0].clocksPerPixel);
    const serial = clocksA * clocksB > 1 ? [sameFinding('Clocks a pixel', [clocksA, clocksB])] : [];
    return [sameFinding('Data lines', [a.dataLines, b.dataLines]), ...serial, ...signalFindings(panels, 'rgb')];
  },
  edp: (panels, a, b) => {
    const lanes = sameFinding('Lanes', [a.lanes, b.lanes]);
    const hasFewer = (b.lanes ?? Infinity) < (a.lanes ?? 0);
    return [hasFewer ? compatible(`${lanes.reason} The link trains to fewer.`) : lanes, ...laneRate(panels)];
  },
  dsi: (panels, a, b) => [
    sameFinding('Lanes', [a.lanes, b.lanes]),
    ...(a.channels * b.channels > 1 ? [sameFinding('DSI links', [a.channels, b.channels])] : []),
    ...((a.compression ?? b.compression)
      ? [sameFinding('Compression', [a.compression ?? 'none', b.compression ?? 'none'])]
      : []),
    ...laneRate(panels),
    ...ifEitherStates('DSI mode', panels.stated('interface', 'dsiMode')),
    ...ifEitherStates('DSI sync', panels.stated('interface', 'dsiSync')),
    ...ifEitherStates('DSI clock', panels.stated('interface', 'dsiClock')),
    ...ifEitherStates('EoT packet', panels.stated('interface', 'eotPacket')),
    ...pixelFormat(panels),
  ],
  vbyone: (panels, a, b) => [
    sameFinding('Lanes', [a.lanes, b.lanes]),
    ...ifEitherStates('Byte mode', panels.stated('interface', 'byteMode')),
    ...laneRate(panels),
  ],
  spi: memoryBus,
  mcu: memoryBus,
};

/** Another chip can work on the same board, but only with other software. */
function chipFindings(title: string, [a, b]: readonly [string | undefined, string | undefined]): Finding[] {
  if (a === undefined && b === undefined) return [];
  if (a === undefined || b === undefined) return [notStated(title, a, b)];
  if (a.toUpperCase() === b.toUpperCase()) return [compatible(`${title}: both ${cited(a)}.`)];
  return [unknown(`${title}: A ${cited(a)}, B ${cited(b)}. The host needs other software.`)];
}

function touchFindings(panels: PanelPair): Finding[] {
  const [hasA, hasB] = [panels.a.has('touch'), panels.b.has('touch')];
  if (!hasA || !hasB) return hasA || hasB ? [unknown(`Only ${hasA ? 'A' : 'B'} lists a touch sensor.`)] : [];
  const [addressA, addressB] = panels
    .stated('touch', 'address')
    .map((address) => (address === undefined ? undefined : hexNumber(address)));
  return [
    ...ifEitherStates('Touch technology', panels.stated('touch', 'technology')),
    ...ifEitherStates('Touch bus', panels.stated('touch', 'bus')),
    ...chipFindings('Touch controller', panels.stated('touch', 'controller')),
    ...chipFindings('Touch address', [addressA, addressB]),
  ];
}

export function interfaceFindings(panels: PanelPair): Finding[] {
  const [a, b] = panels.both(({ link }) => link);
  const kind = sameFinding('Interface', [a?.kind, b?.kind]);
  if (!a || a.kind !== b?.kind) return [kind];
  const controlBus = ifEitherStates('Control bus', panels.stated('interface', 'controlBus'));
  const takesCommands = ['dsi', 'spi', 'mcu'].includes(a.kind) || controlBus.length > 0;
  return [
    kind,
    ...BY_KIND[a.kind](panels, a, b),
    ...controlBus,
    ...(takesCommands ? chipFindings('Controller', panels.stated('top', 'controller')) : []),
    ...(takesCommands ? [initFinding(panels)] : []),
    ...touchFindings(panels),
  ];
}
