import { InputError } from '../core/errors';
import { overlap, type Span } from '../core/span';
import { cited, listed, trimmed } from '../core/words';
import type { Document, SourceEdid } from '../document/document';
import { panelOf } from '../document/resolved';
import type { Step } from '../init/step';
import { assumptionsIn } from '../panel/derive/section';
import { type Fact, FactLog, type Fault, type Known, regardless } from '../panel/resolve/fact';
import { type Gap, gapText } from '../panel/resolve/gap';
import type { PanelTiming, ResolvedPanel } from '../panel/resolve/resolved-panel';
import { valueSpan } from '../panel/syntax/parser';
import { check } from '../rules/check';
import { refreshHz, type Timing } from '../timing/timing';
import { type ExportOptions, ExportRefusal, requireEdid } from './target';

const RATE_TOLERANCE = 0.02;
const MOST_FAULTS = 10;

/** The timing table that `--mode` names, or else the main one. Throws an `InputError` that lists the names. */
export function chooseTiming({ timings }: ResolvedPanel, name: string | undefined): PanelTiming {
  const plain = (text: string | undefined): string | undefined => text?.toLowerCase().replace(/\s/g, '');
  const chosen = name === undefined ? timings[0] : timings.find(({ table }) => plain(table.name) === plain(name));
  if (chosen) return chosen;
  const names = timings.flatMap(({ table }) => (table.name === undefined ? [] : cited(table.name)));
  const choice = names.length > 0 ? `The file has ${listed(names)}.` : "The file has no 'alternate-timing'.";
  throw new InputError(`There is no mode ${cited(name ?? '')}. ${choice}`);
}

/** One export. A target asks it for facts, and it gathers all that is missing or unusable, so that one refusal names it all. */
export class ExportJob {
  readonly panel: ResolvedPanel;
  readonly timing: PanelTiming;
  /** What was assumed or worked out. It goes into the output where that has comments, and beside it. */
  readonly remarks: string[] = [];
  /** What is said only beside the output. */
  readonly notes: string[] = [];
  private readonly log = new FactLog();
  private readonly gaps: Gap[] = [];
  private readonly usedSteps: Span[] = [];

  constructor(
    readonly document: Document,
    readonly options: ExportOptions,
  ) {
    this.panel = panelOf(document);
    this.timing = chooseTiming(this.panel, options.mode);
  }

  remark(...texts: (string | false | undefined)[]): void {
    for (const text of texts) if (text && !this.remarks.includes(text)) this.remarks.push(text);
  }

  /** A fact that the output can do without. */
  use<Value>(fact: Fact<Value>): Value | undefined {
    const outcome = this.log.use(fact);
    // All that an EDID alone gives is the EDID's, which needs no saying.
    const isPlain = outcome?.origin === 'edid' && this.panel.extent !== 'datasheet';
    if (outcome && !isPlain) this.remark(outcome.origin === 'assumed' ? `Assumed: ${outcome.why}` : outcome.why);
    return outcome?.value;
  }

  /** The same, for a fact that only names the output. */
  useQuietly<Value>(fact: Fact<Value>): Value | undefined {
    return this.log.use(fact)?.value;
  }

  /** A fact that it cannot do without. `require` throws if this gives nothing. */
  need<Value>(fact: Fact<Value>, gap?: Partial<Gap>): Value | undefined {
    const outcome = fact.state === 'unusable' ? fact.otherwise : fact;
    if (outcome.state === 'missing') this.lack(...outcome.gaps.map((own) => ({ ...own, ...gap })));
    return this.use(fact);
  }

  /** A step that goes into the output, so that what a check finds on it counts as on a fact's row. */
  useStep({ span }: Step): void {
    this.usedSteps.push(span);
  }

  lack(...gaps: Gap[]): void {
    for (const gap of gaps) if (!this.gaps.some(({ what }) => what === gap.what)) this.gaps.push(gap);
  }

  /** Something that makes the output wrong, and that `force` overrides. */
  forbid(fault: Fault): void {
    this.log.forbid(fault);
  }

  /** The chosen mode, in full pixels. */
  needMode(): Timing | undefined {
    const { mode, table } = this.timing;
    const outcome = regardless(mode);
    if (!outcome || outcome.value.assumptions.length === 0) this.need(mode);
    else this.useQuietly(mode);
    if (!outcome) {
      if (this.gaps.length === 0) this.lack({ what: 'a mode', advice: "fix 'front', 'sync' and 'back' in 'timing'" });
      return undefined;
    }
    const { timing, assumptions } = outcome.value;
    this.remark(...assumptions.map(({ origin, message }) => (origin === 'assumed' ? `Assumed: ${message}` : message)));
    const [stated, rate] = [table.bounds.refresh.typ, refreshHz(timing)];
    if (stated && Math.abs(rate / stated - 1) > RATE_TOLERANCE)
      this.remark(
        `These typical values give ${trimmed(rate, 2)} Hz, and the sheet says ${trimmed(stated)} Hz. 'panelsmith timing solve' finds a mode with that rate.`,
      );
    const others = this.panel.timings.slice(1).map((each) => cited(each.table.name ?? ''));
    if (this.options.mode === undefined && others.length > 0)
      this.notes.push(`The sheet also has the mode ${listed(others)}, which --mode chooses.`);
    return timing;
  }

