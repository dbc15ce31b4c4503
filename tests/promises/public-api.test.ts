import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { describe, expect, inject, it } from 'vitest';
import { Folder } from '../support/folder';
import { manifest } from '../support/pack.js';
import { Project, scenariosOf } from '../support/project';

/** Every export of the packed package, and every type that one of them names. */
function describeApi() {
  // A copy, as all that is in node_modules counts as another package's.
  const installed = new Project({}).dir;
  cpSync(path.join(inject('sandbox'), 'node_modules', manifest.name), installed, {
    recursive: true,
  });
  const folder = mkdtempSync(path.join(installed, 'api-'));
  const entries = Object.entries(manifest.exports).filter(
    ([name, { types }]) => types && name !== './globals',
  );
  const lines = entries.map(
    ([name, { types }]) =>
      `export * as ${name.slice(2) || 'root'} from '.${types.replace('.d.ts', '.js')}';`,
  );
  writeFileSync(path.join(folder, 'all.d.ts'), lines.join('\n'));
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.join(installed, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: path.join(folder, 'all.d.ts'),
      compiler: {
        overrideTsconfig: {
          files: ['all.d.ts'],
          compilerOptions: { module: 'nodenext', target: 'es2023', types: [], skipLibCheck: true },
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: 'all',
        reportFolder: folder,
        reportTempFolder: path.join(folder, 'new'),
        includeForgottenExports: true,
      },
      newlineKind: 'lf',
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const report = /```ts\n(.*)```/s.exec(readFileSync(path.join(folder, 'all.api.md'), 'utf8'))[1];

  const globals = readFileSync(path.join(installed, manifest.exports['./globals'].types), 'utf8');
  return `${Object.keys(manifest.exports).join('\n')}\n${report}${globals}`
    .replace(/^\s*\/\/.*\n/gm, '')
    .replace(/\n+/g, '\n');
}

describe('What this package promises', () => {
  // A line that goes from this file, or changes, may break a user's program.
  it('has the exports and types that are checked in', async () => {
    await expect(describeApi()).toMatchFileSnapshot(
      'public-api.txt',
      'record an addition with `npm test -- tests/promises -u`',
    );
  });

  it.each([
    ['a1d6106', 'stored/results-1.json', 'stored/pages-1'],
    ['956ea1d', 'stored/956ea1d/results.json', 'stored/956ea1d/pages'],
  ])('finds no fault with the pages that %s wrote', async (_, results, pages) => {
    const project = new Project({});
    cpSync(import.meta.dirname, project.path('stored'), { recursive: true });
    const { code, stdout } = await project.cli(['check', results, '--pages', pages]);
    expect([code, stdout]).toEqual([
      0,
      expect.stringContaining(`No page in ${pages} is out of date`),
    ]);
  });

  it('opens a history of version 1, and finds every scenario in it', async () => {
    const project = new Project({});
    cpSync(import.meta.dirname, project.path('stored'), { recursive: true });
    const line = 'merge stored/results-1.json --json-output a.json --history stored/history-1.json';
    const { code, stderr } = await project.cli(line.split(' '));
    const results = project.results('a.json');
    const letters = { passed: 'pp', failed: 'ff', pending: expect.stringMatching(/^(ss|--)$/) };
    expect([code, stderr.includes('history'), results.run.history.length]).toEqual([0, false, 2]);
    for (const { history, status, flaky } of scenariosOf(results))
      expect(history).toEqual(flaky ? 'rr' : letters[status]);
  });

  it('changes no page, and loses no history, when a project upgrades from 956ea1d', async () => {
    const stored = new Folder({}, path.join(import.meta.dirname, '956ea1d'));
    const project = new Project({
      ...stored.tree('project'),
      'history.json': stored.read('history.json'),
      'living-docs/results.json': stored.read('results.json'),
    });
    cpSync(stored.path('pages'), project.path('pages'), { recursive: true });
    const { results } = await project.run();
    const { unchanged, notCompared, ...changes } = results.run.changes;
    expect(project.tree('pages')).toEqual(stored.tree('pages'));
    expect([unchanged, notCompared, Object.values(changes).flat()]).toEqual([9, 0, []]);
    expect(
      scenariosOf(results)
        .map(({ history }) => history)
        .join(' '),
    ).toBe('pp pp pp pp rr pf ss pp pp');
  });

  it.each([
    ['results-1.json', 100],
    ['956ea1d/results.json', 40],
  ])('opens %s, of schema 1, whole', async (name, leastWords) => {
    const saved = readFileSync(new URL(name, import.meta.url), 'utf8');
    const project = new Project({ 'saved.json': saved });
    const merged = await project.cli(['merge', 'saved.json', '--json-output', 'again.json']);
    const rendered = await project.cli([
      'render',
      'saved.json',
      '--md-output',
      'a.md',
      '--html-output',
      'a.html',
      '--pages',
      'pages',
    ]);
    expect([merged.code, rendered.code]).toEqual([0, 0]);
    const original = JSON.parse(saved);
    expect(project.results('again.json')).toMatchObject({
      status: original.status,
      errors: original.errors,
      features: original.features,
    });

    const words = new Set();
    JSON.parse(saved, (key, value) => {
      if (/^(title|displayTitle|description|docString|message|text|note)$/.test(key))
        for (const word of value.replace(/<.*?>|\{\{.*?\}\}/g, '').match(/[a-z]{4,}/gi) ?? [])
          words.add(word);
      return value;
    });
    expect(words.size).toBeGreaterThan(leastWords);
    for (const report of ['a.md', 'a.html'])
      expect([...words].filter((word) => !project.read(report).includes(word))).toEqual([]);
  });
});
