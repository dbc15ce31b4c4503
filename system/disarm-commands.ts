import type { Stats } from 'node:fs';

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes may come first
const LINE_COMMAND = /(^|\n)((?:[^\S\n]|\u0085|\u001b\[[\d;]*m)*):(?=:)/g;

/**
 * GitHub and Azure obey commands that they find in a job's output. A space inside the marker stops
 * users' text from being one. An invisible character would not do, as the runners' .NET ignores those when it compares.
 */
export function disarmCommands(text: string): string {
  // Reading the environment is slow, and few texts have a marker.
  if (!/::|##/.test(text) || !(process.env.GITHUB_ACTIONS || process.env.TF_BUILD)) return text;
  return text.replace(LINE_COMMAND, '$1$2: ').replace(/##(?=(?:vso)?\[)/gi, '## ');
}

/** For a report that goes to a stream. The job's log is never a regular file, so a redirected report stays as it is. */
export function disarmUnlessFile(text: string, destination: Stats): string {
  return destination.isFile() ? text : disarmCommands(text);
}
