import path from 'node:path';
import { withoutTestCode } from '../model/snippets.js';
import { CtrfReporter } from '../postreporters/exports/ctrf-reporter.js';
import { CucumberJsonReporter } from '../postreporters/exports/cucumber-json-reporter.js';
import { keepHistory } from '../postreporters/history/keep-history.js';
import { writeHtml } from '../postreporters/html/write-html.js';
import { loadBaseline } from '../postreporters/json/baseline.js';
import { readResults } from '../postreporters/json/read-results.js';
import {
  REPORT_FLAVORS,
  renderMarkdown,
  SMALLEST_BUDGET,
} from '../postreporters/markdown/render-markdown.js';
import { PAGE_FLAVORS, readManifest } from '../postreporters/pages/manifest.js';
import { MarkdownPagesReporter } from '../postreporters/pages/markdown-pages-reporter.js';
import { readIntroduction } from '../postreporters/prose/introduction.js';
import { InputError } from '../system/read-text.js';
import { writeFileSafely } from '../system/write-file.js';
import {
  type Command,
  findRoot,
  ONE_FILE,
  readArguments,
  readBytes,
  readChoice,
} from './arguments.js';

const OPTIONS = [
  'md-output',
  'html-output',
  'pages',
  'flavor',
  'max-bytes',
  'exclude-tags',
  'baseline',
  'introduction',
  'history',
  'cucumber-output',
  'ctrf-output',
] as const;

const FLAGS = ['--folder-readmes', '--test-code', '--no-test-code'];

export const render: Command = (args, output) => {
  const {
    files: [file = ''],
    options,
  } = readArguments(
    args.filter((word) => !FLAGS.includes(word)),
    OPTIONS,
    ONE_FILE,
  );
  const {
    'md-output': markdownFile,
    'html-output': htmlFile,
    pages,
    baseline,
    introduction,
  } = options;
  const { 'cucumber-output': cucumberFile, 'ctrf-output': ctrfFile, history } = options;
  const hasReport =
    markdownFile !== undefined || (pages ?? htmlFile ?? cucumberFile ?? ctrfFile) === undefined;
  const flavors = new Set([...(hasReport ? REPORT_FLAVORS : []), ...(pages ? PAGE_FLAVORS : [])]);
  const flavor = readChoice('flavor', options.flavor, [...flavors]);
  const maxBytes = readBytes(options['max-bytes'], SMALLEST_BUDGET);
  checkTargets(
    [markdownFile, htmlFile, cucumberFile, ctrfFile],
    [file, baseline, introduction, history],
  );
  const saved = readResults(file);
  const root = findRoot(saved);
  if (introduction) saved.run.introduction = readIntroduction(root, path.resolve(introduction));
  if (history)
    keepHistory(saved, {
      root: '.',
      file: history,
      limit: Number.POSITIVE_INFINITY,
      readOnly: true,
    });
  const compared = baseline ? loadBaseline(baseline)(saved) : saved;
  const hidesCode = args.includes('--no-test-code');
  const results = hidesCode ? withoutTestCode(compared) : compared;
  if (pages) {
    const previous = readManifest(pages);
    new MarkdownPagesReporter({
      dir: path.resolve(pages),
      flavor: PAGE_FLAVORS.find((each) => each === flavor) ?? previous?.flavor,
      excludeTags:
        options['exclude-tags']?.split(/[\s,]+/).filter(Boolean) ?? previous?.excludeTags,
      testCode: !hidesCode && (args.includes('--test-code') || previous?.testCode === true),
    }).execute(results, { root });
  }
  if (htmlFile)
    writeHtml(results, {
      file: htmlFile,
      root,
      folderReadmes: args.includes('--folder-readmes') || undefined,
    });
  if (cucumberFile)
    new CucumberJsonReporter().execute(results, {
      root,
      'cucumber-output': path.resolve(cucumberFile),
    });
  if (ctrfFile)
    new CtrfReporter().execute(results, { root, 'ctrf-output': path.resolve(ctrfFile) });
  if (!hasReport) return 0;
  const chunks = renderMarkdown(
    results,
    {
      flavor: REPORT_FLAVORS.find((each) => each === flavor),
      maxBytes,
    },
    { root, folder: path.dirname(markdownFile ?? '') },
  );
  if (markdownFile) writeFileSafely(markdownFile, chunks);
  else for (const chunk of chunks) output.out(chunk);
  return 0;
};

function checkTargets(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  const named = outputs.filter((output) => output !== undefined);
  const targets = named.map((output) => path.resolve(output));
  const overwritten = inputs.find((input) => input && targets.includes(path.resolve(input)));
  if (overwritten)
    throw new InputError(`A report would overwrite ${overwritten}. Choose another file.`);
  const shared = named.find((_, index) => targets.indexOf(targets[index] as string) < index);
  if (shared) throw new InputError(`Both reports would go to ${shared}. Give each its own file.`);
}