  /** The EDID that the export is about. Its written bytes are taken as they are, and its derived ones must rest on usable facts. */
  needEdid(): SourceEdid {
    const source = requireEdid(this.document);
    this.useDerivation(this.document);
    return source;
  }

  private useDerivation(document: Document): void {
    if (document.kind !== 'panel') return;
    const { compiled, link } = document.panel;
    for (const fact of compiled?.derivation.used ?? []) this.log.used.add(fact);
    for (const fault of compiled?.derivation.faults ?? []) this.forbid(fault);
    if (compiled) this.notes.push(...assumptionsIn(compiled.draft).map(({ message }) => message));
    if (!document.linked || !link) return;
    const linked = new ExportJob(document.linked, { settings: this.options.settings });
    linked.useDerivation(document.linked);
    for (const fault of linked.faults()) this.forbid({ message: `In ${cited(link.path)}: ${linked.faultText(fault)}` });
  }

  faultText({ message, span }: Fault): string {
    return span ? `Line ${this.document.lines.lineNumberAt(span.start)}: ${message}` : message;
  }

  /** The faults of the facts, and the errors that a check finds on their rows. Its warnings there become notes. */
  private faults(): readonly Fault[] {
    const lines = [...[...this.log.used].flatMap(linesOf), ...this.usedSteps];
    if (this.document.kind === 'dump' || lines.length === 0) return this.log.faults;
    const touches = (span: Span | undefined, other: Span): boolean => span !== undefined && overlap(span, other);
    const faults = [...this.log.faults];
    for (const { code, severity, message, span } of check(this.document, this.options.settings)) {
      const isOnUsedRow = lines.some((line) => touches(line, span));
      if (!isOnUsedRow || this.log.faults.some((fault) => touches(fault.span, span))) continue;
      if (severity === 'error') faults.push({ message, span });
      // A mode has its own remark on its rate.
      else if (severity === 'warning' && code !== 'timing/refresh') this.notes.push(this.faultText({ message, span }));
    }
    return faults;
  }

  private refusal(faults: readonly Fault[], advice: string): ExportRefusal {
    // The other faults often only echo a row that cannot be read.
    const unread = faults.filter(({ span }) => this.document.problems.some((problem) => problem.span === span));
    const named = (unread.length > 0 ? unread : faults).slice(0, MOST_FAULTS).map((fault) => this.faultText(fault));
    const isDump = this.document.kind === 'dump';
    const wayOut = `Fix the ${isDump ? "EDID ('panelsmith check' names any damage)" : 'source'}, or force the export.`;
    if (this.gaps.length === 0) return new ExportRefusal([...named, `Nothing is written. ${wayOut}`].join('\n'));
    const first = isDump ? "An EDID does not hold enough. Convert it to .panel with 'panelsmith import'. " : '';
    const needs = `${first}This target needs${this.gaps.length > 1 ? '\n  ' : ' '}${this.gaps.map(gapText).join(';\n  ')}.${advice}`;
    return new ExportRefusal([...named, needs].join('\n'), this.gaps);
  }

  /** Throws an `ExportRefusal` if anything needed was missing. Otherwise none of the values is undefined. */
  require<Values extends object>(
    values: Values,
    advice: string = '',
  ): { [Key in keyof Values]: NonNullable<Values[Key]> } {
    if (this.gaps.length > 0) throw this.refusal(this.log.faults, advice);
    return values as { [Key in keyof Values]: NonNullable<Values[Key]> };
  }

  /** Throws an `ExportRefusal` if anything that was asked for is unusable. When forced, the faults become notes. */
  verify(): void {
    this.require({});
    const faults = this.faults();
    if (faults.length > 0 && !this.options.force) throw this.refusal(faults, '');
    this.notes.unshift(...faults.slice(0, MOST_FAULTS).map((fault) => `Forced: ${this.faultText(fault)}`));
  }
}

/** Of a section, only the line with its key. */
const linesOf = ({ rows }: Known<unknown>): Span[] =>
  rows.map(({ entry }) => ({ start: entry.keySpan.start, end: valueSpan(entry).end }));
