import type { Renderer } from '../renderer.js';
import { writeHtml } from './write-html.js';

export const htmlRenderer: Renderer = {
  target: 'html-output',
  flags: {
    'html-output': { value: 'FILE', help: 'the HTML report' },
    'folder-readmes': { help: "show folders' README.md files in the HTML" },
  },
  write: (results, file, { root, switches }) =>
    writeHtml(results, { file, root, folderReadmes: switches.has('folder-readmes') || undefined }),
};
