import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import { hexNumber } from '../../core/hex';
import type { Diagnostic } from '../../core/problem';
import type { Span } from '../../core/span';
import type { Document } from '../../document/document';
import { RULES } from '../../rules/catalog';
import { STDIN } from '../inputs';
import { byteOffsetAt, isBinary } from './excerpt';
import { jsonArray } from './json';
import type { Report, ReportFormat, Write } from './reporter';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

function uriOf(path: string): string {
  if (path === STDIN) return 'stdin';
  if (isAbsolute(path)) return pathToFileURL(path).href;
  const steps = path.replaceAll(sep, '/').split('/');
  return steps
    .filter((step) => step !== '.')
    .map(encodeURIComponent)
    .join('/');
}

/** In SARIF's plain text, braces mark placeholders and `[a](b)` is a link. */
function messageOf(text: string): { readonly text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replaceAll('](', '] (') };
}

function regionOf(document: Document, span: Span): object {
  if (isBinary(document)) {
    const byteOffset = byteOffsetAt(document, span.start);
    return {
      // GitHub places no result without a line.
      startLine: 1,
      byteOffset,
      byteLength: span.end > span.start ? byteOffsetAt(document, span.end - 1) + 1 - byteOffset : 0,
    };
  }
  const { start, end } = document.lines.rangeOf(span);
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

function ruleOf(id: string): object {
  const rule = RULES.get(id);
  if (!rule) return { id };
  return {
    id,
    shortDescription: messageOf(rule.doc.split(/(?<=\.) /, 1)[0] ?? ''),
    fullDescription: messageOf(rule.doc),
    help: messageOf(rule.doc),
    defaultConfiguration: { level: LEVELS[rule.severity] },
    properties: { tags: [id.replace(/\/.*/, ''), ...(rule.breach ? ['standard'] : [])] },
  };
}

interface Result {
  readonly ruleId: string;
  readonly details: object;
}

function resultsOf(document: Document, diagnostics: readonly Diagnostic[]): Result[] {
  const artifactLocation = { uri: uriOf(document.name) };
  const at = (span: Span): object => ({ physicalLocation: { artifactLocation, region: regionOf(document, span) } });
  // A viewer shows line 1 for all of a binary file, so the message names the byte.
  const placed = (message: string, { start }: Span): string =>
    isBinary(document) ? `At byte ${hexNumber(byteOffsetAt(document, start))}: ${message}` : message;
  return diagnostics.map(({ code, severity, message, span, related, block, bytes }) => ({
    ruleId: code,
    details: {
      level: LEVELS[severity],
      message: messageOf(placed(message, span)),
      locations: [at(span)],
      relatedLocations: related?.map((place, id) => ({ id, ...at(place.span), message: messageOf(place.message) })),
      properties: bytes && { block, bytes },
    },
  }));
}

/** The results come first, so that they can be streamed; the rules that they name follow. */
function openLog(write: Write): Report<Result[]> {
  const ruleIndexes = new Map<string, number>();
  write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  const results = jsonArray(write);
  return {
    add: (entry) => {
      for (const { ruleId, details } of entry) {
        if (!ruleIndexes.has(ruleId)) ruleIndexes.set(ruleId, ruleIndexes.size);
        results.add({ ruleId, ruleIndex: ruleIndexes.get(ruleId), ...details });
      }
    },
    finish: () => {
      results.finish();
      const driver = { name: 'Panelsmith', version, rules: Array.from(ruleIndexes.keys(), ruleOf) };
      write(`,"tool":${JSON.stringify({ driver })}}]}\n`);
    },
  };
}

/** SARIF 2.1.0. */
export const sarifFormat = (): ReportFormat<Result[]> => ({ entryOf: resultsOf, open: openLog });
