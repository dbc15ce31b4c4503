import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, inject } from 'vitest';
import { rule, ruleOutline, specification } from 'vitest-living-docs';
import { parse } from 'yaml';
import { Folder } from '../support/folder';
import { ANY_VITEST, config, Project } from '../support/project';

/** Stands in for `gh api` and `curl`, with the comments of one pull request in a file. */
const COMMENTS_API = `import fs from 'node:fs';
  const line = process.argv.slice(2).join(' ');
  const comments = JSON.parse(fs.readFileSync('host.json', 'utf8'));
  const [, id] = /(?:PATCH repos\\/a\\/b\\/issues\\/comments|PUT \\S*merge_requests\\/1\\/notes)\\/(\\d+) /.exec(line) ?? [];
  const body = () => fs.readFileSync(/body=?@(\\S+)/.exec(line)[1], 'utf8');
  if (id) comments.find((each) => each.id === Number(id)).body = body();
  else if (/POST \\S*\\/1\\/(?:comments|notes) /.test(line)) comments.push({ id: comments.length + 1, user: { type: 'Bot' }, body: body() });
  else console.log(JSON.stringify(line.includes('--slurp') ? [comments] : comments));
  fs.writeFileSync('host.json', JSON.stringify(comments));`;

/** A project, and a shell in it with stand-ins for the tools of a CI host. */
function machine(files) {
  const modules = path.join(inject('sandbox'), 'node_modules');
  const tools = {
    npm: 'true',
    gh: 'exec node api.js "$@"',
    curl: 'exec node api.js "$@"',
    npx: `[ $1 = vitest ] && bin=vitest/vitest.mjs || bin=vitest-living-docs/dist/cli/main.js; shift; exec node "${modules}/$bin" "$@"`,
  };
  const project = new Project({ ...files, 'api.js': COMMENTS_API });
  for (const [name, script] of Object.entries(tools)) {
    project.write({ [`bin/${name}`]: `#!/bin/sh\n${script}\n` });
    chmodSync(project.path(`bin/${name}`), 0o755);
  }
  symlinkSync(inject('node'), project.path('bin/node'));
  const exitCodes = (scripts, extra) =>
    scripts.map(
      (script) =>
        spawnSync('sh', ['-ec', script], {
          cwd: project.dir,
          env: { PATH: `${project.path('bin')}:/usr/bin:/bin`, ...extra },
        }).status,
    );
  return { project, exitCodes };
}

/** Carries `paths` from one machine to another, as an artifact does. */
function carry(paths, from, to) {
  for (const name of paths.filter((each) => existsSync(from.path(each))))
    cpSync(from.path(name), to.path(name), { recursive: true });
}

