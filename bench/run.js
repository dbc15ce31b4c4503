// `npm run bench -- [part…]`. The method and the current figures are in docs/performance.md.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { printHeadline, WORKLOAD_NAMES } from './headline.js';
import { createProject, printTable, race, sandbox, timeNode } from './measure.js';
import * as make from './workloads.js';

const { none, ours, withHistory } = make.REPORTERS;
const SIZE = { scenarios: 10_000 };
const ratio = (value, base) => `${(value / base).toFixed(2)} ×`;
const seconds = (run) => `${run.seconds.toFixed(1)} s`;
const memory = (run) => `${Math.round(run.megabytes)} MB`;

const PARTS = {
  peers() {
    const runs = race({
      'bare tests, with no reporter': make.floor(SIZE),
      'our feature files': make.featureFiles(SIZE),
      'our scenarios in code': make.inCode(SIZE),
      'a test for each step, with our reporter': make.testPerStep(SIZE, ours),
      '@amiceli/vitest-cucumber': make.vitestCucumber(SIZE),
      quickpickle: make.quickpickle(SIZE),
      'a test for each step, with allure-vitest': make.allure(SIZE),
    });
    const [bare] = Object.values(runs);
    printTable(
      ['10,000 scenarios', 'Time', 'Ratio', 'Main process'],
      Object.entries(runs).map(([name, run]) => [
        name,
        seconds(run),
        ratio(run.seconds, bare.seconds),
        memory(run),
      ]),
    );
  },

  masking() {
    const secrets = Array.from({ length: 50 }, (_, index) => `tk_${index}a8f3c1e9b7d5`);
    const plain = (mask) => make.plainTests(SIZE.scenarios, make.REPORTERS.withMask(mask));
    const runs = race({ 'mask: false': plain(false), '50 secrets': plain(secrets) });
    const [off] = Object.values(runs);
    printTable(
      ['10,000 quiet tests that pass', 'Time', 'Ratio'],
      Object.entries(runs).map(([name, run]) => [
        name,
        seconds(run),
        ratio(run.seconds, off.seconds),
      ]),
    );
  },

  scale() {
    const rows = [];
    const grow = (name, size, project, options) => {
      const { small, large } = race(
        { small: project(size / 10), large: project(size) },
        { rounds: 1, ...options },
      );
      rows.push([
        name,
        seconds(small),
        seconds(large),
        ratio(large.seconds / 10, small.seconds),
        memory(large),
        ratio(large.megabytes / 10, small.megabytes),
      ]);
      return [small.folder, large.folder];
    };
    // The second of the two rounds reads the history of the first.
    grow(
      '100,000 plain tests, with code and history',
      100_000,
      (tests) => make.plainTests(tests, withHistory),
      { rounds: 2 },
    );
    grow('2,000 features of 8 scenarios', 2_000, (features) => make.cucumberSuite({}, features));
    const folders = grow('100,000 scenarios in code', 100_000, (scenarios) =>
      make.inCode({ scenarios }),
    );
    grow('an outline of 10,000 rows', 10_000, make.outline);
    grow('5,000 failures', 5_000, (scenarios) => make.inCode({ scenarios }, { fails: true }), {
      exitCode: 1,
    });

    const saved = 'living-docs/results.json';
    const cli = path.join(sandbox, 'node_modules/vitest-living-docs/dist/cli/main.js');
    const peak = `data:text/javascript,import fs from 'node:fs'; process.on('exit', () => fs.writeFileSync('peak.txt', String(process.resourceUsage().maxRSS / 1024)))`;
    const commands = {
      diff: ['diff', saved, saved],
      merge: ['merge', saved, saved, '--json-output', 'merged.json'],
      'a byte budget': ['render', saved, '--max-bytes', '65000'],
    };
    for (const [name, args] of Object.entries(commands)) {
      const [small, large] = folders.map((folder) =>
        timeNode(folder, ['--import', peak, cli, ...args]),
      );
      rows.push([
        `${name}, of 100,000`,
        seconds(small),
        seconds(large),
        ratio(large.seconds / 10, small.seconds),
        memory(large),
        ratio(large.megabytes / 10, small.megabytes),
      ]);
    }
    printTable(
      [
        'Workload',
        'A tenth of it',
        'All of it',
        'Time for each item',
        'Main process',
        'Memory for each item',
      ],
      rows,
    );
    const sizes = ['results.json', 'report.md', 'index.html'].map(
      (name) =>
        `${name} ${Math.round(statSync(path.join(folders[1], 'living-docs', name)).size / 1e6)} MB`,
    );
    console.log(`\nAt 100,000 scenarios: ${sizes.join(', ')}.`);
  },

  watch() {
    const drive = `import { startVitest } from 'vitest/node';
      const vitest = await startVitest('test', [], { watch: true });
      for (let run = 1; run <= 100; run++) {
        await vitest.rerunFiles();
        if (run !== 10 && run !== 100) continue;
        gc();
        console.log('HEAP', process.memoryUsage().heapUsed / 2 ** 20);
      }
      process.exit(0);`;
    const rows = Object.entries({ 'no reporter': none, 'our reporter': ours }).map(
      ([name, reporters]) => {
        const folder = createProject({
          ...make.inCode({ scenarios: 500 }, { reporters }),
          'drive.js': drive,
        });
        const { log } = timeNode(folder, ['--expose-gc', 'drive.js']);
        const [early, late] = [...readFileSync(log, 'utf8').matchAll(/HEAP ([\d.]+)/g)].map(
          ([, size]) => Number(size),
        );
        return [name, `${early.toFixed(1)} MB`, `${late.toFixed(1)} MB`, ratio(late, early)];
      },
    );
    printTable(['Watching 500 scenarios', 'Heap after 10 reruns', 'After 100', 'Ratio'], rows);
  },
};

const NAMES = [...WORKLOAD_NAMES, ...Object.keys(PARTS)];
const asked = process.argv.length > 2 ? process.argv.slice(2) : NAMES;
const unknown = asked.find((name) => !NAMES.includes(name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${NAMES.join(', ')}.`);
const headline = asked.filter((name) => WORKLOAD_NAMES.includes(name));
if (headline.length > 0) printHeadline(headline);
for (const name of asked) PARTS[name]?.();
