import path from 'node:path';
import { choiceOf } from '../helpers/flags.js';
import { withoutTestCode } from '../model/snippets.js';
import { withoutSubjects } from '../model/subjects.js';
import { FORMATS } from '../postreporters/formats.js';
import { keepHistory } from '../postreporters/history/keep-history.js';
import { loadBaseline } from '../postreporters/json/baseline.js';
import { readResults } from '../postreporters/json/read-results.js';
import { markdownRenderer, renderRequested } from '../postreporters/markdown/markdown-renderer.js';
import { readIntroduction } from '../postreporters/prose/introduction.js';
import { InputError } from '../system/read-text.js';
import {
  type Arguments,
  type Command,
  checkValue,
  findRoot,
  ONE_FILE,
  type Output,
} from './arguments.js';

const RENDERERS = FORMATS.flatMap(({ renderer }) => renderer ?? []);

const FLAVORS_HELP = RENDERERS.flatMap(({ target, flavors }) =>
  flavors ? `for --${target}: ${flavors.join(', ')}` : [],
).join('\n');

export const render: Command = {
  usage: 'results.json',
  help: 'Writes reports. With no output option, it prints the Markdown.',
  flags: {
    ...Object.fromEntries(RENDERERS.flatMap(({ flags }) => Object.entries(flags))),
    flavor: { value: 'NAME', help: FLAVORS_HELP },
    introduction: { value: 'FILE', help: 'the Markdown that opens the HTML and the pages' },
    'no-test-code': { help: 'show no test code anywhere' },
    'no-reference': { help: 'show no subjects anywhere' },
    baseline: { value: 'FILE', help: 'results to compare with' },
    history: { value: 'FILE', help: 'a history to show, and not to add to' },
  },
  files: ONE_FILE,
  run,
};

function run({ files: [file = ''], values, switches }: Arguments, output: Output): 0 {
  const { baseline, introduction, history } = values;
  const wanted = RENDERERS.filter(({ target }) => values[target]);
  const isPrinted = wanted.length === 0;
  const flavors = (isPrinted ? [markdownRenderer] : wanted).flatMap((each) => each.flavors ?? []);
  checkValue('flavor', values.flavor, choiceOf([...new Set(flavors)]));
  const rival = ['no-reference', 'no-test-code'].find((name) => switches.has(name));
  if (switches.has('reference') && rival)
    throw new InputError(`--reference cannot go with --${rival}. Leave one of them out.`);
  checkTargets(
    wanted.map(({ target }) => values[target]),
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
  const compared = baseline ? loadBaseline(baseline, findRoot(saved))(saved) : saved;
  const withCode = switches.has('no-test-code') ? withoutTestCode(compared) : compared;
  const results = switches.has('no-reference') ? withoutSubjects(withCode) : withCode;

  const request = { root, values, switches };
  for (const { write, target } of wanted) write(results, values[target] as string, request);
  if (isPrinted) for (const chunk of renderRequested(results, '.', request)) output.out(chunk);
  return 0;
}

function checkTargets(outputs: (string | undefined)[], inputs: (string | undefined)[]): void {
  const named = outputs.filter((output) => output !== undefined);
  const targets = named.map((output) => path.resolve(output));
  const overwritten = inputs.find((input) => input && targets.includes(path.resolve(input)));
  if (overwritten)
    throw new InputError(`A report would overwrite ${overwritten}. Choose another file.`);
  const shared = named.find((_, index) => targets.indexOf(targets[index] as string) < index);
  if (shared) throw new InputError(`Both reports would go to ${shared}. Give each its own file.`);
}
