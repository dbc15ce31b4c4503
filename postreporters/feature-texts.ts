// Keeps each feature's text in one format, so that a rerun of watch mode renders only what has changed.

import type { FeatureView } from '../views/feature.js';
import type { LazyFeature } from '../views/lazy-feature.js';
import { jsonOf } from './feature-json.js';

/** The most characters that stay in memory, with those of the JSON. The features beyond that are rendered each time. */
const MOST_KEPT = 40_000_000;

export type RenderFeature = (
  feature: LazyFeature,
  render: (view: FeatureView) => Iterable<string>,
) => Iterable<string>;

export const renderAnew: RenderFeature = (feature, render) => render(feature.view());

interface Kept {
  inputs: string[];
  text: string;
}

const sizeOf = (texts: readonly string[]): number =>
  texts.reduce((sum, { length }) => sum + length, 0);

export class FeatureTexts {
  readonly #kept = new Map<string, Kept>();
  #size = 0;

  /**
   * `settings` is all that the format adds to a view. `countReads` tells how often the format has looked at the disk,
   * as a text that depends on a file is not kept.
   */
  forReport(settings: unknown, countReads: () => number): RenderFeature {
    const ofSettings = JSON.stringify(settings);
    return (feature, render) => {
      const known = this.#kept.get(feature.id);
      const inputs = (known || this.#size < MOST_KEPT) && inputsOf(feature, ofSettings);
      if (!inputs) return renderAnew(feature, render);
      if (
        known?.inputs.length === inputs.length &&
        known.inputs.every((each, index) => each === inputs[index])
      )
        return [known.text];
      if (known) this.#size -= sizeOf([known.text, ...known.inputs]);
      this.#kept.delete(feature.id);
      if (sizeOf(inputs) > MOST_KEPT) return renderAnew(feature, render);
      const reads = countReads();
      const text = [...renderAnew(feature, render)].join('');
      if (countReads() === reads) {
        this.#kept.set(feature.id, { inputs, text });
        this.#size += sizeOf([text, ...inputs]);
      }
      return [text];
    };
  }
}

/** Nothing for a feature that is too large for one string. */
function inputsOf(feature: LazyFeature, settings: string): string[] | undefined {
  try {
    const { features, context } = feature.inputs();
    return [settings, context, ...features.map(jsonOf)];
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
