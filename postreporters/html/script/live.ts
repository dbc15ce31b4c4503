import { one } from './dom.js';
import { recall, remember } from './memory.js';

const INTERVAL = 500;
const INTERVAL_WHEN_MISSING = 5000;

interface News {
  revision: string;
  hasNothingYet: boolean;
  watchedUntil?: number;
}

/** Loads the live file again and again, and reloads the page when that tells of another run. */
export function followRuns(beforeReload: () => void): void {
  const file = document.querySelector<HTMLMetaElement>('meta[name=live]')?.content;
  if (!file) return;
  const own = one<HTMLMetaElement>('meta[name=revision]').content;

  const title = document.title;

  function livingDocsRun({ revision, hasNothingYet, watchedUntil = 0 }: News): void {
    const isWatched = Date.now() < watchedUntil;
    const isRunning = isWatched && hasNothingYet;
    one('#unwatched').hidden = isWatched;
    one('#running').hidden = !isRunning;
    // The page that stands in during a run says that it did not finish, which holds only once its watcher has gone.
    const standsIn = isRunning && revision === own;
    document.documentElement.classList.toggle('waiting', standsIn);
    document.title = standsIn ? title.replace(/[^:]*$/, ' Running') : title;
    // A page that a reload did not change, such as a copy, must not reload for ever.
    if (revision === own || isRunning || revision === recall().reloadedFor) return;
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
    script.addEventListener('error', () => {
      one('#unwatched').hidden = false;
      again(INTERVAL_WHEN_MISSING);
    });
    document.head.append(script);
  }
  Object.assign(window, { livingDocsRun });
  poll();
}
