// Reads a change from git. Only plumbing commands are used, as even `git status` may rewrite the index.
import { spawnSync } from 'node:child_process';
import { lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { firstLine } from '../../helpers/text.js';
import { InputError } from '../../system/read-text.js';

export interface ChangedFile {
  /** From the working directory, with forward slashes. */
  path: string;
  /** Its blob at the merge base. Left out for a new file. */
  blob?: string;
}

const DEFAULT_BRANCHES = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master'];
const FETCH_ALL = 'Run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0".';

export class Repository {
  readonly folder: string;
  /** The working directory, from the repository's root. */
  readonly prefix: string;
  readonly #isShallow: boolean;

  constructor(folder: string) {
    this.folder = folder;
    const { status, stdout, stderr } = this.#spawn([
      'rev-parse',
      '--is-inside-work-tree',
      '--is-shallow-repository',
      '--show-prefix',
    ]);
    const [isInside, isShallow, prefix = ''] = String(stdout).split('\n');
    if (status !== 0 && !/not a git repository/.test(String(stderr)))
      throw new InputError(`git cannot read this repository: ${String(stderr).trim()}`);
    if (isInside !== 'true')
      throw new InputError(
        'This folder is not in a git checkout. Run the review in one, or compare two runs with "living-docs diff".',
      );
    this.prefix = prefix;
    this.#isShallow = isShallow === 'true';
  }

  /** The last commit that HEAD shares with `given`, or with the default branch. */
  mergeBase(given: string | undefined): { ref: string; commit: string } {
    const commitOf = (name: string): string =>
      this.#ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`]);
    // A checkout for a pull request has the other branches only as those of its remote.
    const ref = (given ? [given, `origin/${given}`] : DEFAULT_BRANCHES).find(commitOf);
    const commit = ref && this.#ask(['merge-base', commitOf(ref), 'HEAD']);
    const isCutOff = (): boolean =>
      !commit ||
      (!given?.startsWith('HEAD') &&
        !this.#ask(['rev-parse', '--verify', '--quiet', `${commit}^`]));
    if (this.#isShallow && isCutOff())
      throw new InputError(
        `This is a shallow clone, so its merge base with ${given ?? 'the default branch'} is unknown. ${FETCH_ALL}`,
      );
    if (!commitOf('HEAD'))
      throw new InputError(
        'This branch has no commit yet, so there is nothing to compare with. Commit once first.',
      );
    if (!ref)
      throw new InputError(
        given
          ? `git knows no branch, tag or commit "${given}". Check the name, or fetch it first.`
          : 'The default branch is unknown. Name it, as in "living-docs review develop".',
      );
    if (!commit)
      throw new InputError(
        `HEAD shares no commit with ${ref}. Name a branch that this one was made from.`,
      );
    return {
      ref: ref === 'origin/HEAD' ? this.#ask(['rev-parse', '--abbrev-ref', ref]) : ref,
      commit,
    };
  }

  /** The files below the working directory that may differ from `commit`. A file that was only touched is among them. */
  changedFiles(commit: string): ChangedFile[] {
    const raw = this.#read([
      'diff-index',
      '--raw',
      '-z',
      '--no-renames',
      '--no-abbrev',
      '--relative',
      '--ignore-submodules',
      commit,
      '--',
    ]);
    const files = new Map<string, ChangedFile>();
    for (const [, mode, blob, file = ''] of String(raw).matchAll(
      /:(\d+) \d+ (\w+) \w+ \w+\0([^\0]*)\0/g,
    ))
      files.set(file, { path: file, blob: mode?.startsWith('100') ? blob : files.get(file)?.blob });
    const untracked = this.#read([
      'ls-files',
      '-z',
      '--others',
      '--exclude-standard',
      '--exclude=node_modules',
    ]);
    for (const file of String(untracked).split('\0'))
      if (file && !files.has(file)) files.set(file, { path: file });
    return [...files.values()];
  }

  /** The bytes of each file at the merge base. */
  readBefore(files: readonly ChangedFile[]): Map<ChangedFile, Buffer> {
    const stored = files.filter(({ blob }) => blob);
    const output =
      stored.length > 0
        ? this.#read(['cat-file', '--batch'], stored.map(({ blob }) => `${blob}\n`).join(''))
        : Buffer.alloc(0);
    let at = 0;
    return new Map(
      stored.map((file) => {
        const start = output.indexOf('\n', at) + 1;
        const size = Number(output.toString('latin1', at, start).split(' ')[2]);
        if (Number.isNaN(size))
          throw new InputError(
            `git lacks the earlier text of ${file.path}. Run "git fetch", and try again.`,
          );
        at = start + size + 1;
        return [file, output.subarray(start, start + size)];
      }),
    );
  }

  /** Nothing for a file that is gone, or that is a link. */
  readNow(file: string): Buffer | undefined {
    const whole = path.join(this.folder, file);
    try {
      return lstatSync(whole).isFile() ? readFileSync(whole) : undefined;
    } catch (error) {
      if (/^(?:ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? ''))
        return undefined;
      throw error;
    }
  }

  /** Those of `names` that some test file has in its text. */
  namesInTests(names: readonly string[]): Set<string> {
    if (names.length === 0) return new Set();
    const { stdout } = this.#spawn(
      [
        'grep',
        '--no-color',
        '--no-line-number',
        '--no-column',
        '-hoF',
        '-f',
        '-',
        '--',
        '*.test.*',
        '*.spec.*',
      ],
      names.join('\n'),
    );
    return new Set(String(stdout).split('\n'));
  }

  /** Empty if git has no answer. */
  #ask(args: string[]): string {
    const { status, stdout } = this.#spawn(args);
    return status === 0 ? String(stdout).trim() : '';
  }

  #read(args: string[], input?: string): Buffer {
    const { status, stdout, stderr } = this.#spawn(args, input);
    if (status !== 0) throw new InputError(`git ${args[0]} failed: ${firstLine(String(stderr))}`);
    return stdout;
  }

  #spawn(args: string[], input?: string) {
    const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0' };
    // A hook in a linked worktree gets a GIT_DIR, with which git would take a package's folder for the root.
    if (!env.GIT_WORK_TREE) delete env.GIT_DIR;
    const result = spawnSync('git', args, { cwd: this.folder, env, input, maxBuffer: 2 ** 31 });
    if ((result.error as NodeJS.ErrnoException)?.code === 'ENOENT')
      throw new InputError(
        'git is not installed, or is not on the PATH. Install it, or compare two runs with "living-docs diff".',
      );
    return result;
  }
}
