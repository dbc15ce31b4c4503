import { getOrMake } from '../../../model/memo.js';
import { formOf } from '../../../syntax/gherkin/document.js';
import type { ChildReader, Dialect, Draft, GroupDraft, Reading } from '../dialect.js';
import { flattenTask, isSuite, type Suite, type Task, type TestFile } from '../tasks.js';
import { CheckedSources, MISFIT } from './checked-sources.js';
import { draftFeature } from './draft-feature.js';
import { FeatureFiles, type GherkinSource } from './feature-files.js';
import { type Fit, findFeature, recoverFeature } from './find-feature.js';
import { findSources } from './find-sources.js';
import { jestCucumber } from './jest-cucumber.js';
import type { SpecLibrary } from './library.js';
import { pairQuickpickle } from './quickpickle.js';
import { inlineSources } from './spec-text.js';
import { pairVitestBdd } from './vitest-bdd.js';
import { vitestCucumber } from './vitest-cucumber.js';
import { pairStory, VITEST_STORY } from './vitest-story.js';

type Reader = (siblings: readonly Task[], readChildren: ChildReader) => Draft[];

const SPEC_LIBRARIES = [vitestCucumber, jestCucumber];
const NOT_FOUND =
  'no feature file with its titles was found. Give the reporter a "features" glob that matches it.';

/** Reads what other BDD libraries made of Gherkin: the content from its source, the states from Vitest. */
export function libraryDialect(root: string, patterns: readonly string[]): Dialect {
  const files = new FeatureFiles(root);
  const readersOf = new WeakMap<Reading, Reader[]>();
  return (siblings, readChildren, reading) => {
    if (siblings.length === 0) return [];
    const readers = getOrMake(readersOf, reading, () => chooseReaders(reading, files, patterns));
    let left = siblings;
    return readers.flatMap((read) => {
      const drafts = read(left, readChildren);
      const taken = new Set(drafts.flatMap(({ tasks }) => tasks));
      left = left.filter((task) => !taken.has(task));
      return drafts;
    });
  };
}

/** A plain suite gets none, and no file is read to tell so. */
function chooseReaders(
  reading: Reading,
  files: FeatureFiles,
  patterns: readonly string[],
): Reader[] {
  const { file } = reading;
  if (formOf(file.filename)) return [moduleReader(file, new CheckedSources(files, reading))];
  const names = [...SPEC_LIBRARIES.map(({ name }) => name), VITEST_STORY];
  const imported = file.importsAmong(names);
  if (imported?.length === 0) return [];
  const sources = new CheckedSources(files, reading);
  const spec = sources.textOf(files.open(file.filename));
  const used = imported ?? names.filter((name) => new RegExp(`['"]${name}['"/]`).test(spec));
  return [
    ...SPEC_LIBRARIES.filter(({ name }) => used.includes(name)).map((library) =>
      specReader(library, spec, reading, sources, patterns),
    ),
    ...(used.includes(VITEST_STORY) ? [inlineStoryReader(spec, file, sources)] : []),
  ];
}

function draftSuite(
  suite: Suite,
  fit: Omit<Fit, 'source'>,
  file: TestFile,
  path: string | undefined,
  readChildren: ChildReader,
): GroupDraft {
  const draft = draftFeature(fit.feature, [suite], fit.pairing, { file, path });
  const others = readChildren({ ...suite, children: fit.pairing.others ?? [] });
  const location = draft.heading.location ?? suite.location;
  return {
    ...draft,
    heading: { ...draft.heading, ...(location && { location }) },
    children: [...draft.children, ...others],
  };
}

/** For a test file that is Gherkin itself: quickpickle, vitest-bdd, or a `.story` of vitest-story. */
function moduleReader(file: TestFile, sources: CheckedSources): Reader {
  const source = sources.files.open(file.filename);
  return (siblings, readChildren) => {
    if (siblings[0]?.parent !== file.root) return [];
    const features = sources.read(source);
    const [suite] = siblings.filter(isSuite);
    for (const feature of typeof features === 'string' ? [] : features) {
      const pairing = suite && (pairQuickpickle(feature, suite) ?? pairVitestBdd(feature, suite));
      if (!pairing) continue;
      sources.use(source);
      return [draftSuite(suite, { feature, pairing }, file, source.path, readChildren)];
    }
    const stories = suite ? [] : draftStories([source], siblings, file, sources);
    // Markdown with no Gherkin in it is some other plugin's, and an empty file has nothing to show.
    if (stories.length > 0 || features.length === 0 || suite?.children.length === 0) return stories;
    sources.refuse(source.path, typeof features === 'string' ? features : MISFIT);
    // They may be lines of generated code.
    for (const task of siblings.flatMap(flattenTask)) task.location = undefined;
    return [];
  };
}

function specReader(
  library: SpecLibrary,
  spec: string,
  reading: Reading,
  sources: CheckedSources,
  patterns: readonly string[],
): Reader {
  const { file } = reading;
  const search = findSources(spec, file, library, sources, patterns);
  let isExplained = library.mayHaveNoFile(spec);
  let hasOwnSuite = false;
  reading.warnings.unshift(() => {
    const expectsFile =
      search.named.length > 0 ||
      spec === '' ||
      spec.includes(library.name) ||
      (hasOwnSuite && library.textOf);
    if (!isExplained && !sources.hasProblems && hasOwnSuite && expectsFile) {
      const [named, another] = search.named;
      if (named && !another) sources.refuse(named.path, MISFIT);
      else sources.refuse(file.filename, NOT_FOUND);
    }
    return [];
  });
  return (siblings, readChildren) =>
    siblings
      .filter(isSuite)
      .filter(library.mayOwn)
      .flatMap((suite) => {
        hasOwnSuite = true;
        const found = findFeature(suite, library, search, sources);
        if (found) {
          isExplained = true;
          sources.use(found.source);
        }
        const fit = found ?? recoverFeature(suite, library);
        return fit ? draftSuite(suite, fit, file, found?.source.path, readChildren) : [];
      });
}

function inlineStoryReader(spec: string, file: TestFile, sources: CheckedSources): Reader {
  const waiting = inlineSources(spec, file.filename);
  if (spec === '') sources.refuse(file.filename, 'it cannot be read on this machine.');
  return (siblings) => draftStories(waiting, siblings, file, sources);
}

/** Takes from `waiting` each story whose tests are among `siblings`. */
function draftStories(
  waiting: GherkinSource[],
  siblings: readonly Task[],
  file: TestFile,
  sources: CheckedSources,
): Draft[] {
  let left = siblings;
  return [...waiting].flatMap((source) => {
    const features = sources.read(source);
    if (typeof features === 'string') sources.refuse(source.path, features);
    const [feature] = typeof features === 'string' ? [] : features;
    const runs = feature && pairStory(feature, left, !formOf(file.filename));
    if (!runs) return [];
    const tests = new Set<Task>(runs.map(({ test }) => test));
    waiting.splice(waiting.indexOf(source), 1);
    left = left.filter((task) => !tests.has(task));
    sources.use(source);
    const titled = {
      ...feature,
      title: feature.title || file.filename,
      line: Math.max(feature.line, 1),
    };
    return draftFeature(titled, [...tests], { runs }, { file, path: source.path });
  });
}
