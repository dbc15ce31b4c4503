// Tells `Secrets` what Vitest's processes know.
import type { Vitest } from 'vitest/node';
import { readEnvFiles } from '../secrets/environment.js';
import { ANNOUNCEMENT, type Secrets } from '../secrets/secrets.js';

export function readEnvironment(vitest: Vitest, secrets: Secrets): void {
  if (!secrets.isOn) return;
  const configs = [vitest, ...vitest.projects].map(({ config }) => config);
  const folders = new Set([
    process.cwd(),
    ...configs.map(({ root }) => root),
    ...vitest.projects.flatMap(({ vite }) => vite.config.envDir || []),
  ]);
  const all = [
    process.env,
    ...configs.map(({ env }) => env),
    ...[...folders].flatMap(readEnvFiles),
  ];
  for (const variables of all) secrets.addEnvironment(variables ?? {});
}

/**
 * `setSecret` of GitHub's toolkit writes straight to standard output, and so does a `globalSetup`.
 * No reporter is told of either, but both pass through the main process's stream.
 */
export function overhearAnnouncements(vitest: Vitest, secrets: Secrets): void {
  if (!secrets.isOn) return;
  for (const stream of new Set([vitest.logger.outputStream, process.stdout])) {
    const original = stream.write;
    const write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const isText = typeof chunk === 'string' || Buffer.isBuffer(chunk);
      // An indented line is the console's own, and may only quote a title or a doc string.
      if (isText && chunk.includes(ANNOUNCEMENT))
        secrets.hear(String(chunk).replace(/^[ \t].*/gm, ''));
      return Reflect.apply(original, stream, [chunk, ...rest]);
    };
    stream.write = write;
    vitest.onClose(() => {
      if (stream.write === write) stream.write = original;
    });
  }
}
