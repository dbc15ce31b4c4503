import { guardLineStart, indent, joinBlocks } from './blocks.js';
import { Markup } from './markup.js';

/** Python-Markdown reads no fence inside a list, and nothing but a fence inside HTML. */
export class MkDocsMarkup extends Markup {
  override get nestsBlocks(): boolean {
    return false;
  }

  /** Blocks follow their item, and end its list. */
  override listItem(line: string, blocks: string, nestedList = ''): string {
    const item = `- ${guardLineStart(line)}`;
    if (blocks || nestedList.includes('\n\n')) return `${joinBlocks([item, blocks, nestedList])}\n`;
    return nestedList ? `${item}\n${indent(nestedList, 4)}` : item;
  }

  override folded(summaryHtml: string, markdown: string): string {
    const isOneFence = /^(`{3,})(?:(?!\n\1).)*\n\1$/s.test(markdown);
    return isOneFence
      ? super.folded(summaryHtml, markdown)
      : `<p><em>${summaryHtml}</em></p>\n\n${markdown}`;
  }
}
