import { nameOf, type Parameter, symbolOf } from '../rows/parameter';
import {
  ANALOG_NAMES,
  CURRENT_NAMES,
  LOGIC_SUPPLIES,
  NOT_A_SUPPLY,
  NOT_THE_SUPPLY_CURRENT,
  PATTERN_NAMES,
  RAILS,
  SUPPLY_NAMES,
} from '../vocabulary/electrical';
import { SUMMARY } from '../vocabulary/entry';
import type { Topic } from '../vocabulary/headings';
import type { SheetDraft } from './draft';
import { asRating, isWithin, type RowQuantity, quantityOf, repeats, writeFirst, writeQuantity } from './quantities';

const OPERATING: readonly Topic[] = ['electrical', 'timing', 'pins', ...SUMMARY];
const NO_RANK = 9;

/** The row's symbol, or a supply that its label names: `Supply voltage (VCI)`. */
function supplyOf(row: Parameter): string {
  const names = [
    symbolOf(row),
    ...`${row.symbol} ${nameOf(row)}`
      .toUpperCase()
      .replaceAll('_', '')
      .split(/[^A-Z\d]+/),
  ];
  return names.find((name) => RAILS.test(name) || LOGIC_SUPPLIES.some((pattern) => pattern.test(name))) ?? '';
}

/** How likely a row is the supply of the logic. Lower is likelier. */
function logicRank({ row }: RowQuantity): number {
  const [supply, name] = [supplyOf(row), nameOf(row)];
  const rank = LOGIC_SUPPLIES.findIndex((pattern) => pattern.test(supply));
  if (supply === 'VIN' && !/power|(?<!logic )supply|drive/i.test(name)) return NO_RANK;
  if (rank >= 0) return rank + (/analog|模拟/i.test(name) ? 0.5 : 0);
  if (supply !== '' || !SUPPLY_NAMES.test(name) || ANALOG_NAMES.test(name)) return NO_RANK;
  return /i\/o|interface/i.test(name) ? 2.5 : row.symbol === '' ? 1.2 : 3;
}

/** A limit below zero, or of zero, is a rating wherever it stands. */
const isRating = ({ row, limits }: RowQuantity): boolean =>
  (limits.min?.number ?? 1) <= 0 &&
  (limits.max?.number ?? 0) > 0 &&
  limits.typ?.number === undefined &&
  !/VCOM/.test(supplyOf(row));

function writeSupplies(
  draft: SheetDraft,
  section: string,
  rows: readonly RowQuantity[],
  preferred?: string,
): RowQuantity | undefined {
  const rank = (each: RowQuantity): number =>
    (each.row.form === 'limits' || section === 'ratings' ? 0 : 20) +
    (each.numbers.length === 0 ? 40 : 0) +
    (section !== 'ratings' && each.row.section.topic === 'ratings' ? 10 : 0) +
    (preferred && supplyOf(each.row) === preferred ? -1 : logicRank(each));
  const saysLogic = rows.some((each) => /logic|逻辑/i.test(nameOf(each.row)) && logicRank(each) < NO_RANK);
  const demotion = ({ row }: RowQuantity): number =>
    saysLogic && preferred === undefined && /analog|模拟/i.test(nameOf(row)) ? 3 : 0;
  const logic = rows
    .filter(
      (each) =>
        logicRank(each) < NO_RANK && isWithin(each, section === 'ratings' ? -1 : 0.9, section === 'ratings' ? 30 : 26),
    )
    .sort((one, other) => rank(one) + demotion(one) - rank(other) - demotion(other));
  const chosen = logic.find((each) => writeQuantity(draft, `${section}/supply-voltage`, each));
  const written = new Map(chosen ? [[supplyOf(chosen.row), chosen]] : []);
  for (const each of rows.filter(({ row }) => !draft.used.has(row))) {
    const supply = supplyOf(each.row);
    const earlier = written.get(supply) ?? (supply === '' ? chosen : undefined);
    if (earlier && repeats(each, earlier)) draft.used.add(each.row);
    if (
      earlier ||
      supply === '' ||
      (supply === 'VIN' && logicRank(each) === NO_RANK) ||
      !isWithin(each, -45, 45) ||
      each.row.form === 'statement'
    )
      continue;
    if (writeQuantity(draft, `${section}/rail`, each, { label: supply })) written.set(supply, each);
  }
  return chosen;
}

