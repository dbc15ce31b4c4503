// What a report gives up to fit a budget, and how it says so.

import { plural } from '../helpers/text.js';
import { pruneFeature } from '../model/prune.js';
import type {
  ExecutionResults,
  Feature,
  Group,
  Scenario,
  ScenarioOutline,
  Section,
} from '../model/types.js';
import { hasCode } from './code.js';

/** Each level keeps less of the documentation than the one before it. Test code goes first. */
export const LEVELS = ['all', 'steps', 'scenarios', 'features', 'unfinished', 'problems'] as const;

export type Level = (typeof LEVELS)[number];

/** How many changes of each kind a level lists. */
export const CHANGES_LISTED: Record<Level, number> = {
  all: Number.POSITIVE_INFINITY,
  steps: Number.POSITIVE_INFINITY,
  scenarios: 100,
  features: 100,
  unfinished: 20,
  problems: 0,
};

const hasPassed = ({ status }: Section): boolean => status === 'passed';

export function trimFeatures(features: readonly Feature[], keeps: Level): readonly Feature[] {
  if (keeps === 'all' || keeps === 'steps') return features;
  if (keeps === 'problems') return [];
  const kept =
    keeps === 'unfinished' ? features.filter((feature) => !isAllGreen(feature)) : features;
  if (keeps === 'scenarios') return kept.map(withoutPassingSteps);
  return kept.map((feature) =>
    withoutPassingSteps(pruneFeature(feature, { keepsScenario: (node) => !hasPassed(node) })),
  );
}

function isAllGreen(feature: Feature): boolean {
  return hasPassed(feature) && feature.statistics.scenarios.pending === 0;
}

function withoutPassingSteps(feature: Feature): Feature {
  const bare = <Node extends Scenario | ScenarioOutline>(node: Node): Node =>
    hasPassed(node) ? { ...node, steps: [], description: '' } : node;
  const withoutBackground = <Node extends Feature | Group>(node: Node): Node =>
    node.background && hasPassed(node.background) ? { ...node, background: undefined } : node;
  return {
    ...withoutBackground(feature),
    groups: feature.groups.map(withoutBackground),
    scenarios: feature.scenarios.map(bare),
    scenarioOutlines: feature.scenarioOutlines.map((outline) => ({
      ...bare(outline),
      examples: outline.examples.map(bare),
    })),
  };
}

export function describeTrim(
  results: ExecutionResults,
  features: readonly Feature[],
  keeps: Level,
): string[] {
  if (keeps === 'all') return [];
  const { statistics } = results;
  const passing = plural(statistics.scenarios.passed, 'passing scenario');
  const documentation = {
    steps: '',
    scenarios: `the steps of ${passing}`,
    features: passing,
    unfinished: `${passing}, and ${plural(features.filter(isAllGreen).length, 'passing feature')}`,
    problems: `the documentation of ${plural(features.length, 'feature')}`,
  }[keeps];
  const code = results.subjects ? 'the reference and the test code' : 'the test code';
  return [hasCode(results) ? code : '', documentation].filter(Boolean);
}
