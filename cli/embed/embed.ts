import path from 'node:path';
import { shellQuote } from '../../helpers/commands.js';
import { plural, showControls } from '../../helpers/text.js';
import { renderExcerpt } from '../../postreporters/markdown/render-excerpt.js';
import { targetsOfPage } from '../../postreporters/prose/link-targets.js';
import { readStatements } from '../../source/read-statements.js';
import { writeFileSafely } from '../../system/write-file.js';
import { viewExcerpts } from '../../views/excerpts/excerpt.js';
import { type Arguments, type Command, findRoot, type Output } from '../arguments.js';
import { formatUpdate } from '../format-update.js';
import { RESULTS_FLAG, readLastResults } from '../last-results.js';
import { readDocument } from './document.js';
import { fillRegion, findRegions, type Problem } from './regions.js';

const MOST_NAMES = 20;

export const embed: Command = {
  usage: 'FILE...',
  help: 'Fills each region from <!-- living-docs: NAME --> to <!-- /living-docs --> with a tested example.',
  flags: { check: { help: 'write nothing, and show the regions that are stale' }, ...RESULTS_FLAG },
  files: { wanted: 'the Markdown files to fill', least: 1, most: Number.POSITIVE_INFINITY },
  run,
};

interface Filled {
  file: string;
  current: string;
  wanted: string;
  bytes: Buffer | undefined;
  /** How many regions were answered, and how many of those differ. */
  counts: { known: number; stale: number };
  problems: Problem[];
  notes: Problem[];
}

function run({ files, values, switches }: Arguments, output: Output): 0 | 1 | 2 {
  const results = readLastResults(values.results);
  const [answer, root] = [viewExcerpts(results, readStatements), findRoot(results)];
  const filled = [...new Set(files)].map((file) => fill(file, answer, root));
  const print = (pick: (each: Filled) => Problem[]): string =>
    filled
      .flatMap((each) =>
        pick(each)
          .sort((a, b) => a.line - b.line)
          .map(({ line, message }) => showControls(`${each.file}:${line}: ${message}\n`)),
      )
      .join('');
  const problems = print((each) => each.problems);
  if (problems) {
    output.err(`${problems}living-docs: No file was written.\n`);
    return 2;
  }
  output.out(print((each) => each.notes));
  const changed = filled.filter(({ counts }) => counts.stale > 0);
  const count = (key: keyof Filled['counts']): string =>
    plural(
      filled.reduce((sum, { counts }) => sum + counts[key], 0),
      'region',
    );
  if (changed.length === 0) {
    output.out(`Up to date: ${count('known')}.\n`);
    return 0;
  }
  if (!switches.has('check')) {
    for (const { file, bytes } of changed) writeFileSafely(file, bytes as Buffer);
    output.out(`Updated ${count('stale')} in ${plural(changed.length, 'file')}.\n`);
    return 0;
  }
  const asLines = (text: string): string => text.replace(/\r\n?/g, '\n');
  for (const { file, current, wanted } of changed)
    output.out(formatUpdate({ page: file, current: asLines(current), wanted: asLines(wanted) }));
  const cure = [
    'npx',
    'living-docs',
    'embed',
    ...changed.map(({ file }) => file),
    ...(values.results ? ['--results', values.results] : []),
  ];
  output.out(
    `Out of date: ${count('stale')}. To update: ${showControls(cure.map(shellQuote).join(' '))}\n`,
  );
  return 1;
}

function fill(file: string, answer: ReturnType<typeof viewExcerpts>, root: string): Filled {
  const { text, encode } = readDocument(file);
  const { regions, problems } = findRegions(text, file.endsWith('.mdx'));
  const findTarget = targetsOfPage({ root, folder: path.dirname(file) });
  const [notes, counts] = [[] as Problem[], { known: 0, stale: 0 }];
  let wanted = text;
  for (const region of regions.toReversed()) {
    const { name, line, start, end, isMdx } = region;
    const found = answer(name, !/[^\s>]/.test(text.slice(start, end)));
    if ('problem' in found) {
      const { problem, names = [] } = found;
      const more = names.length > MOST_NAMES ? [`and ${names.length - MOST_NAMES} more`] : [];
      problems.push({
        line,
        message: [`"${name}": ${problem}`, ...names.slice(0, MOST_NAMES), ...more].join('\n  '),
      });
      continue;
    }
    if (found.note) notes.push({ line, message: `"${name}": ${found.note}` });
    if (!found.excerpt) continue;
    const content = fillRegion(
      region,
      renderExcerpt(found.excerpt, isMdx ? 'mdx' : 'github', findTarget),
    );
    if (!encode(content))
      problems.push({
        line,
        message: `"${name}": The file’s encoding lacks a character of this example. Save it as UTF-8.`,
      });
    counts.known++;
    if (content !== text.slice(start, end)) counts.stale++;
    wanted = wanted.slice(0, start) + content + wanted.slice(end);
  }
  // The next run must find the same regions, or it could delete an author's text.
  const again = findRegions(wanted, file.endsWith('.mdx'));
  if (
    problems.length === 0 &&
    (again.problems.length > 0 || again.regions.length !== regions.length)
  )
    problems.push({
      line: regions[0]?.line ?? 1,
      message:
        'An example would be read as a comment of living-docs. Put a blank line above and below each region.',
    });
  return { file, current: text, wanted, bytes: encode(wanted), counts, problems, notes };
}
