// What earlier runs say of this one. Everything is a count, as a reader can check a count against the strip.

import { plural } from '../helpers/text.js';
import { countOtherFailures } from '../model/cases.js';
import { GAP, letterOf } from '../model/history/letters.js';
import { allScenarios } from '../model/queries.js';
import type { ExecutionResults, Feature, PastRun, Scenario, Section } from '../model/types.js';
import { nameInFeature } from './labels.js';
import type { ViewOptions } from './options.js';
import { describeStart } from './run.js';

const SHORT_COMMIT = 7;
const LONGEST_STRIP = 30;
const MOST_UNSTABLE_LISTED = 10;

const isScenario = (node: object): node is Scenario => 'flaky' in node;
const countIn = (letters: string, wanted: string): number => letters.split(wanted).length - 1;

/** The letters of the runs in which a scenario ran, this one included. */
function resultsOf(node: Scenario): string {
  return ((node.history ?? '') + letterOf(node)).replace(/[s-]/g, '');
}

function nameRun(run: PastRun): string {
  return run.commit?.slice(0, SHORT_COMMIT) ?? describeStart(run);
}

function describeCount(what: string, letter: string, results: string): string {
  return `${what} ${countIn(results, letter)} of the last ${plural(results.length, 'run')}`;
}

/** Whether a failure is new or old, or how often a flaky scenario needs a retry. Empty without earlier runs. */
export function describePast(
  node: Section | Pick<Section, 'status' | 'history'>,
  { pastRuns = [] }: ViewOptions,
): string {
  const { history } = node;
  if (history === undefined || pastRuns.length === 0) return '';
  const results = isScenario(node) ? resultsOf(node) : `${history.replaceAll(GAP, '')}f`;
  if (node.status !== 'failed')
    return results.endsWith('r') && results.length > 1
      ? describeCount('passed on retry in', 'r', results)
      : '';
  // A run in which it did not run neither starts nor ends a spell of failures.
  const spell = /f[fs-]*$/.exec(history);
  const hasFailedBefore = history.slice(0, spell?.index).includes('f');
  const often = results && hasFailedBefore ? `; ${describeCount('failed', 'f', results)}` : '';
  if (!spell)
    return results === 'f' && isScenario(node)
      ? 'failing, with no earlier run on record'
      : `new failure${often}`;
  const first = pastRuns[spell.index];
  const isOldest = spell.index === 0 ? ', the first on record' : '';
  return `failing since ${first ? nameRun(first) : ''}, ${plural(history.length - spell.index, 'run')} ago${isOldest}${often}`;
}

export interface StripView {
  /** Each spell of one result, oldest first. */
  spells: { letter: string; length: number }[];
  words: string;
}

const LETTER_WORDS = {
  p: 'passed',
  r: 'passed on retry',
  f: 'failed',
  s: 'pending',
  [GAP]: 'not in the run',
};

/** A scenario's earlier results. Nothing when it has none. */
export function viewStrip(node: Section, { pastRuns }: ViewOptions): StripView | undefined {
  const letters = pastRuns && isScenario(node) ? node.history?.slice(-LONGEST_STRIP) : undefined;
  if (!letters || !/[^-]/.test(letters)) return undefined;
  const counts = Object.entries(LETTER_WORDS).flatMap(([letter, words]) =>
    letters.includes(letter) ? `${countIn(letters, letter)} ${words}` : [],
  );
  return {
    spells: [...letters.matchAll(/(.)\1*/g)].map(([spell, letter = '']) => ({
      letter,
      length: spell.length,
    })),
    words: `Earlier runs: ${counts.join(', ')}`,
  };
}

export interface TrendBar {
  /** `failed` includes the failures outside any scenario, so that no failed run looks green. */
  counts: PastRun['scenarios'];
  isPartial: boolean;
  name: string;
  words: string;
}

/** A bar for each earlier run, and then for this one. Empty without earlier runs. */
export function viewTrend(results: ExecutionResults): TrendBar[] {
  const { run, statistics } = results;
  if (!run.history?.length) return [];
  const runs: PastRun[] = [
    ...run.history,
    {
      startedAt: run.startedAt,
      partial: run.partial,
      scenarios: statistics.scenarios,
      otherFailures:
        countOtherFailures(results) || Number(Boolean(run.failure && results.status !== 'failed')),
    },
  ];
  return runs.map((each, index) => {
    const { passed, failed, pending, flaky } = each.scenarios;
    const others = each.otherFailures ?? 0;
    const name = index === runs.length - 1 ? 'This run' : nameRun(each);
    const counts = `${passed} passed${flaky ? ` (${flaky} on retry)` : ''}, ${failed} failed, ${pending} pending${others ? `, and ${plural(others, 'failure')} outside any scenario` : ''}`;
    const when = name === describeStart(each) ? name : `${name}, ${describeStart(each)}`;
    return {
      counts: { ...each.scenarios, failed: failed + others },
      isPartial: each.partial,
      name,
      words: `${when}: ${counts}${each.partial ? ', in a partial run' : ''}`,
    };
  });
}

export interface UnstableScenario {
  id: string;
  name: string;
  words: string;
  strip?: StripView;
}

/** The scenarios that went back and forth, or needed a retry. One that broke once and stayed broken is stable. */
export function viewLeastStable(
  features: readonly Feature[],
  options: ViewOptions,
): UnstableScenario[] {
  if (!options.pastRuns?.length) return [];
  const measured = features.flatMap((feature) =>
    allScenarios(feature).flatMap((node) => {
      const results = resultsOf(node);
      const changes = results.match(/f(?=[pr])|[pr](?=f)/g)?.length ?? 0;
      const retries = countIn(results, 'r');
      return changes > 1 || retries > 0 ? { feature, node, results, changes, retries } : [];
    }),
  );
  return measured
    .sort((a, b) => b.changes + b.retries - (a.changes + a.retries))
    .slice(0, MOST_UNSTABLE_LISTED)
    .map(({ feature, node, results, changes, retries }) => {
      const facts = [
        results.includes('f') && describeCount('failed', 'f', results),
        changes > 0 && `changed between runs ${changes === 1 ? 'once' : `${changes} times`}`,
        retries > 0 && describeCount('passed on retry in', 'r', results),
      ];
      return {
        id: node.id,
        strip: viewStrip(node, options),
        name: nameInFeature(feature, node, options),
        words: facts.filter(Boolean).join('; '),
      };
    });
}
