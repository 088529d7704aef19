import { DETAILED_TIMING } from '../edid/base/detailed-timing';
import { FORMAT_PREFERENCE, PREFER, PREFERRED_FORMAT } from '../edid/cta/preference';
import { VIC, vicOf } from '../edid/cta/video';
import type { Edid, EdidMode } from '../edid/edid';
import { line, section } from '../edid/engine/build-draft';
import type { EdidNode } from '../edid/engine/node';
import { fitsDetailedTiming } from '../timing/detailed-limits';
import { modeName, refreshHz, type Timing } from '../timing/timing';
import { newTiming } from './add-mode';
import { JobRefusal } from './catalog';
import type { EdidEditor, Step } from './editor';
import { addDataBlock, withRoomIn } from './extensions';
import { admitMode } from './modes/limits';
import { isSameTiming, matches, readMode, timingFor, type WantedMode, withRate } from './modes/match';
import { placeMode, takesVic, videoLists } from './modes/place';
import { keepNativeMarksSound, preferInDisplayId, prefersInDisplayId, setFirstTiming } from './modes/preferred';

/** One that is preferred already; or else the nearest to the rate, with the display's own numbers if it gives them. */
function bestListed({ modes }: Edid, wanted: WantedMode): EdidMode | undefined {
  const distance = ({ timing }: EdidMode): number =>
    Math.round(Math.abs(refreshHz(timing) - (withRate(wanted).rateHz ?? 0)));
  const rank = ({ preferred, kind }: EdidMode): number =>
    preferred ? 0 : kind === 'detailed' ? 1 : kind === 'vic' ? 2 : 3;
  return modes
    .filter((mode) => matches(mode, wanted))
    .sort(
      (a, b) =>
        Number(a.only420 ?? false) - Number(b.only420 ?? false) || distance(a) - distance(b) || rank(a) - rank(b),
    )[0];
}

/** Sources that read only the VICs take the first for the preferred one. */
function moveVicUp(editor: EdidEditor, timing: Timing): void {
  const move = (): void => {
    const [into, ...others] = videoLists(editor);
    const isOwn = ({ node }: EdidMode): boolean => [into, ...others].includes(node.parent);
    const insert = editor.edid.modes.find((mode) => isOwn(mode) && isSameTiming(mode.timing, timing))?.node;
    if (into && insert && insert !== into.children[0]) editor.apply({ insert, into, before: into.children[0] });
  };
  // The order is only a hint beside the first detailed timing, so it is not worth another extension.
  editor.fits(move);
}

/** A format preference block overrides every other order. */
function putFirstInPreference(editor: EdidEditor, timing: Timing): void {
  const host = editor.first(FORMAT_PREFERENCE)?.parent;
  const put = (): void => {
    const into = editor.first(FORMAT_PREFERENCE);
    const same = editor.edid.modes.filter((mode) => isSameTiming(mode.timing, timing)).map(({ node }) => node);
    const names = same.flatMap((node) => {
      if (node.layout === VIC) return `vic ${vicOf(node)}`;
      return node === editor.base.child(DETAILED_TIMING) ? 'dtd 1' : [];
    });
    const isNamed = (node: EdidNode): boolean => names.includes(PREFERRED_FORMAT.text(node));
    const [before] = into?.children ?? [];
    if (!into || names[0] === undefined || (before && isNamed(before))) return;
    editor.apply({ insert: into.children.find(isNamed) ?? line(PREFER.key, names[0]), into, before });
  };
  if (host && !withRoomIn(editor, host, put))
    throw new JobRefusal(
      "The 'format-preference' block has no room for the mode. First take another out, with --remove-mode.",
    );
}

/** In every place that gives an order. */
export function preferTiming(editor: EdidEditor, timing: Timing): void {
  const isDetailed = fitsDetailedTiming(timing);
  const hasVic = takesVic(editor, timing);
  if (isDetailed) setFirstTiming(editor, timing, 'keep');
  else {
    const isVic = (mode: EdidMode): boolean => mode.node.layout === VIC && isSameTiming(mode.timing, timing);
    if (hasVic && !editor.edid.modes.some(isVic)) placeMode(editor, timing);
    if (hasVic && !editor.first(FORMAT_PREFERENCE)) addDataBlock(editor, section(FORMAT_PREFERENCE.key, {}));
    editor.notes.add(
      `${modeName(timing)} does not fit a detailed timing, so ${hasVic ? "a 'format-preference' block" : 'DisplayID'} prefers it. A source that goes by the base block, as Linux does, may start with the mode there.`,
    );
  }
  if (!(isDetailed || hasVic) || prefersInDisplayId(editor.edid)) preferInDisplayId(editor, timing);
  moveVicUp(editor, timing);
  putFirstInPreference(editor, timing);
}

export function prefer(value: string): Step {
  const wanted = readMode(value);
  if (!wanted.interlaced) timingFor(wanted, false);
  return (editor) => {
    const before = editor.edid;
    const listed = bestListed(before, wanted);
    if (listed?.only420)
      throw new JobRefusal(
        `The display takes ${modeName(listed.timing)} only as YCbCr 4:2:0, and a preferred mode is sent as RGB. If it takes that too, add the mode first.`,
      );
    const timing = listed?.timing ?? newTiming(editor, wanted);
    if (!listed) admitMode(editor, timing);
    preferTiming(editor, timing);
    keepNativeMarksSound(editor, before);
  };
}
