// Notes the statements that declare no task, such as hooks, as the set-up of the tasks beside them.
import type { Node } from 'oxc-parser';
import type { Contents, SetUp, Slot } from '../declarations.js';
import type { Scope } from './scope.js';
import { addSetUp, hasDeclarations } from './slots.js';

export interface ReadStatement {
  node: Node;
  slots: Slot[];
}

const CALLS_TEST_API = /(?<![\w$.])(?:it|test|describe|suite)\s*[.(]/;

/** A variable or a function is left out here, as it is set-up only for the tests that use it. */
function hasOnlyEffects({ node, slots }: ReadStatement): boolean {
  return (
    /^(?:Expression|If|For\w*|Try)Statement$/.test(node.type) &&
    !('directive' in node && node.directive) &&
    !hasDeclarations(slots)
  );
}

function setUpOf({ node }: ReadStatement, scope: Scope): SetUp[] {
  return [scope.setUpOf(node), ...scope.setUpUsedIn(node)];
}

export function noteSuiteSetUp(
  statements: readonly ReadStatement[],
  contents: Contents,
  scope: Scope,
): void {
  for (const statement of statements.filter(hasOnlyEffects)) {
    const mayDeclare = statement.slots.some(({ choices }) => choices.includes('anything'));
    (mayDeclare ? contents.setUpIfIdle : contents.setUp).push(...setUpOf(statement, scope));
  }
}

/** A loop, a branch or a function may not run, so only the tasks that it declares are sure to have its statements. */
export function noteLocalSetUp(statements: readonly ReadStatement[], scope: Scope): void {
  const slots = statements.flatMap((statement) => statement.slots);
  if (!hasDeclarations(slots)) return;
  const effects = statements
    .filter(hasOnlyEffects)
    .filter(({ node }) => !CALLS_TEST_API.test(scope.source.of(node)));
  addSetUp(
    slots,
    effects.flatMap((statement) => setUpOf(statement, scope)),
  );
}
