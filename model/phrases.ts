// The words that every report uses for the model's facts, so that no two reports disagree.
import { allScenarios, isExample } from './queries.js';
import { type State, scenarioCount } from './statistics.js';
import type { Slip } from './task-meta.js';
import { shorten } from './text.js';
import type {
  Annotation,
  Attachment,
  ErrorInfo,
  ExecutionResults,
  Feature,
  Heading,
  Location,
  PartialCause,
  PendingReason,
  RunInfo,
  ScenarioExample,
  SnapshotCounts,
  Span,
  Statistics,
  Status,
  Step,
  TestNotes,
} from './types.js';

const PENDING_WORDS: Record<PendingReason, string> = {
  skipped: 'skipped',
  todo: 'to do',
  filtered: 'filtered out',
  blocked: 'not run: blocked by a failure',
  cancelled: 'not run: cancelled',
  'not-run': 'never ran',
};

const PARTIAL_WORDS: Record<PartialCause, string> = {
  files: 'some test files did not run',
  names: 'tests were filtered by name or line',
  tags: 'tests were filtered by tag',
  only: 'tests are marked .only',
  projects: 'projects were filtered',
  shard: 'this is one shard',
  interrupted: 'the run was cut short',
};

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeVerdict({ status, statistics, run }: ExecutionResults): string {
  const nothingRan = statistics.passedCount + statistics.scenarios.failed === 0;
  if (status === 'failed') return nothingRan ? 'Failed, nothing ran' : 'Failed';
  if (run.partialCauses?.includes('interrupted')) return 'Cut short';
  if (nothingRan) return 'Nothing ran';
  return status === 'passed' ? 'Passed' : 'Pending';
}

/** Such as `1 failed`, `8 passed (1 flaky)`, `2 pending`. A count of zero is left out. */
export function describeCounts({ scenarios }: Statistics): { status: Status; text: string }[] {
  return (['failed', 'passed', 'pending'] as const)
    .filter((status) => scenarios[status] > 0)
    .map((status) => {
      const flaky = status === 'passed' && scenarios.flaky > 0 ? ` (${scenarios.flaky} flaky)` : '';
      return { status, text: `${scenarios[status]} ${status}${flaky}` };
    });
}

/** A row's counts of passed, failed and pending scenarios. Zero is blank, to keep a table calm. */
export function describeCountCells({ scenarios, failedCount }: Statistics): Record<Status, string> {
  const cell = (count: number): string => (count > 0 ? String(count) : '');
  return {
    passed: cell(scenarios.passed),
    failed: cell(scenarios.failed) || (failedCount > 0 ? 'error' : ''),
    pending: cell(scenarios.pending),
  };
}

export function describeSize({ statistics, features }: ExecutionResults): string {
  return `${plural(scenarioCount(statistics), 'scenario')} in ${plural(features.length, 'feature')}`;
}

/** The errors that the counts of scenarios do not show: those of hooks, imports and the run. */
export function describeOtherErrors({ features, errors }: ExecutionResults): string | undefined {
  const count = features
    .flatMap((feature) => [feature, ...feature.groups, ...feature.scenarioOutlines])
    .reduce((sum, section) => sum + section.errors.length, errors.length);
  return count > 0 ? `${plural(count, 'error')} outside any scenario` : undefined;
}

/** What a reader must know before trusting the counts. */
export function describeCaveats({ run, features }: ExecutionResults): string[] {
  const { partial, partialCauses = [], shard, warnings = [] } = run;
  const causes = partialCauses.map((cause) =>
    cause === 'shard' && shard
      ? `this is shard ${shard.index} of ${shard.count}`
      : PARTIAL_WORDS[cause],
  );
  const covers = `Partial run: ${causes.join('; ') || 'it covers part of the suite'}.`;
  return [...(partial ? [covers] : []), ...describeNeverRan(features), ...warnings];
}

const MOST_FILES_NAMED = 3;

function describeNeverRan(features: readonly Feature[]): string[] {
  const places = features.flatMap((feature) =>
    (feature.statistics.scenarios.pending > 0 ? allScenarios(feature) : [])
      .filter(({ pendingReason }) => pendingReason === 'not-run')
      .map(({ location }) => location?.file ?? feature.filename),
  );
  if (places.length === 0) return [];
  const files = [...new Set(places)];
  const more = files.length - MOST_FILES_NAMED;
  const named =
    files.slice(0, MOST_FILES_NAMED).join(', ') +
    (more > 0 ? ` and ${plural(more, 'more file')}` : '');
  return [`Written down but never run: ${plural(places.length, 'scenario')}, in ${named}.`];
}

