import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allSections } from '../../model/queries';
import { HtmlReporter, JsonReporter, MarkdownReporter } from '../../postreporters';
import { FeatureTexts } from '../../postreporters/feature-texts';
import { runPostReporters } from '../../postreporters/run-post-reporters';
import { DiskCache } from '../../system/disk-cache';
import { Folder } from '../support/folder';
import { check } from '../support/models';
import { recorded } from '../support/reports';

it('makes an entry of the disk cache again only when it is stale or damaged', () => {
  const folder = new Folder({ 'a file': '' });
  let count = 0;
  const get = (input, edition = '1', place = 'cache') =>
    new DiskCache(folder.path(place), edition)
      .getOrMake('name', input, () => new Map([[input, ++count]]))
      .get(input);
  expect([get('a'), get('a'), get('b'), get('b', '2'), get('b', '2')]).toEqual([1, 1, 2, 3, 3]);
  const [name, other] = readdirSync(folder.path('cache'));
  const entry = readFileSync(folder.path(`cache/${name}`));
  entry[entry.length - 3] ^= 2;
  for (const damaged of [entry, '']) {
    writeFileSync(folder.path(`cache/${name}`), damaged);
    expect(get('b', '2')).toBe(count);
  }
  expect([count, other, get('b', '2', 'a file')]).toEqual([5, undefined, 6]);
});

describe('The texts that watch mode keeps', () => {
  it('are used while their inputs stay, unless they depend on a file', () => {
    const texts = new FeatureTexts();
    let [renders, reads] = [0, 0];
    const textOf = (title, readsFile = false) => {
      const feature = {
        id: 'a',
        view() {},
        inputs: () => ({ features: [{ title }], context: '' }),
      };
      const render = () => {
        reads += Number(readsFile);
        return [String(++renders)];
      };
      return [...texts.forReport([], () => reads)(feature, render)].join();
    };
    expect([textOf('a'), textOf('a'), textOf('b', true), textOf('b', true)]).toEqual([
      '1',
      '1',
      '2',
      '3',
    ]);
  });

  const nodeAt = ({ features }, at) => {
    const nodes = features.flatMap(allSections);
    return nodes[at % nodes.length];
  };
  const EDITS = [
    (results, at) => Object.assign(nodeAt(results, at), { title: `title ${at % 2}` }),
    (results, at) =>
      Object.assign(nodeAt(results, at), {
        synopsis: undefined,
        subjectId: results.subjects[at % 2].id,
      }),
    (results, at) =>
      Object.assign(nodeAt(results, at), { tags: ['issue-1'], description: '![a](/a.svg)' }),
    ({ subjects }, at) =>
      Object.assign(
        subjects[at % 2],
        at % 3 ? { description: `now ${at}` } : { name: `name${at}` },
      ),
    ({ features }, at) => Object.assign(features[at % features.length], { project: 'other' }),
    ({ features }, at) => features.length > 1 && features.splice(at % features.length, 1),
    ({ run }, at) =>
      Object.assign(
        run,
        at % 2
          ? { sourceUrl: 'https://a.test/x' }
          : { tagLinks: { 'issue-(.*)': 'https://a.test/$1' } },
      ),
    (_, at, folder) =>
      folder.write({ 'a.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="${at}"/>` }),
  ];

  it('give the reports that new post-reporters give, after any edits, also by an exporter between them', async () => {
    const folder = new Folder();
    const create = () => [new JsonReporter(), new MarkdownReporter(), new HtmlReporter()];
    const reportsOf = async (postReporters, results) => {
      await runPostReporters(postReporters, results, {
        root: folder.dir,
        outputDir: folder.dir,
        watchMode: true,
      });
      return ['report.md', 'index.html'].map((name) => folder.read(name));
    };
    await check(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(50)), { minLength: 1, maxLength: 3 }),
        async (edits) => {
          const [results, [json, ...others]] = [recorded('reference'), create()];
          await reportsOf([json, ...others], results);
          for (const [edit, at] of edits) {
            const kept = await reportsOf(
              [json, { execute: () => void edit(results, at, folder) }, ...others],
              results,
            );
            expect(kept).toEqual(await reportsOf(create(), results));
          }
        },
      ),
      30,
    );
  });
});
