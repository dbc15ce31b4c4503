/**
 * A reader such as `head` may close the pipe early, and a terminal may be closed. That is no error, and
 * the reports must still be written.
 */
export function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
}
