import VALIDATOR from 'virtual:results-validator';
import type { ValidateFunction } from 'ajv';
import { once } from '../../helpers/memo.js';
import { isRecord } from '../../helpers/unknown.js';
import type { ExecutionResults, Feature } from '../../model/types.js';
import { InputError, readJson } from '../../system/read-text.js';

const SCHEMA_VERSION = 1;

/** The validator stays text until it is needed, as most runs read no results and need not parse it. */
const validator = once(() => {
  const module = { exports: {} };
  new Function('module', VALIDATOR)(module);
  return module.exports as ValidateFunction<ExecutionResults>;
});

/** Reads and checks a saved `results.json`. An error's message names the file and the cause. */
export function readResults(file: string): ExecutionResults {
  const data = readJson(file);
  const cure = 'Use the results.json that vitest-living-docs writes.';
  if (isRecord(data) && 'testResults' in data)
    throw new InputError(`${file} is from Vitest's own JSON reporter. ${cure}`);
  if (!isRecord(data) || typeof data.schemaVersion !== 'number')
    throw new InputError(`${file} is not a results file. ${cure}`);
  if (data.schemaVersion > SCHEMA_VERSION) {
    throw new InputError(
      `${file} has schema ${data.schemaVersion}, and this version reads up to ${SCHEMA_VERSION}. Upgrade vitest-living-docs.`,
    );
  }
  const validate = validator();
  if (!validate(data)) {
    const [{ instancePath = '', message = '' } = {}] = validate.errors ?? [];
    throw new InputError(`${file} is damaged: ${instancePath || 'it'} ${message}. Write it again.`);
  }
  const tangled = data.features.findIndex(hasUnknownParent);
  if (tangled >= 0)
    throw new InputError(
      `${file} is damaged: /features/${tangled} refers to a group or table that it lacks. Write it again.`,
    );
  return data;
}

/** A scenario under a group that is missing, or is its own parent, would vanish from a report. */
function hasUnknownParent({ groups, scenarios, scenarioOutlines }: Feature): boolean {
  const known = new Set<string | undefined>([undefined]);
  for (const { id, groupId } of groups) {
    if (!known.has(groupId) || known.has(id)) return true;
    known.add(id);
  }
  return (
    [...scenarios, ...scenarioOutlines].some(({ groupId }) => !known.has(groupId)) ||
    scenarioOutlines.some(({ tables, examples }) =>
      examples.some(({ tableIndex }) => !tables[tableIndex]),
    )
  );
}
