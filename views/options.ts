import type { ExecutionResults, PastRun, Section, Subject } from '../model/types.js';
import type { ReferenceView } from './reference.js';

/** All that a view needs to know of the report around a node. */
export interface ViewOptions {
  /** False for committed pages, which show only what the source declares. */
  showsResults: boolean;
  /** True where errors stand beside their steps, and not in a list of failures. */
  showsErrorsInPlace: boolean;
  /** A project's name tells features apart only when the report holds several projects. */
  namesProjects: boolean;
  /**
   * Plain suites are grouped by file, their repeats are folded, and their titles are read as prose.
   * Committed pages get this only with their test code, so that an upgrade leaves them as they are.
   */
  showsOutline: boolean;
  /** Whose code is shown. A set has the ids of tests to show beside the failed ones. */
  code: 'all' | 'none' | ReadonlySet<string>;
  /**
   * Subjects, stored snapshots and the code of indirect tests are shown, and long tests are folded in part.
   * Committed pages get this only when they ask for it, so that an upgrade leaves them as they are.
   */
  showsReference: boolean;
  subjects?: readonly Subject[];
  /** Where the `subjects` stand. `planDocument` sets it. */
  reference?: ReferenceView;
  /** The ids of the tests and groups that something links to. Each gets an `anchor`. */
  linkedIds?: ReadonlySet<string>;
  /** The node that shows each snippet of a helper's file. `planDocument` sets it, in a document that shows any code. */
  codeHomes?: ReadonlyMap<string, Pick<Section, 'id' | 'title'>>;
  /** The runs that each node's `history` is of. Left out where no history is shown. */
  pastRuns?: readonly PastRun[];
  /** A test that takes more milliseconds than this is shown with its time. Only the console sets it. */
  slowTestThreshold?: number;
}

/** The options for committed pages. A page always names its project, so that its text does not depend on which other projects ran. */
export function viewOfPages(testCode = false, reference = false): ViewOptions {
  return {
    showsResults: false,
    showsErrorsInPlace: false,
    namesProjects: true,
    showsOutline: testCode,
    code: testCode ? 'all' : 'none',
    showsReference: reference,
  };
}

/** The options for a report that holds features of these projects. */
export function viewOfProjects(projects: readonly (string | undefined)[]): ViewOptions {
  const names = new Set(projects.map((name) => name ?? ''));
  return {
    showsResults: true,
    showsErrorsInPlace: false,
    namesProjects: names.size > 1,
    showsOutline: true,
    code: 'all',
    showsReference: true,
  };
}

/** The options for a report of a whole run. The projects of removed scenarios count too, as the run may no longer have them. */
export function viewOfRun({ features, run, subjects }: ExecutionResults): ViewOptions {
  const projects = [...features, ...(run.changes?.removed ?? [])].map(({ project }) => project);
  return { ...viewOfProjects(projects), pastRuns: run.history, subjects };
}

/** The options for a job summary or a comment, whose readers want only the code of failed and changed tests. */
export function viewOfReview(results: ExecutionResults): ViewOptions {
  const { added = [], reworded = [], codeChanged = [] } = results.run.changes ?? {};
  const changed = [...added, ...reworded, ...codeChanged].map(({ id }) => id);
  return { ...viewOfRun(results), code: new Set(changed) };
}
