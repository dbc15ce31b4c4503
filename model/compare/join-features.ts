// Joins the results of a feature that ran more than once, as on two systems, so that none of them is lost.

import { groupBy, union } from '../../helpers/lists.js';
import { wordingOf } from '../names.js';
import { allSections } from '../queries.js';
import { snippetOf } from '../snippets.js';
import { isFailed, scenarioStatistics, stepStatistics, summarize } from '../statistics.js';
import type {
  Background,
  Feature,
  Group,
  Scenario,
  ScenarioOutline,
  Section,
  Step,
} from '../types.js';
import { listSome } from './list-some.js';
import { withOtherIds } from './rebase.js';

/** Gives each feature once, unless its text differs between its runs. `features` must be ordered oldest first. */
export function joinFeatures(features: readonly Feature[]): {
  features: Feature[];
  warnings: string[];
} {
  const byId = new Map<string, Feature>();
  const [repeated, differing] = [new Set<string>(), new Set<string>()];
  for (let feature of features.toReversed()) {
    let known = byId.get(feature.id);
    while (known && !haveOneText(known, feature)) {
      differing.add(feature.filename);
      feature = withOtherIds(feature);
      known = byId.get(feature.id);
    }
    if (known) repeated.add(feature.filename);
    byId.set(feature.id, known ? joinFeature(known, feature) : feature);
  }
  const warn = (files: Set<string>, text: string): string[] =>
    files.size > 0 ? [`${text}: ${listSome([...files].sort())}.`] : [];
  return {
    features: [...byId.values()],
    warnings: [
      ...warn(repeated, 'In more than one input, and counted once, with the worst result'),
      ...warn(differing, 'Not the same in every input, so each version is shown'),
    ],
  };
}

/** An id comes from titles alone, so it may stand for other steps or other code in another run. */
function haveOneText(a: Feature, b: Feature): boolean {
  const known = new Map(textsOf(a));
  return textsOf(b).every(([key, text]) => (known.get(key) ?? text) === text);
}

/** What a feature says, in parts. A part that a run may not know, such as a test's code, is left out when it is missing. */
function textsOf(feature: Feature): [key: string, text: string][] {
  const texts: [string, string][] = (feature.snippets ?? []).map(({ id, text }) => [id, text]);
  for (const node of allSections(feature)) {
    const {
      steps = [],
      background,
      tables,
      examples,
      data,
    } = node as Partial<Scenario & ScenarioOutline & Group>;
    const parts = {
      heading: [
        'flaky' in node,
        node.description,
        node.tags,
        tables,
        examples?.map(({ id }) => id),
      ],
      steps: steps.length > 0 ? wordingOf(steps) : undefined,
      background: background && wordingOf(background.steps),
      code: snippetOf(feature, node.snippetId)?.text,
      data,
    };
    for (const [name, part] of Object.entries(parts))
      if (part !== undefined) texts.push([`${node.id} ${name}`, JSON.stringify(part)]);
  }
  return texts;
}

function joinFeature(later: Feature, earlier: Feature): Feature {
  const snippets = joinById(later.snippets, earlier.snippets, (a, b) => (a.isIndirect ? b : a));
  const feature: Feature = {
    ...joinParent(later, earlier),
    groups: joinById(later.groups, earlier.groups, joinParent).map((group) => ({ ...group })),
    scenarios: joinById(later.scenarios, earlier.scenarios, joinScenario),
    scenarioOutlines: joinById(later.scenarioOutlines, earlier.scenarioOutlines, joinOutline),
    ...(snippets.length > 0 && { snippets }),
  };
  // Inner groups are summed before the groups that hold them.
  const groups = feature.groups.toReversed();
  const partsOf = groupBy(
    [...groups, ...feature.scenarioOutlines, ...feature.scenarios],
    ({ groupId }) => groupId ?? feature.id,
  );
  for (const section of [...groups, feature]) recount(section, partsOf.get(section.id) ?? []);
  return feature;
}

