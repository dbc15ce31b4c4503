// A subject's entry in the reference.

import { joinFilled, plural } from '../helpers/text.js';
import { hash } from '../model/id.js';
import { isFailed } from '../model/statistics.js';
import type { Location, Scenario, Subject } from '../model/types.js';
import { type CodeView, viewBody } from './code.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';
import { chooseLeadTest, type SynopsisView, type TestInFeature, viewSynopsis } from './synopsis.js';
import { nameOf } from './title.js';

/** A subject, or a member of a class. */
export interface SymbolView {
  /** Its `title` is the name, such as `split` or `Cart.add`. */
  anchor: Anchor;
  /** Markdown. */
  description: string;
  /** Markdown, to be folded behind `UNCHECKED_LABEL`. */
  uncheckedExample: string;
  signature: string;
  tests: TestsView;
}

export interface SubjectView extends SymbolView {
  kind: Subject['kind'];
  /** A committed page has no line, as every edit above the declaration would change it. */
  location: Location | Pick<Location, 'file'>;
  importLine: string;
  types: string;
  synopsis?: SynopsisView;
  /** The test that stands in for a synopsis. */
  lead?: { test: Anchor; name: string; code: CodeView };
  /** The members that tests are about, and then those that have only a doc comment. */
  members: SymbolView[];
  untestedMembers: SymbolView[];
}

export interface TestsView {
  /** Such as `12 tests, 1 failed`. */
  size: string;
  hasFailure: boolean;
  /** The fewest suites and tests that hold them all. */
  places: TestPlace[];
}

export interface TestPlace {
  anchor: Anchor;
  /** The titles down to it. */
  path: string;
  filename: string;
  tests: TestInFeature[];
}

export const UNCHECKED_LABEL = 'From the doc comment, not checked by any test';
export const SYNOPSIS_LABEL = 'Checked by the tests';
export const LEAD_LABEL = 'Example, from the test';
export const TYPES_LABEL = 'The types of its parameters';

export function anchorOfSubject({ id, name }: Subject, member?: string): Anchor {
  return member === undefined
    ? { id, title: name }
    : { id: hash(`${id}\n${member}`), title: `${name}.${member}` };
}

/** `placesOf` gives the places of the subject's tests, or of those about one member. */
export function viewSubject(
  subject: Subject,
  placesOf: (member?: string) => TestPlace[],
  options: ViewOptions,
): SubjectView {
  const { name, kind, location, importLine, types = '' } = subject;
  const viewSymbol = (
    symbol: NonNullable<Subject['members']>[number],
    member?: string,
  ): SymbolView => ({
    anchor: anchorOfSubject(subject, member),
    description: symbol.description ?? '',
    uncheckedExample: symbol.uncheckedExample ?? '',
    signature: symbol.signature ?? '',
    tests: viewTestsOf(placesOf(member), options),
  });
  const own = viewSymbol(subject);
  const tests = own.tests.places.flatMap((place) => place.tests);
  const synopsis = viewSynopsis(tests);
  const best = synopsis ? undefined : chooseLeadTest(name, tests);
  const members = (subject.members ?? []).map((member) => viewSymbol(member, member.name));
  return {
    ...own,
    kind,
    location: options.showsResults ? location : { file: location.file },
    importLine,
    types,
    synopsis,
    lead: best && {
      test: { id: best.test.id, title: best.test.title },
      name: nameOf(best.test, options),
      code: viewBody({ ...best.snippet, text: withRow(best.snippet.text, best.test) }, options),
    },
    members: members.filter((each) => each.tests.places.length > 0),
    untestedMembers: members.filter((each) => each.tests.places.length === 0 && each.description),
  };
}

function withRow(code: string, { data = {} }: Scenario): string {
  const cells = Object.entries(data).map(([column, text]) =>
    `${column}: ${text}`.replace(/^/gm, '// '),
  );
  return [...cells, code].join('\n');
}

function viewTestsOf(places: TestPlace[], { showsResults }: ViewOptions): TestsView {
  const tests = places.flatMap((place) => place.tests.map(({ test }) => test));
  const files = new Set(places.map(({ filename }) => filename)).size;
  const count = (wanted: (test: Scenario) => boolean): number =>
    showsResults ? tests.filter(wanted).length : 0;
  const [failed, pending] = [count(isFailed), count(({ status }) => status === 'pending')];
  const size = plural(tests.length, 'test') + (files > 1 ? ` in ${files} files` : '');
  return {
    size: joinFilled(
      [size, failed > 0 && `${failed} failed`, pending > 0 && `${pending} pending`],
      ', ',
    ),
    hasFailure: failed > 0,
    places,
  };
}

/** The first sentence of a subject's doc comment, as plain text with backticks. */
export function summaryOf({ description }: SymbolView): string {
  const [paragraph = ''] = description.split(/\n\s*(?:\n|[-*|>] |```)/);
  if (/^\*\*(?:Parameters|Returns|Throws)/.test(paragraph) || /^(?:```|[#|:])/.test(paragraph))
    return '';
  const text = paragraph.replace(/\s+/g, ' ').replace(/\[([^\]]*)\]\([^)]*\)|\*\*/g, '$1');
  return /^.{20,}?(?<!\b(?:e\.g|i\.e|etc))[.!?](?= [A-Z`]|$)/.exec(text)?.[0] ?? text;
}
