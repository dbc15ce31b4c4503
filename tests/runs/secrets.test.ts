import { readdirSync, readFileSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { ANY_VITEST, configWith, Project, scenarioNamed, spec } from '../support/project';

/** Every secret is made of this, so that even a piece of one is found. No source file has it. */
const TRACE = 'Zq7';
const secretNumber = (number) => `${number}${`${TRACE}${number}`.repeat(9)}`;

/** How a secret comes to be one. Each is code that takes `secret`, and gives a value that holds it. */
const KINDS = {
  variable: 'process.env["CASE_" + n + "_TOKEN"]',
  announced: '(console.log("::add-mask::" + secret), secret)',
  announcedAfter: '(ctx.onTestFinished(() => console.log("::add-mask::" + secret)), secret)',
  byPattern: '"ACME-" + secret',
  authorization: '({ AUTHORIZATION: "Bearer " + secret })',
  apiKey: '({ headers: [["X-Api-Key", secret]] })',
  cookie: '({ "set-cookie": ["a=1", "sid=" + secret + "; Path=/"] })',
  url: '"postgres://shop:" + secret + "@db/shop"',
};

/** Where it goes. Each is code that takes `value`, and its JSON as `text`. */
const PLACES = {
  message: 'throw new Error(text)',
  thrown: 'throw value',
  name: 'throw Object.assign(new Error("a"), { name: text })',
  field: 'throw Object.assign(new Error("a"), { value })',
  cause: 'throw new Error("a", { cause: new Error("b", { cause: value }) })',
  diff: 'expect({ value }).toEqual({ value: 1 })',
  spy: 'const spy = vi.fn(); spy(value); expect(spy).toHaveBeenCalledWith(1)',
  stdout: 'console.log(value)',
  stderr: 'console.error(text)',
  longLog: 'console.log((text + " ").repeat(700))',
  note: 'ctx.skip(text)',
  annotation: 'await ctx.annotate(text, text)',
  body: 'await ctx.annotate("a", { body: text, contentType: "application/json" })',
  bytes: 'await ctx.annotate("a", { body: new TextEncoder().encode(text) })',
  file: 'fs.writeFileSync(n + ".log", text); await ctx.annotate("a", { path: n + ".log" })',
  unhandled: 'Promise.reject(new Error(text))',
};

const plantings = fc.sample(
  fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    place: fc.constantFrom(...Object.keys(PLACES)),
    depth: fc.nat(3),
    around: fc.constantFrom('', '<b>&', '`*_|', '"\\', '\n'),
    retry: fc.nat(1),
  }),
  { seed: 2026, numRuns: 120, unbiased: true },
);

const PRELUDE = `import fs from 'node:fs';
  const secretOf = (number) => number + ('Z' + 'q7' + number).repeat(9);`;

const planted = plantings.map(
  (
    { kind, place, depth, around, retry },
    n,
  ) => `it('case ${n}', { retry: ${retry} }, async (ctx) => {
    if (ctx.task.result.retryCount > 0) return;
    const n = ${n}, secret = secretOf(n);
    const value = ${'{ in: '.repeat(depth)}${KINDS[kind]}${' }'.repeat(depth)};
    const text = ${JSON.stringify(around)} + JSON.stringify(value) + ${JSON.stringify(around)};
    ${PLACES[place]};
  });`,
);

