import { nearestName } from '../helpers/nearest-name.js';
import { showControls } from '../helpers/text.js';

/** An unknown key is allowed, as exporters take their own. One that is close to a known name gets a warning. */
export function warnOfMisspelling(owner: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) {
    const meant = known.includes(key) ? undefined : nearestName(key, known);
    if (meant)
      console.warn(
        `vitest-living-docs: ${owner} has no option "${showControls(key)}". Did you mean "${meant}"?`,
      );
  }
}
