import { hexNumber } from '../../core/hex';
import { plural, trimmed } from '../../core/words';
import { CONTINUOUS } from '../../edid/base/parameters';
import {
  CVT_SUPPORT,
  FORMULA,
  MAX_CLOCK,
  MAX_LINE_RATE,
  MAX_REFRESH,
  MIN_LINE_RATE,
  MIN_REFRESH,
  RANGE_FILL,
  RANGE_LIMITS,
  SECONDARY_GTF,
} from '../../edid/base/range-limits';
import { sinceEdid14 } from '../../edid/block';
import { bytesOfMode, type EdidMode } from '../../edid/edid';
import type { BitField } from '../../edid/engine/field';
import type { EdidNode } from '../../edid/engine/node';
import { lineRateKHz, modeName, refreshHz } from '../../timing/timing';
import type { EdidFinding, EdidRule } from '../rule';
import { offerValue } from '../fixes';

const on = [RANGE_LIMITS];

interface Rate {
  readonly name: string;
  readonly unit: string;
  readonly of: (mode: EdidMode) => number;
}

/** YCbCr 4:2:0 halves the clock on the wire. The line rate stays, but edid-decode halves it too, and our verdict follows it. */
const shareOf = ({ only420 }: EdidMode): number => (only420 ? 0.5 : 1);

const REFRESH: Rate = { name: 'refresh rate', unit: 'Hz', of: (mode) => refreshHz(mode.timing) };
const LINE_RATE: Rate = { name: 'line rate', unit: 'kHz', of: (mode) => shareOf(mode) * lineRateKHz(mode.timing) };
const CLOCK: Rate = { name: 'pixel clock', unit: 'MHz', of: (mode) => (shareOf(mode) * mode.timing.clockKHz) / 1000 };

interface Limit {
  readonly field: BitField<number>;
  readonly rate: Rate;
  readonly isMinimum: boolean;
}

const LIMITS: readonly Limit[] = [
  { field: MIN_REFRESH, rate: REFRESH, isMinimum: true },
  { field: MAX_REFRESH, rate: REFRESH, isMinimum: false },
  { field: MIN_LINE_RATE, rate: LINE_RATE, isMinimum: true },
  { field: MAX_LINE_RATE, rate: LINE_RATE, isMinimum: false },
  { field: MAX_CLOCK, rate: CLOCK, isMinimum: false },
];

const RANGES = [
  { least: MIN_REFRESH, most: MAX_REFRESH },
  { least: MIN_LINE_RATE, most: MAX_LINE_RATE },
];

/** The furthest rate that still counts as within a limit. A limit of 0, or one at the top of its field, sets no bound. */
function boundOf({ field, isMinimum }: Limit, node: EdidNode): number {
  const stated = node.get(field);
  // Rates are stored as whole numbers; the clock is rounded up already.
  const rounding = field === MAX_CLOCK ? 0 : 0.5;
  if (isMinimum) return stated - rounding;
  const top = field === MAX_CLOCK ? 2550 : sinceEdid14(node) ? 510 : 255;
  return stated === 0 || stated === top ? Infinity : stated + rounding;
}

interface Breach {
  readonly limit: Limit;
  /** The mode to mark: the worst detailed timing, or else the worst mode. */
  readonly mode: EdidMode;
  readonly value: number;
  /** Of the worst mode. */
  readonly extreme: number;
  readonly count: number;
}

function widened(breach: Breach | undefined, limit: Limit, mode: EdidMode, value: number): Breach {
  if (!breach) return { limit, mode, value, extreme: value, count: 1 };
  const isWorseThan = (other: number): boolean => (limit.isMinimum ? value < other : value > other);
  const isDetailed = mode.kind === 'detailed';
  const takesMark = isDetailed === (breach.mode.kind === 'detailed') ? isWorseThan(breach.value) : isDetailed;
  return {
    limit,
    mode: takesMark ? mode : breach.mode,
    value: takesMark ? value : breach.value,
    extreme: isWorseThan(breach.extreme) ? value : breach.extreme,
    count: breach.count + 1,
  };
}

function breachOf(
  limit: Limit,
  node: EdidNode,
  modes: readonly EdidMode[],
  values: readonly number[],
): Breach | undefined {
  const bound = boundOf(limit, node);
  let breach: Breach | undefined;
  for (let index = 0; index < modes.length; index++) {
    const value = values[index] ?? 0;
    const mode = value > 0 && (limit.isMinimum ? value < bound : value > bound) ? modes[index] : undefined;
    if (mode) breach = widened(breach, limit, mode, value);
  }
  return breach;
}

function breachFinding({ limit, mode, value, extreme, count }: Breach, node: EdidNode): EdidFinding {
  const { field, isMinimum } = limit;
  const { name: rate, unit } = limit.rate;
  const step = field === MAX_CLOCK ? 10 : 1;
  const needed = (isMinimum ? Math.floor : Math.ceil)(extreme / step) * step;
  // Displays with a variable refresh rate often give their one native line rate as both limits.
  const isByConvention = field === MIN_LINE_RATE && node.get(field) === node.get(MAX_LINE_RATE);
  const basis = mode.only420 && limit.rate !== REFRESH ? ' when halved for 4:2:0' : '';
  const fact = `${modeName(mode.timing)} (${mode.source}) has a ${rate} of ${trimmed(value, 2)} ${unit}${basis}`;
  const side = `${isMinimum ? 'below' : 'above'} the range limit of ${node.get(field)} ${unit}`;
  const others = count > 1 ? `, like ${plural(count - 1, 'other mode')}` : '';
  return {
    message: `${fact}, ${side}${others}. Drivers that filter by the limits drop it.`,
    severity: isByConvention ? 'info' : undefined,
    bytes: mode.kind === 'detailed' ? bytesOfMode(mode) : [node.indexOf(field.reach - 1)],
    fixes: offerValue(`Set '${field.key}' to ${needed} ${unit}`, node, field, String(needed)),
  };
}

