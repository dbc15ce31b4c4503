// The JSON of a feature goes into results.json, and also tells each report whether its text of that feature still holds.

import type { Feature } from '../model/types.js';

/** The most characters that are kept for the next report. */
const MOST_SHARED = 50_000_000;

let shared: { texts: Map<Feature, string>; size: number } | undefined;

/** From now on, reports share each feature's JSON, or they no longer do. No user's code may run while they do, as it could change a feature. */
export function shareJson(isShared: boolean): void {
  shared = isShared ? (shared ?? { texts: new Map(), size: 0 }) : undefined;
}

export function jsonOf(feature: Feature): string {
  const known = shared?.texts.get(feature);
  if (known) return known;
  const text = JSON.stringify(feature);
  if (shared && shared.size + text.length <= MOST_SHARED) {
    shared.texts.set(feature, text);
    shared.size += text.length;
  }
  return text;
}
