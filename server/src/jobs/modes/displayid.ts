import { trimmed } from '../../core/words';
import { MANUFACTURER, PRODUCT, YEAR } from '../../edid/base/identity';
import { COLOR_DEPTH, GAMMA, INPUT, INTERFACE } from '../../edid/base/parameters';
import { HDMI } from '../../edid/cta/hdmi';
import { DISPLAYID_BLOCK, isVersion2 } from '../../edid/displayid/displayid-extension';
import { section } from '../../edid/engine/build-draft';
import type { Draft } from '../../edid/engine/draft';
import type { EdidNode } from '../../edid/engine/node';
import { screenSizeMm } from '../../edid/screen-size';
import { type DisplayIdList, firstDisplayId } from '../../panel/mode-entries';
import { isFillerTiming } from '../../timing/sound-timing';
import { modeName, type Timing } from '../../timing/timing';
import type { EdidEditor } from '../editor';
import { addExtension } from '../extensions';
import { displayIdTimingEntry, requireSound } from './timing-entry';

const FIRST_YEAR = 2000;
const INTERFACES: Readonly<Partial<Record<string, string>>> = {
  dvi: 'dvi-d',
  'hdmi-a': 'hdmi-a',
  'hdmi-b': 'hdmi-b',
  mddi: 'mddi',
  displayport: 'displayport',
};

/** The blocks that DisplayID asks of every display. They repeat the base block. */
function requiredBlocks(editor: EdidEditor, { horizontal, vertical }: Timing): Draft[] {
  const { base, edid } = editor;
  const [width, height] = screenSizeMm(edid) ?? [0, 0];
  const bits = (base.has(COLOR_DEPTH) && parseInt(base.get(COLOR_DEPTH))) || 8;
  const named = base.has(INTERFACE) ? INTERFACES[base.get(INTERFACE)] : undefined;
  const digital = named ?? (editor.first(HDMI) ? 'hdmi-a' : 'proprietary');
  const sides = [horizontal.active, vertical.active];
  return [
    section('product-v1', {
      vendor: /^[A-Z]{3}$/.test(base.get(MANUFACTURER)) ? base.get(MANUFACTURER) : 'bits 0',
      product: PRODUCT.text(base),
      year: String(Math.max(FIRST_YEAR, base.get(YEAR))),
    }),
    section('display-parameters-v1', {
      size: `${trimmed(width, 1)} x ${trimmed(height, 1)} mm`,
      gamma: `bits ${GAMMA.rawText(base)}`,
      aspect: trimmed(Math.min(3.55, Math.max(...sides) / Math.max(1, Math.min(...sides))), 2),
      'panel-depth': `${bits} bit`,
      'overall-depth': `${bits} bit`,
    }),
    section('interface', { type: base.get(INPUT) === 'analog' ? 'analog' : digital, 'rgb-depths': `${bits} bit` }),
  ];
}

const listKey = (block: EdidNode): DisplayIdList => (isVersion2(block) ? 'type-7-timings' : 'type-1-timings');

/** Into a DisplayID extension that is there. Returns false if none has room. */
export function addToDisplayId(editor: EdidEditor, timing: Timing, isPreferred: boolean): boolean {
  return editor.edid.root.childrenOf(DISPLAYID_BLOCK).some((block) => {
    const entry = displayIdTimingEntry(timing, listKey(block), isPreferred);
    // A list of modes for DSC pass-through, or one whose revision has no 'preferred', would give the mode another meaning.
    const list = block.children.findLast((each) => each.layout.key === listKey(block) && each.byte(1) <= 1);
    return editor.fits(() =>
      editor.apply(list ? { insert: entry, into: list } : { insert: section(listKey(block), {}, entry), into: block }),
    );
  });
}

/** Version 1.3, which the most sources read, unless it continues a section that is there. */
export function addDisplayId(editor: EdidEditor, timing: Timing, isPreferred: boolean): void {
  requireSound(timing, 'written to a DisplayID extension');
  const first = editor.first(DISPLAYID_BLOCK);
  if (first) {
    const entry = displayIdTimingEntry(timing, listKey(first), isPreferred);
    const version = first.fieldNamed('version')?.source(first) ?? '';
    addExtension(editor, section(DISPLAYID_BLOCK.key, { version }, section(listKey(first), {}, entry)));
    return;
  }
  // DisplayID must prefer one of its own timings, so it repeats the preferred mode.
  const old = editor.edid.preferredMode?.timing;
  const preferred = isPreferred || !old || isFillerTiming(old) ? undefined : old;
  if (preferred) requireSound(preferred, 'repeated in a new DisplayID extension, as the preferred mode');
  else if (!isPreferred) editor.notes.add(`The EDID had no preferred mode, so DisplayID prefers ${modeName(timing)}.`);
  const list = 'type-1-timings';
  const timings = (preferred ? [preferred, timing] : [timing]).map((each, index) =>
    displayIdTimingEntry(each, list, index === 0),
  );
  addExtension(editor, firstDisplayId(list, requiredBlocks(editor, preferred ?? timing), timings));
}
