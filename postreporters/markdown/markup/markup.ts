import { hash } from '../../../model/id.js';
import { describeLocation } from '../../../model/names.js';
import type {
  Feature,
  Introduction,
  Location,
  RunInfo,
  Section,
  Span,
} from '../../../model/types.js';
import { fileOfProse } from '../../../views/feature.js';
import { sourceLink, ticketLink } from '../../../views/links.js';
import type { ViewOptions } from '../../../views/options.js';
import type { Role, StateView } from '../../../views/state.js';
import type { TitleView } from '../../../views/title.js';
import { joinTitle, viewName } from '../../../views/title.js';
import type { FindTarget } from '../../prose/link-targets.js';
import { fence } from './blocks.js';
import {
  type Flavor,
  inlineCode,
  inlineText,
  inlineValues,
  linkTarget,
  preformatted,
} from './inline.js';
import { type Prose, renderDescription, renderDocument } from './render-description.js';
import { directed } from './users-text.js';

export const MARKS = { passed: '✅', failed: '❌', pending: '⚪', flaky: '⚠️' };
const QUIET_MARKS = { ...MARKS, passed: '✓', pending: '○' };

export interface MarkupSettings {
  flavor: Flavor;
  run: Pick<RunInfo, 'root' | 'sourceUrl' | 'tagLinks'>;
  /** The start of every anchor, for a page that several reports may share. */
  anchorPrefix?: string;
  view: ViewOptions;
  findTarget?: FindTarget;
  /** The file whose descriptions are being written. */
  file?: string;
}

/** The small pieces of Markdown that depend on where it will be read. */
export class Markup {
  readonly flavor: Flavor;
  readonly view: ViewOptions;
  readonly #settings: MarkupSettings;

  constructor(settings: MarkupSettings) {
    this.flavor = settings.flavor;
    this.view = settings.view;
    this.#settings = settings;
  }

  text(text: string): string {
    return inlineText(text, this.flavor);
  }

  /** The text, with the values at `spans` set as code. */
  withValues(text: string, spans: readonly Span[]): string {
    return inlineValues(text, spans, this.flavor);
  }

  description(markdown: string): string {
    return markdown && renderDescription(markdown, this.#proseIn(this.#settings.file ?? ''));
  }

  introduction({ file, text }: Introduction, title: string): string {
    return renderDocument(text, title, this.#proseIn(file));
  }

  #proseIn(file: string): Prose {
    return { flavor: this.flavor, view: this.view, findTarget: this.#settings.findTarget, file };
  }

  /** The markup for the descriptions of one feature, whose links start from its folder. */
  within(feature: Feature): Markup {
    return new Markup({ ...this.#settings, file: fileOfProse(feature) });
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
    return this.name(joinTitle(title));
  }

  /** A title or a path, with the words in backticks set as code. */
  name(name: string): string {
    const { text, spans } = viewName(name, this.view);
    return directed(this.withValues(text, spans), text, this);
  }

  withoutCode(): Markup {
    return new Markup({ ...this.#settings, view: { ...this.view, code: 'none' } });
  }

  sourceUrl(place: Location | { file: string }): string | undefined {
    return sourceLink(this.#settings.run, place);
  }

  /** Tags link to their tickets, except in a comment, where each link would add a mention to the ticket. */
  tags(tags: readonly string[] = []): string {
    const links = this.flavor === 'comment' ? undefined : this.#settings.run.tagLinks;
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
    return this.#settings.run.sourceUrl !== undefined;
  }

  /** Anchors are explicit and in ASCII, as hosts disagree on those that they make from headings. */
  anchorOf(target: Section | 'failures'): string {
    return (this.#settings.anchorPrefix ?? '') + (target === 'failures' ? target : slugOf(target));
  }

  anchor(target: Section | 'failures'): string {
    return `<a id="${this.anchorOf(target)}"></a>`;
  }
}

export function link(markdown: string, url: string | undefined): string {
  return url === undefined ? markdown : `[${markdown}](${linkTarget(url)})`;
}

/** A few words of the title, and enough of a hash to differ from any other feature's. */
export function slugOf({ title, id }: Pick<Feature, 'title' | 'id'>): string {
  const words =
    title
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return [...words.slice(0, 5).map((word) => word.slice(0, 20)), hash(id).slice(0, 8)].join('-');
}
