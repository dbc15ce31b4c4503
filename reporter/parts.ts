import type { IPostReporter } from '../postreporters/contract.js';
import type { Terminal } from './console/terminal.js';
import type { Hooks } from './live/hooks.js';
import type { RunListener } from './live/run-listener.js';
import type { LiveDocOptions } from './options.js';

/** What a reporter is made of. Each class sets its own listener and default post-reporters. */
export interface Parts {
  readonly options: LiveDocOptions;
  readonly terminal: Terminal;
  readonly hooks: Hooks;
  listener: RunListener;
  postReporters: readonly IPostReporter[];
}
