import { bit, bits, byte, join } from '../engine/bits';
import { choice, flag, flags, hex, integer, scaled } from '../engine/codecs';
import { field, run } from '../engine/field';
import { pairPhrase } from '../engine/phrases';
import { blackLuminance, peakLuminance } from '../display-codecs';
import { uuid } from '../uuid';
import { dataBlock, VENDOR_TAG, VENDOR_VIDEO_TAG } from './data-block';
import { textOf } from '../engine/layout-parts';

const hertz = scaled({ unit: 'Hz' });
const MIN_REFRESH = field('min-refresh', 'Lowest refresh', byte(6), hertz, 'The bottom of the FreeSync range.', {
  required: true,
});
const MAX_REFRESH = field('max-refresh', 'Highest refresh', byte(7), hertz, 'The top of the FreeSync range.', {
  required: true,
  overflow: "Version 3 takes a higher rate in 'extended-max-refresh'.",
});
const AMD_VERSION = field('version', 'Version', byte(4), integer, '2 adds luminance, and 3 rates above 255 Hz.', {
  default: 1,
  always: true,
});
const EXTENDED_MAX_REFRESH = field(
  'extended-max-refresh',
  'Highest refresh, extended',
  join(bits(15, 1, 0), byte(14)),
  hertz,
  'From version 3 on, this is the top of the FreeSync range.',
);

export const AMD = dataBlock(
  { tag: VENDOR_TAG, oui: 0x00001a },
  {
    key: 'amd-freesync',
    title: 'AMD vendor block',
    doc: 'FreeSync over HDMI. AMD has not published the block, so some bits have no name.',
    spec: 'AMD FreeSync',
    head: 16,
    minHead: 9,
    fields: [
      AMD_VERSION,
      field(
        'features',
        'Features',
        byte(5),
        flags(['freesync', 'hdr', 'backlight-control', 'local-dimming', undefined, undefined, 'panel-replay']),
        'hdr makes the luminance fields valid.',
        { always: true, default: 1 },
      ),
      MIN_REFRESH,
      MAX_REFRESH,
      field(
        'mccs-code',
        'MCCS code',
        byte(8),
        hex(),
        'The monitor control code that switches FreeSync, if one is needed.',
      ),
      field('hdr-flags', 'HDR flags', byte(9), hex(), 'The transfer functions and kind of panel. Bit 2 stands for PQ.'),
      field('max-luminance', 'Peak luminance', byte(10), peakLuminance, 'With the backlight at its best.'),
      field('min-luminance', 'Black level', byte(11), blackLuminance(10), 'With the backlight at its best.'),
      field(
        'second-max-luminance',
        'Second peak luminance',
        byte(12),
        peakLuminance,
        'Without local dimming; or, where there is none, at the lowest backlight.',
      ),
      field(
        'second-min-luminance',
        'Second black level',
        byte(13),
        blackLuminance(12),
        'In the same state as the second peak.',
      ),
      EXTENDED_MAX_REFRESH,
    ],
    phrases: [
      pairPhrase('refresh', 'FreeSync range', '..', MIN_REFRESH, MAX_REFRESH, 'The range of variable refresh.'),
    ],
    summary: (node) => {
      const top = node.get(AMD_VERSION) >= 3 && node.has(EXTENDED_MAX_REFRESH) ? EXTENDED_MAX_REFRESH : MAX_REFRESH;
      return `FreeSync ${node.get(MIN_REFRESH)} to ${top.text(node)}`;
    },
  },
);

export const USE_CASE = field(
  'use-case',
  'Primary use',
  bits(5, 4, 0),
  choice({
    1: 'test-equipment',
    2: 'generic',
    3: 'television',
    4: 'desktop-productivity',
    5: 'desktop-gaming',
    6: 'presentation',
    7: 'virtual-reality',
    8: 'augmented-reality',
    16: 'video-wall',
    17: 'medical-imaging',
    18: 'dedicated-gaming',
    19: 'video-monitor',
    20: 'accessory',
  }),
  'What the display is for.',
  { required: true },
);

const MICROSOFT_LENGTH = 22;

export const MICROSOFT = dataBlock(
  { tag: VENDOR_TAG, oui: 0xca125c, when: (_, length) => length === MICROSOFT_LENGTH },
  {
    key: 'microsoft',
    title: 'Microsoft vendor block',
    doc: 'Marks a headset or other special display, which Windows keeps off the desktop.',
    spec: 'Microsoft, EDID extension for head-mounted and specialized monitors',
    head: MICROSOFT_LENGTH,
    fields: [
      field('version', 'Version', byte(4), integer, '1 and 2 are for headsets, 3 for any special display.', {
        required: true,
      }),
      field('desktop', 'Desktop use', bit(5, 6), flag, 'The display is part of the desktop. From version 3 on.'),
      field(
        'third-party',
        'Third-party use',
        bit(5, 5),
        flag,
        "Compositors other than Microsoft's may use it. From version 3 on.",
      ),
      USE_CASE,
      run(
        'container-id',
        'Container id',
        [6, 16],
        uuid('upper'),
        'Ties the display to the other devices in the same housing.',
      ),
    ],
    summary: textOf(USE_CASE),
  },
);

export const HDR10_PLUS = dataBlock(
  { extendedTag: VENDOR_VIDEO_TAG, oui: 0x90848b },
  {
    key: 'hdr10-plus',
    title: 'HDR10+ block',
    doc: 'The display takes the dynamic metadata of HDR10+.',
    spec: 'HDR10+ Technologies',
    head: 6,
    fields: [
      field('version', 'Application version', bits(5, 1, 0), integer, 'The version of the metadata.', {
        always: true,
        default: 1,
      }),
      field(
        'peak-index',
        'Peak luminance index',
        bits(5, 7, 4),
        integer,
        'The class of peak luminance; 0 if not given.',
      ),
      field(
        'full-frame-index',
        'Full-frame luminance index',
        bits(5, 3, 2),
        integer,
        'The class of a white screen, against the peak.',
      ),
    ],
  },
);

export const FILMMAKER_MODE = dataBlock(
  { tag: VENDOR_TAG, oui: 0x1abbfb },
  {
    key: 'filmmaker-mode',
    title: 'UHD Alliance vendor block',
    doc: 'The display switches to Filmmaker Mode when the source signals this content type.',
    spec: 'UHD Alliance',
    head: 6,
    fields: [
      field('content-type', 'Content type', byte(4), integer, 'The content type that turns the mode on.', {
        always: true,
      }),
      field('content-subtype', 'Content subtype', byte(5), integer, 'Its subtype.', { always: true }),
    ],
  },
);
