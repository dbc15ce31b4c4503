/** Joins paths that have forward slashes, resolving `.` and `..` as far as it can. */
export function joinPaths(...paths: string[]): string {
  const segments: string[] = [];
  for (const segment of paths.join('/').split('/')) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.' && segment !== '') segments.push(segment);
  }
  return segments.join('/');
}

/** The last part of a path that has forward slashes. */
export function baseName(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

/** `separator` is the platform's own, because outside Windows a backslash is part of a file's name. */
export function toForwardSlashes(file: string, separator: string): string {
  return separator === '/' ? file : file.replaceAll(separator, '/');
}

const TEST_SUFFIX = /(?:[._-](?:test|spec)s?(?:-\w+)?)?\.\w+$/;
const SAYS_NOTHING = /^(?:index|main|_*(?:test|spec)s?_*|src|\.*)$/;

/** Files that differ only in their test suffix have the same stem. */
export function stemOf(filename: string): string {
  return filename.replace(TEST_SUFFIX, '');
}

/** What a file is about: its name without the test suffix, or else the nearest folder with a telling name. */
export function topicOf(filename: string): string {
  const names = stemOf(filename).split('/');
  return names.findLast((name) => !SAYS_NOTHING.test(name)) ?? (names.at(-1) || filename);
}
