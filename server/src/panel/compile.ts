import type { Problem } from '../core/problem';
import type { Span } from '../core/span';
import { Edid } from '../edid/edid';
import type { Draft } from '../edid/engine/draft';
import type { Encoded, Placement } from '../edid/engine/encoder';
import { isSameBytes } from '../edid/engine/node';
import { encodeEdid } from '../edid/source';
import { deriveEdid } from './derive/derive';
import { withScreenSizes } from './derive/screen-size';
import { replaceable } from './value-problems';
import { FactLog } from './resolve/fact';
import type { ResolvedPanel } from './resolve/resolved-panel';
import { type Entry, valueSpan } from './syntax/parser';
import { joinTokens } from './syntax/tokens';

export interface CompiledEdid {
  /** A best effort where `complete` is false. */
  readonly edid: Edid;
  readonly encoded: Encoded;
  readonly complete: boolean;
  readonly entry: Entry;
  /** The section with what was derived. */
  readonly draft: Draft;
  /** The facts of the datasheet that the derived entries rest on, and their faults. */
  readonly derivation: FactLog;
  readonly placements: readonly Placement[];
  /** The entries whose values could not be stored. */
  readonly refused: ReadonlySet<Draft>;
}

function draftOf(entry: Entry): Draft {
  const origin = { key: entry.keySpan, value: valueSpan(entry), entry: entry.span };
  return { key: entry.key, value: joinTokens(entry.values), origin, children: entry.body?.map(draftOf) };
}

export function compileEdid(
  entry: Entry,
  panel: ResolvedPanel,
  problems: Problem[],
  earlier?: CompiledEdid,
): CompiledEdid {
  const derivation = new FactLog();
  const draft = withScreenSizes(deriveEdid(draftOf(entry), { panel, log: derivation }));
  const encoded = encodeEdid(draft, earlier?.encoded);
  for (const { code, message, draft: culprit, at, replacement } of encoded.problems) {
    const { origin, derivedFrom } = culprit;
    const span: Span = origin ? origin[culprit.value === '' ? 'key' : at] : entry.keySpan;
    const cause = derivedFrom ? ` The value comes from ${derivedFrom}; state '${culprit.key}' to override it.` : '';
    problems.push(replaceable(code, message + cause, span, origin && span === origin[at] ? replacement : undefined));
  }
  return {
    // An `Edid` remembers its nodes, its modes and what the rules found.
    edid: earlier && isSameBytes(earlier.edid.bytes, encoded.bytes) ? earlier.edid : new Edid(encoded.bytes),
    encoded,
    complete: encoded.problems.length === 0,
    entry,
    draft,
    derivation,
    placements: encoded.placements,
    refused: new Set(encoded.problems.filter(({ at }) => at === 'value').map((problem) => problem.draft)),
  };
}
