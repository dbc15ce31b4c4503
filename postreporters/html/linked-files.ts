import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Feature, RunInfo } from '../../model/types.js';
import { fileOfProse } from '../../views/feature.js';
import { endOfChain, type Folder } from '../../views/folders.js';
import type { LinkedFile } from '../../views/links.js';
import { type FindTarget, type ReportPlace, targetsOfFile } from '../prose/link-targets.js';
import { anchorOf, anchorOfFolder } from './elements.js';

/** Finds where a description's relative link leads from the page. */
export class LinkedFiles {
  readonly #anchors = new Map<string, string>();
  readonly #root: string;
  readonly #findTarget: FindTarget;
  readonly #isHosted: boolean;

  constructor(tree: Folder, run: RunInfo, place: ReportPlace) {
    this.#root = place.root;
    this.#findTarget = targetsOfFile(run, place);
    this.#isHosted = run.sourceUrl !== undefined;
    this.#addFolder(tree);
  }

  /** A file or folder of the document is its place in the page. Nothing for a file that does not exist. */
  urlOf(linked: LinkedFile): string | undefined {
    const anchor = this.#anchors.get(linked.file);
    if (anchor) return `#${anchor}`;
    const isReachable = this.#isHosted || existsSync(path.resolve(this.#root, linked.file));
    return isReachable ? this.#findTarget(linked, false) : undefined;
  }

  #addFolder(folder: Folder): void {
    if (folder.path)
      this.#anchors.set(folder.path.slice(0, -1), anchorOfFolder(endOfChain(folder)));
    // In reverse, so that a file leads to the first of its features.
    for (const feature of folder.features.toReversed()) this.#addFeature(feature);
    for (const inner of folder.folders.values()) this.#addFolder(inner);
  }

  #addFeature(feature: Feature): void {
    for (const file of [feature.filename, fileOfProse(feature)])
      this.#anchors.set(file, anchorOf(feature));
  }
}
