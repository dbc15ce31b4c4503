import type * as Cucumber from '@cucumber/gherkin';
import type { Slip } from '../../model/task-meta.js';
import { stripColours } from '../../model/text.js';
import { joinProse } from '../blocks.js';
import { type Form, GherkinError, type GherkinSection, scenariosIn } from './document.js';
import { type Fence, findFences, keepFences } from './fences.js';
import { findSlips, type LineKind } from './find-slips.js';
import { takeIndentedBlocks } from './indented-blocks.js';
import { languageOf, opensSection, stepKeywords } from './language.js';
import { readSection, structuralLines } from './read-ast.js';

/** The `@cucumber/gherkin` package. It is slow to load, so each caller loads it in its own time. */
export type Parser = typeof Cucumber;

export interface ParsedFeature extends GherkinSection {
  slips?: Slip[];
}

interface Source {
  lines: string[];
  language: string;
  dialect: Cucumber.Dialect;
  lineShift: number;
}

/** Only Markdown can hold more than one feature. Throws a `GherkinError`. */
export function parseGherkin(
  parser: Parser,
  text: string,
  form: Form,
  firstLine = 1,
): ParsedFeature[] {
  const lines = stripColours(text).split(/\r\n?|\n/);
  if (form === 'markdown') return parseMarkdown(parser, lines);
  const source = sourceOf(parser, lines, firstLine - 1);
  return form === 'story' ? parseStory(parser, source) : parse(parser, source);
}

function sourceOf({ dialects }: Parser, lines: string[], lineShift = 0): Source {
  const language = languageOf(lines, dialects);
  return { lines, language, dialect: dialects[language] as Cucumber.Dialect, lineShift };
}

function parseStory(parser: Parser, source: Source): ParsedFeature[] {
  const keywords = stepKeywords(source.dialect);
  const isStep = (text: string): boolean => keywords.some((keyword) => text.startsWith(keyword));
  const blocks = takeIndentedBlocks(source.lines, isStep);
  const features = parse(parser, withFeatureLine(source));
  const holders = (section: GherkinSection): GherkinSection['background'][] => [
    section.background,
    ...section.children.flatMap((child) => ('children' in child ? holders(child) : child)),
  ];
  for (const step of features.flatMap(holders).flatMap((holder) => holder?.steps ?? [])) {
    const docString = blocks.get(step.line - source.lineShift - 1);
    if (docString) Object.assign(step, { docString, docStringType: 'yaml' });
  }
  return features;
}

