import path from 'node:path';
import type { Renderer } from '../renderer.js';
import { PAGE_FLAVORS, readManifest } from './manifest.js';
import { MarkdownPagesReporter } from './markdown-pages-reporter.js';

/** A setting that no flag gives comes from the manifest of the pages that are there. */
export const pagesRenderer: Renderer = {
  target: 'pages',
  flags: {
    pages: { value: 'DIR', help: 'an index, and a page for each feature' },
    'exclude-tags': { value: 'A,B', help: 'tags to leave out of the pages' },
    'test-code': { help: "show the tests' code in the pages too" },
  },
  flavors: PAGE_FLAVORS,
  write(results, dir, { root, values, switches }) {
    const previous = readManifest(dir);
    const wantsCode = switches.has('test-code') || previous?.testCode === true;
    new MarkdownPagesReporter({
      dir: path.resolve(dir),
      flavor: PAGE_FLAVORS.find((each) => each === values.flavor) ?? previous?.flavor,
      excludeTags: values['exclude-tags']?.split(/[\s,]+/).filter(Boolean) ?? previous?.excludeTags,
      testCode: wantsCode && !switches.has('no-test-code'),
    }).execute(results, { root });
  },
};
