import { getOrMake } from '../../helpers/memo.js';
import { ProductFile } from './product-file.js';

/** The file that `specifier` stands for in `importer`, as Vite finds it. Paths are absolute, with forward slashes. */
export type Resolve = (specifier: string, importer: string) => Promise<string | undefined>;

/** Where an export is declared. */
export interface Origin {
  file: ProductFile;
  /** Its name in that file. `default` for a default export that has none. */
  local: string;
  /** The name under which that file exports it. */
  exported: string;
  /** The files that pass it on, starting with the one that was imported. */
  through: string[];
}

type Found = Origin | { namespace: string };

/** The files that have been read. Projects share them, though each resolves imports in its own way. */
export class ProductFiles {
  readonly #files = new Map<string, ProductFile>();

  get(path: string): ProductFile {
    return getOrMake(this.#files, path, () => new ProductFile(path));
  }

  /** Forgets each file that has changed since it was read. True if there was one. */
  refresh(): boolean {
    const changed = [...this.#files.values()].filter((file) => file.hasChanged());
    for (const { path } of changed) this.#files.delete(path);
    return changed.length > 0;
  }
}

/** Follows imports and re-exports to their declarations. It keeps its answers, so it must be replaced when a file changes. */
export class Product {
  readonly #files: ProductFiles;
  readonly #resolve: Resolve;
  readonly #resolved = new Map<string, Promise<string | undefined>>();

  constructor(files: ProductFiles, resolve: Resolve) {
    this.#files = files;
    this.#resolve = resolve;
  }

  /** Nothing for a dependency, or for a module that is no file. */
  resolve(specifier: string, importer: string): Promise<string | undefined> {
    const key = `${importer.slice(0, importer.lastIndexOf('/'))}\n${specifier}`;
    return getOrMake(this.#resolved, key, async () => {
      const path = await this.#resolve(specifier, importer).catch(() => undefined);
      return path?.includes('/node_modules/') ? undefined : path;
    });
  }

  /**
   * Follows `names` from a module, through any namespaces. `rest` are the names after the export, and `name` is the one that found it.
   * The files that could not be read on the way are added to `unread`.
   */
  async follow(
    path: string,
    [name, ...rest]: readonly string[],
    unread = new Set<ProductFile>(),
  ): Promise<(Origin & { name: string; rest: string[] }) | undefined> {
    const found = name === undefined ? name : await this.#find(path, name, new Set(), unread);
    if (!found || name === undefined) return undefined;
    if (!('namespace' in found)) return { ...found, name, rest };
    const inner = await this.follow(found.namespace, rest, unread);
    return inner && { ...inner, through: [path, ...inner.through] };
  }

  /** The other names under which a module passes on exports that have one of `names`. */
  aliasesIn(path: string, names: readonly string[]): string[] {
    const named = [...this.#files.get(path).exports().named];
    return named.flatMap(([alias, each]) =>
      'from' in each && names.includes(each.name ?? '') ? alias : [],
    );
  }

  async #find(
    path: string,
    name: string,
    seen: Set<string>,
    unread: Set<ProductFile>,
  ): Promise<Found | undefined> {
    if (seen.has(`${path}\n${name}`)) return undefined;
    seen.add(`${path}\n${name}`);
    const file = this.#files.get(path);
    const exports = file.mayExport(name) ? file.exports() : undefined;
    if (file.unread) unread.add(file);
    const own = exports?.named.get(name);
    if (own && 'local' in own) return { file, local: own.local, exported: name, through: [path] };
    const stars = name === 'default' ? [] : (exports?.stars ?? []);
    const sources = own ? [own] : stars.map((from) => ({ from, name }));
    for (const source of sources) {
      const next = await this.resolve(source.from, path);
      if (!next) continue;
      if (source.name === undefined) return { namespace: next };
      const found = await this.#find(next, source.name, seen, unread);
      if (found)
        return 'namespace' in found ? found : { ...found, through: [path, ...found.through] };
    }
    return undefined;
  }
}
