// Turns a doc comment into Markdown.
import type { Spec } from 'comment-parser';
import { joinFilled, limitText, stripColours } from '../../helpers/text.js';
import type { Subject } from '../../model/types.js';
import { lazyPackage } from '../../system/lazy-package.js';

const commentParser = lazyPackage<typeof import('comment-parser')>('comment-parser');

const TAGS = {
  prose: /^(?:description|desc|summary|classdesc|remarks)$/,
  param: /^(?:param|arg|argument)$/,
  returns: /^returns?$/,
  throws: /^(?:throws|exception)$/,
};
const INLINE_LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;

/** `comments` are those of a function's overloads. They mostly repeat each other, so the first is read. */
export function readDocComment([comment]: readonly string[]): Pick<
  Subject,
  'description' | 'uncheckedExample'
> {
  const block = comment && parse(comment);
  if (!block) return {};
  const tagged = (name: RegExp): Spec[] => block.tags.filter(({ tag }) => name.test(tag));
  const labelled = (label: string, name: RegExp): string[] =>
    tagged(name).map(({ type, description }) =>
      joinFilled([`**${label}**`, type && `\`${type}\``, proseOf(description)], ' '),
    );
  const params = tagged(TAGS.param).map(({ name, type, description }) => {
    const text = proseOf(description).replaceAll('\n', '\n  ');
    return `- \`${name}\`${type && ` (\`${type}\`)`}${text && `: ${text}`}`;
  });
  const description = joinFilled(
    [
      ...labelled('Deprecated.', /^deprecated$/),
      ...[block, ...tagged(TAGS.prose)].map((each) => withLinks(dedent(each.description))),
      params.length > 0 && `**Parameters**\n\n${params.join('\n')}`,
      ...labelled('Returns', TAGS.returns),
      ...labelled('Throws', TAGS.throws),
    ],
    '\n\n',
  );
  const examples = tagged(/^example$/).map((each) => exampleOf(dedent(each.description)));
  const uncheckedExample = joinFilled(examples, '\n\n');
  return {
    ...(description && { description: limitText(description) }),
    ...(uncheckedExample && { uncheckedExample: limitText(uncheckedExample) }),
  };
}

function parse(comment: string): { description: string; tags: Spec[] } | undefined {
  const { parse, tokenizers } = commentParser();
  // Only a parameter has a name, and the braces that start an example are code.
  const only = (tags: RegExp[], read: (spec: Spec) => Spec) => (spec: Spec) =>
    tags.some((tag) => tag.test(spec.tag)) && !spec.source[0]?.tokens.description.startsWith('{@')
      ? read(spec)
      : spec;
  const steps = [
    tokenizers.tag(),
    only([TAGS.param, TAGS.returns, TAGS.throws], tokenizers.type('compact')),
    only([TAGS.param], tokenizers.name()),
    tokenizers.description('preserve'),
  ];
  // In a comment of one line, a tag need not start the line.
  const text = comment.includes('\n')
    ? comment
    : comment.replace(/(?<=[^*\s]) (?=@(?:param|returns?|throws|deprecated|example)\b)/g, '\n * ');
  return parse(stripColours(text), { spacing: 'preserve', tokenizers: steps })[0];
}

function dedent(text: string): string {
  // A backslash keeps a decorator in an example from reading as a tag.
  const [first = '', ...later] = text.replaceAll('\\@', '@').trimEnd().split('\n');
  const indents = later.filter((line) => line.trim()).map((line) => line.search(/\S/));
  // Lines below a first one that has text keep their indent, as they may be a list or a block inside it.
  const least = first.trim() ? 0 : indents.reduce((a, b) => Math.min(a, b), text.length);
  return [first, ...later.map((line) => line.slice(least))].join('\n').replace(/^\s*\n/, '');
}

function proseOf(text: string): string {
  return withLinks(dedent(text).trim().replace(/^-\s+/, ''));
}

function withLinks(text: string): string {
  return text.replace(INLINE_LINK, (_, target: string, label: string) =>
    /^https?:/.test(target) ? `[${label || target}](${target})` : label || `\`${target}\``,
  );
}

/** An example with no fence is all code. */
function exampleOf(text: string): string {
  const [, caption = '', rest = ''] = /^(?:<caption>(.*?)<\/caption>\s*)?(.*)$/s.exec(text) ?? [];
  const code = rest && !/```|~~~/.test(rest) ? `\`\`\`\n${rest}\n\`\`\`` : withLinks(rest);
  return joinFilled([caption, code], '\n\n');
}
