import { parseHTML } from 'linkedom';
import { beforeAll, describe, expect, it } from 'vitest';
import { featureOf, run, scenarioNamed, spec, stateOf } from '../support/project';

/** Names that Vitest, Vite or Chai also put on an error. */
const FIELDS = `type id loc frame codeFrame plugin pluginCode diff showDiff ok operator code actual
  expected stacks nameStr stackStr runnerError processed`.split(/\s+/);

const LOOK_ALIKES = {
  'a trailing space': ['total \n', 'total\n'],
  'a carriage return': ['a\r\nb\n', 'a\nb\n'],
  'a no-break space': ['1\u00a0000', '1 000'],
  'a zero-width space': ['pa\u200bid', 'paid'],
  'a byte order mark': ['\ufeffid\nname', 'id\nname'],
  'a combining accent': ['cafe\u0301', 'caf\u00e9'],
  'a Cyrillic letter': ['p\u0430id', 'paid'],
  'a colour code': ['\u001b[31mpaid\u001b[39m', 'paid'],
  'a tab': ['a\tb\nc', 'a b\nc'],
};

const FILES = {
  'fields.test.js': `
    it('object', () => { throw { type: 'OUT_OF_STOCK', id: 'sku-77' }; });
    for (const name of ${JSON.stringify(FIELDS)})
      it('field ' + name, () => { throw Object.assign(new Error('refused'), { [name]: 'my ' + name }); });
    it('place', () => { throw Object.assign(new Error('refused'), { id: 'stock.js', loc: { line: 9, column: 1 } }); });
    it('aborted', () => { throw new Error('a', { cause: new DOMException('Stopped', 'AbortError') }); });
    it('pending', () => { throw Object.assign(new Error('refused'), { pending: true, taskId: 'x' }); });`,
  'steps.test.js': spec(`feature('Stock', () => scenario('own timeout', () => {
    given('a shelf', () => {});
    when('it is empty', () => { throw Object.assign(new Error('Test timed out in 5ms'), { type: 'OUT_OF_STOCK' }); });
  }));`),
  'edited.js': `export function fail() { throw new Error('old'); }`,
  'edits.test.js': `import fs from 'node:fs';
    import { fail } from './edited.js';
    const edit = (file) => fs.writeFileSync(file, '// new\\n'.repeat(9));
    it('edited import', () => { edit('edited.js'); fail(); });
    it('edited test', () => { edit('edits.test.js'); throw new Error('old'); });`,
  'prices.json': '{\n  "tea": 2,\n  "milk": 1,\n}\n',
  'json.test.js': `import prices from './prices.json'; it('a', () => prices);`,
  'typed.ts': 'export const a = 1;\nconst b: = 3;\n',
  'typed.test.ts': `import './typed'; it('a', () => {});`,
  'untyped.js': 'export const a = 1;\nconst b = = 3;\n',
  'untyped.test.js': `import './untyped.js'; it('a', () => {});`,
  'alike.test.js': `for (const [name, [received, expected]] of Object.entries(${JSON.stringify(LOOK_ALIKES)})) {
    it(name, () => expect(received).toBe(expected));
    it(name + ' in an object', () => expect({ text: received }).toEqual({ text: expected }));
  }`,
  'dist/syntax/p.js': `export function parse() { throw new Error('bad token'); }`,
  'dist/authoring/a.js': `import { parse } from '../syntax/p.js';\nexport function author() { parse(); }`,
  'frames.test.js': spec(`import { author } from './dist/authoring/a.js';
    it('plain frames', () => author());
    feature('Frames', () => scenario('step frames', () => given('a text', () => author())));`),
  'long.test.js': `const lines = (word) => Array.from({ length: 3000 }, (_, n) => word + ' line of the ledger ' + n);
    it('long diff', () => expect(lines('got')).toEqual(lines('wanted')));
    it('long line', () => expect('a'.repeat(9e4) + 'LEFT' + 'z'.repeat(9e4)).toBe('a'.repeat(9e4) + 'RIGHT' + 'z'.repeat(9e4)));
    it('long log', async () => {
      for (const line of lines('logged')) console.log(line);
      await new Promise((go) => setTimeout(go, 5));
      console.log('last words');
    });`,
};

let ran;
let reports;

beforeAll(async () => {
  ran = await run(FILES, ['--no-isolate']);
  const { document } = parseHTML(ran.project.read('living-docs/index.html'));
  reports = [ran.stdout, ran.markdown, document.querySelector('main').textContent];
});

const errorOf = (title) => scenarioNamed(ran.results, title).errors[0];

