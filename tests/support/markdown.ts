import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

/** Two independent parsers. micromark follows GitHub's rules to the letter. */
export const RENDERERS = {
  marked: (markdown) => marked.parse(markdown),
  micromark: (markdown) =>
    micromark(markdown, {
      allowDangerousHtml: true,
      allowDangerousProtocol: true,
      extensions: [gfm()],
      htmlExtensions: [gfmHtml()],
    }),
};

export function renderPage(markdown, render = RENDERERS.micromark) {
  const html = render(markdown).replaceAll('<br />', '\n');
  return parseHTML(`<!doctype html><html><body>${html}</body></html>`).document.body;
}

export function textsOf(page, selector) {
  return [...page.querySelectorAll(selector)].map((element) => element.textContent);
}
