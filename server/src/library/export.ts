import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Diagnostic } from '../core/problem';
import { closest, didYouMean } from '../core/suggest';
import { cited } from '../core/words';
import { type Document, withOnlyEdid } from '../document/document';
import type { Exported, ExportOptions, ExportTarget } from '../export/target';
import { TARGETS } from '../export/targets';
import { check } from '../rules/check';
import type { InputFile } from './open';

type Choices = Omit<ExportOptions, 'attachment'>;

/** Throws an `InputError` if there is no such target, or if it cannot do as chosen. */
export function targetNamed(name: string, { instance }: Choices): ExportTarget {
  const target = TARGETS.find((each) => each.name === name);
  if (!target) {
    const names = TARGETS.map((each) => each.name);
    const hint = didYouMean(closest(name, names)) || ` There are ${names.join(', ')}.`;
    throw new InputError(`There is no target ${cited(name)}.${hint}`);
  }
  if (instance !== undefined && !target.takesInstance) throw new InputError(`--instance does not apply to '${name}'.`);
  return target;
}

/** A document for each result: a dump may hold several EDIDs. */
export function exportedParts(document: Document): Document[] {
  const { edids } = document;
  return edids.length > 1 ? edids.map((_, index) => withOnlyEdid(document, index)) : [document];
}

function attachmentOf(part: Document, target: ExportTarget, read: InputFile['readLinked']): Uint8Array | undefined {
  const path = target.attachment?.(part);
  if (path === undefined) return undefined;
  try {
    return read(path, LIMITS.logoBytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${cited(path)} cannot be read. ${error.message}`) : error;
  }
}

export function exportPart(
  part: Document,
  target: ExportTarget,
  choices: Choices,
  readLinked: InputFile['readLinked'],
): Exported {
  return target.render(part, { ...choices, attachment: attachmentOf(part, target, readLinked) });
}

/** Those that did not stop the export, and that its user must still hear of. */
export function errorsBesideExport(
  document: Document,
  target: ExportTarget,
  { force, settings }: Choices,
): Diagnostic[] {
  return target.isPlainCopy || force ? [] : check(document, settings).filter(({ severity }) => severity === 'error');
}
