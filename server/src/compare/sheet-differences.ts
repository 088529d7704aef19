import { quote } from '../core/quoting';
import type { PanelDocument } from '../document/document';
import type { PanelConnector } from '../panel/resolve/connectors';
import { regardless } from '../panel/resolve/fact';
import type { Row, SectionBase } from '../panel/schema/spec';
import { AXIS_PARTS } from '../panel/timing/limits';
import { BOUNDS, type Quantity } from '../panel/values/quantity';
import type { Revision, Size } from '../panel/values/types';
import { type Difference, difference, type Pair, pairUp, placed } from './difference';
import { connectorPairs, pinRuns, pinText } from './pin-findings';

/** 3300 mV is not exactly 3.3 V in floating point. */
const SURE_DIGITS = 12;

/** How the rows of one sheet read. */
class Side {
  /** For the rows that count one channel: how many there are. */
  private readonly factors = new Map<Row, number>();

  constructor(private readonly document: PanelDocument) {
    const all = document.panel.datasheet.tables.flatMap(({ limits }) => [
      limits.clock,
      ...AXIS_PARTS.map((part) => limits.horizontal[part]),
    ]);
    for (const each of all) if (each && each.factor > 1) this.factors.set(each.row, each.factor);
  }

  /** Equal for equal values, whatever their unit, precision or channel basis. */
  meaning(row: Row): string {
    const factor = this.factors.get(row) ?? 1;
    const numbers = (quantity: Quantity | undefined): unknown =>
      quantity && [
        // A unit that is not known has the dimension of a plain number, and counts by its symbol.
        row.spec.type.kind === 'free' &&
          (quantity.unit?.dimension === 'number' ? quantity.unit.symbol : quantity.unit?.dimension),
        ['time', 'percent'].indexOf(quantity.unit?.dimension ?? ''),
        ...BOUNDS.map((bound) =>
          quantity[bound]
            ? (quantity[bound].value * factor).toPrecision(SURE_DIGITS)
            : (quantity.formulas[bound] ?? quantity.tbd.includes(bound)),
        ),
      ];
    const {
      value,
      spec: {
        type: { kind },
      },
    } = row;
    if (kind === 'size')
      return JSON.stringify((['width', 'height', 'depth'] as const).map((side) => numbers((value as Size)[side])));
    return JSON.stringify([typeof value === 'object' && kind !== 'revision' ? numbers(value as Quantity) : value]);
  }

  text(row: Row): string {
    const source = this.document.text.slice(row.span.start, row.span.end);
    return (
      (source.includes('"') ? source : source.replace(/\s+/g, ' ')) + (this.factors.has(row) ? ' per-channel' : '')
    );
  }
}

const remarkOf = ({ symbol, page, note }: Row): string =>
  [symbol && ` as ${symbol}`, page && ` @${page}`, note !== undefined && ` ${quote(note)}`].filter(Boolean).join('');

/** What tells apart the rows of a key that repeats. */
const labelOf = (row: Row): string | undefined =>
  row.spec.type.kind === 'revision' ? (row.value as Revision).version : row.label;

class SheetComparison {
  readonly found: Difference[] = [];

  constructor(
    private readonly a: Side,
    private readonly b: Side,
  ) {}

  section(path: string, a: SectionBase | undefined, b: SectionBase | undefined): void {
    const step = (key: string): string => (path === '' ? key : `${path}.${key}`);
    if (a?.head?.value !== undefined || b?.head?.value !== undefined)
      this.row(path, [
        a?.head?.value === undefined ? undefined : a.head,
        b?.head?.value === undefined ? undefined : b.head,
      ]);
    const rowsOf = (section: SectionBase | undefined): Row[] =>
      section?.rows.filter(({ key }) => key !== 'format' && (key !== 'pin' || !(a && b))) ?? [];
    const nameOf = (row: Row): string => `${row.key} ${labelOf(row)?.toLowerCase() ?? ''}`;
    const sameText = (row: Row): string | undefined =>
      typeof row.value === 'string' ? `${nameOf(row)} ${row.value}` : undefined;
    for (const pair of pairUp(rowsOf(a), rowsOf(b), [sameText, nameOf])) {
      const row = pair[0] ?? pair[1];
      const label = row && labelOf(row);
      if (row) this.row(step(row.key) + (label === undefined ? '' : `[${label}]`), pair);
    }
    const inner = (section: SectionBase | undefined): SectionBase[] =>
      section?.sections.filter(({ entry }) => entry?.key !== 'connector') ?? [];
    const titleOf = ({ key, spec, head }: SectionBase): string =>
      spec.repeats && typeof head?.value === 'string' ? `${key}[${head.value}]` : key;
    for (const [inA, inB] of pairUp(inner(a), inner(b), [
      (section) => titleOf(section).toLowerCase(),
      ({ key }) => key,
    ])) {
      const section = inA ?? inB;
      if (section) this.section(step(titleOf(section)), inA, inB);
    }
  }

  connector(path: string, [a, b]: Pair<PanelConnector>): void {
    this.section(path, a?.section, b?.section);
    for (const { numbers, a: inA, b: inB } of a && b ? pinRuns(a, b) : []) {
      const pinPath = `${path}.pin[${numbers}]`;
      if (!inA || inA.meaning !== inB?.meaning)
        this.add(difference(pinPath, inA && pinText(inA), inB && pinText(inB)), [inA?.row, inB?.row]);
      else if (inA.name !== inB.name) this.add(difference(pinPath, inA.name, inB.name, 'renamed'), [inA.row, inB.row]);
      else if (remarkOf(inA.row) !== remarkOf(inB.row))
        this.add(difference(pinPath, inA.name + remarkOf(inA.row), inB.name + remarkOf(inB.row), 'remark'), [
          inA.row,
          inB.row,
        ]);
    }
  }

  private add(found: Difference, [a, b]: Pair<Row>): void {
    this.found.push(placed(found, [a?.span, b?.span]));
  }

  private row(path: string, [a, b]: Pair<Row>): void {
    if (!a || !b || this.a.meaning(a) !== this.b.meaning(b)) {
      const change = (a ?? b)?.key === 'note' ? 'remark' : undefined;
      this.add(difference(path, a && this.a.text(a), b && this.b.text(b), change), [a, b]);
    } else if (remarkOf(a) !== remarkOf(b))
      this.add(difference(path, this.a.text(a) + remarkOf(a), this.b.text(b) + remarkOf(b), 'remark'), [a, b]);
  }
}

export function sheetDifferences(a: PanelDocument, b: PanelDocument): Difference[] {
  const comparison = new SheetComparison(new Side(a), new Side(b));
  comparison.section('', a.sheet, b.sheet);
  const [ofA = [], ofB = []] = [a, b].map(({ panel }) => regardless(panel.datasheet.connectors)?.value);
  connectorPairs(ofA, ofB).forEach((pair, index, { length }) =>
    comparison.connector(length > 1 ? `connector[${index}]` : 'connector', pair),
  );
  return comparison.found;
}
