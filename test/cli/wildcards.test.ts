import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../server/src/cli/wildcards';
import { panelsmith, scratchFolder } from '../support/cli';
import { MONITOR } from '../support/sources';

function panels() {
  const folder = scratchFolder();
  for (const name of ['b.panel', 'A.PANEL', '.hidden.panel', 'axpanel', 'v1/c (1).panel', 'v2/d.panel']) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), MONITOR);
  }
  return folder;
}

test.each([
  ['*.panel', ['A.PANEL', 'b.panel']],
  ['.*', ['.hidden.panel']],
  ['v?/*.panel', ['v1/c (1).panel', 'v2/d.panel']],
  ['*/d.panel', ['v2/d.panel']],
  ['v1/* (1).*', ['v1/c (1).panel']],
  ['*.edid', ['*.edid']],
])('%s stands for %j', (pattern, names) => {
  const folder = panels();
  expect(expandWildcards(`${folder}/${pattern}`)).toEqual(names.map((name) => `${folder}/${name}`));
});

test('on Windows the command expands what its shell does not', () => {
  const cwd = panels();
  writeFileSync(join(cwd, 'windows.cjs'), "Object.defineProperty(process, 'platform', { value: 'win32' });");
  const check = (pattern) =>
    panelsmith(['check', pattern, '--format', 'json'], { cwd, nodeFlags: ['-r', './windows.cjs'] });
  expect(JSON.parse(check('v?/*.panel').stdout).map(({ file }) => file)).toEqual(['v1/c (1).panel', 'v2/d.panel']);
  expect(check('*.edid')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('*.edid: There is no such file'),
  });
});
