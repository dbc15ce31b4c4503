import { joinFilled } from '../../helpers/text.js';
import type { SiteView } from '../../views/site.js';
import type { Branch } from '../../views/tree.js';
import { anchorOf, escapeHtml, mark } from './elements.js';
import { renderName } from './render-heading.js';

export function renderTree({ path, branches }: SiteView['tree']): string {
  const folders = path && ` <small>${escapeHtml(path)}</small>`;
  return `<nav aria-label="Contents"><p>Contents${folders}</p>${renderBranches(branches)}</nav>`;
}

function renderBranches(branches: readonly Branch[]): string {
  const items = joinFilled(branches.map(renderBranch));
  return items && `<ul>${items}</ul>`;
}

function renderBranch({ target, name, folders, status, scenarios, parts }: Branch): string {
  const anchor = anchorOf(target);
  const row = (html: string): string =>
    `${mark(status)}<span>${html}</span><small>${scenarios}</small>`;
  if ('path' in target) {
    const breakable = escapeHtml(name).replace(/[/_]/g, '$&<wbr>');
    return `<li data-for="${anchor}"><details><summary>${row(breakable)}</summary>${renderBranches(parts)}</details></li>`;
  }
  const above = folders && `<span class="above">${escapeHtml(folders)}</span><wbr>`;
  return `<li data-for="${anchor}"><a href="#${anchor}">${row(above + renderName(name))}</a>${renderBranches(parts)}</li>`;
}
