import path from 'node:path';
import { baseName } from '../../helpers/paths.js';
import { joinFilled } from '../../helpers/text.js';
import type { State } from '../../model/statistics.js';
import type { Feature, Scenario, Step } from '../../model/types.js';
import type { FeatureLabel } from '../../views/feature.js';
import { labelFeature } from '../../views/feature.js';
import { withoutFolders } from '../../views/folders.js';
import type { ViewOptions } from '../../views/options.js';
import { viewOfProjects } from '../../views/options.js';
import { describeDuration } from '../../views/run.js';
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
    this.view = viewOfProjects(projects);
    this.#autoChoice = undefined;
  }

  observe({ tests, files, filesCollected }: Progress): void {
    if (this.isDecided) return;
    if (tests > SMALL_RUN) this.#autoChoice = 'summary';
    else if (filesCollected >= files) this.#autoChoice = 'spec';
  }

  /** Under `hideSkippedTests`. What is to do, or was stopped, stays in sight. */
  hides({ status, pendingReason = 'skipped' }: State): boolean {
    const isSkipped = pendingReason === 'skipped' || pendingReason === 'filtered';
    return this.settings.hidesSkipped && status === 'pending' && isSkipped;
  }

  /** The time of a slow test, and its heap under `logHeapUsage`. Empty for most. */
  describeCost(node: Scenario | Step): string {
    const duration = 'statistics' in node ? node.statistics.duration : node.duration;
    const isSlow = duration > this.settings.slowTestThreshold;
    if (!isSlow && node.heap === undefined) return '';
    const heap = node.heap !== undefined && `${Math.floor(node.heap / 2 ** 20)} MB heap`;
    return joinFilled([isSlow && describeDuration(duration), heap], ', ');
  }

  /** Below a folder heading, the file's own name is enough. */
  labelOf(
    feature: Feature,
    view = this.view,
    isBelowItsFolder = this.has('headers'),
  ): FeatureLabel {
    const file = withoutFolders(feature.filename, this.#hiddenPrefix);
    return labelFeature(feature, view, isBelowItsFolder ? baseName(file) : file);
  }

  folderOf({ filename }: Feature): string {
    return `${path.posix.dirname(withoutFolders(filename, this.#hiddenPrefix))}/`;
  }
}
