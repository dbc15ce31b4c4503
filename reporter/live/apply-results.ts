// Writes the results of finished tasks into the nodes that were planned for them.
import { gather } from '../../helpers/lists.js';
import { getOrMake } from '../../helpers/memo.js';
import { withoutStepIndex } from '../../model/problems.js';
import {
  isFailed,
  pending,
  scenarioStatistics,
  setState,
  stateOfSteps,
  stepStatistics,
  summarize,
} from '../../model/statistics.js';
import type {
  Attachment,
  Background,
  ErrorInfo,
  Log,
  Scenario,
  Status,
  Step,
} from '../../model/types.js';
import type { Runnable, RunResult } from '../dialects/dialect.js';
import { flattenTask, type Task, type TaskLog, type TestFile } from '../dialects/tasks.js';
import type { ScenarioPlan, SectionPlan } from './plan.js';

const SEVERITY: Record<Status, number> = { passed: 0, pending: 1, failed: 2 };

const backgroundResults = new WeakMap<Runnable, RunResult>();

/** Caches the result of a background's run, because many scenarios can share one run. */
export function resultOfBackground(run: Runnable): RunResult {
  return getOrMake(backgroundResults, run, () => run.result());
}

/** The background runs of one file whose result is reported as part of a scenario. */
export type ReportedRuns = Set<Runnable>;

/**
 * A background's result for one scenario. For a skipped scenario the background is pending too,
 * even if it ran for other scenarios.
 */
function backgroundFor(scenario: RunResult, run: Runnable, reportedRuns: ReportedRuns): RunResult {
  const result = resultOfBackground(run);
  if (run.within || scenario.status !== 'pending' || hasStarted(scenario)) {
    reportedRuns.add(run);
    return result;
  }
  const state = pending(scenario.pendingReason);
  const steps = result.steps.map(({ error, pendingReason, ...step }) => ({
    ...step,
    ...state,
    duration: 0,
    attachments: [],
  }));
  return { ...result, ...state, steps, errors: [] };
}

function hasStarted({ steps }: RunResult): boolean {
  return steps.some((step) => step.status !== 'pending');
}

/** The errors of failed background runs that no scenario reports, because all were skipped. */
function unreportedErrors(runs: readonly Runnable[], reportedRuns: ReportedRuns): ErrorInfo[] {
  return runs
    .filter((run) => !reportedRuns.has(run))
    .map(resultOfBackground)
    .filter(isFailed)
    .flatMap(({ errors }) => errors.map(withoutStepIndex));
}

export function logsOf(tasks: readonly Task[]): TaskLog[] {
  return tasks.flatMap((task) => task.logs).sort((a, b) => a.order - b.order);
}

function modelLogs(tasks: readonly Task[]): Log[] {
  return logsOf(tasks).map(({ log }) => log);
}

export function applyScenarioResult(
  { node, draft, backgroundRuns }: ScenarioPlan,
  file: TestFile,
  reportedRuns: ReportedRuns,
): void {
  const own = draft.result();
  const backgrounds = backgroundRuns.map((run) => backgroundFor(own, run, reportedRuns));
  const parts = backgrounds.concat(own);
  setState(node, parts.some(isFailed) ? { status: 'failed' } : own);
  Object.assign(node, own.settings, own.notes);
  node.steps = own.steps;
  node.backgroundSteps = gather(backgrounds, ({ steps }) => steps.map((step) => ({ ...step })));
  node.errors = joinErrors(parts);
  node.flaky = node.status === 'passed' && parts.some((part) => part.flaky);
  node.attachments = own.attachments;
  if (own.failureAttachments) moveToFailedStep(node, own.failureAttachments);
  if (file.logs.length > 0) node.logs = modelLogs(draft.tasks.flatMap(flattenTask));
  node.statistics = scenarioStatistics(node, own.duration);
  if (node.errors.length > 0)
    Object.assign(node, file.rerun([...backgroundRuns, draft].flatMap(({ tasks }) => tasks)));
}

function moveToFailedStep(scenario: Scenario, failureAttachments: readonly Attachment[]): void {
  const step = [...scenario.backgroundSteps, ...scenario.steps].find(isFailed);
  if (!step) return;
  step.attachments = [...step.attachments, ...failureAttachments];
  scenario.attachments = scenario.attachments.filter(
    (attachment) => !failureAttachments.includes(attachment),
  );
}

/**
 * Joins the errors of a scenario and its backgrounds. Each part counts `stepIndex` from its own
 * first step, but the model counts from the first step of the first background.
 */
function joinErrors(parts: readonly RunResult[]): ErrorInfo[] {
  let offset = 0;
  return gather(parts, ({ errors, steps }) => {
    const start = offset;
    offset += steps.length;
    return errors.map((error) =>
      error.stepIndex === undefined ? error : { ...error, stepIndex: start + error.stepIndex },
    );
  });
}

/** Gives each step its worst result over `runs`. */
export function applyBackgroundResult(node: Background, runs: readonly Runnable[]): void {
  const all = runs.map(resultOfBackground);
  const started = all.filter(({ neverStarted }) => !neverStarted);
  const results = started.length > 0 ? started : all.slice(0, 1);

  node.steps = node.steps.map((declared, index) => {
    const [first = declared, ...others] = results.flatMap(({ steps }) => steps[index] ?? []);
    return others.reduce(worse, first);
  });
  node.errors = results.flatMap(({ errors }) =>
    errors.filter((error) => error.stepIndex === undefined),
  );
  node.logs = modelLogs(runs.flatMap(({ tasks }) => tasks.flatMap(flattenTask)));
  node.statistics = stepStatistics(node.steps, node.errors.length);
  setState(node, node.errors.length > 0 ? { status: 'failed' } : stateOfSteps(node.steps));
}

function worse(a: Step, b: Step): Step {
  return SEVERITY[b.status] > SEVERITY[a.status] ? b : a;
}

export function applySectionResult(
  plan: SectionPlan,
  file: TestFile,
  reportedRuns: ReportedRuns,
  extraErrors: ErrorInfo[],
): void {
  const { node, suites, background, backgroundRuns, children } = plan;
  if (background) applyBackgroundResult(background.node, background.runs);
  node.errors = [
    ...suites.flatMap((suite) => suite.errors()),
    ...unreportedErrors(background?.runs ?? [], reportedRuns),
    ...extraErrors,
  ];
  node.logs = modelLogs(suites);
  summarize(
    node,
    children.map((child) => child.node),
  );
  const [suite] = suites;
  if (suite && children.length === 0 && !isFailed(node)) setState(node, suite.stateWhenEmpty());
  if (node.errors.length > 0)
    Object.assign(node, file.rerun([...backgroundRuns.flatMap(({ tasks }) => tasks), ...suites]));
}
