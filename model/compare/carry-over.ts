import { groupBy } from '../../helpers/lists.js';
import { isFileFeature } from '../files.js';
import { readAlike } from '../names.js';
import { allScenarios, allSections, isExample } from '../queries.js';
import { hasIndirectCode } from '../snippets.js';
import { summarize } from '../statistics.js';
import type { Feature, Location, Scenario, Section, Step } from '../types.js';
import { allCodeOf, codeOf, compareCode } from './test-code.js';

/**
 * Gives each filtered-out scenario in `features` its result from `earlier`, if its steps or its code are the same.
 * With `wasEdited`, the file is a script that has changed, so the code and set-up must be known to be the same.
 * `carried` counts the passes and failures that were copied. `isWhole` is true when no scenario is left filtered.
 */
export function carryOver(
  features: readonly Feature[],
  earlier: readonly Feature[],
  wasEdited = false,
): { features: Feature[]; carried: number; isWhole: boolean } {
  // When every test is filtered out, the file's own hooks do not run, so their earlier errors stand.
  // An earlier run with no scenarios failed to load the file, and that error is dropped.
  const keepsHookErrors =
    features.every(isFiltered) && earlier.some((each) => allScenarios(each).length > 0);
  const ofFile = earlier.filter(
    (each) =>
      keepsHookErrors &&
      isFileFeature(each) &&
      allScenarios(each).length === 0 &&
      !features.some(isFileFeature),
  );
  const before = new Map(earlier.flatMap(allSections).map((node) => [node.id, node]));
  const codeBefore = new Map(
    earlier.flatMap((feature) => feature.scenarios.map((test) => [test.id, codeOf(feature, test)])),
  );
  // A helper can be edited while the test file stays as it is.
  const allCodeBefore =
    wasEdited || earlier.some(hasIndirectCode) ? new Map(earlier.flatMap(allCodeOf)) : undefined;
  let carried = 0;
  for (const feature of features) {
    const notRerun = new Set(allSections(feature).filter(isFiltered));
    const allCode = new Map(allCodeBefore ? allCodeOf(feature) : []);
    for (const scenario of allScenarios(feature).filter(isFiltered)) {
      const known = before.get(scenario.id) as Scenario | undefined;
      if (!known || !readAlike(stepsOf(known), stepsOf(scenario))) continue;
      if (compareCode(codeBefore.get(known.id), codeOf(feature, scenario))) continue;
      const code = allCode.get(scenario.id);
      const isSame = code !== undefined && code === allCodeBefore?.get(known.id);
      if ((wasEdited || known.isIndirect) && !isSame) continue;
      takeResult(scenario, known);
      if (known.status !== 'pending') carried++;
    }
    // Inner sections are summed before the sections that hold them.
    // A section that did not run again keeps the earlier errors of its hooks.
    const groups = feature.groups.toReversed();
    const partsOf = groupBy(
      [...groups, ...feature.scenarioOutlines, ...feature.scenarios],
      ({ groupId }) => groupId ?? feature.id,
    );
    for (const section of [...feature.scenarioOutlines, ...groups, feature]) {
      const known = before.get(section.id);
      if (known && notRerun.has(section))
        Object.assign(
          section,
          { errors: known.errors, logs: known.logs },
          known.rerun && { rerun: known.rerun },
          known.rerunScope && { rerunScope: known.rerunScope },
        );
      const { background } = section as Feature;
      const knownBackground = (known as Feature | undefined)?.background;
      if (
        background &&
        knownBackground &&
        isFiltered(background) &&
        readAlike(background.steps, knownBackground.steps)
      )
        Object.assign(section, { background: knownBackground });
      const parts = 'examples' in section ? section.examples : (partsOf.get(section.id) ?? []);
      if (parts.length > 0) summarize(section, parts);
    }
  }
  return {
    features: [...features, ...ofFile],
    carried,
    isWhole: !features.flatMap(allScenarios).some(isFiltered),
  };
}

function isFiltered({ pendingReason }: Section): boolean {
  return pendingReason === 'filtered';
}

function stepsOf({ backgroundSteps, steps }: Scenario): Step[] {
  return [...backgroundSteps, ...steps];
}

/** Copies the result of `known` to `scenario`, which keeps its own heading, position and code. */
function takeResult(scenario: Scenario, known: Scenario): void {
  const { keyword, title, description, tags, sequence, location } = scenario;
  const {
    snippetId: _id,
    data: _data,
    setupIds: _ids,
    isIndirect: _mark,
    synopsis: _lines,
    rerun,
    ...result
  } = known;
  const table = isExample(scenario) && { tableIndex: scenario.tableIndex };
  delete scenario.pendingReason;
  Object.assign(
    scenario,
    result,
    { keyword, title, description, tags, sequence },
    location && { location },
    table,
    rerun && { rerun: atLine(rerun, known.location, location) },
  );
}

/** A command that selects a test by `file:line` must follow the test when an edit moves it. */
function atLine([file = '', ...rest]: string[], was?: Location, is?: Location): string[] {
  const suffix = `:${was?.line}`;
  return [
    is && file.endsWith(suffix) ? `${file.slice(0, -suffix.length)}:${is.line}` : file,
    ...rest,
  ];
}
