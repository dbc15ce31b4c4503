// Random test files. Each test says at run time which declaration and which row made it.
import fc from 'fast-check';

const title = fc.constantFrom('a', 'b', 'a 1');
const list = fc.uniqueArray(fc.integer({ min: 1, max: 4 }), { maxLength: 3 });

const { block } = fc.letrec((tie) => ({
  block: fc.array(tie('part'), { minLength: 1, maxLength: 4 }),
  part: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    {
      weight: 5,
      arbitrary: fc.record({
        kind: fc.constantFrom('test', 'test', 'computed', 'extended'),
        title,
      }),
    },
    {
      weight: 2,
      arbitrary: fc.record({
        kind: fc.constantFrom(
          'each',
          'for',
          'reversed',
          'local',
          'imported',
          'valued',
          'importedLater',
          'fixture',
          'fixtures',
          'wrapped',
          'route',
        ),
        title,
        list,
      }),
    },
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom(
          'suite',
          'suite',
          'suites',
          'loop',
          'filtered',
          'skipping',
          'forEach',
          'branch',
          'callback',
          'async',
          'awaited',
          'asyncEach',
          'later',
          'generator',
          'recursive',
          'waitingSuite',
          'helper',
          'helper',
          'helperSuite',
        ),
        title,
        list,
        isTaken: fc.boolean(),
        delay: fc.constantFrom('queueMicrotask', 'Promise.resolve().then'),
        inner: tie('block'),
        other: tie('block'),
      }),
    },
  ),
}));

export const HELPERS = `
export function shared(title, list) { for (const n of list) it(title, ({ annotate }) => annotate('shared:' + n)); return 1; }
export async function later(title) { await 0; it(title, ({ annotate }) => annotate('later:' + 0)); }
export function twice(declare) { declare(); declare(); }
export const fixture = it.extend({});
export const app = { get() {} };
it.effect = (title, body) => it(title, body);`;

/** A test file, and the file of its own helpers. */
function write(parts, index) {
  let lastId = 0;
  const helpers = [];
  const body = (row = 'n') => `({ annotate }) => annotate('D${++lastId}:' + ${row})`;
  const writePart = ({ kind, title, list = [], isTaken, delay, inner, other }) => {
    const [rows, id] = [JSON.stringify(list), ++lastId];
    const suite = () => `{\nit('first', ${body()});\n${writeBlock(inner)}}`;
    return {
      test: () => `it('${title}', ${body()});`,
      computed: () => `it(String('${title}'), ${body()});`,
      extended: () => `extended('${title}', ${body()});`,
      each: () => `it.for(${rows})('${title} %s', (n, { annotate }) => annotate('D${id}:' + n));`,
      for: () =>
        `it.concurrent.for([\n${list.join(',\n')}\n])(\n'${title}', (n, { annotate }) => annotate('D${id}:' + n));`,
      reversed: () =>
        `const r${id} = ${rows};\nr${id}.reverse();\nfor (const n of r${id}) it('${title}', ${body()});`,
      local: () =>
        `function h${id}(n) {\nit('${title}', ${body()});\n}\n${list.map((n) => `h${id}(${n});`).join('\n')}`,
      imported: () => `shared('${title}', ${rows});`,
      valued: () => `const v${id} = shared('${title}', ${rows});`,
      fixture: () => `fixture('${title}', ${body()});`,
      fixtures: () =>
        `fixture.for(${rows})('${title} %s', (n, { annotate }) => annotate('D${id}:' + n));`,
      wrapped: () => `it.effect('${title}', ${body()});`,
      route: () => `app.get('/${isTaken ? title : 'x'}', ${body()});`,
      helper: () => {
        helpers.push(`export function own${id}(n) {\n${writeBlock(inner)}}`);
        return list.map((n) => `own.own${id}(${n});`).join('\n');
      },
      helperSuite: () => {
        helpers.push(`export const own${id} = () => ${suite()};`);
        return `describe('${title}', own.own${id});`;
      },
      suite: () => `describe('${title}', () => ${suite()});`,
      suites: () => `describe.each(${rows})('${title}', (n) => ${suite()});`,
      loop: () => `for (const n of ${rows}) {\n${writeBlock(inner)}}`,
      filtered: () => `for (const n of ${rows}.filter((n) => n > 1)) {\n${writeBlock(inner)}}`,
      skipping: () =>
        `for (const n of ${rows}) {\nif (n === 2) ${isTaken ? 'break' : 'continue'};\n${writeBlock(inner)}}`,
      forEach: () => `${rows}.forEach((n) => {\n${writeBlock(inner)}});`,
      branch: () => `if (${isTaken}) {\n${writeBlock(inner)}} else {\n${writeBlock(other)}}`,
      importedLater: () => `later('${title}');`,
      async: () =>
        `async function h${id}(n) {\nif (n > 2) await 0;\nit('${title}', ${body()});\n}\n${list.map((n) => `h${id}(${n});`).join('\n')}`,
      awaited: () =>
        `async function h${id}(n) {\nawait 0;\nit('${title}', ${body()});\n}\ndescribe('${title}', async () => {\nit('first', ${body()});\n${list.map((n) => `await h${id}(${n});`).join('\n')}\n${writeBlock(inner)}});`,
      asyncEach: () =>
        `${rows}.forEach(async (n) => {\n${isTaken ? 'if (n > 2) await 0;' : ''}\nit('${title}', ${body()});\n});`,
      later: () =>
        `const f${id} = () => it('${title}', ${body()});\n${isTaken ? `f${id}(); const p${id} = ` : ''}${delay}(f${id});`,
      generator: () =>
        `function* g${id}(n) {\nit('${title}', ${body()});\n}\nconst i${id} = g${id}(1);\n${writeBlock(inner)}const [e${id}] = i${id};`,
      recursive: () =>
        `function h${id}(n) {\nif (${isTaken} && n > 1) h${id}(n - 1);\nit('${title}', ${body()});\nif (${!isTaken} && n > 1) h${id}(n - 1);\n}\nh${id}(3);`,
      waitingSuite: () =>
        `describe('${title}', async () => {\nit('first', ${body()});\n${writeBlock(inner)}await null;\n${writeBlock(other)}});`,
      callback: () => `twice(() => {\n${writeBlock(inner)}});`,
    }[kind]();
  };
  const writeBlock = (inner) => `${inner.map(writePart).join('\n')}\n`;
  const code = writeBlock(parts);
  const headOf = (text) =>
    [
      /shared|twice|later|fixture|app|effect/.test(text) &&
        `import { app, fixture, later, shared, twice } from './helpers.js';`,
      text.includes('own.') && `import * as own from './own${index}.js';`,
      'const n = 0;\nconst extended = it.extend({});\n',
    ]
      .filter(Boolean)
      .join('\n');
  const own = helpers.join('\n');
  return [
    [`s${index}.test.js`, `${headOf(code)}it('first', ${body()});\n${code}`],
    [`own${index}.js`, headOf(own) + own],
  ];
}

/** The files of `count` suites, by name. */
export function randomSuites(count) {
  return Object.fromEntries(fc.sample(block, { seed: 2026, numRuns: count }).flatMap(write));
}
