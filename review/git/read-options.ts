// Reads from the call that declares a test what a run would have been told by Vitest.
import type { CallExpression, Node } from 'oxc-parser';
import { stringValue } from '../../helpers/string-literal.js';
import { onOneLine } from '../../helpers/text.js';
import type { Row } from '../../source/declarations.js';
import { keyOf, unwrap } from '../../source/tree/nodes.js';
import type { SourceText } from '../../source/tree/source-text.js';
import { resolveValue } from '../../source/tree/variables.js';

export interface Options {
  skip?: 'always' | 'maybe';
  todo?: boolean;
  only?: boolean;
  fails?: boolean;
  retry?: number;
}

/** `outer` has the options of the suites around the call. */
export function readOptions(call: CallExpression, outer: Options): Options {
  const options = { ...outer };
  const set = (name: string | undefined, value?: Node): void => {
    const given = value && resolveValue(value);
    const known = given?.type === 'Literal' ? given.value : undefined;
    const isOn = !given || known === undefined ? undefined : Boolean(known) !== (name === 'runIf');
    if (name === 'retry' && given) options.retry = countOf(given);
    if (isOn === false) return;
    if (name === 'todo' || name === 'only' || name === 'fails') options[name] = true;
    if (/^(?:skip|skipIf|runIf)$/.test(name ?? '') && options.skip !== 'always')
      options.skip = !given || isOn ? 'always' : 'maybe';
  };
  for (let part: Node | undefined = call.callee, argument: Node | undefined; part; ) {
    const node: Node = resolveValue(part);
    if (node.type === 'MemberExpression') set(keyOf(node), argument);
    if (node.type === 'ConditionalExpression') options.skip ??= 'maybe';
    argument = node.type === 'CallExpression' ? node.arguments[0] : undefined;
    part =
      'callee' in node
        ? node.callee
        : 'tag' in node
          ? node.tag
          : node.type === 'MemberExpression'
            ? node.object
            : undefined;
  }
  for (const argument of call.arguments.slice(1).map((each) => resolveValue(each)))
    for (const property of argument.type === 'ObjectExpression' ? argument.properties : [])
      if (property.type === 'Property') set(keyOf(property), property.value);
  return options;
}

/** A count that is computed is taken for one. */
function countOf(retry: Node): number {
  const count =
    retry.type === 'ObjectExpression' && retry.properties.find((each) => keyOf(each) === 'count');
  if (count && count.type === 'Property') return countOf(resolveValue(count.value));
  return retry.type === 'Literal' ? Number(retry.value) : 1;
}

/** The title as a run would have it, as far as the cells of `rows` tell. Other code stays as it is written. */
export function readTitle(
  call: CallExpression,
  rows: readonly Row[],
  index: number,
  source: SourceText,
): string {
  const cells = rows.flatMap((row) => row.cells);
  const plain = (code: string): string => stringValue(code) ?? onOneLine(code);
  const cellOf = (name: string): string | undefined =>
    cells.findLast(([column]) => name === column || name.endsWith(`.${column}`))?.[1];
  const textOf = (expression: Node): string => {
    const cell = cellOf(source.of(unwrap(expression)));
    const node = resolveValue(expression);
    if (cell !== undefined) return plain(cell);
    if (node.type === 'Literal') return String(node.value);
    if (node.type === 'BinaryExpression' && node.operator === '+')
      return textOf(node.left) + textOf(node.right);
    if (node.type === 'TemplateLiteral')
      return node.quasis
        .map(
          ({ value }, at) =>
            value.cooked +
            node.expressions
              .slice(at, at + 1)
              .map(textOf)
              .join(''),
        )
        .join('');
    const code = source
      .of(unwrap(expression))
      .replace(/[\w$]+(?:\.[\w$]+)?/g, (name) => cellOf(name) ?? name);
    const [, inner] = /^(?:JSON\.stringify|String)\((.*)\)$/s.exec(code) ?? [];
    return onOneLine(inner ?? code);
  };
  const title = call.arguments[0] ? textOf(call.arguments[0]) : '';
  const values = /\.(?:each|for)\b/.test(source.of(call.callee))
    ? rows.at(-1)?.cells.map(([, text]) => text)
    : undefined;
  if (!values) return title;
  return title.replace(/%[sdifjoO#$%]|\$(\w+)/g, (found, name?: string) => {
    if (name) return onOneLine(cellOf(name) ?? values[Number(name)] ?? found);
    return (
      { '%%': '%', '%#': `${index}`, '%$': `${index + 1}` }[found] ?? plain(values.shift() ?? found)
    );
  });
}