const FILES = {
  'vitest.config.js': configWith(
    `new docs.LiveDocSpecReporter({
      mask: [/ACME-\\w+/], history: 'out/history.json', output: 'out/console.txt', outputDir: 'out',
      postReporters: [
        ...docs.defaultPostReporters(),
        ...Object.values(docs).filter((each) => each?.prototype instanceof docs.FileExporter).map((Format) => new Format()),
        new docs.MarkdownPagesReporter({ testCode: true }),
        { execute: (results) => fs.writeFileSync('out/own.txt', JSON.stringify(results)) },
        { execute() { throw new Error('no upload with ' + process.env.API_TOKEN); } },
      ],
    })`,
    '',
    { globalSetup: './set-up.js', isolate: false },
  ),
  '.env': `FILE_TOKEN=${secretNumber(901)}`,
  'set-up.js': `${PRELUDE} export default () => { process.env.SET_UP_TOKEN = secretOf(902); };`,
  'planted.test.js': `${PRELUDE}\n${planted.join('\n')}`,
  'known.test.js': spec(`${PRELUDE}
    const token = process.env.API_TOKEN;
    it('a client', { retry: 1 }, ({ task }) => {
      const config = { url: '/orders', headers: { Authorization: 'Bearer ' + secretOf(903) } };
      if (!task.result.retryCount) throw Object.assign(new Error('401'), { config });
    });
    it('other sources', () => {
      process.stdout.write('::add-mask::' + secretOf(904) + '\\n');
      console.log(secretOf(901), secretOf(902), secretOf(904));
    });
    it('two tokens', () => expect(token).toBe(secretOf(901)));
    describe('as ' + token, () => {
      beforeAll(() => console.log(token));
      it.each([{ token }, { token: 1 }])('row $token', () => { throw 1; });
    });
    feature('Signing in', () => {
      scenario('bound', () => given('a token "{{token}}"', (ctx) => ctx.step.attach(token, { title: token }), { token }));
      scenarioOutline('rows\\nExamples:\\n| key |\\n| ' + token + ' |', () => given('a key "<key>" for ' + token, () => {}));
    });`),
};

/** A file's text, without markup or escapes, and then all that it holds in base64. */
function readable(text) {
  const decoded = (text.match(/[\w+/]{16,}/g) ?? []).map((word) => Buffer.from(word, 'base64'));
  return [text, text.replace(/<\/?\w[^<>]*>|\\|\s*\n[\s│]*/g, ''), ...decoded].join('\n');
}

