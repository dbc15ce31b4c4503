// Finds what a name on the command line stands for.

import { distance } from 'fastest-levenshtein';
import { groupBy } from '../helpers/lists.js';
import { baseName } from '../helpers/paths.js';
import type { ExecutionResults } from '../model/types.js';
import { viewChapters } from './chapters.js';
import { type FeatureView, viewFeature } from './feature.js';
import { labelFeature } from './labels.js';
import { viewOfRun } from './options.js';
import { planDocument } from './plan.js';
import type { SubjectView, SymbolView } from './subject.js';

export type Topic =
  | { kind: 'subject'; subject: SubjectView; member?: SymbolView }
  | { kind: 'features'; features: FeatureView[] };

/** `choices` are the full names of all that fit, and `nearest` those of what nearly does. */
export type Found = { topic: Topic } | { choices: string[] } | { nearest: string[] };

interface Entry {
  /** Such as `src/money.ts:split`. */
  fullName: string;
  /** The shorter names, best first. */
  names: string[];
  view(): Topic;
}

const MOST_NEAREST = 5;

/** A subject comes before a feature of its name, as it leads to that feature's tests. */
export function lookUp(results: ExecutionResults, name: string): Found {
  const groups = listEntries(results);
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()])
    for (const entries of groups) {
      const fitting = entries.filter(({ fullName, names }) =>
        [fullName, ...names].some((each) => fold(each) === fold(name)),
      );
      const choices = [...new Set(fitting.map(({ fullName }) => fullName))];
      if (choices.length > 1) return { choices };
      if (fitting[0]) return { topic: join(fitting.map((each) => each.view())) };
    }
  return {
    nearest: nearestTo(
      name,
      groups.flat().flatMap(({ names }) => names[0] ?? []),
    ),
  };
}

export function nearestTo(name: string, names: readonly string[]): string[] {
  const wanted = name.toLowerCase();
  const nearest = [...new Set(names)]
    .map((each) => ({
      each,
      edits: Math.min(
        distance(wanted, each.toLowerCase()),
        each.toLowerCase().includes(wanted) ? 2.5 : Number.POSITIVE_INFINITY,
      ),
    }))
    .filter(({ edits }) => edits <= Math.max(2.5, wanted.length / 3))
    .sort((a, b) => a.edits - b.edits);
  return nearest.slice(0, MOST_NEAREST).map(({ each }) => each);
}

/** A file's features, and a feature that ran in several projects, are shown together. */
function join(topics: readonly Topic[]): Topic {
  const features = topics.flatMap((topic) => (topic.kind === 'features' ? topic.features : []));
  return features.length > 0 ? { kind: 'features', features } : (topics[0] as Topic);
}

function listEntries(results: ExecutionResults): Entry[][] {
  const whole = viewOfRun(results);
  const chapters = viewChapters(results.features, whole);
  const subjects = planDocument(chapters, whole).reference?.subjects ?? [];
  // Merged packages may each have a file of one name.
  const twins = groupBy(subjects, ({ location, anchor }) => `${location.file}:${anchor.title}`);
  const placeOf = ({ location, anchor, module }: SubjectView): string =>
    twins.get(`${location.file}:${anchor.title}`)?.length === 1 ? location.file : module;
  const ofSymbol = (subject: SubjectView, member?: SymbolView): Entry => {
    const { title } = (member ?? subject).anchor;
    const names = member ? [title, title.slice(subject.anchor.title.length + 1)] : [title];
    return {
      fullName: `${placeOf(subject)}:${title}`,
      names,
      view: () => ({ kind: 'subject', subject, member }),
    };
  };
  const ofFeatures = (features: typeof chapters, isWholeFile: boolean): Entry[] =>
    features.map((feature) => {
      const { name, filename } = labelFeature(feature, whole);
      return {
        fullName: isWholeFile ? filename : `${filename}:${name}`,
        names: [isWholeFile ? baseName(filename) : name],
        view: () => ({ kind: 'features', features: [viewFeature(feature, whole)] }),
      };
    });
  return [
    subjects.map((subject) => ofSymbol(subject)),
    ofFeatures(chapters, false),
    ofFeatures(results.features, false),
    ofFeatures(chapters, true),
    subjects.flatMap((subject) =>
      [...subject.members, ...subject.untestedMembers].map((member) => ofSymbol(subject, member)),
    ),
  ];
}
