import { createHash } from 'node:crypto';
import SCRIPT from 'virtual:page-script';
import { joinFilled } from '../../helpers/text.js';
import type { ExecutionResults } from '../../model/types.js';
import type { Folder } from '../../views/folders.js';
import { relativeLink } from '../../views/links.js';
import { viewVerdict } from '../../views/verdict.js';
import { anchorOfFolder, escapeHtml } from './elements.js';
import { revisionOf } from './live-file.js';
import type { Page } from './page.js';
import type { Readme } from './readmes.js';
import { renderFilters, renderTopBar, renderVerdictMark } from './render-controls.js';
import { renderFeature } from './render-feature.js';
import { type FrontSources, renderFront } from './render-front.js';
import { renderReadme } from './render-prose.js';
import { renderTree } from './render-tree.js';
import { renderVerdict } from './render-verdict.js';
import { STYLES } from './styles.js';

export interface PageSources extends FrontSources {
  /** The README to show under a folder's heading. */
  readmeOf(folder: string): Readme | undefined;
  /** The name of the file that announces new runs. Only a page of watch mode has one. */
  liveName?: string;
}

/** Past this many steps, only what is in view is laid out. That leaves gaps in a full-page screenshot. */
const MOST_TO_LAY_OUT = 2000;

export const GENERATOR = '<meta name="generator" content="vitest-living-docs">';

/** The pieces of a page that `run.failure` can change. */
export function verdictPieces(results: ExecutionResults): string[] {
  return [renderTitle(results), renderVerdictMark(results), renderVerdict(results)];
}

function renderTitle(results: ExecutionResults): string {
  return `<meta name="revision" content="${revisionOf(results)}"><title>${escapeHtml(results.run.title)}: ${viewVerdict(results).words}</title>`;
}

/** `strict-dynamic` lets the page's own script load the live file. */
function renderPolicy(isLive: boolean): string {
  const hashOf = (text: string): string =>
    `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const files = "data: 'self' file:";
  return `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(STYLES)}; script-src ${hashOf(SCRIPT)}${isLive ? " 'strict-dynamic'" : ''}; img-src ${files}; media-src ${files}; base-uri 'none'; form-action 'none'">`;
}

export function* renderPage(
  results: ExecutionResults,
  page: Page,
  sources: PageSources,
): Generator<string> {
  const { tree, liveName } = sources;
  const isLarge = results.statistics.totalCount > MOST_TO_LAY_OUT;
  const live = liveName ? `<meta name="live" content="${relativeLink(liveName)}">` : '';
  yield `<!doctype html>
<html lang="en"><head><meta charset="utf-8">${renderPolicy(live !== '')}
<meta name="viewport" content="width=device-width, initial-scale=1">${GENERATOR}${live}
${renderTitle(results)}<link rel="icon" href="data:,"><style>${STYLES}</style><script>${SCRIPT}</script></head>
<body>${renderTopBar(results)}
<div class="layout"><aside id="side" aria-label="Filters and contents">${renderFilters(results, page.view)}${renderTree(tree, page.view)}</aside><main id="main"${isLarge ? ' class="large"' : ''}>`;
  yield* renderFront(results, sources, page);
  yield* renderFolder(tree, '', page, sources);
  yield '</main></div></body></html>\n';
}

/** `above` is the path of the nearest folder that has a heading. */
function* renderFolder(
  folder: Folder,
  above: string,
  page: Page,
  sources: PageSources,
): Generator<string> {
  const { path, features, folders } = folder;
  const readme = sources.readmeOf(path);
  const hasHeading = features.length > 0 || readme || (folders.size > 1 && path !== '');
  if (hasHeading) {
    const id = anchorOfFolder(folder);
    const name = escapeHtml(path.slice(above.length, -1)) || 'Features';
    yield joinFilled([
      `<section class="folder holder" id="${id}"><div class="head"><h2 class="title"><span>`,
      above && `<span class="above">${escapeHtml(above)}</span>`,
      `<a href="#${id}">${name}</a></span></h2>`,
      readme && renderFolderText(readme, page),
      '</div>',
    ]);
  }
  for (const feature of features) yield* renderFeature(feature, page);
  for (const inner of folders.values())
    yield* renderFolder(inner, hasHeading ? path : above, page, sources);
  if (hasHeading) yield '</section>';
}

function renderFolderText({ file, text }: Readme, page: Page): string {
  return text === undefined
    ? `<p class="caveat">${escapeHtml(file)} is left out, as it could not be read. Save it as UTF-8, in 1 MB or less.</p>`
    : renderReadme({ file, text }, page);
}
