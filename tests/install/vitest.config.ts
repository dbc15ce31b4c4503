import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/install/*.test.ts'],
    testTimeout: 120_000,
    reporters: [['vitest-living-docs/reporter', { outputDir: 'living-docs/install' }]],
  },
});
