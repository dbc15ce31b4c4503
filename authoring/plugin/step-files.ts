import { existsSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { getOrMake } from '../../helpers/memo.js';
import type { Settings } from './options.js';

const EXTENSIONS = ['ts', 'js', 'mts', 'mjs', 'tsx', 'jsx'];
export const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** The files of the `steps` globs. A wide glob may also match the sibling step files of features, which are not shared. */
export function matchSteps(globs: readonly string[], root: string): string[] {
  return globSync(globs, { cwd: root, absolute: true, ignore: ['**/node_modules/**'] })
    .filter((file) => !/\.(?:feature|story|md)\.\w+$/.test(file))
    .sort();
}

/** The warning for a project in which no shared file of steps was found. */
export function describeNoSteps({ steps, cucumber }: Settings): string[] {
  if (steps.length > 0) return [`No file matches the steps ${steps.join(', ')}. Check the globs.`];
  return cucumber ? ['No support code was found. Name its files in the "steps" option.'] : [];
}

/** Finds the files that define the steps of a test file. */
export class StepFiles {
  readonly #find: (root: string) => string[];
  readonly #isTest: (file: string) => boolean;
  readonly #matched = new Map<string, string[]>();

  constructor(find: (root: string) => string[], isTest: (file: string) => boolean) {
    this.#find = find;
    this.#isTest = isTest;
  }

  shared(root: string): string[] {
    return getOrMake(this.#matched, root, () =>
      this.#find(root).filter((file) => SCRIPT.test(file) && !this.#isTest(file)),
    );
  }

  /** `cart.feature.ts` for `cart.feature` or `cart.feature.md`. */
  siblingOf(file: string, root: string): string | undefined {
    const stems = new Set([file, file.replace(/(?<=\.feature)\.md$/, '')]);
    return [...stems]
      .flatMap((stem) => EXTENSIONS.map((extension) => `${stem}.${extension}`))
      .find((each) => existsSync(each) && !this.shared(root).includes(each));
  }

  forget(): void {
    this.#matched.clear();
  }
}
