import { describe, expect, it } from 'vitest';
import { Project, run, scenariosOf, spec } from '../support/project';

describe('Helpers that many specs share', () => {
  it('can be exported from a project that emits declarations', async () => {
    const project = new Project({
      'helpers.ts': `${spec('')}
        import type { SuiteHelpers } from 'vitest-living-docs';
        import { Given } from 'vitest-living-docs/gherkin';
        const db = { db: async ({}, use: (rows: string[]) => Promise<void>) => use([]) };
        export const declarers = [scenario.extend(db), scenarioOutline.extend(db), rule.extend(db), ruleOutline.extend(db)] as const;
        export const sections = [feature.skipIf(true), background.skipIf(true), given, Given] as const;
        export const partsOf = ({ get, subject, sharedExamplesBuilder }: SuiteHelpers<{ n: number }>) =>
          [get, subject, sharedExamplesBuilder.add('a list', () => {}).build()] as const;`,
    });
    expect(await project.typeCheck(['helpers.ts'], '--declaration')).toMatchObject({
      code: 0,
      stdout: '',
    });
  });

  it('cannot add a background’s clean-up from a running step', async () => {
    const { results } = await run({
      'a.test.js': spec(`feature('F', () => {
        background((ctx) => given('a door', () => ctx.afterBackground(() => {})));
        scenario('S', () => when('it opens', () => {}));
      });`),
    });
    expect(scenariosOf(results)[0].errors[0].message).toContain(
      'afterBackground(): it is inside a running test. Call it',
    );
  });
});
