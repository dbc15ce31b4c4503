import { getOrMake } from '../helpers/memo.js';
import type { ExecutionResults, Feature, Section, Snippet } from './types.js';

const indexes = new WeakMap<readonly Snippet[], Map<string, Snippet>>();

export function snippetOf({ snippets }: Feature, id: string | undefined): Snippet | undefined {
  if (!snippets || id === undefined) return undefined;
  return getOrMake(indexes, snippets, () => new Map(snippets.map((each) => [each.id, each]))).get(
    id,
  );
}

export function setUpOf(feature: Feature, { setupIds = [] }: Pick<Section, 'setupIds'>): Snippet[] {
  return setupIds.flatMap((id) => snippetOf(feature, id) ?? []);
}

const CODE_KEYS = new Set(['snippets', 'snippetId', 'setupIds', 'data']);

/** A copy of saved results without any test code. Code frames stay, as they are part of an error. */
export function withoutTestCode(results: ExecutionResults): ExecutionResults {
  const strip = <Node extends object>(node: Node): Node =>
    Object.fromEntries(Object.entries(node).filter(([key]) => !CODE_KEYS.has(key))) as Node;
  const features = results.features.map((feature) => ({
    ...strip(feature),
    groups: feature.groups.map(strip),
    scenarios: feature.scenarios.map(strip),
  }));
  const { changes } = results.run;
  const run = changes?.codeChanged
    ? {
        ...results.run,
        changes: {
          ...changes,
          codeChanged: changes.codeChanged.map((change) => ({ ...change, lines: [] })),
        },
      }
    : results.run;
  return { ...results, features, run };
}
