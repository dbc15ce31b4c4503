// Turns a file's drafts into plans. A plan is a model node with no result yet, together with the
// drafts and suites that its result will be read from.

import { idsUnder } from '../../model/id.js';
import { readAlike } from '../../model/names.js';
import { emptyStatistics } from '../../model/statistics.js';
import type {
  Background,
  Feature,
  Group,
  Heading,
  Scenario,
  ScenarioExample,
  ScenarioOutline,
  Section,
} from '../../model/types.js';
import type { Draft, GroupDraft, OutlineDraft, Runnable } from '../dialects/dialect.js';
import { isSuite, type Suite, type Task, type TestFile } from '../dialects/tasks.js';
import { maskRow } from '../secrets/mask-nodes.js';
import type { Masker } from '../secrets/masker.js';

export type Plan = SectionPlan | ScenarioPlan;

export interface SectionPlan {
  kind: 'feature' | 'group' | 'scenarioOutline';
  node: Feature | Group | ScenarioOutline;
  /** The suites whose errors and output belong to this node. */
  suites: Suite[];
  background?: BackgroundPlan;
  /** The runs of the backgrounds above this section. */
  backgroundRuns: readonly Runnable[];
  children: Plan[];
}

export interface FeaturePlan extends SectionPlan {
  node: Feature;
}

export interface BackgroundPlan {
  node: Background;
  runs: Runnable[];
}

export interface ScenarioPlan {
  kind: 'scenario' | 'scenarioExample';
  node: Scenario;
  draft: Runnable;
  backgroundRuns: readonly Runnable[];
}

/** A test with no Gherkin text, beside its node. */
export interface PlainTest {
  node: Scenario;
  task: Task;
}

export function plainTestsOf(plan: Plan): PlainTest[] {
  if (!('draft' in plan)) return plan.children.flatMap(plainTestsOf);
  const {
    isPlain,
    tasks: [task],
  } = plan.draft;
  return isPlain && task ? [{ node: plan.node, task }] : [];
}

interface Scope {
  feature: Feature;
  masker: Masker;
  groupId?: string;
  backgroundRuns: readonly Runnable[];
  /** The backgrounds that run anew for each scenario, by their `owner`. */
  declared: Map<object, BackgroundPlan>;
}

/** Plans a feature for each group at the top of the file, then one for the rest of the file. */
export function planFeatures(file: TestFile, drafts: readonly Draft[]): FeaturePlan[] {
  const rest: GroupDraft = {
    kind: 'group',
    heading: { keyword: '', title: file.filename, description: '', tags: [] },
    tasks: [file.root],
    children: drafts.filter((draft) => draft.kind !== 'group'),
  };
  const { masker } = file;
  const idFor = idsByTitle(file.key, masker);
  return [...drafts.filter((draft) => draft.kind === 'group'), rest].map((draft, index) => {
    const feature: Feature = {
      ...createSection(draft.heading, idFor(draft.heading), index),
      filename: file.filename,
      ...(file.project && { project: file.project }),
      groups: [],
      scenarios: [],
      scenarioOutlines: [],
    };
    return {
      ...planContents(feature, draft, { feature, masker, backgroundRuns: [], declared: new Map() }),
      kind: 'feature',
      node: feature,
    };
  });
}

/** An id is made from the masked title, so that it gives no secret away, and stays when the secret changes. */
function idsByTitle(parentId: string, masker: Masker): (heading: Heading, lead?: string) => string {
  const idFor = idsUnder(parentId);
  return ({ title, location }, lead = '') => idFor(lead + masker.title(title, location?.file));
}

/**
 * Sections and scenarios are built without spreads, because V8 is slow both to make an object from
 * a spread and to read it afterwards.
 */
function createSection(heading: Heading, id: string, index: number): Section {
  const { keyword, title, description, tags, location } = heading;
  const section: Section = {
    id,
    keyword,
    title,
    description,
    tags,
    sequence: index + 1,
    status: 'pending',
    statistics: emptyStatistics(),
    errors: [],
    logs: [],
  };
  if (location) section.location = location;
  return section;
}

