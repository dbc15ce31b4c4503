// Rewrites an expression of a test so that it stands alone: with the values of its constants, and without its casts.
import type { Node, Span } from 'oxc-parser';
import {
  type AnyFunction,
  childrenOf,
  hasDefaultsOrAliases,
  type Identifier,
  isFunction,
  isWithin,
  namesBoundBy,
  placeOf,
  unwrap,
} from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import { globalPathOf, isConstant } from '../tree/variables.js';
import type { Imports } from './imports.js';
import type { Part } from './usage.js';

export interface Reading {
  source: SourceText;
  scopes: Scopes;
  imports: Imports;
  test: AnyFunction;
  /** Where the assertion ends. What the test does after that cannot change what was checked. */
  until: number;
}

/** The globals that mean the same in every program. */
export const BUILT_IN =
  /^(?:undefined|NaN|Infinity|Math|JSON|Object|Array|String|Number|Boolean|BigInt|Symbol|Date|RegExp|Promise|(?:Weak)?(?:Map|Set)|URL(?:SearchParams)?|\w*Error|(?:Big)?(?:Int|Uint|Float)\d+\w*Array|ArrayBuffer|Buffer|parseInt|parseFloat|(?:en|de)codeURI(?:Component)?)$/;

/** No line can be short if one of its pieces is longer than this, even without its indents. */
const LONGEST_PIECE = 400;
const DEEPEST_CONSTANT = 5;
const TAKES_ANY_EXPRESSION = /^(?:Property|ArrayExpression|SpreadElement|VariableDeclarator)$/;

type Edit = Span & { parts: Part[] };

/** Nothing if the expression cannot stand alone. The value of each constant that was put in is added to `inlined`. */
export function restate(
  node: Node,
  reading: Reading,
  inlined: Set<Node>,
  depth = 0,
): Part[] | undefined {
  const { source, scopes } = reading;
  const edits: Edit[] = [];
  const isTooMuch = node.end - node.start > LONGEST_PIECE || depth > DEEPEST_CONSTANT;
  if (isTooMuch || !dropCasts(node, source, edits)) return undefined;
  const casts = [...edits];
  for (const name of scopes.referencesIn(node)) {
    const variable = variableOf(name);
    if (casts.some((cast) => isWithin(name, cast))) continue;
    if (variable ? isWithin(variable.id, node) : BUILT_IN.test(name.name)) continue;
    const edit = variable && replaceName(name, variable, reading, inlined, depth);
    if (!edit) return undefined;
    const isShorthand = name.parent?.type === 'Property' && name.parent.shorthand;
    edits.push(isShorthand ? { ...edit, parts: [`${name.name}: `, ...edit.parts] } : edit);
    casts.push(edit);
  }
  const parts: Part[] = [];
  let position = node.start;
  for (const edit of edits.sort((a, b) => a.start - b.start)) {
    parts.push(source.of({ start: position, end: edit.start }), ...edit.parts);
    position = edit.end;
  }
  return [...parts, source.of({ start: position, end: node.end })];
}

/** Adds an edit for each `as` and `satisfies`. False for code that cannot go on one line, or that forces a wrong type. */
function dropCasts(node: Node, source: SourceText, edits: Edit[]): boolean {
  if (/^(?:This|JSX|Meta|Import|Yield|Class|Assignment|Update|TSTypeAssertion)/.test(node.type))
    return node.type === 'AssignmentPattern';
  if (node.type === 'BlockStatement' || node.type === 'TemplateLiteral')
    if (source.of(node).includes('\n')) return false;
  if (node.type !== 'TSAsExpression' && node.type !== 'TSSatisfiesExpression')
    return childrenOf(node).every((child) => dropCasts(child, source, edits));
  const cast = source.of({ start: node.expression.end, end: node.end });
  const start = node.expression.end + (/^(?:\s*\))*/.exec(cast)?.[0].length ?? 0);
  edits.push({ start, end: node.end, parts: [] });
  return !/\bas (?:any|never)$/.test(cast) && dropCasts(node.expression, source, edits);
}

