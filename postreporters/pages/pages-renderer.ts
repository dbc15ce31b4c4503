import path from 'node:path';
import type { Renderer } from '../renderer.js';
import { PAGE_FLAVORS } from './flavors.js';
import { readManifest } from './manifest.js';
import { MarkdownPagesReporter } from './markdown-pages-reporter.js';

/** A setting that no flag gives comes from the manifest of the pages that are there. */
export const pagesRenderer: Renderer = {
  target: 'pages',
  flags: {
    pages: { value: 'DIR', help: 'an index, and a page for each feature' },
    'exclude-tags': { value: 'A,B', help: 'tags to leave out of the pages' },
    'test-code': { help: "show the tests' code in the pages too" },
    reference: { help: 'show their subjects in the pages too' },
  },
  flavors: PAGE_FLAVORS,
  write(results, dir, { root, values, switches }) {
    const previous = readManifest(dir);
    const isOn = (flag: string, before: boolean | undefined): boolean =>
      (switches.has(flag) || before === true) && !switches.has(`no-${flag}`);
    const testCode = isOn('test-code', previous?.testCode || switches.has('reference'));
    new MarkdownPagesReporter({
      dir: path.resolve(dir),
      flavor: PAGE_FLAVORS.find((each) => each === values.flavor) ?? previous?.flavor,
      excludeTags: values['exclude-tags']?.split(/[\s,]+/).filter(Boolean) ?? previous?.excludeTags,
      testCode,
      reference: testCode && isOn('reference', previous?.reference),
    }).execute(results, { root });
  },
};
