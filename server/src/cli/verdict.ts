import type { InputError } from '../core/errors';
import type { Diagnostic } from '../core/problem';
import { plural } from '../core/words';
import type { Document, PanelDocument } from '../document/document';
import { isRefusal } from '../library/errors';
import { EXIT, raiseExit, tell } from './exit';

/** The exit status for what was found in a document. */
export function exitStatusOf(document: Document, diagnostics: readonly Diagnostic[]): number {
  const isUnreadable = document.kind === 'dump' ? document.edids.length === 0 : document.panel.isUnknownFormat;
  if (isUnreadable) return EXIT.badInput;
  return diagnostics.some(({ severity }) => severity === 'error') ? EXIT.errorsFound : EXIT.clean;
}

export const failureStatus = (error: InputError): number => (isRefusal(error) ? EXIT.errorsFound : EXIT.badInput);

/** For commands whose output is not the diagnostics: names the first error, and sets the exit status. */
export function mentionErrors(document: Document, diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const [first] = errors;
  if (!first) return;
  const more = errors.length > 1 ? ` Run 'panelsmith check' for ${plural(errors.length - 1, 'more error')}.` : '';
  tell(`${document.name}: error[${first.code}]: ${first.message}${more}`);
  raiseExit(exitStatusOf(document, errors));
}

/** A datasheet's own faults say nothing of its EDID, unless a field is derived from the row at fault. */
export function mentionDerivationFaults({ name, lines, panel }: PanelDocument): void {
  for (const { span, message } of panel.compiled?.derivation.faults ?? []) {
    const place = span ? ` Line ${lines.lineNumberAt(span.start)}:` : '';
    tell(`${name}: A derived field cannot be trusted.${place} ${message}`);
    raiseExit(EXIT.errorsFound);
  }
}
