// Reads what a test file takes from the project's other files, as far as a comparison needs it: helpers that assert, and data.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { decodeText } from '../helpers/decode-text.js';
import { getOrMake } from '../helpers/memo.js';
import { joinPaths } from '../helpers/paths.js';
import { hash } from '../model/id.js';
import type { Feature, Snippet } from '../model/types.js';
import { languageOf, parseTree } from './parse.js';
import { isFunction, namesBoundBy, unwrap } from './tree/nodes.js';

/** The text of a file, by its path from the root. Nothing if there is none. */
export type ReadFile = (file: string) => string | undefined;

type Imported = Pick<Feature, 'helpers' | 'dataFiles'>;

const EXTENSIONS = ['ts', 'tsx', 'js', 'jsx', 'mts', 'mjs', 'cts', 'cjs'];
const LARGEST_FILE = 5_000_000;
const ASSERTS = /\b(?:expect(?:TypeOf)?|assert)\s*[.(<]/;
/** The product may use `assert` too, or hold tests of its own. Its functions must not reach a report. */
const IS_HELPER =
  /from\s*['"](?:vitest|chai)['"]|^\s*(?:await |return )?expect\(.*\)\s*\.(?:to|not\b|resolves\b|rejects\b)/m;

export function hasOnlyData(script: string): boolean {
  return !/=>|\b(?:function|class|from|require)\b/.test(script);
}

/** A path from the root without its extension, or else the specifier of a package or an alias. */
export function modulePathOf(specifier: string, importer: string): string {
  const whole = specifier.startsWith('.') ? joinPaths(importer, '..', specifier) : specifier;
  return whole.replace(/(?:\/index)?(?:\.[cm]?[jt]sx?)?(?:\?\w+)?$/, '');
}

export function findModule(
  module: string,
  read: ReadFile,
): { file: string; text: string } | undefined {
  const ends = [
    ...EXTENSIONS.map((end) => `.${end}`),
    '',
    ...EXTENSIONS.map((end) => `/index.${end}`),
  ];
  for (const file of ends.map((end) => module + end)) {
    const text = read(file);
    if (text !== undefined) return { file, text };
  }
  return undefined;
}

export function readerOf(root: string): ReadFile {
  return (file) => {
    try {
      const stats = statSync(path.resolve(root, file), { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > LARGEST_FILE) return undefined;
      const bytes = readFileSync(path.resolve(root, file));
      return decodeText(bytes) ?? bytes.toString('latin1');
    } catch {
      return undefined;
    }
  };
}

/** Follows relative imports. Each module is read once, so make a new one when files may have changed. */
export class ImportedFiles {
  readonly #read: ReadFile;
  readonly #modules = new Map<string, Imported>();

  constructor(read: ReadFile) {
    this.#read = read;
  }

  of(filename: string, imports: readonly string[]): Imported {
    const all = imports.flatMap((line) => {
      const specifier = /['"](\.[^'"]*)['"]/.exec(line)?.[1];
      return specifier
        ? getOrMake(this.#modules, modulePathOf(specifier, filename), (module) =>
            this.#open(module),
          )
        : [];
    });
    const helpers = [...new Set(all.flatMap((each) => each.helpers ?? []))];
    const dataFiles = all.flatMap((each) => each.dataFiles ?? []);
    return { ...(helpers.length > 0 && { helpers }), ...(dataFiles.length > 0 && { dataFiles }) };
  }

  #open(module: string): Imported {
    const { file, text = '' } = findModule(module, this.#read) ?? {};
    if (!file) return {};
    if (!languageOf(file) ? /\.(?:json|ya?ml|[ct]sv|txt)$/.test(file) : hasOnlyData(text))
      return { dataFiles: [{ file, hash: hash(text.replace(/\s/g, '')) }] };
    const isHelper = IS_HELPER.test(text) && !text.includes('import.meta.vitest');
    return isHelper ? { helpers: readHelpers(file, text) } : {};
  }
}

/** The functions that assert, or that call one that does. One that declares tests is no helper of a test. */
function readHelpers(file: string, text: string): Snippet[] {
  const language = languageOf(file);
  const tree = language && parseTree(text, language);
  if (!tree) return [];
  const functions = tree.program.body.flatMap((statement) => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const value = node?.type === 'VariableDeclaration' ? node.declarations[0]?.init : node;
    if (!node || !value || !isFunction(unwrap(value))) return [];
    const code = tree.source.of(node);
    const [id] = namesBoundBy(node.type === 'FunctionDeclaration' ? node.id : node);
    return id && !/\b(?:it|test|describe)(?:\.\w+)*\(['"`]/.test(code)
      ? { name: id.name, node, code }
      : [];
  });
  const kept = new Set(functions.filter(({ code }) => ASSERTS.test(code)));
  for (const { name } of kept)
    for (const each of functions) if (each.code.includes(`${name}(`)) kept.add(each);
  return [...kept].map(({ name, node }) => {
    const { text, line, endLine } = tree.source.excerpt(node);
    return {
      id: hash(`${file}\n${name}`),
      language: tree.language,
      text,
      location: { file, line },
      endLine,
    };
  });
}
