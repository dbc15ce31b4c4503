// Finds the modules that a package offers to its users, and the source that each is built from.
import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { escapeRegExp } from '../../helpers/text.js';
import { isRecord } from '../../helpers/unknown.js';

export interface Package {
  folder: string;
  name?: string;
  /** The main one is first. */
  entries: { specifier: string; path: string }[];
  /** The specifier of a source file that a pattern such as `./src/*.ts` offers as it is. */
  specifierOf(path: string): string | undefined;
}

const SCRIPT = /(?:\.d)?\.[cm]?[jt]sx?$/;
const BUILD_FOLDERS = /^(?:(?:dist|lib|build|out|esm?|[cm]js|types)\/)+/;
const EXTENSIONS = ['ts', 'tsx', 'mts', 'js', 'jsx', 'mjs'];

export function packageFolderOf(path: string): string | undefined {
  const folder = posix.dirname(path);
  if (folder === path) return undefined;
  return existsSync(`${folder}/package.json`) ? folder : packageFolderOf(folder);
}

export function readPackage(folder: string): Package {
  const { name, exports, source, module, main } = readManifest(folder);
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  const subpaths = Object.entries(
    hasSubpaths ? exports : { '.': exports ?? [source, module, main] },
  );
  const offers = (typeof name === 'string' ? subpaths : [])
    .sort(([a], [b]) => Number(b === '.') - Number(a === '.'))
    .map(([subpath, value]) => ({ specifier: name + subpath.slice(1), targets: targetsOf(value) }));
  return {
    folder,
    name: typeof name === 'string' ? name : undefined,
    entries: offers.flatMap(({ specifier, targets }) => {
      const path = !specifier.includes('*') && sourceOf(targets, folder);
      return path ? { specifier, path } : [];
    }),
    specifierOf(path) {
      for (const { specifier, targets } of offers)
        for (const target of targets.filter((each) => each.includes('*') && each !== '*')) {
          const pattern = escapeRegExp(`${folder}/${target}`).replace('\\*', '(.+)');
          const match = new RegExp(`^${pattern}$`).exec(path)?.[1];
          if (match) return specifier.replace('*', () => match);
        }
      return undefined;
    },
  };
}

function readManifest(folder: string): Record<string, unknown> {
  try {
    const data = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8').replace(/^\ufeff/, ''));
    return isRecord(data) ? data : {};
  } catch {
    return {};
  }
}

/** The files of an entry, under all its conditions. */
function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [posix.normalize(value)];
  return typeof value === 'object' && value ? Object.values(value).flatMap(targetsOf) : [];
}

/** A package offers its build, such as `dist/index.js`, and its tests use the file of the same name in its source. */
function sourceOf(targets: readonly string[], folder: string): string | undefined {
  const stems = targets
    .filter((target) => !/\.(?:json|css)$/.test(target))
    .map((target) => target.replace(SCRIPT, ''));
  const unbuilt = stems.map((stem) => stem.replace(BUILD_FOLDERS, ''));
  const own = targets.filter(
    (target) => /\.[cm]?tsx?$|\.vue$/.test(target) && !/\.d\./.test(target),
  );
  const others = [...new Set([...unbuilt.map((stem) => `src/${stem}`), ...unbuilt, ...stems])];
  return [
    ...own,
    ...others
      .flatMap((stem) => [stem, `${stem}/index`])
      .flatMap((stem) => EXTENSIONS.map((end) => `${stem}.${end}`)),
  ]
    .map((file) => `${folder}/${file}`)
    .find((file) => existsSync(file));
}
