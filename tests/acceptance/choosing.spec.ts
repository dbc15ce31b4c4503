import { expect } from 'vitest';
import {
  and,
  background,
  businessRule,
  feature,
  given,
  scenario,
  scenarioOutline,
  Then as then,
} from 'vitest-living-docs';
import { config, scenariosOf, spec, statesOf, VITEST } from '../support/project';
import { andSpec, givenSpec, thenReportHas, whenVitestRuns } from './steps';

const ranIn = (results) =>
  scenariosOf(results)
    .filter(({ status }) => status !== 'pending')
    .map(({ title }) => title)
    .join(' ');

feature(
  `Choosing the scenarios that run
  What does not run is still documented, and says why it did not.`,
  () => {
    scenario('Skipped, unwritten and filtered scenarios keep their steps', () => {
      givenSpec(`const two = () => { given('a', () => {}); then('b', () => {}) };
feature('F', () => {
  scenario('runs', two);
  scenario.skip('skip', two);
  scenario.skipIf(true).concurrent('skipIf', two);
  scenario.only('tagged\\n@skip', two);
  scenario.todo('todo', two);
  scenario('empty');
  scenario('no body', () => { given('a', () => {}); when('b'); then('c', () => {}) });
  scenario('gives up', () => { given('a', ({ skip }) => skip('no printer')); then('b', () => {}) });
  describe.skip('plain', () => scenario('inside', two));
  scenario('unwanted', two);
});
feature('Unwritten', () => {});`);
      whenVitestRuns('with "-t" "^(?!.*unwanted)"');
      thenReportHas(`
      | scenario | state    | steps             |
      | runs     | passed   | passed passed     |
      | skip     | skipped  | skipped skipped   |
      | skipIf   | skipped  | skipped skipped   |
      | tagged   | skipped  | skipped skipped   |
      | todo     | todo     | todo todo         |
      | empty    | todo     |                   |
      | no body  | todo     | passed todo todo  |
      | gives up | skipped  | skipped skipped   |
      | inside   | skipped  | skipped skipped   |
      | unwanted | filtered | filtered filtered |`);
      and('the run passes', ({ world }) => {
        expect([world.code, world.results.features[1].pendingReason]).toEqual([0, 'todo']);
      });
    });

    scenario('A run with .only says that it is partial', () => {
      givenSpec(`const one = () => { given('a', () => {}) };
feature.only('F', () => { scenario('chosen', one); scenario.skip('skipped', one) });
feature('G', () => { background.skip(one); scenario('other', one) });`);
      whenVitestRuns();
      then('the others are filtered, not skipped', ({ world }) => {
        expect(statesOf(world.results)).toEqual({
          chosen: 'passed',
          skipped: 'skipped',
          other: 'filtered',
        });
        expect(world.results.run.partialCauses).toEqual(['only']);
      });
    });

    scenarioOutline(
      `A line selects what starts on it
    Examples:
      | line | ran |
      | 3    | two |
      | 4    | 1 2 |
      | 5    | own |
      | 1    | one two own 1 2 |`,
      () => {
        givenSpec(`feature('F', () => {
  scenario('one', () => { given('a', () => {}) });
  scenario.extend({})('two', () => { given('a', () => {}) });
  scenarioOutline('<n>', [{ n: 1 }, { n: 2 }], () => { given('a', () => {}) });
  scenario('own', () => { beforeEach(() => {}); given('a', () => {}) });
  scenario('never\\n@skip', () => { given('a', () => {}) });
});`);
        whenVitestRuns('with "a.spec.js:<line>"');
        then('"<ran>" ran', ({ world, step }) =>
          expect(ranIn(world.results)).toBe(step.valuesRaw[0]),
        );
      },
    );

    businessRule('Tags are inherited, and @skip always wins', () => {
      background(() => {
        givenSpec(`const one = () => { given('a', () => {}) };
feature('F\\n@cart', () => {
  scenario('plain', one);
  scenario('slow', { tags: ['slow'] }, one);
  scenario('never\\n@skip @slow', one);
  scenarioOutline('<n>\\nExamples:\\n| n |\\n| row1 |\\n\\n@slow\\nExamples:\\n| n |\\n| row2 |', one);
});
specification('S\\n@pay', () => { rule('rule', () => {}) });`);
      });

      scenarioOutline(
        `The environment filters by expression or by list
      Examples:
        | filter              | ran            |
        | @cart and not @slow | plain row1     |
        | slow, @pay          | slow row2 rule |`,
        () => {
          whenVitestRuns('with "LIVING_DOCS_TAGS=<filter>"');
          then('"<ran>" ran, and the report says that tags were filtered', ({ world, example }) => {
            expect(ranIn(world.results)).toBe(example.ran);
            expect(statesOf(world.results).never).toBe('skipped');
            expect(world.results.run.partialCauses).toEqual(['tags']);
          });
        },
      );

      scenario('A setup file sets a filter, and a project’s env overrides it', () => {
        given('two projects with a setup file, one of which sets the variable', ({ world }) => {
          const project = (name, env) => ({ test: { name, env, setupFiles: './setup.js' } });
          world.files['setup.js'] = spec(`configure({ tags: 'not cart' })`);
          world.files['vitest.config.js'] = config(
            {},
            { projects: [project('a', {}), project('b', { LIVING_DOCS_TAGS: 'slow' })] },
          );
        });
        whenVitestRuns();
        then('each ran its own choice', ({ world }) =>
          expect(ranIn(world.results)).toBe('rule slow row2'),
        );
      });

      scenario('A filter and hooks in one file do not reach the next', () => {
        for (const name of ['0.spec.js', 'z.spec.js']) {
          andSpec(
            `configure({ tags: ['none'] }); beforeScenario(() => { throw 1 });
feature('Own', () => { rule('left out', () => {}) }); // ${name === '0.spec.js' ? 'long '.repeat(200) : ''}`,
            name,
          );
        }
        whenVitestRuns('with "--no-isolate" "--no-file-parallelism"');
        then('the other file ran in full', ({ world }) => {
          expect([world.code, ranIn(world.results)]).toEqual([0, 'plain slow row1 row2 rule']);
        });
      });

      scenario.runIf(VITEST > 3)('A tag that the config declares is Vitest’s own too', () => {
        given('a config that declares only "slow"', ({ world }) => {
          world.files['vitest.config.js'] = config({}, { tags: [{ name: 'slow' }] });
        });
        whenVitestRuns('with "--tags-filter=slow"');
        then('Vitest filters by it, and no other tag fails the file', ({ world }) => {
          expect([world.code, ranIn(world.results)]).toEqual([0, 'slow row2']);
        });
      });
    });
  },
);
