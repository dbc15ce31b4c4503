// Reads what a product's file declares at its top level, as plain data.
import type { Class, Comment, Node, ParseResult, Span } from 'oxc-parser';
import { firstAtLeast, groupBy } from '../../helpers/lists.js';
import type { Subject } from '../../model/types.js';
import { isFunction, namesBoundBy, unwrap } from '../tree/nodes.js';
import { Signatures } from './signatures.js';

export interface Declared extends Pick<Subject, 'kind' | 'signature' | 'types'> {
  line: number;
  /** The doc comment of each overload that has one. */
  comments: string[];
  members?: DeclaredMember[];
  /** Where the value of a constant is written. */
  value?: Span;
}

export interface DeclaredMember extends Pick<Declared, 'line' | 'signature' | 'comments'> {
  name: string;
}

/** One statement that declares a name. A function has one for each overload. */
interface Statement {
  name: string;
  node: Node;
  /** Where the statement starts, with its `export` and its decorators. */
  start: number;
}

/** A longer type is rather the product's inner workings than a list of options. */
const MOST_LINES_OF_A_TYPE = 80;
const MOST_TYPES = 8;
const IS_FOR_A_TOOL = /^\s*(?:[@#]|TODO|[\w-]*(?:lint|biome|prettier|istanbul|[cv]8)\b)/;

export function readDeclared(
  { program, comments }: ParseResult,
  text: string,
): Map<string, Declared> {
  const signatures = new Signatures(text, comments);
  const ends = comments.map(({ end }) => end);
  const lineEnds = Array.from(text.matchAll(/\n/g), ({ index }) => index);
  const statements = program.body.flatMap(listStatements);
  const types = new Map(statements.filter(isType).map((each) => [each.name, each]));

  /** A comment for a tool, such as a linter, may stand between a doc comment and its code. */
  function commentAbove({ start }: Pick<Statement, 'start'>): string | undefined {
    let next = start;
    for (let index = firstAtLeast(ends, start + 1) - 1; index >= 0; index--) {
      const comment = comments[index] as Comment;
      const gap = text.slice(comment.end, next);
      // A comment that stands apart at the top of a file is about the file.
      if (gap.trim() || (comment.start === 0 && /\n\s*\n/.test(gap))) return undefined;
      const isDoc = comment.type === 'Block' && /^\*(?!\*)/.test(comment.value);
      if (isDoc) return `/*${comment.value}*/`;
      if (!IS_FOR_A_TOOL.test(comment.value)) return undefined;
      next = comment.start;
    }
    return undefined;
  }

  /** The implementation of a function with overloads cannot be called as it is written. */
  function readOverloads(all: readonly Statement[]): Omit<DeclaredMember, 'name'> {
    const overloads = all.filter(({ node }) => hasNoBody(node));
    const shown = overloads.length > 0 ? overloads : all;
    const lines = shown.map((each) => {
      const note =
        shown.length > 1 &&
        /@deprecated[^@\n]*?(?=\s*(?:\*\/|\n))|@deprecated/.exec(commentAbove(each) ?? '')?.[0];
      return (note ? `/** ${note} */\n` : '') + signatures.of(each.node, each.name);
    });
    const own = all.flatMap((each) => commentAbove(each) ?? []);
    const current = own.filter((comment) => !comment.includes('@deprecated'));
    // A lone comment on the first overload speaks for all. Otherwise, that one is deprecated says nothing of the others.
    const [first] = all as [Statement];
    const isWhollyDeprecated = current.length === 0 && commentAbove(first) !== undefined;
    const { node } = first;
    const { start } = ('id' in node && node.id) || ('key' in node && node.key) || node;
    return {
      line: firstAtLeast(lineEnds, start) + 1,
      signature: lines.join('\n'),
      comments: isWhollyDeprecated ? own : current,
    };
  }

  function readMembers({ body }: Class): DeclaredMember[] {
    const members = body.body.flatMap((node): Statement[] => {
      if (!('key' in node) || node.key.type === 'PrivateIdentifier') return [];
      const start = Math.min(node.start, node.decorators?.[0]?.start ?? node.start);
      const isHidden = /@(?:internal|private|protected|ignore|hidden)\b/.test(
        commentAbove({ start }) ?? '',
      );
      if (isHidden || (node.accessibility ?? 'public') !== 'public') return [];
      const key = text.slice(node.key.start, node.key.end);
      return [{ name: node.computed ? `[${key}]` : key, node, start }];
    });
    return [...groupBy(members, ({ name }) => name)].map(([name, all]) => ({
      name,
      ...readOverloads(all),
    }));
  }

  function readTypes(inputs: string[]): string | undefined {
    const texts = new Map<string, string>();
    for (const input of inputs)
      for (const [name] of input.matchAll(/[\w$]+/g)) {
        const type = types.get(name);
        if (!type || texts.has(name) || texts.size === MOST_TYPES) continue;
        const written = signatures.written(type.node);
        if (written.split('\n').length > MOST_LINES_OF_A_TYPE) continue;
        texts.set(name, written);
        inputs.push(written);
      }
    return [...texts.values()].join('\n\n') || undefined;
  }

  const declared = new Map<string, Declared>();
  const values = statements.filter((each) => !isType(each));
  for (const [name, all] of groupBy(values, (each) => each.name)) {
    const [{ node }] = all as [Statement];
    const read: Declared = { kind: kindOf(node), ...readOverloads(all) };
    const value = heldBy(node);
    if (value.type === 'ClassDeclaration' || value.type === 'ClassExpression') {
      read.members = readMembers(value);
      const body = read.members.map(({ signature = '' }) => `${signature.replace(/^/gm, '  ')}\n`);
      read.signature = `${read.signature} {${body.length > 0 ? '\n' : ''}${body.join('')}}`;
    }
    if (value !== node && (node.parent as { kind?: string } | undefined)?.kind === 'const')
      read.value = { start: value.start, end: value.end };
    read.types = readTypes(
      read.members ? [read.signature ?? ''] : all.map((each) => signatures.inputsOf(each.node)),
    );
    declared.set(name, read);
  }
  return declared;
}

function listStatements(statement: Node): Statement[] {
  const isDefault = statement.type === 'ExportDefaultDeclaration';
  const node =
    isDefault || statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (!node || node.type === 'Identifier' || node.type === 'TSModuleDeclaration') return [];
  const decorator = 'decorators' in node ? node.decorators?.[0] : undefined;
  const start = Math.min(statement.start, decorator?.start ?? statement.start);
  if (node.type === 'VariableDeclaration')
    return node.declarations.flatMap((declarator, index) => {
      declarator.parent = node;
      const own = { node: declarator, start: index === 0 ? start : declarator.start };
      return namesBoundBy(declarator.id).map(({ name }) => ({ name, ...own }));
    });
  const name = 'id' in node && node.id?.type === 'Identifier' ? node.id.name : undefined;
  return name || isDefault ? [{ name: name ?? 'default', node, start }] : [];
}

function isType({ node }: Statement): boolean {
  return node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration';
}

function hasNoBody(node: Node): boolean {
  const isMethod = node.type === 'MethodDefinition' && node.value.body === null;
  return isMethod || node.type === 'TSDeclareFunction';
}

function heldBy(node: Node): Node {
  const isNamed = node.type === 'VariableDeclarator' && node.id.type === 'Identifier';
  return unwrap((isNamed && node.init) || node);
}

function kindOf(node: Node): Declared['kind'] {
  const value = heldBy(node);
  if (value.type.startsWith('Class')) return 'class';
  return value.type === 'TSDeclareFunction' || isFunction(value) ? 'function' : 'value';
}
