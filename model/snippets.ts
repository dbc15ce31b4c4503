import { getOrMake } from '../helpers/memo.js';
import { FINDING_KINDS } from './findings.js';
import { withoutSubjects } from './subjects.js';
import type {
  Change,
  Changes,
  ErrorInfo,
  ExecutionResults,
  Feature,
  Scenario,
  Section,
  Snippet,
} from './types.js';

const indexes = new WeakMap<readonly Snippet[], Map<string, Snippet>>();

export function snippetOf({ snippets }: Feature, id: string | undefined): Snippet | undefined {
  if (!snippets || id === undefined) return undefined;
  return getOrMake(indexes, snippets, () => new Map(snippets.map((each) => [each.id, each]))).get(
    id,
  );
}

export function setUpOf(feature: Feature, { setupIds = [] }: Pick<Section, 'setupIds'>): Snippet[] {
  return setupIds.flatMap((id) => snippetOf(feature, id) ?? []);
}

export function hasIndirectCode(feature: Feature): boolean {
  const { groups, scenarios, snippets = [] } = feature;
  return [feature, ...groups, ...scenarios, ...snippets].some(({ isIndirect }) => isIndirect);
}

/** A feature without the code, set-up, rows and lines that were found through an import or a wrapper. */
export function withoutIndirectCode(feature: Feature): Feature {
  if (!hasIndirectCode(feature)) return feature;
  const direct = <Node extends Section & Pick<Scenario, 'data'>>(original: Node): Node => {
    const isDirect = (id: string): boolean => !snippetOf(feature, id)?.isIndirect;
    const { isIndirect, snippetId, setupIds = [], ...node } = original;
    if (!isIndirect)
      return {
        ...node,
        ...(snippetId && isDirect(snippetId) && { snippetId }),
        ...(setupIds.some(isDirect) && { setupIds: setupIds.filter(isDirect) }),
      } as Node;
    const { data, location, ...rest } = node;
    // Only a location that Vitest gave has a column.
    return { ...rest, ...(location?.column !== undefined && { location }) } as Node;
  };
  const { snippets: all = [], ...rest } = direct(feature);
  const snippets = all.filter(({ isIndirect }) => !isIndirect);
  return {
    ...rest,
    groups: feature.groups.map(direct),
    scenarios: feature.scenarios.map(direct),
    ...(snippets.length > 0 && { snippets }),
  };
}

function withoutFrames({ codeFrame, cause, ...error }: ErrorInfo): ErrorInfo {
  return cause ? { ...error, cause: withoutFrames(cause) } : error;
}

/** A node's errors when test code is off. Only a failure keeps its code frames, so a run that passes shows no source. */
export function errorsWithoutCode({ status, errors }: Section): ErrorInfo[] {
  return status === 'failed' ? errors : errors.map(withoutFrames);
}

/** Does the same for the errors of a run itself, of which leaks and ignored errors fail nothing. */
export function withoutFramesOfRun(results: ExecutionResults): ExecutionResults {
  const { errors, run } = results;
  return {
    ...results,
    errors: errors.map((error) => (error.ignored ? withoutFrames(error) : error)),
    run: run.leaks ? { ...run, leaks: run.leaks.map(withoutFrames) } : run,
  };
}

function sectionWithoutCode<Node extends Section>(node: Node) {
  const { snippetId, setupIds, isIndirect, ...rest } = node;
  return { ...rest, errors: errorsWithoutCode(node) };
}

function scenarioWithoutCode<Node extends Scenario>(node: Node) {
  const { data, snapshots, ...rest } = sectionWithoutCode(node);
  return rest;
}

/** A copy of saved results without any test code, but for the code frames of failures. */
export function withoutTestCode(saved: ExecutionResults): ExecutionResults {
  const results = withoutFramesOfRun(withoutSubjects(saved));
  const features = results.features.map(
    ({ snippets, imports, helpers, dataFiles, ...feature }) => ({
      ...sectionWithoutCode(feature),
      groups: feature.groups.map(sectionWithoutCode),
      scenarios: feature.scenarios.map(scenarioWithoutCode),
      scenarioOutlines: feature.scenarioOutlines.map((outline) => ({
        ...outline,
        examples: outline.examples.map(scenarioWithoutCode),
      })),
    }),
  );
  const { changes } = results.run;
  const run = changes ? { ...results.run, changes: changesWithoutCode(changes) } : results.run;
  return { ...results, features, run };
}

function changesWithoutCode(saved: Changes): Changes {
  // A row's cells are code too, in whichever list they are.
  const { findings, codeChanged, ...changes }: Changes = JSON.parse(
    JSON.stringify(saved, (key, value) => (key === 'row' ? undefined : value)),
  );
  const withoutLines = ({ lines, ...change }: Change): Change => change;
  return {
    ...changes,
    added: changes.added.map(withoutLines),
    removed: changes.removed.map(withoutLines),
    ...(findings && {
      findings: findings.map((each) => ({ ...each, message: FINDING_KINDS[each.kind], lines: [] })),
    }),
    ...(codeChanged && { codeChanged: codeChanged.map((each) => ({ ...each, lines: [] })) }),
  };
}
