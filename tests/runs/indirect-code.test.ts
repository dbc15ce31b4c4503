import { beforeAll, describe, expect, it } from 'vitest';
import { joinFeatures } from '../../model/compare/join-features';
import { compareSetUp } from '../../model/compare/test-code';
import { setUpOf, snippetOf, withoutIndirectCode, withoutTestCode } from '../../model/snippets';
import { config, featureOf, Project, run, scenarioNamed, statesOf } from '../support/project';
import { watch } from '../support/watch';

const HELPER = `const ONE: number = 1;
export const shared = (make: () => number[]) => {
  let list: number[];
  beforeEach(() => { list = make(); });
  it('adds', () => expect(list.push(ONE)).toBe(1));
};
export const whole = (title, make) => describe(title, () => shared(make));`;

const FILES = {
  'support/lists.ts': HELPER,
  'support/index.js': `export * from './lists';`,
  'support/fixtures.ts': `export const dbTest = test.extend<{ db: number }>({ db: 1 });`,
  'cart.test.js': `import { shared } from '#support';
const empty = () => [];
const one = () => [1];
describe('Cart', () => {
  describe('when empty', () => { it('has nothing', () => void empty); });
  describe('when full', () => {
    it('adds', () => void 'own');
    shared(() => [...empty(), ...one()]);
  });
});`,
  'queue.test.js': `import { whole } from './support/lists';\nwhole('Queue', () => []);`,
  'db.test.js': `import { dbTest } from './support/fixtures';\ndbTest.for([1, 2])('row %i', (n) => void n);`,
  'routes.test.js': `const sizes = Object.fromEntries([['small', 1]]), app = { get() {} };
describe.each(Object.keys(sizes))('%s', () => { it('fits', () => void 'fits'); });
app.get('/x', () => {});`,
  'layer.test.js': `const L = 1, M = 2;\nconst inner = 3;\nit.layer = () => (declare) => declare(it);
it.layer(L)((it) => { it('is layered', () => void inner); });`,
  'sum.vue': `<template><p /></template>\n<script lang="ts">\nif (import.meta.vitest) {\n  it('sums', () => void 'sum');\n}\n</script>`,
  'edited.js': `import fs from 'node:fs';\nfs.appendFileSync('edited.js', '\\n');\nexport const edited = () => it('is edited', () => void 0);`,
  'large.js': `export const large = () => it('is large', () => void 0);\n// ${'x'.repeat(2_000_000)}`,
  'unread.test.js': `import { edited } from './edited.js';\nimport { large } from './large.js';\nimport { shared } from './support/lists';
edited();\nlarge();\nit('stays', () => void 'stays');\nshared(() => []);`,
  'vitest.config.js': config({}, { includeSource: ['sum.vue'] }).replace(
    '{',
    `{ resolve: { alias: { '#support': import.meta.dirname + '/support/index.js' } },
      plugins: [{ name: 'vue', transform: (code, id) => id.endsWith('.vue') ? code.replace(/^<.*/gm, '') : null }],`,
  ),
};

