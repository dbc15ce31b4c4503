import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pairByClues } from '../../model/compare/clues';
import { compareRuns } from '../../model/compare/diff';
import { listEntries } from '../../model/compare/entries';
import { createResults } from '../../model/results';
import { check, ended, featureTree, randomParts, resultsOf } from '../support/models';

const diffResults = (base, head) => compareRuns(base, head).changes;
const story = (title, ...steps) => ({ title, steps });
const runOf = (parts, fields = {}, run = {}) => resultsOf([featureTree(fields, parts)], run);
const PARTIAL = { partial: true, partialCauses: ['files'] };
const errors = [{ message: 'broken' }];

/** The lists and counts of a diff that are not empty, with each change as its path and title. */
function changesOf(base, head) {
  const entries = Object.entries(diffResults(base, head)).map(([kind, value]) => [
    kind,
    value.map?.(({ path, title }) => [...path, title].join('/')) ?? value,
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value.length ?? value));
}

describe('Pairing the scenarios of two runs', () => {
  /** For each scenario of `head`, its index in `base`, or -1 for a new one. */
  function pairsOf(base, head) {
    const [before, after] = [base, head].map(listEntries);
    const earlierOf = pairByClues(before, after);
    return after.map((entry) => before.indexOf(earlierOf.get(entry)));
  }
  const inGroup = (...parts) => ({ title: 'G', parts });

  it.each([
    [
      'pairs a scenario whose namesake was added above it',
      [story('a', 'x')],
      [story('a', 'y'), story('a', 'x')],
      [-1, 0],
    ],
    [
      'pairs namesakes with new steps in their order',
      [story('a', 'x'), story('a', 'y')],
      [story('a', 'p'), story('a', 'q')],
      [0, 1],
    ],
    ['pairs a renamed scenario by its steps', [story('a', 'x')], [story('b', 'x')], [0]],
    [
      'does not guess which of two renamed scenarios is which',
      [story('a', 'x'), story('b', 'x')],
      [story('c', 'x')],
      [-1],
    ],
    ['does not pair a renamed plain test', ['a'], ['b'], [-1]],
    ['pairs a plain test that moved within its feature', ['a'], [inGroup('a')], [0]],
    [
      'pairs a moved scenario that kept one step',
      [story('a', 'x', 'y')],
      [inGroup(story('a', 'x', 'z'))],
      [0],
    ],
    [
      'does not pair a namesake elsewhere that shares no step',
      [story('a', 'x')],
      [inGroup(story('a', 'z'))],
      [-1],
    ],
    [
      'pairs rows by their values',
      [{ title: 'O', tables: [['1', '2']] }],
      [{ title: 'O', tables: [['0'], ['2', '1']] }],
      [-1, 1, 0],
    ],
    [
      'does not pair the rows of different outlines',
      [{ title: 'O', tables: [['1']] }],
      [{ title: 'P', tables: [['1']] }],
      [-1],
    ],
  ])('%s', (_, before, after, pairs) => {
    expect(pairsOf(runOf(before), runOf(after))).toEqual(pairs);
  });

  it('follows a renamed file, even where steps changed or tests are in no suite', () => {
    const inFile = (filename, parts) =>
      resultsOf([
        featureTree({ filename }, parts),
        featureTree({ filename, title: filename, sequence: 2 }, ['loose']),
      ]);
    const base = inFile('old.ts', [
      story('twin', 'x'),
      story('twin', 'y'),
      story('edited', 'p'),
      'plain',
    ]);
    const head = inFile('new.ts', [
      story('twin', 'y'),
      story('twin', 'x'),
      story('edited', 'q'),
      'plain',
    ]);
    expect(pairsOf(base, head)).toEqual([1, 0, 2, 3, 4]);
  });

  it('follows scenarios into another feature by title and steps, but no plain test', () => {
    const parts = [story('twin', 'x'), story('twin', 'y'), 'plain'];
    expect(pairsOf(runOf(parts), runOf(parts, { title: 'Other' }))).toEqual([0, 1, -1]);
  });
});

