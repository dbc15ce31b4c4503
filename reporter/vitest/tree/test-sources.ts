import { createHash } from 'node:crypto';
import { readFileSync, type Stats } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Vitest } from 'vitest/node';
import { getOrMake } from '../../../helpers/memo.js';
import { isComponent, scriptOf } from '../../../source/component.js';
import type { SourceFile } from '../../../source/declarations.js';
import { ImportedFiles, readerOf } from '../../../source/imported.js';
import { languageOf, parser, parseTree } from '../../../source/parse.js';
import { usesTestApi } from '../../../source/read/helpers.js';
import type { Tree } from '../../../source/tree/modules.js';
import type { IdleJob, IdleWork } from '../../../system/idle-work.js';
import { DECLARES_TESTS, LARGEST_FILE, looksPlain, stampOf, statOf } from '../../reading/files.js';
import { type ReadingSettings, readTestFile, takeSource } from '../../reading/read-test-file.js';
import { startReader } from '../../reading/start-reader.js';

/** With globals, a file of fixtures may have no other sign of `test`. */
const EXTENDS_TEST = /\b(?:it|test)\.extend\b/;

/** On a busy machine the reader process may get no time, so it is waited for only this far into a run. */
const LONGEST_WAIT_MILLISECONDS = 2000;

/** Why a file shows no code. */
export type Unread = 'absent' | 'changed' | 'large' | 'syntax' | 'parser';

/** Reads test files. A file is parsed again only when it has changed, so watch mode reuses the rest. */
export class TestSources {
  readonly #parsed = new Map<string, { stamp: string; source: SourceFile | Unread }>();
  readonly #declaresTests = new Map<string, boolean>();
  readonly #isHelper = new Map<string, boolean>();
  /** Trees are large, so they are kept only for the files of the wide reading, and only for one run. */
  readonly #trees = new Map<string, Tree | Unread>();
  #imported: ImportedFiles | undefined;
  #awaited: ReadonlyMap<string, Promise<void>> = new Map();
  #startedAt = 0;
  #stampsAtStart = new Map<string, string>();
  readonly #idleWork: IdleWork;
  readonly #settings: ReadingSettings;

  constructor(idleWork: IdleWork, readsUsage: boolean, { config, vite }: Vitest) {
    // This module's built file names each chunk by its hash, so it tells one build of this package from another.
    const edition = `${process.version} ${hashScript(fileURLToPath(import.meta.url))}`;
    const folder = path.join(vite.config.cacheDir, 'living-docs');
    this.#settings = { readsUsage, cache: config.cache ? { folder, edition } : undefined };
    this.#idleWork = idleWork;
  }

