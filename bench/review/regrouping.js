// Refactorings that change which tests there are, and keep every assertion.
import {
  applyEdits,
  declaredIn,
  insert,
  isCall,
  isString,
  isWritten,
  namesIn,
  nodesOf,
  replace,
} from './syntax.js';

/** These tie a statement to the test that it is in. */
const TIED = /Snapshot|expect\.(assertions|hasAssertions)|@ts-expect-error/;

const isFree = (test, file) =>
  test.plain &&
  isString(test.title) &&
  test.assertions.length > 0 &&
  test.callback.params.length === 0 &&
  !TIED.test(file.textOf(test.node)) &&
  !test.body.body.some(({ type }) => type === 'ReturnStatement');

const insideOf = ({ body }, file) => file.text.slice(body.start + 1, body.end - 1);
const spanOf = (tests) => ({ start: tests[0].node.start, end: tests.at(-1).node.end });

function declare(tests, title, body, { table = '', parameters = '' } = {}) {
  const async = tests.some(({ callback }) => callback.async) ? 'async ' : '';
  return `${tests[0].names[0]}${table}(${JSON.stringify(title)}, ${async}(${parameters}) => {${body}});`;
}

function split(file) {
  return file.tests
    .filter((test) => isFree(test, file))
    .flatMap((test) => {
      const statements = test.body.body;
      const direct = test.assertions.filter((assertion) => assertion.direct);
      const locals = declaredIn(test.body);
      // The second test repeats the set-up, and would lack what an assertion did to a local.
      const acts = ({ actual }) =>
        actual &&
        nodesOf(actual).some(
          (node) => isCall(node) && [...namesIn(node.callee)].some((name) => locals.has(name)),
        );
      return direct.slice(0, -1).flatMap(({ node }, index) => {
        const before = direct.slice(0, index + 1);
        if (before.some(acts)) return [];
        const kept = statements.filter((one) => !before.some((other) => other.node === one));
        const body = `\n${kept.map(file.textOf).join('\n')}\n`;
        const second = declare([test], `${test.title.value}, further on`, body);
        const rest = { start: node.end, end: statements.at(-1).end };
        return { test, edits: [replace(rest, ''), insert(test.node.end, `\n\n${second}`)] };
      });
    });
}

function nextOf(test, file) {
  const siblings = test.node.parent.body;
  const node = Array.isArray(siblings) && siblings[siblings.indexOf(test.node) + 1];
  return file.tests.find((other) => other.node === node && isFree(other, file));
}

const join = (titleOf) => (file) =>
  file.tests.flatMap((test) => {
    const next = isFree(test, file) && nextOf(test, file);
    if (!next || file.text.includes('beforeEach(')) return [];
    const pair = [test, next];
    // What these leave behind is cleaned up only between tests.
    if (/\brender\(|\bvi\.(spyOn|use|stub)|console\./.test(insideOf(test, file))) return [];
    const clash = [pair, [next, test]].some(([one, other]) => {
      const used = namesIn(other.body);
      return [...declaredIn(one.body)].some((name) => used.has(name));
    });
    const bodies = pair.map((one) => (clash ? file.textOf(one.body) : insideOf(one, file)));
    const title = titleOf(pair.map((one) => one.title.value));
    const text = declare(pair, title, `\n${bodies.join('\n')}\n`);
    return { test, edits: [replace(spanOf(pair), text)] };
  });

/** The written values that a test passes or stores, which can become cells. */
const valuesOf = (test) =>
  nodesOf(test.body).filter(
    (node) =>
      isWritten(node) && (node.parent.init === node || node.parent.arguments?.includes(node)),
  );

function fill(test, file, textOf) {
  const offset = test.body.start + 1;
  const edits = valuesOf(test).map((node, index) =>
    replace({ start: node.start - offset, end: node.end - offset }, textOf(node, index)),
  );
  return applyEdits(insideOf(test, file), edits);
}

const toRows = (keyed) => (file) =>
  file.tests.flatMap((test) => {
    // A cell has a wider type than the literal had.
    if (!isFree(test, file) || test.assertions.some(({ ofTypes }) => ofTypes)) return [];
    const shapeOf = (one) => fill(one, file, () => '#').replace(/\s+/g, '');
    const run = [test];
    for (let next = nextOf(test, file); next && run.length < 4; next = nextOf(next, file)) {
      if (shapeOf(next) !== shapeOf(test)) break;
      run.push(next);
    }
    const cells = run.map((one) => valuesOf(one).map(file.textOf));
    const columns = [...cells[0].keys()].filter((at) =>
      cells.some((row) => row[at] !== cells[0][at]),
    );
    if (columns.length === 0) return [];
    const names = ['label', ...columns.map((at) => `cell${at}`)];
    const rows = run.map((one, row) => {
      const values = [one.title.raw, ...columns.map((at) => cells[row][at])];
      return keyed
        ? `{ ${values.map((value, at) => `${names[at]}: ${value}`).join(', ')} }`
        : `[${values.join(', ')}]`;
    });
    const body = fill(test, file, (node, at) =>
      columns.includes(at) ? `cell${at}` : file.textOf(node),
    );
    const text = declare(run, keyed ? '$label' : '%s', body, {
      table: `.each([\n${rows.join(',\n')},\n])`,
      parameters: keyed ? `{ ${names.slice(1).join(', ')} }` : names.join(', '),
    });
    return { test, edits: [replace(spanOf(run), text)] };
  });

export const SPLITS = { 'in two': split };
export const JOINS = {
  'first title': join(([first]) => first),
  'both titles': join((titles) => titles.join(', and ')),
};
export const ROWS = { arrays: toRows(false), objects: toRows(true) };
