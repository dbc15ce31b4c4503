import { joinFilled } from '../../helpers/text.js';
import type { FeatureHead } from '../../views/feature.js';
import type { LiveView, StepList } from '../../views/live.js';
import type { NodeView } from '../../views/node.js';
import type { OutlineView } from '../../views/outline.js';
import type { ScenarioView } from '../../views/scenario.js';
import type { Role } from '../../views/state.js';
import type { StepView } from '../../views/step.js';
import { describeRepeats, type TestLine } from '../../views/tests.js';
import { joinPath } from '../../views/title.js';
import type { Detail } from './detail.js';
import {
  formatCost,
  formatDescription,
  formatExamples,
  formatLogs,
  formatMark,
  formatNotes,
  formatSource,
  formatState,
  formatStep,
  formatSteps,
  formatTags,
  formatTitle,
  keywordWidth,
} from './format-nodes.js';
import { hang, marginOf, printable, rule } from './layout.js';
import type { TerminalStyle } from './terminal-style.js';

/**
 * Gives the text for each hook. Depth comes from the open nodes and not from earlier calls, so a
 * subclass may replace any one hook.
 */
export class SpecPrinter {
  readonly #style: TerminalStyle;
  readonly #detail: Detail;
  readonly #place: Pick<LiveView, 'depth'>;
  /** The folders that have had a heading in this run, in order. */
  #folders: string[] = [];
  #foldersBeforeFeature = 0;
  /** The last thing printed was a block of several lines, so a blank line must follow it. */
  #afterBlock = false;
  #stepLayout: { list: StepList; margin: string; width: number } | undefined;

  constructor(style: TerminalStyle, detail: Detail, place: Pick<LiveView, 'depth'>) {
    this.#style = style;
    this.#detail = detail;
    this.#place = place;
  }

  executionStart(): void {
    this.#folders = [];
  }

