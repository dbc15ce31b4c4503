import { postReportersFor } from '../postreporters/formats.js';
import { PARTS } from './live-doc-reporter.js';
import { LiveDocSpec } from './live-doc-spec.js';
import type { LiveDocOptions } from './options.js';

/**
 * Prints the specification. Unless `postReporters` is given, it then runs `defaultPostReporters()`, and each
 * export whose file the options name.
 */
export class LiveDocSpecReporter extends LiveDocSpec {
  constructor(options: LiveDocOptions = {}) {
    super(options);
    this[PARTS].terminal.isOnlyWriter = new.target === LiveDocSpecReporter;
    this[PARTS].postReporters = options.postReporters ?? postReportersFor(options);
  }
}
