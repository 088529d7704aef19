import { checkerFor } from '../library/check';
import { naming } from '../library/errors';
import type { FileJob } from './attempt';
import { fixFile } from './fix-file';
import { inputFile } from './open-input';
import { jsonFormat } from './reporters/json';
import type { ReportFormat } from './reporters/reporter';
import { sarifFormat } from './reporters/sarif';
import { textFormat } from './reporters/text';
import { settingsFinder } from './settings';
import { exitStatusOf } from './verdict';

export const FORMATS = { text: textFormat, json: jsonFormat, sarif: sarifFormat };

/** All that decides what `check` says of a file. It is plain data, so that another thread can be given it. */
export interface CheckOptions {
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly pick?: string;
  readonly against?: string;
  readonly config?: string;
  readonly format: keyof typeof FORMATS;
  readonly hasColor: boolean;
}

export interface FileReport {
  readonly entry: unknown;
  readonly status: number;
  /** What was compared with the datasheet. */
  readonly summary: string | undefined;
}

export const formatOf = ({ format, hasColor }: CheckOptions): ReportFormat<unknown> => FORMATS[format](hasColor);

export async function checkJob(options: CheckOptions): Promise<FileJob<FileReport>> {
  const { against, pick, fix } = options;
  const settingsFor = settingsFinder(options);
  const withDatasheet =
    against === undefined
      ? undefined
      : await import('../library/against').then(({ checkerAgainst }) =>
          naming(against, () => checkerAgainst(inputFile(against))),
        );
  const checker = checkerFor(pick, withDatasheet);
  const format = formatOf(options);
  return {
    foreign: checker.picking,
    each: ({ path, bytes, document, documents }) => {
      const settings = settingsFor(path);
      const isFixed = fix === true && (document.kind === 'dump' || !document.original);
      const checked = isFixed ? ([fixFile(document, bytes, settings)] as const) : documents;
      const { shown, diagnostics, summary } = checker.check(checked, settings);
      return {
        entry: format.entryOf(shown, diagnostics),
        status: exitStatusOf(checked[0], diagnostics),
        summary: summary ? `${path}: ${summary}` : undefined,
      };
    },
  };
}
