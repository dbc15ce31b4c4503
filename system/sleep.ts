/** Blocks the process. Reports are also written while it exits, when nothing can be awaited. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
