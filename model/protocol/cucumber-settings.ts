/** What the plugin tells a worker of a project's Cucumber config. */
export interface CucumberSettings {
  /** The project's root, which a pickle's `uri` starts from. */
  root: string;
  /** The project's own cucumber-js, if it is still installed. */
  version?: string;
  worldParameters: object;
  /** Patterns, of which a scenario's name must match one. */
  names: string[];
  retry?: number;
  retryTagFilter?: string;
  /** How many workers run features at once. Left out in a serial run, and where Vitest chooses the number. */
  workers?: number;
  /** The modules to require before Vite loads the support code. */
  requiredModules: string[];
  /** Set when Node loads the support code, with the project's own loader. */
  withNode?: NodeLoading;
  /** Do not wait for what support code has left running. */
  forceExit: boolean;
  dryRun: boolean;
  /** The profile names the formatter of Serenity/JS. */
  hasSerenity: boolean;
  /** The language of a feature file that names none. */
  language: string;
}

export interface NodeLoading {
  /** The project's loaders, as its config names them. */
  names: string[];
  /** What Cucumber would do, in its order. A target is a file's path or a package's specifier. */
  plan: [action: 'require' | 'register' | 'import', target: string][];
  /** Without the real package, an `import` of it needs a hook of its own. */
  isCucumberInstalled: boolean;
}

/**
 * The key under which the plugin provides a file's path to the workers, for coverage and watch mode. A worker
 * adds a line of JSON to it for each of the project's scripts that Node runs.
 */
export const SCRIPTS_FILE = 'vitest-living-docs:scripts';

export interface RunScript {
  file: string;
  /** What the loader made of the file, with its source map. */
  code?: string;
}

/** Version 13 skips more steps, and runs every `BeforeAll` hook even after one has failed. */
export function isBefore13(settings: CucumberSettings | undefined): boolean {
  const { version = '' } = settings ?? {};
  return Number.parseInt(version, 10) < 13;
}
