import { readFileSync } from 'node:fs';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type { ViteUserConfig } from 'vitest/config';
import type { TestProject } from 'vitest/node';
import { getOrMake } from '../../../helpers/memo.js';
import { toForwardSlashes } from '../../../helpers/paths.js';
import type { CucumberSettings } from '../../../model/protocol/cucumber-settings.js';
import type { CucumberReport } from '../../../model/protocol/plugin-warnings.js';
import { includedFeatures } from '../left-out.js';
import type { Settings } from '../options.js';
import { chooseLoader, type LoaderChoice, servesLoader } from './choose-loader.js';
import { keepOwnEnvironment } from './environment.js';
import {
  defaultSupportFiles,
  featureFiles,
  featureGlobs,
  namedSupportFiles,
} from './find-files.js';
import { addWriters, isSerenity, reportsOf } from './formats.js';
import { keepOrder } from './order.js';
import { installedVersion, packagesUsingCucumber } from './packages.js';
import {
  describeProfile,
  describeSchedule,
  describeUnloaded,
  type VitestDefaults,
} from './profile-warnings.js';
import { readConfig } from './read-config.js';
import type { Profile } from './read-profile.js';
import { selectScenarios } from './select-scenarios.js';
import { failOnPending } from './strict.js';
import { keepInOneWorker } from './workers.js';

export const CUCUMBER_ENTRY = 'vitest-living-docs/cucumber';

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
  /** The only scenarios that run, for each file that the profile narrows. */
  readonly lines: ReadonlyMap<string, number[]>;
  /** The choice for each list of support files. */
  readonly #loaders = new WeakMap<readonly string[], LoaderChoice>();
  readonly #version: string | undefined;
  #project: TestProject | undefined;
  #workers: number | undefined;

  static async read(root: string, options: Settings, test: TestConfig): Promise<CucumberProject> {
    const profile = await readConfig(root, options.cucumber ?? {});
    return new CucumberProject(root, options, profile, test, await selectScenarios(root, profile));
  }

  private constructor(
    root: string,
    options: Settings,
    profile: Profile,
    test: TestConfig,
    lines: Map<string, number[]>,
  ) {
    this.lines = lines;
    this.#version = installedVersion(root);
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
  }

  get tags(): string {
    return this.#profile.tags;
  }

  get language(): string {
    return this.#profile.language;
  }

  get #runsOnlyFeatures(): boolean {
    return this.#hasOnlyFeatures || this.#features.every((glob) => glob.includes('.feature'));
  }

  get reports(): CucumberReport[] {
    return this.#project ? reportsOf(this.#root, this.#profile) : [];
  }

  /** Who loads the support code, which is `files`. */
  loaderOf(files: readonly string[]): LoaderChoice {
    const project = this.#project;
    if (!project) return {};
    const suite = {
      root: this.#root,
      profile: this.#profile,
      files,
      hasOnlyFeatures: this.#runsOnlyFeatures,
    };
    return getOrMake(this.#loaders, files, () => chooseLoader(suite, project));
  }

  settingsFor(files: readonly string[]): CucumberSettings {
    const {
      name,
      retry,
      retryTagFilter,
      requireModule,
      worldParameters,
      forceExit,
      dryRun,
      format,
    } = this.#profile;
    return {
      root: this.#root,
      version: this.#version,
      worldParameters: this.#options.worldParameters ?? worldParameters,
      names: name,
      retry,
      retryTagFilter,
      workers: this.#workers,
      requiredModules: requireModule.filter((each) => !servesLoader(each)),
      withNode: this.loaderOf(files).withNode,
      forceExit,
      dryRun,
      hasSerenity: format.some(isSerenity),
      language: this.language,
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
      ...[this.loaderOf(loaded).warning ?? []].flat(),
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
      // Vitest takes an empty list for its default.
      include: this.#features.length > 0 ? [...this.#features] : ['!**'],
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
    this.#project = project;
    const workers = Number(project.config.maxWorkers ?? config.maxWorkers);
    if (workers > 1 || (workers === 1 && this.#profile.parallel > 0)) this.#workers = workers;
    keepInOneWorker(project);
    if (this.#profile.strict) config.reporters.unshift(failOnPending(project) as never);
    // A plain test may read `import.meta.env`, so a project that has any keeps Vite's variables.
    if (this.#runsOnlyFeatures) keepOwnEnvironment(project);
    // An empty list of reruns asks for nothing.
    if (this.#profile.paths.length === 0) config.passWithNoTests = true;
    addWriters(project, this.#root, this.#profile);
    if (this.#hasOnlyFeatures || (project.config.isolate === false && workers === 1))
      keepOrder(project, () => {
        const files = [...new Set([...this.featureFiles(), ...this.#filesToRun()])];
        return this.#profile.order === 'reverse' ? files.reverse() : files;
      });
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
    file.endsWith('.cjs') || (/\brequire\(|\bexports\b/.test(text) && isScript(text));
  const name = JSON.stringify(toForwardSlashes(file, path.sep));
  return isCommonJs
    ? `import { __require } from '${CUCUMBER_ENTRY}'; module.exports = __require(${name});`
    : undefined;
}

/** False for the syntax of an ES module. */
function isScript(text: string): boolean {
  try {
    compileFunction(text.replace(/^#!/, '//'));
    return true;
  } catch {
    return false;
  }
}
