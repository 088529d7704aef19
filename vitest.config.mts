import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    reporters: ['default', './test/support/skip-reporter.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: '100%',
  },
});
