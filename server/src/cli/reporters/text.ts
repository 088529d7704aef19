import picocolors from 'picocolors';
import { hexNumber } from '../../core/hex';
import type { Diagnostic, Severity } from '../../core/problem';
import { plural } from '../../core/words';
import type { Document } from '../../document/document';
import { type Colors, inert } from '../terminal';
import { byteOffsetAt, excerptOf, isBinary } from './excerpt';
import type { Report, ReportFormat, Write } from './reporter';

const COLOR_OF = { error: 'red', warning: 'yellow', info: 'cyan' } as const;
const GUTTER = 6;
const MOST_RELATED = 5;

function placeOf(document: Document, offset: number): string {
  if (isBinary(document)) return hexNumber(byteOffsetAt(document, offset));
  const { line, character } = document.lines.positionAt(offset);
  return `${line + 1}:${character + 1}`;
}

function diagnosticText(document: Document, name: string, diagnostic: Diagnostic, colors: Colors): string {
  const { span, severity, code, message, related = [] } = diagnostic;
  const paint = colors[COLOR_OF[severity]];
  const gutter = (label: string): string => colors.dim(`${label.padStart(GUTTER)} |`);
  let text = `${colors.bold(`${name}:${placeOf(document, span.start)}:`)} ${paint(`${severity}[${code}]`)}: ${inert(message)}\n`;
  const own = excerptOf(document, span);
  if (own)
    text += `${gutter(own.label)} ${own.text}\n${gutter('')} ${' '.repeat(own.indent)}${paint('^'.repeat(own.length))}\n`;
  for (const place of related.slice(0, MOST_RELATED)) {
    const other = excerptOf(document, place.span);
    if (!other) continue;
    if (other.label !== own?.label || other.text !== own.text) text += `${gutter(other.label)} ${other.text}\n`;
    text += `${gutter('')} ${' '.repeat(other.indent)}${colors.blue(`${'-'.repeat(other.length)} ${inert(place.message)}`)}\n`;
  }
  if (related.length > MOST_RELATED)
    text += `${gutter('')} and ${plural(related.length - MOST_RELATED, 'more place')}\n`;
  return `${text}\n`;
}

interface Entry {
  readonly text: string;
  readonly severities: readonly Severity[];
}

function countingReport(write: Write, colors: Colors): Report<Entry> {
  const counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
  let files = 0;
  return {
    add: ({ text, severities }) => {
      files++;
      for (const severity of severities) counts[severity]++;
      write(text);
    },
    finish: () => {
      if (files === 0) return;
      const found = (['error', 'warning', 'info'] as const)
        .filter((severity) => counts[severity] > 0)
        .map((severity) =>
          colors[COLOR_OF[severity]](plural(counts[severity], severity, severity === 'info' ? 'info' : undefined)),
        );
      write(`${found.join(', ') || 'No problems'} in ${plural(files, 'file')}.\n`);
    },
  };
}

/** For people: each diagnostic above its line of source, and a count at the end. */
export function textFormat(hasColor: boolean): ReportFormat<Entry> {
  const colors = picocolors.createColors(hasColor);
  return {
    entryOf: (document, diagnostics) => {
      const name = inert(document.name);
      return {
        text: diagnostics.map((diagnostic) => diagnosticText(document, name, diagnostic, colors)).join(''),
        severities: diagnostics.map(({ severity }) => severity),
      };
    },
    open: (write) => countingReport(write, colors),
  };
}
