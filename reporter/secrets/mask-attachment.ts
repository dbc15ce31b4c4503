import { readFileSync } from 'node:fs';
import { decodeText } from '../../helpers/decode-text.js';
import { typeBySignature } from '../../helpers/media-signature.js';
import { COLOUR_OR_LINK } from '../../helpers/text.js';
import { ATTACHMENT_LIMIT } from '../../model/protocol/task-meta.js';
import type { Attachment } from '../../model/types.js';
import { LARGEST_COPIED } from '../../postreporters/media/media-store.js';
import { readHead } from '../../postreporters/report-file.js';
import { findFile } from '../../system/user-files.js';
import type { Masker } from './masker.js';

const TOO_LARGE = `left out: it holds a secret, and is larger than ${ATTACHMENT_LIMIT / 1_000_000} MB`;

/** A text file that holds a secret stays as it is on disk. The model gets a masked copy in place of its path. */
export function maskAttachment(attachment: Attachment, masker: Masker): void {
  attachment.title = masker.output(attachment.title);
  if (attachment.url) attachment.url = masker.output(attachment.url);
  const bytes = readUnlessMedia(attachment, masker.scope.root);
  if (!bytes) return;
  const decoded = decodeText(bytes);
  // The HTML drops colour codes, which would join the pieces of a secret.
  const text = (decoded ?? bytes.toString('latin1')).replace(COLOUR_OR_LINK, '');
  const masked = masker.output(text);
  if (masked === text) return;
  const copy = Buffer.from(masked, decoded === undefined ? 'latin1' : 'utf8');
  if (decoded !== undefined)
    attachment.mimeType = attachment.mimeType.replace(/(?<=charset=)[^;]+/i, 'utf-8');
  delete attachment.path;
  delete attachment.base64;
  if (copy.length > ATTACHMENT_LIMIT) attachment.note = TOO_LARGE;
  else attachment.base64 = copy.toString('base64');
}

/** Pictures, videos and archives are known by their first bytes. Any other content may be text, whatever its type says. */
function readUnlessMedia({ base64, path }: Attachment, root: string): Buffer | undefined {
  if (base64 !== undefined) {
    const start = Buffer.from(base64.slice(0, 24), 'base64').toString('latin1');
    return typeBySignature(start) ? undefined : Buffer.from(base64, 'base64');
  }
  const found = path === undefined ? undefined : findFile(root, path);
  try {
    if (!found || found.size > LARGEST_COPIED) return undefined;
    return typeBySignature(readHead(found.file, 'latin1')) ? undefined : readFileSync(found.file);
  } catch {
    // No report can read the file either.
    return undefined;
  }
}
