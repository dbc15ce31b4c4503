/** What the plugin tells a worker of a project's Cucumber config. */
export interface CucumberSettings {
  /** The project's root, which a pickle's `uri` starts from. */
  root: string;
  worldParameters: object;
  /** Patterns, of which a scenario's name must match one. */
  names: string[];
  retry?: number;
  retryTagFilter?: string;
  /** How many workers run features at once. Left out in a serial run, and where Vitest chooses the number. */
  workers?: number;
  /** The modules to require before the support code. */
  requiredModules: string[];
  /** Do not wait for what support code has left running. */
  forceExit: boolean;
  /** The language of a feature file that names none. */
  language: string;
  /** Before cucumber-js 13, an undefined or ambiguous step fails a scenario even after it was skipped. */
  checksSkippedSteps: boolean;
}
