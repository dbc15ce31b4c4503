import { checkKeys, oneOf, optionError } from '../../helpers/option-error.js';
import { isRecord } from '../../helpers/unknown.js';

export interface GherkinOptions {
  /** Globs for the files that define steps and hooks, relative to the project's root. */
  steps?: string | readonly string[];
  /**
   * Run the scenarios of a feature file at the same time.
   * @default false
   */
  concurrent?: boolean;
  /**
   * Load the `steps` files once in each worker, and not once for each feature file.
   * @default false
   */
  loadOnce?: boolean;
  /** Run only the scenarios of feature files that match this tag expression. `LIVING_DOCS_TAGS` overrides it. */
  tags?: string;
  /**
   * Run a cucumber-js suite: `@cucumber/cucumber` becomes `vitest-living-docs/cucumber`, and the project's
   * `cucumber.*` config is read. An object names another config file, or profiles, or gives the `args` that
   * `cucumber-js` had on its command line. It implies `loadOnce`.
   * @default false
   */
  cucumber?:
    | boolean
    | { config?: string; profile?: string | readonly string[]; args?: string | readonly string[] };
  /** With `cucumber`: each World's `parameters`, as JSON data, in place of those in Cucumber's config. */
  worldParameters?: object;
}

export interface Settings extends Pick<GherkinOptions, 'tags' | 'worldParameters'> {
  steps: string[];
  concurrent: boolean;
  loadOnce: boolean;
  cucumber?: Exclude<GherkinOptions['cucumber'], boolean>;
}

export function readOptions(options: GherkinOptions): Settings {
  if (!isRecord(options)) throw optionError('the options of gherkin()', options, 'an object');
  checkKeys('gherkin()', options, [
    'steps',
    'concurrent',
    'loadOnce',
    'tags',
    'cucumber',
    'worldParameters',
  ]);
  const given: GherkinOptions = options;
  const {
    steps = [],
    concurrent = false,
    cucumber = false,
    loadOnce = Boolean(cucumber),
    tags,
    worldParameters,
  } = given;
  if (![steps].flat().every((glob) => typeof glob === 'string' && glob !== ''))
    throw optionError('steps', steps, 'a glob, or an array of globs');
  for (const [name, value] of Object.entries({ concurrent, loadOnce }))
    if (typeof value !== 'boolean') throw optionError(name, value, oneOf(['true', 'false']));
  if (tags !== undefined && typeof tags !== 'string')
    throw optionError('tags', tags, 'a tag expression');
  if (cucumber && !loadOnce)
    throw optionError('loadOnce', loadOnce, 'true, or no value, beside "cucumber"');
  if (worldParameters !== undefined && !(cucumber && isRecord(worldParameters)))
    throw optionError('worldParameters', worldParameters, 'an object, beside "cucumber: true"');
  return {
    steps: [steps].flat(),
    concurrent,
    loadOnce,
    tags,
    worldParameters,
    cucumber: readCucumber(cucumber),
  };
}

function readCucumber(cucumber: NonNullable<GherkinOptions['cucumber']>): Settings['cucumber'] {
  if (typeof cucumber === 'boolean') return cucumber ? {} : undefined;
  const isText = ([key, value]: [string, unknown]): boolean =>
    (key === 'config' ? [value] : [value].flat()).every((each) => typeof (each ?? '') === 'string');
  if (!isRecord(cucumber) || !Object.entries(cucumber).every(isText))
    throw optionError(
      'cucumber',
      cucumber,
      'true, or an object with the names of a "config" file and a "profile", or with "args"',
    );
  checkKeys('gherkin({ cucumber })', cucumber, ['config', 'profile', 'args']);
  return cucumber;
}
