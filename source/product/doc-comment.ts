// Turns a doc comment into Markdown.
import type { Spec } from 'comment-parser';
import { groupBy } from '../../helpers/lists.js';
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

const KNOWN_TAG =
  /^(?:deprecated|example|template|typeParam|type|overload|override|function|method|class|name|public|export)$/;
const LONGEST_OTHER_TAG = 100;

/** `comments` are those of a function's overloads. They mostly repeat each other, so the later ones add only parameters and examples. */
export function readDocComment(
  comments: readonly string[],
): Pick<Subject, 'description' | 'uncheckedExample'> {
  const blocks = comments.flatMap((comment) => parse(comment) ?? []);
  const [block] = blocks;
  if (!block) return {};
  const tagged = (name: RegExp, from = [block]): Spec[] =>
    from.flatMap(({ tags }) => tags.filter(({ tag }) => name.test(tag)));
  const labelled = (label: string, name: RegExp): string[] =>
    tagged(name).map(({ type, description }) =>
      joinFilled([`**${label}**`, type && `\`${type}\``, proseOf(description)], ' '),
    );
  const byName = groupBy(tagged(TAGS.param, blocks), ({ name }) => name);
  const params = [...byName.values()].map((same) => {
    const [{ name, type, description, optional, default: usual }] = same as [Spec];
    const text = proseOf(description).replaceAll('\n', '\n  ');
    const notes = joinFilled(
      [type && `\`${type}\``, usual ? `by default \`${usual}\`` : optional && 'optional'],
      ', ',
    );
    return `- \`${name}\`${notes && ` (${notes})`}${text && `: ${text}`}`;
  });
  const description = joinFilled(
    [
      ...labelled('Deprecated.', /^deprecated$/),
      ...[block, ...tagged(TAGS.prose)].map((each) => withLinks(dedent(each.description))),
      params.length > 0 && `**Parameters**\n\n${params.join('\n')}`,
      ...labelled('Returns', TAGS.returns),
      ...labelled('Throws', TAGS.throws),
      otherTags(blocks).join(' · '),
    ],
    '\n\n',
  );
  const examples = tagged(/^example$/, blocks).map((each) => exampleOf(dedent(each.description)));
  const uncheckedExample = joinFilled([...new Set(examples)], '\n\n');
  return {
    ...(description && { description: limitText(description) }),
    ...(uncheckedExample && { uncheckedExample: limitText(uncheckedExample) }),
  };
}

/** Short tags such as `@since 2.0`, if every overload has them. */
function otherTags(blocks: readonly { tags: Spec[] }[]): string[] {
  const [first = [], ...others] = blocks.map(({ tags }) =>
    tags
      .filter(
        ({ tag }) =>
          /^\w+$/.test(tag) &&
          ![KNOWN_TAG, ...Object.values(TAGS)].some((known) => known.test(tag)),
      )
      .map(({ tag, description }) => joinFilled([`\`@${tag}\``, proseOf(description)], ' ')),
  );
  return first.filter(
    (text) =>
      text.length <= LONGEST_OTHER_TAG &&
      !text.includes('\n') &&
      others.every((each) => each.includes(text)),
  );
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
  // A link from the root is for the project's own site, and leads nowhere from a report.
  return text
    .replace(/(?<![\w\])])\[([^\]\n]+)\]\(\/[^)\s]*\)/g, '$1')
    .replace(INLINE_LINK, (_, target: string, label: string) =>
      /^https?:/.test(target) ? `[${label || target}](${target})` : label || `\`${target}\``,
    );
}

/** An example with no fence is all code. */
function exampleOf(text: string): string {
  const [, caption = '', rest = ''] = /^(?:<caption>(.*?)<\/caption>\s*)?(.*)$/s.exec(text) ?? [];
  const code = rest && !/```|~~~/.test(rest) ? `\`\`\`\n${rest}\n\`\`\`` : withLinks(rest);
  return joinFilled([caption, code], '\n\n');
}
