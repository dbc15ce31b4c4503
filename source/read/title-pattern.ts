import type { Node } from 'oxc-parser';
import { stripColours } from '../../helpers/text.js';
import { unwrap } from '../tree/nodes.js';

/** What `.each` and `.for` replace in a title, such as `%s`, `%#` and `$name`. */
const PLACEHOLDER = /%[\w#$%]|\$[\p{ID_Continue}$.]+/u;

/** The literal parts of a title. Any text may stand between two of them. */
export function readTitlePattern(title: Node, isFormat: boolean): string[] {
  const parts = partsOf(title).map(stripColours);
  if (!isFormat) return parts;
  // A placeholder could be split between a literal part and a computed one.
  const pieces = parts.flatMap((part) =>
    (parts.length > 1 ? part.replace(/[%$]$/, '') : part).split(PLACEHOLDER),
  );
  // Vitest 3 takes an argument for every `%`, and puts those that it did not use after the title.
  return parts.some((part) => /%(?![sdifjoO])/.test(part)) ? [...pieces, ''] : pieces;
}

function partsOf(expression: Node): string[] {
  const node = unwrap(expression);
  if (node.type === 'Literal' && typeof node.value === 'string') return [node.value];
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? '');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return ['', ''];
  const [left, [first = '', ...rest]] = [partsOf(node.left), partsOf(node.right)];
  return [...left.slice(0, -1), `${left.at(-1)}${first}`, ...rest];
}
