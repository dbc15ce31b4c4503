export type Status = 'passed' | 'failed' | 'pending';

export type PendingReason = 'skipped' | 'todo' | 'filtered' | 'blocked' | 'cancelled' | 'not-run';

/** Why a run covers only part of the suite. */
export type PartialCause =
  'files' | 'names' | 'tags' | 'only' | 'projects' | 'shard' | 'interrupted';

export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** One run of a suite. Plain data: this is also the format of `results.json`. */
export interface ExecutionResults {
  schemaVersion: 1;
  /** `failed` exactly when Vitest fails the run for its tests. Never `passed` if cut short. */
  status: Status;
  /** Ordered by file, project and position. */
  features: Feature[];
  /** Errors that belong to no file, such as unhandled rejections. */
  errors: ErrorInfo[];
  statistics: Statistics;
  run: RunInfo;
  /** What the plain tests are about, ordered by file and line. Left out when no test has a subject. */
  subjects?: Subject[];
}

/** Something that the product exports, and that tests are about. */
export interface Subject {
  id: string;
  name: string;
  kind: 'function' | 'class' | 'value';
  /** Its declaration, after re-exports are followed. */
  location: Location;
  /** By the package's name if the package exports it, or else from the root. */
  importLine: string;
  /** As written, with its overloads, or a class's public members. Never a body, nor a constant's value. */
  signature?: string;
  /** The types that its parameters name, where its own file declares them. */
  types?: string;
  /** Its doc comment, as Markdown. */
  description?: string;
  /** The `@example` parts of its doc comment, as Markdown. No test has checked them. */
  uncheckedExample?: string;
  /** The public members of a class, in source order. */
  members?: Member[];
}

export interface Member
  extends Pick<Subject, 'name' | 'signature' | 'description' | 'uncheckedExample'> {
  /** In its class's file. */
  line: number;
}

/** An assertion, restated so that it stands alone. */
export interface SynopsisLine {
  /** Such as `split(10, 4)`. */
  call: string;
  /** Such as `=> [3, 3, 2, 2]`, or `throws 'nobody to pay'`. */
  outcome: string;
  /** The import lines that the call needs beside its subject's. */
  imports?: string[];
}

/** A value that a test is compared with, and that Vitest keeps in a file. */
export interface StoredSnapshot {
  /** The snapshot file, relative to Vitest's root. */
  file: string;
  /** The name that the test gave it, as in `toMatchSnapshot('empty')`. */
  hint?: string;
  text: string;
}

export interface RunInfo {
  title: string;
  /** The Markdown file that opens the documentation. */
  introduction?: Introduction;
  /** An ISO 8601 time. */
  startedAt: string;
  /** Wall time in milliseconds. */
  duration: number;
  /** Why the process fails for something other than a test, such as a missed coverage threshold. */
  failure?: string;
  /** The run had not reached its end when these results were written. `failure` says more. */
  unfinished?: true;
  /** The run was filtered, sharded or cut short. */
  partial: boolean;
  partialCauses?: PartialCause[];
  shard?: { index: number; count: number };
  /** Vitest's root, relative to the repository's. `.` when they are the same. */
  root: string;
  /** Where the commit under test can be browsed: a base for paths, or a template with `{path}`. */
  sourceUrl?: string;
  tagLinks?: Record<string, string>;
  /** The difference from the baseline. */
  changes?: Changes;
  /** With the `history` option: the earlier runs, oldest first. */
  history?: PastRun[];
  snapshots?: SnapshotCounts;
  /** The stored snapshots that no test uses. */
  obsoleteSnapshots?: ObsoleteSnapshots[];
  /** The `sequence.seed` of a shuffled run. */
  seed?: number;
  /** What `detectAsyncLeaks` found. A leak fails nothing. */
  leaks?: ErrorInfo[];
  /** What a reader should know that is no test's failure. */
  warnings?: string[];
  /** How many secrets were replaced. Left out when there were none. */
  masked?: number;
}

export interface PastRun {
  startedAt: string;
  commit?: string;
  partial: boolean;
  scenarios: Statistics['scenarios'];
  /** Failures outside any scenario, such as those of a hook or an import. Left out when there were none. */
  otherFailures?: number;
}

