import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { MarkdownPagesReporter } from '../../postreporters';
import { FORMATS } from '../../postreporters/formats';
import { renderAnnotations } from '../../postreporters/github/render-annotations';
import { PROJECTS } from '../golden/projects.js';
import { Folder } from '../support/folder';
import { replay } from '../support/replay';
import { htmlTextOf, markdownOf, recorded } from '../support/reports';

const RUNS = path.join(import.meta.dirname, '../golden/runs');

function pagesOf(results, options) {
  const folder = new Folder();
  new MarkdownPagesReporter({ dir: 'pages', ...options }).execute(results, { root: folder.dir });
  return Object.entries(folder.tree('pages'))
    .map(([name, text]) => `<!-- ${name} -->\n${text}`)
    .join('\n');
}

/** The texts of these formats are named in `GOLDEN`, or are the recorded run itself. */
const CHECKED_BY_NAME = ['json-output', 'md-output', 'html-output'];

/** Every other built-in format that is one file has a golden file of that file's name. */
const FILES = FORMATS.filter(({ option }) => option && !CHECKED_BY_NAME.includes(option)).map(
  ({ Reporter }) => {
    const name = path.basename(new Reporter().files({})[0]);
    const textOf = async (results) => {
      const folder = new Folder();
      await new Reporter().execute(results, { root: folder.dir, outputDir: '.' });
      return folder.read(name);
    };
    return [name, textOf];
  },
);

const GOLDEN = {
  ...Object.fromEntries(FILES),
  'console.txt': (results, { console: options }) => replay(results, options),
  'console-list.txt': (results, { console: options }) =>
    replay(results, { ...options, detailLevel: 'list' }),
  'report.md': (results) => markdownOf(results),
  'github.txt': (results) =>
    [...renderAnnotations(results), markdownOf(results, { flavor: 'comment', maxBytes: 900 })].join(
      '\n',
    ),
  'summary.md': (results) => markdownOf(results, { flavor: 'summary' }),
  'pages.md': (results) => pagesOf(results, {}),
  'pages-with-code.md': (results) => pagesOf(results, { testCode: true }),
  // The styles and the script are the same in every page, and the browser tests cover them.
  async 'body.html'(results) {
    const [body] = /<body>.*(?=<\/body>)/s.exec(await htmlTextOf(results));
    return `${body.replace(/(?<!\n)<(?:section|div|li|tr|p|h\d|nav|main|aside|label)\b/g, '\n$&')}\n`;
  },
};

function expectGolden(text, file) {
  if (process.env.UPDATE_GOLDEN) writeFileSync(file, text);
  expect(existsSync(file), `${file} is missing. Write it with UPDATE_GOLDEN=1.`).toBe(true);
  expect(text).toBe(readFileSync(file, 'utf8'));
}

describe.each(Object.keys(PROJECTS))('The recorded run "%s"', (name) => {
  it.each(Object.keys(GOLDEN))('gives its golden %s', async (format) => {
    expectGolden(
      await GOLDEN[format](recorded(name), PROJECTS[name]),
      path.join(RUNS, name, format),
    );
  });
});

// `npm run test:sites` builds such pages with the real generators.
it.each(['starlight', 'docusaurus', 'vitepress', 'mkdocs'])(
  'A site for %s has its golden pages',
  (flavor) => {
    expectGolden(
      pagesOf(recorded('reference'), { flavor, reference: true }),
      path.join(RUNS, `../sites/${flavor}.md`),
    );
  },
);

it('has no golden file that nothing checks', () => {
  const expected = Object.keys(PROJECTS).flatMap((name) => [
    name,
    ...['results.json', ...Object.keys(GOLDEN)].map((file) => path.join(name, file)),
  ]);
  expect(readdirSync(RUNS, { recursive: true }).sort()).toEqual(expected.sort());
});
