// Bundles each entry point, as loading many small files costs every test file tens of milliseconds.
import { execSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';
import { failOnWarning, generated } from './generated.js';

process.chdir(path.join(import.meta.dirname, '..'));

/** This package is bundled so that its polyfill can be left out, which alone takes 40 ms to load. */
const BUNDLED = '@cucumber/cucumber-expressions';
const POLYFILL = 'regexp-match-indices';

/** Entries that are built together share their chunks, and so their state. */
function bundle(folder, entries) {
  return build({
    input: Object.fromEntries(entries.map((entry) => [entry, `${entry}.ts`])),
    external: (id) =>
      /^[\w@]/.test(id) &&
      ![BUNDLED, POLYFILL].includes(id) &&
      !id.startsWith('virtual:') &&
      !id.endsWith('.ts') &&
      !path.isAbsolute(id),
    plugins: [generated],
    onwarn: failOnWarning,
    resolve: {
      mainFields: ['main'],
      alias: { [POLYFILL]: path.resolve('build/match-indices.js') },
    },
    platform: 'neutral',
    output: { dir: 'dist', chunkFileNames: `${folder}/[name]-[hash].js` },
  });
}

rmSync('dist', { recursive: true, force: true });
execSync('npx tsc', { stdio: 'inherit' });
// Stacks are cleared of the engine's frames by this folder's name.
await bundle('authoring', [
  'authoring/index',
  'authoring/globals',
  'authoring/gherkin/index',
  'authoring/cucumber/index',
]);
await bundle('chunks', ['authoring/plugin/index']);
await bundle('chunks', ['reporter/index', 'reporter/reading/reader', 'cli/main']);
copyFileSync(`node_modules/${BUNDLED}/LICENSE`, 'dist/authoring/LICENSE-cucumber-expressions');
copyFileSync('node_modules/minisearch/LICENSE.txt', 'dist/reporter/LICENSE-minisearch');
chmodSync('dist/cli/main.js', 0o755);
