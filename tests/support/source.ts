// Pairs a source text with the tasks that running it declares, without starting Vitest.
import { format } from 'node:util';
import { pairTasks } from '../../source/pair/pair-tasks';
import { withWidePairs } from '../../source/pair/wide-pairs';
import { parseSource, parseTree } from '../../source/parse';

/** `globals` stand for imported helpers. Each gets the API, and gives the helper. */
export function collect(code, globals) {
  const root = { kind: 'suite', children: [] };
  let open = root;
  const chain = (kind) => {
    const declare = (name, ...rest) => {
      const [outer, task] = [open, { kind, name: String(name), children: [], parent: open }];
      outer.children.push(task);
      open = task;
      if (kind === 'suite') rest.find((each) => typeof each === 'function')?.(api.it);
      open = outer;
    };
    const each = (rows) => (name, body) => {
      for (const row of rows) {
        const cells = [row].flat();
        declare(name.includes('%') ? format(name, cells[0]) : name, () => body(...cells));
      }
    };
    const same = () => declare;
    const modifiers = { skip: declare, only: declare, todo: declare, concurrent: declare };
    return Object.assign(declare, modifiers, { each, for: each, skipIf: same, extend: same });
  };
  const nothing = () => {};
  const api = {
    it: chain('test'),
    test: chain('test'),
    describe: chain('suite'),
    beforeEach: nothing,
  };
  const helpers = Object.entries(globals).map(([name, make]) => [name, make(api)]);
  const scope = { ...api, ...Object.fromEntries(helpers) };
  new Function(...Object.keys(scope), `{${code.replace(/^import .*/gm, '')}\n}`)(
    ...Object.values(scope),
  );
  return root;
}

export const testsIn = (task) => (task.kind === 'test' ? [task] : task.children.flatMap(testsIn));

/** The pair of each test, in order. A test with no pair gives `undefined`. */
export function pairsOf(code, globals = {}, source = code, language = 'js') {
  const root = collect(code, globals);
  const pairs = pairTasks(root, parseSource(source, language), {
    isTypeTest: false,
    importsDeclareTests: () => Object.keys(globals).length > 0,
  });
  return testsIn(root).map((test) => pairs.get(test));
}

/**
 * The pairs after both readings, for `files` in one folder of which the first is the test file.
 * `run` is code that declares the same tasks.
 */
export function widePairsOf(run, files) {
  const root = collect(run, {});
  const texts = new Map(Object.entries(files).map(([name, text]) => [`/${name}.ts`, text]));
  const importsOf = (text) => ({
    files: [...texts.keys()].filter((file) => text.includes(`'.${file.slice(0, -3)}'`)),
    isPackage: () => true,
  });
  const treeOf = (file) => parseTree(texts.get(file), 'ts');
  const [testFile] = texts.keys();
  const direct = pairTasks(root, parseSource(texts.get(testFile), 'ts'), {
    isTypeTest: false,
    importsDeclareTests: () => texts.size > 1,
  });
  const pairs = withWidePairs(direct, root, treeOf(testFile), {
    testFile,
    setupFiles: [],
    imports: new Map([...texts].map(([file, text]) => [file, importsOf(text)])),
    isHelper: (file) => /\b(?:it|test)\b/.test(texts.get(file)),
    treeOf,
    nameOf: (file) => file.slice(1),
  });
  return testsIn(root).map((test) => pairs.get(test));
}
