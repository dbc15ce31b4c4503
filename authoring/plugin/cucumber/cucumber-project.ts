import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ViteUserConfig } from 'vitest/config';
import type { BaseSequencer, TestProject, TestSpecification } from 'vitest/node';
import { toForwardSlashes } from '../../../helpers/paths.js';
import type { CucumberSettings } from '../../../model/protocol/cucumber-settings.js';
import { includedFeatures } from '../left-out.js';
import type { Settings } from '../options.js';
import { keepOwnEnvironment } from './environment.js';
import {
  defaultSupportFiles,
  featureFiles,
  featureGlobs,
  installedVersion,
  namedSupportFiles,
  packagesUsingCucumber,
} from './find-files.js';
import {
  describeProfile,
  describeSchedule,
  describeUnloaded,
  isTranspiler,
  type VitestDefaults,
} from './profile-warnings.js';
import { readConfig } from './read-config.js';
import type { Profile } from './read-profile.js';
import { failOnPending } from './strict.js';
import { keepInOneWorker } from './workers.js';

export const CUCUMBER_ENTRY = 'vitest-living-docs/cucumber';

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
  readonly #defaults: VitestDefaults;
  readonly #version: number | undefined;
  #workers: number | undefined;

  static async read(root: string, options: Settings, test: TestConfig): Promise<CucumberProject> {
    return new CucumberProject(root, options, await readConfig(root, options.cucumber ?? {}), test);
  }

  private constructor(root: string, options: Settings, profile: Profile, test: TestConfig) {
    this.#root = root;
    this.#options = options;
    this.#profile = profile;
    const { include, isolate } = test;
    this.#features = include ?? featureGlobs(root, profile);
    this.#hasOnlyFeatures = include === undefined;
    this.#defaults = {
      isolation: isolate === undefined,
      workers: include !== undefined && !choosesWorkers(test),
    };
    this.#version = installedVersion(root);
  }

  get tags(): string {
    return this.#profile.tags;
  }

  get language(): string {
    return this.#profile.language;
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
      requiredModules: requireModule.filter((each) => !isTranspiler(each)),
      forceExit: this.#profile.forceExit,
      language: this.language,
      checksSkippedSteps: this.#version !== undefined && this.#version < 13,
    };
  }

  /** The files that Cucumber would run, in its order. */
  featureFiles(): string[] {
    return featureFiles(this.#root, this.#profile);
  }

  #filesToRun(): string[] {
    return this.#hasOnlyFeatures
      ? this.featureFiles()
      : includedFeatures(this.#root, this.#features);
  }

  supportFiles(): string[] {
    const { steps } = this.#options;
    const profile =
      steps.length > 0 ? { ...this.#profile, require: [], import: steps } : this.#profile;
    return (
      namedSupportFiles(this.#root, profile) ?? defaultSupportFiles(this.#root, this.#filesToRun())
    );
  }

  /** Names each setting that `project` does not honour. `loaded` is the support code that it loads. */
  listWarnings(project: TestProject, loaded: readonly string[]): string[] {
    const { dir, root, include, exclude } = project.config;
    const count = includedFeatures(dir || root, include, exclude).length;
    const { worldParameters = this.#profile.worldParameters, tags } = this.#options;
    return [
      ...describeProfile(this.#root, {
        ...this.#profile,
        worldParameters,
        ...(tags && { tags: '' }),
      }),
      ...describeUnloaded(this.#root, this.#profile, loaded),
      ...(count > 0 ? describeSchedule(this.#profile, project, this.#defaults, count) : []),
    ];
  }

  /** What to add to the user's `test` config. Plain tests keep Vitest's isolation and workers. */
  configFor(test: TestConfig): TestConfig {
    const { parallel, failFast, order } = this.#profile;
    const server = { deps: { inline: packagesUsingCucumber(this.#root) } };
    const common = test.server?.deps?.inline === true ? {} : { server };
    if (!this.#hasOnlyFeatures) return common;
    const [kind, seed] = order.split(':');
    return {
      ...common,
      include: [...this.#features],
      // Vitest 3 would also leave out folders such as `dist` and `cypress`.
      ...(!test.exclude && { exclude: ['**/node_modules/**', '**/.git/**'] }),
      isolate: test.isolate ?? false,
      ...(!choosesWorkers(test) && { maxWorkers: Math.max(parallel, 1) }),
      ...(failFast && test.bail === undefined && { bail: 1 }),
      ...(kind === 'random' &&
        test.sequence?.shuffle === undefined && {
          sequence: { shuffle: true, seed: test.sequence?.seed ?? (Number(seed) || undefined) },
        }),
    };
  }

  attachTo(project: TestProject): void {
    const { config } = project.vitest;
    const workers = Number(project.config.maxWorkers ?? config.maxWorkers);
    if (workers > 1 || (workers === 1 && this.#profile.parallel > 0)) this.#workers = workers;
    keepInOneWorker(project);
    if (this.#profile.strict) config.reporters.unshift(failOnPending(project) as never);
    // A plain test may read `import.meta.env`, so a project that has any keeps Vite's variables.
    if (this.#hasOnlyFeatures || this.#features.every((glob) => glob.includes('.feature')))
      keepOwnEnvironment(project);
    // Vitest starts with the slowest file, and Cucumber with the first.
    const Sequencer = config.sequence.sequencer as typeof BaseSequencer;
    const keepsOrder = this.#hasOnlyFeatures || (project.config.isolate === false && workers === 1);
    if (!keepsOrder || !/^(?:Base|Path)Sequencer$/.test(Sequencer.name)) return;
    const listFiles = (): string[] => [...new Set([...this.featureFiles(), ...this.#filesToRun()])];
    const direction = this.#profile.order === 'reverse' ? -1 : 1;
    config.sequence.sequencer = class PathSequencer extends Sequencer {
      override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
        const sorted = await super.sort(files);
        const places = new Map(listFiles().map((file, index) => [file, direction * index]));
        const placeOf = ({ moduleId }: TestSpecification): number => places.get(moduleId) ?? 0;
        const own = sorted
          .filter((each) => each.project === project)
          .sort((a, b) => placeOf(a) - placeOf(b));
        return sorted.map((each) =>
          each.project === project ? (own.shift() as TestSpecification) : each,
        );
      }
    };
  }
}

function choosesWorkers({ maxWorkers, fileParallelism }: TestConfig): boolean {
  return maxWorkers !== undefined || fileParallelism !== undefined;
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
