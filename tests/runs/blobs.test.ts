import { renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  ANY_VITEST,
  config,
  Project,
  SHARED_WORKER,
  scenariosOf,
  VITEST,
} from '../support/project';

const FAILS_ON_LINUX = `console.log('loaded on ' + process.env.SYSTEM);
  describe('Paths', () => {
    it('are joined', () => {
      console.log('joined on ' + process.env.SYSTEM);
      expect(process.env.SYSTEM).not.toBe('linux');
    });
    it('work on ' + process.env.SYSTEM, () => {});
  });`;

const blobTo = (file) => ['--reporter=blob', `--outputFile.blob=${file}`];
const merge = (project) => project.run(['--merge-reports=blobs']);
const outline = ({ features }) =>
  features.map(({ filename, project = '-', status }) => `${filename} ${project} ${status}`);

describe('A test file that is in two blobs', () => {
  it('counts once, with the failure and the output of each, and fails the process', async () => {
    const project = new Project({ 'a.test.js': FAILS_ON_LINUX });
    // Vitest goes by the later blob alone, which passes.
    await project.run(['--pool=forks', ...blobTo('blobs/linux.json')], { SYSTEM: 'linux' });
    await project.run(['--pool=threads', ...blobTo('blobs/windows.json')], { SYSTEM: 'windows' });
    const { code, results, markdown, stdout, stderr } = await merge(project);
    expect([code, results.status, results.run.partial, results.run.failure]).toEqual([
      1,
      'failed',
      false,
      undefined,
    ]);
    expect(
      scenariosOf(results).map(({ title, status, logs }) => [
        title,
        status,
        ...logs.map(({ text }) => text),
      ]),
    ).toEqual([
      ['are joined', 'failed', 'joined on linux\n', 'joined on windows\n'],
      ['work on windows', 'passed'],
      ['work on linux', 'passed'],
    ]);
    expect((stdout + stderr).match(/loaded on \w+/g)).toEqual([
      'loaded on linux',
      'loaded on windows',
    ]);
    expect(markdown).toContain('counted once, with the worst result');
    expect(stderr).toContain('would have passed the run');
  });

  it('has a secret masked that only a later file gives away', ANY_VITEST, async () => {
    const TOKEN = 'k7Qw2Zr9Lm4Xc8Vb1Nt6';
    const project = new Project({
      'a.test.js': `it('logs in', ({ skip }) => {
        console.log('with ' + process.env.GIVEN);
        skip('with ' + process.env.GIVEN);
      });`,
      'b.test.js': `it('is refused', () => {
        throw Object.assign(new Error('401'), { headers: { Authorization: 'Bearer ' + process.env.GIVEN } });
      });`,
    });
    for (const name of ['a', 'b'])
      await project.run([`${name}.test.js`, ...blobTo(`blobs/${name}.json`)], { GIVEN: TOKEN });
    project.write({ 'blobs/a-again.json': project.read('blobs/a.json') });
    const { results } = await merge(project);
    expect(scenariosOf(results)[0]).toMatchObject({
      note: expect.stringMatching(/^with /),
      logs: [{}],
    });
    expect(JSON.stringify(results)).not.toContain(TOKEN);
  });

  it.runIf(VITEST >= 5)(
    'is shown under each label, and a label’s missing shard is named',
    async () => {
      const project = new Project({ 'a.test.js': FAILS_ON_LINUX });
      for (const SYSTEM of ['linux', 'windows'])
        await project.run(['--reporter=blob', '--shard=1/1'], {
          SYSTEM,
          VITEST_BLOB_LABEL: SYSTEM,
        });
      renameSync(project.path('.vitest/blob'), project.path('blobs'));
      const { code, results, stdout, stderr } = await merge(project);
      expect([code, results.run.partial, results.run.warnings, outline(results)]).toEqual([
        1,
        false,
        undefined,
        ['a.test.js linux failed', 'a.test.js windows passed'],
      ]);
      expect(stderr).not.toContain('would have');
      expect(stdout).toMatch(/Paths.*linux.*✗ are joined.*Paths.*windows.*✓ are joined/s);
      expect(scenariosOf(results)[0].rerun).not.toContain('--project');

      renameSync(
        project.path('blobs/blob-linux-1-1.json'),
        project.path('blobs/blob-linux-1-2.json'),
      );
      expect((await merge(project)).results.run).toMatchObject({
        partial: true,
        warnings: ['linux: Missing from the merge: shard 2/2.'],
      });
    },
  );
});

describe('Blobs of packages that ran with configs of their own', () => {
  it('keep their paths and their projects’ names', async () => {
    const packages = { api: {}, web: {}, till: { name: 'till' } };
    const project = new Project({});
    for (const [name, test] of Object.entries(packages)) {
      project.write({
        [`${name}/vitest.config.js`]: config({}, test),
        [`${name}/a.test.js`]: `it('works', () => expect('${name}').not.toBe('api'));`,
      });
      await project.run(blobTo(`../blobs/${name}.json`), {}, project.path(name));
    }
    const { code, results } = await merge(project);
    expect([code, results.run.partial, outline(results)]).toEqual([
      1,
      false,
      ['api/a.test.js - failed', 'till/a.test.js till passed', 'web/a.test.js - passed'],
    ]);
    expect(scenariosOf(results)[0].errors[0].location.file).toBe('api/a.test.js');
  });
});

describe('A blob from another machine', () => {
  const FILES = {
    'vitest.config.js': config({}, SHARED_WORKER),
    'specs/a.test.js': `it('fails', async ({ annotate }) => {
        console.log('in ' + process.cwd());
        await annotate('the source', { path: 'specs/a.test.js' });
        throw new Error('outer', { cause: new Error('no ' + import.meta.url) });
      });
      it('leaves a rejection', async () => {
        Promise.reject(new Error('late in ' + process.cwd()));
        await new Promise((go) => setTimeout(go, 20));
      });`,
  };
  const timeless = (results) =>
    JSON.stringify(
      results,
      (key, value) => (/^(duration|startedAt)$/.test(key) ? undefined : value),
      1,
    );

  it('gives the results of a merge on that machine, also when it is Windows', async () => {
    const project = new Project(FILES);
    await project.run(blobTo('blobs/a.json'));
    const blob = project.read('blobs/a.json');
    const { results: atHome } = await merge(project);
    expect(atHome.errors).toMatchObject([
      {
        message: 'late in <root>',
        location: { file: 'specs/a.test.js' },
        origin: expect.stringContaining('while specs/a.test.js ran'),
      },
    ]);
    // No Windows is at hand, so the blob's paths are rewritten as Vitest spells them there.
    for (const [url, folder] of [
      ['file:///build/shop', '/build/shop'],
      ['file:///D:/a/shop', 'D:/a/shop'],
    ]) {
      project.write({
        'blobs/a.json': blob
          .replaceAll(`file://${project.dir}`, url)
          .replaceAll(project.dir, folder),
      });
      const { code, results } = await merge(project);
      expect([code, timeless(results)]).toEqual([1, timeless(atHome)]);
    }
  });
});
