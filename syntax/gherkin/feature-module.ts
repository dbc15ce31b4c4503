import type { ParsedFeature } from './parse.js';

/** Everything that the plugin sends to a worker for one Gherkin file. */
export interface FeatureModule {
  /** The file's path, relative to the project's root. */
  name: string;
  features: ParsedFeature[];
  concurrent?: boolean;
  /** The tag expression of the plugin or of Cucumber's config. */
  tags?: string;
  /** The lines of the only scenarios and Examples rows that run. */
  lines?: number[];
  /** Gherkin warnings for the worker to print. Left out when this package's reporter is there to show them. */
  warningMessages?: string[];
  error?: { message: string; line?: number; column?: number };
}
