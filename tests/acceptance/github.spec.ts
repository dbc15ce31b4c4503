import { expect, vi } from 'vitest';
import { rule, specification } from 'vitest-living-docs';
import { renderPage, textsOf } from '../support/markdown';
import { ANY_VITEST, config, Project, REPORTER } from '../support/project';

const hrefsOf = (page) =>
  [...page.querySelectorAll('a[href]')].map((link) => link.getAttribute('href'));
const commandsIn = (stdout) => stdout.split('\n').filter((line) => /^\s*::|##\[/.test(line));

function onActions(project) {
  return {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: project.path('summary.md'),
    GITHUB_SERVER_URL: 'https://git.example',
    GITHUB_REPOSITORY: 'town/shop',
    GITHUB_SHA: 'abc123',
  };
}

const FAILING = `describe('Cart', () => {\n  it('adds, up: 100%', () => {\n    throw new Error('two\\nlines');\n  });\n})`;

specification('The GitHub job summary', ANY_VITEST, () => {
  rule(
    'has failures open, flaky scenarios named, passing features folded, and links that work',
    async () => {
      const project = new Project({
        'a.test.js': FAILING,
        'b.test.js': `let tries = 0;
        describe('<Cart />', () => { it('wobbles', { retry: 1 }, () => { if (!tries++) throw 1 }) })`,
      });
      await project.run([], onActions(project));
      await project.run([], onActions(project));
      const page = renderPage(project.read('summary.md'));
      const ids = [...page.querySelectorAll('[id]')].map(({ id }) => id);
      const links = hrefsOf(page).filter((href) => href.startsWith('#'));
      expect(textsOf(page, 'body > h3').slice(0, 2)).toEqual([
        '❌ Cart › adds, up: 100%',
        '⚠️ <Cart /> › wobbles',
      ]);
      expect(textsOf(page, 'summary')).toContain('✅ <Cart />');
      expect([ids.length, new Set(ids).size, links.length]).toEqual([6, 6, 6]);
      expect(
        links.filter((href) => !href.startsWith('#user-content-') || !ids.includes(href.slice(1))),
      ).toEqual([]);
    },
  );

  rule('fits what is left of its 1 MiB, and keeps the failure', async () => {
    const earlier = 'x'.repeat(1_000_000);
    const project = new Project({
      'summary.md': earlier,
      'a.test.js': `describe('語', () => { for (let n = 1; n <= 2000; n++) it('日本語の題名'.repeat(3) + n, () => expect(n).toBeLessThan(2000)) })`,
    });
    await project.run([], onActions(project));
    const summary = project.read('summary.md');
    const page = renderPage(`${summary.slice(earlier.length)}\n# After`);
    expect(summary.startsWith(`${earlier}\n\n# shop`)).toBe(true);
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1_048_576);
    expect(page.textContent).toContain('expected 2000 to be less than 2000');
    expect(page.textContent).toContain('leaves out the test code; 1999 passing scenarios');
    expect(page.lastElementChild.tagName).toBe('H1');
  });

  rule(
    'is left alone outside GitHub Actions, and by the runs that these tests start',
    async ({ onTestFinished }) => {
      const project = new Project({ 'a.test.js': FAILING });
      const { GITHUB_STEP_SUMMARY } = onActions(project);
      for (const [name, value] of Object.entries(onActions(project))) vi.stubEnv(name, value);
      onTestFinished(() => void vi.unstubAllEnvs());
      await project.run();
      const { stdout } = await project.run([], { GITHUB_STEP_SUMMARY });
      expect([project.read('summary.md'), commandsIn(stdout)]).toEqual([undefined, []]);
    },
  );
});

specification('Annotations and links', () => {
  const monorepo = (options, test) =>
    new Project({
      '.git/HEAD': '',
      'packages/web/vitest.config.js': config(options, test),
      'packages/web/a b/[id] (x).spec.js': FAILING,
    });
  const runIn = async (project, env) => ({
    ...(await project.run([], env, project.path('packages/web'))),
    links: hrefsOf(renderPage(project.read('packages/web/living-docs/report.md'))),
  });
  const PATH = 'a%20b/%5Bid%5D%20%28x%29.spec.js';

  rule('point at the failing line, from the root of the repository', async () => {
    const project = monorepo();
    const { stdout, links } = await runIn(project, onActions(project));
    expect(commandsIn(stdout)).toEqual([
      '::error file=packages/web/a b/[id] (x).spec.js,line=3,col=11,title=Cart › adds%2C up%3A 100%25::Error: two%0Alines',
    ]);
    expect(links).toContain(`https://git.example/town/shop/blob/abc123/packages/web/${PATH}#L3`);
  });

  rule('follow GitLab, and the overrides', ANY_VITEST, async () => {
    const gitlab = {
      GITLAB_CI: 'true',
      CI_PROJECT_URL: 'https://lab.example/shop',
      CI_COMMIT_SHA: 'abc123',
    };
    expect((await runIn(monorepo(), gitlab)).links).toContain(
      `https://lab.example/shop/-/blob/abc123/packages/web/${PATH}#L3`,
    );
    const overridden = monorepo({
      sourceUrl: 'https://own.example/{path}?at={line}',
      sourceRoot: './web/',
    });
    expect((await runIn(overridden, gitlab)).links).toContain(
      `https://own.example/web/${PATH}?at=3`,
    );
  });

  rule('are not doubled when Vitest annotates too', async () => {
    const project = monorepo({}, { reporters: [REPORTER, 'github-actions'] });
    expect(commandsIn((await runIn(project, onActions(project))).stdout)).toHaveLength(1);
  });

  rule('never come from a test’s own text', async () => {
    const project = new Project({
      'vitest.config.js': config({ githubAnnotations: false }),
      'a.test.js': `describe('::warning::title', () => describe('Scenario: ##[error]x\\n::notice::text', () => {
        it('Given a\\n"""\\n  ::add-mask::a\\n"""', () => { console.log('::group::log'); throw new Error('a\\n::stop-commands::t') });
      }))`,
    });
    const { stdout } = await project.run([], onActions(project));
    expect(commandsIn(stdout)).toEqual([]);
    expect(stdout).toContain(': :add-mask::a');
  });

  rule('lead to tickets, each listed with its scenarios and status', ANY_VITEST, async () => {
    const { markdown } = await new Project({
      'vitest.config.js': config({
        tagLinks: { '@SHOP-': 'https://t.example/{tag}', issue: 'https://i.example/' },
      }),
      'a.test.js': `describe('Feature: F\\n@SHOP-10 @smoke', () => {
        describe('Scenario: done\\n@SHOP-9', () => { it('Given a', () => {}) });
        describe('Scenario: later\\n@issue:a/1', () => { it.todo('Given a') });
      })`,
    }).run();
    const table = renderPage(markdown).querySelector('table');
    expect(hrefsOf(table)).toEqual([
      'https://t.example/SHOP-9',
      'https://t.example/SHOP-10',
      'https://i.example/a%2F1',
    ]);
    expect(textsOf(table, 'td')).toEqual([
      '@SHOP-9',
      '✅ passed',
      '✓ F › done',
      '@SHOP-10',
      '⚪ pending',
      '✓ F › done\n○ F › later',
      '@issue:a/1',
      '⚪ pending',
      '○ F › later',
    ]);
  });
});
