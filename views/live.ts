// The console shows each node as its hook fires, before the feature around it has results. So it
// gets the parts of a feature's view one at a time, where other formats get the whole tree.

import { groupBy } from '../helpers/lists.js';
import { describeNode } from '../model/names.js';
import type {
  Feature,
  Scenario,
  ScenarioExample,
  ScenarioOutline,
  Section,
  Step,
} from '../model/types.js';
import { isPlainTest } from './code.js';
import { type FeatureHead, viewFeatureHead } from './feature.js';
import { type NodeView, viewNode } from './node.js';
import type { ViewOptions } from './options.js';
import { hasTemplate, type OutlineView, viewOutline } from './outline.js';
import { type ScenarioView, viewScenario } from './scenario.js';
import { gapOf, type StepView, viewStep } from './step.js';
import { canFold, foldRepeats, type TestLine } from './tests.js';

/** What the steps of one scenario or background share. */
export interface StepList {
  owner: NodeView;
  keywords: Pick<StepView, 'keyword' | 'gap'>[];
}

export class LiveView {
  readonly #settings: { view: ViewOptions };
  /** The nodes around the one whose hook is firing, outermost first. */
  readonly #around: readonly { node: Section | Step }[];
  /** The siblings with the same title, of each plain test that has any. The test itself is included. */
  readonly #namesakes = new Map<Scenario, Scenario[]>();
  #steps: { of: Section; list: StepList } | undefined;

  /** The options are read at each call, as each run of watch mode may have other projects. */
  constructor(around: readonly { node: Section | Step }[], settings: { view: ViewOptions }) {
    this.#around = around;
    this.#settings = settings;
  }

  get options(): ViewOptions {
    return this.#settings.view;
  }

  get depth(): number {
    return this.#around.length;
  }

  /** True inside an outline whose rows can be shown as one table at its end. */
  get isInTemplate(): boolean {
    const outline = this.#around.findLast(({ node }) => 'tables' in node);
    return outline !== undefined && hasTemplate(outline.node as ScenarioOutline);
  }

  feature(feature: Feature): FeatureHead {
    const plain = feature.scenarios.filter(isPlainTest);
    this.#namesakes.clear();
    for (const tests of groupBy(plain, ({ groupId, title }) => `${groupId} ${title}`).values())
      if (tests.length > 1) for (const test of tests) this.#namesakes.set(test, tests);
    return viewFeatureHead(feature, this.options);
  }

  node(node: Section): NodeView {
    return viewNode(node, this.options);
  }

  /** An outline before its rows have run. */
  template(outline: ScenarioOutline): OutlineView {
    return this.outline({ ...outline, tables: [] });
  }

  outline(outline: ScenarioOutline): OutlineView {
    return viewOutline(outline, this.options);
  }

  /** A scenario, or for a plain test the lines to show now that it has ended. */
  scenario(scenario: Scenario): ScenarioView | TestLine[] {
    const isPlain = isPlainTest(scenario) && scenario.backgroundSteps.length === 0;
    return isPlain ? this.#linesAt(scenario) : viewScenario(scenario, this.options);
  }

  /** A row outside its table is named by its values. */
  example(example: ScenarioExample, hasKeyword: boolean): ScenarioView | TestLine[] {
    const keyword = hasKeyword ? example.keyword : '';
    return this.scenario({ ...example, keyword, title: describeNode(example) });
  }

  /** Nothing for a step that is in no scenario or background. */
  step(step: Step): [StepView, StepList] | undefined {
    const { options } = this;
    const owner = this.#around.at(-1)?.node as Scenario | undefined;
    if (!owner?.steps) return undefined;
    if (this.#steps?.of !== owner) {
      const keywords = owner.steps.map((each) => ({
        keyword: each.keyword,
        gap: gapOf(each, options),
      }));
      this.#steps = { of: owner, list: { owner: this.node(owner), keywords } };
    }
    const { list } = this.#steps;
    return [viewStep(step, options, list.owner.state), list];
  }

  pathOf(scenario: Scenario): string[] {
    return [...this.#around.map(({ node }) => node.title), describeNode(scenario)];
  }

  /** Namesakes wait for the last of them, when their count is known. A test that cannot be folded is shown at once, and last. */
  #linesAt(test: Scenario): TestLine[] {
    const linesOf = (tests: readonly Scenario[]): TestLine[] =>
      foldRepeats(tests, [], this.options);
    const folds = (each: Scenario): boolean => canFold(this.node(each));
    const tests = this.#namesakes.get(test);
    if (!tests) return linesOf([test]);
    const foldable = test === tests.at(-1) ? tests.filter(folds) : [];
    return [...linesOf(foldable), ...linesOf(folds(test) ? [] : [test])];
  }
}
