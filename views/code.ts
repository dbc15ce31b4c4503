import { gather, groupBy } from '../helpers/lists.js';
import { joinFilled, plural } from '../helpers/text.js';
import { snippetOf } from '../model/snippets.js';
import type {
  ExecutionResults,
  Feature,
  Location,
  Scenario,
  Section,
  Snippet,
} from '../model/types.js';
import { type CodePart, declaredIn, foldArrangement, wordsIn } from './arrangement.js';
import type { Anchor } from './node.js';
import type { ViewOptions } from './options.js';

export interface CodeView {
  /** Stands above code that is no test's body, unless a summary does. */
  label?: string;
  language: string;
  /** With a line end between them, the parts are the whole code. There are none if it is all shown elsewhere. */
  parts: CodePart[];
  /** Where the code is written, if that is in a helper's file. */
  sources: CodeSource[];
}

export interface CodeSource {
  /** Such as `Code from`. */
  words: string;
  location: Location;
  /** The node that shows this code, which is not repeated here. */
  home?: Anchor;
}

/** Four of five tests in real suites have no more lines than this. */
const MOST_LINES_UNFOLDED = 15;
const LONGEST_UNFOLDED = 1500;

export function isPlainTest({ keyword, steps }: Scenario): boolean {
  return keyword === '' && steps.length === 0;
}

export function showsCodeOf(test: Scenario, options: ViewOptions): boolean {
  return test.snippetId !== undefined && wantsCodeOf(test, options);
}

function wantsCodeOf(test: Scenario, { code }: ViewOptions): boolean {
  if (code === 'none') return false;
  return code === 'all' || test.status === 'failed' || code.has(test.id);
}

function lacksCode(test: Scenario): boolean {
  return isPlainTest(test) && !test.snippetId && test.pendingReason !== 'todo';
}

/** True for a test whose code was not found, in a document that shows the code of others. */
export function missesCode(test: Scenario, options: ViewOptions): boolean {
  // A todo that was filtered out is no longer known as one.
  if (!options.codeHomes || test.pendingReason === 'filtered') return false;
  return lacksCode(test) && wantsCodeOf(test, options);
}

export function isLong(text: string): boolean {
  return text.length > LONGEST_UNFOLDED || text.split('\n').length > MOST_LINES_UNFOLDED;
}

function foldWhole(text: string, label: string, isFolded = isLong(text)): CodePart[] {
  const summary = isFolded ? `${label}, ${plural(text.split('\n').length, 'line')}` : undefined;
  return text ? [{ text, summary }] : [];
}

/** The home of a helper's snippet, unless that is one of `nodes`. */
function homeElsewhere(
  { id }: Snippet,
  nodes: readonly Section[],
  options: ViewOptions,
): Anchor | undefined {
  const home = options.codeHomes?.get(id);
  return nodes.some((node) => node.id === home?.id) ? undefined : home;
}

/** The body of `tests`, or a link to it. */
export function viewCode(
  snippet: Snippet,
  tests: readonly Scenario[],
  options: ViewOptions,
): CodeView | undefined {
  const { id, text, language, location } = snippet;
  if (!text) return undefined;
  const home = homeElsewhere(snippet, tests, options);
  if (home) return { language, parts: [], sources: [{ words: 'Same code as', location, home }] };
  const sources = options.codeHomes?.has(id) ? [{ words: 'Code from', location }] : [];
  return { ...viewBody(snippet, options), sources };
}

export function viewBody({ text, language }: Snippet, options: ViewOptions): CodeView {
  // A line as long as a whole body is data, such as a picture in base64.
  const canSplit =
    options.showsReference &&
    isLong(text) &&
    text.split('\n').every((line) => line.length <= LONGEST_UNFOLDED);
  return {
    language,
    sources: [],
    parts: canSplit ? foldArrangement(text, language) : foldWhole(text, 'Code'),
  };
}

export function viewSnapshots(test: Scenario, options: ViewOptions): CodeView[] {
  if (!test.snapshots || !options.showsReference || !showsCodeOf(test, options)) return [];
  return test.snapshots.map(({ file, hint, text }, index, all) => {
    const name = file.endsWith('.snap') ? all.length > 1 && String(index + 1) : file;
    const label = joinFilled(
      ['Snapshot', hint === undefined ? name : `"${hint}"`, !text && '(empty)'],
      ' ',
    );
    return { label, language: '', parts: foldWhole(text, label), sources: [] };
  });
}

