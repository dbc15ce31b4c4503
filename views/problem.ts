import { onOneLine, shorten } from '../helpers/text.js';
import { isFileFeature } from '../model/files.js';
import {
  decidingError,
  listProblems,
  type Place,
  type Problem,
  stepOfError,
} from '../model/problems.js';
import { inBrackets, rowApart } from '../model/rows.js';
import { isFailed } from '../model/statistics.js';
import type { ErrorInfo, ExecutionResults, Scenario } from '../model/types.js';
import { type CountedError, countErrors, gistsOf, LONGEST_GIST } from './error.js';
import { describePast } from './history.js';
import { fileOfProse, labelProject, withProject } from './labels.js';
import { type Anchor, type NodeView, type Pointer, pointerTo, viewNode } from './node.js';
import type { NoteView } from './notes.js';
import type { ViewOptions } from './options.js';
import { type ScenarioView, viewAllNotes, viewScenario } from './scenario.js';
import { NO_STATE } from './state.js';
import { joinStep, viewStep } from './step.js';
import { joinPath, nameOf } from './title.js';

export interface ProblemSection {
  kind: Problem['kind'] | 'leak';
  title: string;
  role: 'failed' | 'flaky';
  problems: ProblemView[];
}

export interface ProblemView {
  /** The path of the first place, or else where in the run the error came from. */
  name: string;
  /** Every place that had these same errors. Empty for an error of the run itself. */
  places: PlaceView[];
  errors: ErrorView[];
  /** The row that a lone generated test failed with, as `column = cell`. Empty for any other problem. */
  row: string;
  /** The error that stands for all of `errors` where there is room for one. */
  headline: ErrorView;
  /** The headline, as one short line. */
  gist: string;
  /** What earlier runs say of the first place, or of an error of the run itself. */
  past: string;
  /** What the first place adds. Left out for an error of the run itself. */
  scene?: Scene;
}

export interface Scene {
  node: NodeView;
  /** A scenario's steps, with their results and notes. */
  story?: ScenarioView;
  /** The notes that belong with the errors. Those of a flaky scenario are from the attempts that failed. */
  notes: NoteView[];
  filename: string;
  proseFile: string;
  /** The feature, unless it passed and so may be left out of a report. */
  feature?: Anchor;
}

/** Its `name` is the `names` as one text, with the project where that is named. */
export interface PlaceView extends Pointer {
  /** The names from the feature down. */
  names: string[];
  /** The file, unless the first name says it already. */
  file?: string;
  project?: string;
  /** What earlier runs say, such as `new failure`. Empty without a history. */
  past: string;
}

export interface ErrorView extends CountedError {
  /** The text of the step that the error happened in, where that is known. */
  step?: string;
}

/** The sections are in order of importance. */
const SECTIONS: Omit<ProblemSection, 'problems'>[] = [
  { kind: 'failure', title: 'Failures', role: 'failed' },
  { kind: 'flaky', title: 'Failed before a retry', role: 'flaky' },
  { kind: 'ignored', title: 'Errors that Vitest was told to ignore', role: 'flaky' },
  { kind: 'leak', title: 'Async leaks', role: 'flaky' },
];

/** The sections that have any problem, the most important first. */
export function viewProblems(results: ExecutionResults, options: ViewOptions): ProblemSection[] {
  const leaks = (results.run.leaks ?? []).map((leak) => ({
    kind: 'leak',
    places: [],
    errors: [leak],
  }));
  const all = [...listProblems(results), ...leaks];
  const gists = gistsOf(all.map(headlineOf));
  return SECTIONS.map((section) => ({
    ...section,
    problems: all
      .filter(({ kind }) => kind === section.kind)
      .map((problem) => viewProblem(problem, gists, options)),
  })).filter(({ problems }) => problems.length > 0);
}

function viewProblem(
  problem: Omit<Problem, 'kind'>,
  gists: ReadonlyMap<ErrorInfo, string>,
  options: ViewOptions,
): ProblemView {
  const places = problem.places.map((place) => viewPlace(place, options));
  const [first] = problem.places;
  const withStep = (counted: CountedError): ErrorView => {
    const step = stepOfError(first?.scenario, counted.error);
    return { ...counted, step: step && joinStep(viewStep(step, options)) };
  };
  const error = headlineOf(problem);
  return {
    name: places[0]?.name ?? error.origin ?? 'The run',
    places,
    errors: countErrors(problem.errors).map(withStep),
    row: places.length === 1 && options.code !== 'none' ? describeRow(first?.scenario?.data) : '',
    headline: withStep({ error, times: 1 }),
    gist: gists.get(error) ?? '',
    past: places[0]?.past ?? describePast({ status: 'failed', history: error.history }, options),
    scene: first && viewScene(first, options),
  };
}

function viewScene({ feature, node, scenario }: Place, options: ViewOptions): Scene {
  const { id, title, filename, status } = feature;
  const notes = scenario ? viewAllNotes(scenario, options) : [];
  const ofFailures = notes.filter(({ attachment }) => attachment?.attempt);
  return {
    node: viewNode(node, options),
    story: scenario && viewScenario(scenario, { ...options, showsErrorsInPlace: true }, NO_STATE),
    notes: scenario?.flaky && ofFailures.length > 0 ? ofFailures : notes,
    filename,
    proseFile: fileOfProse(feature),
    feature: status === 'passed' ? undefined : { id, title },
  };
}

function describeRow(data: Scenario['data'] = {}): string {
  return Object.entries(data)
    .map(([column, cell]) => `${column} = ${shorten(onOneLine(cell), LONGEST_GIST)}`)
    .join(', ');
}

function viewPlace(place: Place, options: ViewOptions): PlaceView {
  const { feature, path } = place;
  // An error is looked for by its file, so a file's own feature is named by its whole path here.
  const isFile = isFileFeature(feature);
  const names = path.map((node) =>
    isFile && node === feature
      ? feature.filename
      : nameOf(node, options) +
        (node === place.scenario
          ? inBrackets(rowApart(feature, node as Scenario, options.code !== 'none'))
          : ''),
  );
  const [file, project] = [isFile ? undefined : feature.filename, labelProject(feature, options)];
  return {
    ...pointerTo(place.node, withProject(joinPath(names), project)),
    names,
    file,
    project,
    past: describePast(place.node, options),
  };
}

/**
 * A scenario's errors are ordered by step and not by time, so those of the failed step are looked
 * at first.
 */
function headlineOf({ places: [place], errors }: Omit<Problem, 'kind'>): ErrorInfo {
  const scenario = place?.scenario;
  const stepOf = (error: ErrorInfo): ReturnType<typeof stepOfError> => stepOfError(scenario, error);
  const steps = errors.flatMap((error) => stepOf(error) ?? []);
  const failed = steps.find(isFailed);
  const candidates = failed ? errors.filter((error) => stepOf(error) === failed) : errors;
  const retries = scenario?.retries ?? (failed ?? steps.at(-1))?.retries;
  return decidingError(candidates, retries) ?? { message: '' };
}
