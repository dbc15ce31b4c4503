// Chooses the examples that a subject leads with. Only a test that passed gives any.

import { groupBy } from '../helpers/lists.js';
import { joinFilled } from '../helpers/text.js';
import { snippetOf } from '../model/snippets.js';
import type { Feature, Scenario, Snippet, SynopsisLine } from '../model/types.js';
import type { Anchor } from './node.js';

export interface TestInFeature {
  feature: Feature;
  test: Scenario;
}

export interface SynopsisView {
  /** The import lines that the examples need beside the subject's own. */
  imports: string[];
  /** Such as `split(10); // => [5, 5]`. A long one has its comment on a second line. */
  lines: { text: string; test: Anchor }[];
  /** False if the lines have only edge cases and errors, so that a whole test must show the usual case. */
  hasUsualCase: boolean;
}

type Example = SynopsisLine & { test: Scenario; order: number };

const MOST_LINES = 6;
const WIDEST_LINE = 88;
/** An empty or missing value, which the usual case does not have. */
const EDGE = /\[\]|\{\}|[ (](['"])[^\p{L}\p{N}'"]*\1|\(\);|\b(?:undefined|null|NaN|Infinity)\b/u;

export function hasPassed({ status, expectedFailure }: Scenario): boolean {
  return status === 'passed' && !expectedFailure;
}

export function viewSynopsis(tests: readonly TestInFeature[]): SynopsisView | undefined {
  const all = tests
    .flatMap(({ test }) =>
      (hasPassed(test) ? (test.synopsis ?? []) : []).map((line) => ({ ...line, test })),
    )
    .map((line, order): Example => ({ ...line, order }));
  // A call that gave two results depends on something that its line does not show.
  const steady = [...groupBy(all, ({ call }) => call).values()].flatMap((same) =>
    new Set(same.map(resultOf)).size === 1 ? same.slice(0, 1) : [],
  );
  const alone = steady.filter(({ imports }) => !imports);
  const chosen = choose(alone.length > 0 ? alone : steady);
  if (chosen.length === 0) return undefined;
  const texts = alignExamples(chosen);
  return {
    imports: joinImports(chosen.flatMap(({ imports = [] }) => imports)),
    hasUsualCase: chosen.some((each) => oddnessOf(each) < 1 && resultOf(each) !== 'throws'),
    lines: chosen.map(({ test: { id, title } }, index) => ({
      text: texts[index] ?? '',
      test: { id, title },
    })),
  };
}

export function codeOfSynopsis({ imports, lines }: SynopsisView): string {
  return joinFilled([imports.join('\n'), lines.map(({ text }) => text).join('\n')], '\n\n');
}

/** Writes each example as a call with its outcome in a comment, and lines the comments up. */
export function alignExamples(examples: readonly SynopsisLine[]): string[] {
  const fits = ({ call, outcome }: SynopsisLine, width = call.length): boolean =>
    call.length <= width &&
    width + outcome.length + 6 <= WIDEST_LINE &&
    !`${call}${outcome}`.includes('\n');
  const widest = examples.reduce(
    (most, each) => (fits(each) ? Math.max(most, each.call.length) : most),
    0,
  );
  return examples.map((each) => {
    const { call, outcome } = each;
    const gap = fits(each, widest)
      ? ' '.repeat(widest - call.length + 2)
      : fits(each)
        ? '  '
        : '\n';
    return `${call};${gap}${outcome.replace(/^/gm, '// ')}`;
  });
}

/** Makes one line of the named imports from one module. */
export function joinImports(lines: readonly string[]): string[] {
  const byModule = groupBy(new Set(lines.toSorted()), (line) => line.replace(/\{ .*? \}/, '{}'));
  return [...byModule].map(([line, same]) =>
    line.replace('{}', () => `{ ${same.map((each) => /\{ (.*?) \}/.exec(each)?.[1]).join(', ')} }`),
  );
}

/** Two tests may check one error in different words. */
function resultOf({ outcome }: SynopsisLine): string {
  return outcome.startsWith('throws') ? 'throws' : outcome.replaceAll("'", '"');
}

/** A call without its strings and numbers, which is the same for calls that differ only in those. */
function shapeOf({ call }: SynopsisLine): string {
  return call
    .replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?\d[\d.]*/g, '_')
    .replace(/_(?:, _)+\]/g, '_]');
}

/** 0 for a usual case. An input that comes back as it went in shows least of what a subject does. */
function oddnessOf({ call, outcome }: SynopsisLine): number {
  const changesNothing = outcome.length > 6 && call.includes(outcome.slice(3));
  return (
    Number(EDGE.test(`${call};${outcome}`)) +
    Number(changesNothing) +
    Number(outcome === '=> false') / 2
  );
}

/** Each next line is the one that costs least, where it costs to be long, unusual, or like a line that is taken already. */
function choose(examples: readonly Example[]): Example[] {
  const rest = examples.map((each) => {
    const { call, outcome, order, imports = [] } = each;
    const isThrow = outcome.startsWith('throws');
    const oddness = oddnessOf(each);
    const length = Math.max(call.length + outcome.length - 60, 0) / 30;
    const cost = oddness + length + imports.length + (1.5 * order) / (examples.length + 3);
    return { each, isThrow, shape: shapeOf(each), cost };
  });
  const chosen: typeof rest = [];
  while (chosen.length < MOST_LINES && rest.length > 0) {
    // The usual case is first, and one line says what is refused.
    const throwCost = chosen.length === 0 ? 100 : chosen.some(({ isThrow }) => isThrow) ? 1 : -3;
    const costOf = ({ cost, isThrow }: (typeof rest)[number]): number =>
      cost + (isThrow ? throwCost : 0);
    const best = rest.reduce((a, b) => (costOf(b) < costOf(a) ? b : a));
    if (chosen.length >= MOST_LINES / 2 && costOf(best) > 7) break;
    chosen.push(...rest.splice(rest.indexOf(best), 1));
    for (const other of rest) {
      const [a, b] = [best.each, other.each];
      const alike = [
        best.shape === other.shape,
        resultOf(a) === resultOf(b),
        a.test === b.test,
        a.test.groupId === b.test.groupId,
      ];
      other.cost += 0.4 * alike.filter(Boolean).length;
    }
  }
  const [first, ...others] = chosen;
  others.sort((a, b) => Number(a.isThrow) - Number(b.isThrow) || a.each.order - b.each.order);
  return first ? [first, ...others].map(({ each }) => each) : [];
}

const USES_A_MOCK = /\b(?:vi|vitest)\.|\b(?:mock|spy|stub|fake)|toHaveBeenCalled/i;
const NAMES_AN_EDGE =
  /\b(?:empty|undefined|null|without|no|not|nothing|missing|invalid|throws?|errors?|fails?)\b/i;
const IDEAL_LINES = 12;

/** The whole test that is best to lead with: one that names the subject, checks its usual case, is short and has no mock. */
export function chooseLeadTest(
  name: string,
  tests: readonly TestInFeature[],
): (TestInFeature & { snippet: Snippet }) | undefined {
  const ranked = tests.flatMap(({ feature, test }, order) => {
    const snippet = hasPassed(test) ? snippetOf(feature, test.snippetId) : undefined;
    if (!snippet?.text) return [];
    const { text } = snippet;
    const flaws = [
      !text.includes(test.member ?? name),
      !/\b(?:expect|assert)/.test(text),
      USES_A_MOCK.test(text),
      NAMES_AN_EDGE.test(test.title),
      /toThrow|rejects|@ts-expect-error|expectTypeOf|\.not\./.test(text),
      test.data !== undefined,
    ];
    const length = Math.max(text.split('\n').length - IDEAL_LINES, 0) / (2 * IDEAL_LINES);
    return {
      feature,
      test,
      snippet,
      cost: flaws.filter(Boolean).length + length + order / tests.length,
    };
  });
  return ranked.sort((a, b) => a.cost - b.cost)[0];
}
