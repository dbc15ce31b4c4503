// Model parts built directly, for unit tests, and for property tests, which need thousands of them.
import fc from 'fast-check';
import { idsUnder } from '../../model/id';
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

/** A scenario for `featureTree`, in a state such as `failed`, or a pending reason such as `filtered`. */
export function ended(state, title, fields) {
  if (state === 'passed') return { title, ...fields };
  if (state === 'failed') return { title, status: state, errors: [{ message: title }], ...fields };
  return { title, status: 'pending', pendingReason: state, ...fields };
}

/**
 * A feature made from nested parts, with the reporter's ids, flat lists and counts. A part with `parts` is
 * a group, one with `tables` (lists of rows) is an outline, and any other is a scenario. A title alone is a
 * scenario that passed. `steps` and `background` are lists of texts.
 */
export function featureTree({ filename = 'a.test.ts', title = 'F', ...fields }, parts) {
  const lists = { groups: [], scenarios: [], scenarioOutlines: [] };
  const expand = (part) => (typeof part === 'string' ? { title: part } : part);
  const stepsIn = ({ status = 'passed', pendingReason }, texts) =>
    texts.map((text) => step(text, status === 'pending' ? { status, pendingReason } : {}));
  const scenarioOf = ({ steps = [], backgroundSteps = [], ...own }) =>
    scenario({
      ...own,
      steps: stepsIn(own, steps),
      backgroundSteps: stepsIn(own, backgroundSteps),
    });

  function outlineOf({ tables, ...own }) {
    const idFor = idsUnder(own.id);
    const rowsOf = tables.map((rows) => rows.map(expand));
    const examples = rowsOf.flatMap((rows, tableIndex) =>
      rows.map((row) =>
        scenarioOf({ ...row, id: idFor(row.title), example: { n: row.title }, tableIndex }),
      ),
    );
    const node = section({
      ...own,
      steps: [],
      examples,
      tables: rowsOf.map((rows, index) => ({
        keyword: 'Examples',
        title: `table ${index}`,
        description: '',
        tags: [],
        rows: [['n'], ...rows.map((row) => [row.title])],
      })),
    });
    summarize(node, examples);
    return node;
  }

  function fill(node, children, placement) {
    const idFor = idsUnder(node.id);
    const nodes = children.map(expand).map(({ parts: inner, ...part }, sequence) => {
      const own = { ...part, ...placement, id: idFor(part.title), sequence };
      const child = inner ? section(own) : own.tables ? outlineOf(own) : scenarioOf(own);
      lists[inner ? 'groups' : own.tables ? 'scenarioOutlines' : 'scenarios'].push(child);
      return inner ? fill(child, inner, { groupId: child.id }) : child;
    });
    summarize(node, nodes);
    if (node.background) {
      const { status, pendingReason } = node;
      const state = status === 'pending' ? { status, pendingReason } : {};
      node.background = section({
        ...state,
        id: idFor('\0'),
        steps: stepsIn(state, node.background),
      });
    }
    return node;
  }

  const id = idsUnder(`${fields.project}\n${filename}`)(title);
  return fill(section({ id, sequence: 1, filename, title, ...fields, ...lists }), parts, {});
}

/** Parts for `featureTree`. Titles repeat often, and each scenario has one of `states`. */
export function randomParts(states = ['passed', 'failed', 'skipped']) {
  const title = fc.constantFrom('a', 'b', 'c', 'd');
  const leaf = fc
    .tuple(fc.constantFrom(...states), title, fc.array(title, { maxLength: 2 }))
    .map(([state, name, steps]) => ended(state, name, { steps }));
  const few = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const orGroupOf = (part) =>
    fc.oneof(
      leaf,
      fc.record({ title, tables: few(few(leaf)) }),
      fc.record({ title, parts: few(part) }),
    );
  return few(orGroupOf(orGroupOf(leaf)));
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
  return fc.assert(property, {
    seed: 2026,
    numRuns: Math.ceil(numRuns * Number(process.env.PROPERTY_RUNS_FACTOR ?? 1)),
  });
}
