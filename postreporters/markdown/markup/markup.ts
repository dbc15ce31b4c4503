import type { Token } from 'marked';
import { hash } from '../../../model/id.js';
import { describeLocation } from '../../../model/names.js';
import type { Introduction, Location, Span } from '../../../model/types.js';
import { hasRightToLeft, isRightToLeft } from '../../../views/direction.js';
import { type Links, readRelativeLink, sourceLink, ticketLink } from '../../../views/links.js';
import type { Anchor, NodeView } from '../../../views/node.js';
import type { Role, StateView } from '../../../views/state.js';
import type { TableView } from '../../../views/table.js';
import { joinTitle, splitCode, type TitleView } from '../../../views/title.js';
import type { FindTarget } from '../../prose/link-targets.js';
import { readProse } from '../../prose/read-description.js';
import { fence, folded, heading, listItem, table } from './blocks.js';
import {
  type Flavor,
  inlineCode,
  inlineText,
  inlineValues,
  linkTarget,
  preformatted,
} from './inline.js';
import { renderDescription, renderDocument } from './render-description.js';

export const MARKS = { passed: '✅', failed: '❌', pending: '⚪', flaky: '⚠️' };
const QUIET_MARKS = { ...MARKS, passed: '✓', pending: '○' };

export interface MarkupSettings {
  flavor: Flavor;
  links: Links;
  /** The start of every anchor, for a page that several reports may share. */
  anchorPrefix?: string;
  /** Without this, a relative link stays as it is written. */
  findTarget?: FindTarget;
  /** The link to the page that has a node or a subject, where a site has it on another page. */
  pageOf?(id: string): string | undefined;
  /** The file whose descriptions are being written, from Vitest's root. */
  file?: string;
  /** Backticks in a title stay text, as they do on pages without test code. */
  hasPlainNames?: boolean;
  /** The markup stays as it was before the reference, for committed pages that do not ask for that. */
  isFrozen?: boolean;
}

/** The small pieces of Markdown that depend on where it will be read. */
export class Markup {
  readonly flavor: Flavor;
  readonly file: string;
  readonly isFrozen: boolean;
  readonly #settings: MarkupSettings;

  constructor(settings: MarkupSettings) {
    this.flavor = settings.flavor;
    this.file = settings.file ?? '';
    this.isFrozen = settings.isFrozen ?? false;
    this.#settings = settings;
  }

