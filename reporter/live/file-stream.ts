import { errorsWithoutCode } from '../../model/snippets.js';
import { isFailed } from '../../model/statistics.js';
import type { ErrorInfo, Feature, Log, Section, Step } from '../../model/types.js';
import type { Dialect, DialectContext } from '../dialects/dialect.js';
import { readDrafts } from '../dialects/read-drafts.js';
import { flattenTask, namePathOf, type Task, type TestFile } from '../dialects/tasks.js';
import { maskSection } from '../secrets/mask-nodes.js';
import {
  applyBackgroundResult,
  applyScenarioResult,
  applySectionResult,
  logsOf,
  type ReportedRuns,
  resultOfBackground,
} from './apply-results.js';
import { attachCode, hasPlainTests } from './attach-code.js';
import type { Hooks } from './hooks.js';
import {
  type BackgroundPlan,
  type PlainTest,
  type Plan,
  plainTestsOf,
  planFeatures,
  type ScenarioPlan,
  type SectionPlan,
} from './plan.js';

/**
 * Shows console output that belongs to no scenario. `namePath` is the file's name, then the names
 * of the suites around the output.
 */
export type ShowOutput = (log: Log, namePath: string[]) => void;

export interface FileResult {
  features: Feature[];
  warnings: string[];
}

export interface StreamResult extends FileResult {
  plainTests: PlainTest[];
}

/** Yields each task that must finish before the document can go on. */
type Waiting<Result = void> = Generator<Task, Result>;

const SILENT_FAILURE: ErrorInfo = { message: 'Vitest failed this file, and gave no error for it.' };

/** Walks one file in document order, applying the result of each node and firing its hooks. */
export class FileStream {
  readonly #file: TestFile;
  readonly #hooks: Hooks;
  readonly #showOutput: ShowOutput;
  readonly #features: Feature[] = [];
  readonly #reportedRuns: ReportedRuns = new Set();
  /** The tasks whose output goes into a scenario. */
  #scenarioTasks: Set<Task> | undefined;
  #plans: Plan[] = [];
  #nextLog = 0;

  constructor(file: TestFile, hooks: Hooks, showOutput: ShowOutput) {
    this.#file = file;
    this.#hooks = hooks;
    this.#showOutput = showOutput;
  }

  *run(dialects: readonly Dialect[]): Waiting<StreamResult> {
    const context: DialectContext = { file: this.#file, warnings: [] };
    const { root, logs } = this.#file;
    const plans = planFeatures(this.#file, readDrafts(root, dialects, context));
    this.#plans = plans;
    const plain = plans.filter(hasPlainTests);
    const code = plain.length > 0 ? this.#file.code() : undefined;
    if (code?.pairs.size) for (const plan of plain) attachCode(plan, this.#file, code);
    const firstInsideTask = logs.findIndex(({ task }) => task !== root);
    this.#showOutputOutsideScenarios(firstInsideTask < 0 ? logs.length : firstInsideTask);
    for (const plan of plans) {
      if (plan.suites[0] === root && plan.children.length === 0) {
        yield root;
        // A file with no test of its own is shown as a feature only if it has errors, or holds no
        // other feature.
        const hasErrors = root.errors().length + this.#unexplainedFailure(plan).length > 0;
        if (!hasErrors && plans.length > 1) continue;
      }
      yield* this.#section(plan);
      this.#features.push(plan.node);
    }
    this.#showOutputOutsideScenarios(logs.length);
    if (context.warnings.length > 0) yield root;
    const warnings = context.warnings.flatMap((ask) => ask()).concat(code?.warning ?? []);
    return { features: this.#features, warnings, plainTests: plain.flatMap(plainTestsOf) };
  }

  *#section(plan: SectionPlan): Waiting {
    const { background, suites } = plan;
    this.#makePublic(plan.node);
    this.#hooks.start(plan.kind, plan.node);
    if (background) yield* this.#background(background);
    for (const child of plan.children) {
      yield* 'draft' in child ? this.#scenario(child) : this.#section(child);
    }
    yield* suites;
    applySectionResult(plan, this.#file, this.#reportedRuns, this.#unexplainedFailure(plan));
    this.#makePublic(plan.node);
    this.#showOutputOutsideScenarios((logsOf(suites).at(-1)?.order ?? -1) + 1);
    this.#hooks.end();
  }

  *#background({ node, runs }: BackgroundPlan): Waiting {
    let first = runs[0];
    for (const run of runs) {
      yield* run.within ? [run.within] : run.tasks;
      if (resultOfBackground(run).neverStarted) continue;
      first = run;
      break;
    }
    applyBackgroundResult(node, first ? [first] : []);
    this.#makePublic(node);
    this.#hooks.start('background', node);
    this.#steps(node.steps);
  }

  *#scenario(plan: ScenarioPlan): Waiting {
    for (const run of [...plan.backgroundRuns, plan.draft]) yield* run.tasks;
    applyScenarioResult(plan, this.#file, this.#reportedRuns);
    this.#makePublic(plan.node);
    if (plan.node.logs.length > 0) {
      this.#showOutputOutsideScenarios(
        logsOf(plan.draft.tasks.flatMap(flattenTask))[0]?.order ?? 0,
      );
    }
    this.#hooks.start(plan.kind, plan.node);
    this.#steps(plan.node.steps);
  }

  /** Takes out of a node what no hook and no report may show. */
  #makePublic(node: Section): void {
    const { masker } = this.#file;
    maskSection(node, masker);
    if (!masker.scope.showsCode) node.errors = errorsWithoutCode(node);
  }

  /** Fires the hooks of `steps`, then ends the node that holds them. */
  #steps(steps: readonly Step[]): void {
    for (const step of steps) this.#hooks.step(step);
    this.#hooks.end();
  }

  /**
   * Gives an error to a file that Vitest failed when nothing in it failed, so that its report is
   * never green.
   */
  #unexplainedFailure({ suites, children }: SectionPlan): ErrorInfo[] {
    const { root } = this.#file;
    if (suites[0] !== root || !this.#file.hasFailed() || root.errors().length > 0) return [];
    const isExplained =
      this.#features.some(isFailed) || children.some(({ node }) => isFailed(node));
    return isExplained ? [] : [SILENT_FAILURE];
  }

  /**
   * Shows the output from outside scenarios, such as that of Vitest's hooks, up to index `end` of
   * the file's logs. Stopping there keeps all output in order.
   */
  #showOutputOutsideScenarios(end: number): void {
    const { logs } = this.#file;
    for (const { log, task } of logs.slice(this.#nextLog, end)) {
      this.#scenarioTasks ??= new Set(this.#plans.flatMap(scenarioTasksOf));
      if (this.#scenarioTasks.has(task)) continue;
      this.#showOutput(log, namePathOf(task, this.#file));
    }
    this.#nextLog = Math.max(this.#nextLog, end);
  }
}

function scenarioTasksOf(plan: Plan): Task[] {
  return 'draft' in plan
    ? plan.draft.tasks.flatMap(flattenTask)
    : plan.children.flatMap(scenarioTasksOf);
}