  featureStart({ node, name, filename, project }: FeatureHead): string {
    const detail = this.#detail;
    this.#foldersBeforeFeature = this.#folders.length;
    const folder = this.#folderHeading(detail.folderOf(filename));
    if (!detail.showsFeatures) return folder;
    // Files start in any order. One whose folder had its heading further up is named by its path.
    const isBelowItsFolder =
      detail.has('headers') && this.#folders.at(-1) === detail.folderOf(filename);
    const file = detail.shortenFile(filename, isBelowItsFolder);
    const source = formatSource({ file: file === name ? undefined : file, project }, this.#style);
    this.#afterBlock = false;
    return `${folder}\n${this.#heading(node, true, source)}`;
  }

  /** The text of `featureStart` was never printed, so a folder's heading in it is still due. */
  featureHidden(): void {
    this.#folders.length = this.#foldersBeforeFeature;
  }

  groupStart(group: NodeView): string {
    if (!this.#detail.showsFeatures) return '';
    return this.#gap(group.title.keyword !== '', false) + this.#heading(group, true);
  }

  /** A section's own failure, or why an empty one is pending, is known only at its end. */
  sectionEnd(section: NodeView): string {
    const { title, status, state, errors } = section;
    const isEmpty = section.isEmpty && !this.#detail.hides(section);
    if (!this.#detail.showsFeatures || (errors.length === 0 && !isEmpty)) return '';
    const text = isEmpty
      ? this.#style.paint.muted(state.words)
      : `${printable(title.text.trim() ? title.text : title.keyword)} failed outside its tests (see Failures)`;
    return (
      this.#gap(false, false) +
      hang(this.#margin(1) + formatMark(status, this.#style), text, this.#style)
    );
  }

  backgroundStart(background: NodeView): string {
    if (!this.#detail.showsSteps || this.#detail.hides(background)) return '';
    return this.#gap(true, true) + this.#markedHeading(background);
  }

  scenarioStart(scenario: ScenarioView | TestLine[]): string {
    if (Array.isArray(scenario)) return this.#testLines(scenario);
    const { node, repeatedSteps, steps } = scenario;
    if (this.#detail.hides(node)) return '';
    if (!this.#detail.showsSteps) return this.#markedHeading(node);
    const isBlock = node.title.keyword !== '' || steps.length > 0;
    return (
      this.#gap(isBlock, isBlock) +
      this.#markedHeading(node) +
      formatSteps(repeatedSteps, this.#margin(1), this.#style)
    );
  }

  scenarioEnd({ notes, logs }: NodeView): string {
    const margin = this.#margin(1);
    return (
      formatNotes(this.#detail.showsSteps ? notes : [], margin, this.#style) +
      formatLogs(logs, margin, this.#style)
    );
  }

  /** Where scenarios are not listed, one is still named for its output, or for being slow. */
  unlistedScenario({ errors, logs, state, cost }: NodeView, names: readonly string[]): string {
    const [detail, style] = [this.#detail, this.#style];
    const isMinimal = detail.has('minimal');
    if (detail.has('silent') || (isMinimal && errors.length === 0)) return '';
    const isSlow = cost !== '' && !isMinimal;
    if (logs.length === 0 && !isSlow) return '';
    const path = joinPath(names, style.symbols.pathSeparator);
    return joinFilled([
      isSlow &&
        hang(formatMark(state.role, style), printable(path) + formatCost(cost, style), style),
      logs.length > 0 && `\n${formatLogs(logs, '', style, path)}`,
    ]);
  }

  outlineStart({ node, steps }: OutlineView): string {
    const heading = this.#gap(true, true) + this.#heading(node, false);
    return (
      heading + formatSteps(this.#detail.showsSteps ? steps : [], this.#margin(1), this.#style)
    );
  }

  outlineEnd({ node, hasTemplate, tables }: OutlineView): string {
    const rows = this.#detail.showsSteps && hasTemplate ? tables.flatMap(({ rows }) => rows) : [];
    if (rows.every(({ example }) => this.#detail.hides(example.node))) return this.sectionEnd(node);
    const style = this.#style;
    const margin = this.#margin(1);
    const asides = rows.map(({ example, name, notes }) => {
      const { cost, logs } = example.node;
      const text =
        formatNotes(notes, `${margin}  `, style) + formatLogs(logs, `${margin}  `, style);
      const label = style.paint.muted(printable(name)) + formatCost(cost, style);
      return (text || cost) && hang(margin, label, style) + text;
    });
    return joinFilled([
      ...tables.map((table) => formatExamples(table, margin, style)),
      ...asides,
      this.sectionEnd(node),
    ]);
  }

  step(step: StepView, list: StepList): string {
    if (this.#detail.hides(list.owner)) return '';
    if (this.#stepLayout?.list !== list)
      this.#stepLayout = { list, margin: this.#margin(), width: keywordWidth(list.keywords) };
    const { margin, width } = this.#stepLayout;
    return formatStep(step, margin, width, this.#style, step.cost);
  }

  #testLines(all: readonly TestLine[]): string {
    const lines = all.filter(({ test }) => !this.#detail.hides(test.node));
    const times = this.#style.borders === 'ascii' ? 'x' : undefined;
    const headings = lines.map((line) =>
      this.#markedHeading(line.test.node, describeRepeats(line, times)),
    );
    return lines.length > 0 ? this.#gap(false, false) + headings.join('') : '';
  }

  #margin(deeper = 0): string {
    return marginOf(this.#place.depth + deeper, this.#style);
  }

  #gap(wantsGapAbove: boolean, wantsGapBelow: boolean): string {
    const hasGap = this.#detail.showsSteps && (wantsGapAbove || this.#afterBlock);
    this.#afterBlock = wantsGapBelow;
    return hasGap ? '\n' : '';
  }

  #markedHeading(node: NodeView, count = ''): string {
    const suffix =
      (count && ` ${this.#style.paint.muted(count)}`) +
      formatState(node.state, this.#style) +
      formatCost(node.cost, this.#style);
    return this.#heading(node, false, suffix, node.state.role);
  }

  #heading({ title, tags }: NodeView, isStrong: boolean, suffix = '', role?: Role): string {
    const style = this.#style;
    const line = formatTitle(title, style, isStrong) + formatTags(tags, style) + suffix;
    const description = this.#detail.showsSteps
      ? formatDescription(title.description, this.#margin(1), style)
      : '';
    return hang(this.#margin() + formatMark(role, style), line, style) + description;
  }

  #folderHeading(folder: string): string {
    const isShownInSummary = this.#detail.has('summary') && !this.#detail.showsFeatures;
    if (!this.#detail.has('headers') || isShownInSummary || this.#folders.includes(folder))
      return '';
    this.#folders.push(folder);
    // Files in the root need no heading while no other folder has had one.
    return folder === './' && this.#folders.length === 1
      ? ''
      : `\n${rule(printable(folder), this.#style)}`;
  }
}
