import { existsSync } from 'node:fs';
import path from 'node:path';
import { shellQuote } from '../helpers/commands.js';
import { once } from '../helpers/memo.js';
import { plural, showControls } from '../helpers/text.js';
import { FirstMarkup } from '../postreporters/pages/first-markup.js';
import { MANIFEST_NAME, readManifest, SIDEBAR_NAME } from '../postreporters/pages/manifest.js';
import { planPages } from '../postreporters/pages/plan-pages.js';
import { findUpdates, type PageUpdate } from '../postreporters/pages/write-pages.js';
import { InputError } from '../system/read-text.js';
import { type Arguments, type Command, findRoot, ONE_FILE, type Output } from './arguments.js';
import { formatUpdate } from './format-update.js';
import { readFinishedResults } from './last-results.js';

export const check: Command = {
  usage: 'results.json --pages DIR',
  help: 'Shows how the pages differ from what these results would give.',
  flags: { pages: { value: 'DIR', help: 'the pages to check' } },
  files: ONE_FILE,
  run,
};

function run({ files: [file = ''], values: { pages } }: Arguments, output: Output): 0 | 1 {
  if (!pages) throw new InputError('Say where the pages are, with --pages DIR.');
  const results = readFinishedResults(file);
  const manifest = readManifest(pages);
  const cure = ['npx', 'living-docs', 'render', file, '--pages', pages].map(shellQuote).join(' ');
  if (!manifest)
    throw new InputError(`${pages} has no ${MANIFEST_NAME}. Write the pages first: ${cure}`);

  const target = { settings: manifest, place: { root: findRoot(results), folder: pages } };
  const plan = planPages(results, manifest, target);
  const differing = findUpdates(pages, plan);
  // An upgrade must not fail the check, so a page may also have the text that earlier releases wrote, and they wrote no sidebar.
  const legacy = once(() => planPages(results, manifest, { ...target, markup: FirstMarkup }).files);
  const isOfEarlierRelease = ({ page, current, wanted }: PageUpdate): boolean =>
    current === undefined
      ? page === SIDEBAR_NAME
      : current === wanted?.replace(/(?<=<details>)\n *(?=<summary>)/g, '') ||
        current === legacy().get(page);
  const updates = differing.filter((update) => !isOfEarlierRelease(update));
  const lost = plan.kept.filter((entry) => !existsSync(path.join(pages, entry.path)));
  // The manifest's diff is shown only when no page differs, as it would repeat the pages' diffs.
  const shown = updates.length > 1 ? updates.filter(({ page }) => page !== MANIFEST_NAME) : updates;
  for (const update of shown) output.out(formatUpdate(update));
  for (const entry of lost)
    output.out(
      `${entry.path} is missing. Run ${showControls(entry.filename)} to write it again.\n`,
    );
  if (plan.kept.length > 0)
    output.out(
      `Not checked, as their files did not run in full: ${plural(plan.kept.length, 'page')}.\n`,
    );
  if (differing.length > updates.length)
    output.out(
      `Up to date, but laid out by an earlier release: ${plural(differing.length - updates.length, 'page')}. To refresh: ${cure}\n`,
    );
  const isCurrent = updates.length + lost.length === 0;
  output.out(
    isCurrent
      ? `${plan.kept.length > 0 ? 'No other page' : 'No page'} in ${pages} is out of date.\n`
      : `The pages in ${pages} are out of date. To update them: ${cure}\n`,
  );
  return isCurrent ? 0 : 1;
}
