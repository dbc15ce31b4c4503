import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { getOrMake } from '../../helpers/memo.js';
import { toForwardSlashes } from '../../helpers/paths.js';
import { escapeRegExp } from '../../helpers/text.js';

/**
 * Makes a path or `file:` URL relative to `root`. Anything else, such as `node:fs`, is unchanged.
 * A blob may be from another system, so the form of `root` decides whose rules apply.
 */
export function relativeTo(root: string, file: string): string {
  const windows = /^(?:[a-z]:|[\\/]{2})/i.test(root);
  const { isAbsolute, relative, sep } = windows ? path.win32 : path.posix;
  const local = file.startsWith('file:///') ? fileURLToPath(file, { windows }) : file;
  return toForwardSlashes(isAbsolute(local) ? relative(root, local) : local, sep);
}

/** Finds the nearest folder, from `folder` upwards, that contains `name`. */
export function findUp(folder: string, name: string): string | undefined {
  if (existsSync(path.join(folder, name))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findUp(parent, name);
}

const rootPatterns = new Map<string, RegExp>();

function rootPattern(root: string): RegExp {
  const folders = root.split(/[\\/]/).filter(Boolean).map(escapeRegExp);
  // A short root such as /app also starts many URL paths, so it matches only before a file name.
  const after = folders.length > 1 ? '(?![\\w-]|\\.\\w)' : '(?=/[^\\s.]{0,200}\\.\\w)';
  const isPosix = root.startsWith('/');
  const scheme = isPosix ? 'file://|https?://localhost:\\d+(?:/@fs)?|(?<![\\w./-])' : 'file:///|';
  // A printed value has each backslash doubled.
  const folder = (isPosix ? '/' : '') + folders.join('(?:/|\\\\{1,2})');
  return new RegExp(`(${scheme})(${folder})${after}`, isPosix ? 'g' : 'gi');
}

/** Replaces the root path, with any URL scheme before it. `write` gets both as they were spelt. */
export function hideRoot(
  text: string,
  root: string,
  write: (scheme: string, folder: string) => string = () => '<root>',
): string {
  if (root === '/') return text;
  const pattern = getOrMake(rootPatterns, root, rootPattern);
  return text.replace(pattern, (_, scheme, folder) => write(scheme, folder));
}
