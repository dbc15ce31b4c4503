import type { Hook } from '../types.js';

/** Runs every hook, even if an earlier hook throws, and returns all that was thrown. */
export async function runAll<Context>(
  hooks: readonly Hook<Context>[],
  context: Context,
  receiver?: unknown,
): Promise<unknown[]> {
  const thrown: unknown[] = [];
  for (const hook of hooks) {
    try {
      await hook.call(receiver, context);
    } catch (error) {
      // Vitest takes a thrown array for a list of errors, so an empty one would be no error at all.
      thrown.push(
        Array.isArray(error) && error.length === 0
          ? new Error('An empty array was thrown.')
          : error,
      );
    }
  }
  return thrown;
}

/** Throws one or more errors. Vitest records a thrown array as several errors. */
export function throwAll(thrown: readonly unknown[]): void {
  if (thrown.length > 0) throw thrown.length === 1 ? thrown[0] : thrown;
}
