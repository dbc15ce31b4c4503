import { describeLocation } from '../../../model/phrases.js';
import type { ErrorInfo, Location } from '../../../model/types.js';
import { formOf } from '../../../syntax/gherkin/document.js';
import type { TestFile } from '../tasks.js';

export function isFrameIn(file: string, frame: string): boolean {
  return frame.startsWith(`at ${file}:`) || frame.includes(` (${file}:`);
}

/**
 * Gives an error the line of its step. Where the feature is the test file, its frames are dropped,
 * as they may be lines of generated code.
 */
export function placeError(
  error: ErrorInfo,
  step: Location | undefined,
  file: TestFile,
): ErrorInfo {
  const { stack = '', location, codeFrame, ...rest } = error;
  const generated = formOf(file.filename) && file.filename;
  const frames = stack
    .split('\n')
    .filter((frame) => frame && !(generated && isFrameIn(generated, frame)));
  if (step) frames.push(`at ${describeLocation(step)}`);
  const isKept = location && location.file !== generated;
  const place = isKept ? location : step;
  const frame = isKept ? codeFrame : step && file.codeFrame(step);
  return {
    ...rest,
    ...(frames.length > 0 && { stack: frames.join('\n') }),
    ...(place && { location: place }),
    ...(frame && { codeFrame: frame }),
  };
}
