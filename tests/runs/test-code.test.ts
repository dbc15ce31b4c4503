import { beforeAll, describe, expect, it } from 'vitest';
import {
  ANY_VITEST,
  config,
  configWith,
  featureOf,
  Project,
  run,
  SHARED_WORKER,
  scenarioNamed,
  statesOf,
} from '../support/project';
import { HELPERS, randomSuites } from '../support/random-suites';
import { randomTables, TABLE_HELPERS } from '../support/random-tables';

const codeOf = (feature, id) => feature.snippets?.find((snippet) => snippet.id === id)?.text;
const testsOf = ({ features }) =>
  features.flatMap((feature) =>
    feature.scenarios.map((test) => ({ ...test, code: codeOf(feature, test.snippetId) })),
  );

it("pairs the tests of random suites with their own code, their own row and Vitest's own line", async () => {
  const suites = randomSuites(60 * Number(process.env.PROPERTY_RUNS_FACTOR ?? 1));
  const project = new Project({
    ...suites,
    'helpers.js': HELPERS,
    'vitest.config.js': config(
      { detailLevel: 'silent' },
      { isolate: false, sequence: { shuffle: { tests: true }, seed: 1 } },
    ),
  });
  const { results } = await project.run();
  const lines = new Map(
    testsOf((await project.run(['--includeTaskLocation'])).results).map(({ id, location }) => [
      id,
      location,
    ]),
  );
  const tests = testsOf(results);
  const paired = tests.filter(({ code }) => code);
  const wrong = paired.filter(({ id, location, isIndirect, code, data, annotations }) => {
    const [declaration, row] = annotations[0].message.split(':');
    const { line, column } = lines.get(id) ?? {};
    // Vitest gives no line inside a helper's suite, and we give none if several calls could have made the test.
    const hasLine = isIndirect
      ? !column || !location || line === location.line
      : column && line === location.line;
    return !code.includes(`'${declaration}:'`) || (data?.n ?? row) !== row || !hasLine;
  });
  expect([results.status, results.run.warnings ?? [], wrong]).toEqual(['passed', [], []]);
  expect(paired.length).toBeGreaterThan(tests.length / 3);
  expect(paired.length).toBeLessThan(tests.length);
  expect(paired.filter(({ data }) => data).length).toBeGreaterThan(50);
  expect(paired.filter(({ isIndirect }) => isIndirect).length).toBeGreaterThan(50);
});

it('shows a row only with the values that its test really got', async () => {
  const source = randomTables(250 * Number(process.env.PROPERTY_RUNS_FACTOR ?? 1));
  const { results } = await run({
    'tables.test.js': source,
    'helpers.js': TABLE_HELPERS,
    'vitest.config.js': config({ detailLevel: 'silent' }),
  });
  const tests = testsOf(results).filter(({ annotations }) => annotations);
  const shown = tests.filter(({ data }) => data?.n);
  const wrong = shown.filter(({ data, annotations: [{ message }] }) => {
    const { n, o } = JSON.parse(message);
    return data.n !== String(n) || data.o !== `{ m: ${o.m} }`;
  });
  const lines = source.split('\n');
  expect(wrong.map(({ location }) => lines[location.line - 1])).toEqual([]);
  const changed = tests.filter(
    ({ annotations }) => !/:(\d),"o":\{"m":\1\}/.test(annotations[0].message),
  );
  expect([shown.length, changed.length].map((count) => count > tests.length / 10)).toEqual([
    true,
    true,
  ]);
});

