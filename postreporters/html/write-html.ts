import { existsSync } from 'node:fs';
import path from 'node:path';
import type { ExecutionResults } from '../../model/types.js';
import { writeFileSafely } from '../../system/write-file.js';
import { viewTrend } from '../../views/history.js';
import { type SiteView, viewSite } from '../../views/site.js';
import { viewVerdict } from '../../views/verdict.js';
import { type FeatureTexts, renderAnew } from '../feature-texts.js';
import { MediaStore } from '../media/media-store.js';
import { type ReportPlace, targetsOfFile } from '../prose/link-targets.js';
import { anchorOf } from './elements.js';
import { liveFileOf, revisionOf } from './live-file.js';
import type { Page } from './page.js';
import { firstSentence, readReadme } from './readmes.js';
import { renderTrend } from './render-history.js';
import { renderPage, renderVerdictPieces } from './render-page.js';

export interface HtmlSettings {
  file: string;
  /** The folder in which attachments, pictures and READMEs are looked for. */
  root: string;
  /** True shows whole READMEs, and false reads none. By default, the map has their first sentences. */
  folderReadmes?: boolean;
  /** The page reloads itself when a new run is written. */
  isLive?: boolean;
  /** Watch mode keeps the features' texts from one page to the next. */
  texts?: FeatureTexts;
}

export function writeHtml(
  results: ExecutionResults,
  { file, root, folderReadmes, isLive, texts }: HtmlSettings,
): void {
  const media = new MediaStore(root, file);
  const site = viewSite(results, {
    whole: (folder) => (folderReadmes && folder ? readReadme(root, folder) : undefined),
    summary(folder) {
      const text = folderReadmes !== false && readReadme(root, folder)?.text;
      return text ? firstSentence(text) : '';
    },
  });
  const findUrl = urlsFrom(site, { root, folder: path.dirname(file) });
  let links = 0;
  const urlOf: Page['urlOf'] = (linked) => {
    links++;
    return findUrl(linked);
  };
  const { run } = results;
  const textOf =
    texts?.forReport([run.root, run.sourceUrl, run.tagLinks], () => links + media.uses) ??
    renderAnew;
  const page: Page = { links: site.links, media, urlOf, file: '' };
  const liveFile = isLive ? liveFileOf(file) : undefined;
  const liveName = liveFile && path.basename(liveFile);
  writeFileSafely(
    file,
    renderPage(site, page, { revision: revisionOf(results), liveName }, textOf),
  );
  media.removeUnused();
}

export function verdictPieces(results: ExecutionResults): string[] {
  const pieces = renderVerdictPieces(results.run.title, viewVerdict(results), revisionOf(results));
  const trend = viewTrend(results);
  return trend.length > 0 ? [...pieces, renderTrend(trend)] : pieces;
}

/** A file or a folder of the suite leads to its place in the page, and any other to the disk or the host. */
function urlsFrom({ targets, links }: SiteView, place: ReportPlace): Page['urlOf'] {
  const findTarget = targetsOfFile(links, place);
  return (linked) => {
    const target = targets.get(linked.file);
    if (target) return `#${anchorOf(target)}`;
    const isReachable =
      links.sourceUrl !== undefined || existsSync(path.resolve(place.root, linked.file));
    return isReachable ? findTarget(linked, false) : undefined;
  };
}
