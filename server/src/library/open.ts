import { InputError } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Document } from '../document/document';
import type { Candidate } from '../document/foreign/candidate';
import { openBytes } from '../document/open';
import { withLinkFollowed } from '../document/panel-document';

/** A file, from the command line or from a caller of the library. */
export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Reads a file that this one links, by the path that is written there. Throws an `InputError` that says why not. */
  readonly readLinked: (path: string, limit: number) => Uint8Array;
}

/** Which of the things that a foreign file holds: by `--pick` or else its main one, all of them, or those that a function chooses. */
export type Picking =
  { readonly pick: string | undefined } | 'all' | ((candidates: readonly Candidate[]) => readonly Candidate[]);

/** Only a foreign file gives more than one. */
export type Documents = readonly [Document, ...Document[]];

function openLinked({ readLinked }: InputFile, path: string): Document | InputError {
  try {
    return openBytes(path, readLinked(path, LIMITS.dumpTextBytes));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Opens a panel or a dump, and the EDID that it links. */
export function openFile(file: InputFile): Document {
  const document = openBytes(file.name, file.bytes);
  if (document.kind === 'dump' || !document.panel.link) return document;
  const { link } = document.panel;
  return withLinkFollowed(document, link, openLinked(file, link.path));
}
