import type { TestProject } from 'vitest/node';

/** True for one of several projects in Vitest 3, which takes `maxWorkers` and `isolate` from the root. Only it has `poolOptions`. */
export function usesRootWorkers({ vite, vitest }: TestProject): boolean {
  return vite !== vitest.vite && 'poolOptions' in vitest.config;
}

/** Gives such a project the one shared worker that its `maxWorkers` and `isolate` ask for. */
export function keepInOneWorker(project: TestProject): void {
  const { config, vitest } = project;
  const isSerial =
    config.isolate === false && Number(vitest.config.maxWorkers ?? config.maxWorkers) === 1;
  if (!isSerial || !usesRootWorkers(project)) return;
  const { forks, threads, ...others } = Object((config as { poolOptions?: object }).poolOptions);
  const poolOptions = {
    ...others,
    forks: { singleFork: true, isolate: false, ...forks },
    threads: { singleThread: true, isolate: false, ...threads },
  };
  Object.assign(config, { poolOptions });
}
