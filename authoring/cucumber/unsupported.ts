// The exports of @cucumber/cucumber that rest on its own runner. Importing one is harmless, and using it throws.

import type { Untyped } from '../engine/types.js';
import { cannotHonour } from './cannot-honour.js';
import { realPart } from './redirect.js';

/** Throws when it is called or constructed, or when one of its `members` is. */
function refuse(name: string, advice: string, members: string[] = []): Untyped {
  function refused(): never {
    throw cannotHonour(name, advice);
  }
  return Object.assign(refused, Object.fromEntries(members.map((member) => [member, refused])));
}

const OF_FORMATTERS = 'Reports come from post-reporters: see docs/extending.md.';
const OF_WORKERS =
  'Vitest gives whole files to workers. Put scenarios that must not overlap in one file, or set maxWorkers to 1.';
const OF_INTERNALS =
  'Vitest runs the scenarios. Use Given, Before and the other functions of support code.';

export const setParallelCanAssign: Untyped = refuse('setParallelCanAssign', OF_WORKERS);
export const parallelCanAssignHelpers: Untyped = refuse('parallelCanAssignHelpers', OF_WORKERS, [
  'atMostOnePicklePerTag',
]);
export const supportCodeLibraryBuilder: Untyped = refuse(
  'supportCodeLibraryBuilder',
  OF_INTERNALS,
  ['reset', 'finalize'],
);
export const TestCaseHookDefinition: Untyped = refuse('TestCaseHookDefinition', OF_INTERNALS);
export const Cli: Untyped = refuse('Cli', OF_INTERNALS);
export const Formatter: Untyped = refuse('Formatter', OF_FORMATTERS);
export const FormatterBuilder: Untyped = refuse('FormatterBuilder', OF_FORMATTERS, ['build']);
export const JsonFormatter: Untyped = refuse('JsonFormatter', OF_FORMATTERS);
export const ProgressFormatter: Untyped = refuse('ProgressFormatter', OF_FORMATTERS);
export const RerunFormatter: Untyped = refuse('RerunFormatter', OF_FORMATTERS);
export const SnippetsFormatter: Untyped = refuse('SnippetsFormatter', OF_FORMATTERS);
export const SummaryFormatter: Untyped = refuse('SummaryFormatter', OF_FORMATTERS);
export const UsageFormatter: Untyped = refuse('UsageFormatter', OF_FORMATTERS);
export const UsageJsonFormatter: Untyped = refuse('UsageJsonFormatter', OF_FORMATTERS);

const missingHelpers = refuse('formatterHelpers', 'Install @cucumber/cucumber to use them.', [
  'EventDataCollector',
  'formatIssue',
  'formatLocation',
  'formatSummary',
  'getUsage',
  'parseTestCaseAttempt',
]);

/** These need no runner, so they are the project's own Cucumber's, loaded on first use. */
export const formatterHelpers: Untyped = new Proxy(missingHelpers, {
  get: (missing, key) => realPart('lib/formatter/helpers/index')?.[key] ?? missing[key],
});
