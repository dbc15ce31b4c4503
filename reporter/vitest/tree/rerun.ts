import path from 'node:path';
import type { TestProject, Vitest } from 'vitest/node';
import { groupBy } from '../../../helpers/lists.js';
import { getOrMake } from '../../../helpers/memo.js';
import { escapeRegExp, firstLine } from '../../../helpers/text.js';
import { withoutSeed } from '../../../model/names.js';
import type { Section } from '../../../model/types.js';
import type { FileCode } from '../../dialects/tasks.js';
import { isTest, lineageOf, type Task } from '../../dialects/tasks.js';
import { blobFiles } from '../internals.js';
import { relativeTo } from '../paths.js';
import { nameSeparator } from '../versions.js';

/** Above this many tests in a file, trying short patterns would cost more than it is worth. */
const MOST_TESTS_TO_TRY = 500;

const lineCounts = new WeakMap<object, Map<number, unknown[]>>();

const LATER_LINES = '\\s*[\\r\\n][^]*';

export interface RerunContext {
  vitest: Vitest;
  filename: string;
  project: string;
  /** Each test's name as Vitest has it. A task's own `name` has lost its colour codes. */
  rawNames: ReadonlyMap<Task, string>;
  pairs: FileCode['pairs'] | undefined;
  /** The project's test files, as far as they are known. */
  files: readonly string[];
}

/** The arguments of `vitest run` that select `tasks`, from the folder that this run started in. */
export function rerunOf(
  tasks: readonly Task[],
  scope: RerunContext,
): Pick<Section, 'rerun' | 'rerunScope'> {
  const { vitest, filename, project, files } = scope;
  const { root } = vitest.config;
  const fromHere = relativeTo(process.cwd(), root);
  const config = relativeTo(root, vitest.vite.config.configFile ?? 'vitest.config.js');
  const isWholeFile = tasks.some((task) => !task.parent);
  const line = ownLineOf(tasks, scope);
  const pattern = isWholeFile || line ? '' : tasks.map((task) => patternFor(task, scope)).join('|');
  // Vitest runs every file that has the filter anywhere in its path, and may not give `--exclude` to a project.
  const namesakes = files.filter(
    (each) => each !== filename && each.toLowerCase().includes(filename.toLowerCase()),
  );
  const otherTests = pattern ? countOthers(pattern, tasks, scope) : 0;
  const tags = process.env.LIVING_DOCS_TAGS;
  const rerunScope = {
    ...(tags !== undefined && { env: { LIVING_DOCS_TAGS: tags } }),
    ...(otherTests > 0 && { otherTests }),
    ...(project && namesakes.length > 0 && { otherFiles: namesakes }),
  };
  const rerun = [
    (filename.startsWith('-') ? `./${filename}` : filename) + (line ? `:${line}` : ''),
    ...(fromHere ? ['--root', fromHere] : []),
    ...(/^vite(st)?\.config\.\w+$/.test(config) ? [] : ['--config', path.posix.normalize(config)]),
    ...(project
      ? ['--project', project]
      : namesakes.flatMap((each) => ['--exclude', each.replace(/[()[\]{}*?!]/g, '\\$&')])),
    ...(pattern ? ['-t', pattern] : []),
  ];
  return { rerun, ...(Object.keys(rerunScope).length > 0 && { rerunScope }) };
}

function fullNameOf(test: Task, { vitest, rawNames }: RerunContext): string {
  return lineageOf(test)
    .map((part) => rawNames.get(part) ?? part.name)
    .join(nameSeparator(vitest));
}

const fullNames = new WeakMap<object, [Task, string][]>();

function testsMatching(pattern: string, scope: RerunContext): Task[] {
  const expression = new RegExp(pattern);
  const named = getOrMake(fullNames, scope.rawNames, () =>
    [...scope.rawNames.keys()]
      .filter(isTest)
      .map((test): [Task, string] => [test, fullNameOf(test, scope)]),
  );
  return named.flatMap(([test, name]) => (expression.test(name) ? test : []));
}

function countOthers(pattern: string, tasks: readonly Task[], scope: RerunContext): number {
  return testsMatching(pattern, scope).filter(
    (test) => !lineageOf(test).some((each) => tasks.includes(each)),
  ).length;
}

/** The shortest pattern that selects no more tests than the task's whole path does. */
function patternFor(task: Task, scope: RerunContext): string {
  const { vitest, rawNames } = scope;
  const separator = nameSeparator(vitest);
  const nameOf = (part: Task): string => rawNames.get(part) ?? part.name;
  const parts = lineageOf(task).map((part) => patternOfName(nameOf(part)));
  const end = isTest(task) ? '$' : separator;
  const whole = `^${parts.join(separator)}${end}`;
  if (rawNames.size > MOST_TESTS_TO_TRY) return whole;

  const selected = (pattern: string): number => testsMatching(pattern, scope).length;
  const wanted = selected(whole);
  const candidates = parts.flatMap((_, index) => {
    const tail = parts.slice(-1 - index).join(separator);
    return [tail.endsWith(LATER_LINES) ? tail.slice(0, -LATER_LINES.length) : tail, tail + end];
  });
  return (
    candidates.find((pattern) => isSafeArgument(pattern) && selected(pattern) === wanted) ?? whole
  );
}

/**
 * A pattern that spells out only the first line of a name. Quotes and control characters become
 * `.`, because they would need escaping in a shell.
 */
function patternOfName(name: string): string {
  if (withoutSeed(name) !== name) return `${patternOfName(withoutSeed(name))} .with seed=.*`;
  const line = firstLine(name);
  const before = name.startsWith(line) ? '' : '\\s*';
  const rest = name.trimStart().slice(line.length);
  const after = rest.trim() ? LATER_LINES : rest && '\\s*';
  return before + escapeRegExp(line).replace(/['\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '.') + after;
}

/** Vitest's command line reads a leading dash as a flag, and turns `1e3` into a number. */
function isSafeArgument(pattern: string): boolean {
  return !pattern.startsWith('-') && Number.isNaN(Number(pattern));
}

/** The line of a lone test, if `file:line` selects no other task. The tests of one table share a line. */
function ownLineOf(
  [task, other]: readonly Task[],
  { pairs, rawNames }: RerunContext,
): number | undefined {
  const pair = task && !other && isTest(task) ? pairs?.get(task) : undefined;
  // A task with no pair could be on any line.
  if (!pairs || !pair?.hasExactLines || pairs.size < rawNames.size) return undefined;
  const { line } = pair.declaration;
  const tasksByLine = getOrMake(lineCounts, pairs, () =>
    groupBy(pairs.values(), ({ declaration, isIndirect }) => (isIndirect ? 0 : declaration.line)),
  );
  // Vitest gives the task of a helper the line of its call, or none.
  return !tasksByLine.has(0) && tasksByLine.get(line)?.length === 1 ? line : undefined;
}

/** Vitest keeps all the files that it found for a project in a field of its own. Without that, those of this run must do. */
export function testFilesOf(project: TestProject): string[] {
  const { vitest, testFilesList } = project as unknown as Pick<TestProject, 'vitest'> & {
    testFilesList?: string[] | null;
  };
  // A blob's paths are those of the machine that made it.
  const files = vitest.config.mergeReports
    ? blobFiles(vitest).map(({ name }) => path.resolve(project.config.root, name))
    : (testFilesList ?? vitest.state.getPaths());
  return [...new Set(files)].map((file) => relativeTo(vitest.config.root, file));
}
