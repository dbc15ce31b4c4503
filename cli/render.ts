import path from 'node:path';
import { loadBaseline } from '../postreporters/json/baseline.js';
import { readResults } from '../postreporters/json/read-results.js';
import {
  REPORT_FLAVORS,
  renderMarkdown,
  SMALLEST_BUDGET,
} from '../postreporters/markdown/render-markdown.js';
import { PAGE_FLAVORS, readManifest } from '../postreporters/pages/manifest.js';
import { MarkdownPagesReporter } from '../postreporters/pages/markdown-pages-reporter.js';
import { InputError } from '../postreporters/read-text.js';
import { writeFileSafely } from '../postreporters/write-file.js';
import {
  type Command,
  findRoot,
  ONE_FILE,
  readArguments,
  readBytes,
  readChoice,
} from './arguments.js';

const OPTIONS = ['md-output', 'pages', 'flavor', 'max-bytes', 'exclude-tags', 'baseline'] as const;

export const render: Command = (args, output) => {
  const {
    files: [file = ''],
    options,
  } = readArguments(args, OPTIONS, ONE_FILE);
  const { 'md-output': markdownFile, pages, baseline } = options;
  const hasReport = markdownFile !== undefined || pages === undefined;
  const flavors = new Set([...(hasReport ? REPORT_FLAVORS : []), ...(pages ? PAGE_FLAVORS : [])]);
  const flavor = readChoice('flavor', options.flavor, [...flavors]);
  const maxBytes = readBytes(options['max-bytes'], SMALLEST_BUDGET);
  if (markdownFile && path.resolve(markdownFile) === path.resolve(file)) {
    throw new InputError(`--md-output would overwrite ${file}. Choose another file.`);
  }
  const saved = readResults(file);
  const results = baseline ? loadBaseline(baseline)(saved) : saved;
  if (pages) {
    const previous = readManifest(pages);
    new MarkdownPagesReporter({
      dir: path.resolve(pages),
      flavor: PAGE_FLAVORS.find((each) => each === flavor) ?? previous?.flavor,
      excludeTags:
        options['exclude-tags']?.split(/[\s,]+/).filter(Boolean) ?? previous?.excludeTags,
    }).execute(results, { root: findRoot(results) });
  }
  if (!hasReport) return 0;
  const chunks = renderMarkdown(results, {
    flavor: REPORT_FLAVORS.find((each) => each === flavor),
    maxBytes,
  });
  if (markdownFile) writeFileSafely(markdownFile, chunks);
  else for (const chunk of chunks) output.out(chunk);
  return 0;
};
