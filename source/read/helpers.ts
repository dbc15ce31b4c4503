// What the wide reading needs to know about the files that a test file imports.

import type { Node } from 'oxc-parser';
import type { Slot } from '../declarations.js';
import { exportNamedBy, type Module, moduleOf, type Tree } from '../tree/modules.js';
import { type Identifier, isFunction, isInSourceBlock, isWithin, placeOf } from '../tree/nodes.js';
import { variableOf } from '../tree/scopes.js';
import { Proof } from './proof.js';
import { type Place, setUpOf, setUpUsedIn } from './set-up.js';
import { addSetUp, addVariables, hasDeclarations } from './slots.js';
import { isTestApi } from './test-api.js';

/** True if a file uses `test` or its like. Its in-source tests do not count, as they do not run when it is imported. */
export function usesTestApi({ program, scopes }: Tree): boolean {
  const inSource = program.body.filter(isInSourceBlock);
  // A helper may be given `it` as an argument.
  const isGiven = (name: Identifier): boolean =>
    /^(?:it|test|describe)$/.test(name.name) && isFunction(variableOf(name)?.declaration);
  return scopes
    .referencesIn(program)
    .some(
      (name) =>
        (isTestApi(name) || isGiven(name)) && !inSource.some((block) => isWithin(name, block)),
    );
}

/** True if `code` uses `test` or its like, itself or through any variable or import that it names. */
export function mayDeclare(code: Node): boolean {
  const pieces = new Set([code]);
  for (const piece of pieces) {
    // A namespace that is passed on whole gives away all of its helpers.
    if (piece.type === 'Program') return true;
    const names =
      piece.type === 'Identifier' ? [piece] : moduleOf(piece)?.scopes.referencesIn(piece);
    for (const name of names ?? []) {
      if (isTestApi(name)) return true;
      const { parent } = placeOf(name);
      const variable = variableOf(name);
      const isParameter = variable?.block === variable?.declaration;
      const next =
        (parent.type === 'MemberExpression' ? exportNamedBy(parent) : undefined) ??
        exportNamedBy(name) ??
        (isParameter ? undefined : variable?.declaration);
      if (next) pieces.add(next);
    }
  }
  return false;
}

/** True for a function or an alias that is only given a name. It can run only through code that uses the name. */
export function isOnlyNamed(node: Node): boolean {
  if (node.type === 'FunctionDeclaration') return true;
  const isAlias = (part: Node): boolean =>
    part.type === 'MemberExpression' ? isAlias(part.object) : part.type === 'Identifier';
  return (
    (isFunction(node) || isAlias(node)) &&
    /^(?:VariableDeclarator|ExportDefaultDeclaration)$/.test(placeOf(node).parent.type)
  );
}

/** The place at the top of another file. Its variables are set-up only for the tasks that it declares. */
export function placeIn(
  { program, source, scopes, file }: Module,
  { depth, mostSetUp }: Place,
): Place {
  const blocks = [{ node: program, depth, isLocal: true, made: new Map() }];
  return { source, scopes, path: file, proof: new Proof(scopes, file), mostSetUp, depth, blocks };
}

/** Gives the tasks of another file the call or the import that declared them. `place` is where that stands. */
export function declaredBy(call: Node, slots: Slot[], helper: Module, place: Place): Slot[] {
  if (!hasDeclarations(slots)) return slots;
  addSetUp(slots, [{ ...setUpOf(call, place), declares: true }, ...setUpUsedIn(call, place)]);
  // No name in the helper is a variable of the loops around the call.
  const names = new Map(helper.scopes.referencesIn(helper.program).map((id) => [id.name, id]));
  addVariables(slots, [...names.values()]);
  return slots;
}
