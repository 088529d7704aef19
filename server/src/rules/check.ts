import type { Diagnostic, Problem, Severity } from '../core/problem';
import type { Document } from '../document/document';
import { inOriginalText, isForeign } from '../document/original';
import { withoutAllowed } from './allow';
import { capped } from './cap';
import { RULES } from './catalog';
import { checkEdid } from './check-edid';
import { INIT_RULES } from './init';
import type { CheckSettings } from './settings';
import { SHEET_RULES } from './sheet';

const PANEL_RULES = [...SHEET_RULES, ...INIT_RULES];

function severityOf(problem: Problem, { strict, rules }: CheckSettings): Severity | 'off' {
  const chosen = rules && (rules[problem.code] ?? rules[problem.code.replace(/\/.*/, '/*')]);
  if (chosen) return chosen;
  const rule = RULES.get(problem.code);
  const severity = problem.severity ?? rule?.severity ?? 'error';
  return strict && rule?.breach && problem.severity !== 'info' ? 'error' : severity;
}

/** Every diagnostic of a document, in the order of the text. */
export function check(document: Document, settings: CheckSettings = {}): Diagnostic[] {
  const problems = [...document.problems];
  for (const source of document.edids) if (source.complete) checkEdid(source, problems);
  if (document.kind === 'panel') {
    problems.push(...(document.original?.findings ?? []));
    for (const rule of PANEL_RULES) rule.check(document, (finding) => problems.push({ ...finding, code: rule.code }));
  }
  const diagnostics: Diagnostic[] = [];
  for (const problem of withoutAllowed(document, problems, RULES)) {
    const { code, message, span, block, bytes, related, fixes } = problem;
    const severity = severityOf(problem, settings);
    if (severity !== 'off') diagnostics.push({ code, severity, message, span, block, bytes, related, fixes });
  }
  return capped(diagnostics).sort((a, b) => a.span.start - b.span.start);
}

/** For a report: the file as the user has it, and its diagnostics there. `others` are the rest of a foreign file. */
export function checkFile(
  document: Document,
  others: readonly Document[],
  settings: CheckSettings = {},
): [Document, readonly Diagnostic[]] {
  const [shown, own] = inOriginalText(document, check(document, settings));
  if (!isForeign(document)) return [shown, own];
  // Alternatives share most of their text, and so of their faults.
  const all = [...own, ...others.flatMap((other) => inOriginalText(other, check(other, settings))[1])];
  const distinct = new Map(all.map((each) => [`${each.span.start} ${each.code} ${each.message}`, each]));
  return [shown, capped([...distinct.values()]).sort((a, b) => a.span.start - b.span.start)];
}
