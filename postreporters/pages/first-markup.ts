import type { Token } from 'marked';
import type { TableView } from '../../views/table.js';
import { Markup } from '../markdown/markup/markup.js';
import { readTokens } from '../prose/read-description.js';

/**
 * The Markdown that the first release wrote. Users have committed such pages, and `check` must still
 * accept them. A change to `Markup` that alters a page needs its old behaviour here.
 */
export class FirstMarkup extends Markup {
  override get lineBreak(): string {
    return '<br />';
  }

  override directed(markdown: string): string {
    return markdown;
  }

  override cell(text: string): string {
    return this.text(text);
  }

  override dataTable({ header, rows }: TableView): string {
    return super.dataTable(header ? { header, rows } : { header: rows[0], rows: rows.slice(1) });
  }

  override keepsAsWritten(): boolean {
    return true;
  }

  override readDescription(text: string): Token[] {
    return readTokens(text, false);
  }

  override codeBlock(text: string, language?: string): string {
    return this.fence(text, language);
  }

  override urlOf(href: string): string {
    return href;
  }
}
