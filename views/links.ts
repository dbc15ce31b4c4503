import { joinPaths } from '../helpers/paths.js';
import { withoutSign } from '../helpers/text.js';
import { encodeSegment, isWebUrl } from '../helpers/urls.js';
import type { Location, RunInfo } from '../model/types.js';

/** What a report's links to the source and to tickets are made from. */
export type Links = Pick<RunInfo, 'root' | 'sourceUrl' | 'tagLinks'>;

/**
 * A link to a file of the run, at the commit under test. There is no link when the commit's URL is
 * not known.
 */
export function sourceLink(
  { sourceUrl, root }: Links,
  { file, line }: Pick<Location, 'file'> & { line?: number },
): string | undefined {
  if (!isWebUrl(sourceUrl)) return undefined;
  const path = joinPaths(root, file);
  if (path.startsWith('../')) return undefined;
  const encoded = path && relativeLink(path);
  if (sourceUrl.includes('{path}'))
    return sourceUrl.replaceAll('{path}', encoded).replaceAll('{line}', String(line ?? 1));
  return `${sourceUrl.replace(/\/$/, '')}/${encoded}${line ? `#L${line}` : ''}`;
}

/** The URL of a picture's own bytes. Only GitHub's and GitLab's form of it is known. */
export function pictureLink(run: Links, picture: Pick<Location, 'file'>): string | undefined {
  const sourceUrl = run.sourceUrl?.replace(/^(.*?(?:\/[^/]+){3})\/blob\//, '$1/raw/');
  return sourceUrl === run.sourceUrl ? undefined : sourceLink({ ...run, sourceUrl }, picture);
}

/** A file that a description names. */
export interface LinkedFile {
  /** From Vitest's root. */
  file: string;
  /** The link's query and fragment. */
  suffix: string;
}

/** The file that a relative link in the file `from` leads to. Nothing for any other kind of link. */
export function readRelativeLink(href: string, from: string): LinkedFile | undefined {
  const [, route, suffix = ''] = /^([^/?#:][^?#:]*)([?#].*)?$/s.exec(href) ?? [];
  if (route === undefined) return undefined;
  return { file: joinPaths(from.slice(0, from.lastIndexOf('/') + 1), decode(route)), suffix };
}

/** Does what `readRelativeLink` does, and takes a leading slash for the repository's root, as a host does. */
export function readProjectLink(
  href: string,
  from: string,
  { root }: Links,
): LinkedFile | undefined {
  if (!/^\/[^/]/.test(href)) return readRelativeLink(href, from);
  const linked = readRelativeLink(href.slice(1), '');
  if (!linked || root === '.') return linked;
  const isInside = linked.file.startsWith(`${root}/`);
  return {
    ...linked,
    file: isInside
      ? linked.file.slice(root.length + 1)
      : joinPaths(root.replace(/[^/]+/g, '..'), linked.file),
  };
}

function decode(route: string): string {
  try {
    return decodeURIComponent(route);
  } catch {
    // A lone percent sign is part of the name.
    return route;
  }
}

/** A path with forward slashes, as a URL. Encoding keeps a name from reading as a scheme. */
export function relativeLink(route: string): string {
  return route.split('/').map(encodeSegment).join('/') || '.';
}

export function describeMissingPicture(text: string, href: string): string {
  return `${text && `${text}: `}the picture ${href} is missing or outside the project`;
}

/** The ticket that a tag names, by the longest prefix in `tagLinks` that fits. */
export function ticketLink(tag: string, tagLinks: Links['tagLinks'] = {}): string | undefined {
  const [match] = Object.entries(tagLinks)
    .map(([key, template]) => ({ prefix: withoutSign(key), template }))
    .filter(
      ({ prefix, template }) => tag.startsWith(prefix) && tag !== prefix && isWebUrl(template),
    )
    .sort((a, b) => b.prefix.length - a.prefix.length);
  if (!match) return undefined;
  const id = encodeSegment(tag.slice(match.prefix.length).replace(/^[:=_-]/, ''));
  if (!/\{(?:id|tag)\}/.test(match.template)) return match.template + id;
  return match.template.replaceAll('{id}', id).replaceAll('{tag}', encodeSegment(tag));
}