describe('Titles from $name, which lose their quotes on Vitest 5', () => {
  const snippets = [
    { id: 's', language: 'js', text: 'greet(name)', location: { file: 'a', line: 1 }, endLine: 1 },
  ];
  const runWith = (names, fieldsOf = () => ({})) =>
    runOf(
      names.map((name, index) => ({
        title: `as ${name}`,
        parts: [{ title: `greets ${name}`, snippetId: 's', ...fieldsOf(index) }],
      })),
      { snippets },
    );
  const [QUOTED, BARE] = [
    ["'ann'", "'o\\'neil'"],
    ['ann', "o'neil"],
  ];

  it('are unchanged when their rows are known to be the same', () => {
    const row = (index) => ({ data: { name: QUOTED[index] } });
    expect(changesOf(runWith(QUOTED, row), runWith(BARE, row))).toEqual({ unchanged: 2 });
  });

  it('are neither added nor removed when their rows are unknown', () => {
    const both = BARE.map((name) => `F/as ${name}/greets ${name}`);
    expect(changesOf(runWith(QUOTED), runWith(BARE))).toEqual({ reworded: both, moved: both });
  });

  it('do not make one test of a string and a number', () => {
    expect(changesOf(runWith(['1']), runWith(["'1'", '1']))).toEqual({
      added: ["F/as '1'/greets '1'"],
      unchanged: 1,
    });
  });
});

