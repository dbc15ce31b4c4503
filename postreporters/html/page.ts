import type { RunInfo } from '../../model/types.js';
import type { ViewOptions } from '../../views/options.js';
import type { MediaStore } from '../media/media-store.js';
import type { LinkedFiles } from './linked-files.js';

/** What every part of one HTML page is written with. */
export interface Page {
  run: RunInfo;
  view: ViewOptions;
  media: MediaStore;
  links: LinkedFiles;
  highlight(code: string, language: string): string;
  /** The file whose descriptions are being written, from Vitest's root. */
  file: string;
}
