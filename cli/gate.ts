// What `diff` and `review` share: their flags, their annotations and their exit code.
import { choiceOf, type Flags, type GivenFlags, numberOf } from '../helpers/flags.js';
import { plural } from '../helpers/text.js';
import { FINDING_KINDS, isWeakening } from '../model/findings.js';
import type { Changes, FindingKind } from '../model/types.js';
import { renderFindings } from '../postreporters/github/render-annotations.js';
import { MAX_BYTES } from '../postreporters/markdown/markdown-renderer.js';
import type { Output } from './arguments.js';

const KINDS = Object.keys(FINDING_KINDS) as FindingKind[];
const namesIn = (list: string): string[] => list.split(',').map((name) => name.trim());

export const GATE_FLAGS: Flags = {
  format: { value: 'NAME', help: 'markdown or json', rule: choiceOf(['markdown', 'json']) },
  'max-bytes': MAX_BYTES,
  'fail-on': {
    value: 'KINDS',
    help: 'exit with 1 on a finding of these kinds,\nor on any weakening with "weakened"',
    rule: [
      (list) => namesIn(list).every((name) => ['weakened', ...KINDS].includes(name)),
      `weakened, or some of these with commas between: ${KINDS.join(', ')}`,
    ],
  },
};

interface Outcome {
  changes: Changes;
  /** Where the findings' paths start, in the repository. */
  root: string;
  markdown(maxBytes: number | undefined): string[];
}

export function printAndJudge(
  { changes, root, markdown }: Outcome,
  { values }: GivenFlags,
  output: Output,
): 0 | 1 {
  const names = namesIn(values['fail-on'] ?? '');
  const failing = KINDS.filter(
    (kind) => names.includes(kind) || (names.includes('weakened') && isWeakening({ kind })),
  );
  output.out(
    values.format === 'json'
      ? `${JSON.stringify(changes, null, 2)}\n`
      : markdown(numberOf(values['max-bytes'])).join(''),
  );
  if (process.env.GITHUB_ACTIONS === 'true')
    for (const command of renderFindings(changes, root, failing)) output.annotate(command);
  const { length } = (changes.findings ?? []).filter(({ kind }) => failing.includes(kind));
  if (length === 0) return 0;
  output.err(
    `living-docs: failed for ${plural(length, 'finding')}, as --fail-on ${values['fail-on']} asks.\n`,
  );
  return 1;
}