/** A section with nothing in it and no error has a state of its own, such as `todo`. */
function recount(section: Section, parts: readonly Section[]): void {
  if (parts.length + section.errors.length > 0) summarize(section, parts);
}

function joinById<Node extends { id: string }>(
  later: readonly Node[] = [],
  earlier: readonly Node[] = [],
  join: (later: Node, earlier: Node) => Node,
): Node[] {
  return [...groupBy([...later, ...earlier], ({ id }) => id).values()].map((runs) =>
    runs.reduce((a, b) => join(a, b)),
  );
}

/** A failure tells most, so that no merge turns a run green. Then come a pass on retry, a pass, and what did not run. */
function weightOf(node: Section): number {
  if (node.status === 'pending') return node.pendingReason === 'filtered' ? 0 : 1;
  if (node.status === 'failed') return 4;
  return (node as Scenario).flaky ? 3 : 2;
}

/** The run that tells most, with what only the other has. Of two that tell as much, it is the later. */
function joinSection<Node extends Section>(
  later: Node,
  earlier: Node,
): [joined: Node, other: Node] {
  const [main, other] = weightOf(later) >= weightOf(earlier) ? [later, earlier] : [earlier, later];
  const { location, rerun, rerunScope, snippetId } = other;
  const setupIds = union(main.setupIds, other.setupIds);
  const joined = {
    ...(location && { location }),
    ...(rerun && { rerun }),
    ...(rerunScope && !main.rerun && { rerunScope }),
    ...(snippetId && { snippetId }),
    ...(other.isIndirect && !main.snippetId && { isIndirect: other.isIndirect }),
    ...main,
    ...(setupIds.length > 0 && { setupIds }),
    errors: union(main.errors, other.errors),
    logs: union(main.logs, other.logs),
  };
  return [joined, other];
}

function joinParent<Node extends Feature | Group>(later: Node, earlier: Node): Node {
  const [joined, other] = joinSection(later, earlier);
  if (other.background)
    joined.background = joinBackground(joined.background ?? other.background, other.background);
  return joined;
}

function joinBackground(later: Background, earlier: Background): Background {
  const [joined, other] = joinSection(later, earlier);
  joined.steps = joinSteps(joined.steps, other.steps);
  joined.statistics = stepStatistics(joined.steps, joined.errors.length);
  return joined;
}

function joinOutline(later: ScenarioOutline, earlier: ScenarioOutline): ScenarioOutline {
  const [joined] = joinSection(later, earlier);
  joined.examples = joinById(later.examples, earlier.examples, joinScenario);
  recount(joined, joined.examples);
  return joined;
}

function joinScenario<Node extends Scenario>(later: Node, earlier: Node): Node {
  const [joined, other] = joinSection(later, earlier);
  Object.assign(joined, joinNotes(joined, other), other.data && { data: other.data });
  if (!joined.subjectId && other.subjectId)
    Object.assign(joined, { subjectId: other.subjectId }, other.member && { member: other.member });
  joined.steps = joinSteps(joined.steps, other.steps);
  joined.backgroundSteps = joinSteps(joined.backgroundSteps, other.backgroundSteps);
  joined.statistics = scenarioStatistics(joined, joined.statistics.duration);
  return joined;
}

/** A step keeps its result in the main run, unless it failed only in the other. */
function joinSteps(main: readonly Step[], others: readonly Step[]): Step[] {
  return main.map((step, index) => {
    const other = others[index] ?? step;
    return { ...(isFailed(other) && !isFailed(step) ? other : step), ...joinNotes(step, other) };
  });
}

type Notes = Pick<Step, 'attachments' | 'annotations'>;

function joinNotes(main: Notes, other: Notes): Notes {
  const annotations = union(main.annotations, other.annotations);
  return {
    attachments: union(main.attachments, other.attachments),
    ...(annotations.length > 0 && { annotations }),
  };
}
