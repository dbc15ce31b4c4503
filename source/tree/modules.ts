// Follows names from one file to another. Only the wide reading links its trees, so in any other an import leads nowhere.
import type { ModuleExportName, Node, Program } from 'oxc-parser';
import { keyOf, namesBoundBy, unwrap } from './nodes.js';
import { type Scopes, variableOf } from './scopes.js';
import type { SourceText } from './source-text.js';
import { constantOf } from './variables.js';

export interface Tree {
  program: Program;
  source: SourceText;
  scopes: Scopes;
  language: string;
  hasExactLines: boolean;
}

export interface Module extends Tree {
  /** The path from Vitest's root. The test file itself has none. */
  file?: string;
  /** Nothing for a package, or for a file that can declare no test or cannot be read. */
  imported(specifier: string): Module | undefined;
}

const LONGEST_CHAIN = 30;

const modules = new WeakMap<Node, Module>();

/** Test files share a helper's tree, so each reading links it anew. */
export function link(module: Module): Module {
  modules.set(module.program, module);
  return module;
}

/** Nothing outside the wide reading. */
export function moduleOf(node: Node): Module | undefined {
  return node.parent ? moduleOf(node.parent) : modules.get(node);
}

/** The statements that load another file, in the order that they run. */
export function importsOf({ body }: Program): { node: Node; specifier: string }[] {
  return body.flatMap((node) => {
    if (!('source' in node) || !node.source) return [];
    const kind = node.type === 'ImportDeclaration' ? node.importKind : node.exportKind;
    return kind === 'type' ? [] : { node, specifier: node.source.value };
  });
}

/** Follows constants and imports from an expression to its value, in whichever file. A namespace gives that file's program. */
export function originOf(expression: Node, steps = LONGEST_CHAIN): Node {
  const node = unwrap(expression);
  if (steps === 0 || variableOf(node)?.writes.length) return node;
  const next = exportNamedBy(node, steps - 1) ?? constantOf(node);
  return next === node ? node : originOf(next, steps - 1);
}

/** What another file exports for an imported name, or for a member of an imported namespace. */
export function exportNamedBy(node: Node, steps = LONGEST_CHAIN): Node | undefined {
  if (node.type === 'MemberExpression') {
    const object = moduleOf(node) && originOf(node.object, steps);
    return object?.type === 'Program' ? exportOf(moduleOf(object), keyOf(node)) : undefined;
  }
  const declaration = variableOf(node)?.declaration;
  if (declaration?.parent?.type !== 'ImportDeclaration') return undefined;
  const module = moduleOf(declaration)?.imported(declaration.parent.source.value);
  if (declaration.type === 'ImportNamespaceSpecifier') return module?.program;
  return exportOf(module, 'imported' in declaration ? nameOf(declaration.imported) : 'default');
}

function nameOf(name: ModuleExportName): string {
  return name.type === 'Literal' ? name.value : name.name;
}

function exportOf(module?: Module, name?: string, seen = new Set<string>()): Node | undefined {
  const key = `${module?.file}\n${name}`;
  if (!module || seen.has(key)) return undefined;
  seen.add(key);
  const starred: string[] = [];
  for (const node of module.program.body) {
    if (node.type === 'ExportDefaultDeclaration' && name === 'default') {
      if (node.declaration.type !== 'TSDeclareFunction') return node.declaration;
    } else if (node.type === 'ExportAllDeclaration') {
      if (!node.exported) starred.push(node.source.value);
      else if (nameOf(node.exported) === name) return module.imported(node.source.value)?.program;
    } else if (node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type') {
      const { declaration, specifiers, source } = node;
      const declared = declaration && 'id' in declaration ? declaration.id : declaration;
      const id = namesBoundBy(declared).find((each) => each.name === name);
      const local = specifiers.find(({ exported }) => nameOf(exported) === name)?.local;
      if (local && source) return exportOf(module.imported(source.value), nameOf(local), seen);
      if (id ?? local) return id ?? local;
    }
  }
  if (name === 'default') return undefined;
  return starred.map((each) => exportOf(module.imported(each), name, seen)).find(Boolean);
}
