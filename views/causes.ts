import { groupBy } from '../helpers/lists.js';
import { describeLocation } from '../model/names.js';
import { describeError } from './error.js';
import type { PlaceView, ProblemView } from './problem.js';

/** Problems with one message, as when a database is down for forty scenarios. */
export interface CauseView {
  gist: string;
  /** Empty for an error of the run itself. */
  places: PlaceView[];
  first: ProblemView;
}

/** The errors of the run come first, then the causes with the most places. */
export function viewCauses(problems: readonly ProblemView[]): CauseView[] {
  const causes = [...groupBy(problems, keyOf).values()].map((alike) => {
    const [first] = alike as [ProblemView];
    return {
      gist: alike.length > 1 ? withoutImporter(first.gist) : first.gist,
      places: alike.flatMap(({ places }) => places),
      first,
    };
  });
  const rank = ({ places }: CauseView): number => places.length || Number.MAX_SAFE_INTEGER;
  return causes.sort((a, b) => rank(b) - rank(a));
}

/** Unrelated assertions often share words such as "expected false to be true", so their place counts too. */
function keyOf(problem: ProblemView): unknown {
  const { name, location } = problem.headline.error;
  if (problem.places.length === 0) return problem;
  const text = withoutImporter(describeError(problem.headline.error));
  return name === 'AssertionError' && location ? `${text}\n${describeLocation(location)}` : text;
}

/** A missing module is one cause, however many files import it. */
function withoutImporter(gist: string): string {
  return gist.replace(/ imported from .*/, '');
}
