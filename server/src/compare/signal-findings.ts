import { DIRECTIONS } from '../timing/timing';
import type { Pair } from './difference';
import { type Finding, unknown } from './finding';
import type { PanelPair } from './panels';

/** A host sets these by a flag, so B may work, but not on a host that is left as it is. */
function settingFindings(title: string, [a, b]: Pair<string>): Finding[] {
  return a && b && a !== b ? [unknown(`${title}: A ${a}, B ${b}. The host must be set for B.`)] : [];
}

/** The levels and the clock edge of an RGB bus. LVDS carries the same levels, with a clock of its own. */
export function signalFindings(panels: PanelPair, kind: 'rgb' | 'lvds'): Finding[] {
  const [modeA, modeB] = panels.both(({ timings }) => timings[0].syncMode);
  const [needsEnable, needsSyncs] = [modeB !== 'sync', modeB !== 'de-only'];
  const mayLackSignal = modeA !== 'de-and-sync';
  const polarities = DIRECTIONS.flatMap((direction) => {
    const [a, b] = [panels.a, panels.b].map(({ tables }) => tables[0].section[direction].polarity?.value);
    return settingFindings(`Polarity of the ${direction} sync`, [a, b]);
  });
  const enables = panels.both(({ timings }) => timings[0].dePolarity);
  const edges = panels.both(({ timings }) => timings[0].clockEdge);
  return [
    ...(mayLackSignal ? settingFindings('Timing mode', [modeA, modeB]) : []),
    ...(needsSyncs ? polarities : []),
    ...(needsEnable ? settingFindings('Polarity of data enable', enables) : []),
    ...(kind === 'rgb' ? settingFindings('Sampling edge', edges) : []),
  ];
}
