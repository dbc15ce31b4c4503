// Reads a value out of the text of a table's cell, or of a fixture's constant.
import type { Node } from 'oxc-parser';
import { parser } from '../parse.js';
import { keyOf, unwrap } from '../tree/nodes.js';
import { Scopes } from '../tree/scopes.js';
import { SourceText } from '../tree/source-text.js';
import { walk } from '../tree/walk.js';
import { isPrimitive, isWhole, restate } from '../usage/restate.js';

export interface Literal {
  text: string;
  isPrimitive: boolean;
  isWhole: boolean;
}

/** Most cells are one of these, and need no parser. */
const SIMPLE = /^(?:'[^'\\\n]*'|"[^"\\\n]*"|true|false|null|undefined)$/;

/** The value that is under `keys` in `code`. Nothing unless it is written out there, and names nothing but the language's own globals. */
export function readLiteral(code: string, keys: readonly string[]): Literal | undefined {
  if (keys.length === 0 && SIMPLE.test(code))
    return { text: code, isPrimitive: true, isWhole: true };
  const text = `(${code}\n)`;
  const { errors, program, comments } = parser().parseSync('cell.ts', text, {
    preserveParens: false,
  });
  const [statement] = program.body;
  if (errors.length > 0 || statement?.type !== 'ExpressionStatement') return undefined;
  const landmarks = walk(program);
  const value = keys.reduce<Node | undefined>(
    (node, key) => node && memberOf(unwrap(node), key),
    statement.expression,
  );
  const file = { source: new SourceText(text, comments, []), scopes: new Scopes(landmarks) };
  const parts = value && restate(value, file, () => undefined);
  return (
    parts && {
      text: parts.join(''),
      isPrimitive: isPrimitive(unwrap(value)),
      isWhole: isWhole(unwrap(value)),
    }
  );
}

function memberOf(node: Node, key: string): Node | undefined {
  if (node.type === 'ArrayExpression')
    return node.elements.some((each) => each?.type === 'SpreadElement')
      ? undefined
      : (node.elements[Number(key)] ?? undefined);
  if (node.type !== 'ObjectExpression') return undefined;
  const property = node.properties.findLast((each) => (keyOf(each) ?? key) === key);
  const isPlain =
    property?.type === 'Property' &&
    keyOf(property) === key &&
    property.kind === 'init' &&
    !property.method;
  return isPlain ? property.value : undefined;
}
