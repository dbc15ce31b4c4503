// Ties the tests of a small project to their subjects, without starting Vitest.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pairTasks } from '../../source/pair/pair-tasks';
import { parseSource } from '../../source/parse';
import { Product, ProductFiles } from '../../source/product/product';
import { Subjects } from '../../source/subjects/describe-subject';
import { linkTests } from '../../source/subjects/link-tests';
import { Folder } from './folder';
import { collect, testsIn } from './source';

async function resolve(specifier, importer) {
  const stem = path.resolve(path.dirname(importer), specifier);
  const files = [`${stem}.ts`, `${stem}/index.ts`, ...(path.extname(stem) ? [stem] : [])];
  return specifier.startsWith('.') ? files.find(existsSync) : undefined;
}

const titlesOf = (task) => (task.parent ? [...titlesOf(task.parent), task.name] : []);
const inert = () => ({ mock() {}, spyOn() {} });

/** The link of each test of `testFile`, whose code outside the tests must be JavaScript that needs no import. */
export async function linksOf(files, testFile = Object.keys(files).at(-1)) {
  const folder = new Folder({ 'package.json': '{"name":"shop"}', ...files });
  const code = files[testFile];
  const root = collect(code.replace(/ as (?:const|any|\w+\[\])/g, ''), {
    vi: inert,
    afterEach: () => () => {},
  });
  const source = parseSource(code, 'ts', true);
  const pairs = pairTasks(root, source, { isTypeTest: false, importsDeclareTests: () => false });
  const tests = testsIn(root).map((task) => ({ titles: titlesOf(task), pair: pairs.get(task) }));
  const product = new Product(new ProductFiles(), resolve);
  const project = {
    root: folder.dir,
    product,
    subjects: new Subjects(product, folder.dir),
    mocks: [],
  };
  const file = {
    path: folder.path(testFile),
    usage: source.usage,
    tests,
    ranAt: Date.now() + 1000,
  };
  return linkTests(file, project, { unread: new Set(), changed: new Set() });
}
