import type { Node, Span } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import type { SetUp } from '../declarations.js';
import { isInSourceApi, keyOf, namesBoundBy, unwrap, withoutExport } from './nodes.js';
import type { Proof } from './proof.js';
import type { SourceText } from './source-text.js';

/** What the source says of a name. A parameter or a loop variable has only its scope. */
export interface Binding {
  scope: Scope;
  imported?: { name: string; from: string };
  /** The value of a constant, or a declared function. */
  value?: Node;
  /** For `const { key } = value`: the key. */
  key?: string;
  statement?: Node;
}

/** A word, with the dot that makes it a property. A word in a string counts too, which at worst shows more set-up. */
const WORD = /\.{3}|\.?[\w$\u0080-\uffff]+/g;

/** The names that are declared in one block. */
export class Scope {
  readonly source: SourceText;
  readonly proof: Proof;
  /** How many suites are around the block. */
  readonly depth: number;
  readonly #parent: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();
  readonly #setUps = new Map<Node, { setUp: SetUp; uses: Binding[] }>();

  #declaresSetUp = false;
  /** False for a file and for the body of a suite. */
  #isLocal: boolean;

  constructor(source: SourceText, proof: Proof, parent?: Scope, depth = parent?.depth ?? 0) {
    this.source = source;
    this.proof = proof;
    this.#parent = parent;
    this.depth = depth;
    this.#isLocal = parent !== undefined;
  }

  /** A scope inside this one, for the statements of a suite. */
  suiteBody(): Scope {
    const scope = this.inner();
    scope.#isLocal = false;
    return scope;
  }

  /** A scope inside this one, in which the variables of `patterns` have no known value. */
  inner(patterns: readonly Node[] = [], depth = this.depth): Scope {
    const scope = new Scope(this.source, this.proof, this, depth);
    for (const name of patterns.flatMap(namesBoundBy)) scope.bind(name, {});
    return scope;
  }

  bind(name: string, binding: Omit<Binding, 'scope'>): void {
    if (binding.statement) this.#declaresSetUp = true;
    this.#bindings.set(name, { ...binding, scope: this });
  }

  /** Binds the names that `statements` declare. Unless `areSetUp`, the statements are never shown. */
  declare(statements: readonly Node[], areSetUp = true): void {
    for (const node of statements.map(withoutExport)) {
      const statement = areSetUp && !takesInSourceApi(node) ? node : undefined;
      const value = node.type === 'FunctionDeclaration' ? node : undefined;
      for (const name of namesBoundBy(node)) this.bind(name, { statement, value });
      if (node.type === 'VariableDeclaration' && node.kind === 'const')
        for (const { id, init } of node.declarations) this.#bindConstant(id, init, statement);
      if (node.type !== 'ImportDeclaration') continue;
      for (const specifier of node.specifiers) {
        const { type, local } = specifier;
        const named = type === 'ImportSpecifier' ? this.source.of(specifier.imported) : local.name;
        const name = type === 'ImportNamespaceSpecifier' ? '*' : named;
        this.bind(local.name, { imported: { name, from: node.source.value } });
      }
    }
  }

  find(name: string): Binding | undefined {
    return this.#bindings.get(name) ?? this.#parent?.find(name);
  }

  /** The names in `code` that stand for something else here than they do in `closure`, where the code is written. */
  namesHiddenFrom(code: Span, closure: Scope): string[] {
    return [...new Set(this.source.of(code).match(WORD))].filter((name) => {
      const binding = closure.find(name);
      return binding !== undefined && binding !== this.find(name);
    });
  }

  /** A statement of this scope, as set-up. */
  setUpOf(statement: Node): SetUp {
    return this.#read(statement).setUp;
  }

  /** A part of a statement, such as the head of a loop, as the set-up of the tasks that it declares. */
  localSetUpOf(code: Span): SetUp {
    return { ...this.source.excerpt(code), depth: this.depth, isLocal: true };
  }

  /** The statements that `code` refers to, directly or through others. `ownNames` are declared in the code itself. */
  setUpUsedIn(code: Span, ownNames: readonly string[] = []): SetUp[] {
    const bindings = new Set(this.#bindingsIn(this.source.of(code), ownNames));
    const used = new Set<SetUp>();
    for (const { scope, statement } of bindings) {
      if (!statement) continue;
      const { setUp, uses } = scope.#read(statement);
      used.add(setUp);
      for (const binding of uses) bindings.add(binding);
    }
    return [...used];
  }

  #bindConstant(id: Node, value: Node | null, statement: Node | undefined): void {
    if (value && id.type === 'Identifier') this.bind(id.name, { statement, value });
    for (const property of value && id.type === 'ObjectPattern' ? id.properties : []) {
      const key = keyOf(property);
      if (key && property.type === 'Property' && property.value.type === 'Identifier')
        this.bind(property.value.name, { statement, value: value ?? undefined, key });
    }
  }

  #read(statement: Node): { setUp: SetUp; uses: Binding[] } {
    return getOrMake(this.#setUps, statement, () => ({
      setUp: { ...this.source.excerpt(statement), depth: this.depth, isLocal: this.#isLocal },
      uses: this.#bindingsIn(this.source.of(statement), []),
    }));
  }

  #hasStatements(): boolean {
    return this.#declaresSetUp || (this.#parent ? this.#parent.#hasStatements() : false);
  }

  #bindingsIn(code: string, ownNames: readonly string[]): Binding[] {
    if (!this.#hasStatements()) return [];
    const names = new Set(code.match(WORD));
    for (const name of ownNames) names.delete(name);
    const bindings: Binding[] = [];
    for (const name of names) {
      const binding = this.find(name);
      if (binding?.statement) bindings.push(binding);
    }
    return bindings;
  }
}

/** `const { it } = import.meta.vitest` is an in-source test's import, and tells a reader nothing. */
function takesInSourceApi(node: Node): boolean {
  return (
    node.type === 'VariableDeclaration' &&
    node.declarations.every(({ init }) => init && isInSourceApi(unwrap(init)))
  );
}

/** Follows constants from an expression to the value that it stands for. */
export function resolveValue(expression: Node, scope: Scope): { node: Node; scope: Scope } {
  let found = { node: unwrap(expression), scope };
  // The count stops constants that refer to each other.
  for (let step = 0; step < 10 && found.node.type === 'Identifier'; step++) {
    const binding = found.scope.find(found.node.name);
    if (!binding?.value || binding.key) break;
    found = { node: unwrap(binding.value), scope: binding.scope };
  }
  return found;
}
