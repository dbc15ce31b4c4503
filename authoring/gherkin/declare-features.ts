import { describeGherkinWarning } from '../../model/protocol/gherkin-warning.js';
import type { Heading } from '../../model/types.js';
import {
  type GherkinHeading,
  type GherkinScenario,
  type GherkinSection,
  isSection,
  scenariosIn,
} from '../../syntax/gherkin/document.js';
import type { FeatureModule } from '../../syntax/gherkin/feature-module.js';
import type { ParsedFeature } from '../../syntax/gherkin/parse.js';
import { fill } from '../../syntax/placeholders.js';
import { declareScenario, rowName } from '../engine/declare/declare-scenario.js';
import { declareSection, type SectionDeclaration } from '../engine/declare/declare-section.js';
import {
  currentScope,
  fileScope,
  type GherkinOrigin,
  scopesAround,
} from '../engine/scopes/scope.js';
import { TagFilter } from '../engine/scopes/tag-filter.js';
import type { ExampleRow, Options } from '../engine/types.js';
import { coerce, keyedRow, mapValues } from '../engine/values/coerce.js';
import { currentFile, testTimeout } from '../engine/vitest/worker.js';
import { gherkinStep } from './bind-step.js';
import { libraryOf } from './step-library.js';

/** Declares the features of a file that the plugin has parsed. */
export function declareModule(base64: string): void {
  const { name, features, concurrent, tags, lines, warningMessages, error }: FeatureModule =
    JSON.parse(atob(base64));
  if (error) throw gherkinError(error.message, error.line, error.column);
  for (const message of warningMessages ?? []) console.warn(message);
  libraryOf(fileScope()).printsWarnings = warningMessages !== undefined;
  const { conventions, beforeScenario, afterScenario } = fileScope();
  // The first hook is this package's own, which makes the World.
  if (conventions?.isCucumber && beforeScenario.length + afterScenario.length > 1)
    for (const feature of features) warnOfEmptyScenarios(feature, name);
  fileScope().lines = lines && new Set(lines);
  if (tags)
    fileScope().tagFilter ??= new TagFilter(
      tags,
      'The "tags" of gherkin() or of Cucumber’s config',
    );
  declareFeatures(features, name, concurrent ? { concurrent } : {}, {});
}

function warnOfEmptyScenarios(feature: ParsedFeature, file: string): void {
  for (const { steps, line, keyword, title } of scenariosIn(feature)) {
    if (steps.length > 0) continue;
    const warning = { kind: 'empty', line, text: `${keyword}: ${title}` } as const;
    feature.warnings = [...(feature.warnings ?? []), warning];
    if (libraryOf(fileScope()).printsWarnings) console.warn(describeGherkinWarning(warning, file));
  }
}

/**
 * Creates an error whose only stack frame is in the Gherkin, so that every reporter shows that
 * line.
 */
export function gherkinError(message: string, line: number | undefined, column = 1): Error {
  const name = 'GherkinError';
  const frame = line ? `\n    at ${currentFile()}:${line}:${column}` : '';
  return Object.assign(new Error(message), { name, stack: `${name}: ${message}${frame}` });
}

/**
 * Declares parsed features. `name` is the title for an untitled feature, and for a file that has no
 * feature yet.
 */
export function declareFeatures(
  features: readonly ParsedFeature[],
  name: string,
  options: Options,
  origin: GherkinOrigin,
): void {
  if (features.length === 0) {
    const heading = { keyword: '', title: name, description: '', tags: [] };
    declareSection({ heading, options, isFeature: true, body() {} });
  }
  for (const feature of features) {
    declareGroup(
      { ...feature, title: feature.title || name },
      { options, isFeature: true, warnings: feature.warnings },
      origin,
    );
  }
}

function headingAndLine({ keyword, title, description, tags, line }: GherkinHeading): {
  heading: Heading;
  line: number;
} {
  return { heading: { keyword, title, description, tags }, line };
}

function declareGroup(
  section: GherkinSection,
  ofFeature?: Pick<SectionDeclaration, 'options' | 'isFeature' | 'warnings'>,
  origin?: GherkinOrigin,
): void {
  const { background, children } = section;
  const body = (): void => {
    currentScope().origin = origin;
    const steps = background?.steps.map((step) => gherkinStep(step, currentFile())) ?? [];
    if (background && steps.length > 0)
      currentScope().background = { ...headingAndLine(background), steps, afterHooks: [] };
    for (const child of children) {
      if (isSection(child)) declareGroup(child);
      else if (child.examples) declareOutline(child, child.examples);
      else declareSteps(headingAndLine(child).heading, child.line, child.steps);
    }
  };
  declareSection({ ...headingAndLine(section), options: {}, ...ofFeature, body });
}

function declareSteps(
  heading: Heading,
  line: number,
  steps: GherkinScenario['steps'],
  row?: ExampleRow,
  name?: string,
): void {
  const file = currentFile();
  const { conventions, lines } = fileScope();
  const tags = (): string[] =>
    [...scopesAround().map((scope) => scope.heading), row, heading].flatMap(
      (each) => each?.tags ?? [],
    );
  declareScenario({
    heading,
    line,
    row,
    name,
    options: conventions?.optionsFor(tags()) ?? allowForSlowSteps(steps, row),
    isFilteredOut:
      lines?.has(line) === false ||
      conventions?.allowsName?.(fill(heading.title, row?.cells ?? {})) === false,
    declare(definition) {
      for (const step of steps) definition.steps.push(gherkinStep(step, file));
    },
  });
}

/** A step's own `timeout` is added to the scenario's, which would otherwise cut the step short. */
function allowForSlowSteps(steps: GherkinScenario['steps'], row: ExampleRow | undefined): Options {
  const library = libraryOf(fileScope());
  if (!library.hasTimeouts || testTimeout() <= 0) return {};
  const scopes = scopesAround();
  const texts = [
    ...scopes.flatMap(
      ({ background }) => background?.steps.map(({ source }) => source.title) ?? [],
    ),
    ...steps.map(({ title }) => fill(title, row?.cells ?? {})),
  ];
  const limits = texts.flatMap((text) => library.matching(text, scopes)[0]?.timeout ?? []);
  if (limits.some((limit) => limit <= 0)) return { timeout: 0 };
  return limits.length > 0
    ? { timeout: limits.reduce((sum, limit) => sum + limit, testTimeout()) }
    : {};
}

function declareOutline(
  outline: GherkinScenario,
  { tables, rows }: NonNullable<GherkinScenario['examples']>,
): void {
  const { heading } = headingAndLine(outline);
  const untagged = { ...heading, tags: [] };
  const body = (): void => {
    for (const [index, { cells, tableIndex, line, steps = outline.steps }] of rows.entries()) {
      const row: ExampleRow = {
        cells,
        tableIndex,
        tags: tables[tableIndex]?.tags ?? [],
        value: keyedRow(mapValues(cells, coerce)),
      };
      declareSteps(untagged, line, steps, row, rowName(heading.title, row, index));
    }
  };
  const steps = rows.length === 0 || rows.some((row) => row.steps) ? outline.steps : undefined;
  declareSection({ ...headingAndLine(outline), options: {}, tables, steps, body });
}
