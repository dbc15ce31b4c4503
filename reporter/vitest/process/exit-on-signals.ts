import { constants } from 'node:os';
import type { Vitest } from 'vitest/node';

/** Vitest turns SIGINT and SIGTERM into an exit. These would end the process with no `exit` event. */
const UNHANDLED = ['SIGHUP', 'SIGQUIT'] as const;

/** The signal that an exit code stands for, in words. */
export function signalOf(exitCode: number): string | undefined {
  const names = ['SIGINT', 'SIGTERM', ...UNHANDLED] as const;
  const name = names.find((each) => 128 + constants.signals[each] === exitCode);
  return name === 'SIGINT' ? 'SIGINT (Ctrl-C)' : name;
}

/** Treats a closed terminal as Vitest treats SIGTERM, so that the reports can say why the process ended. */
export function exitOnSignals(vitest: Vitest): void {
  const exit = (signal: (typeof UNHANDLED)[number]): void => {
    process.exitCode = 128 + constants.signals[signal];
    // Other listeners for the signal get their turn first.
    setImmediate(() => process.exit());
  };
  for (const signal of UNHANDLED) process.on(signal, exit);
  vitest.onClose(() => {
    for (const signal of UNHANDLED) process.off(signal, exit);
  });
}
