// Attachments, and the pictures in descriptions.

import { decodeText } from '../../helpers/decode-text.js';
import { stripColours } from '../../helpers/text.js';
import { isWebUrl } from '../../helpers/urls.js';
import type { Attachment } from '../../model/types.js';
import type { MediaStore } from '../media/media-store.js';
import {
  downloadName,
  harmlessName,
  identifyMedia,
  type Media,
  SVG,
} from '../media/media-types.js';
import { escapeHtml, folded, link, pre } from './elements.js';

const LARGEST_EMBEDDED = 200_000;
/** A description's picture is part of the document, so it stays in the one file up to a larger size. */
const LARGEST_EMBEDDED_PICTURE = 2_000_000;

export function renderAttachment(attachment: Attachment, label: string, store: MediaStore): string {
  const { url, path: file, note, base64 } = attachment;
  const title = escapeHtml(label);
  const line = (html: string): string => `<p class="meta">Attachment: ${html}</p>`;
  if (isWebUrl(url)) return line(link(title, url));
  const bytes = base64 === undefined ? file && store.read(file) : Buffer.from(base64, 'base64');
  if (!bytes)
    return line(
      `${title} (${escapeHtml(note ?? `its file ${file ?? ''} is missing, too large or outside the project`)})`,
    );

  const media = identifyMedia(bytes, attachment.mimeType);
  const source = sourceOf(bytes, media, LARGEST_EMBEDDED, store);
  if (source) return renderFigure(source, media, title);
  const isSmall = bytes.length <= LARGEST_EMBEDDED;
  if (isSmall && media.kind === 'text') return folded(`Attachment: ${label}`, pre(asText(bytes)));
  const name = downloadName(attachment.title, file, media);
  const href = isSmall
    ? embed(bytes, 'application/octet-stream')
    : store.copy(bytes, `/${harmlessName(name, media)}`);
  return line(`<a download="${escapeHtml(name)}" href="${href}">${title}</a>`);
}

/** Nothing when `file` is no picture inside the project. */
export function renderPicture(file: string, text: string, store: MediaStore): string | undefined {
  const bytes = store.read(file);
  if (!bytes) return undefined;
  const media = identifyMedia(bytes, /\.svg$/i.test(file) ? SVG : '');
  const isPicture = media.kind === 'image' || media.type === SVG;
  const limit = media.type === SVG ? bytes.length : LARGEST_EMBEDDED_PICTURE;
  const source = isPicture && sourceOf(bytes, media, limit, store);
  return source ? `<img src="${source}" alt="${escapeHtml(text)}">` : undefined;
}

/** The URL of what a browser can show or play. As an image an SVG cannot run, but a copy of it could. */
function sourceOf(
  bytes: Buffer,
  media: Media,
  limit: number,
  store: MediaStore,
): string | undefined {
  const isSmall = bytes.length <= limit;
  const isPlayable = media.kind !== 'text' && media.kind !== 'other';
  if (isSmall && (isPlayable || media.type === SVG)) return embed(bytes, media.type);
  return isPlayable ? store.copy(bytes, `.${media.ending}`) : undefined;
}

function embed(bytes: Buffer, type: string): string {
  return `data:${type};base64,${bytes.toString('base64')}`;
}

/** A picture's frame takes the focus, so that a tall picture can be scrolled by keyboard. */
function renderFigure(source: string, { kind }: Media, title: string): string {
  const content =
    kind === 'video' || kind === 'audio'
      ? `<${kind} controls preload="metadata" src="${source}" aria-label="${title}"></${kind}>`
      : `<div class="picture" tabindex="0"><img loading="lazy" src="${source}" alt="${title}"></div>`;
  const caption = source.startsWith('data:') ? title : link(title, source);
  return `<figure>${content}<figcaption class="meta">${caption}</figcaption></figure>`;
}

/** JSON is shown as it is: parsing it to indent it could change its numbers. */
function asText(bytes: Buffer): string {
  return stripColours(decodeText(bytes) ?? bytes.toString('latin1'));
}
