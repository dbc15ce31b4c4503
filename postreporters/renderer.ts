import type { Flags, GivenFlags } from '../helpers/flags.js';
import type { ExecutionResults } from '../model/types.js';

export interface RenderRequest extends GivenFlags {
  /** The folder that the results' file names start from. */
  root: string;
}

/** How `living-docs render` writes one format from saved results. */
export interface Renderer {
  /** The flag that asks for the format, and names its file or folder. */
  target: string;
  /** The `target` flag, and the format's own settings. */
  flags: Flags;
  /** The values of `--flavor` that the format knows. */
  flavors?: readonly string[];
  write(results: ExecutionResults, target: string, request: RenderRequest): void;
}
