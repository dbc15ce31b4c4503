// Turns an export into the model's subject.
import { posix } from 'node:path';
import { getOrMake } from '../../helpers/memo.js';
import { topicOf } from '../../helpers/paths.js';
import { hash } from '../../model/id.js';
import type { Subject } from '../../model/types.js';
import { readDocComment } from '../product/doc-comment.js';
import { type Package, packageFolderOf, readPackage } from '../product/entry-points.js';
import type { Origin, Product } from '../product/product.js';

/** An export, with the name and the specifier by which a test file came to it. */
export interface Imported extends Origin {
  name: string;
  /** Left out where a namespace is on the way, so that the specifier does not give the name. */
  specifier?: string;
}

const RESERVED =
  /^(?:await|case|catch|class|const|default|delete|do|else|enum|export|false|finally|for|function|if|import|in|instanceof|new|null|return|switch|throw|true|try|typeof|undefined|var|void|while|with)$/;

export class Subjects {
  readonly #product: Product;
  readonly #root: string;
  readonly #packages = new Map<string, Package>();
  readonly #subjects = new Map<string, Promise<Subject | undefined>>();

  constructor(product: Product, root: string) {
    this.#product = product;
    this.#root = root;
  }

  /** Nothing for a type, or for a name that its file exports and does not declare. */
  describe(imported: Imported): Promise<Subject | undefined> {
    const { file, local, name, specifier } = imported;
    const key = [file.path, local, name, specifier?.startsWith('.') || specifier].join('\n');
    return getOrMake(this.#subjects, key, () => this.#describe(imported));
  }

  async #describe(imported: Imported): Promise<Subject | undefined> {
    const declared = imported.file.declared(imported.local);
    if (!declared) return undefined;
    const { kind, line, signature, types, comments, members } = declared;
    const file = posix.relative(this.#root, imported.file.path);
    const [exported, specifier] = (await this.#findInPackage(imported)) ?? [
      imported.exported,
      fromRoot(file),
    ];
    const name = exported === 'default' ? nameOf(imported) : exported;
    const renamed = RESERVED.test(name) ? ` as ${bindingOf(name)}` : '';
    const binding = exported === 'default' ? name : `{ ${name}${renamed} }`;
    return {
      id: hash(`${file}\n${imported.local}\n${name}`),
      name,
      kind,
      location: { file, line },
      importLine: `import ${binding} from '${specifier.replace(/['\\]/g, '\\$&')}';`,
      ...(signature && { signature }),
      ...(types && { types }),
      ...readDocComment(comments),
      ...(members?.length && {
        members: members.map(({ comments, ...member }) => ({
          ...member,
          ...readDocComment(comments),
        })),
      }),
    };
  }

  /** The name and the specifier under which the export's own package offers it. */
  async #findInPackage(imported: Imported): Promise<[name: string, specifier: string] | undefined> {
    const { file, local, exported, specifier = '' } = imported;
    const folder = packageFolderOf(file.path);
    if (folder === undefined) return undefined;
    const { name, entries, specifierOf } = getOrMake(this.#packages, folder, readPackage);
    const names = new Set(
      [nameOf(imported), imported.name, exported].sort(
        (a, b) => Number(a === 'default') - Number(b === 'default'),
      ),
    );
    for (const entry of entries)
      for (const each of new Set([...names, ...this.#product.aliasesIn(entry.path, [exported])])) {
        const found = await this.#product.follow(entry.path, [each]);
        if (found?.file === file && found.local === local) return [each, entry.specifier];
      }
    if (name && `${specifier}/`.startsWith(`${name}/`)) return [imported.name, specifier];
    const offered = specifierOf(file.path);
    return offered ? [exported, offered] : undefined;
  }
}

/** What code calls a subject, since an export may have a name such as `enum`. */
export function bindingOf(name: string): string {
  return RESERVED.test(name) ? `_${name}` : name;
}

/** The name that an export is declared with. A default export with none is named after its file. */
export function nameOf({ local, file }: Origin): string {
  if (local !== 'default') return local;
  const name = topicOf(file.path).replace(/[^\p{L}\p{N}$_]+(.?)/gu, (_, next: string) =>
    next.toUpperCase(),
  );
  return /^\p{N}|^$/u.test(name) ? `_${name}` : bindingOf(name);
}

/** TypeScript refuses its own extensions in an import, and Node needs all others. */
function fromRoot(file: string): string {
  return (file.startsWith('../') ? file : `./${file}`)
    .replace(/\.tsx?$/, '')
    .replace(/\.([cm])ts$/, '.$1js');
}
