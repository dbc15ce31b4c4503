import type { TestProject } from 'vitest/node';

/**
 * Vitest writes Vite's constants over the variables of the same names. A Cucumber suite often has a `BASE_URL` of its
 * own, from the shell or from a `.env` file that it loads.
 */
export function keepOwnEnvironment({ vite }: TestProject): void {
  const { env } = vite.config;
  for (const name of ['BASE_URL', 'MODE']) {
    if (process.env[name] === env[name]) delete process.env[name];
    delete env[name];
  }
}
