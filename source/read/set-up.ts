// Finds the statements that tests rely on: those that declare no task, such as hooks, and the declarations that any of them refer to.
import type { Node, Span } from 'oxc-parser';
import { getOrMake } from '../../helpers/memo.js';
import type { Contents, SetUp, Slot } from '../declarations.js';
import { type Identifier, isInSourceApi, unwrap } from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { statementOf } from '../tree/variables.js';
import type { Proof } from './proof.js';
import { addSetUp, hasDeclarations } from './slots.js';
import { resolveApi } from './test-api.js';

/** Where the reading stands. A function is read anew for each call, as each may be in another suite. */
export interface Place {
  source: SourceText;
  scopes: Scopes;
  /** The file that is being read, if that is not the test file itself. */
  path?: string;
  proof: Pick<Proof, 'ofLoop' | 'ofCall'>;
  /** The reading stops just beyond this many statements of one task's set-up. */
  mostSetUp: number;
  /** How many suites are open. */
  depth: number;
  /** The blocks that are being read, innermost first. */
  blocks: readonly Block[];
}

interface Block extends Pick<SetUp, 'depth' | 'isLocal'> {
  node: Node;
  /** The block's declarations that something has referred to. */
  made: Map<Node, SetUp>;
}

export interface ReadStatement {
  node: Node;
  slots: Slot[];
}

const SHOWN_DECLARATION = /^(?:Variable|Function|Class|TSEnum|TSInterface|TSTypeAlias)Declaration$/;

/** `const { it } = import.meta.vitest` is an in-source test's import, and tells a reader nothing. */
function takesInSourceApi(node: Node): boolean {
  return (
    node.type === 'VariableDeclaration' &&
    node.declarations.every(({ init }) => init && isInSourceApi(unwrap(init)))
  );
}

/** A statement, or a part of one such as the head of a loop, as set-up. */
export function setUpOf(code: Span, { source, path, depth }: Place, isLocal = true): SetUp {
  return { ...source.excerpt(code), file: path, depth, isLocal };
}

/** The declaration that `name` refers to. Nothing for an import, a parameter or a test's own variable. */
export function setUpNamed(name: Node, place: Place): SetUp | undefined {
  const variable = variableOf(name);
  const statement = variable && statementOf(variable);
  if (!statement || statement === variable.block) return undefined;
  const { parent } =
    statement.parent?.type === 'ExportNamedDeclaration' ? statement.parent : statement;
  const block = place.blocks.find(({ node }) => node === parent);
  if (!block || !SHOWN_DECLARATION.test(statement.type) || takesInSourceApi(statement))
    return undefined;
  const { made, depth, isLocal } = block;
  return getOrMake(made, statement, () => setUpOf(statement, { ...place, depth }, isLocal));
}

/** The declarations that `code` refers to, directly or through others. */
export function setUpUsedIn(code: Span, place: Place): SetUp[] {
  const used = new Set<SetUp>();
  const pieces = [code];
  for (const piece of pieces)
    for (const name of place.scopes.referencesIn(piece)) {
      const setUp = setUpNamed(name, place);
      if (!setUp || used.has(setUp)) continue;
      if (used.size > place.mostSetUp) return [...used];
      used.add(setUp);
      pieces.push(statementOf(variableOf(name) as Variable));
    }
  return [...used];
}

/** A variable or a function is left out here, as it is set-up only for the tests that use it. */
function hasOnlyEffects({ node, slots }: ReadStatement): boolean {
  return (
    /^(?:Expression|If|For\w*|Try)Statement$/.test(node.type) &&
    !('directive' in node && node.directive) &&
    !hasDeclarations(slots)
  );
}

/** The code, with all that it refers to. */
export function withUses(code: Span, place: Place, isLocal = true): SetUp[] {
  return [setUpOf(code, place, isLocal), ...setUpUsedIn(code, place)];
}

export function noteSuiteSetUp(
  statements: readonly ReadStatement[],
  contents: Contents,
  place: Place,
): void {
  for (const { node, slots } of statements.filter(hasOnlyEffects)) {
    const mayDeclare = slots.some(({ choices }) => choices.includes('anything'));
    (mayDeclare ? contents.setUpIfIdle : contents.setUp).push(...withUses(node, place, false));
  }
}

/** A loop, a branch or a function may not run, so only the tasks that it declares are sure to have its statements. */
export function noteLocalSetUp(statements: readonly ReadStatement[], place: Place): void {
  const slots = statements.flatMap((statement) => statement.slots);
  if (!hasDeclarations(slots)) return;
  const declaresLater = (name: Identifier): boolean =>
    /^(?:it|test|describe|suite)$/.test(name.name) && resolveApi(name) !== undefined;
  const setUp = statements
    .filter(
      (each) => hasOnlyEffects(each) && !place.scopes.referencesIn(each.node).some(declaresLater),
    )
    .flatMap(({ node }) => withUses(node, place));
  addSetUp(slots, [...new Set(setUp)].slice(0, place.mostSetUp + 1));
}
