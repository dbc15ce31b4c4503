import { getOrMake } from '../../../helpers/memo.js';
import type { Heading } from '../../../model/types.js';
import type { BackgroundDefinition, FeatureInfo, Hook, Options, RunContext } from '../types.js';
import { currentSuite, isFile, type SuiteTask } from '../vitest/collector.js';
import { currentFile, runAgainForNextFile } from '../vitest/worker.js';
import type { TagFilter } from './tag-filter.js';

export interface FeatureContext {
  readonly feature: FeatureInfo;
  /** The same as `feature`. */
  readonly specification: FeatureInfo;
}

/** How another runner treats Gherkin scenarios, where that differs from this engine. */
export interface Conventions {
  /** `@skip` and `@todo` are tags like any other, and a snippet has Cucumber's form. */
  isCucumber?: boolean;
  /** An undefined or ambiguous step fails even in a scenario that a step or a hook has skipped. */
  checksSkippedSteps?: boolean;
  optionsFor(tags: readonly string[]): Options;
  allowsName?(name: string): boolean;
}

/** Where a feature's Gherkin is: in the test file itself, or in a story's text. */
export interface GherkinOrigin {
  story?: { text: string; firstLine: number };
}

/**
 * The hooks, background and tag filter that one file, suite or scenario declares. They apply to
 * everything inside it.
 */
export class Scope {
  heading?: Heading;
  feature?: FeatureInfo;
  background?: BackgroundDefinition;
  tagFilter?: TagFilter;
  origin?: GherkinOrigin;
  /** The lines of the only scenarios and Examples rows of a feature file that run. */
  lines?: ReadonlySet<number>;
  /** These two are set on a file's scope only. `shared` is the scope of the steps that were loaded once. */
  shared?: Scope;
  conventions?: Conventions;
  readonly beforeFeature: Hook<FeatureContext>[] = [];
  readonly afterFeature: Hook<FeatureContext>[] = [];
  readonly beforeScenario: Hook<RunContext>[] = [];
  readonly afterScenario: Hook<RunContext>[] = [];
  /** The enclosing scopes, from the file's scope to this scope. */
  readonly lineage: readonly Scope[];

  constructor(outer?: Scope) {
    this.lineage = outer ? outer.lineage.concat(this) : [this];
  }

  /** Adds what `shared` declares, as if its files had just run in this scope. */
  takeOver(shared: Scope): void {
    this.shared = shared;
    this.conventions = shared.conventions ?? this.conventions;
    this.tagFilter = shared.tagFilter ?? this.tagFilter;
    this.beforeFeature.push(...shared.beforeFeature);
    this.afterFeature.push(...shared.afterFeature);
    this.beforeScenario.push(...shared.beforeScenario);
    this.afterScenario.push(...shared.afterScenario);
  }
}

// A suite's body runs later than its `describe` call, so scopes are looked up by Vitest's suite.
const scopeOfSuite = new WeakMap<SuiteTask, Scope>();
let file: { path: string; scope: Scope } | undefined;
let collecting: Scope | undefined;

/** Makes `scope` stand for the file's scope while `load` runs. */
export async function collectInto(scope: Scope, load: () => Promise<void>): Promise<void> {
  collecting = scope;
  try {
    await load();
  } finally {
    collecting = undefined;
  }
}

/** True while the steps files are being loaded once for a whole worker. */
export function isLoadingOnce(): boolean {
  return collecting !== undefined;
}

/**
 * Returns the current file's scope. Without isolation this module outlives a test file, so each
 * file gets a new scope and inherits nothing from the previous file.
 */
export function fileScope(): Scope {
  if (collecting) return collecting;
  const path = currentFile();
  if (file?.path !== path) file = { path, scope: new Scope() };
  return file.scope;
}

function scopeOf(suite: SuiteTask | undefined): Scope {
  if (!suite || isFile(suite)) return fileScope();
  return getOrMake(scopeOfSuite, suite, () => new Scope(scopeOf(suite.suite)));
}

export function currentScope(): Scope {
  return scopeOf(currentSuite());
}

/**
 * Returns the current scope, for adding a hook, step definition or setting. A top-level call may
 * come from a module that many test files import, so that module is made to run again for each
 * file.
 */
export function scopeToChange(): Scope {
  if (!currentSuite() && !collecting) runAgainForNextFile();
  return currentScope();
}

/** Lists the enclosing scopes, from the file's scope inward. */
export function scopesAround(): readonly Scope[] {
  return currentScope().lineage;
}

export function featureOf(scopes: readonly Scope[]): FeatureInfo | undefined {
  return scopes.findLast((scope) => scope.feature)?.feature;
}
