// Features are viewed one at a time, so what one of them links to in another is decided ahead.

import { isExample, walkFeature } from '../model/queries.js';
import { snippetOf } from '../model/snippets.js';
import type { Feature, Section } from '../model/types.js';
import { hasCode, isPlainTest, showsCodeOf } from './code.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';
import { idsLinkedBy, viewReference } from './reference.js';

/** The options for a document of these features, in this order. Code from a helper's file is shown at its first use. */
export function planDocument(features: readonly Feature[], options: ViewOptions): ViewOptions {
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
  const reference = viewReference(features, options);
  const linkedIds = new Set([
    ...(options.linkedIds ?? []),
    ...[...homes.values()].map(({ id }) => id),
    ...(reference ? idsLinkedBy(reference) : []),
  ]);
  return { ...options, codeHomes: homes, reference, linkedIds };
}

function* sectionsWithCode(feature: Feature, options: ViewOptions): Generator<Section> {
  yield feature;
  for (const { kind, node } of walkFeature(feature)) {
    const isTest = kind === 'scenario' && isPlainTest(node) && !isExample(node);
    if (kind === 'group' || (isTest && showsCodeOf(node, options))) yield node;
  }
}
