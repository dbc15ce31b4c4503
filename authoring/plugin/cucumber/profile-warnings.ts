// Names each setting of a Cucumber profile that does not have its full effect on Vitest.

import type { TestProject } from 'vitest/node';
import { isRecord } from '../../../helpers/unknown.js';
import { nameFiles } from '../left-out.js';
import { DEFAULT_PATHS, featureFiles, namedSupportFiles } from './find-files.js';
import { isSerenity, isWritten } from './formats.js';
import { findPackage } from './packages.js';
import type { Profile } from './read-profile.js';
import { usesRootWorkers } from './workers.js';

const VARIABLE = /^CUCUMBER_(?:OPTION_|PUBLISH_(?:ENABLED|TOKEN)$)/;

/** A warning that lists `items`, if there are any. */
function about(setting: string, items: readonly string[], problem: string): string[] {
  return items.length > 0 ? [`Cucumber’s "${setting}" has ${items.join(', ')}. ${problem}`] : [];
}

export function describeProfile(root: string, profile: Profile): string[] {
  const { retry, retryTagFilter, unusedProfiles = [] } = profile;
  const ignored = [
    ...profile.others,
    ...(retryTagFilter && !retry ? ['retryTagFilter'] : []),
    ...Object.keys(process.env).filter((name) => VARIABLE.test(name)),
  ];
  const unsigned = (profile.tags.match(/(?:\\.|[^\s()\\])+/g) ?? []).filter(
    (word) => !/^(?:@|(?:and|or|not)$)/.test(word),
  );
  return [
    ...describePaths(root, profile),
    ...about(
      'format',
      profile.format
        .filter((each) => !isWritten(each) && !isSerenity(each))
        .map((each) => each.filter(Boolean).join(':')),
      'Formatters do not run on Vitest. Only the files of json, junit, html and rerun are written.',
    ),
    ...describeSerenity(root, profile),
    ...about('plugin', profile.plugin, 'Plugins do not run on Vitest, so they change no result.'),
    ...about(
      'tags',
      unsigned,
      'Cucumber matches no tag without its @, and this run did. Add the @.',
    ),
    ...about(
      'worldParameters',
      keysNotInJson(profile.worldParameters),
      'That is not JSON data, so it reaches a World changed, or not at all. Set it in a BeforeAll hook.',
    ),
    ...(ignored.length > 0
      ? [`These settings of Cucumber have no effect on Vitest: ${ignored.join(', ')}.`]
      : []),
    ...(unusedProfiles.length > 0
      ? [
          `Cucumber’s config has no "default" profile, so none of it applies. Choose one of ${unusedProfiles.join(', ')} with gherkin({ cucumber: { profile } }).`,
        ]
      : []),
  ];
}

/** An npm script may name the formatter on Cucumber's command line, where the profile does not show it. */
function describeSerenity(root: string, { format }: Profile): string[] {
  if (format.some(isSerenity))
    return [
      'The actors of Serenity/JS are dismissed after each scenario, but its formatter does not run, so its crew writes no report.',
    ];
  if (!findPackage(root, '@serenity-js/cucumber')) return [];
  return [
    '@serenity-js/cucumber is installed, and Cucumber’s "format" does not name it. Nothing dismisses the actors, so a scenario can pass on what an earlier one left behind. Add it there.',
  ];
}

function describePaths(root: string, { paths }: Profile): string[] {
  const isUnmatched = (entry: string): boolean =>
    !DEFAULT_PATHS.includes(entry) && featureFiles(root, { paths: [entry] }).length === 0;
  return paths.length === 0
    ? ['The list in Cucumber’s "paths" is empty, so no feature ran.']
    : about('paths', paths.filter(isUnmatched), 'That matches no feature file. Check the path.');
}

/** The keys of the values that JSON would change. It drops an `undefined`, which reads the same afterwards. */
function keysNotInJson(parameters: object): string[] {
  const isData = (value: unknown): boolean => {
    if (Array.isArray(value)) return value.every((each) => each !== undefined && isData(each));
    if (isRecord(value))
      return (
        String(value.constructor?.name ?? 'Object') === 'Object' &&
        Object.values(value).every(isData)
      );
    return value == null || /string|boolean/.test(typeof value) || Number.isFinite(value);
  };
  return Object.entries(parameters).flatMap(([key, value]) => (isData(value) ? [] : key));
}

/** A file of hooks that is not loaded leaves no step undefined, so nothing else would show that it is missing. */
export function describeUnloaded(
  root: string,
  profile: Profile,
  loaded: readonly string[],
): string[] {
  const known = new Set(loaded);
  const files = (namedSupportFiles(root, profile) ?? []).filter(
    (file) => !known.has(file) && !/\.(?:json|map|md|feature|d\.[cm]?ts)$/.test(file),
  );
  if (files.length === 0) return [];
  return [
    `Support code of Cucumber’s "require" or "import" was not loaded: ${nameFiles(files, root)}. A file must be JavaScript or TypeScript, must not be a test file, and must match the plugin’s "steps" if that is set.`,
  ];
}

/** What the user's config leaves unsaid. A setting of Vitest's that the user chose wins without a warning. */
export interface VitestDefaults {
  isolation: boolean;
  workers: boolean;
}

/** Compares how Cucumber would order and share out the scenarios with what Vitest has resolved for the project. */
export function describeSchedule(
  { order, failFast, parallel }: Profile,
  project: TestProject,
  defaults: VitestDefaults,
  fileCount: number,
): string[] {
  const { config, vitest } = project;
  const isRandom = /^random(?::|$)/.test(order);
  const isOrdered =
    order === 'defined' || order === 'reverse' || (isRandom && config.sequence.shuffle);
  const workers =
    (usesRootWorkers(project) ? undefined : config.maxWorkers) ?? vitest.config.maxWorkers;
  const dropped = (setting: string, ofVitest: string): string[] => [
    `Cucumber’s "${setting}" has no effect in this project. Use Vitest’s "${ofVitest}".`,
  ];
  return [
    ...(isOrdered ? [] : dropped('order', 'sequence')),
    ...(failFast && !config.bail ? dropped('failFast', 'bail') : []),
    ...(parallel > 0 && (!workers || (defaults.workers && Number(workers) !== parallel))
      ? dropped('parallel', 'maxWorkers')
      : []),
    ...(order === 'reverse'
      ? about('order', [order], 'The scenarios of a file still run from the top.')
      : []),
    ...(isOrdered && order.startsWith('random:')
      ? about('order', [order], 'That seed gives another order on Vitest than on Cucumber.')
      : []),
    ...(fileCount > 1 && defaults.isolation && config.isolate !== false
      ? [
          'Each feature file loaded the support code afresh, and Cucumber keeps its variables from one file to the next. Set Vitest’s "isolate" and "fileParallelism" to false to do the same, or "isolate" to true to keep this.',
        ]
      : []),
  ];
}
