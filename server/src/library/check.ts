import type { Diagnostic } from '../core/problem';
import type { Document } from '../document/document';
import { openPanel } from '../document/panel-document';
import { checkFile } from '../rules/check';
import type { CheckSettings } from '../rules/settings';
import type * as Api from './api';
import type { Documents, Picking } from './open';

// Every run of `check` loads this module, so it imports no reader of foreign files and nothing of `--against`.

export interface Checked {
  /** The file as the user has it. */
  readonly shown: Document;
  readonly diagnostics: readonly Diagnostic[];
  /** What was compared with a datasheet, so that no finding is not taken for more than it is. */
  readonly summary?: string;
}

export interface Checker {
  /** How to open a foreign file for `check`. */
  readonly picking: Picking;
  readonly check: (documents: Documents, settings: CheckSettings) => Checked;
}

const BY_ITSELF: Checker = {
  picking: 'all',
  check: (documents, settings) => {
    const [shown, diagnostics] = checkFile(documents[0], documents.slice(1), settings);
    return { shown, diagnostics };
  },
};

export function checkerFor(pick: string | undefined, against: Checker = BY_ITSELF): Checker {
  return pick === undefined ? against : { ...against, picking: { pick } };
}

/** A program that reads the report must not take a file that cannot be read for a clean one. */
export function unreadable(name: string, message: string): Checked {
  const diagnostic: Diagnostic = { code: 'input/unreadable', severity: 'error', message, span: { start: 0, end: 0 } };
  return { shown: openPanel(name, ''), diagnostics: [diagnostic] };
}

/** The members of the JSON report, which its reporter writes as text for speed. */
export function plainDiagnostics({ shown, diagnostics }: Checked): Api.Diagnostic[] {
  return diagnostics.map(({ code, severity, message, span, block, bytes }) => ({
    code,
    severity,
    message,
    range: shown.lines.rangeOf(span),
    ...(block !== undefined && { block }),
    ...(bytes && { bytes: [...bytes] }),
  }));
}
