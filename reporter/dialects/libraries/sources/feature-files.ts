import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { getOrMake, once } from '../../../../helpers/memo.js';
import { toForwardSlashes } from '../../../../helpers/paths.js';
import { decodeGherkin } from '../../../../syntax/gherkin/decode.js';
import { type Form, formOf, GherkinError } from '../../../../syntax/gherkin/document.js';
import { type ParsedFeature, type Parser, parseGherkin } from '../../../../syntax/gherkin/parse.js';
import { lazyPackage } from '../../../../system/lazy-package.js';

const parser = lazyPackage<Parser>('@cucumber/gherkin');
const globber = lazyPackage<typeof import('tinyglobby')>('tinyglobby');

/** A file or template that may hold Gherkin. `text` and `features` can throw a `GherkinError`. */
export class GherkinSource {
  /** The path of the file, relative to Vitest's root. */
  readonly path: string;
  readonly text: () => string;
  readonly features: () => ParsedFeature[];

  constructor(file: string, read: () => string, form: Form, firstLine?: number) {
    this.path = file;
    this.text = once(read);
    this.features = once(() => parseGherkin(parser(), this.text(), form, firstLine));
  }
}

/** The files that one run reads. Each file is read and parsed once, unless it changes. */
export class FeatureFiles {
  readonly #root: string;
  readonly #sources = new Map<string, GherkinSource>();
  readonly #globs = new Map<string, string[]>();

  constructor(root: string) {
    this.#root = root;
  }

  /** Makes `file` relative to Vitest's root. */
  relative(file: string): string {
    return toForwardSlashes(path.relative(this.#root, path.resolve(this.#root, file)), path.sep);
  }

  /** Returns the time a file was last changed, or `undefined` if it does not exist. */
  changedAt(file: string): number | undefined {
    try {
      return statSync(path.resolve(this.#root, file)).mtimeMs;
    } catch {
      return undefined;
    }
  }

  open(file: string): GherkinSource {
    const key = `${this.changedAt(file)} ${file}`;
    const read = (): string => readGherkin(path.resolve(this.#root, file));
    return getOrMake(
      this.#sources,
      key,
      () => new GherkinSource(file, read, formOf(file) ?? 'feature'),
    );
  }

  glob(patterns: readonly string[], from = '.'): string[] {
    if (patterns.length === 0) return [];
    const key = [from, ...patterns].join('\n');
    const options = {
      cwd: path.resolve(this.#root, from),
      absolute: true,
      expandDirectories: false,
      ignore: ['**/node_modules/**'],
    };
    return getOrMake(this.#globs, key, () =>
      globber()
        .globSync(patterns, options)
        .map((file) => this.relative(file))
        .sort(),
    );
  }
}

function readGherkin(file: string): string {
  try {
    return decodeGherkin(statSync(file).size, () => readFileSync(file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new GherkinError(
      code === 'ENOENT' ? 'it is not on this machine.' : `it cannot be read (${code}).`,
    );
  }
}
