const FRAME = /:\d+:\d+\)?$/;
const PLACE = /^\s*at (?:(?=.*\)$).*? \()?(file:\/\/(?:\/(?=\w:))?)?(.+):(\d+):\d+\)?$/;

/** Call it directly in a function that users call. Its stack is only read if something fails. */
export function callSite(): Error {
  const { stackTraceLimit } = Error;
  // A few frames reach the user's line. A full stack for every step would be slow.
  Error.stackTraceLimit = 4;
  const site = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return site;
}

export function framesIn(stack: string | undefined): string[] {
  return (stack ?? '').split('\n').filter((line) => FRAME.test(line));
}

/** The user's frames: those after `callSite` and the function that called it. */
export function framesOf(site: Error): string[] {
  return framesIn(site.stack).slice(2);
}

export function frameOf(site: Error): string {
  return framesOf(site)[0] ?? '';
}

export function siteOf(site: Error): { file: string; line: number } | undefined {
  const [, scheme, file, line] = PLACE.exec(frameOf(site)) ?? [];
  return file
    ? { file: (scheme ? decodeURIComponent(file) : file).replaceAll('\\', '/'), line: Number(line) }
    : undefined;
}
