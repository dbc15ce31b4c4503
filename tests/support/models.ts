// Model parts built directly, for the renderers' property tests, which need thousands of them.
import fc from 'fast-check';
import { createResults } from '../../model/results';
import { emptyStatistics, scenarioStatistics, summarize } from '../../model/statistics';

let lastId = 0;

export function section(fields) {
  const id = `${++lastId}`.padEnd(16, 'x');
  const base = {
    id,
    keyword: '',
    title: 'x',
    description: '',
    tags: [],
    sequence: lastId,
    status: 'passed',
  };
  return { ...base, statistics: emptyStatistics(), errors: [], logs: [], ...fields };
}

export function step(displayTitle, fields) {
  const text = {
    type: 'given',
    keyword: 'Given',
    title: displayTitle,
    displayTitle,
    values: [],
    valueSpans: [],
  };
  return { ...text, table: [], status: 'passed', duration: 0, attachments: [], ...fields };
}

export function scenario(fields) {
  const node = section({
    steps: [],
    backgroundSteps: [],
    flaky: false,
    attachments: [],
    ...fields,
  });
  return { ...node, statistics: scenarioStatistics(node, 0) };
}

export function feature(fields) {
  const node = section({
    filename: 'a.test.ts',
    groups: [],
    scenarios: [],
    scenarioOutlines: [],
    ...fields,
  });
  summarize(node, node.scenarios);
  return node;
}

export function resultsOf(features, run) {
  const info = {
    title: 'shop',
    startedAt: '2026-01-01T00:00:00.000Z',
    duration: 1,
    partial: false,
    root: '.',
  };
  return createResults(features, [], { ...info, ...run });
}

const PIECES = [
  ...'\\`*_[]()<>|~#&!$:@-+=.;{}"\' \t\n',
  ...[
    '```',
    '**',
    '__',
    '~~',
    '  ',
    '\n\n',
    '1.',
    '&amp;',
    '&#65;',
    '<b>',
    '</details>',
    '<!--',
    '[^1]',
    '---',
  ],
  ...[
    'a',
    'Z9',
    'é',
    '日本語',
    '👨‍👩‍👧',
    '🫠',
    '\u00a0',
    'http://a.b/c_d',
    'www.a.b',
    'a@b.c',
    ':x:',
    '#12',
    '@all',
  ],
];

/** Text made of what Markdown, HTML and terminals give a meaning to. */
export const awkwardText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 12 })
  .map((pieces) => pieces.join(''))
  .filter((text) => text.trim() !== '');

export function check(property, numRuns = 300) {
  fc.assert(property, {
    seed: 2026,
    numRuns: numRuns * Number(process.env.PROPERTY_RUNS_FACTOR ?? 1),
  });
}
