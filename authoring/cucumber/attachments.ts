import { firstLine, shorten } from '../../helpers/text.js';
import { isWebUrl } from '../../helpers/urls.js';
import type { Control } from '../engine/run/control.js';
import { isPromiseLike } from '../engine/run/time-limit.js';
import { usageError } from '../engine/usage-error.js';
import { encodeAttachment } from '../engine/values/encode-attachment.js';
import type { Attach, IWorldOptions, MediaTypeOrOptions } from './types.js';

const ENCODED = 'base64:';
const LONGEST_TITLE = 200;

/** The `attach`, `log` and `link` of one attempt's World. */
export function createAttachers(control: Control): Omit<IWorldOptions, 'parameters'> {
  function add(bytes: Uint8Array, mimeType: string, title = 'Attachment', url?: string): void {
    if (control.isClosed && control.definition.scopes[0]?.conventions?.isCucumber)
      throw usageError('attach()', 'its scenario has ended. Await the work that attaches.');
    control.attach({ ...encodeAttachment(bytes), mimeType, title, ...(url && { url }) });
  }

  async function addStream(
    stream: AsyncIterable<Uint8Array | string>,
    type: string,
    title?: string,
  ): Promise<void> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of stream) chunks.push(Buffer.from(chunk));
    add(Buffer.concat(chunks), type, title);
  }

  function attach(
    data: unknown,
    options?: MediaTypeOrOptions,
    callback?: (error?: unknown) => void,
  ): unknown {
    const { mediaType, fileName } =
      typeof options === 'object' ? options : { mediaType: options, fileName: undefined };
    if (typeof data === 'string') {
      const isEncoded = mediaType?.startsWith(ENCODED);
      const type = mediaType?.slice(isEncoded ? ENCODED.length : 0) || 'text/plain';
      return add(Buffer.from(data, isEncoded ? 'base64' : 'utf8'), type, fileName);
    }
    const isStream = Symbol.asyncIterator in Object(data);
    if (!isStream && !ArrayBuffer.isView(data)) {
      const cure = isPromiseLike(data) ? 'Await it first.' : 'Use JSON.stringify for other values.';
      throw usageError('attach()', `it takes a string, a Buffer or a stream. ${cure}`);
    }
    if (!mediaType)
      throw usageError('attach()', 'a Buffer or a stream needs a media type, such as "image/png".');
    if (!isStream) return add(data as Uint8Array, mediaType, fileName);
    const added = addStream(data as AsyncIterable<Uint8Array>, mediaType, fileName);
    if (!callback) return added;
    added.then(() => callback(), callback);
    return undefined;
  }

  return {
    attach: attach as Attach,
    // The Markdown shows only an attachment's title, so a log's title has its first words.
    log: (text) =>
      add(
        Buffer.from(text),
        'text/x.cucumber.log+plain',
        `Log: ${shorten(firstLine(text), LONGEST_TITLE)}`,
      ),
    link(...urls) {
      for (const url of urls)
        add(Buffer.from(url), 'text/uri-list', url, isWebUrl(url) ? url : undefined);
    },
  };
}
