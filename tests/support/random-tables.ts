// Random test files in which some code may change a table. Each test says at run time which row it got.
import fc from 'fast-check';

const ROWS = '[{ n: 1, o: { m: 1 } }, { n: 2, o: { m: 2 } }]';

/** In these templates, `@` is a value that is at hand, and `«…»` is the code that goes on with another value. */
const SAME_VALUE = [
  '«@»',
  '«@»',
  '«@»',
  'const v# = @; «v#»',
  'let v#; v# = @; «v#»',
  'const get# = () => @; «get#()»',
  'const box# = { get v() { return @; } }; «box#.v»',
  'const box# = { v: @ }; «box#.v»',
  'const [v#] = [@]; «v#»',
  '«(@ ?? 0)»',
  '«(true ? @ : 0)»',
  '«(0, @)»',
  '«same(@)»',
  'function f#(v#) { «v#» } f#(@);',
  'function f#() { «arguments[0]» } f#(@);',
  'function f#(...v#) { «v#[0]» } f#(@);',
  'function f#(v# = @) { «v#» } f#();',
  '((v#) => { «v#» })(@);',
  '((_, v#) => { «v#» })`${@}`;',
  'try { throw @; } catch (v#) { «v#» }',
];
const LIST_TO_LIST = [
  '«@.slice()»',
  '«[...@]»',
  '«@.filter(Boolean)»',
  '«Object.values(@)»',
  '«[].concat(@)»',
  '«@.map((r) => r)»',
  '@.forEach((_, __, v#) => { «v#» });',
  'const [...v#] = @; «v#»',
];
const LIST_TO_ROW = [
  '«@[0]»',
  '«@[1]»',
  '«@.at(-1)»',
  '«@.find(Boolean)»',
  '«Object.entries(@)[1][1]»',
  '«[...@.toReversed()][0]»',
  'const [, v#] = @; «v#»',
  'const { 1: v# } = @; «v#»',
  'for (const v# of @) { «v#» }',
  'for (const k# in @) { «@[k#]» }',
  '@.forEach((v#) => { «v#» });',
  '@.some(function (v#) { «v#» });',
  '((a, v#) => { «v#» })(...@);',
];
const ON_LIST = [
  '@.reverse();',
  '@.sort((a, b) => b.n - a.n);',
  '@[0] = @[1];',
  '@.length = 1;',
  '@.push({ n: 7, o: { m: 7 } });',
  '@.forEach(scale);',
  'flip(@);',
  'void @.length;',
  'void JSON.stringify(@);',
];
const ON_ROW = [
  '@.n *= 10;',
  '@.o.m++;',
  '({ x: @.n } = { x: 9 });',
  'for (@.n of [8]);',
  'delete @.n;',
  'scale(@);',
  'bump(@.o);',
  'Object.assign(@, { n: 6 });',
  'const { o: w# } = @; w#.m++;',
  'const { ...w# } = @; w#.o.m++;',
  '({ ...@ }).o.m++;',
  'same(@.n);',
  'expect(@.o).toEqual(@.o);',
  'void `${@.n}`;',
];
/** `BODY` declares the tests of one row, which is `t`. */
const LOOPS = [
  'for (const t of rows) { BODY }',
  'for (let t of rows) { t = { ...t, n: 5 }; BODY }',
  'rows.forEach((t) => { BODY });',
  'for (const t of Object.values(rows)) { BODY }',
  "describe.each(rows)('s', (t) => { BODY });",
  "describe.for(rows)('s', (t) => { BODY });",
  'for (const k of [1, 2]) for (const t of rows) { BODY }',
  'for (const t of rows) for (const k of [1, 2]) { BODY }',
  'function both() { for (const t of rows) { BODY } } both(); both();',
  'function one(t) { BODY } rows.forEach(one);',
  'function one({ ...t }) { BODY } for (const t of rows) one(t);',
  "rows.forEach((t) => { BODY }); it.for(rows)('x', (t, { annotate }) => annotate(JSON.stringify(t)));",
];
const TIMES = [
  'CODE',
  'CODE',
  'beforeAll(() => { CODE });',
  'beforeEach(() => { CODE });',
  'afterEach(() => { CODE });',
  "it('other', () => { CODE });",
];

export const TABLE_HELPERS = `
export const same = (value) => value;
export const scale = (row) => { row.n *= 10; };
export const bump = (o) => { o.m++; };
export const flip = (list) => list.reverse();`;

const oneOf = (list) => fc.constantFrom(...list);
const onRow = fc.tuple(oneOf(SAME_VALUE), oneOf(ON_ROW));
const onList = fc.oneof(
  fc.tuple(oneOf(SAME_VALUE), oneOf(ON_LIST)),
  fc.tuple(oneOf(SAME_VALUE), oneOf(LIST_TO_ROW), oneOf(ON_ROW)),
  fc.tuple(oneOf(LIST_TO_LIST), oneOf(LIST_TO_ROW), oneOf(ON_ROW)),
);
const table = fc.record({
  loop: oneOf(LOOPS),
  time: oneOf(TIMES),
  place: oneOf(['before', 'after', 'loop', 'test', 'test', 'list in test']),
  onRow,
  onList,
});

function writeUse([step, ...rest], value) {
  return step
    .replaceAll('#', rest.length)
    .replaceAll('@', value)
    .replace(/«(.*)»/, (_, next) => `;${writeUse(rest, next)}`);
}

function write({ loop, time, place, onRow, onList }, index) {
  const use = /^(?:loop|test)$/.test(place) ? writeUse(onRow, 't') : writeUse(onList, 'rows');
  const at = (wanted) => (place === wanted ? `;${time.replace('CODE', () => use)}` : '');
  const test = `it('x', async ({ annotate }) => { await annotate(JSON.stringify(t)); ${/test/.test(place) ? use : ''} });`;
  const body = loop.replace('BODY', () => `${at('loop')} ${test}`);
  return `describe('${index}', () => { const rows = ${ROWS}; ${at('before')} ${body} ${at('after')} });`;
}

/** Each table is on a line of its own. */
export function randomTables(count) {
  const tables = fc.sample(table, { seed: 2026, numRuns: count }).map(write);
  return [`import { bump, flip, same, scale } from './helpers.js';`, ...tables].join('\n');
}