function readCurrent(rows: readonly Parameter[], supply: string, draft: SheetDraft): void {
  const isOfSupply = (row: Parameter): boolean =>
    /^[IL](?:V?(?:DD|CC|CI|LCD|IN)|DVDD|IOVCC|VDDIO?|OP)/.test(symbolOf(row));
  const currents = rows
    .filter(
      (row) =>
        OPERATING.includes(row.section.topic) &&
        !NOT_THE_SUPPLY_CURRENT.test(`${nameOf(row)} ${row.symbol} ${row.condition.replace(/\S+ ?= ?\S+/g, '')}`),
    )
    .filter(
      (row) =>
        isOfSupply(row) ||
        (CURRENT_NAMES.test(nameOf(row)) &&
          /supply|power|consum|operat|logic|digital|vdd|vcc|vci|^(?:input |dc )?current$|电流|功耗/i.test(nameOf(row))),
    )
    .flatMap((row) => quantityOf(row, ['current']) ?? [])
    .filter((each) => isWithin(each, 1e-4, 12));
  const isOwn = ({ row }: RowQuantity): boolean =>
    supply !== '' && (supplyOf(row) === supply || [`I${supply}`, `I${supply.slice(1)}`].includes(symbolOf(row)));
  const patternOf = ({ row }: RowQuantity): string | undefined =>
    PATTERN_NAMES.exec(
      `${row.labels.slice(1).join(' ')} ${row.symbol} ${row.line.table.kind === 'plain' ? nameOf(row) : ''}`,
    )?.[0];
  const patterns = new Set<string>();
  for (const each of currents) {
    const label = patternOf(each);
    if (
      label !== undefined &&
      !patterns.has(label) &&
      writeQuantity(draft, 'electrical/pattern-current', each, { label })
    )
      patterns.add(label);
  }
  const rank = (each: RowQuantity): number =>
    Number(each.row.form !== 'limits') * 4 + Number(each.numbers.length === 0) * 2 + Number(!isOwn(each));
  if (patterns.size === 0)
    writeFirst(
      draft,
      'electrical/supply-current',
      currents.sort((one, other) => rank(one) - rank(other)),
    );
}

/** The logic supply, the further rails and the supply current, from the rows that are about the panel itself. */
export function readSupplies(rows: readonly Parameter[], draft: SheetDraft): void {
  const voltages = rows
    .filter((row) => row.form !== 'statement' || row.section.topic !== 'mechanical')
    .filter(
      (row) =>
        !draft.used.has(row) &&
        !NOT_A_SUPPLY.test(nameOf(row).replace(/gate.*|tft.*/i, '')) &&
        !/^V[IO][HL]/.test(symbolOf(row)),
    )
    .flatMap((row) => quantityOf(row, ['voltage']) ?? []);
  // A rating has no typical value, so such a row is an operating value whose heading was missed.
  const isTypical = ({ row, limits }: RowQuantity): boolean =>
    row.form === 'limits' && limits.typ?.number !== undefined && (limits.min?.number ?? 0) > 0;
  const isOperating = (each: RowQuantity): boolean =>
    each.row.section.topic === 'ratings'
      ? isTypical(each)
      : OPERATING.includes(each.row.section.topic) && !isRating(each);
  const operating = voltages.filter(isOperating);
  const chosen = writeSupplies(draft, 'electrical', operating);
  const supply = chosen ? supplyOf(chosen.row) : '';
  const rated = voltages.filter(
    (each) => [...OPERATING, 'ratings'].includes(each.row.section.topic) && !isOperating(each),
  );
  writeSupplies(draft, 'ratings', rated.map(asRating), supply);
  readCurrent(rows, supply, draft);
}
