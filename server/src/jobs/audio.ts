import { InputError } from '../core/errors';
import { cited } from '../core/words';
import { INPUT, INTERFACE } from '../edid/base/parameters';
import { edidRevision, sinceEdid14 } from '../edid/block';
import { AUDIO } from '../edid/cta/audio';
import { BASIC_AUDIO } from '../edid/cta/cta-extension';
import { isDataBlock, VENDOR_AUDIO_TAG } from '../edid/cta/data-block';
import { HDMI } from '../edid/cta/hdmi';
import { HDMI_AUDIO } from '../edid/cta/hdmi-audio';
import { ROOM, SPEAKER_ALLOCATION, SPEAKER_LOCATIONS } from '../edid/cta/speakers';
import { INTERFACE_FEATURES } from '../edid/displayid/interface';
import { PARAMETERS_V1 } from '../edid/displayid/parameters';
import type { Edid } from '../edid/edid';
import { line, section } from '../edid/engine/build-draft';
import { describeNode } from '../edid/engine/describe-node';
import type { Draft } from '../edid/engine/draft';
import { isFiller } from '../edid/engine/filler';
import type { EdidNode } from '../edid/engine/node';
import { JobRefusal } from './catalog';
import type { EdidEditor, Step } from './editor';
import { addDataBlock, ctaBlocks, mainCta } from './extensions';
import { numberIn } from './modes/ranges';

const LAYOUTS: Readonly<Partial<Record<string, { readonly channels: number; readonly speakers: string }>>> = {
  stereo: { channels: 2, speakers: 'fl-fr' },
  '5.1': { channels: 6, speakers: 'fl-fr lfe1 fc ls-rs' },
  '7.1': { channels: 8, speakers: 'fl-fr lfe1 fc ls-rs bl-br' },
};
/** A format that does not count its channels carries objects, for any speakers. */
const OBJECT_CHANNELS = 8;

function audioBlocks(edid: Edid): EdidNode[] {
  const standard = edid.nodesOf(AUDIO, SPEAKER_ALLOCATION, ROOM, SPEAKER_LOCATIONS, HDMI_AUDIO);
  return edid.nodes.filter(
    (node) =>
      standard.includes(node) || (isDataBlock(node.layout) && node.layout.selector.extendedTag === VENDOR_AUDIO_TAG),
  );
}

export function noAudio(editor: EdidEditor): void {
  editor.update(ctaBlocks(editor.edid), { [BASIC_AUDIO.key]: 'no' });
  editor.update(editor.edid.nodesOf(INTERFACE_FEATURES), { 'audio-rates': 'none' });
  editor.clearFlags(editor.edid.nodesOf(PARAMETERS_V1), 'features', 'audio');
  editor.remove(audioBlocks(editor.edid));
}

/** All that a source looks for before it sends any sound. */
function enableAudio(editor: EdidEditor): void {
  const { base } = editor;
  if (base.get(INPUT) === 'analog' && !editor.first(HDMI))
    throw new JobRefusal(
      'The EDID is of an analog input, which carries no audio. Edit the EDID of the HDMI or DisplayPort input of the display.',
    );
  mainCta(editor);
  editor.update(ctaBlocks(editor.edid), { [BASIC_AUDIO.key]: 'yes' });
  if (editor.first(HDMI) || (base.has(INTERFACE) && base.get(INTERFACE) === 'displayport')) return;
  if (sinceEdid14(base)) {
    editor.notes.add(
      "Over HDMI a source sends audio only with an 'hdmi' block, which needs EDID 1.3. Over DisplayPort it needs none.",
    );
    return;
  }
  if (edidRevision(base) < 3)
    throw new JobRefusal(
      'Audio needs HDMI, which needs EDID 1.3, and this one is older. Put --set version=1.3 before this job.',
    );
  addDataBlock(editor, section(HDMI.key, { address: '1.0.0.0' }));
  editor.notes.add(
    "An 'hdmi' block was added, because sources send no audio without it. A display with only DVI cannot take HDMI.",
  );
}

export function setAudio(value: string): Step {
  const layout = LAYOUTS[value.toLowerCase()];
  if (typeof layout !== 'object') throw new InputError(`${cited(value)} is not stereo, 5.1 or 7.1.`);
  const { channels, speakers } = layout;
  return (editor) => {
    enableAudio(editor);
    const formats = (): EdidNode[] =>
      editor.edid.nodesOf(AUDIO).flatMap(({ children }) => children.filter((node) => !isFiller(node.layout)));
    const channelsOf = (node: EdidNode): number => numberIn(node, 'channels') ?? OBJECT_CHANNELS;
    const lpcm = formats().filter((node) => node.layout.key === 'lpcm');
    const widest = lpcm.toSorted((a, b) => channelsOf(b) - channelsOf(a))[0];
    if (widest) editor.set(widest, { channels: String(channels) });
    editor.remove([
      ...formats().filter((node) => channelsOf(node) > channels),
      ...editor.edid.nodesOf(ROOM, SPEAKER_LOCATIONS, HDMI_AUDIO),
    ]);
    if (!widest) {
      const insert = section('lpcm', { channels: String(channels), rates: '32 44.1 48 kHz', sizes: '16 20 24 bit' });
      const into = editor.first(AUDIO);
      const isAdded = into && editor.fits(() => editor.apply({ insert, into, before: into.children[0] }));
      if (!isAdded) addDataBlock(editor, section(AUDIO.key, {}, insert));
    }
    editor.remove(editor.edid.nodesOf(SPEAKER_ALLOCATION).filter((node) => !node.fieldNamed('speakers')));
    if (editor.first(SPEAKER_ALLOCATION)) editor.update(editor.edid.nodesOf(SPEAKER_ALLOCATION), { speakers });
    else addDataBlock(editor, line(SPEAKER_ALLOCATION.key, speakers));
  };
}

export function copyAudio(donor: Edid): Step {
  const describe = (edid: Edid): Draft[] => audioBlocks(edid).map((node) => describeNode(node));
  const blocks = describe(donor);
  const hasBasicAudio = ctaBlocks(donor).some((block) => block.has(BASIC_AUDIO) && block.get(BASIC_AUDIO));
  if (blocks.length === 0 && !hasBasicAudio) throw new InputError('The EDID to copy from offers no audio.');
  const sorted = (drafts: Draft[]): string =>
    drafts
      .map((draft) => JSON.stringify(draft))
      .sort()
      .join();
  return (editor) => {
    enableAudio(editor);
    if (sorted(describe(editor.edid)) === sorted(blocks)) return;
    editor.remove(audioBlocks(editor.edid));
    for (const block of blocks) addDataBlock(editor, block);
  };
}
