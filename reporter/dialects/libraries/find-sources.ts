import path from 'node:path';
import type { TestFile } from '../tasks.js';
import type { FeatureFiles, GherkinSource } from './feature-files.js';
import type { SpecLibrary } from './library.js';
import { featurePaths, inlineSources } from './spec-text.js';

export interface Search {
  /** What the spec itself names. A problem with one of these is worth a warning. */
  named: GherkinSource[];
  /** Where else to look, from the likeliest on. Each is searched only if those before it fail. */
  guesses: (() => GherkinSource[])[];
}

export function findSources(
  spec: string,
  file: TestFile,
  library: SpecLibrary,
  files: FeatureFiles,
  patterns: readonly string[],
): Search {
  const folder = path.posix.dirname(file.filename);
  const open = (paths: readonly string[]): GherkinSource[] =>
    [...new Set(paths)].map((each) => files.open(each));
  const locate = (written: string): string[] => {
    const isGlob = /[*{]/.test(written.replace(/\$\{[^}]*\}/g, ''));
    const under = (base: string): string[] => {
      const found = isGlob
        ? files.glob([written], base)
        : [files.relative(path.join(base, written))];
      return found.filter((each) => files.changedAt(each) !== undefined);
    };
    const fromCwd = (): string[] =>
      [process.cwd(), file.projectRoot, '.'].map(under).find((found) => found.length > 0) ?? [];
    const bases = library.basesOf(written, spec);
    const found = bases.flatMap((base) => (base === 'spec' ? under(folder) : fromCwd()));
    if (found.length > 0 || isGlob) return found;
    // The spec may join it to a folder in code. With no such file anywhere, it is missing.
    const tail = written.replace(/^.*\}|^(?:\.{0,2}\/)+/, '').replace(/^\//, '');
    const joined = [
      ...under(folder),
      ...files.glob([
        `**/${written.includes('}') && !/\}\//.test(written) ? '*' : ''}${escapeGlob(tail)}`,
      ]),
    ];
    if (joined.length > 0 || written.includes('${')) return joined;
    return [files.relative(path.join(bases[0] === 'spec' ? folder : '.', written))];
  };
  const stem = path.posix.basename(file.filename).replace(/\..*/, '');
  return {
    named: [...open(featurePaths(spec).flatMap(locate)), ...inlineSources(spec, file.filename)],
    guesses: [
      () =>
        open([path.posix.join(folder, `${stem}.feature`)].filter((each) => files.changedAt(each))),
      () => open(files.glob(patterns)),
    ],
  };
}

function escapeGlob(text: string): string {
  return text.replace(/[()[\]{}!?+@|]/g, '\\$&');
}
