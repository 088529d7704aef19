import { InputError } from '../../core/errors';
import { findUnit } from '../../core/units';
import { cited, listed, plural, trimmed } from '../../core/words';
import type { Link } from '../link';
import { PORCHES } from '../timing';
import { HOST_NAMES, type HostPreset, hostPreset, presetConstraints } from './presets';
import type { Constraint } from './problem';
import type { SolveOptions } from './options';

const DEFAULT_TOLERANCE = 0.5;
/** The resolution of an EDID's detailed timing. */
const DEFAULT_STEP = '0.01';
const FASTEST_HZ = 1e11;
const MOST_CLOCKS = 256;
const PORCH_TITLES = { front: 'front porch', sync: 'sync', back: 'back porch' } as const;

function readFrequency(name: string, text: string, usualUnit: string): number {
  const [, digits, symbol] = /^(\d+(?:\.\d+)?|\.\d+) ?([a-z]*)$/i.exec(text.trim()) ?? [];
  const unit = findUnit(symbol === undefined || symbol === '' ? usualUnit : symbol);
  const hz = unit?.dimension === 'frequency' ? Number(digits) * unit.factor : NaN;
  if (hz >= 1 && hz <= FASTEST_HZ) return hz;
  throw new InputError(
    `'${name}' takes a frequency from 1 Hz to 100 GHz, in ${usualUnit} unless it has a unit; ${cited(text)} is none.`,
  );
}

function readCount(name: string, text: string, least: number): number {
  if (/^\d{1,4}$/.test(text.trim()) && Number(text) >= least) return Number(text);
  throw new InputError(`'${name}' takes a whole number from ${least} to 9999, not ${cited(text)}.`);
}

const readClock = (name: string, text: string): number => Math.round(readFrequency(name, text, 'MHz'));
const megahertz = (hz: number): string => trimmed(hz / 1e6, 6);

/** The wanted rate, and the constraint that keeps a mode near it. */
export function wantedRefresh(
  options: SolveOptions,
  typicalHz: number,
): { readonly hz: number; readonly constraint: Constraint } {
  const hz = options.refresh === undefined ? typicalHz : readFrequency('refresh', options.refresh, 'Hz');
  const percent =
    options.tolerance === undefined
      ? DEFAULT_TOLERANCE
      : Number(/^[\d.]+(?= ?%?$)/.exec(options.tolerance.trim())?.[0]);
  if (!(percent <= 50))
    throw new InputError(`'tolerance' takes a percentage from 0 to 50, not ${cited(options.tolerance ?? '')}.`);
  const label = `wanted: ${trimmed(hz)} Hz, within ${percent}%`;
  return {
    hz,
    constraint: { kind: 'refresh', minHz: hz * (1 - percent / 100), maxHz: hz * (1 + percent / 100), label },
  };
}

function readPreset(text: string, link: Link | undefined): HostPreset {
  const name = HOST_NAMES.find((each) => each === text.trim().toLowerCase());
  if (!name) throw new InputError(`'host' takes ${listed(HOST_NAMES, 'or')}, not ${cited(text)}.`);
  return hostPreset(name, link);
}

function clockConstraints(options: SolveOptions, preset: HostPreset | undefined): Constraint[] {
  const constraints: Constraint[] = [];
  if (options.clocks !== undefined) {
    const hz = options.clocks.split(/[,;]|(?<=[\dz]) +(?=[\d.])/i).map((text) => readClock('clocks', text));
    if (hz.length > MOST_CLOCKS)
      throw new InputError(`'clocks' takes at most ${MOST_CLOCKS} clocks. Use 'clock-step'.`);
    constraints.push({ kind: 'clocks', hz, label: `host: a clock of ${hz.map(megahertz).join(' or ')} MHz` });
  }
  if ((options.clocks === undefined && !preset?.dividesHz) || options['clock-step'] !== undefined) {
    const hz = readClock('clock-step', options['clock-step'] ?? DEFAULT_STEP);
    constraints.push({ kind: 'clock-step', hz, label: `host: a clock in steps of ${megahertz(hz)} MHz` });
  }
  for (const kind of ['min', 'max'] as const) {
    const text = options[`${kind}-clock`];
    if (text === undefined) continue;
    const value = readClock(`${kind}-clock`, text);
    constraints.push({
      kind,
      of: 'clock',
      value,
      label: `host: a clock of at ${kind === 'min' ? 'least' : 'most'} ${megahertz(value)} MHz`,
    });
  }
  return constraints;
}

/** Throws an `InputError` for a value that cannot be read. */
export function hostConstraints(options: SolveOptions, link?: Link): Constraint[] {
  const preset = options.host === undefined ? undefined : readPreset(options.host, link);
  const constraints = [...(preset ? presetConstraints(preset) : []), ...clockConstraints(options, preset)];
  if (options.align !== undefined) {
    const pixels = readCount('align', options.align, 1);
    constraints.push({
      kind: 'alignment',
      pixels,
      label: `host: horizontal values aligned to ${plural(pixels, 'pixel')}`,
    });
  }
  for (const [direction, letter, unit] of [
    ['horizontal', 'h', 'pixel'],
    ['vertical', 'v', 'line'],
  ] as const) {
    for (const part of PORCHES) {
      const name = `min-${letter}-${part}` as const;
      const value = readCount(name, options[name] ?? '1', 0);
      const label = `host: a ${direction} ${PORCH_TITLES[part]} of at least ${plural(value, unit)}`;
      constraints.push({ kind: 'min', of: `${direction}-${part}`, value, label });
    }
  }
  return constraints;
}
