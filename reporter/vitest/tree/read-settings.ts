import type { TestCase } from 'vitest/node';
import { groupDigits, TEXT_LIMIT } from '../../../helpers/text.js';
import { toJson } from '../../../helpers/to-json.js';
import { isRecord } from '../../../helpers/unknown.js';
import type { JsonValue, TestSettings } from '../../../model/types.js';
import { maskValue } from '../../secrets/mask-nodes.js';
import { cleanWholeText, type TextContext } from '../clean-text.js';
import { timeoutOf } from '../versions.js';

/** The keys of `task.meta` that belong to this package, to Vitest, to LiveDoc, to vitest-story and to Allure. */
const PRIVATE_KEY =
  /^(?:livingDocs[A-Z].*|__vitest.*|typecheck|benchmark|failScreenshotPath|livedoc|storySteps|allure[A-Z].*|vitestWorker)$/;

const TOO_LARGE = `[left out: longer than ${groupDigits(TEXT_LIMIT)} characters]`;

export function readSettings(test: TestCase, context: TextContext): TestSettings {
  const settings: TestSettings = {};
  const meta = readUsersMeta(test, context);
  if (meta) settings.meta = meta;
  // Vitest passes on what it was given, such as `Infinity` or the text of an environment variable.
  const { retry } = test.options;
  const count = Math.floor(Number(isRecord(retry) ? retry.count : retry));
  if (count > 0) settings.retry = Math.min(count, Number.MAX_SAFE_INTEGER);
  const timeout = Number(timeoutOf(test));
  if (!Number.isNaN(timeout)) settings.timeout = timeout > 0 && timeout < Infinity ? timeout : 0;
  return settings;
}

function readUsersMeta(test: TestCase, context: TextContext): TestSettings['meta'] {
  const entries = Object.entries(test.meta())
    .filter(([key, value]) => value !== undefined && !PRIVATE_KEY.test(key))
    .map(([key, value]) => [key, toJsonValue(value)]);
  if (entries.length === 0) return undefined;
  return maskValue(Object.fromEntries(entries), (text) => cleanWholeText(text, context));
}

/** A large value is left out whole, as half of a secret would not be found. */
function toJsonValue(value: unknown): JsonValue {
  // Counting the indents also limits the depth, so that no walk of the model overflows the stack.
  const json = toJson(value, 2);
  return json.length > TEXT_LIMIT ? TOO_LARGE : JSON.parse(json);
}
