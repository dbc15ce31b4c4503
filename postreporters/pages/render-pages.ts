import path from 'node:path';
import { groupBy } from '../../helpers/lists.js';
import { baseName } from '../../helpers/paths.js';
import { compareText, firstLine } from '../../helpers/text.js';
import { SIGNATURE } from '../../model/signature.js';
import type { RunInfo } from '../../model/types.js';
import type { FeatureView } from '../../views/feature.js';
import type { SubjectView } from '../../views/subject.js';
import { splitCode } from '../../views/title.js';
import { heading, joinBlocks, table } from '../markdown/markup/blocks.js';
import { inlineCode } from '../markdown/markup/inline.js';
import { link, Markup } from '../markdown/markup/markup.js';
import { MkDocsMarkup } from '../markdown/markup/mkdocs-markup.js';
import { renderFeatureBody, renderHeading } from '../markdown/sections/render-feature.js';
import { renderSubject } from '../markdown/sections/render-subject.js';
import { type ReportPlace, targetsOfPage } from '../prose/link-targets.js';
import { flavorOf, linkBetween, titleAsHtml } from './flavors.js';
import type { Manifest, PageEntry, PageSettings } from './manifest.js';

/** What pages are written from, beside their features. */
export interface PageContext {
  settings: PageSettings;
  run: RunInfo;
  /** Where the tests and the pages are, for the relative links in descriptions. */
  place: ReportPlace;
  /** By default, today's. */
  markup?: typeof Markup;
  /** The page of each node and subject that another page may link to. */
  pages?: ReadonlyMap<string, string>;
}

/** `position` is the page's place in its folder. */
type Page = Pick<PageEntry, 'path' | 'title'> & { position: number };

/** Pages use nothing of the run but what comes from the config. */
function markupFor(page: string, context: PageContext): Markup {
  const { settings, run, place, pages, markup = Markup } = context;
  const { flavor } = settings;
  return new (flavor === 'mkdocs' ? MkDocsMarkup : markup)({
    flavor,
    links: { root: '.', tagLinks: run.tagLinks },
    findTarget: targetsOfPage({ ...place, folder: path.join(place.folder, path.dirname(page)) }),
    pageOf(id) {
      const other = pages?.get(id) ?? page;
      return other === page ? undefined : linkBetween(page, other, flavor);
    },
    hasPlainNames: !settings.testCode,
    isFrozen: !settings.reference,
  });
}

const plainTitle = (title: string): string => firstLine(splitCode(title).text) || 'Untitled';

function finish(
  { path, title, position }: Page,
  blocks: string[],
  { settings }: PageContext,
): string {
  const { index, frontMatter, wrap = String } = flavorOf(settings.flavor);
  const up =
    path === index ? '' : `${link('All features', linkBetween(path, index, settings.flavor))} · `;
  const body = wrap(
    joinBlocks([...blocks, '---', `${up}*${SIGNATURE}. Edit them, not this page.*`]),
  );
  const head =
    frontMatter && ['---', ...frontMatter(plainTitle(title), position), '---'].join('\n');
  return `${joinBlocks([head, body])}\n`;
}

/** Empty where the site shows the title by itself. */
function renderTitle(title: string, md: Markup, { settings }: PageContext): string {
  return flavorOf(settings.flavor).showsTitle ? '' : heading(1, md.text(title));
}

export function renderPage(feature: FeatureView, page: Page, context: PageContext): string {
  const md = markupFor(page.path, context);
  const { node } = feature;
  const head = flavorOf(context.settings.flavor).showsTitle
    ? [md.anchorsAt(node), md.state(node.state).trim()]
    : [renderHeading(node, 1, md), md.anchorsAt(node)];
  return finish(page, [...head, renderFeatureBody(feature, 1, md)], context);
}

export function renderModule(
  subjects: readonly SubjectView[],
  page: Page,
  context: PageContext,
): string {
  const md = markupFor(page.path, context).within(page.title);
  const entries = subjects.map((subject) => renderSubject(subject, md, 2));
  return finish(page, [renderTitle(page.title, md, context), ...entries], context);
}

function byFolder(pages: readonly PageEntry[]): [folder: string, pages: PageEntry[]][] {
  const folderOf = ({ filename }: PageEntry): string =>
    filename.slice(0, filename.lastIndexOf('/') + 1);
  return [...groupBy(pages, folderOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([folder, inside]) => [folder.slice(0, -1), inside]);
}

export function renderIndex(
  { index, pages, modules = [], flavor }: Manifest,
  context: PageContext,
): string {
  const { title, introduction } = context.run;
  const md = markupFor(index, context);
  const linkTo = (page: Pick<Page, 'path' | 'title'>): string =>
    link(md.name(page.title), linkBetween(index, page.path, flavor));
  const rowOf = (page: PageEntry): string[] => [
    linkTo(page) + md.projectSuffix(page.project),
    inlineCode(baseName(page.filename)),
    String(page.scenarios),
  ];
  const sections = byFolder(pages).flatMap(([folder, rows]) => [
    folder ? heading(2, md.text(folder)) : modules[0] ? heading(2, 'Features') : '',
    table([['Feature', 'File', 'Scenarios'], ...rows.map(rowOf)], [null, null, 'right']),
  ]);
  const reference = modules.map((each) => [linkTo(each), each.subjects.map(inlineCode).join(', ')]);
  const blocks = [
    renderTitle(title, md, context),
    introduction ? md.introduction(introduction, title) : '',
    ...(modules[0] ? [heading(2, 'Reference'), table([['Module', 'Exports'], ...reference])] : []),
    ...sections,
  ];
  return finish({ path: index, title, position: 0 }, blocks, context);
}

/** The items of VitePress's sidebar, whose links start from the pages' folder. */
export function renderSidebar({ pages, modules = [] }: Manifest): string {
  const itemOf = ({
    path,
    title,
    project,
  }: Pick<PageEntry, 'path' | 'title' | 'project'>): object => ({
    text: titleAsHtml(plainTitle(title) + (project ? ` (${project})` : '')),
    link: path,
  });
  const items = [['Reference', modules] as const, ...byFolder(pages)].flatMap(([name, inside]) =>
    name && inside[0]
      ? { text: titleAsHtml(name), collapsed: false, items: inside.map(itemOf) }
      : inside.map(itemOf),
  );
  return `${JSON.stringify(items, null, 2)}\n`;
}
