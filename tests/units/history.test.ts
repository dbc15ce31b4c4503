import { mkdirSync, readdirSync, statSync, utimesSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { runCli } from '../../cli/run-cli';
import { allScenarios } from '../../model/queries';
import { keepHistory } from '../../postreporters/history/keep-history';
import { describePast, viewLeastStable } from '../../views/history';
import { Folder } from '../support/folder';
import { check, ended, featureTree, resultsOf } from '../support/models';
import { htmlOf, markdownOf } from '../support/reports';

beforeEach(() => {
  vi.stubEnv('GITHUB_EVENT_NAME', 'push');
  vi.stubEnv('CI_MERGE_REQUEST_IID', '');
});
afterEach(() => vi.unstubAllEnvs());

const PARTIAL = { partial: true, partialCauses: ['files'] };
const STATES = { p: 'passed', r: 'passed', f: 'failed', s: 'skipped', '-': 'filtered' };
const withLetter = (letter, title, fields) =>
  ended(STATES[letter], title, { flaky: letter === 'r', ...fields });
const scenariosOf = ({ features }) => features.flatMap(allScenarios);

/** A history file, to which each run is added as commit `c000001`, `c000002` and so on. */
class Runs extends Folder {
  count = 0;

  add(features, run = {}, settings = {}) {
    const startedAt = new Date(Date.UTC(2026, 0, ++this.count)).toISOString();
    const results = resultsOf(features, { startedAt, ...run });
    vi.stubEnv('GITHUB_SHA', `c${`${this.count}`.padStart(6, '0')}`.padEnd(40, 'a'));
    keepHistory(results, { root: this.dir, file: 'history.json', ...settings });
    return results;
  }

  /** Runs scenarios as many times as each has letters, and gives the last run. */
  play(lettersByTitle) {
    const entries = Object.entries(lettersByTitle);
    const partsIn = (index) => entries.map(([title, letters]) => withLetter(letters[index], title));
    return [...entries[0][1]].map((_, index) => this.add([featureTree({}, partsIn(index))])).at(-1);
  }
}

describe('The history of a scenario', () => {
  const edit = fc.constantFrom('none', 'none', 'rename', 'reword', 'move', 'regroup', 'remove');
  const turn = fc.record({ letter: fc.constantFrom(...'ppfrs-'), edit });
  const SCENARIOS = 6;
  const run = fc.record({
    turns: fc.array(turn, { minLength: SCENARIOS, maxLength: SCENARIOS }),
    onlyFile: fc.option(fc.constantFrom(0, 1), { freq: 1, nil: undefined }),
    adds: fc.constantFrom(true, true, true, false),
  });

  it('follows it through any sequence of runs, in which it is renamed, reworded, moved, left out or removed', () => {
    const sequence = fc.array(run, { minLength: 2, maxLength: 12, size: 'max' });
    check(
      fc.property(sequence, fc.integer({ min: 1, max: 8 }), (sequence, limit) => {
        const runs = new Runs();
        let stored = 0;
        const suite = Array.from({ length: SCENARIOS }, (_, key) => ({
          key,
          title: 0,
          wording: 0,
          file: key % 2,
          group: 0,
          letters: '',
        }));
        for (const { turns, onlyFile, adds } of sequence) {
          const present = suite.filter((each) => {
            // One edit lies between two stored runs. More at once may rightly make it another scenario.
            const edit = adds && onlyFile === undefined && !each.isAway && turns[each.key].edit;
            if (edit === 'rename') each.title++;
            if (edit === 'reword') each.wording++;
            if (edit === 'move') each.file = 1 - each.file;
            if (edit === 'regroup') each.group++;
            const isPresent = edit !== 'remove' && (onlyFile ?? each.file) === each.file;
            if (adds) each.isAway = !isPresent;
            return isPresent;
          });
          const partOf = ({ key, title, wording, group }) => ({
            title: `group ${group}`,
            parts: [
              withLetter(turns[key].letter, `scenario ${key}.${title}`, {
                steps: ['a shared step', `step ${key}.${wording}`],
                key,
              }),
            ],
          });
          const features = (onlyFile === undefined ? [0, 1] : [onlyFile]).map((file) =>
            featureTree({ filename: `${file}.feature`, title: `F${file}` }, [
              'stays',
              ...present.filter((each) => each.file === file).map(partOf),
            ]),
          );
          const results = runs.add(features, onlyFile === undefined ? {} : PARTIAL, {
            limit,
            readOnly: !adds,
          });

          expect(results.run.history).toHaveLength(Math.min(stored, limit));
          for (const { key, history } of scenariosOf(results))
            if (key !== undefined) expect(history).toBe(suite[key].letters.slice(-limit));
          if (!adds) continue;
          stored++;
          for (const each of suite)
            each.letters += present.includes(each) ? turns[each.key].letter : '-';
        }
      }),
      200,
    );
  });

  it('is not given to a scenario that only looks like one whose file did not run', () => {
    const runs = new Runs();
    runs.add([featureTree({ filename: 'a.test.ts' }, [ended('failed', 'works')])]);
    const other = runs.add([featureTree({ filename: 'b.test.ts' }, ['works'])], PARTIAL);
    expect(scenariosOf(other)[0].history).toBe('-');
  });

  it.each([
    ['names', 'ff'],
    ['tags', 'ff'],
    ['files', '--'],
  ])('follows a file that moved before a run filtered by %s', (cause, meanwhile) => {
    const runs = new Runs();
    const at = (filename) => [featureTree({ filename }, [ended('failed', 'works')])];
    runs.add(at('a.test.ts'));
    runs.add(at('a.test.ts'));
    const filtered = runs.add(at('b.test.ts'), { partial: true, partialCauses: [cause] });
    const later = [filtered, runs.add(at('b.test.ts')), runs.add(at('b.test.ts'))];
    expect(later.map((run) => scenariosOf(run)[0].history)).toEqual([meanwhile, 'fff', 'ffff']);
    expect(JSON.parse(runs.read('history.json')).scenarios).toHaveLength(1);
  });

  it('follows a failing hook through a rename and a move, and shows its runs as failed', async () => {
    const runs = new Runs();
    const add = (filename, title, errors = [{ message: 'No database' }]) => {
      const parts = [ended(errors.length > 0 ? 'blocked' : 'passed', 'saves', { steps: ['x'] })];
      return runs.add([featureTree({ filename }, [{ title, errors, parts }])]);
    };
    add('a.test.ts', 'Db', []);
    add('a.test.ts', 'Db');
    add('a.test.ts', 'Database');
    const last = add('b.test.ts', 'Database');
    expect(last.features[0].groups[0].history).toBe('-ff');
    const bars = [...(await htmlOf(last)).querySelectorAll('.trend g')];
    expect(bars.map((bar) => bar.querySelector('.failed') !== null)).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  it('outlives the quotes that Vitest 5 drops from a title', () => {
    const runs = new Runs();
    const add = (ann, bob) =>
      runs.add([
        featureTree({ title: `As ${ann}` }, [ended('failed', `greets ${ann}`), `greets ${bob}`]),
      ]);
    add("'ann'", "'bob'");
    expect(scenariosOf(add('ann', 'bob')).map(({ history }) => history)).toEqual(['f', 'p']);
  });

  it('outlives a run in which its file did not load', () => {
    const runs = new Runs();
    runs.add([featureTree({}, ['works'])]);
    const broken = () =>
      featureTree({ title: 'a.test.ts', errors: [{ message: 'SyntaxError' }] }, []);
    runs.add([broken()]);
    const again = runs.add([broken()]);
    expect(markdownOf(again)).toMatch(/failing since c000002, 1 run ago/i);
    expect(scenariosOf(runs.add([featureTree({}, ['works'])]))[0].history).toBe('p--');
  });

  it.each([
    ['f', ''],
    ['-f', 'failing, with no earlier run on record'],
    ['ppf', 'new failure'],
    ['pfpf', 'new failure; failed 2 of the last 4 runs'],
    ['ppff', 'failing since c000003, 1 run ago'],
    ['pf-sff', 'failing since c000002, 4 runs ago'],
    ['fff', 'failing since c000001, 2 runs ago, the first on record'],
    ['fp-ff', 'failing since c000004, 1 run ago; failed 3 of the last 4 runs'],
    ['prpr', 'passed on retry in 2 of the last 4 runs'],
    ['ffp', ''],
  ])('%s reads as "%s"', (letters, words) => {
    const results = new Runs().play({ a: letters });
    expect(describePast(scenariosOf(results)[0], { pastRuns: results.run.history })).toBe(words);
  });

  it('keeps "passed on retry" apart from "changed between runs", and calls one break stable', () => {
    const { features, run } = new Runs().play({
      steady: 'pppppp',
      broke: 'pppfff',
      retried: 'prpppp',
      wavers: 'pfp-fp',
    });
    const listed = viewLeastStable(features, { pastRuns: run.history });
    expect(listed.map(({ name, words }) => [name.replace('F › ', ''), words])).toEqual([
      ['wavers', 'failed 2 of the last 5 runs; changed between runs 4 times'],
      ['retried', 'passed on retry in 1 of the last 6 runs'],
    ]);
  });

  it('is a strip in the HTML, beside a bar for each run', async () => {
    const page = await htmlOf(new Runs().play({ a: 'pfr-p' }));
    expect(page.querySelector('.strip').title).toBe(
      'Earlier runs: 1 passed, 1 passed on retry, 1 failed, 1 not in the run',
    );
    expect(
      [...page.querySelectorAll('.trend title')].map((bar) => bar.textContent.split(',')[0]),
    ).toEqual(['c000001', 'c000002', 'c000003', 'c000004', 'This run']);
  });
});

describe('The history file', () => {
  const one = () => [featureTree({}, ['a'])];

  it('holds 10,000 scenarios over 30 runs in under 2 MB, with no title or path', () => {
    const runs = new Runs();
    const features = Array.from({ length: 500 }, (_, file) =>
      featureTree(
        { filename: `secret/${file}.feature` },
        Array.from({ length: 20 }, (_, index) => ({
          title: `secret ${file}.${index}`,
          steps: Array.from({ length: 8 }, (_, step) => `secret ${index}.${step}`),
        })),
      ),
    );
    // Each run costs a letter for each scenario, so the other runs are added to the text.
    runs.add(features);
    const first = JSON.parse(runs.read('history.json'));
    const scenarios = first.scenarios.map((track) => 'p'.repeat(29) + track);
    runs.write({
      'history.json': JSON.stringify({ ...first, runs: Array(30).fill(first.runs[0]), scenarios }),
    });
    expect(scenariosOf(runs.add(features))[9999].history).toBe('p'.repeat(30));
    expect(JSON.parse(runs.read('history.json')).runs).toHaveLength(30);
    expect(statSync(runs.path('history.json')).size).toBeLessThan(2_000_000);
    expect(runs.read('history.json')).not.toContain('secret');
  });

  it('does not grow without end when titles change on every run', () => {
    const runs = new Runs();
    for (let run = 0; run < 5; run++)
      runs.add([
        featureTree(
          {},
          Array.from({ length: 600 }, (_, index) => `at ${run}.${index}`),
        ),
      ]);
    expect(JSON.parse(runs.read('history.json')).scenarios).toHaveLength(1600);
  });

  it('is kept aside when it is cut off or garbled at any place, and a new one begins', () => {
    const source = new Runs();
    source.play({ a: 'pf', b: 'rs' });
    const text = source.read('history.json');
    const damaged = fc.oneof(
      fc.integer({ min: 1, max: text.length - 2 }).map((end) => text.slice(0, end)),
      fc.constantFrom('null', '[]', '{}', text.replace('"pf,', '"p,'), text.replace('"rs', '"rx')),
    );
    check(
      fc.property(damaged, (content) => {
        const runs = new Runs({ 'history.json': content, 'history.json.damaged': 'earlier' });
        expect(runs.add(one()).run.warnings).toEqual([
          'The history history.json was damaged. It is kept as history.json.damaged-2, and a new one begins.',
        ]);
        expect(runs.tree('.')).toEqual({
          'history.json': expect.any(String),
          'history.json.damaged': 'earlier',
          'history.json.damaged-2': content,
        });
        expect(runs.add(one()).run.history).toHaveLength(1);
      }),
      60,
    );
  });

  it.each([
    ['from a newer version', '{"historyVersion":2}', true, /is from a newer/],
    ['damaged, and only read', '{"hist', false, /is damaged, and was not used/],
  ])('is left untouched when it is %s', (_, content, adds, warning) => {
    const runs = new Runs({ 'history.json': content });
    const { run, status } = runs.add(one(), {}, { readOnly: !adds });
    expect([run.warnings, run.history, status]).toEqual([
      [expect.stringMatching(warning)],
      undefined,
      'passed',
    ]);
    expect(runs.tree('.')).toEqual({ 'history.json': content });
  });

  it('gives a warning when it cannot be written', () => {
    const runs = new Runs({ taken: 'a file' });
    expect(runs.add(one(), {}, { file: 'taken/history.json' }).run.warnings[0]).toMatch(
      /^The history taken\/history.json could not be updated/,
    );
  });

  it.each([
    ['long ago', 0],
    ['by a clock that was ahead', Date.now() / 1000 + 3600],
  ])('is not blocked by the lock of a process that died %s', (_, time) => {
    const runs = new Runs({ 'history.json.lock/ticket': '' });
    utimesSync(runs.path('history.json.lock/ticket'), time, time);
    runs.add(one());
    expect(readdirSync(runs.dir)).toEqual(['history.json']);
  });

  it('is not blocked by an empty lock, as earlier releases left', () => {
    const runs = new Runs();
    mkdirSync(runs.path('history.json.lock'));
    runs.add(one());
    expect(readdirSync(runs.dir)).toEqual(['history.json']);
  });

  it('is not overwritten by a run that was taken for dead, which says so', () => {
    const runs = new Runs();
    const slow = resultsOf(one());
    let notes;
    // This is set between the reading of the file and its writing.
    Object.defineProperty(slow.run, 'history', {
      get: () => notes,
      set(value) {
        notes = value;
        const [ticket] = readdirSync(runs.path('history.json.lock'));
        utimesSync(runs.path(`history.json.lock/${ticket}`), 0, 0);
        runs.add(one(), { startedAt: '2026-03-01T00:00:00.000Z' });
      },
    });
    keepHistory(slow, { root: runs.dir, file: 'history.json' });
    expect(JSON.parse(runs.read('history.json')).runs).toMatchObject([
      { startedAt: '2026-03-01T00:00:00.000Z' },
    ]);
    expect(slow.run.warnings).toEqual([expect.stringContaining('another took its turn')]);
  });
});

describe('The command line, with a history', () => {
  function cli(folder, line) {
    const args = line.split(' ').map((arg) => (arg.includes('.') ? folder.path(arg) : arg));
    const printed = [];
    const code = runCli(args, {
      out: (text) => printed.push(text),
      err: (text) => printed.push(text),
    });
    return { code, printed: printed.join('') };
  }
  const shard = (index, day, part) =>
    JSON.stringify(
      resultsOf([featureTree({ filename: `${index}.test.ts` }, [part])], {
        startedAt: `2026-02-0${day}T00:00:00.000Z`,
        partial: true,
        partialCauses: ['shard'],
        shard: { index, count: 2 },
      }),
    );
  const MERGE = 'merge 1.json 2.json --json-output all.json --history history.json';
  const runsIn = (folder) => JSON.parse(folder.read('history.json')).runs;

  it('adds one run for a merge of shards, and none for the same merge again or for a render', () => {
    const folder = new Folder({ '1.json': shard(1, 1, 'a'), '2.json': shard(2, 1, 'b') });
    cli(folder, MERGE);
    folder.write({ '1.json': shard(1, 2, ended('failed', 'a')), '2.json': shard(2, 2, 'b') });
    cli(folder, MERGE);
    const [history, merged] = [folder.read('history.json'), folder.read('all.json')];
    expect(runsIn(folder).map(({ partial, scenarios }) => [partial, scenarios.passed])).toEqual([
      [false, 2],
      [false, 1],
    ]);
    cli(folder, MERGE);
    expect(cli(folder, 'render all.json --history history.json').printed).toMatch(/new failure/i);
    expect([folder.read('history.json'), folder.read('all.json')]).toEqual([history, merged]);
  });

  it('adds no run for a merge that lacks a shard', () => {
    const folder = new Folder({ '1.json': shard(1, 1, 'a') });
    const { code } = cli(folder, MERGE.replace(' 2.json', ''));
    expect([code, folder.read('history.json')]).toEqual([0, undefined]);
  });

  it.each([
    ['failed', {}, true],
    ['passed', {}, false],
    ['failed', { unfinished: true }, false],
  ])(
    'judges a %s run that was cut short, with %j, as the reporter does',
    (state, facts, isAdded) => {
      const [features, runs] = [[featureTree({}, [ended(state, 'a')])], new Runs()];
      const run = { partial: true, partialCauses: ['interrupted'], ...facts };
      const folder = new Folder({ '1.json': JSON.stringify(resultsOf(features, run)) });
      expect(cli(folder, MERGE.replace(' 2.json', '')).code).toBe(0);
      runs.add(features, run);
      for (const each of [folder, runs])
        expect(each.read('history.json') !== undefined).toBe(isAdded);
    },
  );

  it('adds no run in a pull request', () => {
    const folder = new Folder({ '1.json': shard(1, 1, 'a'), '2.json': shard(2, 1, 'b') });
    vi.stubEnv('CI_MERGE_REQUEST_IID', '7');
    expect([cli(folder, MERGE).code, folder.read('history.json')]).toEqual([0, undefined]);
  });

  it('writes the same pages with a history as without', () => {
    const runs = new Runs();
    const results = runs.play({ a: 'pfpf', b: 'prpr' });
    runs.write({
      'with.json': JSON.stringify(results),
      'without.json': JSON.stringify(results, (key, value) =>
        key === 'history' ? undefined : value,
      ),
    });
    cli(runs, 'render with.json --pages with.pages');
    cli(runs, 'render without.json --pages without.pages');
    expect(runs.tree('with.pages')).toEqual(runs.tree('without.pages'));
  });
});