describe('The code that a test file does not have itself', () => {
  let ran;
  let cart;
  const textsOf = (feature, node) => setUpOf(feature, node).map(({ text }) => text);
  const bodiesIn = (name) => {
    const feature = featureOf(ran, name);
    return feature.scenarios.map(({ snippetId }) => snippetOf(feature, snippetId)?.text);
  };
  beforeAll(async () => {
    ran = await run(FILES);
    cart = featureOf(ran, 'cart.test.js');
  });

  it("is the helper's, under one id in every feature", () => {
    const queue = featureOf(ran, 'queue.test.js');
    const snippet = snippetOf(cart, cart.scenarios[2].snippetId);
    expect(snippet).toMatchObject({
      text: 'expect(list.push(ONE)).toBe(1)',
      language: 'ts',
      location: { file: 'support/lists.ts', line: 5 },
    });
    expect(snippetOf(queue, queue.scenarios[0].snippetId)).toEqual(snippet);
    expect(textsOf(queue, queue)).toContain("whole('Queue', () => [])");
  });

  it("has the declaring call as its line and its set-up, with the helper's own set-up", () => {
    const test = cart.scenarios[2];
    expect(test.location).toEqual({ file: 'cart.test.js', line: 8 });
    expect([textsOf(cart, cart), textsOf(cart, test)]).toEqual([
      ['const empty = () => [];', 'const one = () => [1];'],
      [
        'shared(() => [...empty(), ...one()])',
        'const ONE: number = 1;',
        'let list: number[];',
        'beforeEach(() => { list = make(); });',
      ],
    ]);
  });

  it('is found for a fixture, beside a route, and in a component', () => {
    expect(['db.test.js', 'routes.test.js', 'sum.vue'].map(bodiesIn)).toEqual([
      ['void n', 'void n'],
      ["void 'fits'"],
      ["void 'sum'"],
    ]);
    expect(scenarioNamed(ran.results, 'row 2').data).toEqual({ n: '2' });
    expect(scenarioNamed(ran.results, 'sums').location.line).toBe(4);
  });

  it('is lost only for a helper that changed or is too large', () => {
    expect(bodiesIn('unread.test.js')).toEqual([
      undefined,
      undefined,
      "void 'stays'",
      'expect(list.push(ONE)).toBe(1)',
    ]);
  });

  it('can be left out, with its set-up and its lines', () => {
    const direct = withoutIndirectCode(cart);
    expect(direct.snippets.map(({ text }) => text)).toEqual([
      'const empty = () => [];',
      'void empty',
      "void 'own'",
    ]);
    expect(direct.setupIds).toEqual([direct.snippets[0].id]);
    expect(direct.scenarios.map(({ location, setupIds }) => location?.line ?? setupIds)).toEqual([
      5,
      7,
      undefined,
    ]);
    expect(withoutIndirectCode(featureOf(ran, 'db.test.js'))).not.toHaveProperty('snippets');
    expect(JSON.stringify([direct, withoutTestCode(ran.results)])).not.toContain('isIndirect');
  });

  it("is added for a layer's test, whose set-up the test file gives by itself", () => {
    const layer = featureOf(ran, 'layer.test.js');
    const direct = withoutIndirectCode(layer);
    expect(bodiesIn('layer.test.js')).toEqual(['void inner']);
    expect(textsOf(layer, layer)).toContain('const inner = 3;');
    expect(direct.scenarios[0]).not.toHaveProperty('snippetId');
    expect(textsOf(direct, direct)).toEqual([
      'const L = 1, M = 2;',
      'it.layer = () => (declare) => declare(it);',
    ]);
  });

  it('is no change from a run without it, and keeps its marks in a merge with one', () => {
    const queue = featureOf(ran, 'queue.test.js');
    const hook = queue.snippets.find(({ text }) => text.startsWith('beforeEach'));
    const after = { ...cart, setupIds: [...cart.setupIds, hook.id] };
    const before = withoutIndirectCode(cart);
    expect(compareSetUp([before, before], [after, after])).toBeUndefined();
    expect(compareSetUp([cart, cart], [after, after])).toBeDefined();
    const [joined] = joinFeatures([cart, before]).features;
    expect(joined.scenarios.map(({ isIndirect }) => isIndirect)).toEqual([
      undefined,
      undefined,
      true,
    ]);
  });

  it('has a command that reruns a failure', async () => {
    const { rerun } = cart.scenarios[2];
    const { results } = await ran.project.run(rerun);
    expect([results.statistics.scenarios.failed, statesOf(results)['has nothing']]).toEqual([
      1,
      'filtered',
    ]);
  });
});

it('shows the new code when only a helper is edited in watch mode', async () => {
  const project = new Project({
    'support/lists.ts': HELPER,
    'queue.test.js': FILES['queue.test.js'],
  });
  const { save } = await watch(project);
  const { features } = await save({ 'support/lists.ts': HELPER.replace('toBe(1)', 'toEqual(1)') });
  const [queue] = features;
  expect(snippetOf(queue, queue.scenarios[0].snippetId).text).toContain('toEqual(1)');
});
