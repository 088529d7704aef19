import { expect, test } from 'vitest';
import { applyEdits } from '../../server/src/core/span';
import { openPanel } from '../../server/src/document/panel-document';
import { WEEK } from '../../server/src/edid/base/identity';
import { setField } from '../../server/src/edid/engine/set-field';
import { edited, MONITOR } from '../support/sources';
import { editedText, example } from './support';

test('a new week keeps the year that a derived model year gave', () => {
  const text = example('high-refresh.panel');
  const [source] = openPanel('a.panel', text).edids;
  const edits = source.rewrite(setField(source.edid.base, WEEK, '7'));
  expect(applyEdits(text, edits)).toMatch(/week +7\n +year +2025\n/);
});

test('of two equal extensions, the one that changes keeps its place and its comment', () => {
  const twice = ['first', 'second'].map((name) => `cta { # ${name}\n revision 3\n basic-audio yes\n }\n`).join('');
  const text = edited(MONITOR, ['"Monitor"\n', `"Monitor"\n${twice}`]);
  expect(editedText('a.panel', text, 'audio stereo')).toMatch(
    /# first[^#]*lpcm[^]*# second[^]*basic-audio yes\n }\n}\n$/,
  );
});