describe('A run with secrets in random places', () => {
  let ran;
  let results;

  beforeAll(async () => {
    const project = new Project(FILES);
    const variables = plantings.flatMap(({ kind }, n) =>
      kind === 'variable' ? [[`CASE_${n}_TOKEN`, secretNumber(n)]] : [],
    );
    ran = await project.run([], {
      ...Object.fromEntries(variables),
      API_TOKEN: secretNumber(900),
      GITHUB_ACTIONS: 'true',
      GITHUB_STEP_SUMMARY: project.path('out/summary.md'),
    });
    results = project.results('out/results.json');
  });

  it('has none in any file of any format', () => {
    const { project } = ran;
    const names = readdirSync(project.path('out'), { recursive: true }).filter((name) =>
      statSync(project.path(`out/${name}`)).isFile(),
    );
    const leaks = names.flatMap((name) => {
      const text = readable(readFileSync(project.path(`out/${name}`), 'utf8'));
      return (
        text.match(new RegExp(`.{0,60}${TRACE}.{0,20}`))?.map((near) => `${name}: ${near}`) ?? []
      );
    });
    expect(names).toEqual(
      expect.arrayContaining(
        'results.json report.md index.html ctrf.json cucumber.json summary.md history.json console.txt own.txt pages/README.md'.split(
          ' ',
        ),
      ),
    );
    expect(leaks).toEqual([]);
    expect(results.statistics.scenarios.failed).toBeGreaterThan(10);
    expect(results.run.masked).toBeGreaterThan(plantings.length * 0.9);
  });

  it('prints none, but for the announcement that a test wrote straight to the host', () => {
    const printed = (ran.stdout + ran.stderr).replace(`::add-mask::${secretNumber(904)}\n`, '');
    // A line on the console cannot be taken back, so a secret that is announced after it may be there.
    const late = plantings.flatMap(({ kind }, n) => (kind === 'announcedAfter' ? n : []));
    const numbers = [...printed.matchAll(new RegExp(`${TRACE}(\\d+)${TRACE}`, 'g'))].map(([, n]) =>
      Number(n),
    );
    expect(numbers.filter((n) => n !== 904 && !late.includes(n))).toEqual([]);
    expect(ran.stderr).toContain('no upload with [secret]');
  });

  it('keeps what is around a secret, and shows that two differ', () => {
    expect(scenarioNamed(results, 'a client').errors[0].details).toMatch(
      /url: '\/orders',\s+headers: \{\s+Authorization: 'Bearer \[secret\]'/,
    );
    expect(scenarioNamed(results, 'two tokens').errors[0].diff).toBe(
      'Expected: "[secret 1]"\nReceived: "[secret 2]"',
    );
    expect(scenarioNamed(results, 'bound').steps[0].displayTitle).toBe('a token "[secret]"');
  });

  it('says in each report how many it hid', () => {
    for (const name of ['report.md', 'index.html', 'summary.md', 'console.txt'])
      expect(ran.project.read(`out/${name}`), name).toContain(
        `${results.run.masked} secrets hidden`,
      );
  });
});

describe('With another value of a secret', () => {
  it('the pages are the same, and mask: false shows the value', ANY_VITEST, async () => {
    const project = new Project({
      'vitest.config.js': configWith(
        `new docs.LiveDocReporter({
          mask: !process.env.SHOW,
          postReporters: [new docs.JsonReporter(), new docs.MarkdownPagesReporter({ testCode: true })],
        })`,
      ),
      'a.test.js': `describe('as ' + process.env.DB_PASSWORD, () => it('refuses sw0rdf1sh', () => expect('sw0rdf1sh').toBeTruthy()));`,
    });
    const pagesWith = async (env) => {
      await project.run([], env);
      return project.tree('living-docs/pages');
    };
    const pages = await pagesWith({ DB_PASSWORD: 'sw0rdf1sh' });
    expect(Object.values(pages).join()).toMatch(/as \\\[secret.*refuses sw0rdf1sh.*'sw0rdf1sh'/s);
    expect(await pagesWith({ DB_PASSWORD: 'barracuda' })).toEqual(pages);
    await pagesWith({ DB_PASSWORD: 'barracuda', SHOW: '1' });
    const { features, run } = project.results();
    expect([features[0].title, run.masked]).toEqual(['as barracuda', undefined]);
  });
});

describe('A run that passes', () => {
  it('shows no source with testCode: false, or after --no-test-code', ANY_VITEST, async () => {
    const test = { dangerouslyIgnoreUnhandledErrors: true, detectAsyncLeaks: true };
    const project = new Project({
      'vitest.config.js': `export default { test: { globals: true, ...${JSON.stringify(test)}, reporters: [
        ['vitest-living-docs/reporter', { testCode: false, outputDir: 'private', 'ctrf-output': 'private/ctrf.json' }],
        ['vitest-living-docs/reporter', { detailLevel: 'silent' }],
      ] } };`,
      'a.test.js': spec(`let tries = 0;
        it('is flaky', { retry: 1 }, () => { const inSource = 1; if (!tries++) throw new Error('a', { cause: new Error('b') }); });
        it('leaks', () => { const inSource = setInterval(() => {}, 1e5); Promise.reject(new Error('ignored')); });
        feature('F', () => scenarioOutline('rows\\nExamples:\\n| a |\\n| 1 |', { retry: 1 }, () => given('a', () => { const inSource = 1; if (tries++ < 3) throw new Error('c'); })));`),
    });
    const { code, stdout, results } = await project.run();
    await project.cli(
      'render living-docs/results.json --no-test-code --html-output private/again.html --md-output private/again.md'.split(
        ' ',
      ),
    );
    expect([code, results.statistics.scenarios.flaky, results.errors.length]).toEqual([0, 2, 1]);
    expect(results.run.leaks[0].codeFrame).toContain('inSource');
    const outputs = Object.entries({ ...project.tree('private'), stdout });
    expect(outputs).toHaveLength(7);
    expect(outputs.filter(([, text]) => text.includes('inSource')).map(([name]) => name)).toEqual(
      [],
    );
  });
});
