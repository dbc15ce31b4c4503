import type { LinkedFile, Links } from '../../views/links.js';
import type { MediaStore } from '../media/media-store.js';

/** What every part of one HTML page is written with. */
export interface Page {
  links: Links;
  media: MediaStore;
  /** Where a description's link to a file leads. Nothing for a file that does not exist. */
  urlOf(linked: LinkedFile): string | undefined;
  /** The file whose descriptions are being written, from Vitest's root. */
  file: string;
}
