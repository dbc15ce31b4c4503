import { plural } from '../helpers/text.js';
import { setUpOf } from '../model/snippets.js';
import type { ExecutionResults, Feature, Scenario, Section, Snippet } from '../model/types.js';
import type { ViewOptions } from './options.js';

export interface CodeView {
  text: string;
  language: string;
  /** Set for long code, which is folded behind these words. */
  summary?: string;
}

/** Four of five tests in real suites have no more lines than this. */
const MOST_LINES_UNFOLDED = 15;
const LONGEST_UNFOLDED = 1500;

export const SET_UP_LABEL = 'Set-up';

export function isPlainTest({ keyword, steps }: Scenario): boolean {
  return keyword === '' && steps.length === 0;
}

export function showsCodeOf(test: Scenario, { code }: ViewOptions): boolean {
  if (test.snippetId === undefined || code === 'none') return false;
  return code === 'all' || test.status === 'failed' || code.has(test.id);
}

function createView(text: string, language: string, label: string): CodeView | undefined {
  const lines = text.split('\n').length;
  const isLong = lines > MOST_LINES_UNFOLDED || text.length > LONGEST_UNFOLDED;
  return text
    ? { text, language, summary: isLong ? `${label}, ${plural(lines, 'line')}` : undefined }
    : undefined;
}

export function viewCode({ text, language }: Snippet): CodeView | undefined {
  return createView(text, language, 'Code');
}

/** The statements of a section's set-up that are not in `shown`, as one block. They are added to `shown`. */
export function viewSetUp(
  feature: Feature,
  section: Pick<Section, 'setupIds'>,
  shown: Set<string>,
  options: ViewOptions,
): CodeView | undefined {
  if (options.code !== 'all') return undefined;
  const snippets = setUpOf(feature, section).filter(({ id }) => !shown.has(id));
  let text = '';
  for (const [index, snippet] of snippets.entries()) {
    const previous = snippets[index - 1];
    const isApart = previous?.text.includes('\n') || snippet.text.includes('\n');
    text += (previous ? (isApart ? '\n\n' : '\n') : '') + snippet.text;
    shown.add(snippet.id);
  }
  return createView(text, snippets[0]?.language ?? '', SET_UP_LABEL);
}

export function hasCode({ features }: ExecutionResults): boolean {
  return features.some(({ snippets }) => snippets !== undefined);
}

/** Says which tests show no code, in a report that shows the code of others. */
export function describeMissingCode(results: ExecutionResults, { code }: ViewOptions): string {
  if (code === 'none' || !hasCode(results)) return '';
  if (code !== 'all') return 'Test code is shown only for failed and changed tests.';
  const missing = results.features
    .flatMap(({ scenarios }) => scenarios)
    .filter((test) => isPlainTest(test) && !test.snippetId && test.pendingReason !== 'todo');
  return missing.length > 0
    ? `No code is shown for ${plural(missing.length, 'test')} that could not be found in the source for certain.`
    : '';
}
