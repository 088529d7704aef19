import { env, window } from 'vscode';
import type { Refused } from '../../server/src/protocol/answer';

/** A message shows `[text](address)` as a link, and a file's text must not become one. */
export const plainMessage = (text: string): string => text.replaceAll('](', '] (').replaceAll('\n', ' ');

/** A quick pick would draw `$(name)` in an EDID's text as an icon. */
export const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

/** About what a message shows of itself before it is expanded. */
const ONE_LINE = 60;

/** A long message gets a button, which also makes the editor show all of it. */
function show(kind: 'showErrorMessage' | 'showInformationMessage', text: string): void {
  void window[kind](plainMessage(text), ...(text.length > ONE_LINE ? ['Copy'] : [])).then(async (choice) => {
    if (choice !== undefined) await env.clipboard.writeText(text);
  });
}

export function showRefusal({ refusal }: Refused): void {
  show('showErrorMessage', refusal);
}

export function showNotes(notes: readonly string[]): void {
  if (notes.length > 0) show('showInformationMessage', notes.join('\n'));
}
