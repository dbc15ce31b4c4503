import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { disarmUnlessFile } from './disarm-commands.js';
import { sleep } from './sleep.js';
import { removeLeftovers, temporaryFileIn } from './temporary-files.js';

/** Milliseconds between the tries at a rename, about two and a half seconds in all. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640, 1280];
const BATCH_LENGTH = 1 << 16;

/** A failed write. Its message says all that a user needs, so no stack is shown with it. */
export class WriteError extends Error {
  override name = 'WriteError';
}

/** True for a device or a pipe, which is added to and never replaced. /dev/stdout is one even when it leads to a file. */
export function isStream(file: string): boolean {
  if (/^\/(?:dev\/(?:stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/.test(file)) return true;
  return existsSync(file) && !statSync(file).isFile();
}

/**
 * Writes beside the file and then renames, so the file is always the old one or the new one, whole.
 * It is synchronous so that Ctrl-C cannot land between the two. A caller that writes many files
 * into a folder calls `removeLeftovers` once itself, and passes `isOneOfMany`.
 */
export function writeFileSafely(
  file: string,
  chunks: Iterable<string> | Uint8Array,
  { isOneOfMany = false } = {},
): void {
  let temporary: string | undefined;
  try {
    if (isStream(file)) {
      writeChunks(openSync(file, 'a'), chunks);
      return;
    }
    const old = statSync(file, { throwIfNoEntry: false });
    const target = old ? realpathSync(file) : file;
    const folder = path.dirname(target);
    mkdirSync(folder, { recursive: true });
    if (!isOneOfMany) removeLeftovers(folder);
    temporary = temporaryFileIn(folder);
    writeChunks(openLike(old, temporary), chunks);
    renamePatiently(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const [cause] = error.message.split(', ');
    throw new WriteError(
      `Cannot write ${file} (${cause}). Make that path writable, or choose another.`,
    );
  }
}

/** A user may have made a report private, so its replacement has the same mode and owner before it has any text. */
function openLike(old: Stats | undefined, file: string): number {
  const descriptor = openSync(file, 'w', old?.mode);
  try {
    if (old) fchmodSync(descriptor, old.mode);
    if (old) fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away, and some file systems have no modes.
  }
  return descriptor;
}

/** Windows refuses to replace a file while a browser or a virus scanner has it open, which is seldom for long. */
function renamePatiently(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!/^E(?:PERM|ACCES|BUSY)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      sleep(pause);
    }
  }
  renameSync(from, to);
}

/** Writes in batches, as one string of a whole report could pass V8's limit. Then closes the file. */
function writeChunks(descriptor: number, chunks: Iterable<string> | Uint8Array): void {
  try {
    if (chunks instanceof Uint8Array) {
      writeFileSync(descriptor, chunks);
      return;
    }
    const destination = fstatSync(descriptor);
    const write = (text: string): void =>
      writeFileSync(descriptor, disarmUnlessFile(text, destination));
    let batch = '';
    for (const chunk of chunks) {
      // A long chunk goes alone: joining it to anything would copy it.
      if (batch.length + chunk.length > BATCH_LENGTH) {
        write(batch);
        batch = '';
      }
      batch += chunk;
    }
    write(batch);
  } finally {
    closeSync(descriptor);
  }
}
