// The first table: each workload, against what its user would run instead.
import { median, onCucumber, printTable, ROUNDS, race } from './measure.js';
import { installReleased, RELEASED } from './released.js';
import { raceReruns } from './rerun.js';
import * as make from './workloads.js';

const ISOLATED = { isolate: true, maxWorkers: 1 };
const { ours, default: theirs } = make.REPORTERS;

const asRatio = (time, base) => time / base;
const showRatio = (ratio) => `${ratio.toFixed(2)} ×`;
const asDelay = (time, base) => time - base;
const showDelay = (seconds) => `${Math.round(seconds * 1000)} ms more`;

/** A row for each project but the first, which it is compared with round by round. */
function rowsOf(runs, compare = asRatio, show = showRatio) {
  const [[against, base], ...others] = Object.entries(runs);
  const seconds = (run) => `${run.seconds.toFixed(run.seconds < 1 ? 2 : 1)} s`;
  return others.map(([name, run]) => {
    const paired = run.times.map((time, round) => compare(time, base.times[round]));
    const range = `${show(Math.min(...paired))} to ${show(Math.max(...paired))}`;
    return [name, seconds(run), against, seconds(base), show(median(paired)), range];
  });
}

const WORKLOADS = {
  zod: () =>
    rowsOf(
      race({
        "Vitest's default reporter": make.zod(theirs),
        "Zod's 1,377 tests": make.zod(ours),
      }),
    ),

  again: () =>
    rowsOf(
      race(
        {
          "Vitest's default reporter": make.zod(theirs),
          'Zod, with no file changed since the last run': make.zod(ours),
        },
        { keepsCache: true },
      ),
    ),

  // remeda is not a dependency, so this part needs a checkout of it.
  remeda() {
    const { BENCH_REMEDA: folder } = process.env;
    if (!folder) return [];
    return rowsOf(
      race({
        "Vitest's default reporter": make.remeda(folder, theirs),
        "remeda's runtime project": make.remeda(folder, ours),
      }),
    );
  },

  cucumber: () =>
    rowsOf(
      race({
        'cucumber-js 12.9': onCucumber(make.cucumberSuite()),
        '200 features': make.cucumberSuite(),
        "200 features, with pool: 'threads'": make.cucumberSuite({ pool: 'threads' }),
        '200 features, with no reporter': make.cucumberSuite({ reporters: [{}] }),
        '200 empty test files': make.emptyFiles({ isolate: false, maxWorkers: 1 }),
      }),
    ),

  // A round of these takes over a minute, and varies little.
  isolated: () =>
    rowsOf(
      race(
        {
          '200 empty test files, isolated': make.emptyFiles(ISOLATED),
          '200 features, isolated': make.cucumberSuite(ISOLATED),
        },
        { rounds: Math.min(ROUNDS, 3) },
      ),
    ),

  released() {
    const project = make.inCode({ scenarios: 10_000 });
    const base = `this package at ${RELEASED}`;
    const prepare = (name, folder) => name === base && installReleased(folder);
    return rowsOf(race({ [base]: project, '10,000 scenarios in code': project }, { prepare }));
  },

  rerun: () =>
    rowsOf(
      raceReruns({
        "Vitest's default reporter": make.plainTests(10_000, theirs),
        'A watch rerun of one file, among 10,000 tests': make.plainTests(10_000, ours),
      }),
      asDelay,
      showDelay,
    ),
};

export const WORKLOAD_NAMES = Object.keys(WORKLOADS);

export function printHeadline(names) {
  printTable(
    ['Workload', 'Time', 'Against', 'Its time', 'Ours is', 'Range'],
    names.flatMap((name) => WORKLOADS[name]()),
  );
}
