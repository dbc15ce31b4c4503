// Builds real sites from a run's pages, each with its own check for broken links on:
// `npm run test:sites -- path/to/results.json [site…]`. It needs Node 22, and MkDocs on PATH.
// With SITES_DIR, the installs and the built sites are kept in that folder.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseHTML } from 'linkedom';
import { checkout } from '../support/pack.js';

const SITES = {
  starlight: {
    packages: ['astro', '@astrojs/starlight', 'starlight-links-validator'],
    pages: 'src/content/docs/spec',
    files: {
      'astro.config.mjs': `import starlight from '@astrojs/starlight';
        import validator from 'starlight-links-validator';
        export default { outDir: 'site', integrations: [starlight({ title: 'Site', pagefind: false,
          plugins: [validator({ errorOnRelativeLinks: false })],
          sidebar: [{ label: 'Specification', items: [{ autogenerate: { directory: 'spec' } }] }] })] };`,
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
        import { docsLoader } from '@astrojs/starlight/loaders';
        import { docsSchema } from '@astrojs/starlight/schema';
        export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
      'src/content/docs/index.md': '---\ntitle: Home\n---\n',
    },
    build: ['npx', 'astro', 'build'],
  },
  docusaurus: {
    packages: ['@docusaurus/core', '@docusaurus/preset-classic', 'react', 'react-dom'],
    pages: 'docs/spec',
    files: {
      'docusaurus.config.js': `module.exports = { title: 'Site', url: 'https://example.com', baseUrl: '/',
        onBrokenLinks: 'throw', onBrokenAnchors: 'throw', markdown: { hooks: { onBrokenMarkdownLinks: 'throw' } },
        presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]] };`,
      'docs/index.md': '# Home\n',
    },
    build: ['npx', 'docusaurus', 'build', '--out-dir', 'site', '--no-minify'],
  },
  vitepress: {
    packages: ['vitepress'],
    pages: 'docs/spec',
    files: {
      'docs/.vitepress/config.mjs': `import items from '../spec/living-docs.sidebar.json';
        export default { outDir: '../site', themeConfig: { sidebar: { '/spec/': { base: '/spec/', items } } } };`,
      'docs/index.md': '# Home\n',
    },
    build: ['npx', 'vitepress', 'build', 'docs'],
  },
  mkdocs: {
    packages: [],
    pages: 'docs/spec',
    files: {
      'mkdocs.yml': `site_name: Site\ntheme: ${process.env.MKDOCS_THEME ?? 'readthedocs'}\n`,
      'docs/index.md': '# Home\n',
    },
    build: ['mkdocs', 'build', '--strict', '--quiet'],
  },
};

/** Not every generator checks anchors and relative links, so the built pages are checked too. */
function findBrokenLinks(site) {
  const files = readdirSync(site, { recursive: true }).filter((name) => name.endsWith('.html'));
  const pages = new Map(
    files.map((name) => [
      `/${name}`,
      parseHTML(readFileSync(path.join(site, name), 'utf8')).document,
    ]),
  );
  const ids = new Map(
    [...pages].map(([name, page]) => [
      name,
      new Set([...page.querySelectorAll('[id]')].map(({ id }) => id)),
    ]),
  );
  const links = [...pages]
    .filter(([name]) => name.startsWith('/spec/'))
    .flatMap(([name, page]) =>
      [...page.querySelectorAll('a[href]')].map((link) => [
        name,
        new URL(link.getAttribute('href'), `site://host${name}`),
      ]),
    )
    .filter(([, url]) => url.protocol === 'site:' && url.host === 'host');
  const broken = links.filter(([, { pathname, hash }]) => {
    const file = decodeURIComponent(pathname);
    const known = ids.get(file) ?? ids.get(path.posix.join(file, 'index.html'));
    return !known || (hash.length > 1 && !known.has(decodeURIComponent(hash.slice(1))));
  });
  return {
    pages: pages.size,
    links: links.length,
    broken: broken.map((each) => each.join(' -> ')),
  };
}

const [results, ...chosen] = process.argv.slice(2);
const scratch = process.env.SITES_DIR ?? mkdtempSync(path.join(tmpdir(), 'living-docs-sites-'));
if (!process.env.SITES_DIR) process.on('exit', () => rmSync(scratch, { recursive: true }));
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', NO_UPDATE_NOTIFIER: '1' };

for (const flavor of chosen.length > 0 ? chosen : Object.keys(SITES)) {
  const { packages, pages, files, build } = SITES[flavor];
  const cwd = path.join(scratch, flavor);
  const run = (command, ...args) =>
    execFileSync(command, args, {
      cwd,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), text);
  }
  if (packages.length > 0 && !existsSync(path.join(cwd, 'node_modules'))) {
    writeFileSync(path.join(cwd, 'package.json'), '{}');
    run('npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund', ...packages);
  }
  rmSync(path.join(cwd, pages), { recursive: true, force: true });
  run(
    process.execPath,
    path.join(checkout, 'dist/cli/main.js'),
    'render',
    path.resolve(results),
    '--pages',
    pages,
    '--flavor',
    flavor,
    '--reference',
  );
  run(...build);
  const found = findBrokenLinks(path.join(cwd, 'site'));
  console.log(
    `${flavor}: ${found.pages} pages, ${found.links} links, ${found.broken.length} broken`,
  );
  for (const link of found.broken.slice(0, 10)) console.log(`  ${link}`);
  if (found.broken.length > 0) process.exitCode = 1;
}
