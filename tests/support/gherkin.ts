import { REPORTER } from './project';

/** A config with the plugin, which runs every kind of Gherkin file and takes steps from `steps/`. */
export function gherkinConfig(options = {}, test = {}, reporter = {}) {
  const include = ['**/*.{feature,story,md}', '**/*.spec.{js,ts}'];
  const settings = { include, reporters: [[REPORTER, reporter]], ...test };
  return `import { gherkin } from 'vitest-living-docs/plugin';
    export default { plugins: [gherkin(${JSON.stringify({ steps: ['steps/**/*.{js,ts}'], ...options })})], test: ${JSON.stringify(settings)} };`;
}

/** A file with the whole Gherkin API in scope. Its own source starts on line 1. */
export function steps(source) {
  const names =
    'story, Given, When, Then, scopedGiven, defineParameterType, beforeFeature, afterFeature, beforeScenario, afterScenario, configure';
  return `import { ${names} } from 'vitest-living-docs/gherkin'; import { expect } from 'vitest'; ${source}`;
}
