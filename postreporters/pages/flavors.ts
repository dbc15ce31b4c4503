// What each site generator wants of a page, beyond its Markdown.

import path from 'node:path';
import { escapeUnit } from '../../helpers/text.js';
import { relativeLink } from '../../views/links.js';
import { toEntity } from '../markdown/markup/inline.js';

export interface PageFlavor {
  /** The name of the index, whose extension every page has. */
  index: string;
  /** `position` is the page's place in its folder. */
  frontMatter?(title: string, position: number): string[];
  /** The site makes the page's first heading from its front matter. */
  showsTitle?: true;
  /** Completes a page's Markdown. */
  wrap?(body: string): string;
  /** Links lead to the pages' addresses, and not to their files. */
  linksByAddress?: true;
}

/** JSON's quotes are YAML's too, but YAML allows fewer raw characters. */
const titled = (title: string): string =>
  `title: ${JSON.stringify(title).replace(/[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g, escapeUnit)}`;

/** Some sites put a title into their navigation as HTML. */
export function titleAsHtml(title: string): string {
  return title.replace(/[&<>"]/g, toEntity);
}

const FLAVORS: Record<PageFlavorName, PageFlavor> = {
  github: { index: 'README.md' },
  mdx: { index: 'index.mdx' },
  // Vue would evaluate `{{ }}`, even in inline code.
  vitepress: { index: 'index.md', wrap: (body) => `<div v-pre>\n\n${body}\n\n</div>` },
  starlight: {
    index: 'index.md',
    frontMatter: (title, position) => [titled(title), 'sidebar:', `  order: ${position}`],
    showsTitle: true,
    linksByAddress: true,
  },
  docusaurus: {
    index: 'index.mdx',
    frontMatter: (title, position) => [titled(title), `sidebar_position: ${position}`],
    showsTitle: true,
    wrap: (body) =>
      body.includes('<Link id=') ? `import Link from '@docusaurus/Link';\n\n${body}` : body,
  },
  mkdocs: { index: 'index.md', frontMatter: (title) => [titled(titleAsHtml(title))] },
};

export type PageFlavorName = 'github' | 'mdx' | 'vitepress' | 'starlight' | 'docusaurus' | 'mkdocs';

export const PAGE_FLAVORS = Object.keys(FLAVORS) as PageFlavorName[];

export function flavorOf(name: PageFlavorName): PageFlavor {
  return FLAVORS[name];
}

/** The link from one page of a folder to another. */
export function linkBetween(from: string, to: string, name: PageFlavorName): string {
  const { linksByAddress } = flavorOf(name);
  const addressOf = (page: string): string => page.replace(/(?:^index)?\.md$/, '');
  const route = linksByAddress
    ? `${path.posix.relative(addressOf(from), addressOf(to))}/`
    : path.posix.relative(path.posix.dirname(from), to);
  return (route.startsWith('../') ? '' : './') + relativeLink(route);
}