describe('A file whose lines Vitest can get wrong', () => {
  const BREAKS = { ls: '\u2028', ps: '\u2029', cr: '\r', crlf: '\r\n' };
  const table = (title, rows) =>
    `test.each\`\nn\n${rows.map((n) => `\${${n}}\n`).join('')}\`('${title} $n', ({ n }) => {\n  expect(n).not.toBe(6);\n});\n`;
  const FILES = {
    ...Object.fromEntries(
      Object.entries(BREAKS).map(([name, text]) => [
        `${name}.test.js`,
        `\ufeffconst text = \`a${text}b\`;\nit('green', () => {});\nit('red', () => expect(text).toBe(''));\n\nit('last', () => {});\n`,
      ]),
    ),
    'tables.test.ts': `it('plain', () => {});\n${table('long', [1, 2, 3, 4, 5])}${table('short', [6])}${table('shorter', [7])}`,
    'vitest.config.js': config({}, SHARED_WORKER),
  };
  let ran;
  beforeAll(async () => {
    ran = await run(FILES);
  });

  it('has its lines counted as JavaScript counts them', () => {
    for (const name of Object.keys(BREAKS)) {
      const { scenarios } = featureOf(ran, `${name}.test.js`);
      expect(scenarios.map(({ location }) => location.line)).toEqual([3, 4, 6]);
    }
  });

  it('gives no code frame that marks another line', () => {
    const marked = Object.keys(BREAKS).map(
      (name) =>
        featureOf(ran, `${name}.test.js`).scenarios[1].errors[0].codeFrame?.match(/^>.*/m)[0],
    );
    expect(marked.filter((line) => line && !line.includes("it('red'"))).toEqual([]);
    expect(marked.at(-1)).toContain("it('red'");
  });

  it('has the same code, rows and lines with includeTaskLocation', async () => {
    const shown = ({ results }) =>
      testsOf(results).map(({ title, code, data, location }) => [title, code, data, location.line]);
    expect(shown(ran)).toContainEqual(['short 6', 'expect(n).not.toBe(6);', { n: '6' }, 15]);
    expect(shown(await ran.project.run(['--includeTaskLocation']))).toEqual(shown(ran));
  });

  it('gets commands that rerun its failures by name', async () => {
    const reruns = testsOf(ran.results).flatMap(({ rerun }) => (rerun ? [rerun] : []));
    expect(reruns.map((rerun) => rerun.join(' '))).toEqual([
      'cr.test.js -t red',
      'crlf.test.js:4',
      'ls.test.js -t red',
      'ps.test.js -t red',
      'tables.test.ts -t short 6',
    ]);
    const { results } = await ran.project.run(reruns[2]);
    expect(statesOf(results)).toEqual({ green: 'filtered', red: 'failed', last: 'filtered' });
  });
});

