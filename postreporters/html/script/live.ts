import { one } from './dom.js';
import { recall, remember } from './memory.js';

const INTERVAL = 500;
const INTERVAL_WHEN_MISSING = 5000;

/** Loads the live file again and again, and reloads the page when that tells of another run. */
export function followRuns(beforeReload: () => void): void {
  const file = document.querySelector<HTMLMetaElement>('meta[name=live]')?.content;
  if (!file) return;
  const own = one<HTMLMetaElement>('meta[name=revision]').content;

  function livingDocsRun({
    revision,
    hasNothingYet,
  }: {
    revision: string;
    hasNothingYet: boolean;
  }): void {
    one('#running').hidden = revision === own;
    // A page that a reload did not change, such as a copy, must not reload for ever.
    if (revision === own || hasNothingYet || revision === recall().reloadedFor) return;
    beforeReload();
    remember({ reloadedFor: revision });
    location.reload();
  }

  function poll(): void {
    const script = document.createElement('script');
    const again = (delay: number): void => {
      script.remove();
      setTimeout(poll, delay);
    };
    script.src = `${file}?${Date.now()}`;
    script.addEventListener('load', () => again(INTERVAL));
    script.addEventListener('error', () => again(INTERVAL_WHEN_MISSING));
    document.head.append(script);
  }
  Object.assign(window, { livingDocsRun });
  poll();
}
