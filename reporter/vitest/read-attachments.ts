import { isUtf8 } from 'node:buffer';
import type { TestAnnotation } from 'vitest';
import type { TestCase } from 'vitest/node';
import { ATTACHMENT_CUT_NOTE, ATTACHMENT_LIMIT } from '../../model/task-meta.js';
import type { Annotation, Attachment } from '../../model/types.js';
import { cleanText, relativeTo } from './paths.js';

type VitestAttachment = NonNullable<TestAnnotation['attachment']>;

export function readAnnotations(test: TestCase, root: string): Annotation[] {
  return test.annotations().map(({ type, message, location }) => ({
    type: cleanText(String(type), root),
    message: cleanText(String(message), root),
    ...(location && {
      location: {
        file: relativeTo(root, location.file),
        line: location.line,
        column: location.column,
      },
    }),
  }));
}

export function readAttachments(test: TestCase, root: string): Attachment[] {
  const annotated = test
    .annotations()
    .flatMap(({ message, attachment }) =>
      attachment ? readAttachment(message, attachment, root) : [],
    );
  // Vitest 3 has no artifacts.
  const recorded = (test.artifacts?.() ?? []).flatMap(({ type, attachments = [] }) =>
    attachments.map((attachment: VitestAttachment & { name?: string }) =>
      readAttachment(attachment.name ?? type.replace(/^internal:/, ''), attachment, root),
    ),
  );
  return [...annotated, ...recorded];
}

function readAttachment(title: string, source: VitestAttachment, root: string): Attachment {
  const { contentType, path, body } = source;
  const named = {
    title: cleanText(String(title), root),
    mimeType: contentType ?? 'application/octet-stream',
  };
  if (path)
    return /^https?:\/\//.test(path)
      ? { ...named, url: path }
      : { ...named, path: relativeTo(root, path) };
  const isText = typeof body === 'string' && isPlainText(body, source);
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

/** Vitest labels every string body as base64 unless told otherwise, so the label proves nothing. */
function isPlainText(body: string, { bodyEncoding, contentType = '' }: VitestAttachment): boolean {
  if (bodyEncoding === 'utf-8') return true;
  const decoded = Buffer.from(body, 'base64');
  if (decoded.toString('base64') !== body) return true;
  return /^text\/|json|xml/.test(contentType) && !isUtf8(decoded);
}