function planContents(node: Feature | Group, draft: GroupDraft, scope: Scope): SectionPlan {
  const idFor = idsByTitle(node.id, scope.masker);
  const plan: SectionPlan = {
    kind: 'group',
    node,
    suites: draft.tasks.filter(isSuite),
    backgroundRuns: scope.backgroundRuns,
    children: [],
  };
  const addBackground = (
    { heading, steps }: Pick<Runnable, 'heading' | 'steps'>,
    index: number,
  ): BackgroundPlan => {
    node.background ??= { ...createSection(heading, idFor(heading, '\0'), index), steps };
    plan.background ??= { node: node.background, runs: [] };
    return plan.background;
  };
  if (draft.background)
    scope.declared.set(draft.background.owner, addBackground(draft.background, -1));
  let inner = scope;
  for (const [index, child] of draft.children.entries()) {
    if (child.kind === 'background' && isUsedAsBackground(draft.children, index, plan.background)) {
      addBackground(child, index).runs.push(child);
      inner = { ...scope, backgroundRuns: [...scope.backgroundRuns, child] };
    } else {
      const section = createSection(child.heading, idFor(child.heading), index);
      plan.children.push(planChild(child, section, inner));
    }
  }
  return plan;
}

/**
 * False for a background with no steps, with no scenario after it, or with other steps than the
 * group's first background. Such a background is shown as a scenario.
 */
function isUsedAsBackground(
  siblings: readonly Draft[],
  index: number,
  known?: BackgroundPlan,
): boolean {
  const draft = siblings[index];
  if (draft?.kind !== 'background' || draft.steps.length === 0) return false;
  if (known && !readAlike(known.node.steps, draft.steps)) return false;
  for (let next = index + 1; next < siblings.length; next++) {
    const sibling = siblings[next];
    if (!sibling || sibling.kind === 'background') return false;
    if (holdsScenario(sibling)) return true;
  }
  return false;
}

function holdsScenario(draft: Draft): boolean {
  if (draft.kind === 'group') return draft.children.some(holdsScenario);
  return draft.kind !== 'outline' || draft.examples.length > 0;
}

function planChild(draft: Draft, section: Section, scope: Scope): Plan {
  const { feature, groupId } = scope;
  const placed = groupId ? Object.assign(section, { groupId }) : section;
  if (draft.kind === 'group') {
    feature.groups.push(placed);
    return planContents(placed, draft, { ...scope, groupId: placed.id });
  }
  if (draft.kind === 'outline') return planOutline(draft, placed, scope);
  const node = createScenario(draft, placed);
  feature.scenarios.push(node);
  return { kind: 'scenario', node, draft, backgroundRuns: backgroundsFor(draft, scope) };
}

function backgroundsFor(
  { backgrounds = [] }: Runnable,
  { backgroundRuns, declared }: Scope,
): Runnable[] {
  for (const { owner, run } of backgrounds) declared.get(owner)?.runs.push(run);
  return [...backgroundRuns, ...backgrounds.map(({ run }) => run)];
}

function createScenario({ steps }: Runnable, section: Section): Scenario {
  return Object.assign(section, { flaky: false, backgroundSteps: [], steps, attachments: [] });
}

function planOutline(draft: OutlineDraft, section: Section, scope: Scope): SectionPlan {
  const { feature, groupId, backgroundRuns } = scope;
  const idFor = idsUnder(section.id);
  const children = draft.examples.map((row, index) => {
    // Rows often share a title, so their values tell them apart.
    const id = idFor(
      JSON.stringify(maskRow(row.example, row.heading.location?.file, scope.masker)),
    );
    const node: ScenarioExample = {
      ...createScenario(row, createSection(row.heading, id, index)),
      ...(groupId && { groupId }),
      example: row.example,
      tableIndex: row.tableIndex,
    };
    return {
      kind: 'scenarioExample' as const,
      node,
      draft: row,
      backgroundRuns: backgroundsFor(row, scope),
    };
  });
  const examples = children.map((child) => child.node);
  const node: ScenarioOutline = { ...section, steps: draft.steps, tables: draft.tables, examples };
  feature.scenarioOutlines.push(node);
  return { kind: 'scenarioOutline', node, suites: draft.ownSuites, backgroundRuns, children };
}
