import type { Problem } from '../../core/problem';
import type { Span } from '../../core/span';
import type { Document } from '../../document/document';
import { panelOf } from '../../document/resolved';
import type { Fact, Known } from '../../panel/resolve/fact';
import type { ResolvedPanel } from '../../panel/resolve/resolved-panel';

export type Place = Pick<Problem, 'span' | 'block' | 'bytes'>;

/** What is compared, in the words of the summary. */
export type Topic =
  | 'resolution'
  | 'clock'
  | 'blanking'
  | 'sync polarity'
  | 'data enable'
  | 'clock edge'
  | 'interface'
  | 'channels'
  | 'mapping'
  | 'lanes'
  | 'bus width'
  | 'pixel format'
  | 'DSI mode'
  | 'colour depth'
  | 'size'
  | 'delays'
  | 'controller'
  | 'init sequence'
  | 'exit sequence';

/** One file beside one datasheet: what was found, and what could be looked at. */
export class BoardCheck {
  readonly datasheet: ResolvedPanel;
  readonly compared = new Set<Topic>();
  /** The datasheet states them. */
  readonly wanted = new Set<Topic>();
  private problems: Problem[] = [];

  constructor(readonly sheetDocument: Document) {
    this.datasheet = panelOf(sheetDocument);
  }

  /** Notes which sides have a topic, and says whether both do. */
  covers(topic: Topic, isInSheet: unknown, isInFile: unknown): boolean {
    if (isInSheet) this.wanted.add(topic);
    if (isInSheet && isInFile) this.compared.add(topic);
    return Boolean(isInSheet && isInFile);
  }

  /** `source` is the place in the datasheet that the finding rests on. */
  report(code: string, place: Place, message: string, source?: Span, severity?: Problem['severity']): void {
    const { name, lines } = this.sheetDocument;
    const fileName = name === '-' ? 'the datasheet' : name.replace(/^.*[\\/]/s, '');
    const citation = source ? ` See line ${lines.lineNumberAt(source.start)} of ${fileName}.` : '';
    this.problems.push({ code: `against/${code}`, ...place, message: message + citation, severity });
  }

  /** What was reported since the last call. */
  take(): Problem[] {
    const { problems } = this;
    this.problems = [];
    return problems;
  }
}

/** A fact that rests on no guess and no fault. */
export const sure = <Value>(fact: Fact<Value>): Known<Value> | undefined =>
  fact.state === 'known' && fact.origin !== 'assumed' ? fact : undefined;
