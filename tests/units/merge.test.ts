import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeShardGap, mergeResults } from '../../model/compare/merge';
import { rebase } from '../../model/compare/rebase';
import { allScenarios, allSections } from '../../model/queries';
import { createResults } from '../../model/results';
import { checkModel } from '../support/check-model';
import { check, ended, featureTree, randomParts, resultsOf, step } from '../support/models';

const file = (filename, parts = ['works'], fields = {}) =>
  featureTree({ filename, ...fields }, parts);
const shardOf = (index, count) => ({
  shard: { index, count },
  partial: true,
  partialCauses: ['shard'],
});
const LATER = { startedAt: '2026-01-02T00:00:00.000Z' };
const withErrors = ({ features, run }, errors) => createResults(features, errors, run);

describe('Merging shards', () => {
  it('gives the features, counts and verdict of the whole run, however files are split', () => {
    const files = fc.array(fc.tuple(randomParts(), fc.constantFrom(1, 2, 3)), {
      minLength: 1,
      maxLength: 4,
    });
    const order = fc.shuffledSubarray([1, 2, 3], { minLength: 3 });
    const textOf = ({ run, ...rest }) =>
      JSON.stringify([rest, run.partial, run.shard, run.warnings]);
    check(
      fc.property(files, order, (placed, indexes) => {
        const features = placed.map(([parts], at) => file(`${at}.test.ts`, parts));
        const shards = indexes.map((index) =>
          resultsOf(
            features.filter((_, at) => placed[at][1] === index),
            shardOf(index, 3),
          ),
        );
        expect(textOf(mergeResults(shards))).toBe(textOf(resultsOf(features)));
      }),
      30,
    );
  });

  it('stays partial without a shard, and names it', () => {
    expect(mergeResults([resultsOf([file('a')], shardOf(2, 3))]).run).toMatchObject({
      partial: true,
      partialCauses: ['shard'],
      warnings: ['Missing from the merge: shard 1/3, 3/3.'],
    });
  });

  it('lists five missing shards at most, and tells different splits apart', () => {
    expect(describeShardGap([{ index: 1, count: 100 }])).toBe(
      'Missing from the merge: shard 2/100, 3/100, 4/100, 5/100, 6/100 and more.',
    );
    expect(describeShardGap([shardOf(1, 2).shard, shardOf(2, 3).shard])).toContain(
      'different splits (2 and 3)',
    );
  });

  it('keeps a merge that lacked a shard partial when it is merged again', () => {
    const half = mergeResults([resultsOf([file('a')], shardOf(1, 2))]);
    expect(mergeResults([half, resultsOf([file('b')])]).run.partialCauses).toEqual(['shard']);
  });

  it('does not pass when one shard was cut short', () => {
    const { status, run } = mergeResults([
      resultsOf([file('a')], shardOf(1, 2)),
      resultsOf([file('b')], { ...shardOf(2, 2), partialCauses: ['shard', 'interrupted'] }),
    ]);
    expect([status, run.partialCauses]).toEqual(['pending', ['interrupted']]);
  });

  it('adds up times and snapshots, and joins links and warnings', () => {
    const snapshots = { matched: 1, failed: 0, written: 2, updated: 0, obsolete: 0, removed: 0 };
    const shared = { sourceUrl: 'https://a.example/1', warnings: ['same'] };
    const { run } = mergeResults([
      resultsOf([file('a')], { ...shared, ...LATER, duration: 2, snapshots, tagLinks: { a: 'x' } }),
      resultsOf([file('b')], {
        ...shared,
        duration: 3,
        snapshots: { ...snapshots },
        tagLinks: { b: 'y' },
      }),
    ]);
    expect(run).toMatchObject({
      ...shared,
      startedAt: '2026-01-01T00:00:00.000Z',
      duration: 5,
      snapshots: { matched: 2, written: 4 },
      tagLinks: { a: 'x', b: 'y' },
    });
  });

  it('adds up the hidden secrets of shards and of packages, and counts a repeated input once', () => {
    const first = resultsOf([file('a')], { masked: 2, ...shardOf(1, 2) });
    const second = resultsOf([file('b')], { masked: 3, ...shardOf(2, 2) });
    const other = resultsOf([file('c')], { masked: 4, title: 'other' });
    const none = resultsOf([file('d')]);
    expect(mergeResults([first, first, second, other, none]).run.masked).toBe(9);
    expect(mergeResults([none, resultsOf([file('e')], LATER)]).run).not.toHaveProperty('masked');
  });

  it('drops the link of a tag that leads to two trackers, and says so', () => {
    const { run } = mergeResults([
      resultsOf([file('a')], { title: 'api', tagLinks: { 'BUG-': 'x', 'SHOP-': 'y' } }),
      resultsOf([file('b')], { title: 'web', tagLinks: { 'BUG-': 'z', 'SHOP-': 'y' } }),
    ]);
    expect([run.tagLinks, run.warnings]).toEqual([
      { 'SHOP-': 'y' },
      [expect.stringMatching(/different "tagLinks".*: BUG-\.$/)],
    ]);
  });

  it('drops the source links of different commits and a comparison with a baseline, and says so', () => {
    const { run } = mergeResults([
      resultsOf([file('a')], { sourceUrl: 'https://a.example/1', changes: {} }),
      resultsOf([file('b')], { sourceUrl: 'https://a.example/2' }),
    ]);
    expect([run.sourceUrl, run.changes, run.warnings]).toEqual([
      undefined,
      undefined,
      [
        expect.stringContaining('Compare the merged run again'),
        expect.stringContaining('different commits'),
      ],
    ]);
  });

  it('keeps the run errors of every shard, and counts a repeated input once', () => {
    const twice = [{ message: 'late' }, { message: 'late' }];
    const first = withErrors(resultsOf([file('a')], shardOf(1, 2)), twice);
    const second = withErrors(resultsOf([file('b')], shardOf(2, 2)), [{ message: 'other' }]);
    const { status, errors, statistics, run } = mergeResults([first, first, second]);
    expect([status, errors, statistics.totalCount, run.duration]).toEqual([
      'failed',
      [...twice, { message: 'other' }],
      5,
      2,
    ]);
  });
});

