import { defineConfig } from 'vitest/config';
import { generated } from '../../build/generated.js';

// The quick loop runs on the source, so it needs no build and no packed package.
export default defineConfig({
  plugins: [generated],
  test: {
    include: ['tests/units/*.test.ts'],
    pool: 'threads',
    maxWorkers: '100%',
    // `npm test` runs every case of each property, and this loop only the first quarter.
    env: { PROPERTY_RUNS_FACTOR: process.env.PROPERTY_RUNS_FACTOR ?? '0.25' },
    testTimeout: 90_000,
  },
});
