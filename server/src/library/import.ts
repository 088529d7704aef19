import { importFile } from '../import/import-file';
import type * as Api from './api';
import type { InputFile } from './open';

interface ImportChoices {
  readonly pick?: string;
  /** Takes no init sequence, driver or mode line, as in a search of a folder. */
  readonly skipsForeign?: boolean;
  /** What the result's `source` row says of a PDF. By default, its name. */
  readonly sourcePath?: string;
}

/** One result, or one for each EDID of a dump. Throws an `InputError` that says why there is none. */
export async function importResults(
  { name, bytes }: Pick<InputFile, 'name' | 'bytes'>,
  { pick, skipsForeign, sourcePath }: ImportChoices,
): Promise<Api.ImportResult[]> {
  const results = await importFile(name, bytes, { foreign: skipsForeign ? 'none' : { pick }, sourcePath });
  return results.map(({ text, summary }) => ({ content: text, notes: [...summary] }));
}
