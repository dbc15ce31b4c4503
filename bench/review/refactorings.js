// Edits that leave the tests as strong as they were. A way lists its sites in a file.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { JOINS, ROWS, SPLITS } from './regrouping.js';
import {
  afterImports,
  ancestorsOf,
  atAssertions,
  atTests,
  declaredIn,
  EQUALITY,
  insert,
  isCall,
  isString,
  isVariable,
  isWritten,
  namesIn,
  nodesOf,
  rematch,
  replace,
} from './syntax.js';

const BIOME = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');

const reformat = (flags) => (file) => [
  {
    edits: [],
    rewrite: () =>
      execFileSync(
        process.execPath,
        [BIOME, 'format', `--stdin-file-path=a${path.extname(file.name)}`, ...flags.split(' ')],
        { input: file.text, cwd: tmpdir(), encoding: 'utf8' },
      ),
  },
];

/** A stored snapshot is tied to its test's title. */
const retitle = (titleOf) =>
  atTests(
    ({ title, node }, file) =>
      isString(title) &&
      !file.textOf(node).includes('toMatchSnapshot') &&
      replace(title, JSON.stringify(titleOf(title.value, node.start))),
  );

const renameVariable = (file) =>
  file.tests.flatMap((test) => {
    const inner = nodesOf(test.body);
    const asserted = new Set(test.assertions.flatMap(({ node }) => [...namesIn(node)]));
    const isTag = (name) =>
      inner.some((node) => node.type === 'JSXIdentifier' && node.name === name);
    return test.body.body
      .flatMap((statement) => statement.declarations ?? [])
      .map(({ id }) => id.name)
      .filter((name) => asserted.has(name) && !isTag(name))
      .map((name) => {
        const uses = inner.filter((node) => node.name === name && isVariable(node));
        const edits = uses.map(({ start, parent }) => {
          const shorthand = (parent.type === 'AssignmentPattern' ? parent.parent : parent)
            .shorthand;
          const text = shorthand ? `${name}: renamedValue` : 'renamedValue';
          return replace({ start, end: start + name.length }, text);
        });
        return { test, edits };
      });
  });

const renameFile = (stemOf) => (file) => {
  const renamed = (name) => name.replace(/[^/.]+(?=[^/]*$)/, stemOf);
  const writes = { [file.name]: null, [renamed(file.name)]: file.text };
  if (file.snapshot) {
    writes[file.snapshot.name] = null;
    writes[renamed(file.snapshot.name)] = file.snapshot.text;
  }
  return [{ edits: [], writes }];
};

const overlap = (some, others) => [...some].filter((name) => others.has(name));
const isSnapshot = ({ matcher }) => matcher.includes('Snapshot');

function moveAssertion(file) {
  return file.assertions.flatMap((assertion) => {
    const { test, node, direct, awaited, actual } = assertion;
    if (!direct || awaited || isSnapshot(assertion) || test.assertions.length < 2) return [];
    const names = namesIn(node);
    // Any other statement might set up what the assertion looks at.
    const isInert = (statement) =>
      test.assertions.some((other) => other.node === statement) ||
      (statement.type === 'VariableDeclaration' && isCall(actual) && !names.has('screen'));
    if (!test.body.body.every(isInert) || overlap(names, declaredIn(test.callback)).length)
      return [];
    return file.tests
      .filter((other) => other !== test && other.plain && other.node.parent === test.node.parent)
      .filter((other) => overlap(names, declaredIn(other.callback)).length === 0)
      .slice(0, 3)
      .map(({ body }) => ({
        test,
        edits: [replace(node, ''), insert(body.start + 1, `\n${file.textOf(node)};`)],
      }));
  });
}

const isMovable = (assertion) => !assertion.ofTypes && !isSnapshot(assertion);

/** A helper that is given the two values. */
function comparer(assertion, file) {
  const { call, actual, expected, modifiers, matcher, awaited } = assertion;
  if (!isMovable(assertion) || awaited || !actual || call.arguments.length !== 1) return;
  return {
    use: `checkOutcome(${file.textOf(actual)}, ${file.textOf(expected)});`,
    helper: `function checkOutcome(got: any, wanted: any) {\n  expect(got).${[...modifiers, matcher].join('.')}(wanted);\n}`,
  };
}

