import { HDMI_FORUM, HDMI_SINK_CAPABILITY } from '../../edid/cta/hdmi-forum';
import type { Edid } from '../../edid/edid';
import type { EdidEditor } from '../editor';
import { isSameTiming } from './match';

/** Whether a 4K format is listed both as an HDMI VIC and as a CTA VIC, which is what 'uhd-vic' says. */
export function hasBothCodes({ modes }: Edid): boolean {
  return modes.some(
    (old) =>
      old.kind === 'hdmi-vic' && modes.some(({ kind, timing }) => kind === 'vic' && isSameTiming(timing, old.timing)),
  );
}

export function followUhdVic(editor: EdidEditor, before: Edid): void {
  const isNeeded = hasBothCodes(editor.edid);
  if (isNeeded !== hasBothCodes(before))
    editor.update(editor.edid.nodesOf(HDMI_FORUM, HDMI_SINK_CAPABILITY), { 'uhd-vic': isNeeded ? 'yes' : 'no' });
}
