// What a file really is. A declared type is often missing or wrong, so the first bytes decide where they can.

import path from 'node:path';
import { decodeText } from '../../helpers/decode-text.js';
import { typeBySignature } from '../../helpers/media-signature.js';

/** The types that a browser shows or plays, with their file endings. */
const PLAYABLE = new Map([
  ...['png', 'jpeg', 'gif', 'webp', 'avif'].map((name) => [`image/${name}`, name] as const),
  ...['mp4', 'webm', 'ogg'].map((name) => [`video/${name}`, name] as const),
  ...['wav', 'ogg', 'webm'].map((name) => [`audio/${name}`, name] as const),
  ['audio/mpeg', 'mp3'],
  ['audio/mp4', 'm4a'],
]);

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const ENDINGS = new Map([
  ...PLAYABLE,
  ...['pdf', 'zip', 'json'].map((name) => [`application/${name}`, name] as const),
  [`${OFFICE}.spreadsheetml.sheet`, 'xlsx'],
  [`${OFFICE}.wordprocessingml.document`, 'docx'],
  [`${OFFICE}.presentationml.presentation`, 'pptx'],
  ['application/vnd.ms-excel', 'xls'],
  ['application/gzip', 'gz'],
  ['text/csv', 'csv'],
]);

/** A copy may be opened from the page's own origin, so it keeps only an ending that cannot run a script. */
const HARMLESS_ENDINGS = new Set([
  ...ENDINGS.values(),
  ...'jpg bmp tiff heic mov avi mkv txt log md tsv yaml yml har doc ppt odt ods odp rtf tar tgz 7z sqlite parquet bin'.split(
    ' ',
  ),
]);

const TEXT_TYPE = /^text\/|[/+-](?:json|ndjson|xml|yaml|javascript|sql|graphql)$/;
export const SVG = 'image/svg+xml';

export interface Media {
  type: string;
  kind: 'image' | 'video' | 'audio' | 'text' | 'other';
  ending: string;
}

export function identifyMedia(bytes: Buffer, declared: string): Media {
  const claimed = declared.replace(/;.*/s, '').trim().toLowerCase();
  const signed = typeBySignature(bytes.toString('latin1', 0, 16));
  // Sound alone comes in the same containers as video, and an Office file is a zip.
  const isRefined =
    signed?.replace('video/', 'audio/') === claimed ||
    (signed === 'application/zip' && claimed.startsWith(OFFICE));
  const type = signed && !isRefined ? signed : claimed;
  const ending = PLAYABLE.get(type);
  if (ending) return { type, kind: type.slice(0, 5) as Media['kind'], ending };
  const isText = !signed && readsAsText(bytes, TEXT_TYPE.test(type));
  return {
    type,
    kind: isText ? 'text' : 'other',
    ending: ENDINGS.get(type) ?? (isText ? 'txt' : 'bin'),
  };
}

/** Text in an old encoding is no valid Unicode, and is taken on its type's word. */
function readsAsText(bytes: Buffer, claimsText: boolean): boolean {
  const text = decodeText(bytes.subarray(0, 1_000_000));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these mark binary data
  const hasControls = /[\0-\x06]/.test(text ?? bytes.toString('latin1', 0, 4096));
  return claimsText
    ? !hasControls
    : text !== undefined && bytes[0] !== 0 && bytes[1] !== 0 && !hasControls;
}

/** The name to save an attachment under: its title, with the ending of its file or of its type if it has none. */
export function downloadName(title: string, file: string | undefined, media: Media): string {
  const name = [...title.replace(/[\p{C}/\\:*?"<>|]+/gu, '-').replace(/^[\s.]+|[\s.]+$/g, '')]
    .slice(-60)
    .join('');
  const safe = /^(?:con|prn|aux|nul|com\d|lpt\d)?(?:\.|$)/i.test(name)
    ? `attachment${name && '-'}${name}`
    : name;
  if (/\.(?=\d?[a-z])\w{1,7}$/i.test(safe)) return safe;
  return safe + (/^\.\w+$/.exec(path.extname(file ?? ''))?.[0] ?? `.${media.ending}`);
}

export function harmlessName(name: string, { kind }: Media): string {
  const isHarmless = HARMLESS_ENDINGS.has(path.extname(name).slice(1).toLowerCase());
  return isHarmless ? name : `${name}.${kind === 'text' ? 'txt' : 'bin'}`;
}
