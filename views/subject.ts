// A subject's entry in the reference.

import { joinFilled, plural } from '../helpers/text.js';
import { hash } from '../model/id.js';
import { walkFeature } from '../model/queries.js';
import { setUpOf } from '../model/snippets.js';
import { isFailed } from '../model/statistics.js';
import type { Location, Member, Scenario, Subject } from '../model/types.js';
import { type CodeView, viewBody } from './code.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';
import { type Role, roleOf } from './state.js';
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
  /** The signature. A subject's starts with its import line. */
  declaration: CodeView;
  /** A committed page has no line, as every edit above the declaration would change it. */
  location: Location | Pick<Location, 'file'>;
  tests: TestsView;
}

export interface SubjectView extends SymbolView {
  kind: Subject['kind'];
  /** What it is imported from: a package, or a path that starts with a dot. */
  module: string;
  types: string;
  synopsis?: SynopsisView;
  /** A whole test, where no line of a synopsis shows the usual case. */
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
  places: TestPlace<ListedTest>[];
}

export interface ListedTest extends Anchor {
  role: Role;
  isRow: boolean;
}

export interface TestPlace<Test = TestInFeature> {
  anchor: Anchor;
  /** The titles down to it. */
  path: string;
  filename: string;
  tests: Test[];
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
  const viewSymbol = (symbol: Member, member?: string): SymbolView => ({
    anchor: anchorOfSubject(subject, member),
    description: symbol.description ?? '',
    uncheckedExample: symbol.uncheckedExample ?? '',
    declaration: viewSignature(symbol.signature ?? '', member ? undefined : importLine),
    location: options.showsResults
      ? { file: location.file, line: symbol.line }
      : { file: location.file },
    tests: viewTestsOf(placesOf(member), options),
  });
  const own = viewSymbol({ ...subject, line: location.line });
  const tests = placesOf().flatMap((place) => place.tests);
  const synopsis = viewSynopsis(tests);
  const isShown = ({ test }: TestInFeature): boolean => Boolean(test.synopsis);
  const best = synopsis?.hasUsualCase
    ? undefined
    : chooseLeadTest(name, synopsis ? tests.filter((each) => !isShown(each)) : tests);
  const members = (subject.members ?? []).map((member) => viewSymbol(member, member.name));
  return {
    ...own,
    kind,
    module: /'(.*)'/.exec(importLine)?.[1] ?? '',
    types,
    synopsis,
    lead: best && {
      test: { id: best.test.id, title: best.test.title },
      name: nameOf(best.test, options),
      code: viewBody(
        { ...best.snippet, text: withContext(best.snippet.text, name, best) },
        options,
      ),
    },
    members: members.filter((each) => each.tests.places.length > 0),
    untestedMembers: members.filter((each) => each.tests.places.length === 0 && each.description),
  };
}

const MOST_LINES_OF_SET_UP = 20;

/** A test's code, after its row. If the code does not name the subject, the set-up that does comes first. */
function withContext(code: string, name: string, { feature, test }: TestInFeature): string {
  const around = [...walkFeature(feature)].find(({ node }) => node === test)?.parents ?? [];
  const setUp = (code.includes(name) ? [] : [feature, ...around, test])
    .flatMap((section) => setUpOf(feature, section))
    .findLast(({ text }) => text.includes(name) && text.split('\n').length <= MOST_LINES_OF_SET_UP);
  const cells = Object.entries(test.data ?? {}).map(([column, text]) =>
    `${column}: ${text}`.replace(/^/gm, '// '),
  );
  return joinFilled([setUp?.text, [...cells, code].join('\n')], '\n\n');
}

const MOST_LINES_OF_SIGNATURE = 14;

/** Many overloads would push the description out of sight, so the later ones are folded. */
function viewSignature(signature: string, importLine?: string): CodeView {
  const overloads = signature.split(/(?<!\*\/)\n(?=function |async |\/\*\*)/);
  let lines = 0;
  const count = overloads.findIndex((each, index) => {
    lines += each.split('\n').length;
    return index > 0 && lines > MOST_LINES_OF_SIGNATURE;
  });
  const rest = count < 0 ? [] : overloads.splice(count);
  const parts = [
    { text: joinFilled([importLine, overloads.join('\n')], '\n\n') },
    { text: rest.join('\n'), summary: plural(rest.length, 'more overload') },
  ];
  return { language: 'ts', parts: parts.filter(({ text }) => text), sources: [] };
}

function listTest({ test }: TestInFeature): ListedTest {
  return { id: test.id, title: test.title, role: roleOf(test), isRow: test.data !== undefined };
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
    places: places.map((place) => ({ ...place, tests: place.tests.map(listTest) })),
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
