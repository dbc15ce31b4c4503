import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';

const DIGEST_BYTES = 20;

function digestOf(...parts: (string | Buffer)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha1')).digest();
}

/** Keeps plain data between processes. An entry that is missing, stale or damaged is made again. */
export class DiskCache {
  readonly #folder: string;
  readonly #edition: string;

  /** `edition` must change whenever the code that makes the data does. */
  constructor(folder: string, edition: string) {
    this.#folder = folder;
    this.#edition = edition;
  }

  /** Each `name` has one entry, which holds for as long as its `input` stays the same. */
  getOrMake<Value>(name: string, input: string, make: () => Value): Value {
    const file = this.#fileOf(name);
    const sealOf = (data: Buffer): Buffer => digestOf(this.#edition, input, data);
    try {
      const entry = readFileSync(file);
      const data = entry.subarray(DIGEST_BYTES);
      if (sealOf(data).equals(entry.subarray(0, DIGEST_BYTES))) return deserialize(data);
    } catch {
      // There is no entry yet.
    }
    const value = make();
    try {
      const data = serialize(value);
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(file, Buffer.concat([sealOf(data), data]));
    } catch {
      // A cache that cannot be written costs only time.
    }
    return value;
  }

  /** When the entry of `name` was written, or else 0. */
  madeAt(name: string): number {
    try {
      return statSync(this.#fileOf(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    } catch {
      return 0;
    }
  }

  #fileOf(name: string): string {
    return path.join(this.#folder, digestOf(name).toString('hex'));
  }
}
