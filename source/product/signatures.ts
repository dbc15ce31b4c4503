// Cuts the signature out of a declaration. Only the parts that are named here are copied, so no body or value gets through.
import type { Class, Comment, Node, Span } from 'oxc-parser';
import { firstAtLeast } from '../../helpers/lists.js';
import { limitText, stripColours } from '../../helpers/text.js';
import { type AnyFunction, childrenOf, isFunction, unwrap } from '../tree/nodes.js';

const HIDDEN = '…';
const LONGEST_SIGNATURE = 5000;
const LONGEST_DEFAULT = 24;
export const NAMES_A_SECRET = /secret|token|passw|pwd|key|credential|auth|salt|\bpin\b/i;

type Cut = Span & { text: string };

export class Signatures {
  readonly #text: string;
  readonly #comments: readonly Comment[];
  readonly #commentStarts: number[];

  constructor(text: string, comments: readonly Comment[]) {
    this.#text = text;
    this.#comments = comments;
    this.#commentStarts = comments.map(({ start }) => start);
  }

  /** A class gives its head alone. */
  of(node: Node, name: string): string {
    return limitText(stripColours(this.#signatureOf(node, name)), LONGEST_SIGNATURE);
  }

  /** The part of a declaration that says what it takes. */
  inputsOf(node: Node): string {
    const value = node.type === 'VariableDeclarator' && node.init ? unwrap(node.init) : node;
    const own = node.type === 'VariableDeclarator' ? this.#typeOf(node.id) : '';
    const params = 'params' in value ? (value.params as Node[]) : undefined;
    return params
      ? own + params.map((each) => this.#copy(each, this.#cutsIn(each))).join()
      : this.#signatureOf(node, '');
  }

  /** A type as it is written, with its comments. */
  written(node: Node): string {
    return stripColours(this.#text.slice(node.start, node.end));
  }

  #signatureOf(node: Node, name: string): string {
    switch (node.type) {
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'TSDeclareFunction':
        return this.#headOf(node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.#classHead(node, name);
      case 'MethodDefinition':
      case 'TSAbstractMethodDefinition':
        return this.#modifiersOf(node, node.value) + this.#headOf(node.value as AnyFunction, node);
      case 'PropertyDefinition':
      case 'TSAbstractPropertyDefinition':
      case 'AccessorProperty':
      case 'TSAbstractAccessorProperty': {
        const end = node.typeAnnotation?.start ?? node.key.end + Number(node.computed);
        const type = this.#typeOf(node) || this.#shapeOf(node.value);
        return this.#modifiersOf(node, { start: end }) + type;
      }
      case 'TSEnumDeclaration':
        return `enum ${name} { ${node.body.members.map(({ id }) => this.#copy(id)).join(', ')} }`;
      case 'VariableDeclarator': {
        const isWhole = node.id.type === 'Identifier';
        const value = isWhole && node.init ? unwrap(node.init) : undefined;
        if (value?.type === 'ClassExpression') return this.#classHead(value, name);
        const lead = `${(node.parent as { kind: string }).kind} ${name}`;
        return isWhole ? lead + (this.#typeOf(node.id) || this.#shapeOf(node.init)) : lead;
      }
      default:
        return `export default${this.#shapeOf(node).replace(/^ =|^:/, '') || ` ${HIDDEN}`}`;
    }
  }

  /** What a value's own code says of its type: a cast, a function's parameters, or the function that makes it. */
  #shapeOf(node: Node | null): string {
    if (!node) return '';
    if (node.type === 'TSAsExpression') {
      const type = this.#copy(node.typeAnnotation);
      if (type !== 'const' && node.typeAnnotation.type !== 'TSLiteralType') return `: ${type}`;
    }
    const value = unwrap(node);
    if (isFunction(value)) return ` = ${this.#headOf(value)}`;
    if (value.type === 'ObjectExpression') return this.#methodsOf(value.properties);
    if (value.type !== 'CallExpression' && value.type !== 'NewExpression') return '';
    const maker = this.#copy({
      start: value.start,
      end: (value.typeArguments ?? value.callee).end,
    });
    if (!/^(?:new )?[\w$.]+$/.test(this.#copy({ start: value.start, end: value.callee.end })))
      return '';
    const [first, second] = value.arguments;
    // A wrapper such as `forwardRef` passes on the parameters of its function.
    const inner = first && !second ? this.#shapeOf(first).replace(/^ = |^:.*/s, '') : '';
    return ` = ${maker}(${inner || (first ? HIDDEN : '')})`;
  }

  /** An object's functions. Its other properties are values. */
  #methodsOf(properties: readonly Node[]): string {
    const methods = properties.flatMap((each) => {
      if (each.type !== 'Property' || each.computed || !isFunction(each.value)) return [];
      return (
        this.#copy({ start: each.start, end: each.value.start }) + this.#headOf(each.value, each)
      );
    });
    const lines = [...methods, ...(methods.length < properties.length ? [HIDDEN] : [])];
    return methods.length > 0 ? ` = {\n${lines.join(',\n').replace(/^/gm, '  ')}\n}` : '';
  }

  #typeOf(node: Node): string {
    const type = (node as { typeAnnotation?: Node | null }).typeAnnotation;
    return type ? this.#copy(type, [], node) : '';
  }

  #modifiersOf(
    member: Node & { decorators?: Span[] },
    { start: end }: Pick<Span, 'start'>,
  ): string {
    const start = member.decorators?.at(-1)?.end ?? member.start;
    return this.#copy({ start, end })
      .trim()
      .replace(/^public /, '');
  }

