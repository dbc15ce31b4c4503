import { rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { evaluate } from '@mdx-js/mdx';
import fc from 'fast-check';
import { parseHTML } from 'linkedom';
import remarkGfm from 'remark-gfm';
import { expect } from 'vitest';
import { rule, specification } from 'vitest-living-docs';
import { MarkdownPagesReporter } from '../../postreporters';
import { renderPage, textsOf } from '../support/markdown';
import { awkwardText, feature, resultsOf, scenario, step } from '../support/models';
import { ANY_VITEST, configWith, Project, SHARED_WORKER, spec } from '../support/project';

const pagesConfig = (options = {}, test = {}) =>
  configWith(
    `new docs.LiveDocSpecReporter({ postReporters: [new docs.JsonReporter(), new docs.MarkdownPagesReporter(${JSON.stringify({ dir: 'site', ...options })})] })`,
    '',
    { ...SHARED_WORKER, ...test },
  );

const SUITE = {
  'vitest.config.js': pagesConfig({ excludeTags: ['@draft'] }),
  'specs/Pay Now/card.test.js': spec(`const unlucky = process.env.LUCK === 'bad';
    feature('Cards', () => {
      scenario('Paying', () => {
        when('order {{id}} is paid', ({ step }) => { step.attachJSON(1); if (unlucky) throw new Error('declined') }, { id: Math.random() });
        then('a receipt is mailed');
      });
      scenario.skip('Refunds', () => { when('a', () => {}) });
      scenario('Secret\\n@draft', () => { when('a', () => {}) });
    });
    feature('Ideas\\n@draft', () => { rule('one', () => {}) });
    afterAll(() => { if (unlucky) throw new Error('hook') });`),
  'plain.test.js': `describe('Plain', () => {
    it('sometimes skips', ({ skip }) => skip(process.env.LUCK === 'bad'));
    it.todo('later');
    it.skip('never', () => {});
  })`,
};

const stems = (tree) => Object.keys(tree).map((name) => name.replace(/-[\da-f]{8}/, ''));

specification('Pages to commit', () => {
  rule(
    'have the same bytes whatever happened in the run, and mark only what is declared',
    async () => {
      const [lucky, unlucky] = [new Project(SUITE), new Project(SUITE)];
      await lucky.run();
      expect(
        (
          await unlucky.run([], {
            LUCK: 'bad',
            GITLAB_CI: '1',
            CI_PROJECT_URL: 'https://a.b',
            CI_COMMIT_SHA: '1',
          })
        ).code,
      ).toBe(1);
      const pages = lucky.tree('site');
      expect(unlucky.tree('site')).toEqual(pages);
      expect(stems(pages)).toEqual([
        'README.md',
        'living-docs.manifest.json',
        'plain.md',
        'specs/pay-now/cards.md',
      ]);
      const [, , plain, cards] = Object.values(pages).map((text) =>
        textsOf(renderPage(text), 'h1, h2, li'),
      );
      expect(plain).toEqual(['Plain', 'sometimes skips', 'later (to do)', 'never (skipped)']);
      expect(cards).toEqual([
        'Feature: Cards',
        'Scenario: Paying (to do)',
        'When order {{id}} is paid',
        'Then a receipt is mailed',
        'Scenario: Refunds (skipped)',
        'When a',
      ]);
    },
  );

  rule(
    'are neither removed nor degraded by a partial run, or by a file that fails to load',
    async () => {
      const project = new Project(SUITE);
      await project.run();
      const pages = project.tree('site');
      const partialRuns = [
        [['plain']],
        [['-t', 'sometimes']],
        [['plain.test.js:1']],
        [['--shard=1/2']],
        [['nothing']],
        [[], { LIVING_DOCS_TAGS: 'none' }],
        [['--bail=1', '--no-file-parallelism'], { LUCK: 'bad' }],
      ];
      for (const [args, env] of partialRuns) {
        const { results } = await project.run(args, env);
        expect(results.run.partial, args.join(' ')).toBe(true);
        expect(project.tree('site'), args.join(' ')).toEqual(pages);
      }
      project.write({ 'plain.test.js': 'const = 1' });
      expect((await project.run()).results.status).toBe('failed');
      expect(project.tree('site')).toEqual(pages);
    },
  );

  rule(
    'are written in full under a tag filter, which some suites always have',
    ANY_VITEST,
    async () => {
      const [whole, filtered] = [new Project(SUITE), new Project(SUITE)];
      const [, { results }] = await Promise.all([
        whole.run(),
        filtered.run([], { LIVING_DOCS_TAGS: 'draft' }),
      ]);
      expect(results.run.partialCauses).toEqual(['tags']);
      expect(filtered.tree('site')).toEqual(whole.tree('site'));
    },
  );

  rule('of another project stay, under --project', async () => {
    const projects = ['web', 'api'].map((name) => ({
      test: { name, globals: true, ...SHARED_WORKER },
    }));
    const project = new Project({ ...SUITE, 'vitest.config.js': pagesConfig({}, { projects }) });
    await project.run();
    const pages = project.tree('site');
    const { results } = await project.run(['--project=web']);
    expect(results.run.partialCauses).toEqual(['projects']);
    expect([Object.keys(pages).length, project.tree('site')]).toEqual([8, pages]);
  });

  rule(
    'go with their feature or their file, and other files are never touched',
    ANY_VITEST,
    async () => {
      const project = new Project({ ...SUITE, 'site/notes.md': 'mine' });
      await project.run();
      rmSync(project.path('specs'), { recursive: true });
      project.write({ 'plain.test.js': `describe('Renamed', () => { it('a', () => {}) })` });
      await project.run();
      expect(stems(project.tree('site'))).toEqual([
        'README.md',
        'living-docs.manifest.json',
        'notes.md',
        'renamed.md',
      ]);
      expect(project.read('site/notes.md')).toBe('mine');

      project.write({ 'site/README.md': 'my own index' });
      const { code, stderr } = await project.run();
      expect([code, project.read('site/README.md')]).toEqual([1, 'my own index']);
      expect(stderr).toContain('README.md was not written by vitest-living-docs. Move it');
    },
  );

  function writePages(features, flavor, project = new Project({})) {
    new MarkdownPagesReporter({ dir: 'site', flavor }).execute(resultsOf(features), {
      root: project.dir,
    });
    return project;
  }

  rule(
    'have short, distinct names inside their folder, and an index whose links resolve',
    ANY_VITEST,
    () => {
      const titles = [
        'Login',
        'Login',
        'login',
        `${'語'.repeat(300)}a`,
        `${'語'.repeat(300)}b`,
        '../../x',
      ];
      const features = titles.map((title) =>
        feature({ title, filename: '../../語 [id]/a.test.ts', scenarios: [scenario()] }),
      );
      const pages = writePages(features).tree('site');
      const links = [...renderPage(pages['README.md']).querySelectorAll('a')];
      const targets = links.map((link) =>
        path.posix.normalize(decodeURIComponent(link.getAttribute('href'))),
      );
      expect(new Set(targets.map((target) => target.toLowerCase())).size).toBe(titles.length);
      expect(targets.map((target) => textsOf(renderPage(pages[target]), 'h1')[0])).toEqual(titles);
      expect(targets.filter((target) => !/^語-id\/[\w-]{1,40}\.md$/.test(target))).toEqual([]);
    },
  );

  rule('are never written through a link, nor where an edited manifest points', ANY_VITEST, () => {
    const features = [feature({ filename: 'out/a.test.ts', scenarios: [scenario()] })];
    const linked = new Project({ 'site/keep.md': '', 'elsewhere/keep.md': '' });
    symlinkSync('../elsewhere', linked.path('site/out'));
    expect(() => writePages(features, 'github', linked)).toThrow('is a link');
    expect(linked.tree('elsewhere')).toEqual({ 'keep.md': '' });

    const edited = writePages(features);
    edited.write({
      'site/living-docs.manifest.json': edited
        .read('site/living-docs.manifest.json')
        .replace('"out/x', '"../x'),
    });
    const [outside] = /(?<="\.\.\/)x[^"]*/.exec(edited.read('site/living-docs.manifest.json'));
    edited.write({ [outside]: edited.read(`site/out/${outside}`) });
    const before = edited.tree('.');
    expect(() => writePages([], 'github', edited)).toThrow('is damaged');
    expect(edited.tree('.')).toEqual(before);
  });

  const TITLES = [
    ...[
      '<Cart />',
      '{x}',
      '{{ 1 + 1 }}',
      'a {#id}',
      'a {.class}',
      'import x from "y"',
      'export const a',
      '1. one',
      '::: tip',
      'ok :) 8-)',
    ],
    ...[
      '<!--@include: ./x.md-->',
      'a // [!code ++]',
      '[[toc]]',
      '<script setup>',
      '$a$',
      'a < b',
      '[x](./missing.md)',
    ],
    ...fc.sample(awkwardText, { seed: 2026, numRuns: 120 }),
  ];
  const AWKWARD = [
    feature({
      title: '{{ a }} <b>',
      description: TITLES.join('\n\n'),
      scenarios: TITLES.map((title) =>
        scenario({
          title,
          steps: [
            step(title, { keyword: '', table: [[title]] }),
            step(title, {
              valueSpans: [[0, title.length]],
              docString: title.trim().split('\n')[0],
            }),
          ],
        }),
      ),
    }),
    feature({ title: 'list', scenarios: TITLES.map((title) => scenario({ title })) }),
  ];
  const squeezed = (texts) => texts.map((text) => text.replace(/[\s\u200b]+/g, ''));

  function expectReadsBack(pageNamed) {
    expect(
      textsOf(pageNamed('a-b'), 'h1').map((text) => text.replace('\u200b', '').trim()),
    ).toEqual(['{{ a }} <b>']);
    expect(squeezed(textsOf(pageNamed('a-b'), 'h2'))).toEqual(squeezed(TITLES));
    expect(squeezed(textsOf(pageNamed('a-b'), 'li td'))).toEqual(squeezed(TITLES));
    expect(squeezed(textsOf(pageNamed('a-b'), 'li pre'))).toEqual(
      squeezed(TITLES.map((title) => title.trim().split('\n')[0])),
    );
    expect(squeezed(textsOf(pageNamed('list'), 'li'))).toEqual(squeezed(TITLES));
  }

  rule('compile with MDX, and read back', ANY_VITEST, async () => {
    const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const toHtml = (child) => (typeof child === 'string' ? escapeHtml(child) : (child?.html ?? ''));
    const jsx = (tag, { children }) => {
      const html = [children].flat().map(toHtml).join('');
      return { html: `<${tag}>${html}</${tag}>` };
    };
    const pages = {};
    for (const [name, text] of Object.entries(writePages(AWKWARD, 'mdx').tree('site'))) {
      if (!name.endsWith('.mdx')) continue;
      const compiled = await evaluate(text, {
        Fragment: 'div',
        jsx,
        jsxs: jsx,
        remarkPlugins: [remarkGfm],
      }).catch((error) => {
        throw new Error(`${error.message}: ${text.split('\n')[error.line - 1]}`);
      });
      pages[name.replace(/-[\da-f]{8}\.mdx/, '')] = compiled.default({}).html;
    }
    expectReadsBack((name) => parseHTML(`<main>${pages[name]}</main>`).document);
  });

  rule('build with VitePress, and read back', { ...ANY_VITEST, timeout: 180_000 }, async () => {
    const project = writePages(AWKWARD, 'vitepress');
    const { code, stderr } = await project.start('vitepress/bin/vitepress.js', ['build', 'site'])
      .ended;
    expect(code, stderr).toBe(0);
    const built = Object.entries(project.tree('site/.vitepress/dist'));
    expectReadsBack((name) => {
      const [, html] = built.find(([file]) => file.startsWith(name) && file.endsWith('.html'));
      return parseHTML(html).document.querySelector('main');
    });
  });
});
