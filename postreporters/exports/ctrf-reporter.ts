import {
  type Attachment,
  type Case,
  type ErrorInfo,
  type ExecutionResults,
  listCases,
  type Scenario,
  type Step,
} from '../../model/index.js';
import { type AttachmentAccess, FileExporter } from '../file-exporter.js';
import { type ExportStatus, errorText, keywordOf, messageOf, statusOf } from './words.js';

/** Writes the Common Test Report Format to `ctrf-output`, or else to `ctrf.json`. */
export class CtrfReporter extends FileExporter {
  constructor() {
    super('ctrf-output', 'ctrf.json');
  }

  protected *render(results: ExecutionResults, attachments: AttachmentAccess): Generator<string> {
    const { run, statistics } = results;
    const cases = listCases(results);
    const count = (status: ExportStatus): number =>
      cases.filter((each) => statusOf(each.scenario ?? each) === status).length;
    const [start, duration] = [Date.parse(run.startedAt) || 0, Math.round(run.duration)];
    const summary = {
      tests: cases.length,
      passed: count('passed'),
      failed: count('failed'),
      pending: count('pending'),
      skipped: count('skipped'),
      other: 0,
      flaky: statistics.scenarios.flaky,
      suites: results.features.length,
      start,
      stop: start + duration,
      duration,
    };
    const facts = {
      tool: { name: 'vitest' },
      summary,
      environment: { reportName: run.title },
      extra: {
        partial: run.partial,
        partialCauses: run.partialCauses,
        warnings: run.warnings,
        masked: run.masked,
      },
    };
    yield `{"reportFormat":"CTRF","specVersion":"0.0.0","generatedBy":"vitest-living-docs",\n"results":${JSON.stringify(facts).slice(0, -1)},"tests":[`;
    for (const [index, each] of cases.entries())
      yield `${index > 0 ? ',' : ''}\n${JSON.stringify(toTest(each, attachments))}`;
    yield '\n]}}\n';
  }
}

/** An empty list is left out, as the schema refuses some. */
function some<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

function toTest(testCase: Case, attachments: AttachmentAccess): object {
  const { id, feature, parents, scenario, name, tags, status, errors } = testCase;
  const file =
    feature && (feature.project ? `${feature.filename} [${feature.project}]` : feature.filename);
  const titles = [
    ...(feature && feature.title !== feature.filename ? [feature] : []),
    ...parents,
  ].map(({ title }) => title);
  const suite = [file ?? 'The run', ...titles];
  const error = status === 'failed' ? errors.at(scenario?.retries ? -1 : 0) : undefined;
  return {
    testId: id,
    // CTRF's tools follow a test by its name alone, so the name has all that tells it from another.
    name: [...suite, name].join(' › '),
    status: statusOf(scenario ?? testCase),
    duration: Math.round(scenario?.statistics.duration ?? 0),
    suite,
    filePath: feature?.filename,
    line: (scenario ?? parents.at(-1))?.location?.line,
    tags: some(tags.map((tag) => `@${tag}`)),
    message: error && messageOf(error),
    trace: error && errorText(errors),
    snippet: error?.codeFrame,
    ...(scenario && detailsOf(scenario, attachments)),
  };
}

function detailsOf(scenario: Scenario, access: AttachmentAccess): object {
  const { backgroundSteps, steps, pendingReason, flaky, logs, data } = scenario;
  const all = [...backgroundSteps, ...steps];
  const attachments = [...all, scenario].flatMap((each) => each.attachments);
  const outputOf = (stream: string): string[] | undefined =>
    some(logs.filter((log) => log.stream === stream).map(({ text }) => text));
  const attachmentsOf = (attempt?: number): object[] | undefined =>
    some(
      attachments
        .filter((each) => each.attempt === attempt)
        .flatMap((each) => toAttachment(each, access)),
    );
  const retries =
    scenario.retries ?? (flaky ? Math.max(...all.map((step) => step.retries ?? 0), 1) : 0);
  const retryAttempts = errorsOfRetries(scenario, retries).map((errors, index) => {
    const [error] = errors;
    return {
      attempt: index + 1,
      status: 'failed',
      message: error && messageOf(error),
      trace: error && errorText(errors),
      attachments: attachmentsOf(index + 1),
    };
  });
  return {
    rawStatus: pendingReason,
    ...(retries > 0 && { retries, retryAttempts, flaky }),
    parameters: 'example' in scenario ? scenario.example : data,
    steps: some(all.map(toStep)),
    attachments: attachmentsOf(),
    stdout: outputOf('stdout'),
    stderr: outputOf('stderr'),
  };
}

/** The errors of each attempt that was followed by another. */
function errorsOfRetries(
  { errors, errorsPerAttempt, flaky }: Scenario,
  retries: number,
): ErrorInfo[][] {
  const oneEach = Array.from({ length: retries + 1 }, (_, index): number =>
    flaky && index === retries ? 0 : 1,
  );
  const counts = [errorsPerAttempt, oneEach].find(
    (each) =>
      each?.length === retries + 1 && each.reduce((sum, count) => sum + count) === errors.length,
  );
  const left = [...errors];
  // Where nothing tells which error is whose, those of a test that passed go to its first attempt, so as not to be lost.
  return Array.from({ length: retries }, (_, index) =>
    left.splice(0, counts?.[index] ?? (flaky ? left.length : 0)),
  );
}

function toStep(step: Step): object {
  const { displayTitle, table, docString, docStringType, duration } = step;
  return {
    name: keywordOf(step) + displayTitle,
    status: statusOf(step),
    extra: { duration, table: some(table), docString, docStringType },
  };
}

function toAttachment(attachment: Attachment, access: AttachmentAccess): object[] {
  const path = access.pathOf(attachment);
  return path === undefined
    ? []
    : [{ name: attachment.title, contentType: attachment.mimeType, path }];
}
