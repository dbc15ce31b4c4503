import type { ParsedFeature } from './parse.js';

/** All that the plugin hands a worker for one Gherkin file. */
export interface FeatureModule {
  /** Its path from the project's root. */
  name: string;
  features: ParsedFeature[];
  concurrent?: boolean;
  error?: { message: string; line?: number; column?: number };
}
