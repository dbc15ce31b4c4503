import { all, onClick } from './dom.js';

const KINDS = [
  ['link', '.title:has(> span > a[href^="#"])'],
  ['error', ':not(.error) > .error > pre:first-of-type'],
  ['code', 'pre.code:not(.parts *), .parts'],
  ['text', '.typed > pre'],
  ['command', '.rerun > pre'],
] as const;
const served = new Set<HTMLElement>();

function textOf(kind: string | undefined, subject: Element): string {
  if (kind === 'link')
    return location.href.replace(/[?#].*/, '') + subject.querySelector('a')?.getAttribute('href');
  if (subject.matches('.parts'))
    return all('pre', subject)
      .map(({ textContent }) => textContent)
      .join('\n');
  const parts = kind === 'error' ? all('pre, p', subject.parentElement ?? subject) : [subject];
  return parts.map(({ textContent }) => textContent).join('\n\n');
}

/** The clipboard's API is missing on a plain http page, and refused in some frames. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    document.removeEventListener('copy', fill);
    return isCopied;
  }
}

export function copyOnClick(): void {
  onClick('button.copy', async (button) => {
    const { kind } = button.dataset;
    const subject =
      kind === 'link' || kind === 'error' ? button.previousElementSibling : button.parentElement;
    if (!subject) return;
    button.dataset.label = (await copy(textOf(kind, subject))) ? 'Copied' : 'Not allowed';
    setTimeout(() => button.removeAttribute('data-label'), 1500);
  });
}

/** Adds the buttons to one section. A large page gets them only as it is read. */
export function addCopyButtons(section: HTMLElement): void {
  if (served.has(section)) return;
  served.add(section);
  for (const [kind, selector] of KINDS) {
    for (const subject of all(selector, section)) {
      // The styles write the button's words, so that they are in no text that is searched or copied.
      const button = document.createElement('button');
      button.className = 'copy';
      button.dataset.kind = kind;
      button.ariaLabel = `Copy the ${kind}`;
      if (kind === 'link' || kind === 'error') subject.after(button);
      else subject.append(button);
    }
  }
}
