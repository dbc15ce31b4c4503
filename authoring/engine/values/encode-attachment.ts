import { isBase64 } from '../../../helpers/base64.js';
import { typeBySignature } from '../../../helpers/media-signature.js';
import { toJson } from '../../../helpers/to-json.js';
import { ATTACHMENT_CUT_NOTE, ATTACHMENT_LIMIT } from '../../../model/protocol/task-meta.js';
import type { Attachment } from '../../../model/types.js';

export type Encoded = Omit<Attachment, 'title'>;

const CHUNK = 0x8000;

/** Encodes any content. The result's `mimeType` is a guess, which the caller may override. */
export function encodeAttachment(content: unknown, statedType = ''): Encoded {
  const mimeType = 'application/octet-stream';
  if (ArrayBuffer.isView(content)) {
    return encodeBytes(
      new Uint8Array(content.buffer, content.byteOffset, content.byteLength),
      mimeType,
    );
  }
  if (content instanceof ArrayBuffer) return encodeBytes(new Uint8Array(content), mimeType);
  if (typeof content !== 'string') return encodeJson(content);
  const [prefix = '', declaredType] = /^data:([^;,]+)[^,]*;base64,/.exec(content) ?? [];
  const base64 = content.slice(prefix.length);
  const signedType = isBase64(base64, statedType) && typeBySignature(atob(base64.slice(0, 24)));
  // Any word of four letters is valid base64, so something else must speak for it.
  if (signedType === false || !(signedType || prefix || statedType))
    return encodeText(content, 'text/plain');
  const type = declaredType ?? signedType ?? mimeType;
  const bytes = (base64.length / 4) * 3 - (base64.slice(-2).split('=').length - 1);
  return bytes > ATTACHMENT_LIMIT
    ? { mimeType: type, note: ATTACHMENT_CUT_NOTE }
    : { mimeType: type, base64 };
}

export function encodeJson(value: unknown): Encoded {
  return encodeText(typeof value === 'string' ? value : toJson(value, 2), 'application/json');
}

function encodeText(text: string, mimeType: string): Encoded {
  return encodeBytes(new TextEncoder().encode(text), mimeType);
}

/** Encodes bytes as base64 without `Buffer`, which browsers lack. */
function encodeBytes(bytes: Uint8Array, mimeType: string): Encoded {
  if (bytes.length > ATTACHMENT_LIMIT) return { mimeType, note: ATTACHMENT_CUT_NOTE };
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  }
  return { mimeType, base64: btoa(binary) };
}
