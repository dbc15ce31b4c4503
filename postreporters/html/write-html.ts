import path from 'node:path';
import type { ExecutionResults } from '../../model/types.js';
import { writeFileSafely } from '../../system/write-file.js';
import { viewChapters } from '../../views/chapters.js';
import { folderTree } from '../../views/folders.js';
import { viewOfRun } from '../../views/options.js';
import { MediaStore } from '../media/media-store.js';
import { highlight as highlightAnew } from './highlight.js';
import { LinkedFiles } from './linked-files.js';
import { liveFileOf } from './live-file.js';
import type { Page } from './page.js';
import { firstSentence, readReadme } from './readmes.js';
import { renderPage } from './render-page.js';

export interface HtmlSettings {
  file: string;
  /** The folder in which attachments, pictures and READMEs are looked for. */
  root: string;
  /** True shows whole READMEs, and false reads none. By default, the map has their first sentences. */
  folderReadmes?: boolean;
  /** The page reloads itself when a new run is written. */
  isLive?: boolean;
  /** Watch mode gives a function that has a cache. */
  highlight?: Page['highlight'];
}

export function writeHtml(
  results: ExecutionResults,
  { file, root, folderReadmes, isLive, highlight = highlightAnew }: HtmlSettings,
): void {
  const { run } = results;
  const view = { ...viewOfRun(results), showsErrorsInPlace: true };
  const tree = folderTree(viewChapters(results.features, view));
  const media = new MediaStore(root, file);
  const links = new LinkedFiles(tree, run, { root, folder: path.dirname(file) });
  const page: Page = { run, view, media, links, highlight, file: '' };
  const liveFile = isLive ? liveFileOf(file) : undefined;
  const html = renderPage(results, page, {
    tree,
    readmeOf: (folder) => (folderReadmes && folder ? readReadme(root, folder) : undefined),
    summarise(folder) {
      const text = folderReadmes !== false && readReadme(root, folder)?.text;
      return text ? firstSentence(text) : '';
    },
    liveName: liveFile && path.basename(liveFile),
  });
  writeFileSafely(file, html);
  media.removeUnused();
}
