import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { plural } from '../core/words';
import type { Document } from '../document/document';
import { inOriginalText } from '../document/original';
import { checkerAgainst } from './against';
import type * as Api from './api';
import { CONTENT, NAMED_CONTENT, requireOptions, requireType, TEXT } from './arguments';
import { callerFile } from './caller-files';
import { callerJobs } from './caller-jobs';
import { checkerFor, plainDiagnostics, unreadable } from './check';
import { compareDocuments } from './compare';
import { decodeDocument } from './decode';
import { editFile, planJobs, reportLabel } from './edit';
import { isRefusal, naming } from './errors';
import { errorsBesideExport, exportedParts, exportPart, targetNamed } from './export';
import { importResults } from './import';
import { openFile } from './open';
import { openAnyFile } from './open-foreign';

// What the npm package exports; api.d.ts has the types and says what each function does. A function here checks its
// arguments, and leaves the work to the module of its name, which the command of that name calls too.

export class PanelsmithError extends Error implements Api.PanelsmithError {
  static {
    this.prototype.name = 'PanelsmithError';
  }

  constructor(
    message: string,
    readonly code: Api.PanelsmithError['code'],
  ) {
    super(message);
  }
}

function forCaller(error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new PanelsmithError(error.message, isRefusal(error) ? 'refused' : 'bad-input');
}

function withPublicErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw forCaller(error);
  }
}

/** Of the results for a file's EDIDs, the only one, or the one that the option `edid` counts from 1. */
function chosen<Result>(results: readonly Result[], edid: number | undefined): Result {
  if (edid === undefined && results.length > 1)
    throw new InputError(`It holds ${results.length} EDIDs. Choose one with the option 'edid'.`);
  const result = results[(edid ?? 1) - 1];
  if (result === undefined) throw new InputError(`It holds only ${plural(results.length, 'EDID')}.`);
  return result;
}

export function check(input: Api.Content, options: Api.CheckOptions = {}): Api.Diagnostic[] {
  requireType('The input', input, CONTENT);
  requireOptions(options, ['name', 'readFile', 'pick', 'against', 'strict', 'rules']);
  const { against, readFile, pick, strict, rules } = options;
  const withDatasheet =
    against === undefined
      ? undefined
      : withPublicErrors(() => naming('against', () => checkerAgainst(callerFile(against, { readFile }))));
  const checker = checkerFor(pick?.toString(), withDatasheet);
  try {
    return plainDiagnostics(checker.check(openAnyFile(callerFile(input, options), checker.picking), { strict, rules }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return plainDiagnostics(unreadable('', error.message));
  }
}

export function decode(input: Api.Content, options: Api.DecodeOptions = {}): Api.DecodedEdid[] {
  requireType('The input', input, CONTENT);
  requireOptions(options, ['name', 'readFile']);
  return withPublicErrors(() => decodeDocument(openFile(callerFile(input, options))));
}

export async function importFile(input: Api.Content, options: Api.ImportOptions = {}): Promise<Api.ImportResult> {
  requireType('The input', input, CONTENT);
  requireOptions(options, ['name', 'pick', 'edid']);
  try {
    const file = callerFile(input, options, LIMITS.pdfBytes);
    return chosen(await importResults(file, { pick: options.pick?.toString() }), options.edid);
  } catch (error) {
    throw forCaller(error);
  }
}

export function exportAs(input: Api.Content, to: string, options: Api.ExportOptions = {}): Api.ExportResult {
  requireType('The input', input, CONTENT);
  requireType('The target', to, { ...TEXT, wanted: "a name such as 'dts'" });
  requireOptions(options, [
    'name',
    'readFile',
    'pick',
    'edid',
    'mode',
    'instance',
    'force',
    'outputName',
    'strict',
    'rules',
  ]);
  const { pick, edid, mode, instance, force, outputName, strict, rules } = options;
  const choices = { mode, instance, force, fileName: outputName, settings: { strict, rules } };
  return withPublicErrors(() => {
    const target = targetNamed(to, choices);
    const file = callerFile(input, options);
    const [document] = openAnyFile(file, { pick: pick?.toString() });
    const part = chosen(exportedParts(document), edid);
    const { content, notes } = exportPart(part, target, choices, file.readLinked);
    const [shown, diagnostics] = inOriginalText(part, errorsBesideExport(part, target, choices));
    return {
      content: typeof content === 'string' ? content : content.slice(),
      notes: [...notes],
      errors: plainDiagnostics({ shown, diagnostics }),
    };
  });
}

export function edit(
  input: Api.Content,
  jobs: Api.Jobs | readonly Api.Jobs[],
  options: Api.EditOptions = {},
): Api.EditResult {
  requireType('The input', input, CONTENT);
  requireOptions(options, ['name', 'readFile', 'edid']);
  const orders = callerJobs(jobs, options);
  return withPublicErrors(() => {
    const planned = planJobs(orders);
    const file = callerFile(input, options);
    const document = openFile(file);
    const only = options.edid === undefined ? undefined : options.edid - 1;
    const { content, reports } = editFile(file.bytes, document, planned, only);
    const lines = (kind: 'changes' | 'notes'): string[] =>
      reports.flatMap((report) => report[kind].map((line) => reportLabel(document, report) + line));
    return {
      content:
        typeof input === 'string' ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(content) : content.slice(),
      changes: lines('changes'),
      notes: lines('notes'),
    };
  });
}

export function compare(
  a: Api.Content | Api.NamedContent,
  b: Api.Content | Api.NamedContent,
  options: Api.CompareOptions = {},
): Api.Comparison {
  requireType('A', a, NAMED_CONTENT);
  requireType('B', b, NAMED_CONTENT);
  requireOptions(options, ['readFile', 'pick', 'pickB']);
  const open = (side: string, input: typeof a, pick: typeof options.pick): Document =>
    naming(side, () => openAnyFile(callerFile(input, options), { pick: pick?.toString() })[0]);
  return withPublicErrors(() => compareDocuments(open('A', a, options.pick), open('B', b, options.pickB)));
}
