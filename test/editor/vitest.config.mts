import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/editor/**/*.test.ts'],
    globalSetup: join(import.meta.dirname, 'harness/global-setup.ts'),
    reporters: ['default', join(import.meta.dirname, '../support/skip-reporter.ts')],
    // One worker that keeps its modules, so that all files share one workbench.
    isolate: false,
    fileParallelism: false,
    // The workbench drops a key or a click now and then on a busy machine.
    retry: 1,
    testTimeout: 240_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
