import type { Position, Range } from '../core/line-index';
import type { PlainEdid } from '../features/dump/plain-hex';
import type { FieldChoice, FieldId } from '../features/dump/set-field';

export type { FieldChoice, PlainEdid };

/** Client to server: the EDIDs of a text or a file, as plain hex. Gives `PlainEdid[]`. */
export const FIND_EDIDS_REQUEST = 'panelsmith/findEdids';

/** With a position on a byte, only that byte's EDID is given. */
export type FindEdidsParams = { readonly text: string } | { readonly uri: string; readonly position?: Position };

/** Client to server: the fields that can be set near a position. Gives `FieldChoice[]`. */
export const LIST_FIELDS_REQUEST = 'panelsmith/listFields';

export interface ListFieldsParams {
  readonly uri: string;
  readonly position: Position;
}

/** Client to server: the edits that would set a field. Gives a `FieldChange`, and changes nothing itself. */
export const SET_FIELD_REQUEST = 'panelsmith/setField';

export interface SetFieldParams {
  readonly uri: string;
  readonly field: FieldId;
  readonly value: string;
}

export interface FieldChange {
  readonly edits: readonly { readonly range: Range; readonly newText: string }[];
  readonly outcome: string;
}
