// Decides where each subject stands in a document, and makes the index of them all.

import { groupBy } from '../helpers/lists.js';
import { getOrMake } from '../helpers/memo.js';
import { compareText, shorten } from '../helpers/text.js';
import { type DocumentNode, documentOrder } from '../model/queries.js';
import { scenarioCount } from '../model/statistics.js';
import type { Feature, Scenario, Section, Subject } from '../model/types.js';
import { labelFeature } from './labels.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';
import {
  anchorOfSubject,
  type SubjectView,
  summaryOf,
  type TestPlace,
  viewSubject,
} from './subject.js';
import { joinPath, nameOf } from './title.js';

export interface ReferenceView {
  /** By file and line. */
  subjects: SubjectView[];
  /** The subjects that open each section, or stand above each test, by its id. */
  at: ReadonlyMap<string, SubjectView[]>;
  /** Where a test links to. */
  linkOf(test: Scenario): Anchor | undefined;
}

export interface IndexOfSubjects {
  /** What the package offers comes before what has only a path. `file` is set where two subjects have one name. */
  byName: { label: string; names: { anchor: Anchor; file?: string; hasFailure: boolean }[] }[];
  byModule: {
    file: string;
    subjects: { anchor: Anchor; summary: string; size: string; hasFailure: boolean }[];
  }[];
}

/** A suite is about a subject if this share of its tests are. */
const MOST = 0.75;
const LONGEST_SUMMARY = 160;

/** Nothing for a document that shows no reference, or whose tests have no subjects. */
export function viewReference(
  chapters: readonly Feature[],
  options: ViewOptions,
): ReferenceView | undefined {
  const { subjects = [], showsReference, code } = options;
  if (!showsReference || code !== 'all' || subjects.length === 0) return undefined;
  const places = new Map<string, TestPlace[]>();
  for (const chapter of chapters) {
    if (!chapter.scenarios.some(({ subjectId }) => subjectId)) continue;
    const nodes = documentOrder(chapter);
    for (const keyOf of [subjectKeyOf, memberKeyOf])
      for (const [key, place] of findPlaces(chapter, nodes, keyOf, options))
        getOrMake(places, key, () => []).push(place);
  }
  const known = new Map<string | undefined, Subject>(
    subjects.filter(({ id }) => places.has(id)).map((each) => [each.id, each]),
  );
  const views = [...known.values()].map((subject) =>
    viewSubject(
      subject,
      (member) => places.get(member === undefined ? subject.id : `${subject.id} ${member}`) ?? [],
      options,
    ),
  );
  return {
    subjects: views,
    at: groupBy(views, ({ anchor }) => homeAmong(places.get(anchor.id) ?? []).anchor.id),
    linkOf({ subjectId, member }) {
      const subject = known.get(subjectId);
      const isListed = subject?.members?.some(({ name }) => name === member);
      return subject && anchorOfSubject(subject, isListed ? member : undefined);
    },
  };
}

const subjectKeyOf = ({ subjectId }: Scenario): string | undefined => subjectId;
const memberKeyOf = ({ subjectId, member }: Scenario): string | undefined =>
  member && `${subjectId} ${member}`;

/** A subject stands at the first of its places in the file that has most of its tests. Type tests show no values, so they count least. */
function homeAmong(places: readonly TestPlace[]): TestPlace {
  const weightOf = (ofFile: readonly TestPlace[]): number =>
    ofFile.reduce(
      (sum, { tests, filename }) => sum + tests.length * (/-d\.\w+$/.test(filename) ? 0.001 : 1),
      0,
    );
  const files = [...groupBy(places, ({ filename }) => filename).values()];
  return files.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a))[0] as TestPlace;
}

/** For each key of a chapter's tests: the outermost suites that are mostly about it, and the tests outside those. */
function findPlaces(
  feature: Feature,
  top: readonly DocumentNode[],
  keyOf: (test: Scenario) => string | undefined,
  options: ViewOptions,
): [key: string, place: TestPlace][] {
  const found: [string, TestPlace][] = [];
  const testsIn = (entry: DocumentNode): Scenario[] =>
    entry.kind === 'group'
      ? entry.children.flatMap(testsIn)
      : entry.kind === 'scenario'
        ? [entry.node]
        : [];

  function visit(
    node: Section,
    tests: Scenario[],
    children: readonly DocumentNode[],
    path: string[],
    placed: ReadonlySet<string | undefined>,
  ): void {
    const open = [...groupBy(tests, keyOf)].filter(([key]) => !placed.has(key));
    const [key, own] =
      open.find(([, each]) => each.length >= MOST * scenarioCount(node.statistics)) ?? [];
    if (key && own) {
      const anchor = { id: node.id, title: node.title };
      const place = {
        anchor,
        path: joinPath(path),
        filename: feature.filename,
        tests: own.map((test) => ({ feature, test })),
      };
      found.push([key, place]);
    }
    if (open.length === Number(key !== undefined)) return;
    for (const child of children)
      visit(
        child.node,
        testsIn(child),
        'children' in child ? child.children : [],
        [...path, nameOf(child.node, options)],
        new Set([...placed, key]),
      );
  }

  visit(
    feature,
    top.flatMap(testsIn),
    top,
    [labelFeature(feature, options).name],
    new Set([undefined]),
  );
  return found;
}

/** The ids of the suites and tests that the reference links to. */
export function idsLinkedBy({ subjects }: ReferenceView): string[] {
  return subjects.flatMap((subject) => [
    ...[subject, ...subject.members].flatMap(({ tests }) =>
      tests.places.map(({ anchor }) => anchor.id),
    ),
    ...[...(subject.synopsis?.lines ?? []), ...(subject.lead ? [subject.lead] : [])].map(
      ({ test }) => test.id,
    ),
  ]);
}

export function viewIndexOfSubjects({ subjects }: ReferenceView): IndexOfSubjects {
  const namesakes = groupBy(subjects, ({ anchor }) => anchor.title);
  const sorted = subjects.toSorted((a, b) =>
    compareText(a.anchor.title.toLowerCase(), b.anchor.title.toLowerCase()),
  );
  const lists = [false, true]
    .map((byPath) => sorted.filter((each) => each.module.startsWith('.') === byPath))
    .filter(({ length }) => length > 0);
  return {
    byName: lists.map((list, index) => ({
      label: index > 0 ? 'Imported by path, and not from the package:' : '',
      names: list.map(({ anchor, location, tests }) => ({
        anchor,
        file: namesakes.get(anchor.title)?.length === 1 ? undefined : location.file,
        hasFailure: tests.hasFailure,
      })),
    })),
    byModule: [...groupBy(subjects, ({ location }) => location.file)].map(([file, ofFile]) => ({
      file,
      subjects: ofFile.map((each) => ({
        anchor: each.anchor,
        summary: shorten(summaryOf(each), LONGEST_SUMMARY),
        size: each.tests.size,
        hasFailure: each.tests.hasFailure,
      })),
    })),
  };
}
