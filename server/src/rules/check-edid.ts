import type { Fix, Problem } from '../core/problem';
import type { SourceEdid } from '../document/document';
import type { Dump } from '../dump/dump';
import type { Edid } from '../edid/edid';
import type { Layout } from '../edid/engine/layout';
import { BLOCK_SIZE } from '../edid/engine/node';
import { EDID_RULES } from './catalog';
import { checkIntegrity } from './integrity/integrity';
import type { ByteFix, EdidFinding, EdidRule } from './rule';
import { type Coded, saidOnce } from './said-once';

const RULES_BY_LAYOUT = new Map<Layout, EdidRule[]>();
for (const rule of EDID_RULES)
  for (const layout of rule.on) RULES_BY_LAYOUT.set(layout, [...(RULES_BY_LAYOUT.get(layout) ?? []), rule]);

const blockOf = ({ bytes }: EdidFinding): number => Math.floor((bytes[0] ?? 0) / BLOCK_SIZE);

function textFix(source: SourceEdid, fix: ByteFix | Fix): Fix | [] {
  if ('edits' in fix) return fix;
  const edits = source.rewrite(fix.patches, fix.change);
  return edits ? { title: fix.title, safe: fix.safe, edits } : [];
}

function problemOf(source: SourceEdid, { code, finding }: Coded): Problem {
  const { message, bytes, severity, related, fixes } = finding;
  return {
    code,
    message,
    span: source.spanOf(bytes),
    severity,
    block: blockOf(finding),
    bytes,
    related: related?.map((other) => ({ message: other.message, span: source.spanOf(other.bytes) })),
    fixes: fixes && ((): Fix[] => fixes().flatMap((fix) => textFix(source, fix))),
  };
}

function ruleFindings(edid: Edid, damaged?: ReadonlySet<number>, unknown?: Dump['unknown']): readonly Coded[] {
  const findings: Coded[] = [];
  let code = '';
  const report = (finding: EdidFinding): void => {
    const restsOnUnknown = unknown?.size && finding.bytes.some((index) => unknown.has(index));
    if (!damaged?.has(blockOf(finding)) && !restsOnUnknown) findings.push({ code, finding });
  };
  if (!edid.base) return findings;
  // forEach, as for-of costs a batch several times as much until V8 has optimised it.
  edid.nodes.forEach((node) => {
    const rules = RULES_BY_LAYOUT.get(node.layout);
    if (!rules || damaged?.has(node.block)) return;
    rules.forEach((rule) => {
      code = rule.code;
      rule.check(node, report, edid);
    });
  });
  return findings;
}

/** Damage is reported first, and silences the rules on the blocks that it has hit. */
export function checkEdid(source: SourceEdid, problems: Problem[]): void {
  const { dump, edid } = source;
  const damage: Coded[] = [];
  const damaged = checkIntegrity(source, (code, finding) => damage.push({ code, finding }));
  // What an override leaves to the display is reported with the display's own EDID.
  const isOwn = ({ finding }: Coded): boolean => !dump?.inherited?.has(blockOf(finding));
  // Findings know only bytes, so a compiled EDID keeps them through the edits that leave its bytes alone.
  const found = !dump && damaged.size === 0 ? edid.memo(ruleFindings) : ruleFindings(edid, damaged, dump?.unknown);
  const breaches = found.filter(isOwn);
  // In .panel source, each entry is edited and allowed by itself, so each keeps its message.
  const all = damage.filter(isOwn).concat(dump ? saidOnce(breaches, edid.bytes) : breaches);
  all.forEach((coded) => problems.push(problemOf(source, coded)));
}
