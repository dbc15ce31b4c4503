import { rmSync } from 'node:fs';
import { compile } from '@mdx-js/mdx';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { MarkdownPagesReporter } from '../../postreporters';
import { cli } from '../support/cli';
import { Folder } from '../support/folder';
import { feature, resultsOf, scenario } from '../support/models';
import { recorded } from '../support/reports';

function write(results, flavor, folder = new Folder()) {
  new MarkdownPagesReporter({ dir: 'site', flavor, reference: true }).execute(results, {
    root: folder.dir,
  });
  return folder;
}

it('keeps a module’s page through a partial run, and removes it with its last test', () => {
  const whole = recorded('reference');
  const ofCart = whole.features.filter(({ filename }) => filename.includes('cart'));
  const folder = write(whole, 'starlight');
  const before = folder.tree('site');
  write({ ...whole, features: ofCart, run: { ...whole.run, partial: true } }, 'starlight', folder);
  expect(folder.tree('site')).toEqual(before);
  write({ ...whole, features: ofCart }, 'starlight', folder);
  expect(Object.keys(folder.tree('site/reference'))).toEqual([expect.stringMatching(/^cart-/)]);
});

it('has front matter that reads back as each title, in the order of the tests', () => {
  const titles = ['z: "b" #c', '- [x]', 'a\\\u0085', 'true'];
  const features = titles.map((title, index) =>
    feature({ title, filename: `${index}.test.ts`, scenarios: [scenario()] }),
  );
  const pages = Object.values(write(resultsOf(features), 'docusaurus').tree('site'));
  const heads = pages
    .filter((text) => text.startsWith('---'))
    .map((text) => parse(text.split('---\n')[1]));
  expect(
    heads.sort((a, b) => a.sidebar_position - b.sidebar_position).map(({ title }) => title),
  ).toEqual(['shop', ...titles]);
});

it.each(['mdx', 'docusaurus'])('has folds that compile in %s', async (flavor) => {
  const pages = Object.values(write(recorded('reference'), flavor).tree('site')).filter((text) =>
    text.includes('<details>'),
  );
  expect(pages).not.toEqual([]);
  for (const text of pages) await compile(text);
});

it('passes the check for pages without a sidebar, or with folds as earlier releases wrote them', () => {
  for (const flavor of ['vitepress', 'mdx']) {
    const folder = write(
      recorded('reference'),
      flavor,
      new Folder({ 'results.json': JSON.stringify(recorded('reference')) }),
    );
    rmSync(folder.path('site/living-docs.sidebar.json'), { force: true });
    for (const [name, text] of Object.entries(folder.tree('site')))
      folder.write({
        [`site/${name}`]: text.replaceAll('<details>\n<summary>', '<details><summary>'),
      });
    expect(cli('check', folder.path('results.json'), '--pages', folder.path('site'))).toEqual({
      code: 0,
      text: expect.stringContaining('laid out by an earlier release: 1 page'),
    });
  }
});
