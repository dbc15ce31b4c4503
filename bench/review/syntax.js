// Finds tests and assertions. It shares no code with the review, so that it can check it.
import { parseSync } from 'oxc-parser';

export const EQUALITY = new Set(['toBe', 'toEqual', 'toStrictEqual']);

export const parses = (name, text) =>
  parseSync(name, text, { showSemanticErrors: true }).errors.length === 0;

/** A node and all that is below it, in source order. Each gets its `parent` on the way. */
export function nodesOf(node, found = []) {
  found.push(node);
  for (const [key, value] of Object.entries(node)) {
    if (key === 'parent' || typeof value !== 'object') continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (typeof child?.type !== 'string') continue;
      child.parent = node;
      nodesOf(child, found);
    }
  }
  return found;
}

export const ancestorsOf = (node) =>
  node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
export const isFunction = (node) => /Function(Expression|Declaration)$/.test(node?.type ?? '');
export const isCall = (node) => node?.type === 'CallExpression';
export const isString = (node) => node?.type === 'Literal' && typeof node.value === 'string';
export const isNumber = (node) => node?.type === 'Literal' && typeof node.value === 'number';

/** Whether the value is written out in full, so that it means the same anywhere. */
export function isWritten(node) {
  switch (node?.type) {
    case 'Literal':
      return true;
    case 'UnaryExpression':
      return node.operator === '-' && isNumber(node.argument);
    case 'ArrayExpression':
      return node.elements.every(isWritten);
    case 'ObjectExpression':
      return node.properties.every((entry) => !entry.computed && isWritten(entry.value));
    default:
      return false;
  }
}

export function isVariable(node) {
  if (node.type === 'JSXIdentifier') return /^[A-Z]/.test(node.name);
  if (node.type !== 'Identifier') return false;
  const { parent } = node;
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  if (parent.computed || parent.value === node) return true;
  return parent.key !== node && parent.property !== node && parent.label !== node;
}

export const namesIn = (node) =>
  new Set(
    nodesOf(node)
      .filter(isVariable)
      .map(({ name }) => name),
  );

// Every assertion of a file asks about the same few scopes.
const declarations = new WeakMap();

/** It may hold too many names, which only makes fewer sites eligible. */
export function declaredIn(node) {
  if (!declarations.has(node)) {
    const patterns = nodesOf(node).flatMap((inner) => [inner.id, ...(inner.params ?? [])]);
    declarations.set(
      node,
      patterns.filter(Boolean).flatMap((pattern) => [...namesIn(pattern)]),
    );
  }
  return new Set(declarations.get(node));
}

/** The names along a chain such as `expect(a).not.toBe(b)`, and its first call. */
function chainOf(node) {
  const names = [];
  let first;
  for (let link = node; ; ) {
    if (isCall(link)) {
      first = link;
      link = link.callee;
    } else if (link.type === 'TaggedTemplateExpression') link = link.tag;
    else if (link.type === 'MemberExpression') {
      names.unshift(link.property.name);
      link = link.object;
    } else return { names: [link.name, ...names], first };
  }
}

function assertionOf(node) {
  if (node.type !== 'ExpressionStatement') return [];
  const awaited = node.expression.type === 'AwaitExpression';
  const call = awaited ? node.expression.argument : node.expression;
  if (!isCall(call) || call.callee.type !== 'MemberExpression') return [];
  const { names, first } = chainOf(call);
  if (first === call || !['expect', 'expectTypeOf'].includes(names[0])) return [];
  return {
    node,
    call,
    awaited,
    modifiers: names.slice(1, -1),
    matcher: names.at(-1),
    actual: first.arguments[0],
    expected: call.arguments[0],
    ofTypes: names[0] === 'expectTypeOf',
  };
}

function blocksOf(nodes, words) {
  return nodes.flatMap((node) => {
    const call = node.type === 'ExpressionStatement' && node.expression;
    if (!isCall(call)) return [];
    const { names, first } = chainOf(call);
    const callback = call.arguments.find(isFunction);
    if (!words.includes(names[0]) || callback?.body.type !== 'BlockStatement') return [];
    const [title] = call.arguments;
    const table = ['each', 'for'].includes(names.at(-1)) ? first.arguments[0] : undefined;
    const plain = names.length === 1 && call.arguments.length === 2;
    return { node, call, names, title, callback, body: callback.body, table, plain };
  });
}

export function readTests(name, text) {
  const { program } = parseSync(name, text, { preserveParens: true });
  const nodes = nodesOf(program);
  const all = blocksOf(nodes, ['it', 'test', 'describe']);
  // What does not run cannot be weakened.
  const off = all.filter(({ names }) => names.some((word) => /^(skip|todo|fails)/.test(word)));
  const live = all.filter(
    ({ node }) =>
      !off.some((block) => block.node.start <= node.start && node.end <= block.node.end),
  );
  const tests = live.filter(({ names }) => names[0] !== 'describe');
  for (const test of tests) {
    test.assertions = nodesOf(test.body).flatMap(assertionOf);
    for (const assertion of test.assertions) {
      assertion.test = test;
      assertion.direct = assertion.node.parent === test.body;
    }
  }
  return {
    name,
    text,
    nodes,
    tests,
    groups: live.filter(({ names }) => names[0] === 'describe'),
    assertions: tests.flatMap((test) => test.assertions),
    imports: program.body.filter((node) => node.type === 'ImportDeclaration'),
    ofTypes: name.includes('.test-d.'),
    textOf: (node) => text.slice(node.start, node.end),
  };
}

/** Written arrays whose elements each make a test, by `each` or by a loop. */
export function tablesOf(file) {
  const resolve = (node, user) => {
    if (node.type.startsWith('TS')) return node.expression && resolve(node.expression, user);
    if (node.type !== 'Identifier') return node;
    const declared = ancestorsOf(user)
      .flatMap((scope) => (Array.isArray(scope.body) ? scope.body : []))
      .flatMap((statement) => statement.declarations ?? [])
      .find(({ id }) => id.name === node.name);
    return declared?.init && resolve(declared.init, user);
  };
  return [...file.tests, ...file.groups].flatMap((test) => {
    const loop = ancestorsOf(test.node).find(({ type }) => type === 'ForOfStatement');
    const source = test.table ?? loop?.right;
    const array = source && resolve(source, test.node);
    return array?.type === 'ArrayExpression' ? { test, array } : [];
  });
}

export const replace = ({ start, end }, text) => ({ start, end, text });
export const insert = (at, text) => ({ start: at, end: at, text });
export const afterImports = (file, text) => insert(file.imports.at(-1)?.end ?? 0, `\n${text}\n`);

/** Replaces the matcher and its arguments. */
export const rematch = ({ call }, text) =>
  replace({ start: call.callee.property.start, end: call.end }, text);

/** Removes an element of a list together with its comma. */
export function removeFrom(list, index) {
  const next = list[index + 1];
  return next
    ? replace({ start: list[index].start, end: next.start }, '')
    : replace({ start: list[index - 1].end, end: list[index].end }, '');
}

export const applyEdits = (text, edits) =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end), text);

/** Makes a way to edit from a function that gives an assertion's edits, or nothing. */
export const atAssertions = (edit) => (file) =>
  file.assertions.flatMap((assertion) => {
    const edits = assertion.node.parent.type === 'BlockStatement' && edit(assertion, file);
    return edits ? { test: assertion.test, edits: [edits].flat() } : [];
  });

export const atTests = (edit) => (file) =>
  file.tests.flatMap((test) => {
    const edits = test.assertions.length > 0 && edit(test, file);
    return edits ? { test, edits: [edits].flat() } : [];
  });