  #headOf(node: AnyFunction, indented: Span = node): string {
    const { start, end, body, params, type } = node;
    const cuts = params.flatMap((param) => this.#cutsIn(param));
    const head = this.#copy({ start, end: body?.start ?? end }, cuts, indented).replace(
      /[\s;(]+$/,
      '',
    );
    return type === 'ArrowFunctionExpression' ? `${head} ${HIDDEN}` : head.replace(/^declare /, '');
  }

  #classHead(
    { abstract, typeParameters, superClass, superTypeArguments, ...rest }: Class,
    name: string,
  ): string {
    const copy = (node: Node | null | undefined): string => (node ? this.#copy(node) : '');
    // A call such as `mixin(Base, options)` may hold values.
    const base = /^[\w$.]+$/.test(copy(superClass)) ? copy(superClass) : HIDDEN;
    const interfaces = (rest.implements ?? []).map(copy).join(', ');
    return [
      `${abstract ? 'abstract ' : ''}class${name === 'default' ? '' : ` ${name}`}${copy(typeParameters)}`,
      superClass ? ` extends ${base}${copy(superTypeArguments)}` : '',
      interfaces && ` implements ${interfaces}`,
    ].join('');
  }

  /** The decorators of a parameter, and each default that is code, long, or may be a secret. */
  #cutsIn(node: Node): Cut[] {
    if (node.type === 'Decorator') {
      const gap = /^\s*/.exec(this.#text.slice(node.end, node.end + 200))?.[0].length ?? 0;
      return [{ start: node.start, end: node.end + gap, text: '' }];
    }
    if (node.type === 'TSTypeAnnotation') return [];
    // That a parameter is kept in a private field means nothing to a caller.
    if (node.type === 'TSParameterProperty' && /^pr/.test(node.accessibility ?? '')) {
      const start = Math.min(node.start, node.decorators?.[0]?.start ?? node.start);
      return [{ start, end: node.parameter.start, text: '' }, ...this.#cutsIn(node.parameter)];
    }
    if (node.type !== 'AssignmentPattern')
      return childrenOf(node).flatMap((each) => this.#cutsIn(each));
    const { left, right } = node;
    const value = this.#copy(right);
    const isSecret = /['"`]./.test(value) && NAMES_A_SECRET.test(this.#copy(node));
    const isShown =
      (value.length <= LONGEST_DEFAULT || /^[a-z_$][\w$.]*$/i.test(value)) &&
      !/=>|\bfunction\b|\bclass\b|\)\s*\{/.test(value) &&
      !isSecret;
    const own = isShown ? [] : [{ start: right.start, end: right.end, text: HIDDEN }];
    return [...[left, ...(node.decorators ?? [])].flatMap((each) => this.#cutsIn(each)), ...own];
  }

  /** The text of a span without its comments, and without the indent of the line on which `indented` starts. */
  #copy(span: Span, cuts: readonly Cut[] = [], indented = span): string {
    const text = this.#text;
    const comments = this.#comments
      .slice(
        firstAtLeast(this.#commentStarts, span.start),
        firstAtLeast(this.#commentStarts, span.end),
      )
      .map(({ start, end }) => ({ start, end, text: '' }));
    let [copy, position] = ['', span.start];
    for (const cut of [...cuts, ...comments].sort((a, b) => a.start - b.start)) {
      if (cut.start >= position) copy += text.slice(position, cut.start) + cut.text;
      position = Math.max(position, cut.end);
    }
    copy += text.slice(position, span.end);
    if (!copy.includes('\n')) return copy;
    const line = text.slice(text.lastIndexOf('\n', indented.start) + 1, indented.start);
    const indent = /^[ \t]*/.exec(line)?.[0] ?? '';
    return copy.replace(/\s*\n/g, '\n').replaceAll(`\n${indent}`, '\n');
  }
}
