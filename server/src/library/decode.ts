import type { Document } from '../document/document';
import type { Edid } from '../edid/edid';
import { decodedJson } from '../export/decoded';
import { requireEdid } from '../export/target';
import type * as Api from './api';

/** At least one. Throws an `InputError` that says why there is none. */
export function edidsToDecode(document: Document): Edid[] {
  requireEdid(document);
  return document.edids.map(({ edid }) => edid);
}

export function decodeDocument(document: Document): Api.DecodedEdid[] {
  return edidsToDecode(document).map((edid) => decodedJson(document.name, edid));
}