export function describeSnapshots(snapshots: SnapshotCounts): string {
  return Object.entries(snapshots)
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count} ${word}`)
    .join(', ');
}

/** Anything that is shown with a status mark. */
export type Marked = State &
  TestNotes & { flaky?: boolean; inferred?: true; statistics?: Statistics };

/** What a status mark alone does not say, such as `skipped: no printer` or `flaky, 1 retry`. */
export function describeState(node: Marked): string {
  if (node.status !== 'pending' && !node.expectedFailure && !node.flaky && !node.retries) return '';
  const words: string[] = [];
  if (node.status === 'pending') {
    const reason = node.pendingReason
      ? PENDING_WORDS[node.pendingReason]
      : node.inferred
        ? 'result unknown'
        : 'not run';
    words.push(node.note ? `${reason}: ${node.note}` : reason);
  }
  if (node.expectedFailure) words.push('expected to fail');
  if (node.flaky) words.push('flaky');
  if (node.retries) words.push(node.retries === 1 ? '1 retry' : `${node.retries} retries`);
  return words.join(', ');
}

export function describeHeading({ keyword, title }: Pick<Heading, 'keyword' | 'title'>): string {
  if (keyword && title) return `${keyword}: ${title}`;
  return keyword || (title.trim() ? title : '(untitled)');
}

/** A node's name in a path. An example row is known by its values, as its title may be shared. */
export function describeNode(node: Heading): string {
  if (isExample(node) && !Object.values(node.example).includes(node.title)) {
    return Object.entries(node.example)
      .map(([column, value]) => `${column}: ${value}`)
      .join(', ');
  }
  return node.title.trim() ? node.title : describeHeading(node);
}

/** The name of a plain test that stands for an Examples row, where the row does not show it. */
export function describeRowTest({ keyword, title, steps, example }: ScenarioExample): string {
  return keyword || steps.length > 0 || Object.values(example).includes(title) ? '' : title;
}

export function describeStep({ keyword, displayTitle }: Step): string {
  return keyword + gapAfter(keyword) + displayTitle;
}

/** No space follows an elided keyword, such as `Et qu'`. */
function gapAfter(keyword: string): string {
  return keyword === '' || keyword.endsWith("'") ? '' : ' ';
}

export function describeError({ name, message }: ErrorInfo): string {
  return name && message ? `${name}: ${message}` : (name ?? message);
}

export function describeLocation({ file, line, column }: Location): string {
  return column === undefined ? `${file}:${line}` : `${file}:${line}:${column}`;
}

/** A test's annotations and attachments. An annotation that only names an attachment is left out. */
export function describeNotes({
  annotations = [],
  attachments,
}: TestNotes & { attachments: Attachment[] }): { isAttachment: boolean; text: string }[] {
  if (annotations.length + attachments.length === 0) return [];
  const isCaption = ({ type, message }: Annotation): boolean =>
    type === 'notice' && attachments.some(({ title }) => title === message);
  return [
    ...annotations
      .filter((annotation) => !isCaption(annotation))
      .map(({ type, message }) => ({
        isAttachment: false,
        text: type === 'notice' ? message : `${type}: ${message}`,
      })),
    ...attachments.map(({ title, mimeType, path, url, note }) => ({
      isAttachment: true,
      text: `${title} (${note ?? path ?? url ?? mimeType})`,
    })),
  ];
}

function describeStart({ startedAt }: RunInfo): string {
  return new Date(startedAt).toJSON()?.replace(/T(\d\d:\d\d).*/, ' $1 UTC') ?? startedAt;
}

/** The size, time and date of a run. */
export function describeFacts(results: ExecutionResults): string {
  const { run, features } = results;
  const snapshots = run.snapshots && `snapshots: ${describeSnapshots(run.snapshots)}`;
  const facts = [
    features.length > 0 && describeSize(results),
    snapshots,
    describeDuration(run.duration),
    describeStart(run),
  ];
  return facts.filter(Boolean).join(' · ');
}

export function describePath(path: readonly Heading[]): string {
  return path.map(describeNode).join(' › ');
}

export function describeDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** The words of a command that reruns a node, before any quoting. */
export function rerunWords(rerun: readonly string[]): string[] {
  return ['npx', 'vitest', 'run', ...rerun];
}

/** Quotes a word for a POSIX shell, if it needs it. */
export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A command that reruns a node, on one line. */
export function describeRerun(rerun: readonly string[]): string {
  return rerunWords(rerun).map(shellQuote).join(' ');
}

export interface TextPart {
  text: string;
  isValue: boolean;
}

/** Cuts `text` at the spans, for a renderer to highlight the values. */
export function splitAtSpans(text: string, spans: readonly Span[]): TextPart[] {
  const parts: TextPart[] = [];
  let position = 0;
  const add = (end: number, isValue: boolean): void => {
    if (end > position && position < text.length)
      parts.push({ text: text.slice(position, end), isValue });
    position = end;
  };
  for (const [start, end] of spans) {
    add(start, false);
    add(end, true);
  }
  add(text.length, false);
  return parts;
}

const SLIP_WORDS: Record<Slip['kind'], string> = {
  step: 'not as a step. Start a step with its keyword as Gherkin spells it, on one line, below a scenario',
  heading: 'not as a heading. Write its keyword as Gherkin spells it, with a colon right after it',
  table: 'not as a table. Indent its rows by two spaces',
  fence: 'as this file has scenarios under headings. Use one form in a file',
};

export function describeSlip({ kind, line, text }: Slip, file: string): string {
  return `${line ? `${file}:${line}` : file}: "${shorten(text, 60)}" is read as text, ${SLIP_WORDS[kind]}.`;
}
