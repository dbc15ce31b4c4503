import path from 'node:path';
import { groupBy } from '../../helpers/lists.js';
import { baseName } from '../../helpers/paths.js';
import { allScenarios, compareText } from '../../model/queries.js';
import { SIGNATURE } from '../../model/signature.js';
import type { Feature, RunInfo } from '../../model/types.js';
import { labelFeature, labelProject } from '../../views/feature.js';
import { relativeLink } from '../../views/links.js';
import { viewOfPages } from '../../views/options.js';
import { heading, joinBlocks, table } from '../markdown/markup/blocks.js';
import { inlineCode } from '../markdown/markup/inline.js';
import { link, Markup, slugOf } from '../markdown/markup/markup.js';
import { renderFeature } from '../markdown/sections/render-feature.js';
import { type ReportPlace, targetsOfPage } from '../prose/link-targets.js';
import type { PageEntry, PageSettings } from './manifest.js';

type Flavor = PageSettings['flavor'];

export const INDEX_NAMES: Record<Flavor, string> = {
  github: 'README.md',
  mdx: 'index.mdx',
  vitepress: 'index.md',
};

const LONGEST_FOLDER_NAME = 60;

/** A name that is safe on every file system, and that no site generator reads as a route pattern. */
function folderName(segment: string): string {
  const words =
    segment
      .toLowerCase()
      .normalize()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = [...words.join('-')].slice(0, LONGEST_FOLDER_NAME).join('');
  return /^(?:con|prn|aux|nul|com\d|lpt\d|public)$/.test(name) ? `${name}-tests` : name;
}

/** A page's path depends on its own feature alone, so a partial run gives the same as a full one. */
export function describePage(feature: Feature, { flavor, testCode }: PageSettings): PageEntry {
  const { filename, project, sequence, id } = feature;
  const segments = filename.split('/');
  const fileName = segments.pop() ?? '';
  const title = labelFeature(feature, viewOfPages(testCode)).name;
  const slug = slugOf({ id, title: /[a-z\d]/i.test(title) ? title : fileName });
  const path = [
    ...segments.map(folderName).filter(Boolean),
    `${slug}.${flavor === 'mdx' ? 'mdx' : 'md'}`,
  ].join('/');
  return {
    path,
    title,
    filename,
    ...(project && { project }),
    sequence,
    scenarios: allScenarios(feature).length,
  };
}

/** What pages are written from, beside their features. */
export interface PageContext {
  settings: PageSettings;
  run: RunInfo;
  /** Where the tests and the pages are, for the relative links in descriptions. */
  place: ReportPlace;
  isLegacy?: boolean;
}

/** Pages use nothing of the run but what comes from the config. */
function markupFor(page: string, { settings, run, place, isLegacy }: PageContext): Markup {
  const folder = path.join(place.folder, path.dirname(page));
  return new Markup({
    flavor: settings.flavor,
    run: { root: '.', tagLinks: run.tagLinks },
    view: { ...viewOfPages(settings.testCode), isLegacy },
    findTarget: isLegacy ? undefined : targetsOfPage({ ...place, folder }),
  });
}

function finish(flavor: Flavor, blocks: string[], index?: string): string {
  const footer = `${index ? `${link('All features', index)} · ` : ''}*${SIGNATURE}. Edit them, not this page.*`;
  const body = joinBlocks([...blocks, '---', footer]);
  // Vue would evaluate `{{ }}`, even in inline code.
  return flavor === 'vitepress' ? `<div v-pre>\n\n${body}\n\n</div>\n` : `${body}\n`;
}

export function renderPage(feature: Feature, entry: PageEntry, context: PageContext): string {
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
    return [
      name + md.projectSuffix(labelProject({ project }, md.view)),
      inlineCode(baseName(filename)),
      String(scenarios),
    ];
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
