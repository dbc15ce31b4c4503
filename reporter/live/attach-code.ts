// Gives the nodes of plain suites their lines, their code and their set-up.
import { getOrMake } from '../../helpers/memo.js';
import { hash } from '../../model/id.js';
import type { Section, Snippet } from '../../model/types.js';
import type { Excerpt, Pair, SetUp } from '../../source/declarations.js';
import { dataOf } from '../../source/pair/columns.js';
import { type FileCode, lineageOf, type Task, type TestFile } from '../dialects/tasks.js';
import type { FeaturePlan, Plan, ScenarioPlan } from './plan.js';

/** Steps with Gherkin text are documentation already, so only a plain test gets code. */
function isPlainTest(plan: Plan): plan is ScenarioPlan {
  return plan.kind === 'scenario' && plan.draft.isPlain === true;
}

export function hasPlainTests(plan: Plan): boolean {
  return 'draft' in plan ? isPlainTest(plan) : plan.children.some(hasPlainTests);
}

export function attachCode(
  feature: FeaturePlan,
  file: TestFile,
  { language, pairs }: FileCode,
): void {
  const snippets = new Map<string, Snippet>();
  const sectionOf = new Map<Task | undefined, Section>();
  const setUpOf = new Map<Section, Set<SetUp>>();

  const idOf = ({ text, start, line, endLine }: Excerpt): string =>
    getOrMake(snippets, String(start), () => ({
      id: hash(`${file.filename}\n${start}`),
      language,
      text,
      location: { file: file.filename, line },
      endLine,
    })).id;

  function attachToTest(
    { node }: ScenarioPlan,
    task: Task,
    { declaration, rows, setUp }: Pair,
  ): void {
    if (declaration.body) node.snippetId = idOf(declaration.body);
    const data = dataOf(rows);
    if (data) node.data = data;
    const lineage = lineageOf(task);
    for (const statement of setUp) {
      if (rows.some(({ table, head }) => table === statement || head === statement)) continue;
      // A local statement belongs to the task that its block declares, and any other to the suite around it.
      const owner = lineage[statement.isLocal ? statement.depth : statement.depth - 1];
      const section = sectionOf.get(owner) ?? feature.node;
      getOrMake(setUpOf, section, () => new Set()).add(statement);
    }
  }

  function visit(plan: Plan): void {
    if (!hasPlainTests(plan)) return;
    const [task] = 'draft' in plan ? plan.draft.tasks : plan.suites;
    const pair = task && pairs.get(task);
    if (pair && !(pair.hasExactLines && plan.node.location))
      plan.node.location = { file: file.filename, line: pair.declaration.line };
    if (task) sectionOf.set(task, plan.node);
    if (!('draft' in plan)) plan.children.forEach(visit);
    else if (task && pair) attachToTest(plan, task, pair);
  }

  visit(feature);
  for (const [section, statements] of setUpOf)
    section.setupIds = [...new Set([...statements].sort((a, b) => a.start - b.start).map(idOf))];
  if (snippets.size > 0)
    feature.node.snippets = [...snippets.values()].sort(
      (a, b) => a.location.line - b.location.line,
    );
}