specification('The recipes in the manual', () => {
  const manual = readFileSync(new URL('../../docs/ci.md', import.meta.url), 'utf8');
  const [github, gitlab, shards] = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
    parse(text),
  );

  /** The steps that GitHub would run when the tests fail. Its expressions are JavaScript too. */
  function githubSteps(event, fromRepository) {
    const pull_request = { head: { repo: { full_name: fromRepository } } };
    const context = { event_name: event, repository: 'a/b', event: { pull_request } };
    const { steps } = github.jobs.test;
    const tests = steps.findIndex(({ run }) => run === 'npx vitest run');
    const holds = (condition) =>
      condition?.includes('cancelled()') &&
      new Function('github', 'cancelled', 'hashFiles', `return ${condition.slice(3, -2)}`)(
        context,
        () => false,
        () => 'a hash',
      );
    return steps.filter((step, index) => index <= tests || holds(step.if));
  }
  const commandsOf = ({ steps }) => steps.flatMap(({ run }) => run ?? []);
  const onGitHub = (...event) => commandsOf({ steps: githubSteps(...event) });
  const onGitLab = [...gitlab.test.script, ...gitlab.test.after_script];
  const PULL_REQUEST = { PR: '1', GITHUB_REPOSITORY: 'a/b', GITHUB_EVENT_NAME: 'pull_request' };
  const RECIPES = {
    GitHub: {
      main: [onGitHub('push')],
      change: [onGitHub('pull_request', 'a/b'), PULL_REQUEST],
      fork: [onGitHub('pull_request', 'other/b').slice(3), PULL_REQUEST],
    },
    GitLab: {
      main: [onGitLab],
      change: [onGitLab, { CI_MERGE_REQUEST_IID: '1', GITLAB_TOKEN: 'x' }],
      fork: [gitlab.test.after_script, { CI_MERGE_REQUEST_IID: '1' }],
    },
  };

  ruleOutline(
    '<host> saves a red main, then finds drift and keeps one comment of its own on a change',
    [{ host: 'GitHub' }, { host: 'GitLab' }],
    ANY_VITEST,
    async ({ example }) => {
      const { main, change, fork } = RECIPES[example.host];
      const other = (id) => ({ id, user: { type: 'Bot' }, body: 'From another workflow' });
      const { project, exitCodes } = machine({
        'vitest.config.js': config({ history: /`history: '(.*?)'`/.exec(manual)[1] }),
        'b.test.js': `it('fails on main', () => expect(1).toBe(2))`,
        'host.json': JSON.stringify([other(1)]),
      });
      const comments = () => JSON.parse(project.read('host.json'));
      exitCodes(['npx vitest run', /`(npx living-docs render .*?)`/.exec(manual)[1]]);
      expect(exitCodes(...main)).toEqual([0, 1, 0, 0]);
      const cache = project.tree('.living-docs');
      expect(Object.keys(cache)).toEqual(['baseline.json', 'history.json']);

      project.write({ 'c.test.js': `describe('C', () => { it('is new', () => {}) })` });
      expect([exitCodes(...fork).filter(Boolean), comments()]).toEqual([[], [other(1)]]);
      expect(exitCodes(...change)).toEqual([0, 1, 1, 0]);
      expect(comments()[1].body).toContain('### Added\n\n- ✓ C › is new');
      expect(comments()[1].body).not.toContain('Newly failing');
      expect(project.read('living-docs/report.md')).toMatch(/Failing since .*, 2 runs ago/);

      const ours = { ...comments()[1], body: '<!-- living-docs -->\nOut of date' };
      project.write({ 'host.json': JSON.stringify([other(1), ours, other(3)]) });
      exitCodes(change[0].slice(-1), change[1]);
      expect(comments()).toEqual([
        other(1),
        { ...ours, body: expect.stringContaining('C › is new') },
        other(3),
      ]);
      expect(project.tree('.living-docs')).toEqual(cache);
    },
  );

  rule('Both hosts are told to save the cache when main fails', () => {
    expect(githubSteps('push').at(-1)).toMatchObject({
      uses: expect.stringContaining('actions/cache/save'),
      with: { path: '.living-docs' },
    });
    expect(gitlab.test.cache).toMatchObject({ when: 'always', unprotect: true });
  });

  rule('Both recipes for shards give a report of the whole suite, with its attachments', () => {
    const files = {
      'a.test.js': `it('A', ({ annotate }) => annotate('the film', { path: 'film.webm' }))`,
      'b.test.js': `it('B', () => {})`,
    };
    const [ofShards, ofReport] = [
      machine({ ...files, 'film.webm': 'x'.repeat(3e6) }),
      machine(files),
    ];
    const ofMatrix = shards.jobs.shard.strategy.matrix.index.flatMap((index) =>
      commandsOf(shards.jobs.shard).map((command) =>
        command.replaceAll('${{ matrix.index }}', index),
      ),
    );
    const ofResults = /```sh\n(npx vitest run --shard.*?)```/s.exec(manual)[1];
    expect(new Set(ofShards.exitCodes([...ofMatrix, ofResults]))).toEqual(new Set([0]));
    const upload = shards.jobs.shard.steps.at(-1).with;
    expect(upload).toMatchObject({ overwrite: true, 'include-hidden-files': true });
    carry(upload.path.trim().split('\n'), ofShards.project, ofReport.project);
    expect(ofReport.exitCodes(commandsOf(shards.jobs.report))).toEqual([0, 0]);
    for (const report of [
      ofReport.project.read('living-docs/report.md'),
      ofShards.project.read('report.md'),
    ])
      expect(report).toMatch(/2 passed\n\n2 scenarios[^\n]*\n\n(?!>)/);

    const published = new Folder();
    carry(gitlab.test.artifacts.paths, ofReport.project, published);
    const [film] = /index\.attachments\/[^"]+/.exec(published.read('living-docs/index.html'));
    expect(published.read(`living-docs/${film}`)).toHaveLength(3e6);
  });
});