describe('The difference between two runs', () => {
  it.each([
    ['passed', 'failed', { newlyFailing: ['F/a'] }],
    ['skipped', 'failed', { newlyFailing: ['F/a'] }],
    ['failed', 'passed', { fixed: ['F/a'] }],
    ['passed', 'skipped', { newlySkipped: ['F/a'] }],
    ['failed', 'todo', { newlySkipped: ['F/a'] }],
    ['passed', 'not-run', { newlySkipped: ['F/a'] }],
    ['failed', 'failed', { unchanged: 1 }],
    ['skipped', 'passed', { unchanged: 1 }],
    ['failed', 'filtered', { notCompared: 1 }],
    ['passed', 'blocked', { notCompared: 1 }],
    ['cancelled', 'passed', { notCompared: 1 }],
  ])('for a scenario that was %s and is %s, is %j', (before, after, changes) => {
    expect(changesOf(runOf([ended(before, 'a')]), runOf([ended(after, 'a')]))).toEqual(changes);
  });

  it('gives the lines of reworded steps, and the earlier title of a renamed scenario', () => {
    const { reworded } = diffResults(
      runOf([story('a', 'x', 'y'), story('old', 'p')]),
      runOf([story('a', 'x', 'z'), story('new', 'p')]),
    );
    expect(
      reworded.map(({ previousTitle, lines }) => [
        previousTitle,
        lines.map(({ change, text }) => `${change} ${text}`),
      ]),
    ).toEqual([
      [undefined, ['same Given x', 'removed Given y', 'added Given z']],
      ['old', ['same Given p']],
    ]);
  });

  it('shows a very long edit as all lines removed, then all added', () => {
    const long = (word) => runOf([story('a', 'same', ...Array(300).fill(word))]);
    const [{ lines }] = diffResults(long('old'), long('new')).reworded;
    expect(lines.map(({ change }) => change)).toEqual([
      ...Array(301).fill('removed'),
      ...Array(301).fill('added'),
    ]);
  });

  it('lists a scenario under each change that it has, with the place that it came from', () => {
    const base = runOf([story('a', 'x')], { project: 'web' });
    const head = runOf([ended('failed', 'a', { steps: ['y'] })], {
      filename: 'b.test.ts',
      project: 'web',
    });
    expect(changesOf(base, head)).toEqual({
      reworded: ['F/a'],
      moved: ['F/a'],
      newlyFailing: ['F/a'],
    });
    expect(diffResults(base, head).moved).toMatchObject([
      {
        filename: 'b.test.ts',
        project: 'web',
        status: 'failed',
        from: { filename: 'a.test.ts', status: 'passed' },
      },
    ]);
  });

  it('has removals from a file that ran, unless the head is a shard or was cut short', () => {
    const base = runOf(['kept', 'gone']);
    expect(changesOf(base, runOf(['kept']))).toEqual({ removed: ['F/gone'], unchanged: 1 });
    expect(changesOf(base, runOf(['kept'], {}, PARTIAL)).removed).toEqual(['F/gone']);
    expect(changesOf(base, resultsOf([], PARTIAL))).toEqual({ notCompared: 2 });
    for (const cause of ['shard', 'interrupted'])
      expect(
        changesOf(base, runOf(['kept'], {}, { partial: true, partialCauses: [cause] })),
      ).toEqual({ unchanged: 1, notCompared: 1 });
  });

  it('has removals and additions under a tag filter alone, which hides no test', () => {
    const byTags = { partial: true, partialCauses: ['tags'] };
    const [base, head] = [runOf(['kept', 'gone'], {}, byTags), runOf(['kept'], {}, byTags)];
    expect(changesOf(base, head)).toEqual({ removed: ['F/gone'], unchanged: 1 });
    expect(changesOf(resultsOf([], byTags), head)).toEqual({ added: ['F/kept'] });
  });

  it('has no additions from a file that the base left out, but has its failures', () => {
    const head = runOf(['green', ended('failed', 'red')]);
    expect(changesOf(resultsOf([]), head)).toEqual({
      added: ['F/green', 'F/red'],
      newlyFailing: ['F/red'],
    });
    expect(changesOf(resultsOf([], PARTIAL), head)).toEqual({
      newlyFailing: ['F/red'],
      notCompared: 1,
    });
  });

  it('has no removals when the head failed before any file ran', () => {
    const base = runOf(['a']);
    expect(changesOf(base, createResults([], errors, base.run))).toEqual({ notCompared: 1 });
  });

  it('shows a file that stops loading as newly failing, and as fixed once it runs in full', () => {
    const broken = runOf([], { title: 'a.test.ts', errors });
    expect(changesOf(runOf(['a']), broken)).toEqual({
      newlyFailing: ['a.test.ts'],
      notCompared: 1,
    });
    expect(changesOf(broken, runOf(['a']))).toEqual({ fixed: ['a.test.ts'], notCompared: 1 });
    expect(changesOf(broken, runOf([ended('filtered', 'a')]))).toEqual({ notCompared: 1 });
  });

  it.each([
    ['a group', 'F/G', (own, part) => ({ title: 'G', ...own, parts: [part] })],
    [
      'a nested group',
      'F/G/H',
      (own, part) => ({ title: 'G', parts: [{ title: 'H', ...own, parts: [part] }] }),
    ],
    ['an outline', 'F/O', (own, part) => ({ title: 'O', ...own, tables: [[part]] })],
  ])('shows the hook error of %s as it comes and goes', (_, path, around) => {
    const [clean, broken] = [{}, { errors }].map((own) => runOf([around(own, 'a')]));
    expect(changesOf(clean, broken)).toEqual({ newlyFailing: [path], unchanged: 1 });
    expect(changesOf(broken, broken)).toEqual({ unchanged: 1 });
    expect(changesOf(broken, clean)).toEqual({ fixed: [path], unchanged: 1 });
    expect(changesOf(broken, runOf([around({}, ended('filtered', 'a'))]))).toEqual({
      notCompared: 1,
    });
  });

  it('shows a reworded background once, and not for each scenario', () => {
    const withBackground = (text) =>
      runOf(
        ['a', 'b'].map((title) => ({ title, backgroundSteps: [text] })),
        { background: [text] },
      );
    expect(changesOf(withBackground('x'), withBackground('y'))).toEqual({
      reworded: ['F/Background'],
      unchanged: 2,
    });
  });

  it('accounts for every scenario of both runs, and finds no change in a run against itself', () => {
    const states = ['passed', 'failed', 'skipped', 'filtered'];
    check(
      fc.property(randomParts(states), randomParts(states), (before, after) => {
        const [base, head] = [runOf(before), runOf(after)];
        const [baseCount, headCount] = [base, head].map((results) => listEntries(results).length);
        const { added, removed, unchanged, notCompared, ...changed } = diffResults(base, head);
        const paired =
          unchanged +
          notCompared +
          new Set(
            Object.values(changed)
              .flat()
              .filter(({ id }) => !added.some((each) => each.id === id))
              .map(({ id }) => id),
          ).size;
        expect([paired + removed.length, paired + added.length]).toEqual([baseCount, headCount]);
        expect(changesOf(base, base)).toEqual({ unchanged: baseCount });
      }),
      50,
    );
  });
});