function withFeatureLine(source: Source): Source {
  const { lines, dialect, lineShift } = source;
  const first = lines.find((line) => !/^\s*(?:$|[#@])/.test(line))?.trimStart() ?? '';
  const { background, rule, scenario, scenarioOutline, feature } = dialect;
  if (!opensSection(first, [...background, ...rule, ...scenario, ...scenarioOutline]))
    return source;
  return { ...source, lines: [`${feature[0]}:`, ...lines], lineShift: lineShift - 1 };
}

function parseMarkdown(parser: Parser, lines: string[]): ParsedFeature[] {
  const fences = findFences(lines).filter(({ language }) => /^(?:gherkin|feature)$/.test(language));
  try {
    const features = parseHeadings(parser, sourceOf(parser, lines));
    const hasSteps = features.flatMap(scenariosIn).some(({ steps }) => steps.length > 0);
    if (hasSteps || fences.length === 0) return features;
  } catch (error) {
    if (fences.length === 0) throw error;
  }
  // Blocks go on with the feature before them, up to one that opens another.
  const { dialect } = sourceOf(parser, keepFences(lines, fences));
  const groups: Fence[][] = [];
  for (const fence of fences) {
    const opensFeature = lines
      .slice(fence.start, fence.end)
      .some((line) => opensSection(line.trimStart(), dialect.feature));
    if (opensFeature || !groups.at(-1)?.push(fence)) groups.push([fence]);
  }
  return groups.flatMap((group) =>
    parse(parser, withFeatureLine(sourceOf(parser, keepFences(lines, group)))),
  );
}

/** The official parser takes any first line for the feature's, so what is above that is left out. */
function parseHeadings(parser: Parser, source: Source): ParsedFeature[] {
  const { lines, dialect } = source;
  const headingOf = (keywords: readonly string[]): number =>
    lines.findIndex(
      (line) => /^#+\s/.test(line) && opensSection(line.replace(/^#+\s/, ''), keywords),
    );
  const firstScenario = headingOf([...dialect.scenario, ...dialect.scenarioOutline]);
  let start = headingOf(dialect.feature);
  if (start < 0 && firstScenario < 0) return [];
  if (start < 0) start = lines.findIndex((line) => /^#+\s/.test(line));
  if (start === firstScenario) {
    return parse(
      parser,
      { ...source, lines: [`# ${dialect.feature[0]}:`, ...lines], lineShift: -1 },
      true,
    );
  }
  const above = lines.slice(0, start).findLastIndex((line) => !/^(?:\s*`@[^`]+`)*\s*$/.test(line));
  const kept = [
    ...lines.slice(above + 1, start).filter((line) => line.trim()),
    ...lines.slice(start),
  ];
  return parse(parser, { ...source, lines: kept, lineShift: lines.length - kept.length }, true).map(
    (feature) => ({
      ...feature,
      title: feature.keyword ? feature.title : feature.title.replace(/^#+\s+/, ''),
    }),
  );
}

function parse(parser: Parser, source: Source, isMarkdown = false): ParsedFeature[] {
  const { lines, lineShift } = source;
  let lastId = 0;
  const newId = (): string => String(++lastId);
  const Matcher = isMarkdown
    ? parser.GherkinInMarkdownTokenMatcher
    : parser.GherkinClassicTokenMatcher;
  try {
    const document = new parser.Parser(
      new parser.AstBuilder(newId),
      new Matcher(source.language),
    ).parse(lines.join('\n'));
    const { feature } = document;
    if (!feature) return [];
    const pickles = parser.compile(document, '', newId);
    const kinds = new Map(structuralLines(feature));
    const slips = findSlips(lines, kinds, source.dialect, isMarkdown).map((slip) => ({
      ...slip,
      line: slip.line + lineShift,
    }));
    const context = {
      dialect: source.dialect,
      lineShift,
      pickles: new Map(pickles.map((pickle) => [pickle.astNodeIds[1], pickle])),
      ...(isMarkdown && { proseBelow: proseReader(lines, kinds) }),
    };
    return [{ ...readSection(feature, context), ...(slips.length > 0 && { slips }) }];
  } catch (error) {
    throw syntaxError(parser, error, lineShift);
  }
}

/** The official parser drops the prose of a Markdown feature. */
function proseReader(
  lines: readonly string[],
  structural: ReadonlyMap<number, LineKind>,
): (line: number) => string {
  return (line) => {
    let end = line;
    while (end < lines.length && !structural.has(end + 1)) end++;
    return joinProse(lines.slice(line, end));
  };
}

const TOKEN_WORDS: Record<string, string> = {
  FeatureLine: '"Feature:"',
  RuleLine: '"Rule:"',
  BackgroundLine: '"Background:"',
  ScenarioLine: '"Scenario:"',
  ExamplesLine: '"Examples:"',
  StepLine: 'a step',
  TableRow: 'a table row',
  TagLine: 'a tag',
  DocStringSeparator: 'the marks of a doc string',
};

/** The first error only: those after it mostly follow from it. */
function syntaxError({ Errors }: Parser, error: unknown, lineShift: number): unknown {
  if (!(error instanceof Errors.GherkinException)) return error;
  const [first = error] = (error.errors ?? []) as (typeof error)[];
  const message = first.message
    .replace(/^\(-?\d+:-?\d+\): /, '')
    .replace(/expected: ((?:#\w+(?:, )?)+)/, (_, tokens: string) => {
      const words = tokens.split(/\W+/).flatMap((token) => TOKEN_WORDS[token] ?? []);
      return `expected ${new Intl.ListFormat('en', { type: 'disjunction' }).format(words)}${tokens.endsWith(' ') ? ', ' : ''}`;
    });
  const cure = /^expected/.test(message)
    ? ' A keyword starts with a capital, and a heading has a colon after it.'
    : '';
  return new GherkinError(
    `${message}.${cure}`,
    first.location.line + lineShift,
    first.location.column || 1,
  );
}
