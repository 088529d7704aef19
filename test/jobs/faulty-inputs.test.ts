import { describe, expect, test } from 'vitest';
import { Edid } from '../../server/src/edid/edid';
import { section } from '../../server/src/edid/engine/build-draft';
import { runJobs } from '../../server/src/jobs/run';
import { compile, toSource } from '../support/edid';
import { describeWith, missingProgram } from '../support/needs';
import { loadCorpus, missingShared } from '../support/shared';
import { edited, MONITOR, TIMING_1080P } from '../support/sources';
import { editedBytes } from './support';
import { runTrial, soundCases, TRIALS } from './trials';

const real = (name) => loadCorpus().find((entry) => entry.name.endsWith(name));
const flat = (bytes) => toSource(bytes).replace(/#.*/g, '').replace(/\s+/g, ' ');

describe('a result is read back, and refused', () => {
  const run = (source, step) => () => runJobs(new Edid(compile(source)), [{ step }]);
  const ZERO_PORCH = TIMING_1080P.replace('back 148', 'back 0');

  test('if it loses a mode that the job did not name', () => {
    const source = edited(MONITOR, ['week ', 'standard-timings 1280x720@60\n week ']);
    const step = (editor) => editor.set(editor.base, { 'standard-timing-1': 'unused' });
    expect(run(source, step)).toThrow(/would also lose 1280x720 at 60 Hz/);
  });

  test('if it breaks a rule in one more place', () => {
    const insert = section('detailed-timing', {
      clock: '74.25 MHz',
      horizontal: '1280 front 330 sync 40 back 0 positive',
      vertical: '720 front 5 sync 5 back 20 positive',
      size: '598 x 336 mm',
    });
    const step = (editor) => editor.apply({ insert, into: editor.base });
    expect(run(edited(MONITOR, [TIMING_1080P, ZERO_PORCH]), step)).toThrow(
      /edid\/impossible-timing, in base\.detailed-timing\[1\]\)\. 1280x720/,
    );
  });

  test('if a second run would change more', () => {
    const step = (editor) => editor.set(editor.base, { week: String(editor.base.byte(16) + 1) });
    expect(run(MONITOR, step)).toThrow(/from reaching all of its aim/);
  });
});

describeWith(missingShared ?? missingProgram('edid-decode'), 'edid-decode finds nothing new after a job on', () => {
  test.each([
    ['native marks that DisplayID contradicts', '5CD2546690EF', /prefer|max-clock 165/],
    ['a mode that only DisplayID can prefer', '6B751DE06820', /a listed mode/, '5120x1440@60'],
    ['a mode with borders, which DisplayID lacks', '065239A4181F', /a listed mode/, '640x480@73'],
    ['filler among the native timings', '70B59B411FFC', /remove-mode, any/, '720x480@60'],
    ['filler as the first timing', '2A5F9D8AD7F0', /3440|1600/],
    ['a descriptor with no picture', 'DDBEB51A8920', /1600/],
    ['an HDMI block without its 3D lists', '0135C4FCE99E', /audio-from|3840/],
    ['an HDMI block without its video details', 'FCDDB6B79FBE', /audio-from|max-clock 165|vrr 48/],
    ['a tile whose only detailed timing is in DisplayID', 'thunderbolt-dp2-tile1', /max-clock/],
    ['two screen sizes', 'lg-34wk95uw-overlay', /2560|1600/],
    ['a zero porch in every timing', '51903A40ECD2', /remove-mode|max-clock 340/],
    ['stray bits in a CTA extension of revision 1', '24D0B1427935', /audio stereo/],
    ['a 4K format with only an HDMI VIC', '461F5A7D8E98', /a listed mode/, '3840x2160@25'],
    ['blank texts and no detailed timing', '91529100D5EF', /1600/],
    ['a read that went on with a copy', '356E988B0204', /anonymize|audio stereo/],
  ])('%s', (_, name, pattern, value) => {
    const cases = soundCases([real(name)]);
    const trials = TRIALS.filter((trial) => pattern.test(trial.name));
    expect(trials).not.toEqual([]);
    for (const trial of trials)
      expect(runTrial(value ? { ...trial, value: () => value } : trial, cases)).toEqual({
        name: trial.name,
        applies: 1,
        refusals: [],
        faults: [],
      });
  });
});

describeWith(missingShared, 'on a faulty EDID', () => {
  test('an HDMI block that is cut short is closed only if what follows it changes', () => {
    const { bytes } = real('0135C4FCE99E');
    expect(flat(editedBytes(bytes, 'anonymize'))).toContain('stereo-length 8');
    expect(flat(editedBytes(bytes, 'add-mode 3840x2160@60'))).toContain(
      'extended-video { hdmi-vic 1 hdmi-vic 2 hdmi-vic 3 }',
    );
  });

  test.each([
    ['1FE084F9F777', 'add-mode 2560x1440@75', /--set hdmi\.address=1\.0\.0\.0/, 'set hdmi.address=1.0.0.0'],
    ['edid-1.2.test', 'audio stereo', /--set version=1\.3/, 'set version=1.3'],
    ['5422A1293AD0', 'remove-mode 2880x1800@60', /655 MHz first, with --add-mode/, 'add-mode 2880x1800@50'],
    ['50743C48B883', 'add-mode 3440x1440@144', /back porch of 0.* --set/, 'set detailed-timing[0].h-front=100'],
    ['387D75760857', 'prefer 480x360@60', /front porch of 0.* --remove-mode/, 'remove-mode 480x360'],
  ])('%s refuses --%s, and the way out works', (name, job, message, wayOut) => {
    const { bytes } = real(name);
    expect(() => editedBytes(bytes, job)).toThrow(message);
    expect(editedBytes(bytes, wayOut, job)).not.toEqual(editedBytes(bytes, wayOut));
  });
});
