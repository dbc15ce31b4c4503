import type { ExecutionResults, Log } from '../../model/types.js';

export interface Banner {
  title: string;
  vitestVersion: string;
  notes: string[];
  uiAddress?: string;
  /** Vitest's options for the console. */
  slowTestThreshold: number;
  hidesSkipped: boolean;
}

export interface ImportTime {
  file: string;
  testFile: string;
  /** Milliseconds without, and with, the file's own imports. */
  self: number;
  total: number;
}

/** What only the console says of a run. Times are in milliseconds. */
export interface Measures {
  /** The time of each phase, summed over all workers. */
  phases: Record<string, number>;
  /** In a merge of blobs: the time of each. */
  shardTimes: number[];
  /** The slowest imports, when the config asks for them. */
  imports: ImportTime[];
  importCount: number;
  /** Left out when types are not checked. */
  failedTypeTests?: number;
}

export interface Progress {
  files: number;
  filesCollected: number;
  filesEnded: number;
  /** How many tests the files collected so far have. */
  tests: number;
  passed: number;
  failed: number;
}

export type WatchEvent =
  | { kind: 'waiting'; failed: boolean; cancelled: boolean; snapshotsFailed: boolean }
  | { kind: 'rerun'; trigger?: string; filters: string[]; clearScreen(): void }
  | { kind: 'removed'; file: string }
  | { kind: 'restart' };

/** Hears what happens in a run beside the document itself, which goes through the hooks. */
export interface RunListener {
  opened(banner: Banner): void;
  /** `projects` has the project of each file that the run's report will hold. */
  testsStarted(projects: readonly (string | undefined)[]): void;
  progress(progress: Progress): void;
  /** No hook fires while this is false. It must be true once every file is collected. */
  isReady(): boolean;
  /** What `work` prints may be written in one piece. */
  together(work: () => void): void;
  outputOutsideScenario(log: Log, origin: string[]): void;
  testsEnded(): void;
  measured(measures: Measures): void;
  filesWritten(files: string[]): void;
  /** The process fails after `executionEnd`, or before it can fire. */
  verdictChanged(results: ExecutionResults): void;
  watch(event: WatchEvent): void;
}

export const silentListener: RunListener = {
  opened() {},
  testsStarted() {},
  progress() {},
  isReady: () => true,
  together: (work) => work(),
  outputOutsideScenario() {},
  testsEnded() {},
  measured() {},
  filesWritten() {},
  verdictChanged() {},
  watch() {},
};
