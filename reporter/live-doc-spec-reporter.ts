import { defaultPostReporters } from '../postreporters/index.js';
import { PARTS } from './live-doc-reporter.js';
import { LiveDocSpec } from './live-doc-spec.js';
import type { LiveDocOptions } from './options.js';

/** Prints the specification, then runs `defaultPostReporters()` unless `postReporters` is given. */
export class LiveDocSpecReporter extends LiveDocSpec {
  constructor(options: LiveDocOptions = {}) {
    super(options);
    this[PARTS].terminal.isOnlyWriter = new.target === LiveDocSpecReporter;
    this[PARTS].postReporters = options.postReporters ?? defaultPostReporters();
  }
}
