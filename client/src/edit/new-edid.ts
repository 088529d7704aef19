import { type QuickPickItem, window } from 'vscode';
import type { InputKind, JobRequest } from '../../../server/src/jobs/catalog';
import type { Answer } from '../../../server/src/protocol/answer';
import type { JobParams, JobResult } from '../../../server/src/protocol/jobs';
import { plainMessage, showNotes } from '../messages';
import { resultIn } from '../request';
import type { Services } from '../services';
import { openUnsaved } from '../unsaved';
import { ask } from './requests';

type Params = JobParams<'panelsmith/newEdid'>;

const INPUTS: readonly (QuickPickItem & { readonly input: InputKind })[] = [
  { label: 'HDMI', description: 'a television, monitor or capture device', input: 'hdmi' },
  { label: 'DisplayPort', description: 'also eDP and USB-C', input: 'displayport' },
  { label: 'DVI', description: 'video only', input: 'dvi' },
];

const AUDIO: readonly (QuickPickItem & { readonly value?: string })[] = [
  { label: 'No audio' },
  { label: 'Stereo', value: 'stereo' },
  { label: '5.1', value: '5.1' },
  { label: '7.1', value: '7.1' },
];

const modesIn = (text: string): string[] => text.split(/[,;]/).filter((mode) => mode.trim() !== '');

/** Asks a few questions, and opens the source of the EDID that answers them. */
export async function newEdid(services: Services): Promise<void> {
  const make = (params: Params): Promise<Answer<JobResult<'panelsmith/newEdid'>>> =>
    ask(services, 'panelsmith/newEdid', params);
  const faultOf = async (params: Params): Promise<string | undefined> => {
    const answer = await make(params);
    return 'refusal' in answer ? plainMessage(answer.refusal) : undefined;
  };
  const input = (
    await window.showQuickPick(INPUTS, { title: 'New EDID: input', placeHolder: 'How is the display connected?' })
  )?.input;
  if (!input) return;
  const wantedWith = (text: string): Params['wanted'] => ({
    input,
    modes: modesIn(text),
    year: new Date().getFullYear(),
  });
  const modes = await window.showInputBox({
    title: 'New EDID: modes',
    prompt: 'Sizes and rates, or mode lines, with commas between them. The first is the preferred one.',
    value: '1920x1080@60, 1280x720@60',
    validateInput: (text) => faultOf({ wanted: wantedWith(text), requests: [] }),
  });
  if (modes === undefined) return;
  const audio =
    input === 'dvi'
      ? AUDIO[0]
      : await window.showQuickPick(AUDIO, { title: 'New EDID: audio', placeHolder: 'Which speakers does it have?' });
  if (!audio) return;
  const paramsWith = (name: string): Params => {
    const requests: JobRequest[] = [{ job: 'set', value: `name=${name}` }];
    return {
      wanted: wantedWith(modes),
      requests: audio.value ? [{ job: 'audio', value: audio.value }, ...requests] : requests,
    };
  };
  const name = await window.showInputBox({
    title: 'New EDID: name',
    prompt: 'The name that computers show, in up to 13 characters.',
    value: 'Display',
    validateInput: (text) => faultOf(paramsWith(text)),
  });
  const made = name !== undefined && resultIn(await make(paramsWith(name)));
  if (!made) return;
  await window.showTextDocument(await openUnsaved('panel', made.text));
  showNotes(made.notes);
}
