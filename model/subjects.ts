import { compareText } from '../helpers/text.js';
import type { ExecutionResults, Feature, Subject } from './types.js';

/**
 * The subjects that the tests of `features` refer to, each once and in order. Of two with one id, the later in
 * `subjects` is kept. Nothing if there are none.
 */
export function subjectsUsedBy(
  features: readonly Feature[],
  subjects: readonly Subject[],
): Subject[] | undefined {
  if (subjects.length === 0) return undefined;
  const used = new Set(
    features.flatMap(({ scenarios }) => scenarios.map(({ subjectId }) => subjectId)),
  );
  const kept = [...new Map(subjects.map((each) => [each.id, each])).values()].filter(({ id }) =>
    used.has(id),
  );
  return kept.length > 0 ? kept.sort(compareSubjects) : undefined;
}

function compareSubjects(a: Subject, b: Subject): number {
  return (
    compareText(a.location.file, b.location.file) ||
    a.location.line - b.location.line ||
    compareText(a.name, b.name)
  );
}

export function withoutSubjects({ subjects, ...results }: ExecutionResults): ExecutionResults {
  const features = results.features.map((feature) => ({
    ...feature,
    scenarios: feature.scenarios.map(({ subjectId, member, synopsis, ...test }) => test),
  }));
  return { ...results, features };
}
