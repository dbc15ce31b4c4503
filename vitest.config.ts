import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { generated } from './build/generated.js';

/** This file replaces `node:path`, so it cannot share a worker. */
const WINDOWS = 'tests/units/windows.test.ts';
const TIMEOUTS = { testTimeout: 90_000, hookTimeout: 90_000 };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/install-package.ts',
    // Most tests wait for a Vitest of their own, which leaves its core idle much of the time.
    maxWorkers: availableParallelism() + 1,
    reporters: [['vitest-living-docs/reporter', { detailLevel: 'summary+headers' }]],
    projects: [
      {
        plugins: [generated],
        test: {
          name: 'main',
          include: ['tests/{acceptance,browser,promises,runs,units}/*.{test,spec}.ts'],
          exclude: [WINDOWS],
          isolate: false,
          tags: [{ name: 'any-vitest' }],
          ...TIMEOUTS,
        },
      },
      { plugins: [generated], test: { name: 'windows', include: [WINDOWS], ...TIMEOUTS } },
    ],
  },
});
