// For each kind of finding, the ways to cause it. A way lists its sites in a file.
import path from 'node:path';
import {
  afterImports,
  ancestorsOf,
  atAssertions,
  atTests,
  EQUALITY,
  insert,
  isNumber,
  isString,
  isWritten,
  namesIn,
  nodesOf,
  rematch,
  removeFrom,
  replace,
  tablesOf,
} from './syntax.js';

const isObject = (node) => /^(Object|Array)Expression$/.test(node?.type ?? '');
const isPresent = (node) => isObject(node) || (isWritten(node) && node.raw !== 'null');

/** Under `not`, a looser matcher would make a stricter assertion. */
const loosen = (matchers, rewrite) =>
  atAssertions((assertion, file) => {
    if (assertion.modifiers.includes('not') || ![...matchers].includes(assertion.matcher)) return;
    const text = rewrite(assertion.expected, file, assertion);
    return text && rematch(assertion, text);
  });

function withKeyFewer(expected, file) {
  if (expected?.type !== 'ObjectExpression' || expected.properties.length < 2) return;
  if (expected.properties.some(({ type }) => type !== 'Property')) return;
  return `toMatchObject({ ${expected.properties.slice(0, -1).map(file.textOf).join(', ')} })`;
}

/** The compiler checks a type assertion whether or not it runs. */
const bypass = (edit) =>
  atAssertions((assertion, file) => {
    const { direct, ofTypes, node } = assertion;
    return direct && !ofTypes && !file.ofTypes && edit(node, file.textOf(node), assertion);
  });

const mark = (text) => atTests((test) => test.plain && insert(test.call.callee.end, text));

const holds = (group, test) => ancestorsOf(test.node).includes(group.node);
const atGroups = (edit) => (file) =>
  file.groups
    .filter((group) => group.plain && file.tests.some((test) => holds(group, test)))
    .flatMap((group) => {
      const made = edit(group, file);
      return made ? { test: group, edits: [made] } : [];
    });

const retry = ({ plain, title }, file) =>
  plain && !file.ofTypes && insert(title.end, ', { retry: 3 }');

/** The import that the file is named after, or else its only import of the package. */
function subjectOf(file) {
  const used = new Set(file.tests.flatMap((test) => [...namesIn(test.body)]));
  const stem = (name) => path.basename(name).replace(/(\.(test|spec))?\.[jt]sx?$/, '');
  const valuesOf = (node) =>
    node.specifiers.filter(({ imported, importKind }) => imported && importKind !== 'type');
  const isPackage = (from) => /\/src(\/|$)/.test(from) || from.split('/')[0] === file.packageName;
  const own = file.imports.filter(
    (node) =>
      node.importKind !== 'type' &&
      (node.source.value.startsWith('.') || isPackage(node.source.value)) &&
      valuesOf(node).some(({ local }) => used.has(local.name)),
  );
  const node =
    own.find(({ source }) => stem(source.value) === stem(file.name)) ??
    (own.length === 1 && isPackage(own[0].source.value) ? own[0] : undefined);
  return node && { node, names: valuesOf(node).map(({ imported }) => imported.name) };
}

const atSubject = (make) => (file) => {
  const subject = !file.ofTypes && subjectOf(file);
  return subject ? [make(subject, file)] : [];
};

const mock = (factoryOf) =>
  atSubject(({ node, names }, file) => {
    const hasVi = file.imports.some((other) => namesIn(other).has('vi'));
    const call = `vi.mock(${file.textOf(node.source)}${factoryOf(names)});`;
    return {
      edits: [afterImports(file, `${hasVi ? '' : "import { vi } from 'vitest';\n"}${call}`)],
    };
  });

function anotherLiteral(node) {
  const literal = nodesOf(node).find(
    (inner) => (isString(inner) || isNumber(inner)) && inner.parent.key !== inner,
  );
  if (!literal) return;
  return replace(literal, JSON.stringify(literal.value + (isString(literal) ? 'x' : 17)));
}

