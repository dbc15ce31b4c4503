import { createHash } from 'node:crypto';
import SCRIPT from 'virtual:page-script';
import { joinFilled } from '../../helpers/text.js';
import { relativeLink } from '../../views/links.js';
import type { FolderView, Readme, SiteView } from '../../views/site.js';
import type { VerdictView } from '../../views/verdict.js';
import type { RenderFeature } from '../feature-texts.js';
import { anchorOf, escapeHtml } from './elements.js';
import type { Page } from './page.js';
import { renderFilters, renderTopBar, renderVerdictMark } from './render-controls.js';
import { renderFeature } from './render-feature.js';
import { renderFront } from './render-front.js';
import { renderReadme } from './render-prose.js';
import { renderTree } from './render-tree.js';
import { renderVerdict } from './render-verdict.js';
import { STYLES } from './styles.js';

/** What an open page needs to follow the runs of watch mode. */
export interface Edition {
  revision: string;
  /** The name of the file that announces new runs. Only a page of watch mode has one. */
  liveName?: string;
}

/** Past this many steps, only what is in view is laid out. That leaves gaps in a full-page screenshot. */
const MOST_TO_LAY_OUT = 2000;

export const GENERATOR = '<meta name="generator" content="vitest-living-docs">';

/** The pieces of a page that `run.failure` can change. */
export function renderVerdictPieces(
  title: string,
  verdict: VerdictView,
  revision: string,
): string[] {
  return [
    renderTitle(title, verdict, revision),
    renderVerdictMark(verdict),
    renderVerdict(verdict),
  ];
}

function renderTitle(title: string, { words }: VerdictView, revision: string): string {
  return `<meta name="revision" content="${revision}"><title>${escapeHtml(title)}: ${words}</title>`;
}

/** `strict-dynamic` lets the page's own script load the live file. */
function renderPolicy(isLive: boolean): string {
  const hashOf = (text: string): string =>
    `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const files = "data: 'self' file:";
  return `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(STYLES)}; script-src ${hashOf(SCRIPT)}${isLive ? " 'strict-dynamic'" : ''}; img-src ${files}; media-src ${files}; base-uri 'none'; form-action 'none'">`;
}

export function* renderPage(
  site: SiteView,
  page: Page,
  { revision, liveName }: Edition,
  textOf: RenderFeature,
): Generator<string> {
  const isLarge = site.size > MOST_TO_LAY_OUT;
  const live = liveName ? `<meta name="live" content="${relativeLink(liveName)}">` : '';
  yield `<!doctype html>
<html lang="en"><head><meta charset="utf-8">${renderPolicy(live !== '')}
<meta name="viewport" content="width=device-width, initial-scale=1">${GENERATOR}${live}
${renderTitle(site.title, site.verdict, revision)}<link rel="icon" href="data:,"><style>${STYLES}</style><script>${SCRIPT}</script></head>
<body>${renderTopBar(site)}
<div class="layout"><aside id="side" aria-label="Filters and contents">${renderFilters(site.filters)}${renderTree(site.tree)}</aside><main id="main"${isLarge ? ' class="large"' : ''}>`;
  yield* renderFront(site, page);
  yield* renderFolder(site.folder, page, textOf);
  yield '</main></div></body></html>\n';
}

function* renderFolder(folder: FolderView, page: Page, textOf: RenderFeature): Generator<string> {
  const { path, heading, readme } = folder;
  if (heading) {
    const id = anchorOf({ path });
    yield joinFilled([
      `<section class="folder holder" id="${id}"><div class="head"><h2 class="title"><span>`,
      heading.above && `<span class="above">${escapeHtml(heading.above)}</span>`,
      `<a href="#${id}">${escapeHtml(heading.name)}</a></span></h2>`,
      readme && renderFolderText(readme, page),
      '</div>',
    ]);
  }
  for (const feature of folder.features())
    yield* textOf(feature, (view) => renderFeature(view, page));
  for (const inner of folder.folders) yield* renderFolder(inner, page, textOf);
  if (heading) yield '</section>';
}

function renderFolderText({ file, text }: Readme, page: Page): string {
  return text === undefined
    ? `<p class="caveat">${escapeHtml(file)} is left out, as it could not be read. Save it as UTF-8, in 1 MB or less.</p>`
    : renderReadme({ file, text }, page);
}
