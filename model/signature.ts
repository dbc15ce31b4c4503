/** Ends every page and Markdown report. A page without it is never removed, nor a file with it run. */
export const SIGNATURE = 'Generated from the tests by vitest-living-docs';
