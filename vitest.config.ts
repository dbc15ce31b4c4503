import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.{test,spec}.ts'],
    globalSetup: 'tests/support/install-package.ts',
    // Most tests start a Vitest of their own.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    reporters: [['vitest-living-docs/reporter', { detailLevel: 'summary+headers' }]],
  },
});