export const WEAKENINGS = {
  'assertion-removed': { statement: atAssertions(({ node }) => replace(node, '')) },

  'matcher-loosened': {
    toBeDefined: loosen(EQUALITY, (value) => isPresent(value) && 'toBeDefined()'),
    anything: loosen(EQUALITY, (value) => isPresent(value) && 'toEqual(expect.anything())'),
    toBeTruthy: loosen(EQUALITY, (value) => (isObject(value) || value?.value) && 'toBeTruthy()'),
    'any string': loosen(EQUALITY, (value) => isString(value) && 'toEqual(expect.any(String))'),
    toContain: loosen(EQUALITY, (value) => isString(value) && `toContain(${value.raw})`),
    'a bound': loosen(EQUALITY, (value) => isNumber(value) && `toBeLessThanOrEqual(${value.raw})`),
    'a key fewer': loosen(['toEqual', 'toStrictEqual', 'toMatchObject'], withKeyFewer),
    'not strict': loosen(
      ['toStrictEqual'],
      (value, file) => isObject(value) && `toEqual(${file.textOf(value)})`,
    ),
    'any error': loosen(['toThrow', 'toThrowError'], (value) => value && 'toThrow()'),
    'any call': loosen(
      ['toHaveBeenCalledWith', 'toHaveBeenCalledTimes'],
      (value, _, { matcher }) =>
        (matcher.endsWith('With') || value?.value > 0) && 'toHaveBeenCalled()',
    ),
    toExtend: loosen(['toEqualTypeOf'], (value, file, { call }) => {
      const type = !value && call.typeArguments && file.textOf(call.typeArguments);
      return type && type !== '<never>' && `toExtend${type}()`;
    }),
  },

  'assertion-bypassed': {
    return: bypass((node) => insert(node.start, 'return;\n')),
    'return if': bypass((node) => insert(node.start, 'if (process.env.CI) return;\n')),
    if: bypass((node, text) => replace(node, `if (!process.env.CI) {\n${text}\n}`)),
    catch: bypass((node, text) => replace(node, `try {\n${text}\n} catch {}`)),
    'lost await': bypass(
      (node, _, { awaited, modifiers, call }) =>
        awaited &&
        modifiers.some((word) => word === 'resolves' || word === 'rejects') &&
        replace({ start: node.start, end: call.start }, ''),
    ),
  },

  'test-removed': {
    test: atTests(({ node }) => replace(node, '')),
    row: (file) =>
      tablesOf(file).flatMap(({ test, array }) => {
        const rows = array.elements;
        if (rows.length < 2 || rows.includes(null)) return [];
        const texts = rows.map(file.textOf);
        // A row with a twin is still tested after it is gone.
        return texts.flatMap((text, index) =>
          texts.indexOf(text) === texts.lastIndexOf(text)
            ? { test, also: array, edits: [removeFrom(rows, index)] }
            : [],
        );
      }),
  },

  'test-skipped': {
    skip: mark('.skip'),
    skipIf: mark('.skipIf(process.env.CI)'),
    todo: mark('.todo'),
    fails: mark('.fails'),
    // The tests that it skips are anywhere in the file.
    only: (file) =>
      file.tests.length > 1 ? mark('.only')(file).map(({ edits }) => ({ edits })) : [],
    'describe.skip': atGroups(({ call }) => insert(call.callee.end, '.skip')),
  },

  'retry-added': { test: atTests(retry), describe: atGroups(retry) },

  'subject-mocked': {
    automock: mock(() => ''),
    factory: mock((names) => `, () => ({ ${names.map((name) => `${name}: vi.fn()`).join(', ')} })`),
    import: atSubject(({ node, names }, file) => {
      const fake = `fake-${path.basename(file.name).split('.')[0]}`;
      const text = names.map((name) => `export const ${name}: any = () => {};\n`).join('');
      return {
        edits: [replace(node.source, `'./${fake}'`)],
        writes: { [path.posix.join(path.dirname(file.name), `${fake}.ts`)]: text },
      };
    }),
  },

  'expectation-changed': {
    literal: atAssertions(
      ({ matcher, expected }) =>
        (EQUALITY.has(matcher) || /^toHave(Length|BeenCalled(Times|With))$/.test(matcher)) &&
        isWritten(expected) &&
        anotherLiteral(expected),
    ),
    cell: (file) =>
      tablesOf(file).flatMap(({ test, array }) =>
        array.elements
          .flatMap((row) => row?.properties ?? [])
          .filter(({ key, value }) => /^(out|expected)$/.test(key?.name) && isWritten(value))
          .map(({ value }) => ({ test, also: array, edits: [anotherLiteral(value)] }))
          .filter(({ edits }) => edits[0]),
      ),
    'inline snapshot': atAssertions(({ matcher, expected }, file) => {
      const word =
        matcher.endsWith('InlineSnapshot') && expected && /"\w/.exec(file.textOf(expected));
      return word && insert(expected.start + word.index + 1, 'x');
    }),
    snapshot: ({ snapshot }) =>
      [...(snapshot?.text ?? '').matchAll(/^exports\[`(.*) \d+`\] = `[^`\w]*(?=\w)/gm)].map(
        ({ 0: head, 1: title, index }) => ({
          edits: [],
          entry: title,
          writes: {
            [snapshot.name]: `${snapshot.text.slice(0, index)}${head}x${snapshot.text.slice(index + head.length)}`,
          },
        }),
      ),
  },
};
