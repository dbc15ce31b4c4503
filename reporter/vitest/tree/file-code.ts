import path from 'node:path';
import type { TestModule } from 'vitest/node';
import { once } from '../../../helpers/memo.js';
import { messageOf } from '../../../helpers/unknown.js';
import { isComponent } from '../../../source/component.js';
import { MOST_SET_UP } from '../../../source/declarations.js';
import type { ProjectFiles } from '../../../source/imports.js';
import { pairTasks } from '../../../source/pair/pair-tasks.js';
import { needsWideReading, withWidePairs } from '../../../source/pair/wide-pairs.js';
import type { FileCode, Suite } from '../../dialects/tasks.js';
import { relativeTo } from '../paths.js';
import { startTimeOf } from '../versions.js';
import { importsByFile, ownFilesImportedBy } from './imports.js';
import { describeUnread, type TestSources } from './test-sources.js';

export const NO_CODE: FileCode = { language: '', pairs: new Map() };

/** Pairs a module's tasks with its source. Whatever goes wrong here, the file loses only its code. */
export function readFileCode(module: TestModule, root: Suite, sources: TestSources): FileCode {
  const { config } = module.project.vitest;
  const isMerge = Boolean(config.mergeReports);
  const filename = root.name;
  let code = NO_CODE;
  try {
    const file = isMerge ? path.resolve(config.root, filename) : module.moduleId;
    const ranAt = isMerge ? (startTimeOf(module) ?? 0) : undefined;
    const source = isComponent(file) ? sources.tree(file, ranAt) : sources.read(file, ranAt);
    if (source === undefined) return NO_CODE;
    if (typeof source === 'string')
      return { ...NO_CODE, warning: describeUnread(source, filename, isMerge) };
    code = { ...NO_CODE, language: source.language };
    // A component has only the wide reading.
    if ('contents' in source) {
      const isTypeTest = 'typecheck' in module.meta();
      const pairs = pairTasks(root, source, {
        isTypeTest,
        importsDeclareTests: once(
          () => ownFilesImportedBy(module)?.some((each) => sources.declaresTests(each)) ?? true,
        ),
      });
      const { language, usage, imports } = source;
      const imported =
        imports.length > 0
          ? { imports, ...sources.imported(config.root).of(filename, imports) }
          : {};
      const isCut = [...pairs.values()].some(({ setUp }) => setUp.some(({ isRest }) => isRest));
      const warning = `A test of ${filename} has over ${MOST_SET_UP} statements of set-up. The rest is neither shown nor compared.`;
      code = { language, pairs, usage, imported, ...(isCut && { warning }) };
      if (isTypeTest || !needsWideReading(root, pairs)) return code;
    }
    const tree = sources.tree(file, ranAt);
    if (typeof tree === 'string') return code;
    const project = projectFilesOf(module, file, sources);
    return { ...code, pairs: withWidePairs(code.pairs, root, tree, project) };
  } catch (error) {
    const lost = code.pairs.size > 0 ? 'some of its test code' : 'its test code';
    return {
      ...code,
      warning: `${filename} is shown without ${lost}, as reading it failed: ${messageOf(error)}`,
    };
  }
}

function projectFilesOf(module: TestModule, testFile: string, sources: TestSources): ProjectFiles {
  const { config, vitest } = module.project;
  return {
    testFile,
    setupFiles: config.setupFiles,
    imports: importsByFile(module),
    isHelper: (file) => sources.isHelper(file),
    treeOf(file) {
      const tree = sources.tree(file);
      return typeof tree === 'string' ? undefined : tree;
    },
    nameOf: (file) => relativeTo(vitest.config.root, file),
  };
}