describe('Merging a file that is in two inputs', () => {
  const merge = (earlier, later) => mergeResults([resultsOf([later], LATER), resultsOf([earlier])]);
  const errors = [{ message: 'hook' }];

  it.each([
    ['a failure over a pass', [ended('failed', 'x'), 'y'], ['x', 'y']],
    ['the fuller of two passing runs', ['x', 'y'], ['x', ended('filtered', 'y')]],
    [
      'the run that has the other’s failures too',
      [ended('failed', 'x'), ended('failed', 'y')],
      [ended('failed', 'x'), 'y'],
    ],
  ])('keeps %s, whichever is later, and warns', (_, keptParts, droppedParts) => {
    const [kept, dropped] = [file('a', keptParts), file('a', droppedParts)];
    for (const { features, run } of [merge(kept, dropped), merge(dropped, kept)]) {
      expect(features).toEqual([kept]);
      expect(run.warnings).toEqual([
        'In more than one input, and counted once, with the worst result: a.',
      ]);
    }
  });

  it('keeps a test that only one of them has', () => {
    const { features, statistics } = merge(
      file('a', ['both', { title: 'on Linux', parts: ['forks'] }]),
      file('a', ['both', 'on Windows']),
    );
    expect(allScenarios(features[0]).map(({ title }) => title)).toEqual([
      'both',
      'forks',
      'on Windows',
    ]);
    expect([features.length, statistics.scenarios.passed]).toEqual([1, 3]);
  });

  it('keeps both when they are of different projects', () => {
    const { features, run } = merge(
      ...['web', 'api'].map((project) => file('a', ['x'], { project })),
    );
    expect([features.map(({ project }) => project), run.warnings]).toEqual([
      ['api', 'web'],
      undefined,
    ]);
  });

  const groups = (failing) =>
    ['x', 'y'].map((title) => ({
      title,
      parts: ['works'],
      errors: title === failing ? errors : [],
    }));
  it.each([
    ['scenarios', file('a', [ended('failed', 'x'), 'y']), file('a', ['x', ended('failed', 'y')])],
    ['the hooks of groups', file('a', groups('x')), file('a', groups('y'))],
    [
      'a feature’s hook and a scenario',
      file('a', ['x'], { errors }),
      file('a', [ended('failed', 'x'), 'y']),
    ],
  ])('keeps different failures, of %s', (_, earlier, later) => {
    const { features, statistics } = merge(earlier, later);
    expect([features.length, statistics.failedCount]).toEqual([1, 2]);
  });

  const failed = (message, fields) => ended('failed', 'x', { errors: [{ message }], ...fields });
  const messagesOf = (node) => node.errors.map(({ message }) => message);

  it('keeps both errors of a test that failed in two ways, and an error that both have once', () => {
    const soft = (...messages) => failed('', { errors: messages.map((message) => ({ message })) });
    const { features, statistics } = merge(
      file('a', [soft('same', 'same', 'on Linux')]),
      file('a', [soft('same', 'on Windows')]),
    );
    expect(messagesOf(features[0].scenarios[0])).toEqual([
      'same',
      'on Windows',
      'same',
      'on Linux',
    ]);
    expect(statistics.scenarios.failed).toBe(1);
  });

  it('keeps the logs, annotations and attachments of both', () => {
    const on = (text) => ({
      logs: ['started', text].map((each) => ({ stream: 'stdout', text: each })),
      annotations: [{ type: 'notice', message: text }],
      attachments: [{ title: text, mimeType: 'text/plain', base64: '' }],
    });
    const [scenario] = merge(
      file('a', [ended('passed', 'x', on('Linux'))]),
      file('a', [failed('no', on('Windows'))]),
    ).features[0].scenarios;
    expect(scenario).toMatchObject({
      logs: [{ text: 'started' }, { text: 'Windows' }, { text: 'Linux' }],
      annotations: [{ message: 'Windows' }, { message: 'Linux' }],
      attachments: [{ title: 'Windows' }, { title: 'Linux' }],
    });
  });

  it('keeps a test flaky that passed at once in a later run', () => {
    const { features, statistics } = merge(
      file('a', [{ title: 'x', flaky: true, retries: 1, errors }]),
      file('a', ['x']),
    );
    expect(features[0].scenarios[0]).toMatchObject({ flaky: true, retries: 1, errors });
    expect(statistics.scenarios).toMatchObject({ passed: 1, flaky: 1 });
  });

  it.each(['steps', 'backgroundSteps'])(
    'shows each of the %s that failed in either run',
    (list) => {
      const failingAt = (at) => {
        const error = { message: `at ${at}` };
        const texts = ['a', 'b', 'c', 'd'];
        const result = file(
          'a',
          [failed('', { [list]: texts, errors: [{ ...error, stepIndex: at }] })],
          { background: texts },
        );
        const steps = texts.map((text, index) =>
          step(
            text,
            [{}, { status: 'failed', error }, { status: 'pending' }][1 + Math.sign(index - at)],
          ),
        );
        result.scenarios[0][list] = steps;
        Object.assign(result.background, { status: 'failed', steps });
        return result;
      };
      const [{ scenarios, background }] = merge(failingAt(1), failingAt(2)).features;
      for (const steps of [scenarios[0][list], background.steps])
        expect(steps.map((each) => each.error?.message ?? each.status)).toEqual([
          'passed',
          'at 1',
          'at 2',
          'pending',
        ]);
      expect(background.statistics.failedCount).toBe(2);
    },
  );

  const withCode = (text, part = {}) =>
    file('a', [{ title: 'x', snippetId: 's', ...part }], {
      snippets: [{ id: 's', language: 'js', text, location: { file: 'a', line: 1 }, endLine: 1 }],
    });

  it('keeps the code that only the passing run has', () => {
    const [feature] = merge(withCode('f()'), file('a', [failed('no')])).features;
    expect(feature).toMatchObject({
      snippets: [{ text: 'f()' }],
      scenarios: [{ status: 'failed', snippetId: 's' }],
    });
  });

  it.each([
    [
      'steps',
      file('a', [{ title: 'x', steps: ['old'] }]),
      file('a', [{ title: 'x', steps: ['new'] }]),
    ],
    ['code', withCode('old()'), withCode('new()')],
    [
      'backgrounds',
      file('a', ['x'], { background: ['old'] }),
      file('a', ['x'], { background: ['new'] }),
    ],
    [
      'rows',
      file('a', [{ title: 'x', tables: [['1']] }]),
      file('a', [{ title: 'x', tables: [['1', '2']] }]),
    ],
    ['kinds of node', file('a', ['x']), file('a', [{ title: 'x', parts: ['y'] }])],
  ])(
    'shows both versions of a feature with different %s, however often it is merged',
    (_, earlier, later) => {
      const merged = merge(earlier, later);
      const idless = (feature) =>
        JSON.stringify(feature, (key, value) => (/^id$|Id$/.test(key) ? undefined : value));
      expect(merged.features).toContainEqual(later);
      expect(merged.features.map(idless).sort()).toEqual([earlier, later].map(idless).sort());
      expect(new Set(merged.features.map(({ id }) => id)).size).toBe(2);
      expect(merged.run.warnings).toEqual([
        'Not the same in every input, so each version is shown: a.',
      ]);
      expect(
        mergeResults([merged, resultsOf([earlier]), resultsOf([later])]).features,
      ).toHaveLength(2);
    },
  );

  it('loses no error and no scenario, counts by the rules, and does not change its inputs', () => {
    const STATES = ['passed', 'failed', 'skipped', 'filtered'];
    const shapes = fc.array(randomParts(), { minLength: 1, maxLength: 2 });
    const seeds = fc.array(fc.infiniteStream(fc.nat(11)), { minLength: 2, maxLength: 4 });
    check(
      fc.property(shapes, seeds, (versions, streams) => {
        let count = 0;
        const inputs = streams.map((stream) => {
          const next = () => stream.next().value;
          const play = ({ title, parts, tables, steps }) => {
            const own = () => [{ message: `error ${++count}` }];
            if (parts) return { title, parts: parts.map(play), errors: next() === 0 ? own() : [] };
            if (tables) return { title, tables: tables.map((rows) => rows.map(play)) };
            const state = STATES[next() % 4];
            return ended(state, title, { steps, ...(state === 'failed' && { errors: own() }) });
          };
          return resultsOf([file('a', versions[next() % versions.length].map(play))]);
        });
        const before = structuredClone(inputs);
        const merged = checkModel(mergeResults(inputs), '/nowhere');
        expect(inputs).toEqual(before);
        const messages = merged.features.flatMap(allSections).flatMap(messagesOf);
        expect([messages.length, new Set(messages).size]).toEqual([count, count]);
        const ran = ({ statistics: { scenarios } }) => scenarios.passed + scenarios.failed;
        expect(ran(merged)).toBeGreaterThanOrEqual(Math.max(...inputs.map(ran)));
        expect(merged.status === 'failed').toBe(count > 0);
      }),
      100,
    );
  });
});

