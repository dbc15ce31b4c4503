// Vite knows nothing of the scripts that Node loads, so watch mode and coverage learn of them from the workers.

import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Reporter, TestProject } from 'vitest/node';
import { toForwardSlashes } from '../../../helpers/paths.js';
import { type RunScript, SCRIPTS_FILE } from '../../../model/protocol/cucumber-settings.js';

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json[^,]*base64,(\S+)\s*$/;

/** `rerun` is called when a script that a worker has run is edited or deleted. */
export function followNodeScripts(
  project: TestProject,
  listSupport: () => readonly string[],
  rerun: () => void,
): void {
  const { vitest } = project;
  const { watch, coverage, reporters } = vitest.config;
  if (!watch && !coverage.enabled) return;
  const notes = path.join(tmpdir(), `living-docs-${randomUUID()}.jsonl`);
  /** A script stays known after a run in which it did not load, as the edit that mends it must rerun the features. */
  const known = new Set<string>();
  const codeOf = new Map<string, string>();
  function readNotes(): void {
    const lines = existsSync(notes) ? readFileSync(notes, 'utf8').trim().split('\n') : [];
    rmSync(notes, { force: true });
    for (const { file, code } of lines.map((line): RunScript => JSON.parse(line))) {
      known.add(toForwardSlashes(file, path.sep));
      if (code !== undefined) codeOf.set(toForwardSlashes(file, path.sep), code);
    }
  }
  project.provide(SCRIPTS_FILE as never, notes as never);
  vitest.onClose(() => rmSync(notes, { force: true }));
  reporters.push({
    async onWatcherRerun() {
      codeOf.clear();
      await restartWorkers(project);
    },
    onTestRunEnd() {
      readNotes();
      if (watch) vitest.vite.watcher.add([...known]);
    },
  } satisfies Reporter as never);
  for (const event of watch ? ['change', 'unlink'] : [])
    vitest.vite.watcher.on(event, (changed: string) => {
      const file = toForwardSlashes(changed, path.sep);
      if ((known.has(file) || listSupport().includes(file)) && !project.matchesTestGlob(file))
        rerun();
    });
  if (coverage.enabled)
    answerCoverage(project, (file) => {
      readNotes();
      return codeOf.get(file);
    });
}

/** Node cannot import a module again. Only Vitest 3 keeps its workers from one run to the next. */
async function restartWorkers({ vitest }: TestProject): Promise<void> {
  if (!('poolOptions' in vitest.config)) return;
  const holder = vitest as unknown as { pool?: { close?(): Promise<void> } };
  await holder.pool?.close?.();
  holder.pool = undefined;
}

/** The v8 provider asks Vite for the code that its counts refer to, which for these scripts is the loader's. */
function answerCoverage({ vite }: TestProject, codeOf: (file: string) => string | undefined): void {
  const { ssr } = vite.environments;
  const transform = ssr.transformRequest.bind(ssr);
  ssr.transformRequest = async (url, ...rest) => {
    const code = codeOf(url) ?? codeOf(path.posix.join(vite.config.root, url));
    if (code === undefined) return transform(url, ...rest);
    const [, map] = INLINE_MAP.exec(code) ?? [];
    // The provider makes each source absolute, and would still put Babel's `sourceRoot` before it.
    return {
      code,
      map: map && { ...JSON.parse(Buffer.from(map, 'base64').toString()), sourceRoot: undefined },
    };
  };
}
