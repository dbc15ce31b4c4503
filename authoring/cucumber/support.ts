// What support code declares beside its steps, and its scenario hooks, which are the engine's own.

import { getOrMake } from '../../helpers/memo.js';
import type { CucumberSettings } from '../../model/protocol/cucumber-settings.js';
import type { Scope } from '../engine/scopes/scope.js';
import type { Untyped } from '../engine/types.js';
import type { CallSettings, Code } from './call-code.js';
import type { IWorldOptions } from './types.js';

export interface TaggedCode extends Code {
  appliesTo(tags: string[]): boolean;
}

export interface Support extends Partial<CallSettings> {
  World?: new (options: IWorldOptions) => Untyped;
  /** Set only under `gherkin({ cucumber: true })`. */
  settings?: CucumberSettings;
  /** What every report must say of how the support code was loaded. */
  warning?: string;
  /** The object that `BeforeAll` may add to. Each World gets a copy. */
  parameters?: object;
  beforeStep: TaggedCode[];
  afterStep: TaggedCode[];
  beforeAll: Code[];
  afterAll: Code[];
}

const DEFAULT_TIMEOUT = 5000;

const supports = new WeakMap<Scope, Support>();

export function hasSupport(scope: Scope): boolean {
  return supports.has(scope);
}

export function supportOf(scope: Scope): Support {
  return getOrMake(supports, scope, () => ({
    beforeStep: [],
    afterStep: [],
    beforeAll: [],
    afterAll: [],
  }));
}

/** The support that a file's scenarios run with: that of the steps that were loaded once, and then the file's own. */
export function supportInForce(file: Scope): Support & CallSettings {
  const own = supportOf(file);
  const shared = file.shared && supportOf(file.shared);
  return {
    defaultTimeout: DEFAULT_TIMEOUT,
    ...shared,
    ...own,
    beforeStep: [...(shared?.beforeStep ?? []), ...own.beforeStep],
    afterStep: [...(shared?.afterStep ?? []), ...own.afterStep],
  };
}
