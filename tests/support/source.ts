// Pairs a source text with the tasks that running it declares, without starting Vitest.
import { format } from 'node:util';
import { pairTasks } from '../../source/pair/pair-tasks';
import { parseSource } from '../../source/parse';

/** `globals` stand for imported helpers. Each gets the API, and gives the helper. */
function collect(code, globals) {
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

/** The pair of each test, in order. A test with no pair gives `undefined`. */
export function pairsOf(code, globals = {}, source = code, language = 'js') {
  const root = collect(code, globals);
  const pairs = pairTasks(root, parseSource(source, language), {
    isTypeTest: false,
    importsDeclareTests: () => Object.keys(globals).length > 0,
  });
  const testsIn = (task) => (task.kind === 'test' ? [task] : task.children.flatMap(testsIn));
  return testsIn(root).map((test) => pairs.get(test));
}
