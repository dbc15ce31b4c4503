// Compares the tests in the working tree with those of a commit, as if each had run.
import { decodeText } from '../../helpers/decode-text.js';
import { once } from '../../helpers/memo.js';
import { baseName } from '../../helpers/paths.js';
import { compareText, splitLines } from '../../helpers/text.js';
import { messageOf } from '../../helpers/unknown.js';
import { createResults } from '../../model/results.js';
import type { Change, Changes, Feature, UnjudgedFile } from '../../model/types.js';
import { hasOnlyData, ImportedFiles, type ReadFile, readerOf } from '../../source/imported.js';
import { checkoutAt, isDeclaredIn } from '../checkout.js';
import { compareTests } from '../compare.js';
import { holdsTests, type Kind, kindOf, servesTests, testFileOf } from './file-kinds.js';
import { listScenarios } from './list-scenarios.js';
import { addSnapshots } from './list-snapshots.js';
import { listTests } from './list-tests.js';
import type { Repository } from './repository.js';

const LARGEST_FILE = 5_000_000;

/** A file before and after the change. A side on which it does not exist is empty. */
interface Texts {
  file: string;
  kind: Kind;
  sides: [string, string];
}

type Sides = [Feature[], Feature[]];

const REASONS: Partial<Record<Kind, string>> = {
  config: 'can change which tests run, and how.',
  support: 'serves tests, and has no assertion to compare.',
  data: 'is data that a test names.',
  package: 'has other scripts for tests.',
};

/** `mask` hides the secrets in a stored snapshot. */
export function reviewChange(
  repository: Repository,
  commit: string,
  mask: (text: string) => string,
): Changes {
  const changed = readChange(repository, commit);
  const notJudged: UnjudgedFile[] = [];
  const read = new Map<string, Sides>();
  const named = repository.namesInTests(changed.filter(isData).map(nameInImport));
  const now = readerOf(repository.folder);
  const imported = [0, 1].map((side) => {
    const texts = new Map(changed.map(({ file, sides }) => [file, sides[side]]));
    return (file: string) => (texts.has(file) ? texts.get(file) || undefined : now(file));
  });
  for (const each of changed) {
    const { file, kind, sides } = each;
    const holds =
      kind === 'tests' ||
      kind === 'feature' ||
      (kind === 'script' && sides.some((text) => holdsTests(file, text)));
    const outcome = holds ? listBoth(each, imported) : reasonFor(each, named);
    if (typeof outcome === 'string') notJudged.push({ file, reason: outcome });
    else if (outcome) read.set(file, outcome);
  }
  for (const { file, sides } of changed.filter(({ kind }) => kind === 'snapshots')) {
    const testFile = testFileOf(file);
    const isChanged = changed.some((each) => each.file === testFile);
    const text = isChanged ? '' : textOf(repository.readNow(testFile));
    const tests =
      read.get(testFile) ??
      listBoth({ file: testFile, kind: 'tests', sides: [text, text] }, imported);
    const features: Sides = typeof tests === 'string' ? [[], []] : tests;
    read.set(testFile, features);
    if (
      !addSnapshots(
        file,
        testFile,
        sides.map((text, side) => ({ features: features[side] as Feature[], text })),
        mask,
      )
    )
      notJudged.push({ file, reason: 'is not as Vitest writes it.' });
  }
  for (const [side, files] of imported.map((each) => new ImportedFiles(each)).entries())
    for (const feature of [...read.values()].flatMap((both) => both[side] ?? []))
      feature.helpers = files.of(feature.filename, feature.imports ?? []).helpers;
  const run = { title: '', startedAt: '', duration: 0, partial: false, root: '.' };
  const [base, head] = [0, 1].map((side) =>
    createResults(
      [...read.values()].flatMap((both) => both[side] ?? []),
      [],
      run,
    ),
  );
  const scripts = once(() =>
    changed.filter(({ file, kind }) => kind === 'script' && !read.has(file)),
  );
  const checkout = {
    ...checkoutAt(repository.folder),
    fileThatLost: (name: string): string | undefined =>
      scripts().some(({ sides }) => isDeclaredIn(sides[1], name))
        ? undefined
        : scripts().find(({ sides }) => isDeclaredIn(sides[0], name))?.file,
  };
  const changes = compareTests(base as NonNullable<typeof base>, head as NonNullable<typeof head>, {
    checkout,
    hasRun: false,
  });
  for (const change of Object.values(changes).flatMap((each): Change[] =>
    Array.isArray(each) ? each : [],
  ))
    for (const each of [change, (change as { from?: Change }).from])
      if (each) each.status = 'pending';
  return notJudged.length > 0 ? { ...changes, notJudged } : changes;
}

/** A file in a legacy code page is read as Latin-1, which keeps its code as it is. */
function textOf(bytes: Buffer | undefined): string {
  return bytes ? splitLines(decodeText(bytes) ?? bytes.toString('latin1')).join('\n') : '';
}

function readChange(repository: Repository, commit: string): Texts[] {
  const files = repository.changedFiles(commit).filter(({ path }) => kindOf(path));
  const before = repository.readBefore(files);
  return files
    .map(
      (each): Texts => ({
        file: each.path,
        kind: kindOf(each.path) as Kind,
        sides: [textOf(before.get(each)), textOf(repository.readNow(each.path))],
      }),
    )
    .filter(({ sides: [was, is] }) => was !== is)
    .sort((a, b) => compareText(a.file, b.file));
}

/** The file's tests on each side, or else why they cannot be compared. */
function listBoth({ file, kind, sides }: Texts, readers: readonly ReadFile[]): Sides | string {
  if (sides.some(({ length }) => length > LARGEST_FILE))
    return `is larger than the limit of ${LARGEST_FILE / 1_000_000} MB. Split it.`;
  try {
    const listed = sides.map((text, side) =>
      kind === 'feature'
        ? listScenarios(file, text)
        : listTests(file, text, readers[side] as ReadFile),
    );
    const [before, after] = listed;
    if (before && after) return [before, after];
    return `${after ? 'was' : 'is'} not standard JavaScript or TypeScript, so its tests were not compared.`;
  } catch (error) {
    return `could not be read, so its tests were not compared: ${messageOf(error)}`;
  }
}

function isData({ kind, sides }: Texts): boolean {
  return kind === 'data' || (kind === 'script' && sides.every(hasOnlyData));
}

function nameInImport({ file, kind }: Texts): string {
  return kind === 'data' ? baseName(file) : `/${baseName(file).replace(/\.\w+$/, '')}`;
}

/** Nothing for a file that has no bearing on tests. */
function reasonFor(texts: Texts, named: ReadonlySet<string>): string | undefined {
  const { file, kind, sides } = texts;
  if (isData(texts) && named.has(nameInImport(texts))) return REASONS.data;
  if (kind === 'script')
    return sides.some((text) => servesTests(file, text)) ? REASONS.support : undefined;
  const [was, is] = sides.map((text) =>
    String(text.match(/"(?:test[^"]*"\s*:\s*"|[^"]*"\s*:\s*"[^"]*\bvitest\b)[^"]*"/g)),
  );
  return kind === 'data' || (kind === 'package' && was === is) ? undefined : REASONS[kind];
}
