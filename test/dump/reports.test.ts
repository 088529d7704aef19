import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeWith, missingProgram } from '../support/needs';
import { missingShared, projectPath, sharedPath } from '../support/shared';

describeWith(missingShared ?? missingProgram('python3'), 'the inputs made after public reports', () => {
  test('all hold', { timeout: 300_000 }, () => {
    const run = spawnSync('python3', [sharedPath('bin/run-reports'), sharedPath('reports')], { cwd: projectPath() });
    expect(String(run.stdout)).toMatch(/^(\d+) of \1 inputs hold/);
  });
});
