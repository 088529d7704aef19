import { plural } from '../core/words';
import type { ByteFix, EdidFinding } from './rule';

export interface Coded {
  readonly code: string;
  readonly finding: EdidFinding;
}

/** One fix for all places, where each has the same kind. Their changes add up, also those to a shared checksum. */
function fixForAll(findings: readonly EdidFinding[], bytes: Uint8Array): ByteFix | undefined {
  const fixes = findings.flatMap(({ fixes: own }) => own?.() ?? []);
  const plain = fixes.filter((fix): fix is ByteFix => 'patches' in fix && !fix.change && fix.title === fixes[0]?.title);
  const [first] = plain;
  if (!first || plain.length !== fixes.length) return undefined;
  const values = new Map<number, number>();
  for (const patches of new Map(plain.map((fix) => [JSON.stringify(fix.patches), fix.patches])).values()) {
    for (const { index, value } of patches) {
      const stored = bytes[index] ?? 0;
      values.set(index, ((values.get(index) ?? stored) + value - stored) & 0xff);
    }
  }
  return { ...first, patches: Array.from(values, ([index, value]) => ({ index, value })) };
}

function merged(first: EdidFinding, others: readonly EdidFinding[], bytes: Uint8Array): EdidFinding {
  const all = [first].concat(others);
  const { severity, fixes } = first;
  const guilty = new Set<number>();
  all.forEach((finding) => finding.bytes.forEach((index) => guilty.add(index)));
  return {
    severity,
    message: `${first.message} The same holds in ${plural(others.length, 'more place')}.`,
    bytes: Array.from(guilty),
    related: others.map((other) => ({ message: other.message, bytes: other.bytes })),
    fixes: fixes && (() => [fixForAll(all, bytes) ?? fixes()].flat()),
  };
}

interface Group extends Coded {
  readonly others: EdidFinding[];
}

const saysSame = (a: EdidFinding, b: EdidFinding): boolean =>
  a.severity === b.severity && (a.topic ?? a.message) === (b.topic ?? b.message);

/** Makes one finding of those that say the same of several timings or descriptors. */
export function saidOnce(findings: readonly Coded[], bytes: Uint8Array): readonly Coded[] {
  if (findings.length < 2) return findings;
  // An EDID has few findings, and searching them is quicker than hashing their messages.
  const groups: Group[] = [];
  findings.forEach(({ code, finding }) => {
    const group = groups.find((other) => other.code === code && saysSame(other.finding, finding));
    if (group) group.others.push(finding);
    else groups.push({ code, finding, others: [] });
  });
  return groups.map(({ code, finding, others }) => ({
    code,
    finding: others.length > 0 ? merged(finding, others, bytes) : finding,
  }));
}
