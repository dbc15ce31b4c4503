import type { Heading } from '../../model/types.js';
import {
  currentFile,
  currentSuite,
  runAgainForNextFile,
  type SuiteTask,
  suitesAround,
} from './runtime.js';
import type { TagFilter } from './tag-filter.js';
import type { BackgroundDefinition, FeatureInfo, Hook, RunContext } from './types.js';

export interface FeatureContext {
  readonly feature: FeatureInfo;
  /** The same as `feature`. */
  readonly specification: FeatureInfo;
}

/** What is declared in one file, suite or scenario, and holds for all that is inside it. */
export class Scope {
  heading?: Heading;
  feature?: FeatureInfo;
  background?: BackgroundDefinition;
  tagFilter?: TagFilter;
  readonly beforeFeature: Hook<FeatureContext>[] = [];
  readonly afterFeature: Hook<FeatureContext>[] = [];
  readonly beforeScenario: Hook<RunContext>[] = [];
  readonly afterScenario: Hook<RunContext>[] = [];
}

// Bodies run later than their `describe` call, so a scope is found through Vitest's own suites.
const scopeOfSuite = new WeakMap<SuiteTask, Scope>();
let file: { path: string; scope: Scope } | undefined;

/** Without isolation this module outlives a file, and nothing of that file may reach the next. */
export function fileScope(): Scope {
  const path = currentFile();
  if (file?.path !== path) file = { path, scope: new Scope() };
  return file.scope;
}

function scopeOf(suite: SuiteTask): Scope {
  const scope = scopeOfSuite.get(suite) ?? new Scope();
  scopeOfSuite.set(suite, scope);
  return scope;
}

export function currentScope(): Scope {
  const suite = currentSuite();
  return suite ? scopeOf(suite) : fileScope();
}

/** The current scope, for a call that may be at the top of a module which many test files import. */
export function scopeToChange(): Scope {
  if (!currentSuite()) runAgainForNextFile();
  return currentScope();
}

/** From the file's scope inward. */
export function scopesAround(): Scope[] {
  return [fileScope(), ...suitesAround(currentSuite()).map(scopeOf)];
}

export function featureOf(scopes: readonly Scope[]): FeatureInfo | undefined {
  return scopes.findLast((scope) => scope.feature)?.feature;
}

/** Runs every hook, whatever the others throw, and gives what was thrown. */
export async function runAll<Context>(
  hooks: readonly Hook<Context>[],
  context: Context,
): Promise<unknown[]> {
  const thrown: unknown[] = [];
  for (const hook of hooks) {
    try {
      await hook(context);
    } catch (error) {
      thrown.push(error);
    }
  }
  return thrown;
}

/** Vitest takes a thrown array as several errors. */
export function throwAll(thrown: readonly unknown[]): void {
  if (thrown.length > 0) throw thrown.length === 1 ? thrown[0] : thrown;
}
