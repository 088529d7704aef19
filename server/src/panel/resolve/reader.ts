import { cited } from '../../core/words';
import { evaluateFormula, resolveBound } from '../formulas';
import { ascending, orderFault } from '../order';
import { quantitiesOf } from '../rows';
import type { Sheet } from '../schema/sheet';
import { keysOf, type Row, type SectionBase } from '../schema/spec';
import { central } from '../values/central';
import { type Amount, amountsOf, BOUNDS, hasFormula, type Quantity } from '../values/quantity';
import { type Fact, FactLog, known, type Known, type Missing, missing } from './fact';
import type { Gap } from './gap';

/** The names of a section's rows that stand once. */
export type RowName<Section> = {
  [Name in keyof Section & string]: Section[Name] extends Row | undefined ? Name : never;
}[keyof Section & string];

export type ValueOf<Member> = Member extends Row<infer Value> ? Value : never;

/** The one way from rows to facts. It notes each row that it is asked for and cannot trust. */
export class RowReader extends FactLog {
  constructor(readonly sheet: Sheet) {
    super();
  }

  /** A member of a section. What was meant for it and could not be read is a fault. */
  row<Section extends SectionBase, Name extends keyof Section & string>(section: Section, name: Name): Section[Name] {
    for (const unread of section.unread) if ((unread.name ?? name) === name) this.forbid(unread.problem);
    // A section whose key is misspelt, or that stands twice, may have held it.
    for (let inner: SectionBase = section; inner.parent; inner = inner.parent) {
      const own = keysOf(inner.parent.spec).get(inner.key)?.name;
      for (const unread of inner.parent.unread) if (unread.name === own) this.forbid(unread.problem);
    }
    return section[name];
  }

  allOf(section: SectionBase): readonly Row[] {
    for (const { problem } of section.unread) this.forbid(problem);
    return this.row(section, 'rows');
  }

  /** A row that contradicts its own limits is a fault. */
  checkOrder(row: Row): void {
    for (const quantity of quantitiesOf(row)) {
      const fault = orderFault(this.sheet, row, quantity);
      if (fault) this.forbid(fault);
    }
  }

  /** A typical value that is a formula without a result is a fault. */
  checkFormula(quantity: Quantity): void {
    const formula = quantity.formulas.typ;
    const result = formula === undefined ? undefined : evaluateFormula(this.sheet, formula, quantity, 'typ');
    if (result && 'obstacle' in result)
      this.forbid({
        message: `The formula ${cited(formula ?? '')} has no value: ${result.obstacle}.`,
        span: quantity.span,
      });
  }

  /** A quantity with its formulas worked out. */
  limits(row: Row, quantity: Quantity): Quantity {
    this.checkOrder(row);
    this.checkFormula(quantity);
    if (!hasFormula(quantity)) return quantity;
    const [min, typ, max] = BOUNDS.map((bound) => resolveBound(this.sheet, quantity, bound, bound));
    return { ...quantity, min, typ, max };
  }

  /** The typical value of a row or of one of its sides, or else the middle of its limits. */
  typical(row: Row | undefined, quantity: Quantity | undefined): Amount | undefined {
    return row && quantity && central(this.limits(row, quantity));
  }
}

/** Works a fact out. Any fault in what the work has read makes it unusable. */
export function resolveFact<Value>(sheet: Sheet, work: (read: RowReader) => Known<Value> | Missing): Fact<Value> {
  const read = new RowReader(sheet);
  const outcome = work(read);
  return read.faults.length > 0 ? { state: 'unusable', faults: read.faults, otherwise: outcome } : outcome;
}

export function gapOf(section: SectionBase, name: string, what?: string): Gap {
  const [key = name, member] = [...keysOf(section.spec)].find(([, each]) => each.name === name) ?? [];
  const title = member?.spec.title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return { what: what ?? `the ${title ?? key}`, section, key };
}

/** A row as it is written. A quantity has its formulas worked out, and is missing if it holds no number. */
export function statedFact<Section extends SectionBase, Name extends RowName<Section>>(
  sheet: Sheet,
  section: Section,
  name: Name,
): Fact<NonNullable<ValueOf<Section[Name]>>> {
  type Value = NonNullable<ValueOf<Section[Name]>>;
  return resolveFact(sheet, (read) => {
    const row = read.row(section, name) as Row | undefined;
    if (row?.value === undefined) return missing(gapOf(section, name));
    if (row.spec.type.kind !== 'quantity') {
      read.checkOrder(row);
      return known(row.value as Value, 'stated', [row]);
    }
    const limits = read.limits(row, ascending(sheet, row as Row<Quantity>));
    return amountsOf(limits).length > 0
      ? known(limits as unknown as Value, 'stated', [row])
      : missing(gapOf(section, name));
  });
}

/** The one number that stands for a row: its typical value, or else the middle of its limits. */
export function typicalFact<Section extends SectionBase>(
  sheet: Sheet,
  section: Section,
  name: RowName<Section>,
): Fact<number> {
  return resolveFact(sheet, (read) => {
    const row = read.row(section, name) as Row<Quantity> | undefined;
    const limits = row && read.limits(row, row.value);
    const amount = central(limits);
    if (!row || !amount) return missing(gapOf(section, name));
    if (!limits?.typ)
      return known(
        amount.value,
        'computed',
        [row],
        `'${row.key}' has no typical value, so the middle of its limits is taken.`,
      );
    return known(
      amount.value,
      'stated',
      [row],
      amount.isProvisional ? `The sheet marks '${row.key}' as provisional.` : '',
    );
  });
}

/** One of a list of quantities, such as a rail. */
export interface ListedRow {
  readonly row: Row;
  /** Empty for a row that has a key of its own. */
  readonly label: string;
  readonly limits: Quantity;
}

export function listFact(
  sheet: Sheet,
  pick: (read: RowReader) => readonly Row<Quantity>[],
): Fact<readonly ListedRow[]> {
  return resolveFact(sheet, (read) => {
    const rows = pick(read);
    const values = rows.map((row) => ({
      row,
      label: row.label ?? '',
      limits: read.limits(row, ascending(sheet, row)),
    }));
    return known(values, 'stated', rows);
  });
}
