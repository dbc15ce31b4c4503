import path from 'node:path';
import type { TestError } from 'vitest';
import type { TestProject } from 'vitest/node';
import { stripColours } from '../../../helpers/text.js';
import { isRecord } from '../../../helpers/unknown.js';
import type { ErrorInfo } from '../../../model/types.js';
import { cleanText, type TextContext } from '../clean-text.js';
import { relativeTo } from '../paths.js';
import type { CodeFrames } from './code-frame.js';
import { readDiff } from './read-diff.js';
import { asText, describeFields, diffOf } from './read-fields.js';
import { formatFrames, placeFrames, readFrames } from './read-frames.js';
import { readTransformFrame } from './read-transform-frame.js';

export interface ErrorContext extends TextContext {
  project: TestProject;
  codeFrames: CodeFrames;
}

const DEEPEST_CAUSE = 10;

/** Reads whatever a test threw, whether or not it is an `Error`. */
export function readError(
  thrown: unknown,
  context: ErrorContext,
  outer: unknown[] = [],
): ErrorInfo {
  if (!isRecord(thrown)) return { message: cleanText(asText(thrown), context) };
  const { name, message, cause, expected, actual } = thrown;
  const fields = describeFields(thrown);
  const error: ErrorInfo = {
    message:
      message === undefined ? cleanText(fields ?? '', context) : readDiff(asText(message), context),
  };
  if (typeof name === 'string' && name) error.name = cleanText(name, context);
  if (!error.name && !error.message) error.message = 'Something with no message was thrown.';
  const diff = diffOf(thrown);
  if (diff?.trim()) {
    const compared =
      typeof expected === 'string' && typeof actual === 'string'
        ? { expected, received: actual }
        : {};
    error.diff = readDiff(diff.replace(/^\n+/, ''), context, compared).trimEnd();
  }
  if (fields && message !== undefined) error.details = cleanText(fields, context);
  Object.assign(error, locate(thrown, context));
  const chain = [...outer, thrown];
  if (cause !== undefined && cause !== null && !chain.includes(cause)) {
    error.cause =
      outer.length < DEEPEST_CAUSE
        ? readError(cause, context, chain)
        : { message: `[causes cut at a depth of ${DEEPEST_CAUSE}]` };
  }
  return error;
}

/** Reads an error that Vitest caught outside any test, with the file and test that were running. */
export function readUnhandledError(
  thrown: unknown,
  context: ErrorContext,
): { error: ErrorInfo; filename?: string } {
  const { type, VITEST_TEST_PATH: file, VITEST_TEST_NAME: test } = isRecord(thrown) ? thrown : {};
  const filename = typeof file === 'string' ? relativeTo(context.ranIn, file) : undefined;
  const during = filename ? ` while ${filename} ran` : '';
  const after = typeof test === 'string' ? `, in or after "${test}"` : '';
  const origin = `${typeof type === 'string' ? type : 'Unhandled Error'}${during}${after}`;
  const error = readError(isRecord(thrown) && type ? withoutType(thrown) : thrown, context);
  return { error: { ...error, origin: stripColours(origin) }, filename };
}

/** Vitest writes its own `type` on an unhandled error. A spread alone would lose an `Error`'s own parts. */
function withoutType(thrown: Record<string, unknown>): Record<string, unknown> {
  const { name, message, stack, cause } = thrown;
  return { ...thrown, name, message, stack, cause, type: undefined };
}

function locate(
  error: Record<string, unknown>,
  { ranIn, project, codeFrames }: ErrorContext,
): Pick<ErrorInfo, 'stack' | 'location' | 'codeFrame'> {
  const inTransform = readTransformFrame(error, project.config.root);
  if (inTransform && !('line' in inTransform))
    return { stack: `at ${stripColours(relativeTo(ranIn, inTransform.file))}` };
  const raw = inTransform ? [inTransform] : readFrames(error as TestError, project);
  const frames = placeFrames(raw, ranIn, project);
  if (frames.length === 0) return {};
  const stack = formatFrames(frames);
  const nearest = frames.find(({ file }) => isUsersFile(file));
  if (!nearest) return { stack };
  const { file, line, column } = nearest;
  const codeFrame = codeFrames.around(path.resolve(project.vitest.config.root, file), line, column);
  return { stack, location: { file, line, column }, ...(codeFrame && { codeFrame }) };
}

function isUsersFile(file: string): boolean {
  return !/(?:^|\/)node_modules\/|^\w{2,}:|^</.test(file);
}