describe('The code of plain tests', () => {
  const FILES = {
    'fixtures.ts': `import { test as base } from 'vitest'; export const test = base.extend({ tea: 2 });`,
    'fees.test.ts': `import { describe as group, expect } from 'vitest';
import { test } from './fixtures';
const RATE: number = 25;
group('Fees', () => {
  test('adds up', ({ tea }) => {
    expect(tea * RATE).toBe(50);
  });
  test('adds up', () => expect(RATE).toBe(26));
});`,
    'view.test.tsx': `/** @jsx h */\n/** @jsxRuntime classic */\nconst h = (tag: string) => tag;\nit('draws', () => expect(<b />).toBe('b'));`,
    'sum.ts': `export const sum = (a: number) => a + SECRET;\nconst SECRET = 1;\nif (import.meta.vitest) {\n  const { it } = import.meta.vitest;\n  it('sums', () => void sum(1));\n}`,
    'loops.test.js': `describe('Loops', () => {
  for (const n of [1, 2]) { const expected = n * 2; it('doubles ' + n, () => void expected); }
  for (const n of [1, 2]) { const expected = n * 3; describe('by ' + n, () => it('triples', () => void [expected])); }
});`,
    'only.test.js': `it.only('chosen', () => {});\nit('left out', () => {});\nit.skip('skipped', () => {});\nit.skipIf(false)('unclear', () => {});`,
    'edits.test.js': `import fs from 'node:fs';\nfs.appendFileSync(import.meta.filename ?? __filename, '\\n');\nit('is edited', () => void 0);`,
    'steps.test.js': `describe('Scenario: Paying', () => { it('Given a till', () => void 0); });`,
  };
  let ran;
  beforeAll(async () => {
    ran = await run({
      ...FILES,
      'vitest.config.js': config({}, { includeSource: ['sum.ts'], ...SHARED_WORKER }),
    });
  });

  it('is read from TypeScript, JSX and in-source tests, with its set-up', () => {
    const shown = ['fees.test.ts', 'view.test.tsx', 'sum.ts', 'steps.test.js'].map((name) =>
      featureOf(ran, name).snippets?.map(({ text }) => text),
    );
    expect(shown).toEqual([
      ['const RATE: number = 25;', 'expect(tea * RATE).toBe(50);', 'expect(RATE).toBe(26)'],
      ["expect(<b />).toBe('b')"],
      ['void sum(1)'],
      undefined,
    ]);
  });

  it('has the set-up of a loop above the test or the suite that the loop declares', () => {
    const order = /expected = n \* \d|void \[?expected|doubles 1|by 1/g;
    const html = ran.project.read('living-docs/index.html');
    const page = html.slice(html.indexOf('<main')).replace(/<[^>]*>/g, '');
    for (const report of [ran.markdown, page])
      expect(report.match(order)).toEqual([
        'expected = n * 2',
        'void expected',
        'doubles 1',
        'by 1',
        'expected = n * 3',
        'void [expected',
      ]);
  });

  it('gives a failure a command that reruns it by its line, without its namesake', async () => {
    const { rerun } = featureOf(ran, 'fees.test.ts').scenarios[1];
    expect(rerun).toEqual(['fees.test.ts:8']);
    const { results } = await ran.project.run(rerun);
    expect(results.statistics.scenarios).toMatchObject({ passed: 0, failed: 1, pending: 1 });
  });

  it('tells a test that .only left out from a skipped one, and makes the run partial', () => {
    expect(statesOf(ran.results)).toMatchObject({
      chosen: 'passed',
      'left out': 'filtered',
      skipped: 'skipped',
      unclear: 'pending',
    });
    expect(ran.results.run.partialCauses).toEqual(['only']);
  });

  it('is left out, with a warning, for a file that changed while it ran', () => {
    expect(scenarioNamed(ran.results, 'is edited')).toMatchObject({ status: 'passed' });
    expect(featureOf(ran, 'edits.test.js').snippets).toBeUndefined();
    expect(ran.results.run.warnings).toEqual([
      'edits.test.js is shown without its test code, as it changed while the tests ran.',
    ]);
  });

  it('is in every report but the pages, and in none with testCode: false', ANY_VITEST, async () => {
    const reporters = [true, false].map(
      (testCode) => `new docs.LiveDocSpecReporter({ testCode: ${testCode}, outputDir: '${testCode}',
        postReporters: [...docs.defaultPostReporters(), new docs.MarkdownPagesReporter()] })`,
    );
    const project = new Project({
      'a.test.js': `const secretSetUp = 1; it.each([['secretCell']])('works', () => void [secretSetUp, 'secretBody']);`,
      'vitest.config.js': configWith(reporters.join()),
    });
    const { stdout } = await project.run();
    const secretsIn = (folder) =>
      Object.entries(project.tree(folder)).flatMap(([name, text]) => {
        const found = new Set(text.match(/secret\w+/g));
        return found.size > 0 ? `${name} ${found.size}` : [];
      });
    expect(secretsIn('true')).toEqual(['index.html 3', 'report.md 3', 'results.json 3']);
    expect([
      Object.keys(project.tree('false')).length,
      secretsIn('false'),
      stdout.match(/secret/),
    ]).toEqual([6, [], null]);

    await project.cli(['render', 'true/results.json', '--pages', 'coded', '--test-code']);
    await project.cli([
      'render',
      'true/results.json',
      '--html-output',
      'bare/a.html',
      '--md-output',
      'bare/a.md',
      '--no-test-code',
    ]);
    expect([
      secretsIn('coded').length,
      Object.keys(project.tree('bare')),
      secretsIn('bare'),
    ]).toEqual([1, ['a.html', 'a.md'], []]);
    expect((await project.cli(['check', 'true/results.json', '--pages', 'coded'])).code).toBe(0);
  });
});
