// Reads a feature file into the model that a run of it would give.
import type { Feature, Heading, Scenario, Section } from '../../model/types.js';
import {
  formOf,
  type GherkinHeading,
  type GherkinScenario,
  type GherkinSection,
  type GherkinStep,
  isSection,
} from '../../syntax/gherkin/document.js';
import { type Parser, parseGherkin } from '../../syntax/gherkin/parse.js';
import { fillAt, gherkinFiller } from '../../syntax/placeholders.js';
import { createStep } from '../../syntax/step.js';
import { lazyPackage } from '../../system/lazy-package.js';
import { Outline, setAside } from './outline.js';

const parser = lazyPackage<Parser>('@cucumber/gherkin');

/** These tags skip a scenario only in a project that filters by them. */
const MAY_SKIP = /^(?:ignored?|wip|manual|pending|disabled?|skipped)$/i;

/** Throws a `GherkinError` for text that is no Gherkin. */
export function listScenarios(file: string, text: string): Feature[] {
  const outline = new Outline(file);
  const headingOf = ({ keyword, title, description, tags, line }: GherkinHeading): Heading => ({
    keyword,
    title,
    description,
    tags,
    location: { file, line },
  });
  const stepsOf = (steps: readonly GherkinStep[], cells?: Record<string, string>) =>
    steps.map((step) => createStep(step, gherkinFiller(cells), file));

  function fill(test: Scenario, steps: Scenario['steps'], tags: readonly string[]): void {
    test.steps = steps;
    if (tags.includes('skip')) setAside(test, 'skipped');
    else if (tags.includes('todo')) setAside(test, 'todo');
    else if (tags.some((tag) => MAY_SKIP.test(tag))) setAside(test, 'skipped', 'a tag');
  }

  function addScenario(
    scenario: GherkinScenario,
    parent: Section,
    inherited: readonly string[],
  ): void {
    const { examples, steps } = scenario;
    const tags = [...inherited, ...scenario.tags];
    if (!examples) {
      fill(outline.addTest(headingOf(scenario), parent), stepsOf(steps), tags);
      return;
    }
    const section = outline.section(headingOf(scenario), parent);
    const rows = examples.rows.map(({ cells, tableIndex, line, steps: own = steps }) => {
      const heading = {
        keyword: 'Example',
        title: JSON.stringify(cells),
        location: { file, line },
      };
      const row = { ...outline.test(heading, section), example: cells, tableIndex };
      row.title = fillAt('title', scenario.title, gherkinFiller(cells));
      fill(row, stepsOf(own, cells), [...tags, ...(examples.tables[tableIndex]?.tags ?? [])]);
      return row;
    });
    outline.featureOf(parent).scenarioOutlines.push({
      ...section,
      steps: stepsOf(steps),
      tables: examples.tables,
      examples: rows,
    });
  }

  function addSection(
    source: GherkinSection,
    parent: Section | undefined,
    inherited: readonly string[],
  ): void {
    const section = outline.addSuite(headingOf(source), parent);
    const { background, children } = source;
    const tags = [...inherited, ...source.tags];
    if (background)
      section.background = {
        ...outline.section(headingOf(background), section),
        steps: stepsOf(background.steps),
      };
    for (const child of children)
      if (isSection(child)) addSection(child, section, tags);
      else addScenario(child, section, tags);
  }

  for (const feature of parseGherkin(parser(), text, formOf(file) ?? 'feature'))
    addSection(feature, undefined, []);
  return outline.features;
}