function replaceName(
  name: Identifier,
  variable: Variable,
  reading: Reading,
  inlined: Set<Node>,
  depth: number,
): Edit | undefined {
  const imported = reading.imports.at(name);
  if (imported) return { ...spanOf(imported.node), parts: [imported.import] };
  if (variable.writes.length > 0) return undefined;
  if (isOfRow(variable, reading.test)) return replaceCell(name, variable, reading);
  const { declaration, id } = variable;
  if (declaration.type !== 'VariableDeclarator' || declaration.id !== id || !declaration.init)
    return replaceLookUp(name, reading);
  const { init } = declaration;
  // Another test could change an object that is declared outside this one.
  const isOwn = isWithin(id, reading.test) && !isShared(name, variable.reads, reading);
  if (!isConstant(variable) || !(isOwn || isFixed(init))) return replaceLookUp(name, reading);
  const parts = restate(init, reading, inlined, depth + 1);
  inlined.add(init);
  const isWhole = /^(?:Call|Member|Array)Expression$|^Identifier$/.test(init.type);
  const needsBrackets =
    isOperand(name) && !isWhole && !/^(?:['"`]|new .*\)$)/.test(reading.source.of(init));
  return (
    parts && {
      ...spanOf(name),
      parts: needsBrackets || isSum(init, name) ? ['(', ...parts, ')'] : parts,
    }
  );
}

function isSum(value: Node, name: Node): boolean {
  return isOperand(name) && /^(?:Binary|Logical|Conditional)Expression$/.test(value.type);
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** True for a value that nothing can change. */
function isFixed(value: Node): boolean {
  const node = unwrap(value);
  if (node.type === 'UnaryExpression') return isFixed(node.argument);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  return node.type === 'Literal' && !('regex' in node && node.regex);
}

function isOperand(node: Node): boolean {
  const { parent, part } = placeOf(node);
  if (parent.type === 'CallExpression' || parent.type === 'NewExpression')
    return parent.callee === part;
  return !TAKES_ANY_EXPRESSION.test(parent.type);
}

/** True if code other than `use` may have got hold of the same object before the assertion ends. */
function isShared(use: Node, reads: readonly Node[], { until, test }: Reading): boolean {
  return reads.some((read) => {
    if (isWithin(read, use)) return false;
    if (!isWithin(read, test)) return false;
    let node = read;
    while (placeOf(node).parent.type === 'MemberExpression') node = placeOf(node).parent;
    const { parent, part } = placeOf(node);
    // An assertion further up that only looked at the object did not change it.
    const isOnlyChecked =
      parent.type === 'CallExpression' &&
      parent.callee !== part &&
      globalPathOf(parent.callee) === 'expect' &&
      !isWithin(use, statementAround(read, test));
    return read.start < until && !isOnlyChecked;
  });
}

function statementAround(node: Node, test: AnyFunction): Node {
  const { parent } = node;
  return !parent || parent === test.body || parent === test ? node : statementAround(parent, test);
}

/** True for a variable of the nearest loop or function around a test, which gets its value from the test's last row. */
function isOfRow({ id, declaration }: Variable, test: AnyFunction): boolean {
  for (let node: Node | undefined = test; node; node = node.parent ?? undefined) {
    const patterns = isFunction(node)
      ? node.params
      : 'left' in node && 'body' in node
        ? [node.left]
        : [];
    const names = patterns.flatMap(namesBoundBy).filter(({ name }) => name !== 'expect');
    if (names.length === 0) continue;
    const pattern = declaration.type === 'VariableDeclarator' ? [declaration.id] : patterns;
    return (
      names.includes(id) && !pattern.some(hasDefaultsOrAliases) && id.parent?.type !== 'RestElement'
    );
  }
  return false;
}

function replaceCell(name: Identifier, variable: Variable, reading: Reading): Edit {
  const withKey = (read: Node): Node =>
    read.parent?.type === 'MemberExpression' && !read.parent.computed && !isCallee(read.parent)
      ? read.parent
      : read;
  const node = withKey(name);
  const cell = reading.source.of(node);
  const rivals = variable.reads
    .map(withKey)
    .filter((read) => [cell, name.name].includes(reading.source.of(read)) || node === name);
  const part = { cell, isOperand: isOperand(node), isShared: isShared(node, rivals, reading) };
  return { ...spanOf(node), parts: [part] };
}

function isCallee(node: Node): boolean {
  const { parent } = node;
  return parent?.type === 'CallExpression' && parent.callee === node;
}

/** A loop over the keys of a table has a cell for `table[key]`. */
function replaceLookUp(name: Identifier, reading: Reading): Edit | undefined {
  const { parent } = name;
  if (parent?.type !== 'MemberExpression' || !parent.computed || parent.object !== name)
    return undefined;
  const key = variableOf(parent.property);
  if (!key || !isOfRow(key, reading.test)) return undefined;
  const isUsedElsewhere = isShared(parent, variableOf(name)?.reads ?? [], reading);
  const cell = reading.source.of(parent);
  return {
    ...spanOf(parent),
    parts: [{ cell, isOperand: isOperand(parent), isShared: isUsedElsewhere }],
  };
}
