// Projects that run one feature file with each BDD library. Any step with "jams" in it throws.
import { REPORTER } from './project';

const STEP = `const step = (text) => { if (/jams/.test(text)) throw new Error('Paper is stuck'); };`;

/** Binds whatever the library's own parser found, as its generated specs do. */
export function vitestCucumberSpec(load) {
  return `import { describeFeature, loadFeature, loadFeatureFromText } from '@amiceli/vitest-cucumber';
    ${STEP}
    const feature = await ${load};
    const bind = ({ steps }) => (api) => {
      for (const { type, details } of steps) api[type](details, () => step(details));
    };
    const bindAll = (section, api, prefix) => {
      if (section.background) api[prefix + 'Background'](bind(section.background));
      for (const each of section.scenarii) {
        api[prefix + (each.examples ? 'ScenarioOutline' : 'Scenario')](each.description, bind(each));
      }
    };
    describeFeature(feature, (api) => {
      bindAll(feature, api, '');
      for (const rule of feature.rules) api.Rule(rule.name, (inner) => bindAll(rule, inner, 'Rule'));
    });`;
}

export function jestCucumberSpec(load) {
  return `import { autoBindSteps, loadFeature, loadFeatures, parseFeature } from 'jest-cucumber';
    import path from 'node:path';
    ${STEP}
    autoBindSteps([${load}].flat(), [({ given }) => given(/^(.*)$/, (text) => step(text))]);`;
}

export const QUICKPICKLE_STEPS = `import { Given } from 'quickpickle';
  ${STEP}
  Given(/^(.*)$/, (world, text, data) => step(text));`;

/** vitest-bdd has no catch-all pattern, so each step's text is listed. */
export function vitestBddSteps(first, others) {
  return `import { Given } from 'vitest-bdd';
    ${STEP}
    Given(${JSON.stringify(first)}, ({ Step }) => {
      for (const text of ${JSON.stringify(others)}) Step(text, async () => step(text));
    });`;
}

/** A project for each library that needs a plugin, and one for all specs. */
export function librariesConfig(options = {}) {
  return `import { quickpickle } from 'quickpickle';
    import { vitestBdd } from 'vitest-bdd';
    const projects = [
      { plugins: [quickpickle({ explodeTags: [['@web', '@phone']] })], test: { name: 'quickpickle', include: ['quickpickle/*.{feature,md}'], setupFiles: 'quickpickle/steps.js' } },
      // As published, its resolveId hook breaks every file on Vitest 4.
      { plugins: [{ ...vitestBdd(), resolveId: undefined }], test: { name: 'vitest-bdd', include: ['vitest-bdd/*.{feature,md}'] } },
      { test: { name: 'specs', globals: true, include: ['**/*.spec.js'] } },
    ];
    export default { test: { projects, reporters: [['${REPORTER}', ${JSON.stringify(options)}]] } };`;
}