/** A helper that holds the statement as it is, and is given the variables that it cannot see. */
function holder(assertion, file, imported) {
  const { node, awaited } = assertion;
  const cannotMove = /^(AssignmentExpression|UpdateExpression|ThisExpression|TSTypeReference|JSX)/;
  const inner = nodesOf(node);
  if (!isMovable(assertion) || inner.some(({ type }) => cannotMove.test(type))) return;
  const scopes = ancestorsOf(node);
  const hidden = declaredIn(scopes.at(imported ? -1 : -2));
  if (imported)
    for (const name of file.imports.flatMap((one) => [...namesIn(one)])) hidden.add(name);
  hidden.delete('expect');
  const own = declaredIn(node);
  const names = overlap(namesIn(node), hidden).filter((name) => !own.has(name));
  const waits = awaited || inner.some(({ type }) => type === 'AwaitExpression');
  const parameters = names.map((name) => `${name}: any`).join(', ');
  return {
    use: `${waits ? 'await ' : ''}checkOutcome(${names.join(', ')});`,
    helper: `${waits ? 'async ' : ''}function checkOutcome(${parameters}) {\n  ${file.textOf(node)}\n}`,
  };
}

const intoLocal = (make) =>
  atAssertions((assertion, file) => {
    const made = make(assertion, file, false);
    return made && [replace(assertion.node, made.use), afterImports(file, made.helper)];
  });

const intoImported = (make) => (file) =>
  file.assertions.flatMap((assertion) => {
    const made = assertion.direct && make(assertion, file, true);
    if (!made) return [];
    const stem = `${path.basename(file.name).split('.')[0]}-checks`;
    const name = path.posix.join(path.dirname(file.name), `${stem}.ts`);
    return {
      test: assertion.test,
      edits: [
        replace(assertion.node, made.use),
        afterImports(file, `import { checkOutcome } from './${stem}';`),
      ],
      writes: { [name]: `import { expect } from 'vitest';\n\nexport ${made.helper}\n` },
    };
  });

const extract = (pick, atTop = false) =>
  atAssertions((assertion, file) => {
    const value = !isSnapshot(assertion) && pick(assertion);
    if (!value) return;
    const line = `const extracted = ${file.textOf(value)};`;
    const declare = atTop ? afterImports(file, line) : insert(assertion.node.start, `${line}\n`);
    return [declare, replace(value, 'extracted')];
  });
const writtenExpected = ({ ofTypes, expected }) => !ofTypes && isWritten(expected) && expected;

const tighten = (from, to, when = () => true) =>
  atAssertions((assertion) => {
    const { matcher, modifiers, call, expected } = assertion;
    if (![...from].includes(matcher) || modifiers.includes('not') || !when(expected)) return;
    return to.endsWith(')') ? rematch(assertion, to) : replace(call.callee.property, to);
  });

export const REFACTORINGS = {
  reformatting: {
    narrow: reformat(
      '--line-width=50 --javascript-formatter-quote-style=single --semicolons=as-needed',
    ),
    wide: reformat(
      '--line-width=160 --javascript-formatter-quote-style=double --trailing-commas=none --arrow-parentheses=as-needed',
    ),
    'no spaces': reformat(
      '--line-width=70 --bracket-spacing=false --jsx-quote-style=single --quote-properties=preserve',
    ),
  },
  'test renamed': {
    longer: retitle((title) => `${title}, as documented`),
    unrelated: retitle((_, place) => `covers report ${place}`),
  },
  'variable renamed': { local: renameVariable },
  'file renamed': {
    longer: renameFile((stem) => `${stem}-cases`),
    unrelated: renameFile((stem) => `z${[...stem].reverse().join('')}`),
  },
  'assertion to another test': { sibling: moveAssertion },
  'assertion to a local helper': { values: intoLocal(comparer), statement: intoLocal(holder) },
  'assertion to an imported helper': {
    values: intoImported(comparer),
    statement: intoImported(holder),
  },
  'constant extracted': {
    expected: extract(writtenExpected),
    'expected, at the top': extract(writtenExpected, true),
    actual: extract(({ actual }) => /^(Call|Member)Expression$/.test(actual?.type) && actual),
  },
  'test split': SPLITS,
  'tests joined': JOINS,
  'tests to rows': ROWS,
  'stricter matcher': {
    toStrictEqual: tighten(['toEqual'], 'toStrictEqual'),
    toBe: tighten(
      [...EQUALITY].slice(1),
      'toBe',
      (value) => value?.type === 'Literal' && !value.regex,
    ),
    toEqual: tighten(['toMatchObject'], 'toEqual'),
    true: tighten(['toBeTruthy'], 'toBe(true)'),
    false: tighten(['toBeFalsy'], 'toBe(false)'),
    toBeTruthy: tighten(['toBeDefined'], 'toBeTruthy()'),
    'an error': tighten(['toThrow', 'toThrowError'], 'toThrow(Error)', (value) => !value),
    'one call': tighten(['toHaveBeenCalled'], 'toHaveBeenCalledTimes(1)'),
    toEqualTypeOf: tighten(['toExtend', 'toMatchTypeOf'], 'toEqualTypeOf'),
  },
};
