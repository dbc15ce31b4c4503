import { inspect } from 'node:util';
import { isRecord } from '../../../helpers/unknown.js';
import { isFrameList } from './read-frames.js';

type Fields = Record<string, unknown>;

const ADDED_BY_VITEST = /^(?:VITEST_(?:TEST_NAME|TEST_PATH|AFTER_ENV_TEARDOWN)|__vitest_\w+__)$/;

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : inspect(value, { depth: 4, breakLength: 80 });
}

/** The diff that Vitest made of `actual` and `expected`. Any other `diff` is the user's own field. */
export function diffOf({ diff, showDiff, actual, expected }: Fields): string | undefined {
  const wasCompared =
    typeof showDiff === 'boolean' ? showDiff : isGiven(actual) && isGiven(expected);
  return wasCompared && typeof diff === 'string' ? diff : undefined;
}

/** The fields of a thrown value that no other part of the error shows, as text. */
export function describeFields(thrown: Fields): string | undefined {
  const fields = usersFields(thrown).map(([key, value]) => [
    key,
    Array.isArray(value) ? value.map(shortenError) : shortenError(value),
  ]);
  return fields.length > 0 ? asText(Object.fromEntries(fields)) : undefined;
}

function usersFields(thrown: Fields): [string, unknown][] {
  return Object.entries(thrown).filter(
    ([key, value]) => value !== undefined && isUsersField(key, value, thrown),
  );
}

/** A user may give a field any name, so the value and the other fields decide whose it is. */
function isUsersField(key: string, value: unknown, thrown: Fields): boolean {
  switch (key) {
    case 'message':
    case 'cause':
      return false;
    case 'name':
      return typeof value !== 'string';
    case 'stack':
      return !isStack(thrown);
    case 'stacks':
      return !isFrameList(value);
    case 'constructor':
    case 'toString':
    case 'toJSON':
      return typeof value === 'string'
        ? !value.startsWith('Function<')
        : typeof value !== 'function';
    case 'runnerError':
      return !(isRecord(value) && value.message === 'RunnerError');
    case 'actual':
    case 'expected':
      return isGiven(value) && !isAssertion(thrown) && !(diffOf(thrown) && thrown.message);
    case 'diff':
    case 'showDiff':
    case 'diffOptions':
      return !isAssertion(thrown) && diffOf(thrown) === undefined;
    case 'ok':
    case 'operator':
    case 'generatedMessage':
      return !isAssertion(thrown);
    case 'code':
      return (
        !(isAssertion(thrown) && value === 'ERR_ASSERTION') && !isOfDomException(value, thrown)
      );
    default:
      return (
        !ADDED_BY_VITEST.test(key) &&
        !(/^[A-Z_]+_ERR$/.test(key) && isOfDomException(value, thrown))
      );
  }
}

/** Vitest 3 turns a missing `actual` or `expected` into the text "undefined". */
function isGiven(value: unknown): boolean {
  return value !== undefined && value !== 'undefined';
}

/** True for an error of Chai or of `node:assert`, as against a user's class of the same name. */
function isAssertion({ name, showDiff, ok, generatedMessage }: Fields): boolean {
  return (
    name === 'AssertionError' &&
    (ok === false || typeof showDiff === 'boolean' || typeof generatedMessage === 'boolean')
  );
}

/** A `DOMException` inherits 25 numbered constants, and a `code` that only repeats its name. */
function isOfDomException(value: unknown, { INDEX_SIZE_ERR, DATA_CLONE_ERR }: Fields): boolean {
  return typeof value === 'number' && INDEX_SIZE_ERR === 1 && DATA_CLONE_ERR === 25;
}

/** True if `stack` has frames or repeats the error's heading, as against text such as "MERN". */
function isStack({ stack, name, message }: Fields): boolean {
  if (typeof stack !== 'string') return false;
  const repeats = (part: unknown): boolean =>
    typeof part === 'string' && part !== '' && stack.includes(part);
  return stack === '' || /:\d+:\d+|\n\s+at /.test(stack) || repeats(message) || repeats(name);
}

/** Drops a nested error's stack and method names, which would bury its message. */
function shortenError(value: unknown): unknown {
  if (!isRecord(value) || typeof value.message !== 'string' || !isStack(value)) return value;
  const heading = `${typeof value.name === 'string' ? value.name : 'Error'}: ${value.message}`;
  const fields = usersFields(value);
  if (value.cause !== undefined) fields.push(['cause', value.cause]);
  return fields.length > 0 ? { [heading]: Object.fromEntries(fields) } : heading;
}
