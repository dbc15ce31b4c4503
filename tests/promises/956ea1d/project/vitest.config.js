import { gherkin } from 'vitest-living-docs/plugin';
import { defaultPostReporters, MarkdownPagesReporter } from 'vitest-living-docs/reporter';

const options = {
  history: 'history.json',
  baseline: 'living-docs/results.json',
  postReporters: [
    ...defaultPostReporters(),
    new MarkdownPagesReporter({ dir: 'pages', testCode: true }),
  ],
};

export default {
  plugins: [gherkin({ steps: 'steps.js' })],
  test: {
    include: ['src/*'],
    globals: true,
    isolate: false,
    reporters: [['vitest-living-docs/reporter', options]],
  },
};
