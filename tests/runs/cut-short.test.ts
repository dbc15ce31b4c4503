import { chmodSync } from 'node:fs';
import { describe, expect, inject, it, vi } from 'vitest';
import { ANY_VITEST, config, Project, statesOf } from '../support/project';

const MANY = `for (let n = 0; n < 2000; n++) it('has a long enough title, number ' + n, () => {});`;

/** A project that has run once, with the text of the reports that it left. */
async function withReports(files) {
  const project = new Project({ 'a.test.js': `it('passes', () => {})` });
  await project.run();
  project.write(files);
  return { project, before: project.tree('living-docs') };
}

describe('A run that cannot finish its reports', () => {
  it('leaves a clean terminal, and what the running test printed, on Ctrl-C', async () => {
    const terminal = `Object.assign(process.stdout, { isTTY: true, columns: 80 });`;
    const project = new Project({
      'vitest.config.js': terminal + config(),
      'a.test.js': `it('hangs', () => { console.log('so far'); return new Promise(() => {}); }, 60_000)`,
    });
    const { child, output, ended } = project.start('vitest/vitest.mjs', ['run']);
    await vi.waitUntil(() => /tests passed.*\d s/.test(output.stdout), 30_000);
    child.kill('SIGINT');
    const { code, stdout, stderr } = await ended;
    const lastLine = stdout.slice(
      Math.max(stdout.lastIndexOf('\n'), stdout.lastIndexOf('\r\u001b[K')),
    );
    expect([code, stderr, statesOf(project.results())]).toEqual([130, '', { hangs: 'cancelled' }]);
    expect(lastLine).not.toContain('tests passed');
    expect(stdout.lastIndexOf('\u001b[?25h')).toBeGreaterThanOrEqual(
      stdout.lastIndexOf('\u001b[?25l'),
    );
    expect(stdout).toContain('so far');
  });

  it('writes them all, with no stack trace, after its output is closed', async () => {
    const project = new Project({ 'a.test.js': MANY });
    const { child, ended } = project.start('vitest/vitest.mjs', ['run']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(project.results().statistics.passedCount).toBe(2000);
    for (const name of ['report.md', 'index.html'])
      expect(project.read(`living-docs/${name}`), name).toContain('number 1999');
  });

  function expectRefused({ code, stderr }, cause) {
    expect(code).toBe(1);
    for (const name of ['results.json', 'report.md', 'index.html'])
      expect(stderr).toMatch(new RegExp(`Cannot write \\S*${name} \\(${cause}`));
    expect(stderr).not.toMatch(/^\s+at /m);
  }

  function expectOnlyStandIns(project, before) {
    const unfinished = expect.stringMatching(/did not finish/i);
    expect(project.tree('living-docs')).toEqual({
      '.last-finished.results.json': before['results.json'],
      'index.html': unfinished,
      'report.md': unfinished,
      'results.json': unfinished,
    });
  }

  it('names each file that a read-only folder refuses', ANY_VITEST, async () => {
    const { project, before } = await withReports({ 'a.test.js': MANY });
    chmodSync(project.path('living-docs'), 0o555);
    // Root may write anywhere, so the run drops that right just before the reports.
    const asNobody = `{ onTestRunEnd() { if (process.getuid() === 0) process.seteuid(65534); } }`;
    const asBefore = `{ execute() { if (process.getuid() === 0) process.seteuid(0); } }`;
    chmodSync(project.dir, 0o755);
    project.write({
      'vitest.config.js': `import * as docs from 'vitest-living-docs/reporter';
        await new docs.HtmlReporter().execute(${before['results.json']}, { 'html-output': 'loaded.html' });
        const ours = new docs.LiveDocSpecReporter({ postReporters: [{ execute: ${asNobody}.onTestRunEnd }, ...docs.defaultPostReporters(), ${asBefore}] });
        export default { test: { globals: true, reporters: [ours] } };`,
    });
    expectRefused(await project.run(), 'EACCES');
    expectOnlyStandIns(project, before);
    chmodSync(project.path('living-docs'), 0o755);
  });

  it(
    'names each file that does not fit on the disk, and leaves no part of it',
    ANY_VITEST,
    async () => {
      const { project, before } = await withReports({ 'a.test.js': MANY });
      // A limit on the size of a file fails a write halfway, as a full disk does.
      const vitest = `${inject('sandbox')}/node_modules/vitest/vitest.mjs`;
      const limited = project.spawn('sh', [
        '-c',
        'ulimit -f 160; exec "$0" "$1" run',
        inject('node'),
        vitest,
      ]);
      expectRefused(await limited.ended, 'EFBIG');
      expectOnlyStandIns(project, before);
    },
  );
});