  /** The markup for the descriptions in one file, whose links start from its folder. */
  within(file: string): Markup {
    return new (this.constructor as typeof Markup)({ ...this.#settings, file });
  }

  /** False where a list item cannot hold a block, so that groups need headings. */
  get nestsBlocks(): boolean {
    return true;
  }

  heading(level: number, markdown: string): string {
    return heading(level, markdown);
  }

  listItem(line: string, blocks: string, nestedList = ''): string {
    return listItem(line, blocks, nestedList);
  }

  folded(summaryHtml: string, markdown: string): string {
    const block = folded(summaryHtml, markdown);
    // MDX takes two tags on one line for a paragraph, which must close them both.
    return /^(?:mdx|docusaurus)$/.test(this.flavor) ? block.replace('<summary>', '\n$&') : block;
  }

  text(text: string): string {
    return inlineText(text, this.flavor, this.isFrozen);
  }

  /** The text, with the values at `spans` set as code. */
  withValues(text: string, spans: readonly Span[]): string {
    return inlineValues(text, spans, this.flavor, this.isFrozen);
  }

  /** Marks right-to-left `text` that holds Latin words, whose parts would otherwise change places. */
  directed(markdown: string, text: string): string {
    return isRightToLeft(text) && /[a-z]/i.test(text)
      ? `<span dir="rtl">${markdown}</span>`
      : markdown;
  }

  /** A host joins a run of spaces everywhere but in code. */
  cell(text: string): string {
    return this.directed(/ {2}|\t/.test(text) ? inlineCode(text) : this.text(text), text);
  }

  /** Markdown has no table without a header, so such a table gets an empty one. */
  dataTable({ header, rows }: TableView): string {
    const first = header ?? rows[0]?.map(() => '') ?? [];
    return table([first, ...rows].map((row) => row.map((text) => this.cell(text))));
  }

  description(markdown: string): string {
    return renderDescription(markdown, this);
  }

  introduction({ file, text }: Introduction, title: string): string {
    return renderDocument(text, title, this.within(file));
  }

  /** False for prose with no markup that still needs some: for a line break, or for its direction. */
  keepsAsWritten(prose: string): boolean {
    return !/.\n./.test(prose) && !hasRightToLeft(prose);
  }

  readDescription(text: string): Token[] {
    return readProse(text, true);
  }

  /** In a comment or a job summary, a line end would be a second break. */
  get lineBreak(): string {
    return this.flavor === 'comment' || this.flavor === 'summary' ? '<br />' : '<br />\n';
  }

  /** A description's own fence, which a host may draw as a diagram. */
  codeBlock(text: string, language?: string): string {
    return preformatted(text, this.flavor) ?? fence(text, language, true);
  }

  /** Where a description's link leads from here. Nothing when a reader cannot reach its file. */
  urlOf(href: string, isPicture: boolean): string | undefined {
    const linked = readRelativeLink(href, this.file);
    const { findTarget } = this.#settings;
    return linked && findTarget ? findTarget(linked, isPicture) : href;
  }

  fence(text: string, language?: string): string {
    return preformatted(text, this.flavor) ?? fence(text, language);
  }

  /** The mark, with the space after it. In a list, quiet marks let the failures stand out. */
  mark(role: Role | undefined, isQuiet = false): string {
    return role ? `${(isQuiet ? QUIET_MARKS : MARKS)[role]} ` : '';
  }

  /** The state's words, with the space before them. */
  state({ words }: StateView): string {
    return words && ` *(${this.text(words)})*`;
  }

  title(title: TitleView): string {
    return title.code ? inlineCode(title.code) : this.name(joinTitle(title));
  }

  /** A title or a path, with the words in backticks set as code. */
  name(name: string): string {
    const { text, spans } = this.#settings.hasPlainNames
      ? { text: name, spans: [] }
      : splitCode(name);
    return this.directed(this.withValues(text, spans), text);
  }

  sourceUrl(place: Location | { file: string }): string | undefined {
    return sourceLink(this.#settings.links, place);
  }

  /** Tags link to their tickets, except in a comment, where each link would add a mention to the ticket. */
  tags(tags: readonly string[] = []): string {
    const links = this.flavor === 'comment' ? undefined : this.#settings.links.tagLinks;
    return tags.map((tag) => link(inlineCode(`@${tag}`), ticketLink(tag, links))).join(' ');
  }

  /** The tags, with the space before them. */
  tagSuffix(tags: readonly string[] | undefined): string {
    return tags?.length ? ` ${this.tags(tags)}` : '';
  }

  projectSuffix(project: string | undefined): string {
    return project ? ` (${this.text(project)})` : '';
  }

  source(place: Location | { file: string }): string {
    return link(
      inlineCode('line' in place ? describeLocation(place) : place.file),
      this.sourceUrl(place),
    );
  }

  hasSourceLinks(): boolean {
    return this.#settings.links.sourceUrl !== undefined;
  }

  /** Anchors are explicit and in ASCII, as hosts disagree on those that they make from headings. */
  anchorOf(target: Anchor | 'failures'): string {
    return (this.#settings.anchorPrefix ?? '') + (target === 'failures' ? target : slugOf(target));
  }

  anchor(target: Anchor | 'failures'): string {
    // Docusaurus's check of links knows only the anchors of its own component.
    return this.flavor === 'docusaurus'
      ? `<Link id="${this.anchorOf(target)}" />`
      : `<a id="${this.anchorOf(target)}"></a>`;
  }

  linkTo(target: Anchor, markdown: string): string {
    return link(markdown, `${this.#settings.pageOf?.(target.id) ?? ''}#${this.anchorOf(target)}`);
  }

  /** Empty unless something links to the node. */
  anchorsAt({ anchor }: NodeView): string {
    return anchor?.ids.map((id) => this.anchor({ id, title: anchor.title })).join('') ?? '';
  }
}

export function link(markdown: string, url: string | undefined): string {
  return url === undefined ? markdown : `[${markdown}](${linkTarget(url)})`;
}

/** A few words of the title, and enough of a hash to differ from any other feature's. */
export function slugOf({ title, id }: Anchor): string {
  const words =
    title
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return [...words.slice(0, 5).map((word) => word.slice(0, 20)), hash(id).slice(0, 8)].join('-');
}