export interface Introduction {
  /** Relative to Vitest's root. Links in `text` start from its folder. */
  file: string;
  text: string;
}

/** A scenario, or a section whose own error or background changed. */
export interface Change {
  id: string;
  title: string;
  /** The titles above it, from its feature's down. */
  path: string[];
  filename: string;
  project?: string;
  status: Status;
  /** For a test that shares its title with its siblings: its cells, or its number among them. */
  row?: string;
  /** The lines that changed. An added or removed scenario has its code or its steps. */
  lines?: LineChange[];
}

export interface LineChange {
  change: 'same' | 'added' | 'removed';
  text: string;
}

export interface RewordedChange extends Change {
  previousTitle?: string;
  /** Its steps, with their tables and doc strings. */
  lines: LineChange[];
}

export interface MovedChange extends Change {
  from: Change;
}

/** A test whose code or row differs in more than formatting, quotes and comments. */
export interface CodeChange extends Change {
  lines: LineChange[];
  assertionsBefore: number;
  assertionsAfter: number;
}

/** All but `expectation-changed` are weakenings. */
export type FindingKind =
  | 'assertion-removed'
  | 'matcher-loosened'
  | 'assertion-bypassed'
  | 'test-removed'
  | 'test-skipped'
  | 'retry-added'
  | 'subject-mocked'
  | 'expectation-changed';

/** An edit that makes a test ask for less, or for something else. `filename` is the file that has the edit. */
export interface Finding extends Change {
  kind: FindingKind;
  /** One sentence, with code between backticks. */
  message: string;
  /** For a removed test, this is where it was. */
  line?: number;
  /** The test failed before the edit, and no longer does. */
  wasFailing?: true;
}

/** A file that bears on tests, and whose change a review cannot judge. */
export interface UnjudgedFile {
  file: string;
  reason: string;
}

/** What a run does differently from an earlier one. A scenario may be in several lists. */
export interface Changes {
  /** Weakenings come first. Left out when there are none. */
  findings?: Finding[];
  added: Change[];
  removed: Change[];
  reworded: RewordedChange[];
  moved: MovedChange[];
  newlyFailing: Change[];
  fixed: Change[];
  newlySkipped: Change[];
  /** Tests that lost assertions come first. Left out when no code changed. */
  codeChanged?: CodeChange[];
  unchanged: number;
  /** Scenarios that one of the runs left out or could not load. */
  notCompared: number;
  /** Tests whose code only one of the runs has, so that an edit to it would go unseen. Left out when there are none. */
  codeNotCompared?: number;
  /** Left out when there are none. */
  notJudged?: UnjudgedFile[];
}

export interface SnapshotCounts {
  matched: number;
  failed: number;
  written: number;
  updated: number;
  obsolete: number;
  removed: number;
}

export interface ObsoleteSnapshots {
  /** The test file. */
  file: string;
  names: string[];
}

/**
 * The `…Count` fields count steps, backgrounds aside. A scenario with no steps counts as one, and
 * so does a failure that belongs to no step, so `failedCount > 0` exactly when the node failed.
 */
export interface Statistics {
  passedCount: number;
  failedCount: number;
  pendingCount: number;
  totalCount: number;
  /** The sum of the tests' own times, in milliseconds. */
  duration: number;
  /** An example row is a scenario. `flaky` is part of `passed`. */
  scenarios: { passed: number; failed: number; pending: number; flaky: number };
}

/** What the source says of a section, before anything runs. */
export interface Heading {
  /** As written, without its colon. Empty in a plain suite. */
  keyword: string;
  title: string;
  /** Markdown. */
  description: string;
  /** The node's own tags, without `@`. `inheritedTags` adds those of the nodes above it. */
  tags: string[];
  location?: Location;
}

