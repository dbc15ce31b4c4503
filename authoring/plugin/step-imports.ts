// The code that gives a test file its steps.

import { hash } from '../../model/id.js';
import type { CucumberSettings } from '../../model/protocol/cucumber-settings.js';

export const GHERKIN_ENTRY = 'vitest-living-docs/gherkin';
export const STEPS_MODULE = 'virtual:living-docs-steps/';

export interface StepsOfFile {
  shared: readonly string[];
  sibling?: string;
  /** A story's imports are added to a user's file, where only hoisted ones run early enough. */
  isStory: boolean;
}

const quote = JSON.stringify;

export function importEach({ shared, sibling }: StepsOfFile): string {
  return [...shared, ...(sibling ? [sibling] : [])]
    .map((file) => `import ${quote(file)};`)
    .join('\n');
}

/** The modules that load the steps once, by id. An id has a hash of its code, so a new steps file changes its importers. */
const stepsModules = new Map<string, string>();

export function codeOfStepsModule(id: string): string | undefined {
  return stepsModules.get(id.replace(/^\0/, ''));
}

/** A feature file imports one module, which the worker has already. Any other would cost it a request to Vite. */
export function importOnce(
  { shared, sibling, isStory }: StepsOfFile,
  cucumber: CucumberSettings | undefined,
): string {
  const code = [
    `import * as entry from '${cucumber ? '@cucumber/cucumber' : GHERKIN_ENTRY}';`,
    'export const { __declareModule, __useSteps } = entry;',
    `export const steps = await entry.${cucumber ? `__loadSupport(entry, ${quote(cucumber)}, ` : '__loadSteps('}async () => {`,
    ...shared.map((file) => `await import(${quote(file)});`),
    '});',
  ].join('\n');
  const id = STEPS_MODULE + hash(code);
  stepsModules.set(id, code);
  if (isStory) return importEach({ shared: [id], sibling, isStory });
  const own = sibling ? `\nawait import(${quote(sibling)});` : '';
  return `import { __declareModule, __useSteps, steps } from '${id}';\n__useSteps(steps);${own}`;
}

/** `--changed` and `related` do not look into a virtual module, so the files are named in code that never runs. */
export function nameEach({ shared }: StepsOfFile): string {
  return `\n(() => [${shared.map((file) => `import(${quote(file)})`).join(', ')}]);`;
}
