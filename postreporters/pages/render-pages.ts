import path from 'node:path';
import { groupBy } from '../../helpers/lists.js';
import { baseName } from '../../helpers/paths.js';
import { compareText } from '../../helpers/text.js';
import { SIGNATURE } from '../../model/signature.js';
import type { RunInfo } from '../../model/types.js';
import type { FeatureView } from '../../views/feature.js';
import { relativeLink } from '../../views/links.js';
import { heading, joinBlocks, table } from '../markdown/markup/blocks.js';
import { inlineCode } from '../markdown/markup/inline.js';
import { link, Markup } from '../markdown/markup/markup.js';
import { renderFeature } from '../markdown/sections/render-feature.js';
import { type ReportPlace, targetsOfPage } from '../prose/link-targets.js';
import type { PageEntry, PageSettings } from './manifest.js';

type Flavor = PageSettings['flavor'];

export const INDEX_NAMES: Record<Flavor, string> = {
  github: 'README.md',
  mdx: 'index.mdx',
  vitepress: 'index.md',
};

/** What pages are written from, beside their features. */
export interface PageContext {
  settings: PageSettings;
  run: RunInfo;
  /** Where the tests and the pages are, for the relative links in descriptions. */
  place: ReportPlace;
  /** By default, today's. */
  markup?: typeof Markup;
}

/** Pages use nothing of the run but what comes from the config. */
function markupFor(page: string, { settings, run, place, markup = Markup }: PageContext): Markup {
  return new markup({
    flavor: settings.flavor,
    links: { root: '.', tagLinks: run.tagLinks },
    findTarget: targetsOfPage({ ...place, folder: path.join(place.folder, path.dirname(page)) }),
    hasPlainNames: !settings.testCode,
    isFrozen: !settings.reference,
  });
}

function finish(flavor: Flavor, blocks: string[], index?: string): string {
  const footer = `${index ? `${link('All features', index)} · ` : ''}*${SIGNATURE}. Edit them, not this page.*`;
  const body = joinBlocks([...blocks, '---', footer]);
  // Vue would evaluate `{{ }}`, even in inline code.
  return flavor === 'vitepress' ? `<div v-pre>\n\n${body}\n\n</div>\n` : `${body}\n`;
}

export function renderPage(feature: FeatureView, entry: PageEntry, context: PageContext): string {
  const { flavor } = context.settings;
  const up = '../'.repeat(entry.path.split('/').length - 1) || './';
  return finish(
    flavor,
    [renderFeature(feature, 1, markupFor(entry.path, context))],
    up + INDEX_NAMES[flavor],
  );
}

export function renderIndex(entries: readonly PageEntry[], context: PageContext): string {
  const { flavor } = context.settings;
  const { title, introduction } = context.run;
  const md = markupFor(INDEX_NAMES[flavor], context);
  const folderOf = ({ filename }: PageEntry): string =>
    filename.slice(0, filename.lastIndexOf('/') + 1);
  const rowOf = ({ path, title, filename, project, scenarios }: PageEntry): string[] => {
    const name = link(md.name(title), `./${relativeLink(path)}`);
    return [name + md.projectSuffix(project), inlineCode(baseName(filename)), String(scenarios)];
  };
  const sections = [...groupBy(entries, folderOf)]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([folder, rows]) => [
      folder && heading(2, md.text(folder.slice(0, -1))),
      table([['Feature', 'File', 'Scenarios'], ...rows.map(rowOf)], [null, null, 'right']),
    ]);
  return finish(flavor, [
    heading(1, md.text(title)),
    introduction ? md.introduction(introduction, title) : '',
    ...sections,
  ]);
}
