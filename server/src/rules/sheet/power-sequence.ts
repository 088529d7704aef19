import { cited, listed, trimmed } from '../../core/words';
import { quantitiesOf } from '../../panel/rows';
import type { Sheet } from '../../panel/schema/sheet';
import type { Row } from '../../panel/schema/spec';
import { around, isAbove, printed, shown } from '../../panel/values/interval';
import { amountsOf } from '../../panel/values/quantity';
import type { SheetFinding, SheetRule } from '../rule';
import { seeRows } from './findings';

const milliseconds = (seconds: number): string => `${trimmed(seconds * 1000)} ms`;

function rowFaults({ powerSequence }: Sheet): SheetFinding[] {
  const faults: SheetFinding[] = [];
  const labels = new Map<string, Row>();
  for (const row of powerSequence.rows) {
    const [quantity] = quantitiesOf(row);
    if (!quantity || row.key === 'param') continue;
    const label = row.symbol ?? row.label;
    const first = label === undefined ? undefined : labels.get(label.toUpperCase());
    if (first && label !== undefined) {
      const message = `${cited(label)} already labels another interval, so one of the two does not match the diagram.`;
      faults.push({ message, span: row.entry.span, related: seeRows(first) });
    } else if (label !== undefined) labels.set(label.toUpperCase(), row);
    const negative = amountsOf(quantity).find(({ value }) => value < 0);
    if (negative) {
      const message = `An interval of ${shown(negative, quantity)} would reverse the order of its two events. No driver can wait so.`;
      faults.push({ message, span: negative.span });
    }
  }
  return faults;
}

/** On eDP, hot plug detect and link training all fall between the supply and the video. */
function spanFaults({ powerSequence }: Sheet): SheetFinding[] {
  const { supplyToVideo, supplyToHpd, hpdToTraining, linkTraining, linkIdle } = powerSequence;
  const steps = [supplyToHpd, hpdToTraining, linkTraining, linkIdle].flatMap((row) => (row?.value.min ? row : []));
  const least = steps.map(({ value }) => value.min?.value ?? 0);
  const total = least.reduce((a, b) => a + b, 0);
  const limit = supplyToVideo?.value.max;
  if (!limit || steps.length === 0 || !isAbove(around(total), printed(limit))) return [];
  const message = `Video must start within ${milliseconds(limit.value)}, but ${listed(steps.map(({ key }) => `'${key}'`))} must come first, and ${least.map(milliseconds).join(' + ')} is ${milliseconds(total)}. No driver meets both.`;
  return [{ message, span: limit.span, severity: 'error', related: seeRows(...steps) }];
}

/** What a source that knows only the eDP standard waits, in seconds. */
const EDP_WAITS = [
  ['supplyToHpd', 'max', 0.2],
  ['videoToPicture', 'max', 0.05],
  ['offTime', 'min', 0.5],
] as const;

function edpFaults(sheet: Sheet): SheetFinding[] {
  if (sheet.interface.head?.value !== 'edp') return [];
  return EDP_WAITS.flatMap(([name, bound, wait]) => {
    const row = sheet.powerSequence[name];
    const limit = row?.value[bound];
    if (!limit || !isAbove(around(limit.value), around(wait))) return [];
    const message = `'${row.key}' needs a wait of ${shown(limit, row.value)}, and the eDP standard has ${milliseconds(wait)}. A driver must be told of this panel's delays.`;
    return { message, span: limit.span, severity: 'info' as const };
  });
}

export const POWER_SEQUENCE: SheetRule = {
  code: 'power/sequence',
  severity: 'warning',
  doc: 'An interval is negative, or two have one label. Steps that cannot fit between the supply and the video are an error, and an eDP delay longer than the standard is info.',
  check({ sheet }, report) {
    for (const fault of [...rowFaults(sheet), ...spanFaults(sheet), ...edpFaults(sheet)]) report(fault);
  },
};