  /** Notes the state of each file before Vitest loads it, so that a later edit is noticed. */
  startRun(files: readonly string[]): void {
    this.#stampsAtStart = new Map(files.map((file) => [file, stampOf(statOf(file))]));
    this.#startedAt = Date.now();
    this.#imported = undefined;
    for (const known of [this.#declaresTests, this.#isHelper, this.#trees]) known.clear();
    // The main process is idle while the first worker starts.
    this.#idleWork.add(this.#readAhead(files));
  }

  /** `ranAt` is for a file that ran before this process did, as in a merge. */
  read(file: string, ranAt?: number): SourceFile | Unread | undefined {
    if (!languageOf(file)) return undefined;
    const stats = statOf(file);
    const unread = this.#whyUnread(file, stats, ranAt);
    if (unread) return unread;
    const stamp = stampOf(stats);
    const known = this.#parsed.get(file);
    const source = known?.stamp === stamp ? known.source : this.#parse(file);
    this.#parsed.set(file, { stamp, source });
    return source;
  }

  /** A promise if the reader process will soon have read `file`, which saves parsing it here. */
  awaitReader(file: string): Promise<void> | undefined {
    const reading = this.#awaited.get(file);
    const left = this.#startedAt + LONGEST_WAIT_MILLISECONDS - Date.now();
    return reading && left > 0
      ? Promise.race([reading, setTimeout(left, undefined, { ref: false })])
      : undefined;
  }

  imported(root: string): ImportedFiles {
    this.#imported ??= new ImportedFiles(readerOf(root));
    return this.#imported;
  }

  /** The syntax tree of a test file, a component or a helper. */
  tree(file: string, ranAt?: number): Tree | Unread {
    return (
      this.#whyUnread(file, statOf(file), ranAt) ??
      getOrMake(this.#trees, file, () =>
        parseWith(file, (text) =>
          isComponent(file)
            ? parseTree(...scriptOf(text))
            : parseTree(text, languageOf(file) ?? 'js'),
        ),
      )
    );
  }

  /** As `declaresTests`, but a file that only has the words, as in a comment, is told apart by its tree. */
  isHelper(file: string): boolean {
    return getOrMake(this.#isHelper, file, () => {
      if (!statOf(file)?.isFile()) return false;
      const isScript = languageOf(file) !== undefined;
      if (!this.declaresTests(file) && !(isScript && EXTENDS_TEST.test(readFileSync(file, 'utf8'))))
        return false;
      const tree = this.tree(file);
      return typeof tree === 'string' || usesTestApi(tree);
    });
  }

  /** True if a file that a test file imports could declare tests. */
  declaresTests(file: string): boolean {
    return getOrMake(this.#declaresTests, file, () => {
      const stats = statOf(file);
      if (!stats?.isFile() || /\.(?:json|css)$/.test(file)) return false;
      return stats.size > LARGEST_FILE || DECLARES_TESTS.test(readFileSync(file, 'utf8'));
    });
  }

  /** Which helpers a run loads is not known at its start, so a helper has changed if it is newer than the run. */
  #whyUnread(file: string, stats: Stats | undefined, ranAt?: number): Unread | undefined {
    if (!stats) return 'absent';
    const stamp = ranAt === undefined ? this.#stampsAtStart.get(file) : undefined;
    if (stamp ? stamp !== stampOf(stats) : stats.mtimeMs > (ranAt ?? this.#startedAt + 1))
      return 'changed';
    return stats.size > LARGEST_FILE ? 'large' : undefined;
  }

  #parse(file: string): SourceFile | Unread {
    return parseWith(file, (text) => takeSource(readTestFile(file, text, this.#settings)));
  }

  *#readAhead(files: readonly string[]): IdleJob {
    const isUnknown = (file: string): boolean =>
      this.#parsed.get(file)?.stamp !== this.#stampsAtStart.get(file);
    const unknown = files.filter(isUnknown);
    this.#awaited = startReader(unknown, this.#settings);
    for (const file of new Set([...this.#awaited.keys(), ...unknown])) {
      yield this.#awaited.get(file);
      yield isUnknown(file) && looksPlain(file) && this.read(file);
    }
  }
}

function parseWith<Parsed>(
  file: string,
  parse: (text: string) => Parsed | undefined,
): Parsed | Unread {
  try {
    parser();
  } catch {
    return 'parser';
  }
  // Vite reads every source file as UTF-8, so titles match only if we do the same.
  return parse(readFileSync(file, 'utf8')) ?? 'syntax';
}

/** Nothing for a feature file, whose scenarios show all that it says, or for a file that is gone. */
export function hashScript(file: string): string | undefined {
  if (!(languageOf(file) || isComponent(file)) || !statOf(file)?.isFile()) return undefined;
  return createHash('sha1').update(readFileSync(file)).digest('base64');
}

export function describeUnread(cause: Unread, filename: string, isMerge: boolean): string {
  const lead = `${filename} is shown without its test code, as it`;
  if (cause === 'parser')
    return 'Test code is not shown, as the package oxc-parser did not load. Install again with optional dependencies, or set testCode: false.';
  if (cause === 'large')
    return `${lead} is larger than ${LARGEST_FILE / 1_000_000} MB. Split the file.`;
  if (cause === 'syntax') return `${lead} is not standard JavaScript or TypeScript.`;
  return isMerge
    ? 'Test code is not shown for files that are missing here, or are newer than their run. To keep the code, join the shards with living-docs merge.'
    : `${lead} changed while the tests ran.`;
}
