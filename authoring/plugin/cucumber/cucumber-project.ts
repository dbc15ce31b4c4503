import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ViteUserConfig } from 'vitest/config';
import type { BaseSequencer, TestProject, TestSpecification } from 'vitest/node';
import { toForwardSlashes } from '../../../helpers/paths.js';
import type { CucumberSettings } from '../../../model/protocol/cucumber-settings.js';
import type { Settings } from '../options.js';
import { keepOwnEnvironment } from './environment.js';
import { expandInOrder, featureGlobs, packagesUsingCucumber, supportFiles } from './find-files.js';
import { readConfig } from './read-config.js';
import type { Profile } from './read-profile.js';
import { failOnPending } from './strict.js';

export const CUCUMBER_ENTRY = 'vitest-living-docs/cucumber';

/** Vite compiles the support code, so these would only slow it down. */
const TRANSPILER =
  /ts-node|\btsx\b|babel|\bswc\b|esbuild|sucrase|jiti|source-map-support|tsconfig-paths/;
const ES_SYNTAX = /^\s*(?:import\s*[\w{*'"]|export\s)/m;

type TestConfig = NonNullable<ViteUserConfig['test']>;

/** A Vitest project that stands in for cucumber-js: its config file, joined with the plugin's options. */
export class CucumberProject {
  readonly #root: string;
  readonly #options: Settings;
  readonly #profile: Profile;
  readonly #features: readonly string[];
  /** True when `test.include` is left to Cucumber's config, so that the project has nothing but features. */
  readonly #hasOnlyFeatures: boolean;
  #workers: number | undefined;

  static async read(root: string, options: Settings, test: TestConfig): Promise<CucumberProject> {
    return new CucumberProject(root, options, await readConfig(root, options.cucumber ?? {}), test);
  }

  private constructor(root: string, options: Settings, profile: Profile, { include }: TestConfig) {
    this.#root = root;
    this.#options = options;
    this.#profile = profile;
    this.#features = include ?? featureGlobs(root, profile);
    this.#hasOnlyFeatures = include === undefined;
  }

  get tags(): string {
    return this.#profile.tags;
  }

  get settings(): CucumberSettings {
    const { name, retry, retryTagFilter, requireModule, worldParameters } = this.#profile;
    return {
      root: this.#root,
      worldParameters: this.#options.worldParameters ?? worldParameters,
      names: name,
      retry,
      retryTagFilter,
      workers: this.#workers,
      requiredModules: requireModule.filter((each) => !TRANSPILER.test(each)),
    };
  }

  supportFiles(): string[] {
    const { steps } = this.#options;
    const profile =
      steps.length > 0 ? { ...this.#profile, require: [], import: steps } : this.#profile;
    return supportFiles(this.#root, profile, this.#features);
  }

  /** What to add to the user's `test` config. Plain tests keep Vitest's isolation and workers. */
  configFor(test: TestConfig): TestConfig {
    const { parallel, failFast, order } = this.#profile;
    const server = { deps: { inline: packagesUsingCucumber(this.#root) } };
    const common = test.server?.deps?.inline === true ? {} : { server };
    if (!this.#hasOnlyFeatures) return common;
    const [kind, seed] = order.split(':');
    const choosesWorkers = test.maxWorkers !== undefined || test.fileParallelism !== undefined;
    return {
      ...common,
      include: [...this.#features],
      isolate: test.isolate ?? false,
      ...(!choosesWorkers && { maxWorkers: Math.max(parallel, 1) }),
      ...(failFast && test.bail === undefined && { bail: 1 }),
      ...(kind === 'random' &&
        !test.sequence && { sequence: { shuffle: true, ...(seed && { seed: Number(seed) }) } }),
    };
  }

  attachTo(project: TestProject): void {
    const { config } = project.vitest;
    const workers = Number(project.config.maxWorkers ?? config.maxWorkers);
    if (workers > 1) this.#workers = workers;
    if (this.#profile.strict) config.reporters.unshift(failOnPending(project) as never);
    // A plain test may read `import.meta.env`, so a project that has any keeps Vite's variables.
    if (this.#hasOnlyFeatures || this.#features.every((glob) => glob.includes('.feature')))
      keepOwnEnvironment(project);
    // Vitest starts with the slowest file, and Cucumber with the first.
    const Sequencer = config.sequence.sequencer as typeof BaseSequencer;
    if (!this.#hasOnlyFeatures || !/^(?:Base|Path)Sequencer$/.test(Sequencer.name)) return;
    const listFiles = (): string[] => expandInOrder(this.#root, this.#features);
    const direction = this.#profile.order === 'reverse' ? -1 : 1;
    config.sequence.sequencer = class PathSequencer extends Sequencer {
      override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
        const sorted = await super.sort(files);
        const places = new Map(listFiles().map((file, index) => [file, direction * index]));
        const placeOf = ({ moduleId }: TestSpecification): number => places.get(moduleId) ?? 0;
        const own = sorted
          .filter((each) => each.project === project)
          .sort((a, b) => placeOf(b) - placeOf(a));
        return sorted.map((each) =>
          each.project === project ? (own.pop() as TestSpecification) : each,
        );
      }
    };
  }
}

/** The module that stands for a CommonJS support file. Nothing for an ES module or TypeScript, which Vite runs. */
export function requiringModule(file: string): string | undefined {
  if (!/\.c?js$/.test(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  const isCommonJs =
    file.endsWith('.cjs') || (!ES_SYNTAX.test(text) && /\brequire\(|\bexports\b/.test(text));
  const name = JSON.stringify(toForwardSlashes(file, path.sep));
  return isCommonJs
    ? `import { __require } from '${CUCUMBER_ENTRY}'; module.exports = __require(${name});`
    : undefined;
}
