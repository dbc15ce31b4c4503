import path from 'node:path';
import { baseName } from '../../helpers/paths.js';
import { withoutFolders } from '../../views/folders.js';
import type { NodeView } from '../../views/node.js';
import { type ViewOptions, viewOfProjects } from '../../views/options.js';
import type { Banner, Progress } from '../live/run-listener.js';
import { type DetailFlag, readDetailLevel } from './detail-level.js';

/** The most tests that `auto` shows as a specification. */
const SMALL_RUN = 100;

/** How much the console shows. */
export class Detail {
  readonly #flags: Set<DetailFlag>;
  readonly #hiddenPrefix: string;
  /** The view options for the nodes that are printed during the run. */
  view: ViewOptions = viewOfProjects([]);
  settings: Pick<Banner, 'slowTestThreshold' | 'hidesSkipped'> = {
    slowTestThreshold: Number.POSITIVE_INFINITY,
    hidesSkipped: false,
  };
  #autoChoice: 'spec' | 'summary' | undefined;

  constructor({
    detailLevel,
    removeHeaderText = '',
  }: { detailLevel?: string; removeHeaderText?: string }) {
    const flags = readDetailLevel(detailLevel);
    const overriding = (['silent', 'minimal'] as const).find((flag) => flags.has(flag));
    this.#flags = overriding ? new Set([overriding]) : flags;
    this.#hiddenPrefix = removeHeaderText;
  }

  has(flag: DetailFlag): boolean {
    return this.#flags.has(flag) || this.#autoChoice === flag;
  }

  get showsSteps(): boolean {
    return this.has('spec');
  }

  get showsFeatures(): boolean {
    return this.has('spec') || this.has('list');
  }

  /** False while `auto` cannot yet tell a small run from a large one. */
  get isDecided(): boolean {
    return !this.#flags.has('auto') || this.#autoChoice !== undefined;
  }

  startRun(projects: readonly (string | undefined)[]): void {
    const { slowTestThreshold } = this.settings;
    this.view = { ...viewOfProjects(projects), slowTestThreshold };
    this.#autoChoice = undefined;
  }

  observe({ tests, files, filesCollected }: Progress): void {
    if (this.isDecided) return;
    if (tests > SMALL_RUN) this.#autoChoice = 'summary';
    else if (filesCollected >= files) this.#autoChoice = 'spec';
  }

  /** Under `hideSkippedTests`. What is to do, or was stopped, stays in sight. */
  hides({ isSkipped }: NodeView): boolean {
    return this.settings.hidesSkipped && isSkipped;
  }

  /** Below a folder heading, the file's own name is enough. */
  shortenFile(filename: string, isBelowItsFolder: boolean): string {
    return isBelowItsFolder ? baseName(filename) : withoutFolders(filename, this.#hiddenPrefix);
  }

  folderOf(filename: string): string {
    return `${path.posix.dirname(withoutFolders(filename, this.#hiddenPrefix))}/`;
  }
}
