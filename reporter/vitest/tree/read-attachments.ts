import type { TestAnnotation } from 'vitest';
import type { TestCase } from 'vitest/node';
import { isBase64 } from '../../../helpers/base64.js';
import { ATTACHMENT_CUT_NOTE, ATTACHMENT_LIMIT } from '../../../model/protocol/task-meta.js';
import type { Annotation, Attachment } from '../../../model/types.js';
import type { Outcome } from '../../dialects/tasks.js';
import { cleanText, type TextContext } from '../clean-text.js';
import { relativeTo } from '../paths.js';
import { benchmarksOf, oldScreenshotOf } from '../versions.js';

type VitestAttachment = NonNullable<TestAnnotation['attachment']>;

const OF_FAILURE = /^internal:(?:failureScreenshot|toMatchScreenshot)$/;
const SCREENSHOT = 'The page when it failed';

export function readAnnotations(test: TestCase, context: TextContext): Annotation[] {
  const annotations = test.annotations().map(({ type, message, location }) => ({
    type: cleanText(String(type), context),
    message: cleanText(String(message), context),
    ...(location && {
      location: {
        file: relativeTo(context.ranIn, location.file),
        line: location.line,
        column: location.column,
      },
    }),
  }));
  const figure = (value: number): string =>
    value.toLocaleString('en', { maximumSignificantDigits: 3 });
  const measured = benchmarksOf(test).map(({ name, latency, throughput }) => ({
    type: 'benchmark',
    message: `${cleanText(name, context)}, ${figure(throughput.mean)} a second, ${figure(latency.mean)} ms each`,
  }));
  return [...annotations, ...measured];
}

export function readAttachments(
  test: TestCase,
  context: TextContext,
): Pick<Outcome, 'attachments' | 'failureAttachments'> {
  if (test.annotations().length === 0 && !test.artifacts?.().length && !oldScreenshotOf(test))
    return { attachments: [] };
  const annotated = test
    .annotations()
    .flatMap(({ message, attachment }) =>
      attachment ? readAttachment(message, attachment, context) : [],
    );
  // Vitest 3 has no artifacts.
  const artifacts = test.artifacts?.() ?? [];
  const read = (isOfFailure: boolean): Attachment[] =>
    artifacts
      .filter(({ type }) => OF_FAILURE.test(type) === isOfFailure)
      .flatMap(({ type, attachments = [] }) =>
        attachments.map((attachment: VitestAttachment & { name?: string }) =>
          readAttachment(attachment.name ?? (isOfFailure ? SCREENSHOT : type), attachment, context),
        ),
      );
  const old = oldScreenshotOf(test);
  const failureAttachments = [
    ...read(true),
    ...(old ? [readAttachment(SCREENSHOT, { path: old, contentType: 'image/png' }, context)] : []),
  ];
  return {
    attachments: [...annotated, ...read(false), ...failureAttachments],
    ...(failureAttachments.length > 0 && { failureAttachments }),
  };
}

function readAttachment(title: string, source: VitestAttachment, context: TextContext): Attachment {
  const { contentType, path, body, bodyEncoding } = source;
  const named = {
    title: cleanText(String(title), context),
    mimeType: contentType ?? (path?.endsWith('.png') ? 'image/png' : 'application/octet-stream'),
  };
  if (path)
    return /^https?:\/\//.test(path)
      ? { ...named, url: path }
      : { ...named, path: relativeTo(context.ranIn, path) };
  // Vitest labels every string body as base64 unless told otherwise, so that label proves nothing.
  const isText =
    typeof body === 'string' && (bodyEncoding === 'utf-8' || !isBase64(body, contentType));
  const bytes =
    typeof body === 'string'
      ? Buffer.from(body, isText ? 'utf8' : 'base64')
      : Buffer.from(body ?? []);
  if (bytes.length > ATTACHMENT_LIMIT) {
    return { ...named, note: ATTACHMENT_CUT_NOTE };
  }
  return {
    ...named,
    ...(isText && !contentType && { mimeType: 'text/plain' }),
    base64: bytes.toString('base64'),
  };
}
