import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { toForwardSlashes } from '../../helpers/paths.js';
import { removeLeftovers } from '../../system/temporary-files.js';
import { findFile } from '../../system/user-files.js';
import { writeFileSafely } from '../../system/write-file.js';
import { relativeLink } from '../../views/links.js';

export const LARGEST_COPIED = 500_000_000;
const COPY_NAME = /^[\da-f]{20}(?:\.\w+)?$/;

/** Reads the files that a report shows, and copies those that it does not embed into a folder beside it. */
export class MediaStore {
  readonly #root: string;
  readonly #folder: string;
  readonly #copies = new Set<string>();
  /** How often a file was read or saved. */
  uses = 0;

  constructor(root: string, page: string) {
    this.#root = root;
    this.#folder = path.join(path.dirname(page), `${path.parse(page).name}.attachments`);
  }

  /** Nothing for a file that is missing, unreadable, too large or outside the project. */
  read(name: string): Buffer | undefined {
    this.uses++;
    const found = findFile(this.#root, name);
    try {
      return found && found.size <= LARGEST_COPIED ? readFileSync(found.file) : undefined;
    } catch {
      return undefined;
    }
  }

  /**
   * Copies `bytes`, and gives the copy's path. `suffix` follows a hash of the bytes: an ending, or a
   * slash and a name, as a browser saves a file from disk under the name that it has there.
   */
  save(bytes: Buffer, suffix: string): string {
    const name = createHash('sha256').update(bytes).digest('hex').slice(0, 20) + suffix;
    this.uses++;
    if (!this.#copies.has(name))
      writeFileSafely(path.join(this.#folder, name), bytes, { isOneOfMany: true });
    this.#copies.add(name);
    return path.join(this.#folder, name);
  }

  /** Does what `save` does, and gives the copy's URL from the report. */
  copy(bytes: Buffer, suffix: string): string {
    const route = path.relative(path.dirname(this.#folder), this.save(bytes, suffix));
    return relativeLink(toForwardSlashes(route, path.sep));
  }

  /**
   * Removes the copies that the new page does not use. Call this once the page is in place, as the
   * old page needs them until then.
   */
  removeUnused(): void {
    removeLeftovers(this.#folder);
    const used = new Set([...this.#copies].map((name) => name.split('/')[0]));
    for (const name of existsSync(this.#folder) ? readdirSync(this.#folder) : []) {
      if (COPY_NAME.test(name) && !used.has(name))
        rmSync(path.join(this.#folder, name), { recursive: true });
    }
  }
}