/**
 * The statements of the set-up of `sections` that are not in `shown`, as one block. They are added to `shown`.
 * The statements that `tests` use by name come first.
 */
export function viewSetUp(
  feature: Feature,
  sections: readonly Section[],
  tests: () => readonly Scenario[],
  shown: Set<string>,
  options: ViewOptions,
): CodeView | undefined {
  if (options.code !== 'all') return undefined;
  const { showsReference, codeHomes } = options;
  const isHere = (snippet: Snippet): boolean => !homeElsewhere(snippet, sections, options);
  const snippets = [...new Set(sections.flatMap(({ setupIds = [] }) => setupIds))]
    .flatMap((id) => snippetOf(feature, id) ?? [])
    .filter((snippet) => !shown.has(snippet.id) || (codeHomes?.has(snippet.id) && isHere(snippet)));
  if (!snippets[0]) return undefined;
  for (const { id } of snippets) shown.add(id);
  const shared = groupBy(
    snippets.filter(({ id }) => codeHomes?.has(id)),
    ({ id, location }) => `${codeHomes?.get(id)?.id} ${location.file}`,
  );
  const own = snippets.filter(isHere);
  const hasLocal = own.some(({ id }) => !codeHomes?.has(id));
  const [from, sameAs] = hasLocal
    ? ['Partly from', 'With the set-up at']
    : ['Set-up from', 'Same set-up as'];
  const sources = [...shared.values()].map((ofPlace): CodeSource => {
    const [first] = ofPlace as [Snippet];
    const home = homeElsewhere(first, sections, options);
    return { words: home ? sameAs : from, location: first.location, home };
  });
  const used = showsReference && own.length > 1 ? usedByName(own, feature, tests()) : own;
  const [first, rest] = [
    joinStatements(used),
    joinStatements(own.filter((each) => !used.includes(each))),
  ];
  const whole = joinFilled([first, rest], '\n\n');
  const parts =
    first && rest && isLong(whole)
      ? [...foldWhole(first, 'Set-up'), ...foldWhole(rest, 'Hooks and other set-up', true)]
      : foldWhole(whole, 'Set-up');
  return {
    label: hasLocal ? 'Set-up' : undefined,
    language: snippets[0].language,
    parts,
    sources,
  };
}

/** The statements that declare a word of the tests, or of another such statement. */
function usedByName(
  statements: readonly Snippet[],
  feature: Feature,
  tests: readonly Scenario[],
): Snippet[] {
  const texts = new Set(
    tests.flatMap(({ snippetId, data = {} }) => [
      snippetOf(feature, snippetId)?.text ?? '',
      ...Object.values(data),
    ]),
  );
  const unused = new Map(statements.map((each) => [each, declaredIn(each.text)]));
  for (const text of texts) {
    const words = new Set(wordsIn(text));
    for (const [statement, names] of unused) {
      if (names.length > 0 && !names.some((name) => words.has(name))) continue;
      unused.delete(statement);
      if (names.length > 0) texts.add(statement.text);
    }
    if (unused.size === 0) break;
  }
  return statements.filter(({ text }) => texts.has(text));
}

function joinStatements(snippets: readonly Snippet[]): string {
  let text = '';
  for (const [index, snippet] of snippets.entries()) {
    const previous = snippets[index - 1];
    const isApart = previous?.text.includes('\n') || snippet.text.includes('\n');
    text += (previous ? (isApart ? '\n\n' : '\n') : '') + snippet.text;
  }
  return text;
}

export function hasCode({ features }: { features: readonly Feature[] }): boolean {
  return features.some(({ snippets }) => snippets !== undefined);
}

/** Says which tests show no code, in a report that shows the code of others. */
export function describeMissingCode(results: ExecutionResults, { code }: ViewOptions): string {
  if (code === 'none' || !hasCode(results)) return '';
  if (code !== 'all') return 'Test code is shown only for failed and changed tests.';
  const missing = gather(results.features, ({ scenarios }) => scenarios.filter(lacksCode));
  return missing.length > 0
    ? `No code is shown for ${plural(missing.length, 'test')} that could not be found in the source for certain.`
    : '';
}