export interface Section extends Heading {
  /** The id is the same on every machine, and stays the same when a neighbour is added. */
  id: string;
  /** Orders a node among its siblings. `documentOrder` puts it to use. */
  sequence: number;
  status: Status;
  pendingReason?: PendingReason;
  statistics: Statistics;
  /** The node's own errors, not those of the nodes inside it. */
  errors: ErrorInfo[];
  /** The console output of the node's own tests and hooks. */
  logs: Log[];
  /** On a node with errors: the arguments of `vitest run` that run it again. */
  rerun?: string[];
  /** What else there is to know of that command. Left out when it runs just this node, and needs nothing. */
  rerunScope?: RerunScope;
  /** On a plain test: its code, in the feature's `snippets`. Tests from one loop or `.each` share one. */
  snippetId?: string;
  /**
   * The hooks and declarations that its tests rely on, in source order. A plain test has those of the loop,
   * branch or function that declares it.
   */
  setupIds?: string[];
  /** The node's line and code were found through an import or a wrapper. Committed pages use them only with `reference`. */
  isIndirect?: true;
  /** On a plain test: what it is about, in the results' `subjects`. */
  subjectId?: string;
  /**
   * On a scenario, or on a section with an error of its own: a letter for each of `run.history`. `p` is passed,
   * `f` failed, `r` passed on retry, `s` pending, and `-` not in that run.
   */
  history?: string;
}

export interface RerunScope {
  /** The variables that the run had, and that the command needs too. */
  env?: Record<string, string>;
  /** How many other tests of the file it runs, as they cannot be told apart from this one. */
  otherTests?: number;
  /** It runs all the tests of the file, as the test's name has a secret. */
  isWholeFile?: true;
  /** The other files that it runs. */
  otherFiles?: string[];
}

export interface Feature extends Section {
  /** Relative to Vitest's root, with forward slashes. */
  filename: string;
  project?: string;
  background?: Background;
  /** A flat list of the groups at every depth. */
  groups: Group[];
  /** A flat list, which includes those inside groups. */
  scenarios: Scenario[];
  /** A flat list, which includes those inside groups. */
  scenarioOutlines: ScenarioOutline[];
  /** The code that the `snippetId` and `setupIds` in this feature refer to. */
  snippets?: Snippet[];
  /** Beside `snippets`: the import statements of the test file. */
  imports?: string[];
  /** The functions with assertions in the files that it imports. */
  helpers?: Snippet[];
  /** The files of data that it imports, each with a hash of its text. */
  dataFiles?: { file: string; hash: string }[];
}

/** A piece of a test file: the body of a test, or a statement of its set-up. */
export interface Snippet {
  id: string;
  /** `js`, `jsx`, `ts` or `tsx`. */
  language: string;
  text: string;
  location: Location;
  endLine: number;
  /** The code is the value of an arrow function with no braces, so Vitest waits for it. */
  isReturned?: true;
  /** Only tests that are `isIndirect` use this code. */
  isIndirect?: true;
}

/** A Rule, or a nested `describe`. */
export interface Group extends Section {
  groupId?: string;
  background?: Background;
}

export interface Background extends Section {
  /** Each step has its worst status over the scenarios that ran. */
  steps: Step[];
}

/** What Vitest records about a test beside its result. A scenario or a step can be a test. */
export interface TestNotes {
  /**
   * How the source declares the test, whatever happened in this run. A call of `skip()` at run time
   * does not set this.
   */
  declared?: 'skipped' | 'todo';
  /** The reason given to `skip()`. */
  note?: string;
  /** The test was declared with `test.fails`, so it passes when its body throws. */
  expectedFailure?: true;
  /** How many times the test was tried again. */
  retries?: number;
  /** On Vitest 5, if an attempt had several errors: how many each attempt had, oldest first. */
  errorsPerAttempt?: number[];
  /** How many more times `repeats` ran the test. */
  repeats?: number;
  /** Under `logHeapUsage`: the bytes of heap in use after the test. */
  heap?: number;
  annotations?: Annotation[];
}

