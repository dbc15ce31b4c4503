// Tells which import a name in a test file stands for.
import type { Node } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import { type Identifier, isTarget, keyOf, placeOf, unwrap } from '../tree/nodes.js';
import { type Variable, variableOf } from '../tree/scopes.js';
import type { Import } from './usage.js';

/** No subject is in one of these. */
const NOT_THE_PRODUCT = /^(?:node:|@?vitest(?:\/|$))/;

/** A reference to an import. `node` is the name with the properties that follow it. */
export interface ImportedName {
  import: Import;
  node: Node;
}

export class Imports {
  readonly #known = new Map<string, Import>();
  readonly #isInSource: boolean;

  /** With `isInSource`, the names at the top of the file are the product's, and count as imports. */
  constructor(isInSource: boolean) {
    this.#isInSource = isInSource;
  }

  get all(): Import[] {
    return [...this.#known.values()];
  }

  /** Nothing for a name that is not imported, or that stands in a type. */
  at(name: Identifier): ImportedName | undefined {
    const variable = variableOf(name);
    const origin = variable && this.#originOf(variable);
    if (!origin || isTarget(name) || NOT_THE_PRODUCT.test(origin.specifier) || isInType(name))
      return undefined;
    const path = [...origin.path];
    let node: Node = name;
    for (let key = keyAfter(node); key !== undefined; key = keyAfter(node)) {
      path.push(key);
      node = node.parent as Node;
    }
    const { specifier } = origin;
    const key = `${specifier} ${path.join('.')}`;
    return {
      node,
      import: getOrMake(this.#known, key, () => ({ specifier, path, isDotted: node !== name })),
    };
  }

  #originOf({ id, declaration, block, writes }: Variable): Omit<Import, 'isDotted'> | undefined {
    if (declaration.parent?.type === 'ImportDeclaration') {
      const specifier = declaration.parent.source.value;
      if (declaration.type === 'ImportDefaultSpecifier') return { specifier, path: ['default'] };
      if (declaration.type !== 'ImportSpecifier') return { specifier, path: [] };
      const { imported } = declaration;
      return { specifier, path: ['name' in imported ? imported.name : imported.value] };
    }
    if (this.#isInSource && block.type === 'Program') return { specifier: '', path: [id.name] };
    if (declaration.type !== 'VariableDeclarator') return undefined;
    // A test that resets its modules declares a variable, and imports into it in a hook.
    const name = declaration.init || writes.length !== 1 ? id : (writes[0] as Node);
    const property = name.parent?.type === 'Property' ? name.parent : undefined;
    const holder = (property?.parent ?? name).parent;
    const assigned = holder?.type === 'AssignmentExpression' ? holder.right : undefined;
    const given = holder === declaration ? declaration.init : assigned;
    const value = given && unwrap(given);
    if (value?.type !== 'ImportExpression' || value.source.type !== 'Literal') return undefined;
    return { specifier: String(value.source.value), path: property ? [keyOf(property) ?? ''] : [] };
  }
}

function keyAfter(node: Node): string | undefined {
  const { parent } = node;
  if (parent?.type === 'JSXMemberExpression' && parent.object === node) return parent.property.name;
  const isDotted = parent?.type === 'MemberExpression' && !parent.computed && !parent.optional;
  return isDotted && parent.object === node ? keyOf(parent) : undefined;
}

export function isInType(name: Node): boolean {
  const { parent } = placeOf(name);
  const isCast = name.parent?.type.startsWith('TS') && !('expression' in name.parent);
  return Boolean(isCast) || parent.type.startsWith('TS');
}
