import fc from 'fast-check';
import { expect, it } from 'vitest';
import { configWith, run, scenariosOf } from '../support/project';

const SUITE_NAMES = [
  'Feature:',
  'Rule:',
  'Background:',
  'Scenario:',
  'Example:',
  'Scenario Outline:',
  'Examples:',
  'plain',
];
const TEST_NAMES = ['Given', 'When', 'Then', '*', 'Example:', 'plain'];
const BODIES = [
  '() => {}',
  '() => {}',
  '() => {}',
  '() => { throw new Error("no") }',
  '({ skip }) => skip()',
];

const { suite } = fc.letrec((tie) => ({
  test: fc.record({
    name: fc.constantFrom(...TEST_NAMES),
    call: fc.constantFrom(
      'it',
      'it',
      'it',
      'it',
      'it.skip',
      'it.todo',
      'it.concurrent',
      'it.fails',
    ),
    body: fc.constantFrom(...BODIES),
  }),
  suite: fc.record({
    name: fc.constantFrom(...SUITE_NAMES),
    table: fc.constantFrom('', '', '\\nExamples:\\n| n |\\n| a |\\n| b |'),
    call: fc.constantFrom(...Array(8).fill('describe'), 'describe.skip', 'describe.shuffle'),
    hook: fc.constantFrom(...Array(12).fill(''), 'beforeAll', 'afterAll', 'beforeEach'),
    children: fc.oneof(
      { maxDepth: 3 },
      fc.array(tie('test'), { minLength: 1, maxLength: 3 }),
      fc.array(tie('suite'), { minLength: 1, maxLength: 3 }),
      fc.array(fc.oneof(tie('test'), tie('suite')), { maxLength: 3 }),
    ),
  }),
}));

let lastTest = 0;

/** Each test leaves a mark of its own, so that it can be found wherever it lands. */
function toSource({ name, call, body, table, hook, children }) {
  if (!children) return `${call}('${name} T${++lastTest}T', ${body});`;
  const failingHook = hook && `${hook}(() => { throw new Error('hook') });`;
  return `${call}('${name} x${table}', () => { ${failingHook} ${children.map(toSource).join('\n')} });`;
}

const markOf = (text) => /T\d+T/.exec(text)?.[0];

const NESTING_CHECK = `
  class Nesting extends docs.LiveDocReporter {}
  const open = [];
  for (const kind of ['feature', 'group', 'background', 'scenario', 'scenarioOutline', 'scenarioExample', 'step']) {
    Nesting.prototype[kind + 'Start'] = (node) => open.push(node);
    Nesting.prototype[kind + 'End'] = (node) => { if (open.pop() !== node) throw new Error('not nested') };
  }`;

it('In random trees, every test lands once, with the status that Vitest gave it', async () => {
  const trees = fc.sample(fc.array(suite, { minLength: 1, maxLength: 4 }), {
    seed: 2026,
    numRuns: 150,
  });
  const files = Object.fromEntries(
    trees.map((tree, index) => [`${index}.test.js`, tree.map(toSource).join('\n')]),
  );
  const reporters = `new docs.LiveDocSpecReporter(), new Nesting(), ['json', { outputFile: 'vitest.json' }]`;
  const { results, project, markdown, stdout, stderr } = await run({
    ...files,
    'vitest.config.js': configWith(reporters, NESTING_CHECK, { isolate: false }),
  });
  const { testResults } = JSON.parse(project.read('vitest.json'));
  const expected = testResults
    .flatMap((file) => file.assertionResults)
    .map(
      ({ title, status }) =>
        `${markOf(title)} ${status === 'passed' || status === 'failed' ? status : 'pending'}`,
    );

  const scenarios = scenariosOf(results).filter((node) => node.pendingReason !== 'not-run');
  const backgrounds = results.features
    .flatMap((each) => [each, ...each.groups])
    .flatMap((each) => each.background ?? []);
  const landed = [...backgrounds, ...scenarios].flatMap((node) => {
    if (node.steps.length > 0)
      return node.steps.map((step) => `${markOf(step.displayTitle)} ${step.status}`);
    // A scenario that is one test also fails with its background.
    const failedAbove = node.errors.length > 0 && node.backgroundSteps.length > 0;
    const mark = markOf(node.title);
    if (!mark) return [];
    return failedAbove
      ? expected.find((entry) => entry.startsWith(mark))
      : `${mark} ${node.status}`;
  });

  expect(stderr).toBe('');
  expect(results.run.warnings).toBeUndefined();
  expect(expected.length).toBeGreaterThan(1000);
  expect(landed.sort()).toEqual(expected.sort());
  const failedFiles = results.features
    .filter((each) => each.status === 'failed')
    .map((each) => project.path(each.filename));
  expect(new Set(failedFiles)).toEqual(
    new Set(testResults.filter((file) => file.status === 'failed').map((file) => file.name)),
  );

  // A row of a table is shown by its values, so only the other tests have a mark to look for.
  const outsideTables = results.features
    .flatMap((each) => each.scenarios)
    .flatMap((node) => [node, ...node.steps]);
  for (const report of [markdown, stdout]) {
    const shown = new Set(report.match(/T\d+T/g));
    expect(
      outsideTables.map((node) => markOf(node.title)).filter((mark) => mark && !shown.has(mark)),
    ).toEqual([]);
  }
});
