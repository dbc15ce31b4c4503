import { Given } from 'vitest-living-docs/gherkin';

Given('the header {string}', () => {});
