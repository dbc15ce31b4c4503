import { readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';

const NAME = /^\.living-docs-(\d+)\.tmp$/;
/** No write takes this many milliseconds, so the number of such a file has gone to another process. */
const OLDEST = 600_000;

export function temporaryFileIn(folder: string): string {
  return path.join(folder, `.living-docs-${process.pid}.tmp`);
}

/** A process that was killed while it wrote has left part of a report, in a folder that users publish. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const writer = Number(NAME.exec(name)?.[1]);
      const file = path.join(folder, name);
      if (writer && (!isOtherProcess(writer) || Date.now() - statSync(file).mtimeMs > OLDEST))
        rmSync(file, { force: true });
    }
  } catch {
    // The folder is missing or not ours to change. A write to it says so.
  }
}

function isOtherProcess(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
