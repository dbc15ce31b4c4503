// Code from a helper's file has many uses. One use shows it, and the others link to that one.

import { isExample, walkFeature } from '../model/queries.js';
import { snippetOf } from '../model/snippets.js';
import type { Feature, Section } from '../model/types.js';
import { hasCode, isPlainTest, showsCodeOf } from './code.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';

/** The options for a document of these features, in this order. Features are viewed one at a time, so this is decided ahead. */
export function planCode(features: readonly Feature[], options: ViewOptions): ViewOptions {
  if (!options.showsReference || options.code === 'none' || !hasCode({ features })) return options;
  const homes = new Map<string, Anchor>();
  for (const feature of features) {
    if (!feature.snippets?.some(({ location }) => location.file !== feature.filename)) continue;
    for (const { id, title, snippetId, setupIds = [] } of sectionsWithCode(feature, options))
      for (const used of options.code === 'all' ? [snippetId, ...setupIds] : [snippetId]) {
        const snippet = snippetOf(feature, used);
        if (snippet?.text && snippet.location.file !== feature.filename && !homes.has(snippet.id))
          homes.set(snippet.id, { id, title });
      }
  }
  const linkedIds = new Set([
    ...(options.linkedIds ?? []),
    ...[...homes.values()].map(({ id }) => id),
  ]);
  return { ...options, codeHomes: homes, linkedIds };
}

function* sectionsWithCode(feature: Feature, options: ViewOptions): Generator<Section> {
  yield feature;
  for (const { kind, node } of walkFeature(feature)) {
    const isTest = kind === 'scenario' && isPlainTest(node) && !isExample(node);
    if (kind === 'group' || (isTest && showsCodeOf(node, options))) yield node;
  }
}
