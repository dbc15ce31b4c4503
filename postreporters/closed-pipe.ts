/** After `| head` has had enough, there may still be reports to write, and nothing has gone wrong. */
export function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}
