import { InputError } from '../core/errors';
import { cited } from '../core/words';
import { CONTINUOUS, INPUT } from '../edid/base/parameters';
import { FORMULA, RANGE_LIMITS } from '../edid/base/range-limits';
import { sinceEdid14 } from '../edid/block';
import { HDMI } from '../edid/cta/hdmi';
import { HDMI_FORUM, HDMI_SINK_CAPABILITY, VRR_MIN } from '../edid/cta/hdmi-forum';
import { AMD } from '../edid/cta/vendors';
import { ADAPTIVE_RANGE, ADAPTIVE_SYNC, RANGE_LIMITS as DYNAMIC_RANGE } from '../edid/displayid/ranges';
import { section } from '../edid/engine/build-draft';
import { adaptiveSyncLimits } from '../edid/sink/vrr';
import { lineRateKHz, refreshHz } from '../timing/timing';
import { JobRefusal } from './catalog';
import type { EdidEditor, Step } from './editor';
import { addDataBlock, setWithRoom } from './extensions';
import { forumBlock } from './modes/limits';
import { noFreeDescriptor, withBaseDescriptor } from './modes/place';
import { highestRate, numberIn, roundUp, widen } from './modes/ranges';

interface Range {
  readonly min: number;
  readonly max: number;
}

const HDMI_RANGE = { highestMin: 48, lowestMax: 100 };
const HIGHEST_HZ = 1023;
const BYTE_HZ = 255;

function turnOff(editor: EdidEditor): void {
  const { edid } = editor;
  // Quick media switching and the other flags are built on VRR.
  const flags = ['qms', 'qms-min-rate', 'qms-max-rate', 'm-delta', 'cinema-vrr', 'negative-mvrr'];
  editor.update(edid.nodesOf(HDMI_FORUM, HDMI_SINK_CAPABILITY), {
    'vrr-min': '0',
    'vrr-max': '0',
    ...Object.fromEntries(flags.map((key) => [key, 'no'])),
  });
  if (adaptiveSyncLimits(edid)) editor.set(editor.base, { [CONTINUOUS.key]: 'no' });
  editor.remove(editor.edid.nodesOf(AMD, ADAPTIVE_SYNC, DYNAMIC_RANGE));
}

function setFreeSync(editor: EdidEditor, { min, max }: Range): void {
  const refresh = { 'min-refresh': String(min), 'max-refresh': String(Math.min(max, BYTE_HZ)) };
  if (!editor.first(AMD)) addDataBlock(editor, section(AMD.key, refresh));
  editor.update(editor.edid.nodesOf(AMD), refresh);
  const block = editor.first(AMD);
  const version = (block && numberIn(block, 'version')) ?? 0;
  if (block && (max > BYTE_HZ || (version >= 3 && block.fieldNamed('extended-max-refresh'))))
    setWithRoom(editor, block, { version: String(Math.max(3, version)), 'extended-max-refresh': String(max) });
}

function setOnHdmi(editor: EdidEditor, range: Range): void {
  const { min, max } = range;
  const forum = forumBlock(editor);
  const isHdmiRange = min <= HDMI_RANGE.highestMin && max >= HDMI_RANGE.lowestMax;
  if (forum && !isHdmiRange && forum.get(VRR_MIN) > 0)
    throw new JobRefusal(
      `HDMI VRR must start at ${HDMI_RANGE.highestMin} Hz or lower, and end at ${HDMI_RANGE.lowestMax} Hz or higher.`,
    );
  if (forum && isHdmiRange) setWithRoom(editor, forum, { 'vrr-min': String(min), 'vrr-max': String(max) });
  else if (!editor.first(AMD))
    editor.notes.add('The range is offered as FreeSync, which only AMD sources use over HDMI.');
  if (!(forum && isHdmiRange) || editor.first(AMD)) setFreeSync(editor, range);
}

