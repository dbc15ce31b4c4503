import type { Excerpt } from '../../views/excerpts/excerpt.js';
import { codeOfSynopsis } from '../../views/synopsis.js';
import type { FindTarget } from '../prose/link-targets.js';
import { joinBlocks, table } from './markup/blocks.js';
import { inlineCode } from './markup/inline.js';
import { Markup } from './markup/markup.js';
import { renderHead, renderWithHeading } from './sections/render-feature.js';
import { renderSteps } from './sections/render-steps.js';

/** A heading would take the author's text below the region as its own. */
class ExcerptMarkup extends Markup {
  override heading(_level: number, markdown: string): string {
    return `**${markdown}**`;
  }
}

/** The Markdown of a region in a hand-written document. */
export function renderExcerpt(
  excerpt: Excerpt,
  flavor: 'github' | 'mdx',
  findTarget: FindTarget,
): string {
  const md = new ExcerptMarkup({ flavor, links: { root: '.' }, findTarget });
  switch (excerpt.kind) {
    case 'subject': {
      const { declaration, description, location, synopsis, lead } = excerpt.subject;
      const whole = (parts: readonly { text: string }[]): string =>
        parts.map(({ text }) => text).join('\n');
      return joinBlocks([
        md.fence(whole(declaration.parts), declaration.language),
        md.within(location.file).description(description),
        synopsis && md.fence(codeOfSynopsis(synopsis), 'ts'),
        lead && md.fence(whole(lead.code.parts), lead.code.language),
      ]);
    }
    case 'code':
      return joinBlocks(
        excerpt.examples.flatMap(({ name, code, language, rows }) => [
          name && md.heading(0, md.name(name)),
          md.fence(code, language),
          rows.length > 0 && table(rows.map((cells) => cells.map(inlineCode))),
        ]),
      );
    case 'scenarios':
      return joinBlocks(
        excerpt.parts.flatMap(({ file, backgrounds, entries }) => {
          const inFile = md.within(file);
          return [
            ...backgrounds.flatMap(({ node, steps }) => [
              renderHead(node, 0, inFile),
              renderSteps(steps, inFile),
            ]),
            ...entries.map((entry) => renderWithHeading(entry, 0, inFile)),
          ];
        }),
      );
  }
}
