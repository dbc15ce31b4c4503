// The one walk of a whole file. It goes by the names of fields, which are quicker to compare than the types of nodes.
import type { Node, TemplateLiteral } from 'oxc-parser';

/** The nodes that later steps start from. */
export interface Landmarks {
  /** The names that declare a variable or refer to one. Those of properties and labels are left out. */
  names: Node[];
  /** The names and patterns that stand where a variable may be declared. */
  patterns: Node[];
  /** The parameters of functions and of types. */
  parameters: Node[];
  templates: TemplateLiteral[];
}

const PATTERNS = new Set(['id', 'local', 'param', 'typeParameter']);
const NO_CODE = new Set(['label', 'imported', 'exported', 'meta', 'qualifier']);

/** Also gives each node its `parent`. Plain literals get none, as nothing starts from them. */
export function walk(root: Node): Landmarks {
  const found: Landmarks = { names: [], patterns: [], parameters: [], templates: [] };

  function visit(node: Node | null, place = '', parent?: Node): void {
    const type = node?.type;
    if (!type || type === 'Literal') return;
    if (type === 'Identifier' || type === 'JSXIdentifier') found.names.push(node);
    else if (type === 'TemplateLiteral') found.templates.push(node);
    if (place === 'params' || place === 'parameters') found.parameters.push(node);
    else if (PATTERNS.has(place) || (place === 'key' && parent?.type === 'TSMappedType'))
      found.patterns.push(node);
    for (const field in node) {
      const value = node[field as keyof Node] as Node | (Node | null)[] | null;
      if (typeof value !== 'object' || value === null || !holdsCode(node, field)) continue;
      if (Array.isArray(value)) for (const child of value) visit(child, field, node);
      else visit(value, field, node);
    }
    node.parent = parent;
  }

  visit(root);
  return found;
}

function holdsCode(node: Node, field: string): boolean {
  if (field === 'key' || field === 'property')
    return node.type === 'TSMappedType' || (node as { computed?: boolean }).computed === true;
  if (field === 'right') return node.type !== 'TSQualifiedName';
  // `export { name } from` names a variable of another file.
  if (field === 'specifiers') return node.type !== 'ExportNamedDeclaration' || !node.source;
  return !NO_CODE.has(field);
}