/** DisplayPort sources read the range limits, if those are all that bounds a continuous range. */
function setInRangeLimits(editor: EdidEditor, { min, max }: Range): void {
  const refresh = { 'min-refresh': String(min), 'max-refresh': String(Math.min(max, 2 * BYTE_HZ)) };
  if (!editor.base.child(RANGE_LIMITS)) {
    const timings = editor.edid.modes.map(({ timing }) => timing);
    const lineRates = timings.map(lineRateKHz);
    const insert = section(RANGE_LIMITS.key, {
      ...refresh,
      'line-rate': `${Math.floor(Math.min(...lineRates))} .. ${Math.ceil(Math.max(...lineRates))}`,
      'max-clock': String(roundUp(Math.max(...timings.map(({ clockKHz }) => clockKHz / 1000)), 10)),
    });
    if (!withBaseDescriptor(editor, () => editor.apply({ insert, into: editor.base }), 1))
      throw noFreeDescriptor("The range belongs in a 'range-limits' descriptor");
  }
  editor.set(editor.base, { [CONTINUOUS.key]: 'yes' });
  for (const node of editor.base.childrenOf(RANGE_LIMITS)) {
    editor.set(node, refresh);
    if (node.get(FORMULA) !== 'none') editor.set(node, { [FORMULA.key]: 'none', fill: '0A 20 20 20 20 20 20' });
  }
  if (
    editor.edid.modes.some(({ timing }) => Math.round(refreshHz(timing)) < min || Math.round(refreshHz(timing)) > max)
  )
    editor.notes.add('Some listed modes lie outside the range. EDID 1.4 lets them stand, but a driver may drop them.');
}

function setRange(editor: EdidEditor, range: Range): void {
  const { base, edid } = editor;
  const isHdmi = editor.first(HDMI) !== undefined;
  const takesLimits = sinceEdid14(base) && base.get(INPUT) === 'digital' && (!isHdmi || adaptiveSyncLimits(edid));
  const inDisplayId = edid.nodesOf(ADAPTIVE_RANGE, DYNAMIC_RANGE);
  if (!isHdmi && !takesLimits && !editor.first(AMD) && inDisplayId.length === 0)
    throw new JobRefusal(
      'Variable refresh needs HDMI, or DisplayPort with EDID 1.4. This EDID is of neither. Edit the EDID of such an input of the display.',
    );
  for (const node of inDisplayId) {
    if (node.layout === DYNAMIC_RANGE && range.max > BYTE_HZ) editor.set(node, { revision: '1' });
    editor.set(node, { 'min-refresh': String(range.min), 'max-refresh': String(range.max) });
  }
  if (isHdmi) setOnHdmi(editor, range);
  else if (editor.first(AMD)) setFreeSync(editor, range);
  if (takesLimits && (inDisplayId.length === 0 || editor.base.child(RANGE_LIMITS))) setInRangeLimits(editor, range);
  else
    for (const node of editor.base.childrenOf(RANGE_LIMITS))
      for (const rate of [range.min, range.max]) widen(editor, node, 'refresh', rate, highestRate(node));
  const fastest = Math.round(Math.max(...edid.modes.map(({ timing }) => refreshHz(timing))));
  if (range.max > fastest + 1)
    editor.notes.add(`The fastest mode has ${fastest} Hz. Variable refresh never runs faster than the mode in use.`);
}

export function vrr(value: string): Step {
  if (value.trim().toLowerCase() === 'off') return turnOff;
  const [, min = 0, max = 0] =
    /^\s*(\d{1,4})\s*(?:[-–]|\.\.)\s*(\d{1,4})\s*(?:Hz)?\s*$/i.exec(value)?.map(Number) ?? [];
  if (min < 1 || max <= min || min > BYTE_HZ || max > HIGHEST_HZ)
    throw new InputError(
      `${cited(value)} is not a range. Write the lowest and the highest rate in Hz, such as 48-144, or off.`,
    );
  return (editor) => setRange(editor, { min, max });
}
