// Compares the code of plain tests between two runs.
import { getOrMake } from '../../helpers/memo.js';
import { walkFeature } from '../queries.js';
import { hasIndirectCode, setUpOf, snippetOf } from '../snippets.js';
import type { CodeChange, Feature, Scenario, Section, Snippet } from '../types.js';
import { countAssertions, normalizeCode } from './code-tokens.js';
import { diffLines } from './diff-lines.js';

export interface TestCode {
  snippet: Snippet;
  data?: Scenario['data'];
  /** The test's own set-up. That of its suites is compared for each suite. */
  setUp: Snippet[];
  expectedFailure?: true;
}

export type CodeDifference = Pick<CodeChange, 'lines' | 'assertionsBefore' | 'assertionsAfter'>;

const normalized = new WeakMap<Snippet, string>();

export function codeOf(feature: Feature, test: Scenario): TestCode | undefined {
  const { snippetId, data, expectedFailure } = test;
  const snippet = snippetOf(feature, snippetId);
  return snippet && { snippet, data, setUp: setUpOf(feature, test), expectedFailure };
}

function normalizeSnippet(snippet: Snippet): string {
  return getOrMake(normalized, snippet, () => normalizeCode(snippet.text, snippet.language));
}

/** A text that two tests share when their code and their rows mean the same. */
export function fingerprintOf({ snippet, data = {}, setUp }: TestCode): string {
  const cells = Object.entries(data).map(([column, cell]) => [
    column,
    normalizeCode(cell, snippet.language),
  ]);
  return [...setUp, snippet].map(normalizeSnippet).join('') + JSON.stringify(cells);
}

/** The id of each test that has code, with a fingerprint of that code and of all the set-up above it. */
export function allCodeOf(feature: Feature): [id: string, fingerprint: string][] {
  const groups = new Map(feature.groups.map((group) => [group.id, group]));
  const setUpIn = (groupId: string | undefined): string[] => {
    const group = groups.get(groupId ?? '');
    const own = setUpOf(feature, group ?? feature);
    return [...(group ? setUpIn(group.groupId) : []), ...own.map(normalizeSnippet)];
  };
  return feature.scenarios.flatMap((test): [string, string][] => {
    const code = codeOf(feature, test);
    return code ? [[test.id, [...setUpIn(test.groupId), fingerprintOf(code)].join('\n')]] : [];
  });
}

/** The row, a cell to a line, and then the test's own set-up and its body. */
export function textOf({ snippet, data = {}, setUp, expectedFailure }: TestCode): string {
  return [
    ...(expectedFailure ? ['// expected to fail'] : []),
    ...Object.entries(data).map(([column, cell]) => `${column} = ${cell}`),
    ...[...setUp, snippet].map(({ text }) => text),
  ].join('\n');
}

/** Nothing if the code means the same, or if either run does not have it. */
export function compareCode(
  before: TestCode | undefined,
  after: TestCode | undefined,
): CodeDifference | undefined {
  if (!before || !after) return undefined;
  // A row that only one of the runs could match is no evidence of a change. Nor is its table, which is set-up in the other.
  const withoutRow = (code: TestCode): TestCode => ({ ...code, data: undefined, setUp: [] });
  if (!before.data !== !after.data) return compareCode(withoutRow(before), withoutRow(after));
  const [was, is] = [textOf(before), textOf(after)];
  if (was === is) return undefined;
  const expectsSame = before.expectedFailure === after.expectedFailure;
  if (expectsSame && fingerprintOf(before) === fingerprintOf(after)) return undefined;
  return describeDifference(was, is, after.snippet.language);
}

const HOOK_OR_MOCK = /^(?:await )?(?:vi\.|(?:\w+\.)?(?:before|after|around)(?:Each|All)\b)/;

function hasCodeIn(feature: Feature, section: Section): boolean {
  return [...walkFeature(feature)].some(
    ({ node, parents }) =>
      node.snippetId && (section === feature || parents.some((parent) => parent === section)),
  );
}

/**
 * A variable or a function comes and goes with the tests that use it, so it is a change only when another has replaced
 * it. A hook or a mock is a change on its own. With `isResized`, the section has gained or lost tests.
 */
export function compareSetUp(
  before: [Feature, Section],
  after: [Feature, Section],
  isResized: boolean,
): CodeDifference | undefined {
  const [was, is] = [setUpOf(...before), setUpOf(...after)];
  const textOfAll = (snippets: Snippet[]): string => snippets.map(({ text }) => text).join('\n');
  if (textOfAll(was) === textOfAll(is)) return undefined;
  const missingFrom = (other: Feature, others: Snippet[], snippets: Snippet[]): Snippet[] => {
    const known = new Set(others.map(normalizeSnippet));
    // A run with no indirect code, as by an earlier release, may have had this set-up without finding it.
    const isComparable = ({ isIndirect }: Snippet): boolean =>
      !isIndirect || hasIndirectCode(other);
    return snippets.filter((each) => !known.has(normalizeSnippet(each)) && isComparable(each));
  };
  const [removed, added] = [missingFrom(after[0], is, was), missingFrom(before[0], was, is)];
  const hook = [...removed, ...added].find(({ text }) => HOOK_OR_MOCK.test(text));
  const changed = (removed[0] && added[0]) ?? hook;
  if (!changed) return undefined;
  // A table that has only gained or lost rows has made the tests that are listed as added or removed.
  const isTable = ({ text }: Snippet): boolean => /^const [^=]+=\s*[[{]/.test(text);
  if (isResized && removed.length === added.length && [...removed, ...added].every(isTable))
    if (removed.every((each, index) => differsOnlyInLength(each, added[index] as Snippet)))
      return undefined;
  // A section with no code in one of the runs has no set-up there either.
  const isKnown =
    (was.length > 0 || hasCodeIn(...before)) && (is.length > 0 || hasCodeIn(...after));
  if (!isKnown) return undefined;
  return describeDifference(textOfAll(removed), textOfAll(added), changed.language);
}

/** True if one code has all the tokens of the other, in their order. */
function differsOnlyInLength(a: Snippet, b: Snippet): boolean {
  const [short = [], long = []] = [a, b]
    .map((each): string[] => JSON.parse(normalizeSnippet(each)))
    .sort((x, y) => x.length - y.length);
  return long.reduce((found, token) => found + Number(token === short[found]), 0) === short.length;
}

function describeDifference(before: string, after: string, language: string): CodeDifference {
  const linesOf = (text: string): string[] => (text ? text.split('\n') : []);
  return {
    lines: diffLines(linesOf(before), linesOf(after)),
    assertionsBefore: countAssertions(before, language),
    assertionsAfter: countAssertions(after, language),
  };
}

export function lostAssertions({ assertionsBefore, assertionsAfter }: CodeDifference): number {
  return Math.max(assertionsBefore - assertionsAfter, 0);
}
