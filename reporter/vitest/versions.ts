// What differs between Vitest 3, 4 and 5, and what their public API leaves out.
import type { TestCase, TestModule, TestSuite, Vitest } from 'vitest/node';

interface RawTask {
  name: string;
  result?: { pending?: boolean };
}

function rawTask(entity: TestCase | TestModule): RawTask | undefined {
  return (entity as { task?: RawTask }).task;
}

/** True after `context.skip()`. The public result looks just like that of a blocked test. */
export function skippedItself(test: TestCase): boolean {
  return rawTask(test)?.result?.pending === true;
}

/** The path from the project's root. Unlike `moduleId`, it is right for a shard that ran elsewhere. */
export function pathInProject(module: TestModule): string {
  return module.relativeModuleId ?? rawTask(module)?.name ?? module.moduleId;
}

/** What joins the names of suites and tests in the text that `-t` is matched against. */
export function nameSeparator(vitest: Vitest): string {
  return Number.parseInt(vitest.version, 10) >= 5 ? ' > ' : ' ';
}

/** The `-t` pattern, or the one typed in watch mode. */
export function namePattern(vitest: Vitest): RegExp | undefined {
  const { configOverride } = vitest as { configOverride?: { testNamePattern?: RegExp } };
  if (vitest.getGlobalTestNamePattern) return vitest.getGlobalTestNamePattern();
  return configOverride && 'testNamePattern' in configOverride
    ? configOverride.testNamePattern
    : vitest.config.testNamePattern;
}

export function hasTagFilter(vitest: Vitest): boolean {
  return (vitest.config.tagsFilter?.length ?? 0) > 0;
}

/** Native tags, inherited ones included. Vitest 3 has none. */
export function nativeTags(entity: TestCase | TestSuite | TestModule): readonly string[] {
  return entity.type === 'module' ? [] : (entity.options.tags ?? []);
}
