import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { parseEnv } from 'node:util';
import { decodeText } from '../../helpers/decode-text.js';
import { findCredentials } from './find-credentials.js';
import { isStockWord, looksRandom } from './finding.js';

export type Variables = Readonly<Record<string, unknown>>;

/** These patterns are for a name in lower case, with `_` between its words. */
const SECRET_NAME =
  /(?:token|secrets?|passw(?:or)?d|passphrase|credentials?|(?:api|access|private)_?key|(?:^|_|db|pg|sql|smtp)pass|_pwd)\d*(?:_|$)/;
/** Such a name may also be that of a cache key or a mode, so the value decides. */
const DOUBTFUL_NAME = /(?:^|_)(?:keys?|auth|authorization|pat|jwt|cookie|dsn|salt)\d*(?:_|$)/;
/** The name of something about a secret, such as `TOKEN_URL`, or of a key that is no secret. */
const HARMLESS_NAME =
  /_(?:file|path|dir|sock|url|uri|endpoint|host|domain|name|user|username|email|id|type|mode|method|provider|header|prefix|issuer|audience|scopes?|algorithm|region|version|ttl|timeout|expiry|expiration|expires(?:_in)?|lifetime|length|limit|count|size|ms|seconds)$|(?:public|publishable|cache|config|sort|partition|primary)_key|^npm_package_/;

/** A shorter value would be found in ordinary text. */
const SHORTEST_VALUE = 6;

const ENV_FILE = /^\.env(?:\.|$)(?!.*(?:example|sample|template|dist))/;
const LARGEST_ENV_FILE = 1_000_000;

/** The values of variables whose names mark them as secret, and the credentials inside any other. */
export function secretsAmong(variables: Variables): string[] {
  return Object.entries(variables)
    .flatMap(([name, given]) => {
      const value = typeof given === 'string' ? given.trim() : '';
      const inside = [
        ...findCredentials(value).flatMap(({ secret }) => [secret, unescapeUrl(secret)]),
        ...(value.startsWith('{') ? secretsAmong(fieldsOf(value)) : []),
      ];
      return [...new Set(isSecret(name, value) ? [value, ...inside] : inside)];
    })
    .filter((value) => value.length >= SHORTEST_VALUE && !isStockWord(value));
}

/** A variable may hold JSON, as the key of a Google service account does. */
function fieldsOf(json: string): Variables {
  const fields: Record<string, unknown> = {};
  try {
    JSON.parse(json, (name, value) => {
      fields[name] = value;
    });
  } catch {
    // Text that is no JSON has no fields.
  }
  return fields;
}

function isSecret(name: string, value: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .toLowerCase();
  const isMarked =
    SECRET_NAME.test(words) ||
    (DOUBTFUL_NAME.test(words) && (looksRandom(value) || value.includes('\n')));
  // A variable such as GOOGLE_APPLICATION_CREDENTIALS names a file.
  return isMarked && !HARMLESS_NAME.test(words) && !(/[\\/]/.test(value) && existsSync(value));
}

/** A set-up file often loads these inside the workers, where the reporter cannot see them. */
export function readEnvFiles(folder: string): Variables[] {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => ENV_FILE.test(name))
    .flatMap((name) => {
      try {
        const file = path.join(folder, name);
        const stats = statSync(file);
        if (!stats.isFile() || stats.size > LARGEST_ENV_FILE) return [];
        const bytes = readFileSync(file);
        return [parseEnv((decodeText(bytes) ?? bytes.toString()).replace(/\r\n?/g, '\n'))];
      } catch {
        // The tests cannot have read the file either.
        return [];
      }
    });
}
