// Ties every name in a file to its variable. The links are kept on the nodes, as a map of all names is slow to fill.
import type { Node, Span } from 'oxc-parser';
import { firstAtLeast, groupBy } from '../../helpers/lists.js';
import { around, type Identifier, isTarget, isWithin, namesBoundBy } from './nodes.js';
import type { Landmarks } from './walk.js';

/** Anything that a file declares or imports under a name. That includes functions, classes and types. */
export interface Variable {
  /** The name where it is last declared. */
  id: Identifier;
  /** The declarator, import specifier, class or the like that has the `id`. For a parameter, that is its function. */
  declaration: Node;
  /** The file, function, block or loop in which the name has this meaning. */
  block: Node;
  /** The references that take its value while the code runs, and so none in a type. */
  reads: Identifier[];
  /** The references that give it another value, and its earlier declarations. */
  writes: Identifier[];
}

type Linked = Node & { variable?: Variable; variables?: Map<string, Variable> };

/** What a node's names stand for. They belong to the nearest `block` around the node, or else to the node itself. */
type Rule = [meaning: 'value' | 'type' | 'both', block?: RegExp];

const BLOCK = /^(?:Program|StaticBlock|TSModuleBlock|(?:Block|Switch|For\w*)Statement)$/;
const BLOCK_OF_VAR = /^(?:Program|StaticBlock|TSModuleBlock|(?:Arrow)?Function\w+)$/;
const RULES = new Map<Node['type'], Rule>([
  ['VariableDeclarator', ['value', BLOCK]],
  ['FunctionDeclaration', ['value', BLOCK]],
  ['FunctionExpression', ['value']],
  ['ClassDeclaration', ['both', BLOCK]],
  ['ClassExpression', ['both']],
  ['CatchClause', ['value']],
  ['ImportSpecifier', ['both', BLOCK]],
  ['ImportDefaultSpecifier', ['both', BLOCK]],
  ['ImportNamespaceSpecifier', ['both', BLOCK]],
  ['TSImportEqualsDeclaration', ['both', BLOCK]],
  ['TSModuleDeclaration', ['both', BLOCK]],
  ['TSEnumDeclaration', ['both', BLOCK]],
  ['TSEnumMember', ['value', /^TSEnumBody$/]],
  ['TSInterfaceDeclaration', ['type', BLOCK]],
  ['TSTypeAliasDeclaration', ['type', BLOCK]],
  ['TSInferType', ['type', /^TSConditionalType$/]],
  ['TSMappedType', ['type']],
  ['TSDeclareFunction', ['value', BLOCK]],
]);

const NAMES_IN_A_TYPE =
  /^TS(?:Type(?:Reference|Query|Predicate)|InterfaceHeritage|ClassImplements)$/;

/** A type and a value may have the same name, so a type is kept under another key. */
const asType = (name: string): string => `type ${name}`;

export class Scopes {
  readonly #references: Identifier[];
  readonly #globals: Map<string, Identifier[]>;
  readonly #starts: number[];

  constructor({ names, patterns, parameters }: Landmarks) {
    for (const pattern of patterns) declare(pattern, RULES.get((pattern.parent as Node).type));
    // The parameters of a type belong to whatever has their list.
    for (const each of parameters)
      declare(each, each.type === 'TSTypeParameter' ? ['type', /./] : ['value']);
    const references = names.filter(isReference);
    this.#references = references;
    // Names are looked up last, as a variable can be used above its declaration.
    references.forEach(link);
    this.#starts = references.sort((a, b) => a.start - b.start).map(({ start }) => start);
    this.#globals = groupBy(
      references.filter((each) => !variableOf(each)),
      ({ name }) => name,
    );
  }

  /** The names in `code` that refer to a variable or to a global. */
  referencesIn({ start, end }: Span): Identifier[] {
    const first = firstAtLeast(this.#starts, start);
    return this.#references.slice(first, firstAtLeast(this.#starts, end));
  }

  /** The references in `code` to the global called `name`. */
  globalsIn(code: Span, name: string): Identifier[] {
    return this.#globals.get(name)?.filter((each) => isWithin(each, code)) ?? [];
  }
}

/** The variable that a name declares or refers to. Nothing for a global, or for a node that is no name. */
export function variableOf(node: Node): Variable | undefined {
  return (node as Linked).variable;
}

/** The variable that `name` would refer to if it stood at `place`. */
export function findVariable(name: string, place: Node): Variable | undefined {
  for (let node = place, outer = node.parent; outer; node = outer, outer = node.parent) {
    const found = (outer as Linked).variables?.get(name);
    // What a `switch` tests is outside the block of its cases.
    if (found && !(outer.type === 'SwitchStatement' && outer.discriminant === node)) return found;
  }
  return undefined;
}

/** The names that `block` declares, and that mean something else around it. */
export function hidingIn(block: Node): Identifier[] {
  const variables = [...((block as Linked).variables?.values() ?? [])];
  return variables.map(({ id }) => id).filter(({ name }) => findVariable(name, block));
}

function declare(pattern: Node, rule: Rule | undefined): void {
  if (!rule) return;
  const [meaning, blockType] = rule;
  const declaration = pattern.parent as Node;
  const isVar = (declaration.parent as { kind?: string }).kind === 'var';
  const block: Linked =
    (blockType && around(declaration, isVar ? BLOCK_OF_VAR : blockType)) ?? declaration;
  for (const id of namesBoundBy(pattern) as (Identifier & Linked)[]) {
    block.variables ??= new Map();
    const key = meaning === 'type' ? asType(id.name) : id.name;
    const earlier = block.variables.get(key);
    // An overload is no second value of its function.
    if (earlier?.declaration.type !== 'TSDeclareFunction') earlier?.writes.push(earlier.id);
    id.variable = earlier
      ? Object.assign(earlier, { id, declaration })
      : { id, declaration, block, reads: [], writes: [] };
    block.variables.set(key, id.variable);
    if (meaning === 'both') block.variables.set(asType(id.name), id.variable);
  }
}

function isReference(name: Node): name is Identifier {
  if (name.type !== 'JSXIdentifier') return !variableOf(name);
  // A tag such as `<div>` names no variable, and neither does an attribute.
  const user = name.parent?.type;
  return user === 'JSXOpeningElement' ? !/^[a-z]/.test(name.name) : user === 'JSXMemberExpression';
}

function link(reference: Identifier & Linked): void {
  const { name } = reference;
  let user = reference.parent as Node;
  while (user.type === 'TSQualifiedName') user = user.parent as Node;
  const { type } = user;
  const isInType = type.startsWith('TS') && NAMES_IN_A_TYPE.test(type);
  const isType = isInType && type !== 'TSTypeQuery' && type !== 'TSTypePredicate';
  let variable = findVariable(isType ? asType(name) : name, reference);
  if (type === 'ExportSpecifier' || type === 'ExportDefaultDeclaration')
    variable ??= findVariable(asType(name), reference);
  if (!variable) return;
  reference.variable = variable;
  if (!isInType) (isTarget(reference) ? variable.writes : variable.reads).push(reference);
}
