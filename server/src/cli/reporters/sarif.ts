import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../../package.json';
import type { Span } from '../../core/span';
import type { Document } from '../../document/document';
import { RULES } from '../../rules/catalog';
import { STDIN } from '../inputs';
import { byteOffsetAt, isBinary } from './excerpt';
import { jsonArray } from './json';
import type { Reporter, Write } from './reporter';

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

/** A viewer that goes by the line would not say where in a binary file the result is. */
function placedMessage(document: Document, { message, span }: { message: string; span: Span }): object {
  return messageOf(isBinary(document) ? `${message} (At byte ${byteOffsetAt(document, span.start)}.)` : message);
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

/** SARIF 2.1.0. The results come first, so that they can be streamed; the rules that they name follow. */
export function sarifReporter(write: Write): Reporter {
  const ruleIndexes = new Map<string, number>();
  write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  const results = jsonArray(write);
  return {
    file: (document, diagnostics) => {
      const artifactLocation = { uri: uriOf(document.name) };
      const at = (span: Span): object => ({ physicalLocation: { artifactLocation, region: regionOf(document, span) } });
      for (const { code, severity, message, span, related, block, bytes } of diagnostics) {
        if (!ruleIndexes.has(code)) ruleIndexes.set(code, ruleIndexes.size);
        results.add({
          ruleId: code,
          ruleIndex: ruleIndexes.get(code),
          level: LEVELS[severity],
          message: placedMessage(document, { message, span }),
          locations: [at(span)],
          relatedLocations: related?.map((place, id) => ({
            id,
            ...at(place.span),
            message: placedMessage(document, place),
          })),
          properties: bytes && { block, bytes },
        });
      }
    },
    finish: () => {
      results.finish();
      const driver = { name: 'Panelsmith', version, rules: Array.from(ruleIndexes.keys(), ruleOf) };
      write(`,"tool":${JSON.stringify({ driver })}}]}\n`);
    },
  };
}
