import { escapeUnit } from '../../model/text.js';
import type { ParsedFeature } from './parse.js';

/** All that the plugin hands a worker for one Gherkin file. */
export interface FeatureModule {
  /** Its path from the project's root. */
  name: string;
  features: ParsedFeature[];
  concurrent?: boolean;
  error?: { message: string; line?: number; column?: number };
}

/** As base64, the data is one word, and Vite's source map has no need to mark places in it. */
export function encodeModule(module: FeatureModule): string {
  // Base64 knows no UTF-8.
  return btoa(JSON.stringify(module).replace(/[^ -~]/g, escapeUnit));
}

export function decodeModule(base64: string): FeatureModule {
  return JSON.parse(atob(base64));
}
