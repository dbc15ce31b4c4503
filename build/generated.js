// Makes the texts that the source imports as `virtual:<name>`, which postreporters/generated.d.ts declares.
// The build and the Vitest configs share this plugin, so a test of the source needs no build and sees nothing stale.
import { readFileSync } from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, '..');
const PREFIX = 'virtual:';

/** Every page holds a copy of this library, so it carries the library's notice. */
const NOTICE = '/*! Includes MiniSearch. Copyright 2022 Luca Ongaro. MIT License. */';

/** A later file overrides an earlier one. */
const STYLE_FILES = [
  'base',
  'frame',
  'front',
  'reference',
  'features',
  'code',
  'history',
  'narrow',
  'print',
];

/** Each function passes the files that it reads to `watch`, which returns the file's path. */
const TEXTS = {
  async 'page-script'(watch) {
    const { build } = await import('rolldown');
    const { output } = await build({
      input: path.join(ROOT, 'postreporters/html/script/main.ts'),
      onwarn: failOnWarning,
      write: false,
      output: { format: 'iife', strict: true, minify: true, postBanner: NOTICE },
    });
    const [{ code, moduleIds }] = output;
    for (const file of moduleIds.filter(path.isAbsolute)) watch(file);
    if (/<\/script|<!--/i.test(code))
      throw new Error('The page’s script has "</script" or "<!--", which would break its element.');
    return code;
  },

  'page-styles'(watch) {
    return STYLE_FILES.map((name) =>
      readFileSync(watch(`postreporters/html/styles/${name}.css`), 'utf8'),
    )
      .join('')
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s*\n\s*/g, ' ');
  },

  async 'results-validator'(watch) {
    const { Ajv } = await import('ajv');
    const { default: standaloneCode } = await import('ajv/dist/standalone/index.js');
    const { minifySync } = await import('rolldown/utils');
    const schema = JSON.parse(readFileSync(watch('model/results.schema.json'), 'utf8'));
    const ajv = new Ajv({ code: { source: true }, inlineRefs: false });
    const code = standaloneCode(ajv, ajv.compile(schema));
    if (code.includes('require('))
      throw new Error('results.schema.json has a keyword that needs ajv at run time. Use another.');
    return minifySync('validator.cjs', code, { mangle: { toplevel: true } }).code;
  },
};

/** The warning on timings says only that the machine is slow, which must not fail an install from git. */
export function failOnWarning({ code, message }) {
  if (code !== 'PLUGIN_TIMINGS') throw new Error(message);
}

/** A plugin for both rolldown and Vite. */
export const generated = {
  name: 'generated',
  resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
  async load(id) {
    if (!id.startsWith(`\0${PREFIX}`)) return undefined;
    const text = await TEXTS[id.slice(PREFIX.length + 1)]((name) => {
      const file = path.resolve(ROOT, name);
      this.addWatchFile(file);
      return file;
    });
    return `export default ${JSON.stringify(text)};`;
  },
};
