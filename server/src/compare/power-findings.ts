import { cited, listed } from '../core/words';
import type { ListedRow } from '../panel/resolve/reader';
import { pairUp } from './difference';
import {
  compareWindows,
  compatible,
  type Finding,
  ifEitherStates,
  loadFindings,
  notStated,
  rangeText,
  sameFinding,
  unknown,
} from './finding';
import type { PanelPair } from './panels';

const orElse = (findings: Finding[], title: string): Finding[] =>
  findings.length > 0 ? findings : [notStated(title, undefined, undefined)];

function backlightFindings(panels: PanelPair): Finding[] {
  const [kindA, kindB] = panels.stated('backlight', 'head');
  if (kindA && kindB && kindA !== kindB) return [sameFinding('Backlight', [kindA, kindB])];
  const supply = panels.stated('backlight', 'supplyVoltage');
  const hasVoltages = panels.stated('backlight', 'stringVoltage').every(Boolean);
  const ledsInSeries = panels.stated('backlight', 'ledsPerString');
  const source = supply.some(Boolean)
    ? compareWindows('Backlight supply voltage', supply)
    : [
        ...compareWindows('LED current', panels.stated('backlight', 'ledCurrent')),
        ...compareWindows('Total LED current', panels.stated('backlight', 'totalLedCurrent')),
        ...(!hasVoltages && ledsInSeries.every(Boolean) ? [sameFinding('LEDs in series', ledsInSeries)] : []),
        ...compareWindows('LED string voltage', panels.stated('backlight', 'stringVoltage'), 'panel'),
        ...ifEitherStates('LED strings', panels.stated('backlight', 'strings')),
        ...ifEitherStates('Lamps', panels.stated('backlight', 'lamps')),
        ...compareWindows('Lamp current', panels.stated('backlight', 'lampCurrent')),
        ...loadFindings('Starting voltage', panels.stated('backlight', 'startVoltage')),
      ];
  return [
    ...orElse(source, 'Backlight supply'),
    ...compareWindows('Backlight enable level', panels.stated('backlight', 'enableHigh')),
    ...compareWindows('PWM level', panels.stated('backlight', 'pwmHigh')),
    ...compareWindows('PWM frequency', panels.stated('backlight', 'pwmFrequency')),
    ...loadFindings('Backlight power', panels.stated('backlight', 'power')),
  ];
}

/** Rails pair by name. */
function railFindings(panels: PanelPair): Finding[] {
  const [railsA = [], railsB = []] = panels.both(({ rails }) => rails);
  return pairUp(railsA, railsB, [({ label }) => label.toUpperCase()]).flatMap(([a, b]) => {
    const name = cited((a ?? b)?.label ?? '');
    if (a && b) return compareWindows(`Rail ${name}`, [a.limits, b.limits]);
    if (a) return unknown(`Only A lists the rail ${name}.`);
    return unknown(`B needs the rail ${name}, which A does not list under that name.`);
  });
}

export function supplyFindings(panels: PanelPair): Finding[] {
  const power = loadFindings('Logic power', panels.stated('electrical', 'power'));
  return [
    ...orElse(
      compareWindows('Logic supply voltage', panels.stated('electrical', 'supplyVoltage')),
      'Logic supply voltage',
    ),
    ...(power.length > 0 ? power : loadFindings('Logic supply current', panels.stated('electrical', 'supplyCurrent'))),
    ...loadFindings('Inrush current', panels.stated('electrical', 'inrushCurrent')),
    ...railFindings(panels),
    ...backlightFindings(panels),
  ];
}

/** The intervals whose length is up to the panel. */
const PANEL_INTERVALS = ['supply-to-black-video', 'supply-to-hpd', 'video-to-picture'];
const MOST_STEPS = 30;

const isStep = ({ row }: ListedRow): boolean => row.key === 'step';

export function sequenceFindings(panels: PanelPair): Finding[] {
  const [a = [], b = []] = panels.both(({ intervals }) => intervals);
  if (a.length === 0 || b.length === 0) return [notStated('Power sequence', a[0], b[0])];
  const whole = (intervals: readonly ListedRow[]): string =>
    intervals
      .map(({ row, label, limits }) => `${row.key} ${label} ${rangeText(limits)}`)
      .sort()
      .join();
  if (whole(a) === whole(b)) return [compatible('Both sheets give the same intervals with the same limits.')];
  const inA = (key: string): ListedRow | undefined => a.find(({ row }) => row.key === key);
  const named = b
    .filter((interval) => !isStep(interval))
    .flatMap(({ row, limits }) =>
      compareWindows(
        row.spec.title,
        [inA(row.key)?.limits, limits],
        PANEL_INTERVALS.includes(row.key) ? 'panel' : 'host',
      ),
    );
  const silent = a
    .filter((own) => !isStep(own) && !b.some(({ row }) => row.key === own.row.key))
    .map(({ row }) => `'${row.key}'`);
  const steps = b
    .filter(isStep)
    .slice(0, MOST_STEPS)
    .map(({ label }) => label);
  const unnamed = `B does not say what ${listed(steps)} ${steps.length > 1 ? 'mean' : 'means'}, and T-numbers differ between sheets.`;
  return [
    ...named,
    ...(steps.length > 0 ? [unknown(unnamed)] : []),
    ...(silent.length > 0 ? [unknown(`B does not give ${listed(silent)}.`)] : []),
  ];
}
