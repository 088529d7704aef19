import {
  InputBoxValidationSeverity,
  type InputBoxValidationMessage,
  type QuickPickItem,
  QuickPickItemKind,
  type TextEditor,
  Uri,
  window,
} from 'vscode';
import type { Position } from '../../../server/src/core/line-index';
import type { Answer } from '../../../server/src/protocol/answer';
import {
  type FieldChange,
  type FieldChoice,
  LIST_FIELDS_REQUEST,
  type ListFieldsParams,
  SET_FIELD_REQUEST,
  type SetFieldParams,
} from '../../../server/src/protocol/dump';
import { applyEdits } from '../apply-edits';
import { plainMessage, showRefusal, withoutIcons } from '../messages';
import { resultOf } from '../request';
import type { Services } from '../services';

/** The editor of a command's first argument, which a code action can only give as a string. */
export async function editorOf(given: unknown): Promise<TextEditor | undefined> {
  const active = window.activeTextEditor;
  const uri = typeof given === 'string' ? Uri.parse(given) : given;
  if (uri instanceof Uri && uri.toString() !== active?.document.uri.toString()) return window.showTextDocument(uri);
  if (!active) showRefusal({ refusal: 'Open a file that holds an EDID first.' });
  return active;
}

/** A position that survives the way to the server. */
export function positionIn({ selection }: TextEditor, given?: Position): Position {
  const { line, character } = given ?? selection.start;
  return { line, character };
}

async function chooseField(fields: readonly FieldChoice[]): Promise<FieldChoice | undefined> {
  const section = (label: FieldChoice['nearness']): (QuickPickItem & { field?: FieldChoice })[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...fields
      .filter((field) => field.nearness === label)
      .map((field) => ({ label: field.title, description: withoutIcons(field.value), detail: field.place, field })),
  ];
  const items = [...section('at the cursor'), ...section('in this block'), ...section('in other blocks')];
  return (await window.showQuickPick(items, { title: 'Set Field', placeHolder: 'Which field?', matchOnDetail: true }))
    ?.field;
}

async function chooseValue(
  { title, value, words, accepts }: FieldChoice,
  validateInput: (text: string) => Promise<InputBoxValidationMessage>,
): Promise<string | undefined> {
  if (words.length > 0) {
    const other = { label: 'Another value…' };
    const items = words.map((label): QuickPickItem => ({
      label,
      description: label === value ? 'current' : undefined,
    }));
    const picked = await window.showQuickPick([...items, other], {
      title: `Set ${title}`,
      placeHolder: `Now ${value}`,
    });
    if (picked !== other) return picked?.label;
  }
  return window.showInputBox({ title: `Set ${title}`, value, prompt: `Type ${accepts}.`, validateInput });
}

/** Asks for a field and its value, and rewrites only its bits and the checksums over them. */
export async function setField(services: Services, given: unknown, position?: Position): Promise<void> {
  const editor = await editorOf(given);
  if (!editor) return;
  const { document } = editor;
  const [uri, version] = [document.uri.toString(), document.version];
  const place: ListFieldsParams = { uri, position: positionIn(editor, position) };
  const fields = await resultOf<FieldChoice[]>(services, LIST_FIELDS_REQUEST, place);
  const field = fields && (await chooseField(fields));
  if (!field) return;
  const paramsOf = (value: string): SetFieldParams => ({ uri, field: field.id, value });
  const value = await chooseValue(field, async (text) => {
    const answer = await services.client.sendRequest<Answer<FieldChange>>(SET_FIELD_REQUEST, paramsOf(text));
    return 'result' in answer
      ? { message: plainMessage(answer.result.outcome), severity: InputBoxValidationSeverity.Info }
      : { message: plainMessage(answer.refusal), severity: InputBoxValidationSeverity.Error };
  });
  const change =
    value === undefined ? undefined : await resultOf<FieldChange>(services, SET_FIELD_REQUEST, paramsOf(value));
  if (change) await applyEdits(document, change.edits, version);
}
