// A large file is read in a process of its own and kept in a cache, and its set-up costs no more for each test.

import { readdirSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { ANY_VITEST, configWith, Project, SHARED_WORKER, scenariosIn } from '../support/project';

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n');
/**
 * Prints the files that a reader process has read, and holds the run until that process has ended.
 * The reader keeps its usual priority, as beside other tests it would get no time.
 */
const READER_SPY = `import processes from 'node:child_process'; import { syncBuiltinESMExports } from 'node:module'; import os from 'node:os';
  const { fork } = processes;
  let reader;
  os.setPriority = () => {};
  processes.fork = (file, ...rest) => {
    const child = fork(file, ...rest);
    if (String(file).endsWith('reader.js')) {
      child.on('message', (name) => console.log('READ', name.split('/').pop()));
      child.unref = child.channel.unref = () => {};
      reader = new Promise((resolve) => child.on('close', resolve));
    }
    return child;
  };
  syncBuiltinESMExports();`;
const readIn = ({ stdout }) => stdout.match(/(?<=READ ).*/g);
const FILES = {
  'vitest.config.js': configWith(
    '{ onTestRunEnd: () => reader }, new docs.LiveDocSpecReporter()',
    READER_SPY,
    SHARED_WORKER,
  ),
  'fixture.test.js': `const rows = [\n${times(3500, (n) => `  { id: ${n}, name: 'row ${n}' },`)}\n];
    ${times(100, (n) => `describe('suite ${n}', () => { it('finds', () => { expect(rows[${n}].id).toBe(${n}); }); });`)}`,
  'chain.test.js': `const c0 = 0;\n${times(150, (n) => `const c${n + 1} = c${n} + 1;`)}
    it('counts', () => { expect(c150).toBe(150); });`,
  'loop.test.js': `describe('loop', () => { for (const k of [1]) { ${times(150, (n) => `Math.abs(${n});`)}
    it('follows', () => { expect(k).toBe(1); }); } });`,
};

let project;
let first;
beforeAll(async () => {
  project = new Project(FILES);
  first = await project.run();
});

it('has the files read in another process, the largest first', () => {
  expect(readIn(first)).toEqual(['fixture.test.js', 'chain.test.js', 'loop.test.js']);
});

it('has a large fixture once in the report, and only a few times in the results', () => {
  const copies = project.read('living-docs/results.json').split("'row 7'").length - 1;
  expect([copies > 0, copies < 10]).toEqual([true, true]);
  expect(first.markdown.split("'row 7'")).toHaveLength(2);
  expect(first.markdown).not.toContain('Long code is left out');
});

it('shows the first hundred statements of a test’s set-up, and says that there are more', () => {
  expect(scenariosIn(first, 'loop.test.js')[0].setupIds).toHaveLength(101);
  expect(first.markdown.match(/^const c\d+ /gm)).toHaveLength(100);
  expect(first.markdown.match(/More set-up is left out/g)).toHaveLength(2);
  expect(first.results.run.warnings).toEqual(
    ['chain', 'loop'].map((name) =>
      expect.stringContaining(`${name}.test.js has over 100 statements`),
    ),
  );
});

it(
  'gives the same code from its cache with no reader, though one entry is damaged',
  ANY_VITEST,
  async () => {
    const folder = project.path('node_modules/.vite');
    const entries = readdirSync(folder, { recursive: true }).filter((name) =>
      /living-docs.\w{40}$/.test(name),
    );
    expect(entries).toHaveLength(3);
    writeFileSync(`${folder}/${entries[0]}`, 'damaged');
    const codeOf = ({ results }) => results.features.map(({ snippets }) => snippets);
    const second = await project.run();
    expect([codeOf(second), readIn(second)]).toEqual([codeOf(first), null]);
  },
);
