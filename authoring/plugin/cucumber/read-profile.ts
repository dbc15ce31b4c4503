import { parseArgs } from 'node:util';
import { isRecord } from '../../../helpers/unknown.js';

/** The settings of a Cucumber profile that have a meaning under Vitest. */
export interface Profile {
  paths: string[];
  require: string[];
  import: string[];
  requireModule: string[];
  loader: string[];
  /** Each formatter, with its file or an empty text. */
  format: [name: string, file: string][];
  plugin: string[];
  name: string[];
  tags: string;
  retryTagFilter: string;
  order: string;
  language: string;
  retry: number;
  parallel: number;
  strict: boolean;
  failFast: boolean;
  forceExit: boolean;
  dryRun: boolean;
  /** Such as `2/3`, or empty. */
  shard: string;
  worldParameters: object;
  /** The names of the profile's other settings. */
  others: string[];
  /** The config's profiles, if none of them is `default` and none was chosen. */
  unusedProfiles?: string[];
}

/** `exit` is another name for `forceExit`, and there is no banner about publishing to keep quiet. */
const ALSO_MET = ['exit', 'publishQuiet'];

const text = (short?: string) =>
  ({ type: 'string', multiple: true, ...(short && { short }) }) as const;

/** Every flag that takes a value is listed, or its value would be taken for a path. */
const FLAGS = {
  require: text('r'),
  import: text('i'),
  loader: text('l'),
  name: text('n'),
  tags: text('t'),
  format: text('f'),
  config: text('c'),
  profile: text('p'),
  backtrace: { type: 'boolean', short: 'b' },
  'dry-run': { type: 'boolean', short: 'd' },
  ...Object.fromEntries(
    'require-module format-options language order parallel plugin plugin-options retry retry-tag-filter shard world-parameters'
      .split(' ')
      .map((name) => [name, text()]),
  ),
} as const;

/** Merges profiles. Each is an object, or the flags of a command line as a string or an array. */
export function readProfile(...profiles: unknown[]): Profile {
  const fields: Record<string, unknown[]> = Object.create(null);
  for (const profile of profiles)
    for (const [key, value] of Object.entries(
      isRecord(profile) && !Array.isArray(profile) ? profile : readFlags(profile),
    ))
      fields[key] = (fields[key] ?? []).concat(value ?? []);
  const last = (key: string): unknown => fields[key]?.at(-1);
  const list = (key: string): string[] => {
    const values = fields[key] ?? [];
    if (values.every((value) => typeof value === 'string')) return values;
    throw new Error(`Its "${key}" must be text, or a list of texts.`);
  };
  const allOf = (key: string): string => {
    const expressions = list(key).filter(Boolean);
    return expressions.map((each) => (expressions.length > 1 ? `(${each})` : each)).join(' and ');
  };
  const count = (key: string): number => {
    const value = Number(last(key) ?? 0);
    if (Number.isInteger(value) && value >= 0) return value;
    throw new Error(`Its "${key}" must be a whole number.`);
  };
  const shard = list('shard').at(-1) ?? '';
  const [, part = 0, parts = -1] = /^(\d+)\/(\d+)$/.exec(shard)?.map(Number) ?? [];
  if (shard && (part < 1 || part > parts)) throw new Error('Its "shard" must be such as 2/3.');
  const known = {
    paths: list('paths'),
    require: list('require'),
    import: list('import'),
    requireModule: list('requireModule'),
    loader: list('loader'),
    format: (fields.format ?? []).map(readFormat),
    plugin: list('plugin'),
    name: list('name'),
    tags: allOf('tags'),
    retryTagFilter: allOf('retryTagFilter'),
    order: list('order').at(-1) ?? 'defined',
    language: list('language').at(-1) ?? 'en',
    retry: count('retry'),
    parallel: count('parallel'),
    strict: last('strict') !== false,
    failFast: Boolean(last('failFast')),
    forceExit: Boolean(last('forceExit') ?? last('exit')),
    dryRun: Boolean(last('dryRun')),
    shard,
    worldParameters: (fields.worldParameters ?? [])
      .map(readParameters)
      .reduce(mergeDeeply, {}) as object,
  };
  const isSet = (value: unknown): boolean =>
    Boolean(value) && (typeof value !== 'object' || Object.keys(Object(value)).length > 0);
  const others = Object.keys(fields).filter(
    (key) => !Object.hasOwn(known, key) && !ALSO_MET.includes(key) && isSet(last(key)),
  );
  return { ...known, others };
}

/** A format is a pair of a formatter and its file, or a text such as `json:out.json` or `"json":"C:\\out.json"`. */
function readFormat(format: unknown): [string, string] {
  const [name = '', file = ''] = Array.isArray(format)
    ? format
    : (/^("[^"]*"|file:\/\/[^:]*|[^:]*):?(.*)$/.exec(String(format))?.slice(1) ?? []);
  return [name, file].map((each) => String(each).replace(/^"(.*)"$/, '$1')) as [string, string];
}

function mergeDeeply(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later))
    return later
      .map((value, index) => mergeDeeply(earlier[index], value))
      .concat(earlier.slice(later.length));
  if (!isRecord(earlier) || !isRecord(later)) return later;
  const merged = Object.entries(later).map(([key, value]) => [
    key,
    mergeDeeply(earlier[key], value),
  ]);
  return { ...earlier, ...Object.fromEntries(merged) };
}

function readParameters(value: unknown): unknown {
  return typeof value === 'string' ? JSON.parse(value) : value;
}

export function readFlags(flags: unknown): Record<string, unknown> {
  if (typeof flags !== 'string' && !Array.isArray(flags))
    throw new Error('A profile must be an object, or a string of flags.');
  const args = typeof flags === 'string' ? splitWords(flags) : flags;
  const { values, positionals } = parseArgs({
    args,
    options: FLAGS,
    strict: false,
    allowPositionals: true,
  });
  const camelCase = (name: string): string =>
    name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const fields = Object.entries(values)
    .filter(([name]) => name !== 'no-strict')
    .map(([name, value]) => [camelCase(name), value]);
  const strictness = args.findLast((arg) => /^--(?:no-)?strict$/.test(arg));
  const strict = strictness && strictness === '--strict';
  return { ...Object.fromEntries(fields), paths: positionals, strict };
}

/** Quotes hold a word together. They are dropped only around a whole word or value, so that JSON keeps its own. */
function splitWords(line: string): string[] {
  const words = line.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? [];
  return words.map((word) => word.replace(/^(--[\w-]+=)?(["'])((?:(?!\2:\2).)*)\2$/s, '$1$3'));
}
