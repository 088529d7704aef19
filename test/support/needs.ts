import { spawnSync } from 'node:child_process';
import { describe, test } from 'vitest';

/** A suite that needs something from outside. Without it the suite is skipped, with the reason; under CI=true it fails. */
export function describeWith(missing, name, body) {
  if (!missing) describe(name, body);
  else if (process.env.CI === 'true') {
    test(name, () => {
      throw new Error(`Cannot be skipped in CI: ${missing}`);
    });
  } else test(name, ({ skip }) => skip(missing));
}

/** The reason to skip if a program is not on PATH. */
export function missingProgram(program) {
  return spawnSync(program, ['--version'], { input: '' }).error ? `${program} is not installed` : undefined;
}