describe('Merging packages', () => {
  const parts = [{ title: 'group', parts: ['x', { title: 'outline', tables: [['1']] }] }];
  const packageNamed = (name, run) =>
    resultsOf([file('a.test.ts', parts)], { title: name, root: name, ...run });

  it('keeps equal files apart, and names the package in its warnings', () => {
    const { features, statistics, run } = mergeResults([
      packageNamed('web', { warnings: ['slow'], partial: true }),
      packageNamed('api'),
    ]);
    expect(features.map(({ filename, project }) => [filename, project])).toEqual([
      ['api/a.test.ts', 'api'],
      ['web/a.test.ts', 'web'],
    ]);
    expect(new Set(features.flatMap(allSections).map(({ id }) => id)).size).toBe(10);
    expect(statistics.scenarios.passed).toBe(4);
    expect(run).toMatchObject({
      title: 'api, web',
      root: '.',
      warnings: ['web: slow'],
      partialCauses: ['files'],
    });
  });

  it('takes runs with one root and different titles as packages', () => {
    const { features } = mergeResults(
      ['unit', 'slow'].map((name) => packageNamed(name, { root: '.' })),
    );
    expect(features.map(({ project }) => project)).toEqual(['slow', 'unit']);
  });
});

describe('Rebasing a package', () => {
  const at = (name) => ({ file: name, line: 1 });
  const rebased = (parts, fields, root = 'packages/web') =>
    rebase(resultsOf([file('a.test.ts', parts, fields)], { root }), 'Web').features[0];

  it('gives every path from the repository’s root, and does not change its input', () => {
    const error = {
      message: 'a.test.ts',
      location: at('../shared/x.ts'),
      cause: { message: 'y', location: at('y.ts') },
    };
    const part = ended('failed', 'x', { errors: [error], attachments: [{ path: 'shot.png' }] });
    const results = withErrors(resultsOf([file('a.test.ts', [part])], { root: 'packages/web' }), [
      error,
    ]);
    const before = structuredClone(results);
    const moved = {
      message: 'a.test.ts',
      location: at('packages/shared/x.ts'),
      cause: { location: at('packages/web/y.ts') },
    };
    expect(rebase(results, 'Web')).toMatchObject({
      errors: [moved],
      features: [
        {
          filename: 'packages/web/a.test.ts',
          scenarios: [{ errors: [moved], attachments: [{ path: 'packages/web/shot.png' }] }],
        },
      ],
    });
    expect(results).toEqual(before);
  });

  it('keeps a scenario in its group, and a project’s name beside the package’s', () => {
    const { groups, scenarios, project } = rebased([{ title: 'group', parts: ['x'] }], {
      project: 'dom',
    });
    expect([scenarios[0].groupId, project]).toEqual([groups[0].id, 'Web (dom)']);
  });

  it('leaves a user’s columns, values and meta alone, whatever their names', () => {
    const data = { id: '7', file: 'x.csv', path: '/home' };
    const results = resultsOf([file('a', [{ title: 'x', example: data, steps: ['a'] }])], {
      root: 'web',
    });
    results.features[0].scenarios[0].steps[0].values = [data];
    results.features[0].scenarios[0].meta = data;
    const [{ example, steps, meta }] = rebase(results, 'Web').features[0].scenarios;
    expect([example, steps[0].values, meta]).toEqual([data, [data], data]);
  });

  it.each([
    ['web', ['a'], ['a', '--root', 'web']],
    ['web', ['a', '--root', 'own'], ['a', '--root', 'own']],
    ['.', ['a'], ['a']],
  ])('in the root %s, turns the rerun arguments %j into %j', (root, rerun, expected) => {
    expect(rebased(['x'], { rerun }, root).rerun).toEqual(expected);
  });
});