function formulaFault(node: EdidNode, base: EdidNode): string | undefined {
  const formula = node.get(FORMULA);
  if (formula === 'reserved')
    return `The timing formula has the reserved code ${hexNumber(FORMULA.raw(node))}, so readers use none.`;
  if (!sinceEdid14(node))
    return formula === 'none' || formula === 'cvt'
      ? `'formula ${formula}' needs EDID 1.4. Earlier readers know only GTF.`
      : undefined;
  if (formula === 'none' || base.get(CONTINUOUS)) return undefined;
  return `'formula ${formula}' offers modes beyond the listed ones, but 'continuous-frequency' is not set. Readers differ in whether they add them.`;
}

export const RANGE_RULES: readonly EdidRule[] = [
  {
    code: 'edid/range-limits',
    severity: 'warning',
    doc: "A mode lies outside the EDID's own range limits, so drivers that filter by them drop it. The worst detailed timing is marked itself; other modes are counted at the limit.",
    on,
    check(node, report, edid) {
      if (node.parent?.child(RANGE_LIMITS) !== node) return;
      let values: readonly number[] = [];
      LIMITS.forEach((limit, index) => {
        if (index === 0 || limit.rate !== LIMITS[index - 1]?.rate) values = edid.modes.map(limit.rate.of);
        const breach = breachOf(limit, node, edid.modes, values);
        if (breach) report(breachFinding(breach, node));
      });
    },
  },
  {
    code: 'edid/range-values',
    severity: 'warning',
    breach: true,
    doc: 'A minimum rate is above its maximum, which is an error since no mode can meet it; or EDID 1.4 range limits give no pixel clock.',
    on,
    check(node, report) {
      for (const { least, most } of RANGES) {
        if (node.get(least) <= node.get(most)) continue;
        report({
          message: `'${least.key}' is ${least.text(node)}, above '${most.key}' of ${most.text(node)}. No mode can meet both.`,
          bytes: [node.indexOf(least.reach - 1), node.indexOf(most.reach - 1)],
          severity: 'error',
        });
      }
      if (node.get(MAX_CLOCK) === 0 && sinceEdid14(node))
        report({
          message: 'EDID 1.4 range limits must give a maximum pixel clock. Readers take 0 as no limit.',
          bytes: node.bytesOf(MAX_CLOCK),
        });
    },
  },
  {
    code: 'edid/range-formula',
    severity: 'warning',
    breach: true,
    doc: 'The timing formula is reserved, does not exist in this version of EDID, or contradicts the continuous-frequency flag. GTF in EDID 1.4 is info.',
    on,
    check(node, report, { base }) {
      const message = base && formulaFault(node, base);
      const usual = sinceEdid14(node) ? 'none' : 'default-gtf';
      const formula = node.get(FORMULA);
      const fixes =
        formula === 'cvt' || formula === 'secondary-gtf'
          ? undefined
          : offerValue(`Set the formula to ${usual}`, node, FORMULA, usual);
      if (message) report({ message, bytes: node.bytesOf(FORMULA), fixes });
      else if (sinceEdid14(node) && formula.endsWith('gtf'))
        report({
          message: 'EDID 1.4 prefers CVT to GTF, whose long blanking wastes clock on a flat panel.',
          bytes: node.bytesOf(FORMULA),
          severity: 'info',
        });
    },
  },
  {
    code: 'edid/range-parameters',
    severity: 'warning',
    breach: true,
    doc: 'The last seven bytes of the range limits do not suit the formula: wrong fill, an empty or misplaced secondary GTF curve, or reserved CVT bits.',
    on,
    check(node, report, edid) {
      const formula = node.get(FORMULA);
      const say = (message: string): void => report({ message, bytes: node.bytes.slice(11) });
      if (formula === 'cvt') {
        if (node.byte(14) & 0x07 || node.byte(15) & 0x07 || node.byte(16) & 0x0f)
          say('The CVT parameters of the range limits set reserved bits.');
        if (node.get(CVT_SUPPORT.preferredAspect) === 'reserved')
          say('The preferred aspect ratio for CVT modes has a reserved code.');
      } else if (formula === 'secondary-gtf') {
        const start = node.get(SECONDARY_GTF.start);
        // Sync polarities of + and - tell the display that a mode is on the secondary curve.
        const lookalike = edid.modes.find(
          ({ timing }) =>
            timing.horizontal.polarity === 'positive' &&
            timing.vertical.polarity === 'negative' &&
            timing.vertical.sync === 3 &&
            lineRateKHz(timing) >= start,
        );
        if (node.byte(11) !== 0)
          say(
            `Byte 11 of the range limits is ${hexNumber(node.byte(11))}, and with a secondary GTF curve it must be 0.`,
          );
        if (Object.values(SECONDARY_GTF).every((field) => field.raw(node) === 0))
          say('The secondary GTF curve is all zeros, which gives no usable timing.');
        else if (lookalike)
          say(
            `The secondary GTF curve starts at ${start} kHz, so the display will take ${modeName(lookalike.timing)}, with its sync polarities, for a mode of that curve.`,
          );
      } else if (!RANGE_FILL.isImplied(node)) {
        report({
          message: `The range limits must end in a line feed and six spaces, not ${RANGE_FILL.text(node)}.`,
          bytes: node.bytesOf(RANGE_FILL),
          fixes: offerValue('Use the standard fill', node, RANGE_FILL, '0A 20 20 20 20 20 20'),
        });
      }
    },
  },
];
