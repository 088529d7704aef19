import type { Document } from '../document/document';
import { mayBeForeign } from '../document/open';
import { type Documents, type InputFile, openFile, type Picking } from '../library/open';
import { readRegularFile } from '../lsp/node-files';
import { linkedPath, readInput } from './inputs';

/** A file as the library takes it. */
export function inputFile(path: string, bytes: Uint8Array = readInput(path)): InputFile {
  return { name: path, bytes, readLinked: (link, limit) => readRegularFile(linkedPath(path, link), limit) };
}

/** Opens a file and the EDID that it links. */
export const openInput = (path: string, bytes?: Uint8Array): Document => openFile(inputFile(path, bytes));

/** As `openInput`, but also takes an init sequence, a mode line and the like, whose readers are loaded for it. */
export async function openAnyInput(path: string, picking: Picking, bytes?: Uint8Array): Promise<Documents> {
  const file = inputFile(path, bytes);
  const document = openFile(file);
  if (!mayBeForeign(document)) return [document];
  const { openAnyFile } = await import('../library/open-foreign');
  return openAnyFile(file, picking, document);
}
