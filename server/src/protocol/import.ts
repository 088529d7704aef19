import type { Imported } from '../import/imported';

/** Client to server: a datasheet, an EDID table or a dump as `.panel` source. Gives an `Answer`, and can be cancelled. */
export const IMPORT_REQUEST = 'panelsmith/import';

export interface ImportParams {
  readonly uri: string;
  /** Of a document that is open in the editor. Without it, the file is read. */
  readonly text?: string;
}

export interface ImportResult {
  /** One for each EDID of a dump. */
  readonly results: readonly Imported[];
  readonly isPdf: boolean;
}

/** Server to client, before each page of a PDF. */
export const IMPORT_PROGRESS_NOTIFICATION = 'panelsmith/importProgress';

export interface ImportProgressParams {
  readonly uri: string;
  readonly page: number;
  readonly pageCount: number;
}
