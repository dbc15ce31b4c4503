import { joinPaths } from '../../helpers/paths.js';
import { hash } from '../id.js';
import type { ExecutionResults, Feature, Scenario } from '../types.js';

const ID_KEYS = new Set(['id', 'groupId', 'snippetId', 'setupIds', 'subjectId']);
const PATH_KEYS = new Set(['file', 'filename', 'path']);
/** These fields hold users' own data, where a key such as `id` or `path` must not be converted. */
const OPAQUE_KEYS = new Set(['example', 'values', 'data', 'meta', 'imports', 'rerunScope']);

/** A deep copy in which `root` is put before each path, and ids are hashed with `salt`. */
function moved<Value>(original: Value, root: string, salt: string): Value {
  const convert = (value: unknown, key: string): unknown => {
    if (typeof value === 'string') {
      if (PATH_KEYS.has(key)) return joinPaths(root, value);
      return ID_KEYS.has(key) ? hash(`${root}\n${salt}\n${value}`) : value;
    }
    if (typeof value !== 'object' || value === null || OPAQUE_KEYS.has(key)) return value;
    if (key === 'rerun' && Array.isArray(value)) {
      return root === '.' || value.includes('--root') ? value : [...value, '--root', root];
    }
    if (Array.isArray(value))
      return value.map((item) => convert(item, key === 'setupIds' ? key : ''));
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, convert(item, name)]),
    );
  };
  return convert(original, '') as Value;
}

/** A copy of a feature that can stand beside it in one run. */
export function withOtherIds(feature: Feature): Feature {
  const copy = moved(feature, '.', '');
  // Subjects belong to the run, and keep their ids.
  for (const [index, { subjectId }] of feature.scenarios.entries())
    if (subjectId) Object.assign(copy.scenarios[index] as Scenario, { subjectId });
  return copy;
}

/** Prepares a package's results for a merge: paths start at the repository's root, and ids are unique to the package. */
export function rebase(results: ExecutionResults, label: string): ExecutionResults {
  const { leaks, obsoleteSnapshots, introduction } = results.run;
  const { features, errors, subjects, run } = moved(
    {
      features: results.features,
      errors: results.errors,
      subjects: results.subjects,
      run: { leaks, obsoleteSnapshots, introduction },
    },
    results.run.root,
    label,
  );
  for (const feature of features)
    feature.project = feature.project ? `${label} (${feature.project})` : label;
  return { ...results, features, errors, subjects, run: { ...results.run, ...run } };
}
