import type { LineIndex, Position } from '../../core/line-index';
import type { Diagnostic } from '../../core/problem';
import type { Report, ReportFormat, Write } from './reporter';

/** Writes a JSON array an item a line, so that a large batch needs no memory. A string is JSON already. */
export function jsonArray(write: Write): Report<object | string> {
  let isEmpty = true;
  return {
    add: (item) => {
      write(`${isEmpty ? '[' : ','}\n${typeof item === 'string' ? item : JSON.stringify(item)}`);
      isEmpty = false;
    },
    finish: () => write(isEmpty ? '[]\n' : '\n]\n'),
  };
}

const positionJson = ({ line, character }: Position): string => `{"line":${line},"character":${character}}`;

// Written by hand: building objects for JSON.stringify took a fifth of a batch.
function diagnosticJson({ code, severity, message, span, block, bytes }: Diagnostic, lines: LineIndex): string {
  const range = `{"start":${positionJson(lines.positionAt(span.start))},"end":${positionJson(lines.positionAt(span.end))}}`;
  const place = (block === undefined ? '' : `,"block":${block}`) + (bytes ? `,"bytes":[${bytes.join()}]` : '');
  return `{"code":"${code}","severity":"${severity}","message":${JSON.stringify(message)},"range":${range}${place}}`;
}

export function jsonFormat(): ReportFormat<string> {
  return {
    entryOf: ({ name, lines }, diagnostics) =>
      `{"file":${JSON.stringify(name)},"diagnostics":[${diagnostics.map((each) => diagnosticJson(each, lines)).join()}]}`,
    open: jsonArray,
  };
}