function expectInEveryReport(...texts) {
  for (const report of reports) for (const text of texts) expect(report).toContain(text);
}

describe('A thrown value', () => {
  it('shows its fields when it has no message', () => {
    expect(errorOf('object').message).toBe(`{ type: 'OUT_OF_STOCK', id: 'sku-77' }`);
    expectInEveryReport('sku-77');
  });

  it.each(FIELDS)('keeps its own field named %s, and is read as any other error', (name) => {
    const error = errorOf(`field ${name}`);
    expect(error).toMatchObject({ message: 'refused', location: { file: 'fields.test.js' } });
    expect(error.details).toContain(`${name}: 'my ${name}'`);
    expect(error.diff).toBeUndefined();
    expectInEveryReport(`my ${name}`);
  });

  it('is shown by its name and message when it is a DOMException', () => {
    const { name, message, details } = errorOf('aborted').cause;
    expect([name, message, details]).toEqual(['AbortError', 'Stopped', undefined]);
  });

  it('is not moved by its own loc, nor made pending or timed out by its own words', () => {
    expect(errorOf('place').location).toMatchObject({ file: 'fields.test.js', line: 5 });
    expect(stateOf(scenarioNamed(ran.results, 'pending'))).toBe('failed');
    expect(errorOf('own timeout')).toMatchObject({
      stepIndex: 1,
      details: `{ type: 'OUT_OF_STOCK' }`,
      codeFrame: expect.stringMatching(/> 3 .*\n.* \^/),
    });
  });
});

describe('A file that does not parse', () => {
  it.each([
    ['json.test.js', 'prices.json', [3, 4], '"milk": 1,'],
    ['typed.test.ts', 'typed.ts', [2], 'const b: = 3;'],
    ['untyped.test.js', 'untyped.js', [2], 'const b = = 3;'],
  ])('is named with its line and frame, in %s', (test, file, lines, code) => {
    const [{ location, codeFrame }] = featureOf(ran, test).errors;
    expect(location.file).toBe(file);
    // One parser points at the comma, and another at the bracket after it.
    expect(lines).toContain(location.line);
    expect(codeFrame).toContain(code);
    expectInEveryReport(`${file}:${location.line}`);
  });
});

describe('The two sides of a diff', () => {
  const titles = Object.keys(LOOK_ALIKES).flatMap((name) => [name, `${name} in an object`]);

  it.each(titles)('differ in plain characters for %s', (title) => {
    const { diff } = errorOf(title);
    const side = (lead) =>
      diff
        .replace(/^- Expected\n\+ Received\n/, '')
        .split('\n')
        .flatMap((line) => (lead.test(line) ? line.replace(lead, '').trimEnd() : []));
    const [expected, received] = [side(/^(?:- |Expected: )/), side(/^(?:\+ |Received: )/)];
    expect([expected.length, received.length]).toEqual([1, 1]);
    expect(expected[0]).not.toBe(received[0]);
    expect(expected[0] + received[0]).toMatch(/^[ -~·]+$/);
    expectInEveryReport(received[0]);
  });
});

describe('A stack', () => {
  it.each(['plain frames', 'step frames'])('keeps the user’s own dist folder in %s', (title) => {
    const files = errorOf(title).stack.match(/[\w/.-]+(?=:\d+:\d+)/g);
    expect(files).toEqual(['dist/syntax/p.js', 'dist/authoring/a.js', 'frames.test.js']);
  });
});

describe('A file that is edited during the run', () => {
  it.each([
    ['edited import', 'edited.js'],
    ['edited test', 'edits.test.js'],
  ])('gives no code frame to the error of the %s', (title, file) => {
    const { location, codeFrame } = errorOf(title);
    expect([location.file, codeFrame]).toEqual([file, undefined]);
  });
});

describe('A cut', () => {
  it('keeps the start and the end of both sides of a diff', () => {
    expect(errorOf('long diff').diff.length).toBeLessThanOrEqual(50_000);
    for (const word of ['got', 'wanted'])
      expectInEveryReport(`"${word} line of the ledger 0"`, `"${word} line of the ledger 2999"`);
  });

  it('keeps the place where two long lines differ', () => {
    expect(errorOf('long line').diff).toMatch(/aRIGHTz[\s\S]*aLEFTz/);
  });

  it('keeps the first and the last words of a test', () => {
    const text = scenarioNamed(ran.results, 'long log')
      .logs.map((log) => log.text)
      .join('');
    expect(text.length).toBeLessThanOrEqual(50_000);
    expect(text).toMatch(
      /^logged line of the ledger 0\n[\s\S]*cut here[\s\S]*2999\n[\s\S]*last words\n/,
    );
  });
});
