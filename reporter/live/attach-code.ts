// Gives the nodes of plain suites their lines, their code and their set-up.
import { getOrMake } from '../../helpers/memo.js';
import { compareText } from '../../helpers/text.js';
import { hash } from '../../model/id.js';
import type { Section, Snippet } from '../../model/types.js';
import type { Excerpt, Pair, SetUp } from '../../source/declarations.js';
import { dataOf } from '../../source/pair/columns.js';
import { languageOf } from '../../source/parse.js';
import { type FileCode, lineageOf, type Task, type TestFile } from '../dialects/tasks.js';
import type { FeaturePlan, Plan, ScenarioPlan } from './plan.js';

/** Steps with Gherkin text are documentation already, so only a plain test gets code. */
function isPlainTest(plan: Plan): plan is ScenarioPlan {
  return plan.kind === 'scenario' && plan.draft.isPlain === true;
}

export function hasPlainTests(plan: Plan): boolean {
  return 'draft' in plan ? isPlainTest(plan) : plan.children.some(hasPlainTests);
}

/** Each feature has its own copy of its file's set-up. These limit the characters in all such copies. */
const FIRST_BUDGET = 100_000;
const COPIES_PER_CHARACTER = 4;
const LONGEST_ALWAYS_COPIED = 500;

interface Budget {
  seen: Set<string>;
  left: number;
}

const budgets = new WeakMap<FileCode['pairs'], Budget>();

/** A large fixture that very many suites use would otherwise cost the square of its file's size. */
function withinBudget({ text }: Excerpt, key: string, budget: Budget): string {
  if (!budget.seen.has(key)) {
    budget.seen.add(key);
    budget.left += COPIES_PER_CHARACTER * text.length;
  } else if (text.length > LONGEST_ALWAYS_COPIED) {
    if (text.length > budget.left)
      return `// Long code is left out here. An earlier suite of this file has it.`;
    budget.left -= text.length;
  }
  return text;
}

export function attachCode(
  feature: FeaturePlan,
  file: TestFile,
  { language, pairs, imported }: FileCode,
): void {
  const snippets = new Map<string, Snippet>();
  const sectionOf = new Map<Task | undefined, Section>();
  const setUpOf = new Map<Section, Map<string, SetUp>>();
  const tests: [ScenarioPlan, Task, Pair][] = [];

  const keys = new Map<Excerpt, string>();
  const keyOf = (code: Excerpt): string =>
    getOrMake(keys, code, () => `${code.file ?? file.filename}\n${code.start}`);
  const snippetOf = (code: Excerpt, { isIndirect }: Pair): Snippet =>
    getOrMake(snippets, keyOf(code), (key) => ({
      id: hash(key),
      language: (code.file && languageOf(code.file)) || language,
      text: withinBudget(
        code,
        key,
        getOrMake(budgets, pairs, () => ({ seen: new Set<string>(), left: FIRST_BUDGET })),
      ),
      location: { file: code.file ?? file.filename, line: code.line },
      endLine: code.endLine,
      ...(code.isReturned && { isReturned: true }),
      ...(isIndirect && { isIndirect }),
    }));

  function attachBody({ node }: ScenarioPlan, _: Task, pair: Pair): void {
    if (pair.declaration.body) node.snippetId = snippetOf(pair.declaration.body, pair).id;
    const data = dataOf(pair.rows);
    if (data && !pair.bodiless) node.data = data;
  }

  function attachSetUp({ node }: ScenarioPlan, task: Task, pair: Pair): void {
    const lineage = lineageOf(task);
    for (const statement of pair.setUp) {
      if (pair.rows.some(({ table, head }) => table === statement || head === statement)) continue;
      // A local statement belongs to the task that its block declares, and any other to the suite around it.
      const owner = lineage[statement.isLocal ? statement.depth : statement.depth - 1];
      const section = sectionOf.get(owner) ?? feature.node;
      const key = keyOf(statement);
      if (setUpOf.get(section)?.has(key)) continue;
      const { isIndirect } = snippetOf(statement, pair);
      // What an indirect test adds must have a mark, on the snippet or on the node, so that pages can leave it out.
      const isUnmarked = pair.isIndirect && !isIndirect && !section.isIndirect;
      if (isUnmarked && !node.isIndirect) continue;
      getOrMake(setUpOf, isUnmarked ? node : section, () => new Map()).set(key, statement);
    }
  }

  function visit(plan: Plan): void {
    if (!hasPlainTests(plan)) return;
    const { node } = plan;
    const [task] = 'draft' in plan ? plan.draft.tasks : plan.suites;
    const found = task && pairs.get(task);
    const pair = found?.bodiless ?? found;
    if (pair?.isIndirect) node.isIndirect = true;
    if (pair?.line && !(node.location && (pair.hasExactLines || pair.isIndirect)))
      node.location = { file: file.filename, line: pair.line };
    if (task) sectionOf.set(task, node);
    if (!('draft' in plan)) plan.children.forEach(visit);
    else if (task)
      for (const each of new Set([pair, found])) if (each) tests.push([plan, task, each]);
  }

  visit(feature);
  // A snippet is indirect only if no direct test has used it first.
  for (const isIndirect of [undefined, true]) {
    const some = tests.filter(([, , pair]) => pair.isIndirect === isIndirect);
    for (const test of some) attachBody(...test);
    for (const test of some) attachSetUp(...test);
  }
  for (const [section, statements] of setUpOf)
    section.setupIds = [...statements.values()]
      .sort((a, b) => compareText(a.file ?? '', b.file ?? '') || a.start - b.start)
      .map((statement) => (snippets.get(keyOf(statement)) as Snippet).id);
  if (snippets.size > 0) Object.assign(feature.node, imported);
  if (snippets.size > 0)
    feature.node.snippets = [...snippets.values()].sort(
      (a, b) => a.location.line - b.location.line,
    );
}
