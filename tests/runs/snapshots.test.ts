import { beforeAll, describe, expect, it } from 'vitest';
import { configWith, Project, scenariosOf } from '../support/project';

const SECRET = 'q8Zr2LmX7vTk4NpW9sBd';
const snap = (entries) =>
  `// Vitest Snapshot v1\n\n${Object.entries(entries)
    .map(([key, value]) => `exports[\`${key}\`] = \`${value}\`;\n`)
    .join('\n')}`;

const FILES = {
  'new.test.js': `
    const check = (value) => expect(value).toMatchSnapshot();
    describe('receipt', () => {
      it('has a total', () => { expect({ total: 10 }).toMatchSnapshot(); });
      it('has parts', async () => {
        expect(1).toMatchSnapshot('z');
        expect(2).toMatchInlineSnapshot('2');
        expect(3).toMatchSnapshot();
        await expect('<p>4</p>').toMatchFileSnapshot('./out/page.html');
        expect(() => { throw new Error('5'); }).toThrowErrorMatchingSnapshot('a');
      });
      it('escapes \`\\\\', () => { expect('\`\${a}\\\\n').toMatchSnapshot(); });
      it.each([1, 2])('row %i', (n) => { expect(n * 10).toMatchSnapshot(); });
      it('uses a helper', () => { check('helped'); });
      it('twin', () => { expect('first').toMatchSnapshot(); });
      it('twin', () => { expect('second').toMatchSnapshot(); });
      it('a', () => { expect('hinted').toMatchSnapshot('b'); });
      it('a > b', () => { expect('titled').toMatchSnapshot(); });
      it('is secret', () => { expect('key ' + process.env.SHOP_TOKEN).toMatchSnapshot(); });
      it('is long', () => { expect('ab '.repeat(10_000)).toMatchSnapshot(); });
    });`,
  'old.test.js': `
    it('kept', () => { expect('k').toMatchSnapshot(); });
    it('lost its call', () => {});
    it('differs', () => { expect('new').toMatchSnapshot(); });`,
  '__snapshots__/old.test.js.snap': snap({
    'kept 1': '"k"',
    'kept 2': '"obsolete"',
    'kept > gone 1': '"obsolete"',
    'lost its call 1': '"obsolete"',
    'differs 1': '\n"old\nvalue"\n',
  }).replaceAll('\n', '\r\n'),
  'skips.test.js': `
    it.skip('off', () => { expect('s').toMatchSnapshot(); });
    it.skip('off, with no call', () => {});
    it('runs beside those', () => {});`,
  '__snapshots__/skips.test.js.snap': snap({
    'off 1': '"s"',
    'off, with no call 1': '"obsolete"',
    'runs beside those 1': '"obsolete"',
  }),
};

const snapshotsIn = (results) =>
  scenariosOf(results).flatMap(({ title, snapshots }) =>
    snapshots ? [[title, snapshots.map(({ text }) => text)]] : [],
  );

describe('Stored snapshots', () => {
  const env = { SHOP_TOKEN: SECRET };
  let project, run, stored;
  beforeAll(async () => {
    project = new Project(FILES);
    run = await project.run(['--reporter=blob', '--reporter=vitest-living-docs/reporter'], env);
    stored = Object.fromEntries(snapshotsIn(run.results));
  });

  it('are read in the run that writes them, in the order of their checks', () => {
    expect(stored).toMatchObject({
      'has a total': ['{\n  "total": 10,\n}'],
      'escapes `\\': [`"\`\${a}\\n"`],
      'row 1': ['10'],
      'row 2': ['20'],
      'uses a helper': ['"helped"'],
    });
    const file = '__snapshots__/new.test.js.snap';
    expect(scenariosOf(run.results).find(({ title }) => title === 'has parts').snapshots).toEqual([
      { file, hint: 'z', text: '1' },
      { file, text: '3' },
      { file: 'out/page.html', text: '<p>4</p>' },
      { file, hint: 'a', text: '[Error: 5]' },
    ]);
  });

  it('stay with a test that failed or was skipped', () => {
    expect(stored).toMatchObject({ differs: ['"old\nvalue"'], off: ['"s"'] });
  });

  it('are left out where they are obsolete, or may be those of another test', () => {
    expect(stored.kept).toEqual(['"k"']);
    expect(JSON.stringify(stored)).not.toMatch(/obsolete|first|second|hinted|titled/);
  });

  it('are masked, and cut with a note', () => {
    expect(stored['is secret'][0]).toMatch(/^"key /);
    expect(JSON.stringify(project.tree('living-docs'))).not.toContain(SECRET);
    expect(stored['is long'][0].slice(20_000)).toBe('\n[cut at 20,000 characters]');
  });

  it('are shown in a merge of blobs where the test has a call for each', async () => {
    const merged = Object.fromEntries(
      snapshotsIn((await project.run(['--merge-reports'], env)).results),
    );
    const { kept, 'uses a helper': helped, ...certain } = stored;
    expect(merged).toEqual(certain);
  });

  it("are found by each project's `resolveSnapshotPath`, and are not read without `testCode`", async () => {
    const projects = ['a', 'b'].map((name) => ({
      test: { name, globals: true, env: { NAME: name } },
    }));
    const other = new Project({
      'a.test.js': "it('names', () => { expect(process.env.NAME).toMatchSnapshot(); });",
      'vitest.config.js': configWith(
        "new docs.LiveDocSpecReporter(), new docs.LiveDocSpecReporter({ testCode: false, outputDir: 'bare' })",
        '',
        { projects },
      ).replace(
        'globals: true,',
        "resolveSnapshotPath: (file, end, { config }) => file + '.' + config.name + end,",
      ),
    });
    expect(snapshotsIn((await other.run()).results)).toEqual([
      ['names', ['"a"']],
      ['names', ['"b"']],
    ]);
    expect(snapshotsIn(other.results('bare/results.json'))).toEqual([]);
  });
});