export interface Scenario extends Section, TestNotes, TestSettings {
  groupId?: string;
  steps: Step[];
  /** The backgrounds as they ran for this scenario, outermost first. */
  backgroundSteps: Step[];
  /** The scenario passed on a retry. `errors` holds the earlier attempts' errors. */
  flaky: boolean;
  attachments: Attachment[];
  /** On a generated test: its row of the table in the source, with each cell as written, by its column's name. */
  data?: Record<string, string>;
  /** On a plain test about one member of a class: that member's name. */
  member?: string;
  /** On a plain test that passed: its assertions that can stand alone as examples of its subject. */
  synopsis?: SynopsisLine[];
  /** On a plain test: its stored snapshots, in the order that it checks them. */
  snapshots?: StoredSnapshot[];
}

/** How a scenario's test was set up. A scenario with a test for each step has none of these. */
export interface TestSettings {
  /** The user's own keys of the test's `task.meta`, as JSON, with secrets masked. */
  meta?: Record<string, JsonValue>;
  /** How many retries Vitest allowed. Left out for none. `retries` has how many were used. */
  retry?: number;
  /** The time limit that Vitest gave the test, in milliseconds. 0 is no limit. */
  timeout?: number;
}

export interface ScenarioOutline extends Section {
  groupId?: string;
  /** The template. Empty when the rows have no steps, or do not share one template. */
  steps: Step[];
  tables: ExamplesTable[];
  /** One example for each row of `tables`, in the same order. */
  examples: ScenarioExample[];
}

export interface ScenarioExample extends Scenario {
  example: Record<string, string>;
  tableIndex: number;
}

export interface ExamplesTable {
  keyword: string;
  title: string;
  description: string;
  tags: string[];
  /** The first row is the header. */
  rows: string[][];
}

export type StepType = 'given' | 'when' | 'then' | 'and' | 'but';

export type Span = [start: number, end: number];

export interface Step extends TestNotes {
  /** `and` also stands for `*` and for no keyword. */
  type: StepType;
  /** As written, in any language. */
  keyword: string;
  /** The text after the keyword, with its placeholders as written. */
  title: string;
  /** The text after the keyword, with its placeholders filled. */
  displayTitle: string;
  /**
   * The arguments that its definition matched, or else the quoted values, as JSON where that loses
   * nothing.
   */
  values: JsonValue[];
  /** What to highlight in `displayTitle`. */
  valueSpans: Span[];
  table: string[][];
  docString?: string;
  /** How the step reads before it runs, if running it bound `{{name}}` values or matched arguments. */
  unbound?: Pick<Step, 'displayTitle' | 'valueSpans' | 'docString'>;
  /** The media type after the doc string's opening fence. */
  docStringType?: string;
  /** Markdown. */
  description?: string;
  tags?: string[];
  location?: Location;
  status: Status;
  pendingReason?: PendingReason;
  /** The status is deduced from the scenario's result. */
  inferred?: true;
  /** Why the step failed. The scenario's `errors` holds this one and any others. */
  error?: ErrorInfo;
  /** In milliseconds. */
  duration: number;
  attachments: Attachment[];
}

export interface ErrorInfo {
  message: string;
  name?: string;
  /** The frames alone, one on each line. */
  stack?: string;
  diff?: string;
  location?: Location;
  /** The source lines around `location`. */
  codeFrame?: string;
  /** The error's other properties, such as `code`, as text. */
  details?: string;
  cause?: ErrorInfo;
  /** In a scenario's `errors`: the step's place in `[...backgroundSteps, ...steps]`. */
  stepIndex?: number;
  /** In the run's `errors`: what kind of error it was, and what was running. */
  origin?: string;
  /** In the run's `errors`: a letter for each of `run.history`, as on a section. */
  history?: string;
  /** In the run's `errors`: Vitest was told not to fail the run for it. */
  ignored?: true;
}

export interface Annotation {
  type: string;
  message: string;
  location?: Location;
}

export interface Attachment {
  title: string;
  mimeType: string;
  base64?: string;
  /** Relative to Vitest's root. */
  path?: string;
  url?: string;
  /** Why the content is missing. */
  note?: string;
  /** Set when it is from an earlier attempt that failed: that attempt's number, from 1. */
  attempt?: number;
}

export interface Log {
  stream: 'stdout' | 'stderr';
  text: string;
}

export interface Location {
  /** Relative to Vitest's root. */
  file: string;
  line: number;
  column?: number;
}
