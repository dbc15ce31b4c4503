// Finds and reads a project's `cucumber.*` config.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { decodeText } from '../../../helpers/decode-text.js';
import { isRecord, messageOf } from '../../../helpers/unknown.js';
import type { Settings } from '../options.js';
import { listPaths } from './find-files.js';
import { type Profile, readFlags, readProfile } from './read-profile.js';

const NAMES = ['js', 'cjs', 'mjs', 'json', 'yaml', 'yml'].map((ending) => `cucumber.${ending}`);

/** The profiles are merged in their order, and then the flags of the command line, as in Cucumber. */
export async function readConfig(
  root: string,
  choice: NonNullable<Settings['cucumber']>,
): Promise<Profile> {
  const { config: ofFlag, profile: ofFlags, ...flags } = readFlags(choice.args ?? []);
  const chosen = [choice.profile ?? [], ofFlags ?? []].flat() as string[];
  const name =
    (ofFlag as string[] | undefined)?.at(-1) ??
    choice.config ??
    NAMES.find((each) => existsSync(path.join(root, each)));
  try {
    if (name === undefined && chosen.length > 0)
      throw new Error('There is none, so remove the "profile" option.');
    const profiles = name === undefined ? {} : await loadProfiles(path.resolve(root, name));
    const known = Object.keys(profiles).filter((key) => key !== '__esModule');
    const unknown = chosen.find((each) => profiles[each] === undefined);
    if (unknown !== undefined)
      throw new Error(`It has no profile "${unknown}". Use one of: ${known.join(', ')}.`);
    const used = (chosen.length > 0 ? chosen : ['default']).map((each) => profiles[each]);
    const profile = readProfile(...used.map((each) => each ?? {}), flags);
    return {
      ...profile,
      paths: listPaths(root, profile),
      unusedProfiles: used[0] === undefined ? known : [],
    };
  } catch (error) {
    throw new Error(
      `vitest-living-docs cannot use the Cucumber config${name ? ` ${name}` : ''}. ${messageOf(error)}`,
      {
        cause: error,
      },
    );
  }
}

async function loadProfiles(file: string): Promise<Record<string, unknown>> {
  if (!existsSync(file)) throw new Error('It does not exist. Check the path.');
  const data = /\.(?:json|ya?ml)$/.test(file) ? await loadData(file) : await loadScript(file);
  if (data == null) return {};
  if (!isRecord(data)) throw new Error('It must hold an object of profiles.');
  // A default export that is a function gives all the profiles.
  return typeof data.default === 'function' ? data.default() : data;
}

async function loadData(file: string): Promise<unknown> {
  const text = decodeText(readFileSync(file));
  if (text === undefined) throw new Error('It is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  return file.endsWith('.json') ? JSON.parse(text) : (await import('yaml')).parse(text);
}

/** `require` comes first, as `import` would wrap a CommonJS file's profiles in one more `default`. */
async function loadScript(file: string): Promise<unknown> {
  try {
    return createRequire(file)(file);
  } catch (error) {
    if (!/^ERR_REQUIRE_(?:ESM|ASYNC_MODULE)$/.test(Object(error).code)) throw error;
    return import(pathToFileURL(file).href);
  }
}
