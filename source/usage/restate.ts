// Rewrites an expression so that it stands alone: without its casts, and with something else in place of each outer name.
import type { Node, Span } from 'oxc-parser';
import { childrenOf, type Identifier, isWithin } from '../tree/nodes.js';
import { type Scopes, type Variable, variableOf } from '../tree/scopes.js';
import type { SourceText } from '../tree/source-text.js';
import type { Part } from './usage.js';

/** The globals that mean the same in every program. */
export const BUILT_IN =
  /^(?:undefined|NaN|Infinity|Math|JSON|Object|Array|String|Number|Boolean|BigInt|Symbol|Date|RegExp|Promise|(?:Weak)?(?:Map|Set)|URL(?:SearchParams)?|\w*Error|(?:Big)?(?:Int|Uint|Float)\d+\w*Array|ArrayBuffer|Buffer|structuredClone|parseInt|parseFloat|(?:en|de)codeURI(?:Component)?)$/;

/** No line can be short if one of its pieces is longer than this, even without its indents. */
const LONGEST_PIECE = 600;

/** `parts` take the place of `node`. */
export interface Edit {
  node: Span;
  parts: Part[];
}

/** Nothing if the expression cannot stand alone, or if `replace` has nothing for one of its names. */
export function restate(
  node: Node,
  { source, scopes }: { source: SourceText; scopes: Scopes },
  replace: (name: Identifier, variable: Variable) => Edit | undefined,
): Part[] | undefined {
  const edits: Edit[] = [];
  const hasInnerComment =
    / {4}[^ \n]/.test(source.of(node).replace(/\n */g, '')) &&
    source.text.slice(node.start, node.end).includes('/*');
  if (node.end - node.start > LONGEST_PIECE || hasInnerComment || !dropCasts(node, source, edits))
    return undefined;
  for (const name of scopes.referencesIn(node)) {
    const variable = variableOf(name);
    if (edits.some((edit) => isWithin(name, edit.node))) continue;
    if (variable ? isWithin(variable.id, node) : BUILT_IN.test(name.name)) continue;
    const edit = variable && replace(name, variable);
    if (!edit) return undefined;
    const isShorthand = name.parent?.type === 'Property' && name.parent.shorthand;
    edits.push(isShorthand ? { ...edit, parts: [`${name.name}: `, ...edit.parts] } : edit);
  }
  const parts: Part[] = [];
  let position = node.start;
  for (const edit of edits.sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end)) {
    parts.push(source.of({ start: position, end: edit.node.start }), ...edit.parts);
    position = edit.node.end;
  }
  return [...parts, source.of({ start: position, end: node.end })];
}

/** Adds an edit for each `as` and `satisfies`. False for code that cannot go on one line, or that forces a wrong type. */
function dropCasts(node: Node, source: SourceText, edits: Edit[]): boolean {
  if (/^(?:This|Sequence|JSX|Meta|Import|Yield|Class|TSTypeAssertion)/.test(node.type))
    return false;
  const needsItsLines = node.type === 'BlockStatement' || node.type === 'TemplateLiteral';
  if (needsItsLines && source.of(node).includes('\n')) return false;
  if (node.type !== 'TSAsExpression' && node.type !== 'TSSatisfiesExpression')
    return childrenOf(node).every((child) => dropCasts(child, source, edits));
  const cast = source.of({ start: node.expression.end, end: node.end });
  const start = node.expression.end + (/^(?:\s*\))*/.exec(cast)?.[0].length ?? 0);
  // The brackets in `...(list as string[])` were there for the cast alone.
  const hasBrackets =
    /^(?:SpreadElement|MemberExpression)$/.test(node.parent?.type ?? '') &&
    source.text[node.start - 1] === '(' &&
    source.text[node.end] === ')';
  const width = Number(hasBrackets && isWhole(node.expression) && start === node.expression.end);
  edits.push(
    { node: { start: node.start - width, end: node.start }, parts: [] },
    { node: { start, end: node.end + width }, parts: [] },
  );
  return !/\bas (?:any|never)$/.test(cast) && dropCasts(node.expression, source, edits);
}

/** True for a value that nothing can change, and that is the same as a copy of itself. */
export function isPrimitive(node: Node): boolean {
  if (node.type === 'UnaryExpression') return isPrimitive(node.argument);
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0;
  if (node.type === 'Identifier') return /^(?:undefined|NaN|Infinity)$/.test(node.name);
  return node.type === 'Literal' && !('regex' in node && node.regex);
}

/** True for a value whose text needs no brackets, whatever stands beside it. */
export function isWhole(node: Node): boolean {
  if (node.type === 'Literal') return typeof node.value !== 'number';
  return (
    /^(?:(?:Call|Member|Array)Expression|Identifier|TemplateLiteral)$/.test(node.type) ||
    (node.type === 'NewExpression' && node.end > node.callee.end)
  );
}
