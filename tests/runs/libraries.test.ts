import { readFileSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  jestCucumberSpec,
  librariesConfig,
  QUICKPICKLE_STEPS,
  vitestBddSteps,
  vitestCucumberSpec,
} from '../support/libraries';
import {
  config,
  featureOf,
  Project,
  run,
  scenariosIn,
  scenariosOf,
  stateOf,
  stepStatesOf,
  VITEST,
} from '../support/project';

const LENDING = readFileSync(new URL('../fixtures/lending.feature', import.meta.url), 'utf8');

const statesIn = (ran, filename) =>
  scenariosIn(ran, filename).map(
    (node) => `${node.title}: ${stateOf(node)} (${stepStatesOf(node)})`,
  );

/** What a feature says, without its results, its tests' settings and the folder of its file. */
function wordingOf(feature) {
  const results =
    /^(id|groupId|sequence|filename|project|status|pendingReason|statistics|errors?|rerun\w*|duration|timeout|inferred|logs)$/;
  const text = JSON.stringify(feature, (key, value) => (results.test(key) ? undefined : value));
  return JSON.parse(text.replace(/"file":"[\w-]+\//g, '"file":"'));
}

describe('One feature, run by four libraries beside a plain suite', () => {
  const FILES = {
    'vitest-cucumber': 'a.spec.js',
    'jest-cucumber': 'b.spec.js',
    quickpickle: 'quickpickle/lending.feature',
    'vitest-bdd': 'vitest-bdd/lending.feature',
  };
  let ran;
  beforeAll(async () => {
    ran = await run({
      'vitest.config.js': librariesConfig(),
      'features/lending.feature': LENDING,
      'a.spec.js': vitestCucumberSpec(`loadFeature('features/lending.feature')`),
      'b.spec.js': jestCucumberSpec(`loadFeature('features/lending.feature')`),
      'plain.spec.js': `describe('Lending books', () => it('Borrowing a book', () => {}));`,
      'quickpickle/lending.feature': LENDING,
      'quickpickle/steps.js': QUICKPICKLE_STEPS,
      'vitest-bdd/lending.feature': LENDING,
      'vitest-bdd/lending.feature.js': vitestBddSteps('the library is open', [
        'these books are on the shelf',
        '{string} borrows {string} for ${number} or {number}%',
        'the slip reads',
        'the desk is staffed',
        'the scanner jams',
        'the queue moves',
        'a book is {string} days late',
        'the fee is {string} for {string} days',
      ]),
    });
  });

  it('has all that the file says', () => {
    const at = (line) => ({ file: 'features/lending.feature', line });
    expect(featureOf(ran, 'b.spec.js')).toMatchObject({
      keyword: 'Feature',
      description: 'Members borrow for **three weeks**.',
      tags: ['lending'],
      location: at(2),
      background: {
        title: 'Opening time',
        location: at(5),
        steps: [{ type: 'given', location: at(6) }],
      },
      groups: [
        { keyword: 'Rule', description: 'Nobody may hold more.', background: { status: 'passed' } },
      ],
      scenarios: [
        {
          tags: ['smoke'],
          description: 'The commonest thing at the desk.',
          steps: [
            {
              table: [
                ['title', 'copies'],
                ['Middlemarch', '2'],
              ],
            },
            { keyword: 'When', values: ['Ada', 'Middlemarch'], location: at(15) },
            { docString: 'Due in 21 days\n  Thank you', docStringType: 'text' },
          ],
        },
        { title: 'A jammed scanner' },
        {
          keyword: 'Example',
          backgroundSteps: [
            { title: 'the library is open' },
            { title: 'a member with five books' },
          ],
        },
      ],
      scenarioOutlines: [
        {
          tables: [{ title: 'Within a week' }, { title: 'Later', tags: ['long'] }],
          examples: [33, 34, 39, 40].map((line) => ({ location: at(line) })),
        },
      ],
    });
  });

  it.each(['vitest-cucumber', 'quickpickle', 'vitest-bdd'])(
    'reads the same from %s as from jest-cucumber',
    (library) => {
      const feature = wordingOf(featureOf(ran, FILES[library]));
      feature.scenarios = feature.scenarios.filter(({ annotations }) => !annotations);
      expect(feature).toEqual(wordingOf(featureOf(ran, FILES['jest-cucumber'])));
    },
  );

  it.each([
    ['vitest-cucumber', 'not-run not-run passed passed', 'passed'],
    ['jest-cucumber', 'passed passed passed passed', 'passed'],
    ['quickpickle', 'passed passed not-run not-run', 'passed'],
    ['vitest-bdd', 'not-run not-run not-run not-run', 'not-run'],
  ])('shows the rows that %s ran as: %s, and its Rule as %s', (library, rows, rule) => {
    const { scenarioOutlines, groups } = featureOf(ran, FILES[library]);
    expect(scenarioOutlines[0].examples.map(stateOf).join(' ')).toBe(rows);
    expect(stateOf(groups[0])).toBe(rule);
  });

  it.each(Object.keys(FILES))('pins the failure of %s on its step', (library) => {
    const failed = featureOf(ran, FILES[library]).scenarios[1];
    const hasStepTests = library === 'vitest-cucumber';
    expect(stepStatesOf(failed)).toBe(
      `passed passed failed ${hasStepTests ? 'passed' : 'blocked'}`,
    );
    expect(failed.steps.map((step) => step.inferred)).toEqual(
      Array(3).fill(hasStepTests ? undefined : true),
    );
    expect(failed.errors).toMatchObject([{ message: 'Paper is stuck', stepIndex: 2 }]);
    expect(failed.errors[0].stack).toMatch(/lending\.feature:24$/);
    expect(failed.errors[0].details).toBeUndefined();
  });

  it.each([
    ['jest-cucumber', 5000],
    ['quickpickle', 5000],
    ['vitest-bdd', 5000],
    ['vitest-cucumber', undefined],
  ])('gives a scenario of %s the timeout %s, and no meta', (library, expected) => {
    const [{ timeout, meta }] = featureOf(ran, FILES[library]).scenarios;
    expect([timeout, meta]).toEqual([expected, undefined]);
  });

  it('keeps the test that vitest-bdd makes of an unfilled outline apart from its rows', () => {
    expect(featureOf(ran, FILES['vitest-bdd']).scenarios[2]).toMatchObject({
      title: 'The fee after <days> days',
      status: 'passed',
      annotations: [{ message: expect.stringContaining('placeholders unfilled') }],
    });
  });

  it('points out what never ran, in every report', () => {
    const caveat =
      'Written down but never run: 9 scenarios, in features/lending.feature, quickpickle';
    expect(ran.stdout.replace(/\s+/g, ' ')).toContain(caveat);
    expect(ran.markdown).toContain('Written down but never run: 9 scenarios');
    expect(ran.project.read('living-docs/index.html')).toContain(caveat);
    expect(ran.results.run.warnings).toBeUndefined();
  });

  it('leaves a plain suite plain, though its titles are those of the feature', () => {
    expect(featureOf(ran, 'plain.spec.js')).toMatchObject({
      keyword: '',
      scenarios: [{ steps: [] }],
    });
  });
});

describe('The ways of each library', () => {
  const FRENCH = `Fonctionnalité: Prêt
    Contexte:
      Étant donné que la porte jams
    Scénario: Emprunt
      Quand Ada emprunte
      Et qu'elle sourit
    Règle: Limite
      Contexte:
        Soit une lectrice
      Scénario: Refus
        Alors elle attend`;
  const FENCE = '```';
  let ran;
  beforeAll(async () => {
    ran = await run({
      'vitest.config.js': librariesConfig(),
      'pret.feature': FRENCH,
      'french.spec.js': vitestCucumberSpec(`loadFeature('./pret.feature', { language: 'fr' })`),
      'entete.feature': `# language: fr\n${FRENCH}`,
      'header.spec.js': jestCucumberSpec(`loadFeature('entete.feature')`),
      'close.feature': `Feature: Close\nScenario Outline: Tables\nGiven <n> books\n* a star\nExamples:\n| n |\n| 1 |\nExamples:\n| n |\n| 2 |\n`,
      'close.spec.js': vitestCucumberSpec(`loadFeature('./close.feature')`),
      'twice.feature': `Feature: Twice\nScenario: Again\nGiven a desk\nWhen it jams\nAnd it jams`,
      'twice.spec.js': jestCucumberSpec(
        `loadFeature('twice.feature', { scenarioNameTemplate: (it) => 'Desk: ' + it.scenarioTitle })`,
      ),
      'basket.feature': 'Feature: Basket\nScenario: Discount\nGiven a coupon\nThen a receipt',
      'basket.spec.js': `import { defineFeature, loadFeature } from 'jest-cucumber';
        defineFeature(loadFeature('basket.feature'), (test) => test.skip('Discount', ({ given }) => { given('a coupon', () => {}); given('a receipt', () => {}); }));
        describe('Basket', () => it('rounds a discount down', () => {}));`,
      'unchecked.spec.js': `import { defineFeature, loadFeature } from 'jest-cucumber';
        defineFeature(loadFeature('basket.feature', { errors: false }), (test) => test('Discount', ({ given }) => given('a coupon', () => {})));`,
      'login.spec.js': `const text = \`Feature: Login page\nScenario: Login\nGiven a name\nScenario: Help\nGiven a link\`;
        ${jestCucumberSpec(`parseFeature(text, { scenarioNameTemplate: (it) => it.featureTitle + ' - ' + it.scenarioTitle })`)}`,
      'retried.feature': 'Feature: Retried\nScenario: Softly\nGiven it is soft\nThen it is hard',
      'retried.spec.js': `import { autoBindSteps, loadFeature } from 'jest-cucumber';
        const retried = Object.assign((name, run) => it(name, { retry: 1 }, run), { skip: it.skip });
        autoBindSteps([loadFeature('retried.feature', { runner: { describe, test: retried } })], [({ given }) => {
          given('it is soft', () => { expect.soft(1).toBe(2); });
          given('it is hard', () => { expect(1).toBe(3); });
        }]);`,
      'soft.spec.js': `import { describeFeature, loadFeature } from '@amiceli/vitest-cucumber';
        describeFeature(await loadFeature('./retried.feature'), (f) => f.Scenario('Softly', (s) => {
          s.Given('it is soft', () => { expect.soft('first').toBe(1); expect.soft('second').toBe(2); });
          s.Then('it is hard', () => {});
        }));`,
      'inline.spec.js': jestCucumberSpec(
        'parseFeature(`\n@near\nFeature: Inline\nScenario: Here\nGiven a text`)',
      ),
      'coded.spec.js': `import { defineFeature } from '@amiceli/vitest-cucumber';
        defineFeature('Coded', (f) => {
          f.Background((b) => b.Given('a door', () => { throw new Error('Locked'); }));
          f.Scenario('Entering', (s) => s.When('I enter', () => {}));
        });`,
      'hook.feature': `Feature: Hook\nScenario: Early\nGiven a desk\n@ignore\nScenario: Left out\nGiven a desk`,
      'hook.spec.js': `import { describeFeature, loadFeature } from '@amiceli/vitest-cucumber';
        describeFeature(await loadFeature('./hook.feature'), (f) => {
          f.BeforeEachScenario(() => { throw new Error('No power'); });
          f.Scenario('Early', (s) => s.Given('a desk', () => {}));
        });`,
      'quickpickle/steps.js': QUICKPICKLE_STEPS,
      'quickpickle/tags.feature': `Feature: Tags
        @soft
        Scenario: Soft
          Given it jams
          And it goes on
          And it jams again
          And it ends
        Scenario: Last (@home)
          Given a desk
          Then it jams
        @fails
        Scenario: Known
          Given it jams
        @skip
        Scenario: Later
          Given a desk
        @web @phone
        Scenario: Both
          Given a desk
        Scenario Outline: 100%s of <n>
          Given <n> desks
          Examples:
            | n    |
            | 1    |
            | jams |`,
      'quickpickle/french.feature': `# language: fr\n${FRENCH}`,
      'quickpickle/desk.feature.md': `\`@desk\`\n# Feature: Desk\n\nIt has *one* scanner.\n\n## Scenario Outline: Scanning\n\nAny book.\n\n* When it <does>\n\n### Examples: Two\n\nBoth ways.\n\n  | does |\n  | ---- |\n  | jams |\n  | runs |\n`,
      'vitest-bdd/fenced.md': `# Notes\n\n${FENCE}gherkin\nFeature: Fenced\n${FENCE}\n\nProse.\n\n${FENCE}gherkin\nScenario: Stuck\n  Given a desk\n  When it jams\n${FENCE}\n`,
      'vitest-bdd/fenced.md.js': vitestBddSteps('a desk', ['it jams']),
      'vitest-bdd/bullets.md': '# Feature: Bullets\n\n## Scenario: Ignored\n\n- Given a desk\n',
      'vitest-bdd/unbound.feature': 'Feature: Unbound\nScenario: Waiting\nGiven a desk',
    });
  });

  it.each(['french.spec.js', 'header.spec.js', 'quickpickle/french.feature'])(
    'reads French in %s, and fails what a failed background served',
    (file) => {
      const [first, second] = scenariosIn(ran, file);
      expect(featureOf(ran, file)).toMatchObject({
        keyword: 'Fonctionnalité',
        background: { keyword: 'Contexte', status: 'failed' },
      });
      expect(first.steps).toMatchObject([
        { type: 'when' },
        { type: 'and', keyword: "Et qu'", title: 'elle sourit' },
      ]);
      expect([first.status, second.status, second.errors[0].stepIndex]).toEqual([
        'failed',
        'failed',
        0,
      ]);
    },
  );

  it.each([
    [
      'close.spec.js',
      [
        'Tables: passed (passed passed)',
        'Tables: not-run (not-run not-run)',
        'Tables: passed (passed passed)',
      ],
    ],
    [
      'basket.spec.js',
      ['Discount: skipped (skipped skipped)', 'rounds a discount down: passed ()'],
    ],
    ['unchecked.spec.js', ['Discount: passed ()']],
    ['login.spec.js', ['Login: passed (passed)', 'Help: passed (passed)']],
    ['retried.spec.js', ['Softly: failed (pending failed)']],
    // The last vitest-cucumber for Vitest 3 has no defineFeature.
    ...(VITEST > 3 ? [['coded.spec.js', ['Entering: failed (failed passed)']]] : []),
    ['hook.spec.js', ['Early: failed (blocked)', 'Left out: not-run (not-run)']],
    ['inline.spec.js', ['Here: passed (passed)']],
    ['quickpickle/desk.feature.md', ['Scanning: failed (failed)', 'Scanning: passed (passed)']],
    ['vitest-bdd/fenced.md', ['Stuck: failed (passed failed)']],
    ['vitest-bdd/bullets.md', ['Ignored: not-run (not-run)']],
    [
      'vitest-bdd/unbound.feature',
      ['Waiting: not-run (not-run)', 'Should have step definitions: failed ()'],
    ],
    [
      'quickpickle/tags.feature',
      [
        'Soft: failed (failed passed failed passed)',
        'Last (@home): failed (passed failed)',
        'Known: passed ()',
        'Later: skipped (skipped)',
        'Both: passed (passed)',
        'Both: passed (passed)',
        '100%s of 1: passed (passed)',
        '100%s of jams: failed (failed)',
      ],
    ],
  ])('reads %s', (file, states) => {
    expect(statesIn(ran, file)).toEqual(states);
  });

  it('gives a step the first of its errors, as a plain suite does', () => {
    const [{ steps, errors }] = scenariosIn(ran, 'soft.spec.js');
    expect([errors.length, steps[0].error.message]).toEqual([2, expect.stringContaining('first')]);
  });

  it('does not guess between two steps with the same text', () => {
    const [scenario] = scenariosIn(ran, 'twice.spec.js');
    expect(stepStatesOf(scenario)).toBe('pending pending pending');
    expect(scenario.errors).toEqual([
      expect.not.objectContaining({ stepIndex: expect.anything() }),
    ]);
    expect(ran.stdout).toContain('When it jams (result unknown)');
  });

  it('keeps the prose and the lines of Markdown, and the lines of inline text', () => {
    expect(featureOf(ran, 'quickpickle/desk.feature.md')).toMatchObject({
      tags: ['desk'],
      description: 'It has *one* scanner.',
      scenarioOutlines: [
        { description: 'Any book.', tables: [{ title: 'Two', description: 'Both ways.' }] },
      ],
    });
    expect(scenariosIn(ran, 'vitest-bdd/fenced.md')[0].steps[1].location.line).toBe(12);
    expect(featureOf(ran, 'inline.spec.js')).toMatchObject({
      tags: ['near'],
      location: { file: 'inline.spec.js', line: 6 },
    });
  });

  it('tells the runs of exploded tags apart, and warns of nothing', () => {
    const both = scenariosIn(ran, 'quickpickle/tags.feature').filter(
      ({ title }) => title === 'Both',
    );
    expect(both.map(({ tags }) => tags)).toEqual([['web'], ['phone']]);
    expect(ran.results.run.warnings).toBeUndefined();
  });
});

describe('Finding a feature file', () => {
  const cart = (step, scenario = 'Paying') => `Feature: Cart\nScenario: ${scenario}\nGiven ${step}`;
  const hidden = (name) => jestCucumberSpec(`loadFeature(${JSON.stringify([...name])}.join(''))`);
  let ran;
  beforeAll(async () => {
    ran = await run({
      'vitest.config.js': config({ features: ['far/**/*.feature'] }),
      'web/cart.feature': cart('a browser'),
      'web/a.spec.js': vitestCucumberSpec(`loadFeature('./cart.feature')`),
      'till/cart.feature': cart('a till'),
      'till/a.spec.js': jestCucumberSpec(
        `loadFeature('./cart.feature', { loadRelativePath: true })`,
      ),
      'all/one.feature': cart('one', 'First'),
      'all/two.feature': cart('two', 'Second'),
      'all.spec.js': jestCucumberSpec(`loadFeatures('all/*.feature')`),
      'deep/er/joined.feature': cart('a join'),
      'deep/joined.feature': cart('its namesake'),
      'joined.spec.js': jestCucumberSpec(
        `loadFeature(path.join(import.meta.dirname, 'deep', 'er', 'joined.feature'))`,
      ),
      'sibling.feature': cart('a sibling'),
      'sibling.steps.spec.js': hidden('sibling.feature'),
      'far/away.feature': cart('a glob', 'Far'),
      'globbed.spec.js': hidden('far/away.feature'),
      'helper.js': `export * from 'jest-cucumber';`,
      'helped.spec.js': jestCucumberSpec(`loadFeature('web/cart.feature')`).replace(
        "'jest-cucumber'",
        "'./helper.js'",
      ),
      'far/twin1.feature': cart('a twin', 'Twin'),
      'far/twin2.feature': cart('the other twin', 'Twin'),
      'twins.spec.js': hidden('far/twin2.feature'),
      'lost/it.feature': 'Feature: Lost\nScenario: Alone\nGiven nothing',
      'lost.spec.js': hidden('lost/it.feature'),
    });
  });

  it.each([
    ['web/a.spec.js', 'a browser'],
    ['till/a.spec.js', 'a till'],
    ['all.spec.js', 'one, two'],
    ['joined.spec.js', 'a join'],
    ['sibling.steps.spec.js', 'a sibling'],
    ['globbed.spec.js', 'a glob'],
    ['helped.spec.js', 'a browser'],
  ])('%s has the steps: %s', (file, steps) => {
    expect(
      scenariosIn(ran, file)
        .map((scenario) => scenario.steps[0]?.title)
        .sort()
        .join(', '),
    ).toBe(steps);
  });

  it('takes neither of two files that fit, and says what to do where none does', () => {
    expect([...statesIn(ran, 'twins.spec.js'), ...statesIn(ran, 'lost.spec.js')]).toEqual([
      'Twin: passed ()',
      'Alone: passed ()',
    ]);
    expect(ran.results.run.warnings).toEqual([
      expect.stringMatching(/far\/twin1\.feature: .*same titles as far\/twin2\.feature/),
      expect.stringMatching(/lost\.spec\.js: .* "features" glob/),
    ]);
    expect(ran.code).toBe(0);
  });

  it('loads no Gherkin parser and searches no spec for plain suites', async () => {
    const spy = `import fs from 'node:fs'; import { createRequire, syncBuiltinESMExports } from 'node:module';
      const read = [], { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => (read.push(String(file)), readFileSync(file, ...rest));
      syncBuiltinESMExports();
      process.on('exit', () => console.log('READ', [...read, ...Object.keys(createRequire(import.meta.url).cache)].filter((file) => /a\\.spec|gherkin\\/dist\\/index|\\.feature$/.test(file)).length));`;
    const files = {
      'vitest.config.js': spy + config({ features: '*.feature', testCode: false }),
      'a.feature': cart('a step'),
    };
    const plain = await run({
      ...files,
      'a.spec.js': `describe('Cart', () => it('Paying', () => {}));`,
    });
    const bound = await run({
      ...files,
      'a.spec.js': jestCucumberSpec(`loadFeature('a.feature')`),
    });
    expect([plain.stdout, bound.stdout]).toEqual([
      expect.stringContaining('READ 0'),
      expect.stringMatching(/READ [1-9]/),
    ]);
  });
});

describe('A feature file that cannot be used', () => {
  const text = (title) =>
    `Feature: ${title}\n  Déjà vu.\nBackground:\nGiven a door\nScenario: Passing\nGiven a desk\nScenario: Failing\nWhen it jams\n`;
  const utf16 = (source) => Buffer.from(`\ufeff${source}`, 'utf16le');
  /** What each file is turned into, between the shard's run and the merge. */
  const CHANGES = {
    bom: (source) => `\ufeff${source}`,
    crlf: (source) => source.replaceAll('\n', '\r\n'),
    utf16le: utf16,
    utf16be: (source) => utf16(source).swap16(),
    missing: undefined,
    broken: (source) => `${source}Feature: Again`,
    renamed: (source) => source.replace('Passing', 'Other'),
    latin: (source) => Buffer.from(source, 'latin1'),
    huge: (source) => source + '#'.repeat(10_000_000),
  };
  const CAUSES = {
    missing: 'it is not on this machine',
    broken: "line 9: expected .* got 'Feature: Again'",
    renamed: 'its scenarios are not those that ran',
    latin: 'line 2: .*legacy code page',
    huge: 'larger than the limit of 10 MB',
  };
  const specsOf = (name) => [
    `${name}.jest.spec.js`,
    `${name}.cucumber.spec.js`,
    `quickpickle/${name}.feature`,
  ];
  let ran;
  beforeAll(async () => {
    const project = new Project({
      'vitest.config.js': librariesConfig(),
      'quickpickle/steps.js': QUICKPICKLE_STEPS,
    });
    for (const name of Object.keys(CHANGES)) {
      const [jest, cucumber, feature] = specsOf(name);
      const load = `loadFeature('${feature}')`;
      project.write({
        [feature]: text(name),
        [jest]: jestCucumberSpec(load),
        [cucumber]: vitestCucumberSpec(load),
      });
    }
    await project.run(['--reporter=blob', '--pool=threads']);
    for (const [name, change] of Object.entries(CHANGES)) {
      if (change) project.write({ [specsOf(name)[2]]: change(text(name)) });
      else rmSync(project.path(specsOf(name)[2]));
    }
    ran = await project.run(['--merge-reports']);
  });

  it.each(['bom', 'crlf', 'utf16le', 'utf16be'])('is no such file for being %s', (name) => {
    for (const file of specsOf(name)) {
      expect(featureOf(ran, file).description).toBe('Déjà vu.');
      expect(statesIn(ran, file)).toEqual([
        'Passing: passed (passed passed)',
        'Failing: failed (passed failed)',
      ]);
    }
    expect(ran.results.run.warnings.join()).not.toContain(name);
  });

  it.each(Object.entries(CAUSES))(
    'loses no test when it is %s, and is named in one warning',
    (name, cause) => {
      for (const file of specsOf(name)) {
        expect(scenariosIn(ran, file).map(stateOf)).toEqual(['passed', 'failed']);
        expect(featureOf(ran, file).description).toBe('');
      }
      expect(statesIn(ran, specsOf(name)[1])[1]).toBe('Failing: failed (passed failed)');
      const warnings = ran.results.run.warnings.filter((warning) =>
        warning.includes(`${name}.feature`),
      );
      expect(warnings).toEqual([expect.stringMatching(cause)]);
    },
  );

  it('is named when it was edited during the run, which still passes', async () => {
    const { results, code } = await run({
      'a.feature': 'Feature: Cart\nScenario: Paying\nGiven a card',
      'a.spec.js': `${jestCucumberSpec(`loadFeature('a.feature')`)}
        await new Promise((resolve) => setTimeout(resolve, 50));
        (await import('node:fs')).writeFileSync('a.feature', 'Feature: Cart\\nScenario: Paying\\nGiven cash');`,
    });
    expect(results.run.warnings).toEqual([
      expect.stringMatching(/a\.feature: it was edited during the run/),
    ]);
    expect([code, results.status, scenariosOf(results)[0].steps]).toEqual([0, 'passed', []]);
  });
});
