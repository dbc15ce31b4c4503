// Collects the reasons that Vitest prints, or throws, when it fails for something other than a test.
import type { Vitest } from 'vitest/node';
import { firstLine, stripColours } from '../../../helpers/text.js';
import { describeLocation } from '../../../model/names.js';
import { PENDING_FAILS } from '../../../model/protocol/task-meta.js';
import { describeError } from '../../../views/error.js';
import { Masker } from '../../secrets/masker.js';
import { Secrets } from '../../secrets/secrets.js';
import { CodeFrames } from '../errors/code-frame.js';
import { readError } from '../errors/read-error.js';
import { overhearLogger } from '../internals.js';
import { stateOfProcess, stateOfVitest } from '../lasting-state.js';
import { hideRoot } from '../paths.js';

const WHILE_CLOSING = 'A teardown failed';

const FAILING_NOTICE = new RegExp(`^ERROR: (?:Coverage |Uncovered |${PENDING_FAILS})`);

/** An error on one line, with the place in the project that it came from. */
export function summarizeError(vitest: Vitest, thrown: unknown): string {
  const { name, message, stack } = Object(thrown);
  const error = readError(thrown instanceof Error ? { name, message, stack } : thrown, {
    ranIn: vitest.config.root,
    project: vitest.getRootProject(),
    codeFrames: new CodeFrames(0),
    // Reporters share the reasons, and each masks them by its own options.
    masker: new Masker({ secrets: new Secrets(false), root: vitest.config.root, showsCode: false }),
  });
  const text = describeError(error)
    .trim()
    .replace(/\s*\n\s*/g, ' ');
  return error.location ? `${text} (at ${describeLocation(error.location)})` : text;
}

/** The reasons so far. The set is live, and is shared by the reporters of one Vitest. */
export function overhear(vitest: Vitest): Set<string> {
  const state = stateOfVitest(vitest);
  state.reasons ??= listenForReasons(vitest);
  return state.reasons;
}

function monitor(error: unknown): void {
  stateOfProcess().onUncaught?.(error);
}

function listenForReasons(vitest: Vitest): Set<string> {
  const reasons = new Set<string>();
  const hear = (lead: string, thrown: unknown): void => {
    try {
      reasons.add(`${lead}: ${summarizeError(vitest, thrown)}`);
    } catch {
      // Vitest is in the middle of showing the error, and must go on.
      reasons.add(lead);
    }
  };
  overhearLogger(vitest, {
    error(text, thrown) {
      if (text === 'error during close') hear(WHILE_CLOSING, thrown);
      else if (typeof text === 'string' && FAILING_NOTICE.test(text))
        reasons.add(
          hideRoot(firstLine(stripColours(text.slice('ERROR: '.length))), vitest.config.root),
        );
    },
    printError(error, options) {
      // Other reporters print errors too. Those are in our results already.
      if (options?.type && !vitest.state.getUnhandledErrors().includes(error))
        hear(options.type, error);
    },
  });
  // Before Vitest 4.1, a teardown's error is thrown by `close`, and never reaches the logger.
  const { close } = vitest;
  vitest.close = () =>
    close.call(vitest).catch((error: unknown) => {
      hear(WHILE_CLOSING, error);
      throw error;
    });
  // Unlike a listener for the exception itself, a monitor does not keep the process alive.
  stateOfProcess().onUncaught = (error) => hear('Uncaught Exception', error);
  process.off('uncaughtExceptionMonitor', monitor).on('uncaughtExceptionMonitor', monitor);
  return reasons;
}
