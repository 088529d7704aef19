import { YCBCR420_MAP } from '../edid/cta/vic-references';
import { YCBCR420_VIDEO } from '../edid/cta/video';
import type { EdidEditor } from './editor';

/** Each field that offers YCbCr has one of these keys, in whichever block it stands. */
const NO_YCBCR = {
  'color-encoding': 'none',
  ycbcr444: 'no',
  ycbcr422: 'no',
  ycbcr420: 'no',
  'deep-color-ycbcr444': 'no',
  'deep-color-420': 'none',
  'dsc-420': 'no',
  'ycbcr444-depths': 'none',
  'ycbcr422-depths': 'none',
  'ycbcr420-depths': 'none',
  'min-ycbcr420-clock': '0',
};

export function rgbOnly(editor: EdidEditor): void {
  editor.update(editor.edid.nodes, NO_YCBCR);
  if (editor.edid.modes.some(({ only420 }) => only420))
    editor.notes.add('The modes that the display takes only as YCbCr 4:2:0 are gone.');
  editor.giveUp(({ only420 }) => only420 === true);
  editor.remove(editor.edid.nodesOf(YCBCR420_VIDEO, YCBCR420_MAP));
}
