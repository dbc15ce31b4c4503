import { statSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';

/** Starts Vitest in watch mode, for the length of the current test. */
export async function watch(project, args = []) {
  const { child, output, ended } = project.start('vitest/vitest.mjs', ['--watch', ...args]);
  onTestFinished(() => child.kill() && ended);
  const version = () =>
    statSync(project.path('living-docs/results.json'), { throwIfNoEntry: false })?.mtimeMs;

  /** Makes a change, and gives the results that are written because of it. */
  async function after(change) {
    const before = version();
    const printed = output.stdout.length;
    change();
    await expect
      .poll(() => version() !== before && output.stdout.includes('Wrote', printed), {
        timeout: 30_000,
      })
      .toBe(true);
    return project.results();
  }
  const results = await after(() => {});
  // The watcher may still be scanning the folder.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return {
    child,
    output,
    ended,
    results,
    after,
    save: (files) => after(() => project.write(files)),
  };
}
