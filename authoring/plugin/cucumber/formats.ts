// The files of Cucumber's `format`. The reporter writes `json` and `html`, and Vitest writes `junit`.

import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Reporter, TestModule, TestProject } from 'vitest/node';
import { toForwardSlashes } from '../../../helpers/paths.js';
import type { CucumberReport } from '../../../model/protocol/plugin-warnings.js';
import type { TaskMeta } from '../../../model/protocol/task-meta.js';
import { addSilentReporter } from '../gherkin-warnings.js';
import type { Profile } from './read-profile.js';

type Format = Profile['format'][number];

export function isWritten([name, file]: Format): boolean {
  return file !== '' && ['json', 'html', 'junit', 'rerun'].includes(name);
}

export function isSerenity([name]: Format): boolean {
  return /@serenity-js[\\/]cucumber/.test(name);
}

export function reportsOf(root: string, { format }: Profile): CucumberReport[] {
  return format.flatMap(([name, file]) =>
    file && (name === 'json' || name === 'html')
      ? { format: name, file: path.resolve(root, file) }
      : [],
  );
}

export function addWriters(project: TestProject, root: string, profile: Profile): void {
  const { reporters } = project.vitest.config;
  for (const [name, file] of profile.format.filter(isWritten)) {
    const outputFile = path.resolve(root, file);
    if (name === 'junit') reporters.push(['junit', { outputFile }]);
    else if (name === 'rerun') reporters.push(writeRerunList(project, outputFile) as never);
    else addSilentReporter(project.vitest, path.dirname(outputFile));
  }
}

/** Lists each scenario that was to run and did not pass. Until a file has ended, it is listed whole. */
function writeRerunList(project: TestProject, listFile: string): Reporter {
  const entries = new Map<string, string | undefined>();
  const nameOf = (file: string): string =>
    toForwardSlashes(path.relative(project.config.root, file), path.sep);
  function write(): void {
    mkdirSync(path.dirname(listFile), { recursive: true });
    writeFileSync(listFile, [...entries.values()].filter(Boolean).join('\n'));
  }
  function entryOf(module: TestModule): string | undefined {
    const tests = [...module.children.allTests()];
    if (tests.length === 0 && module.state() !== 'skipped') return nameOf(module.moduleId);
    const lines = tests
      .filter(
        (test) =>
          test.result().state !== 'passed' &&
          !(test.meta() as TaskMeta).livingDocsScenario?.mode &&
          test.options.mode !== 'skip',
      )
      .map(({ location }) => location?.line);
    return lines.length > 0 ? [nameOf(module.moduleId), ...lines].join(':') : undefined;
  }
  return {
    onTestRunStart(specifications) {
      for (const { moduleId, project: own } of specifications)
        if (own === project && /\.feature(?:\.md)?$/.test(moduleId))
          entries.set(moduleId, nameOf(moduleId));
      write();
    },
    onTestRunEnd(modules) {
      for (const module of modules)
        if (module.project === project && entries.has(module.moduleId))
          entries.set(module.moduleId, entryOf(module));
      write();
    },
  };
}
