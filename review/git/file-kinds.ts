// Tells which of a change's files bear on tests.
import { TEST_FILE } from '../findings/test-findings.js';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const IN_TEST_FOLDER =
  /(?:^|\/)(?:_*(?:tests?|specs?|mocks?|fixtures?|snapshots?)_*|e2e|features|step[-_]?definitions|test[-_]?(?:data|utils?|helpers?))\/|(?:^|[/._-])test[-_]?(?:utils?|helpers?|support)\b/i;
const CONFIG =
  /(?:^|\/)(?:vite(?:st)?[.\w-]*\.(?:config|workspace|projects|setup)\b[.\w-]*|cucumber\.\w+|setupTests\.\w+)$/;
const DATA = /\.(?:json[5cl]?|ya?ml|[ct]sv|txt|xml|toml|html|graphql|sql)$/;
const NOT_DATA = /(?:^|\/)(?:package(?:-lock)?\.json|[jt]sconfig[^/]*|pnpm-[^/]*|\.[^/]+\/.*)$/;
const USES_TESTS =
  /['"](?:vitest|chai|@cucumber\/cucumber|vitest-living-docs[\w/-]*)['"]|\bimport\.meta\.vitest\b/;
const ASSERTS = /\b(?:expect(?:TypeOf)?|assert)\s*[.(<]|['"](?:node:)?assert\b/;
export const DECLARES = /(?:^|[{;>])\s*(?:it|test|describe)\b[\w.]*\s*[(`]/m;

/** A file of the kind `script` is of tests if its text says so, and one of `data` if a test names it. */
export type Kind =
  'tests' | 'feature' | 'snapshots' | 'config' | 'package' | 'support' | 'script' | 'data';

export function kindOf(file: string): Kind | undefined {
  if (TEST_FILE.test(file)) return 'tests';
  if (/\.(?:feature|story|feature\.md)$/.test(file)) return 'feature';
  if (/(?:^|\/)__snapshots__\/[^/]+\.[cm]?[jt]sx?\.snap$/.test(file)) return 'snapshots';
  if (CONFIG.test(file)) return 'config';
  if (/(?:^|\/)package\.json$/.test(file)) return 'package';
  if (SCRIPT.test(file)) return /\.d\.[cm]?ts$/.test(file) ? undefined : 'script';
  if (file.endsWith('.snap') || IN_TEST_FOLDER.test(file)) return 'support';
  return DATA.test(file) && !NOT_DATA.test(file) ? 'data' : undefined;
}

export function servesTests(file: string, text: string): boolean {
  return IN_TEST_FOLDER.test(file) || USES_TESTS.test(text);
}

/** The product may use `assert` too, so outside the tests' own files only a call of `expect` with a matcher counts. */
export function holdsTests(file: string, text: string): boolean {
  if (servesTests(file, text)) return ASSERTS.test(text) || DECLARES.test(text);
  return /^\s*(?:await )?expect\(.*\)\s*\.(?:to|not\b|resolves\b|rejects\b)/m.test(text);
}

export function testFileOf(snapshots: string): string {
  return snapshots.replace(/__snapshots__\/([^/]+)\.snap$/, '$1');
}
