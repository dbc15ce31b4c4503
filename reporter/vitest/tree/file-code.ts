import path from 'node:path';
import type { TestModule } from 'vitest/node';
import { once } from '../../../helpers/memo.js';
import { messageOf } from '../../../helpers/unknown.js';
import { pairTasks } from '../../../source/pair/pair-tasks.js';
import type { FileCode, Suite } from '../../dialects/tasks.js';
import { startTimeOf } from '../versions.js';
import { ownFilesImportedBy } from './imports.js';
import { describeUnread, type TestSources } from './test-sources.js';

export const NO_CODE: FileCode = { language: '', pairs: new Map() };

/** Pairs a module's tasks with its source. Whatever goes wrong here, the file loses only its code. */
export function readFileCode(module: TestModule, root: Suite, sources: TestSources): FileCode {
  const { config } = module.project.vitest;
  const isMerge = Boolean(config.mergeReports);
  const filename = root.name;
  try {
    const source = isMerge
      ? sources.read(path.resolve(config.root, filename), startTimeOf(module) ?? 0)
      : sources.read(module.moduleId);
    if (source === undefined) return NO_CODE;
    if (typeof source === 'string')
      return { ...NO_CODE, warning: describeUnread(source, filename, isMerge) };
    const pairs = pairTasks(root, source, {
      isTypeTest: 'typecheck' in module.meta(),
      importsDeclareTests: once(
        () => ownFilesImportedBy(module)?.some((file) => sources.declaresTests(file)) ?? true,
      ),
    });
    return { language: source.language, pairs, usage: source.usage };
  } catch (error) {
    return {
      ...NO_CODE,
      warning: `${filename} is shown without its test code, as reading it failed: ${messageOf(error)}`,
    };
  }
}
