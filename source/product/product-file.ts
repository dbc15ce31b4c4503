import { readFileSync, type Stats, statSync } from 'node:fs';
import type { ParseResult } from 'oxc-parser';
import { decodeText } from '../../helpers/decode-text.js';
import { languageOf, parser } from '../parse.js';
import { type Declared, readDeclared } from './read-declared.js';

export const LARGEST_PRODUCT_FILE = 2_000_000;

/** An export that is declared in the file under the name `local`, or else taken `from` another. Without a `name`, it is that whole module. */
export type Export = { local: string } | { from: string; name?: string };

interface Exports {
  named: Map<string, Export>;
  /** The modules of each `export * from`. */
  stars: string[];
  /** The modules that the file imports. */
  imports: string[];
}

const NO_EXPORTS: Exports = { named: new Map(), stars: [], imports: [] };

/** A file that a plugin turns into a component. It has a default export, and no signature that we can read. */
const COMPONENT = /\.(?:vue|svelte|astro)$/;

/** One of the product's files. It is parsed at most once, and only when its text may hold a name that is looked for. */
export class ProductFile {
  readonly path: string;
  readonly stats: Stats | undefined;
  /** Why the file gives no subjects. */
  unread: 'large' | 'syntax' | undefined;
  readonly #text: string = '';
  readonly #hasStars: boolean;
  #parsed: ParseResult | undefined;
  #exports: Exports | undefined;
  #declared: Map<string, Declared> | undefined;

  constructor(path: string) {
    this.path = path;
    this.stats = statSync(path, { throwIfNoEntry: false });
    if (this.stats?.isFile() && languageOf(path)) {
      if (this.stats.size > LARGEST_PRODUCT_FILE) this.unread = 'large';
      else {
        const bytes = readFileSync(path);
        this.#text = (decodeText(bytes) ?? bytes.toString()).replace(/\r\n?/g, '\n');
      }
    }
    this.#hasStars = /\bexport\s*\*/.test(this.#text);
  }

  hasChanged(): boolean {
    const now = statSync(this.path, { throwIfNoEntry: false });
    return now?.mtimeMs !== this.stats?.mtimeMs || now?.size !== this.stats?.size;
  }

  /** False only if the file is sure not to export `name`. */
  mayExport(name: string): boolean {
    return this.#hasStars || this.#text.includes(name) || COMPONENT.test(this.path);
  }

  exports(): Exports {
    this.#exports ??= this.#readExports();
    return this.#exports;
  }

  /** Nothing for a type, or for a name that the file does not declare. */
  declared(local: string): Declared | undefined {
    if (COMPONENT.test(this.path)) return { kind: 'value', line: 1, comments: [] };
    this.exports();
    // The tree is large and is made on first use, so it is read once and then dropped.
    if (this.#parsed) this.#declared = readDeclared(this.#parsed, this.#text);
    this.#parsed = undefined;
    return this.#declared?.get(local);
  }

  /** This is for a fixture of the tests. The product's own values are never shown. */
  valueOfConstant(local: string): string | undefined {
    const { value } = this.declared(local) ?? {};
    return value && this.#text.slice(value.start, value.end);
  }

  #readExports(): Exports {
    if (COMPONENT.test(this.path))
      return { ...NO_EXPORTS, named: new Map([['default', { local: 'default' }]]) };
    if (!this.#text) return NO_EXPORTS;
    const language = languageOf(this.path);
    const parsed = parser().parseSync(this.path, this.#text, {
      lang: language === 'js' ? 'jsx' : language,
      sourceType: 'module',
      preserveParens: false,
    });
    if (parsed.errors.length > 0) {
      this.unread = 'syntax';
      return NO_EXPORTS;
    }
    const { staticExports, staticImports } = parsed.module;
    const exports: Exports = {
      named: new Map(),
      stars: [],
      imports: staticImports.map(({ moduleRequest }) => moduleRequest.value),
    };
    for (const entry of staticExports.flatMap(({ entries }) => entries)) {
      const { moduleRequest, importName, exportName, localName, isType } = entry;
      const [from, name] = [moduleRequest?.value, exportName.name ?? 'default'];
      if (isType) continue;
      if (from === undefined) {
        const local = localName.name ?? 'default';
        exports.named.set(name, importedAs(local, parsed) ?? { local });
        this.#parsed = parsed;
      } else if (exportName.kind === 'None') exports.stars.push(from);
      else exports.named.set(name, { from, name: importName.name ?? undefined });
    }
    return exports;
  }
}

/** The parser counts `export default name` as the file's own, even where the name is imported. */
function importedAs(local: string, { module }: ParseResult): Export | undefined {
  for (const { moduleRequest, entries } of module.staticImports)
    for (const { localName, importName } of entries) {
      if (localName.value !== local) continue;
      const name = importName.kind === 'Default' ? 'default' : importName.name;
      return { from: moduleRequest.value, name: name ?? undefined };
    }
  return undefined;
}
